//! `verify`: checks a text or JSON proof, or an answer.

use std::path::PathBuf;

use super::Global;
use super::asking::OneGoal;
use super::io::{self, Exit, Failure, Selection};
use crate::classroom::hand_in::HandIn;
use crate::exercise::ExerciseFile;
use crate::kernel::MAX_LINES;
use crate::logic::Claim;
use crate::syntax::{
    Diagnostic, JsonProof, NamedModel, Notation, ReadError, Source, TextProof, has_turnstile, plural, printable, quoted,
};
use crate::tasks::proof::{Accepted, Rejection, is_proof_of, review_steps, review_text, unwon};
use crate::tasks::{Evidence, Form, Goal, Item, NoAnswer, Objection, Question, Verdict};

/// Check a text or JSON proof and report every faulty line, or check an answer
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor verify week5.ctl mine.txt\n  ctl-tutor verify week5.ctl proof.json --exercise always-q"
)]
pub(super) struct Args {
    #[command(flatten)]
    goal: OneGoal,
    /// The proof or the answer, or - for standard input
    proof: PathBuf,
}

/// Open goals that are listed one by one.
const GOALS_SHOWN: usize = 20;

/// A proof file whose steps are all legal, with its exercise.
pub(super) struct Legal<'a> {
    pub(super) item: &'a Item,
    pub(super) goal: &'a Goal,
    pub(super) accepted: Accepted,
}

/// The report of a proof's faults, and how many there are.
type Faults = (String, usize);

/// Where line `at` of the proof as it was written stands.
pub(super) fn place(accepted: &Accepted, source: &Source, at: usize) -> String {
    let line = accepted.spans.get(at).map(|span| source.position(span.start).0);
    line.map_or_else(|| format!("step {}", at + 1), |line| format!("line {line}"))
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let (selection, source) = (args.goal.open(None, global)?, io::read(global, &args.proof)?);
    let outcome = verify(&selection, &source, global);
    let stray = selection.file.name_from_a_variant(&source.text).filter(|_| !matches!(outcome, Ok(Exit::Yes)));
    let hint = stray.map(|name| match &selection.input.student {
        None => format!("`{name}` looks like a name from a variant; say whose with --student NAME"),
        Some(student) => format!(
            "`{name}` is not in the variant for {student}; give --student the name just as the student typed it"
        ),
    });
    match (outcome, hint) {
        (Err(failure), Some(hint)) => Err(failure.hint(hint)),
        (outcome, hint) => {
            hint.inspect(|hint| io::say(&format!("hint: {}", printable(hint))));
            outcome
        }
    }
}

fn verify(selection: &Selection, source: &Source, global: &Global) -> Result<Exit, Failure> {
    let has_questions = selection.file.goals().count() < selection.file.items().len();
    match selection.item().map(|item| (item, item.form())) {
        Ok((item, Form::Question(question))) => return verify_answer(item, &*question, source, global),
        // A proof can tell which exercise it is for, but an answer cannot.
        Err(undecided) if has_questions && !has_turnstile(&source.text) && !source.text.contains('"') => {
            return Err(undecided);
        }
        _ => {}
    }
    let (report, outcome) = match mark(selection, source, global)? {
        Err((report, count)) => (format!("{report}\nThe proof is wrong: {}.", plural(count, "fault")), Exit::No),
        Ok(Legal { goal, accepted, .. }) if goal.is_play() => match accepted.as_written() {
            play if goal.is_met_by(play) => {
                let verdict = verdict(goal, accepted.claim, global.notation());
                (format!("The play is won, in {}: {verdict}.", plural(play.step_count(), "move")), Exit::Yes)
            }
            play => (global.notation().prose(&format!("The moves are legal, but {}.", unwon(goal, play))), Exit::No),
        },
        Ok(Legal { goal, accepted, .. }) if accepted.as_written().is_complete() => {
            let steps = plural(accepted.as_written().step_count(), "step");
            let verdict = verdict(goal, accepted.claim, global.notation());
            (format!("Proof complete and correct, in {steps}: {verdict}."), Exit::Yes)
        }
        Ok(Legal { accepted, .. }) => {
            let proof = accepted.as_written();
            let sequent = |at: usize| global.notation().brief_sequent(proof.model(), &proof.lines()[at].sequent);
            let row = |at| format!("\n  {}: {}", place(&accepted, source, at), sequent(at));
            let goals: String = proof.open_goals().take(GOALS_SHOWN).map(row).collect();
            let count = plural(proof.open_goals().count(), "open goal");
            (format!("The proof is unfinished. Its steps are legal, but it has {count}:{goals}"), Exit::No)
        }
    };
    io::emit(global, &(report + "\n"))?;
    Ok(outcome)
}

/// `EF p holds at s0`
pub(super) fn verdict(goal: &Goal, claim: Claim, notation: Notation) -> String {
    let formula = crate::render::ink::clipped(&notation.formula(&goal.formula), 200);
    format!("{formula} {} at {}", claim.word(), quoted(goal.model.name(goal.state)))
}

/// The proof in `source`, or `None` once its faults have been printed.
pub(super) fn legal<'a>(
    selection: &'a Selection,
    source: &Source,
    global: &Global,
) -> Result<Option<Legal<'a>>, Failure> {
    Ok(mark(selection, source, global)?.inspect_err(|(report, _)| io::say(report)).ok())
}

