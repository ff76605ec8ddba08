//! `solve`: prints a proof, a refutation or an answer.

use std::path::PathBuf;

use clap::builder::TypedValueParser;

use super::Global;
use super::asking::OneGoal;
use super::io::{self, Content, Exit, Failure};
use super::verify::{self, Legal};
use crate::kernel::{MAX_LINES, Proof};
use crate::logic::Claim;
use crate::render::export::{self, DEFAULT_MAX_BYTES, Format, Options};
use crate::syntax::{MAX_FILE_BYTES, plural};
use crate::tasks::proof::in_exercise_order;
use crate::tasks::{Form, Goal, Item, explain_loss};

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
    #[arg(long, value_parser = formats(), default_value = "text", ignore_case = true)]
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
    pub(super) fn refuse_for(&self, item: &Item) -> Result<(), Failure> {
        if self.format == Format::Text && !self.fragment {
            return Ok(());
        }
        Err(Failure::new(format!(
            "the answer to a `{}` exercise is no proof, and is printed only as text",
            item.task.word()
        ))
        .hint("leave out --format; `worksheet --solutions` typesets answers"))
    }

    pub(super) fn print(
        &self,
        item: &Item,
        goal: &Goal,
        claim: Claim,
        proof: &Proof,
        global: &Global,
    ) -> Result<Exit, Failure> {
        if self.fragment && self.format != Format::Latex {
            return Err(Failure::new("--fragment goes with --format latex"));
        }
        let options = Options {
            format: self.format,
            notation: global.notation(),
            fragment: self.fragment,
            max_bytes: (self.max_size as usize) << 20,
        };
        let printed = export::proof(item.as_subject(goal), claim, proof, options).ok_or_else(|| {
            let (verdict, steps) =
                (verify::verdict(goal, goal.verdict(), global.notation()), plural(proof.step_count(), "step"));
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
            Format::Text | Format::Tree | Format::Map => Content::Text,
            Format::Json => Content::Json,
            Format::Latex => Content::Latex,
            Format::Svg => Content::Svg,
            Format::Html => Content::Html,
        };
        printed.warning.inspect(|warning| io::say(warning));
        io::emit_as(global, &printed.text, written, &OFFERS).map(|_| Exit::Yes)
    }
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let selection = args.goal.open(None, global)?;
    if let Ok(item) = selection.item()
        && let Form::Question(question) = item.form()
    {
        args.printing.refuse_for(item)?;
        if args.from.is_some() {
            return Err(Failure::new("--from finishes a proof, and this exercise asks for none")
                .hint("`verify` checks an answer"));
        }
        let answer = question
            .solution()
            .map_err(|why| Failure::new(format!("exercise `{}` cannot be solved: {why}", item.name)))?;
        io::emit(global, &(question.input().write(&answer) + "\n"))?;
        question.remark(&answer).inspect(|remark| io::say(&global.notation().prose(remark)));
        return Ok(Exit::Yes);
    }
    let limit = args.max_steps as usize;
    let too_large = |goal: &Goal| {
        let verdict = verify::verdict(goal, goal.verdict(), global.notation());
        Failure::new(format!(
            "{verdict}, but the proof is too large to print: it has more than {}",
            plural(limit, "step")
        ))
        .hint(format!("--max-steps N raises the limit, up to {MAX_LINES}"))
    };
    let Some(path) = &args.from else {
        let (item, goal) = selection.goal()?;
        let (claim, proof) = goal.solve(limit).map_err(|_| too_large(goal))?;
        if goal.claim == Some(claim.opposite()) {
            let verdict = verify::verdict(goal, claim, global.notation());
            io::say(&format!("warning: the exercise says `{}`, but {verdict}", goal.verb()));
        }
        return args.printing.print(item, goal, claim, &proof, global);
    };

    let source = io::read(global, path)?;
    let Some(Legal { item, goal, accepted }) = verify::legal(&selection, &source, global)? else { return Ok(Exit::No) };
    let (mut prover, mut proof) = (goal.prover(), accepted.as_written().clone());
    if let Some(loss) = prover.loss(&proof) {
        let place = verify::place(&accepted, &source, loss.step.unwrap_or(0));
        let fault = explain_loss(&mut prover, &proof, loss);
        let claim = if loss.step.is_none() {
            format!("It claims that the formula {}, which is wrong. ", accepted.claim.word())
        } else {
            String::new()
        };
        let message = format!("{}: {place}: this proof cannot be finished. {claim}{}", source.name, fault.text);
        io::say(&global.notation().prose(&message));
        return Ok(Exit::No);
    }
    goal.finish(&mut prover, &mut proof, limit).map_err(|_| too_large(goal))?;
    // A JSON proof has no first line, so it cannot keep the student's own order of ∧ and ∨.
    if args.printing.format == Format::Json && proof.lines()[0].sequent != goal.root(accepted.claim) {
        proof = in_exercise_order(goal, accepted.claim, &proof).map_err(|_| too_large(goal))?;
    }
    args.printing.print(item, goal, accepted.claim, &proof, global)
}

fn formats() -> impl TypedValueParser<Value = Format> {
    io::one_of(&[
        ("text", Format::Text, "Indented lines, which `verify` reads"),
        ("tree", Format::Tree, "Premises over a bar, as in a textbook"),
        ("map", Format::Map, "The paths that the proof walks, with a row for each visit to a state"),
        ("json", Format::Json, "For programs; `verify` reads it too"),
        ("latex", Format::Latex, "A document in the style of the paper, or a part of one with --fragment"),
        ("svg", Format::Svg, "A picture of the tree"),
        ("html", Format::Html, "One page with the model and a tree that folds"),
    ])
}
