//! `verify`: checks a text or JSON proof, or an answer.

use std::path::PathBuf;

use super::asking::OneGoal;
use super::io::{self, Failure, Input, Outcome};
use super::{Global, answers};
use crate::classroom::hand_in::HandIn;
use crate::exercise::{Claim, Exercise, ExerciseFile, Item};
use crate::kernel::MAX_LINES;
use crate::syntax::{
    Diagnostic, JsonProof, Notation, ReadError, Source, TextProof, Vocabulary, has_turnstile, plural, quoted,
};
use crate::tutor::{Accepted, Rejection, is_proof_of, review_steps, review_text};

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

/// A proof file, marked against its exercise.
pub(super) struct Marked<'a> {
    pub(super) exercise: &'a Exercise,
    pub(super) source: Source,
    /// The proof, or the report of its faults and how many there are.
    pub(super) result: Result<Accepted, (String, usize)>,
}

impl Marked<'_> {
    /// Where line `at` of the proof as it was written stands.
    pub(super) fn place(&self, accepted: &Accepted, at: usize) -> String {
        accepted
            .spans
            .get(at)
            .map_or_else(|| format!("step {}", at + 1), |span| format!("line {}", self.source.position(span.start).0))
    }
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let (file, input) = args.goal.open(None, global)?;
    let source = io::read(global, &args.proof)?;
    match input.pick_item(&file) {
        Ok(Item::Question(question)) => return answers::verify(question, &source, global),
        // A proof can tell which exercise it is for, but an answer cannot.
        Err(undecided) if !file.questions.is_empty() && !has_turnstile(&source.text) && !source.text.contains('"') => {
            return Err(undecided);
        }
        _ => {}
    }
    let marked = mark(&input, &file, source, global)?;
    let (report, outcome) = match &marked.result {
        Err((report, count)) => (format!("{report}\nThe proof is wrong: {}.", plural(*count, "fault")), Outcome::No),
        Ok(accepted) if accepted.as_written().is_complete() => {
            let (steps, verdict) = (
                plural(accepted.as_written().step_count(), "step"),
                verdict(marked.exercise, accepted.claim, global.notation()),
            );
            (format!("Proof complete and correct, in {steps}: {verdict}."), Outcome::Yes)
        }
        Ok(accepted) => {
            let proof = accepted.as_written();
            let sequent = |at: usize| global.notation().brief_sequent(proof.model(), &proof.lines()[at].sequent);
            let goals: String = proof
                .open_goals()
                .take(GOALS_SHOWN)
                .map(|at| format!("\n  {}: {}", marked.place(accepted, at), sequent(at)))
                .collect();
            (
                format!(
                    "The proof is unfinished. Its steps are legal, but it has {}:{goals}",
                    plural(proof.open_goals().count(), "open goal")
                ),
                Outcome::No,
            )
        }
    };
    io::emit(global, &(report + "\n"))?;
    Ok(outcome)
}

/// `EF p holds at s0`
pub(super) fn verdict(exercise: &Exercise, claim: Claim, notation: Notation) -> String {
    let formula = crate::render::ink::clipped(&notation.formula(&exercise.formula), 200);
    format!("{formula} {} at {}", claim.word(), quoted(exercise.model.name(exercise.state)))
}

/// Reads the proof in `source`, finds its exercise and replays it.
pub(super) fn mark<'a>(
    input: &Input,
    file: &'a ExerciseFile,
    source: Source,
    global: &Global,
) -> Result<Marked<'a>, Failure> {
    let mut is_ragged = false;
    let (exercise, result) = if JsonProof::is_meant(&source) {
        let written =
            JsonProof::read(&source).map_err(|error| ReadError::new(&source, &[unless_hand_in(&source, error)]))?;
        let exercise = named_by_proof(input, file, &written.exercise)?;
        (exercise, review_steps(exercise, written.claim, &written.steps))
    } else {
        let (exercise, written) = read_text(input, file, &source)?;
        written.notes.iter().for_each(|note| io::say(&note.render(&source)));
        is_ragged = written.ragged.is_some();
        (exercise, review_text(exercise, &written, &source.text))
    };
    let result = match result {
        Ok(accepted) => Ok(accepted),
        Err(Rejection::TooLarge) => {
            return Err(Failure::new(format!("the proof has more than the limit of {}", plural(MAX_LINES, "line"))));
        }
        Err(Rejection::Faulty(findings)) => {
            let count = findings.len();
            let rendered = findings.into_iter().map(|finding| {
                let step =
                    if finding.diagnostic.span.is_none() { format!("step {}: ", finding.step) } else { String::new() };
                let message = global.notation().prose(&(step + &finding.diagnostic.message));
                let hint = finding.diagnostic.hint.as_ref().map(|hint| global.notation().prose(hint));
                Diagnostic { message, hint, ..finding.diagnostic }.render(&source)
            });
            let report = rendered.collect::<Vec<_>>().join("\n");
            // Lines that make no tree are not a wrong proof but an unreadable one, even where we can guess the tree.
            if is_ragged {
                return Err(Failure(report));
            }
            Err((report, count))
        }
    };
    Ok(Marked { exercise, source, result })
}

/// A text proof and its exercise. Each depends on the other, since the exercise's atoms say how glued words are read.
fn read_text<'a>(input: &Input, file: &'a ExerciseFile, source: &Source) -> Result<(&'a Exercise, TextProof), Failure> {
    let read = |vocabulary| TextProof::read_over(source, &vocabulary).map_err(|errors| ReadError::new(source, &errors));
    let picked = input.pick(file);
    let written = read(match &picked {
        Ok(exercise) => Vocabulary::of_exercise(exercise),
        Err(_) => {
            let own = file.exercises().iter().flat_map(|exercise| exercise.formula.atoms());
            Vocabulary::of_atoms(file.models.iter().flat_map(|named| named.model.atoms()).chain(own))
        }
    })?;
    let is_read_for_it = picked.is_ok();
    let exercise = match &written.exercise {
        Some(name) => named_by_proof(input, file, name)?,
        None => picked.or_else(|undecided| {
            // Without a name, the first line tells, if it is the goal of just one exercise.
            let mut fitting = file.exercises().iter().filter(|exercise| is_proof_of(exercise, &written, &source.text));
            fitting.next().filter(|_| fitting.next().is_none() && input.exercise.is_none()).ok_or(undecided)
        })?,
    };
    Ok((exercise, if is_read_for_it { written } else { read(Vocabulary::of_exercise(exercise))? }))
}

/// The reader's error, or a better one if it was given a whole hand-in.
fn unless_hand_in(source: &Source, error: Diagnostic) -> Diagnostic {
    if !HandIn::is_meant(source) {
        return error;
    }
    Diagnostic::file_error("this is a hand-in, not a single proof")
        .hint("`grade FILE HANDIN` checks it, and `export FILE --from HANDIN` prints one of its proofs")
}

fn named_by_proof<'a>(input: &Input, file: &'a ExerciseFile, name: &str) -> Result<&'a Exercise, Failure> {
    let exercise =
        io::named(file, name).map_err(|failure| failure.hint("the proof names the exercise that it is for"))?;
    match &input.exercise {
        Some(asked) if io::named(file, asked)?.name() != exercise.name() => {
            Err(Failure::new(format!("the proof is for exercise `{name}`, not `{asked}`")))
        }
        _ => Ok(exercise),
    }
}