/// Reads the proof in `source`, finds its exercise and replays it.
fn mark<'a>(selection: &'a Selection, source: &Source, global: &Global) -> Result<Result<Legal<'a>, Faults>, Failure> {
    let mut is_ragged = false;
    let ((item, goal), result) = if JsonProof::is_meant(source) {
        let written =
            JsonProof::read(source).map_err(|error| ReadError::new(source, &[unless_hand_in(source, error)]))?;
        let (item, goal) = named_by_proof(selection, &written.exercise)?;
        ((item, goal), review_steps(goal, written.claim, &written.steps))
    } else {
        let ((item, goal), written) = read_text(selection, source)?;
        io::say_all(&written.notes, source);
        is_ragged = written.ragged.is_some();
        ((item, goal), review_text(goal, &written, &source.text))
    };
    match result {
        Ok(accepted) => Ok(Ok(Legal { item, goal, accepted })),
        Err(Rejection::TooLarge) => {
            Err(Failure::new(format!("the proof has more than the limit of {}", plural(MAX_LINES, "line"))))
        }
        Err(Rejection::Faulty(findings)) => {
            let (count, mut prover) = (findings.len(), goal.prover());
            let rendered = findings.into_iter().map(|finding| {
                let (step, found) = (finding.step, finding.worded(item.help, goal, &mut prover));
                let step = if found.span.is_none() { format!("step {step}: ") } else { String::new() };
                let message = global.notation().prose(&(step + &found.message));
                let hint = found.hint.as_ref().map(|hint| global.notation().prose(hint));
                Diagnostic { message, hint, ..found }.render(source)
            });
            let report = rendered.collect::<Vec<_>>().join("\n");
            // Lines that make no tree are not a wrong proof but an unreadable one, even where we can guess the tree.
            if is_ragged { Err(Failure(report)) } else { Ok(Err((report, count))) }
        }
    }
}

/// A text proof and its exercise. Each depends on the other, since the exercise's atoms say how glued words are read.
fn read_text<'a>(selection: &'a Selection, source: &Source) -> Result<((&'a Item, &'a Goal), TextProof), Failure> {
    let read = |vocabulary| TextProof::read_over(source, &vocabulary).map_err(|errors| ReadError::new(source, &errors));
    let (Selection { input, file }, picked) = (selection, selection.goal());
    let written = read(match &picked {
        Ok((_, goal)) => goal.vocabulary(),
        Err(_) => file.vocabulary(),
    })?;
    let is_read_for_it = picked.is_ok();
    let exercise = match written.exercise.as_ref().filter(|name| !written.may_be_heading || file.item(name).is_some()) {
        Some(name) => named_by_proof(selection, name)?,
        None => picked.or_else(|undecided| {
            // Without a name, the first line tells, if it is the goal of just one exercise.
            let mut fitting = file.goals().filter(|(_, goal)| is_proof_of(goal, &written, &source.text));
            fitting.next().filter(|_| fitting.next().is_none() && input.exercise.is_none()).ok_or(undecided)
        })?,
    };
    Ok((exercise, if is_read_for_it { written } else { read(exercise.1.vocabulary())? }))
}

/// The reader's error, or a better one if it was given a whole hand-in.
fn unless_hand_in(source: &Source, error: Diagnostic) -> Diagnostic {
    if !HandIn::is_meant(source) {
        return error;
    }
    Diagnostic::file_error("this is a hand-in, not a single proof")
        .hint("`grade FILE HANDIN` checks it, and `export FILE --from HANDIN` prints one of its proofs")
}

fn named_by_proof<'a>(selection: &'a Selection, name: &str) -> Result<(&'a Item, &'a Goal), Failure> {
    let Selection { input, file } = selection;
    let exercise =
        io::named(file, name).map_err(|failure| failure.hint("the proof names the exercise that it is for"))?;
    match &input.exercise {
        Some(asked) if io::named(file, asked)?.0.name != exercise.0.name => {
            Err(Failure::new(format!("the proof is for exercise `{name}`, not `{asked}`")))
        }
        _ => Ok(exercise),
    }
}

/// A model of more states is not printed with the sequent about it.
const MOST_STATES_SHOWN: usize = 60;

fn verify_answer(item: &Item, question: &dyn Question, source: &Source, global: &Global) -> Result<Exit, Failure> {
    let (report, outcome) = match question.judge(&io::noted(question.input().read(source), source)?) {
        Verdict::Right => ("The answer is correct.\n".to_owned(), Exit::Yes),
        Verdict::Wrong(objection) => (report(&objection, global), Exit::No),
        Verdict::Unreadable(error) => return Err(ReadError::new(source, &[error]).into()),
        Verdict::Recorded => {
            return Err(Failure::new(format!("exercise `{}` cannot be marked: {}", item.name, NoAnswer::Published))
                .hint("the answer is well formed"));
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
    let is_shown = |evidence: &&Evidence| evidence.goal.model.state_count() <= MOST_STATES_SHOWN;
    let proof = objection.evidence.as_ref().filter(is_shown).map(|Evidence { goal, .. }| {
        let model = NamedModel::new("example", goal.model.clone(), goal.state);
        format!(
            "\n# To see why as a proof, save the lines from here on and open them.\n{}",
            ExerciseFile::of_goals(model, [("why", goal.clone())]).write()
        )
    });
    global.notation().prose(&said) + &proof.unwrap_or_default()
}
