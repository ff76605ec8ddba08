//! `solve`: prints a proof, a refutation or an answer.

use std::path::PathBuf;

use super::asking::OneGoal;
use super::ending::Content;
use super::io::{self, Failure, Outcome};
use super::{Global, answers, formats, verify};
use crate::exercise::{Claim, Exercise, Item, Question};
use crate::kernel::{MAX_LINES, Proof};
use crate::render::export::{self, DEFAULT_MAX_BYTES, Format, Options};
use crate::syntax::{MAX_FILE_BYTES, plural};
use crate::tutor::{explain_loss, in_exercise_order};

/// Print a proof, a refutation if the goal fails, or the answer to a question
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor solve week5.ctl --exercise always-q\n  ctl-tutor solve lab.txt --format latex -o proof.tex\n  ctl-tutor solve lab.txt --from half-done.txt"
)]
pub(super) struct Args {
    #[command(flatten)]
    goal: OneGoal,
    /// Finish this partial proof, or name the step that lost it
    #[arg(long, value_name = "PROOF")]
    from: Option<PathBuf>,
    #[command(flatten)]
    printing: Printing,
    /// Refuse a proof with more steps than this
    #[arg(long, value_name = "N", default_value_t = 500_000, value_parser = clap::value_parser!(u64).range(1..=MAX_LINES as u64))]
    max_steps: u64,
}

/// How to print a proof.
#[derive(clap::Args)]
pub(super) struct Printing {
    /// How to write the proof
    #[arg(long, value_parser = formats::of_proofs(), default_value = "text", ignore_case = true)]
    format: Format,
    /// With --format latex: only what goes inside a document
    #[arg(long)]
    fragment: bool,
    /// Refuse output longer than this many MiB
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_MAX_BYTES as u64 >> 20, value_parser = clap::value_parser!(u64).range(1..=MAX_FILE_BYTES as u64 >> 20))]
    max_size: u64,
}

const OFFERS: [(Content, &str); 4] = [
    (Content::Json, "--format json"),
    (Content::Latex, "--format latex"),
    (Content::Svg, "--format svg"),
    (Content::Html, "--format html"),
];

impl Printing {
    /// An answer is printed as text only.
    pub(super) fn refuse_for(&self, question: &Question) -> Result<(), Failure> {
        if self.format == Format::Text && !self.fragment {
            return Ok(());
        }
        Err(Failure::new(format!(
            "the answer to a `{}` exercise is no proof, and is printed only as text",
            question.ask.word()
        ))
        .hint("leave out --format; `worksheet --solutions` typesets answers"))
    }

    pub(super) fn print(
        &self,
        exercise: &Exercise,
        claim: Claim,
        proof: &Proof,
        global: &Global,
    ) -> Result<Outcome, Failure> {
        if self.fragment && self.format != Format::Latex {
            return Err(Failure::new("--fragment goes with --format latex"));
        }
        let options = Options {
            format: self.format,
            notation: global.notation(),
            fragment: self.fragment,
            max_bytes: (self.max_size as usize) << 20,
        };
        let text = export::proof(exercise, claim, proof, options).ok_or_else(|| {
            let (verdict, steps) =
                (verify::verdict(exercise, exercise.verdict(), global.notation()), plural(proof.step_count(), "step"));
            Failure::new(format!(
                "{verdict}, but the proof's {steps} are too large to print in this format within {} MiB",
                self.max_size
            ))
            .hint(format!(
                "--format json is the most compact, and --max-size raises the limit, up to {}",
                MAX_FILE_BYTES >> 20
            ))
        })?;
        let written = match self.format {
            Format::Text | Format::Tree => Content::Text,
            Format::Json => Content::Json,
            Format::Latex => Content::Latex,
            Format::Svg => Content::Svg,
            Format::Html => Content::Html,
        };
        if self.format == Format::Latex {
            export::boxed_warning(&text).inspect(|warning| io::say(warning));
        }
        io::emit_as(global, &text, written, &OFFERS).map(|_| Outcome::Yes)
    }
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let (file, input) = args.goal.open(None, global)?;
    if let Ok(Item::Question(question)) = input.pick_item(&file) {
        args.printing.refuse_for(question)?;
        if args.from.is_some() {
            return Err(Failure::new("--from finishes a proof, and this exercise asks for none")
                .hint("`verify` checks an answer"));
        }
        return answers::solve(question, global);
    }
    let limit = args.max_steps as usize;
    let too_large = |exercise: &Exercise| {
        let verdict = verify::verdict(exercise, exercise.verdict(), global.notation());
        Failure::new(format!(
            "{verdict}, but the proof is too large to print: it has more than {}",
            plural(limit, "step")
        ))
        .hint(format!("--max-steps N raises the limit, up to {MAX_LINES}"))
    };
    let Some(path) = &args.from else {
        let exercise = input.pick(&file)?;
        let (claim, proof) = exercise.solve(limit).map_err(|_| too_large(exercise))?;
        if exercise.task.claim() == Some(claim.opposite()) {
            io::say(&format!(
                "warning: the exercise says `{}`, but {}",
                exercise.task.word(),
                verify::verdict(exercise, claim, global.notation())
            ));
        }
        return args.printing.print(exercise, claim, &proof, global);
    };

    let marked = verify::mark(&input, &file, io::read(global, path)?, global)?;
    let accepted = match &marked.result {
        Ok(accepted) => accepted,
        Err((report, _)) => {
            io::say(report);
            return Ok(Outcome::No);
        }
    };
    let (mut prover, mut proof) = (marked.exercise.prover(), accepted.as_written().clone());
    if let Some(loss) = prover.loss(&proof) {
        let place = marked.place(accepted, loss.step.unwrap_or(0));
        let fault = explain_loss(&mut prover, &proof, loss);
        let claim = if loss.step.is_none() {
            format!("It claims that the formula {}, which is wrong. ", accepted.claim.word())
        } else {
            String::new()
        };
        io::say(
            &global.notation().prose(&format!(
                "{}: {place}: this proof cannot be finished. {claim}{}",
                marked.source.name, fault.text
            )),
        );
        return Ok(Outcome::No);
    }
    prover.finish_all(&mut proof, limit).map_err(|_| too_large(marked.exercise))?;
    // A JSON proof has no first line, so it cannot keep the student's own order of ∧ and ∨.
    if args.printing.format == Format::Json && proof.lines()[0].sequent != marked.exercise.goal(accepted.claim) {
        proof = in_exercise_order(marked.exercise, accepted.claim, &proof).map_err(|_| too_large(marked.exercise))?;
    }
    args.printing.print(marked.exercise, accepted.claim, &proof, global)
}
