//! What `solve` and `verify` do with a question, whose answer is no proof.

use super::Global;
use super::io::{self, Failure, Outcome};
use crate::exercise::{Answer, Ask, Exercise, ExerciseFile, NamedModel, Question, Steps};
use crate::syntax::{ReadError, Source, plural, read_answer, write_answer, write_file};
use crate::tutor::{Evidence, NoAnswer, Objection, Verdict, judge_answer, model_answer, set_headings};

/// A model of more states is not printed with the sequent about it.
const MOST_STATES_SHOWN: usize = 60;

pub(super) fn solve(question: &Question, global: &Global) -> Result<Outcome, Failure> {
    let answer = model_answer(question).map_err(|why| cannot("solved", question, why))?;
    io::emit(global, &(write_answer(question, &answer) + "\n"))?;
    match (&question.ask, &answer) {
        (Ask::Mark(mark), _) if mark.steps != Steps::None => {
            io::say(
                &global.notation().prose(&format!("note: the sets are those of {}", set_headings(mark).join("; "))),
            );
        }
        (Ask::Repair(_), Answer::NoModel) => io::say("warning: the model cannot be repaired as the exercise asks"),
        _ => {}
    }
    Ok(Outcome::Yes)
}

fn cannot(done: &str, question: &Question, why: NoAnswer) -> Failure {
    Failure::new(format!("exercise `{}` cannot be {done}: {why}", question.name))
}

pub(super) fn verify(question: &Question, source: &Source, global: &Global) -> Result<Outcome, Failure> {
    let read = read_answer(source, question).map_err(|error| ReadError::new(source, &[error]))?;
    read.notes.iter().for_each(|note| io::say(&note.render(source)));
    let (report, outcome) = match judge_answer(question, &read.value) {
        Verdict::Right => ("The answer is correct.\n".to_owned(), Outcome::Yes),
        Verdict::Wrong(objection) => (report(&objection, global), Outcome::No),
        Verdict::Unreadable(error) => return Err(ReadError::new(source, &[error]).into()),
        Verdict::Recorded => {
            return Err(cannot("marked", question, NoAnswer::Published).hint("the answer is well formed"));
        }
        Verdict::TooLarge => {
            return Err(Failure::new("the answer is too large to compare within the limit of work")
                .hint("it may be right or wrong; a simpler one can be checked"));
        }
    };
    io::emit(global, &report).map(|()| outcome)
}

fn report(objection: &Objection, global: &Global) -> String {
    let share = objection.share.map(|(right, of)| format!(", with {right} of {} right", plural(of, "set")));
    let said = format!("The answer is wrong{}.\n{}\n", share.unwrap_or_default(), objection.text);
    let is_shown = |evidence: &&Evidence| evidence.exercise.model.state_count() <= MOST_STATES_SHOWN;
    let proof = objection.evidence.as_ref().filter(is_shown).map(|evidence| {
        format!(
            "\n# To see why as a proof, save the lines from here on and open them.\n{}",
            as_file(&evidence.exercise)
        )
    });
    global.notation().prose(&said) + &proof.unwrap_or_default()
}

fn as_file(exercise: &Exercise) -> String {
    let model =
        NamedModel { name: "example".into(), model: exercise.model.clone(), start: exercise.state, rows: Vec::new() };
    let exercises = vec![Exercise { name: "why".into(), ..exercise.clone() }];
    write_file(&ExerciseFile { models: vec![model], exercises, ..ExerciseFile::default() })
}
