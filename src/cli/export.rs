//! `export`: prints the student's own proof, finished or not.

use std::path::PathBuf;
use std::rc::Rc;

use super::Global;
use super::asking::OneGoal;
use super::io::{self, Exit, Failure};
use super::solve::Printing;
use super::verify::{self, Legal};
use crate::app::Notebook;
use crate::classroom::hand_in::HandIn;
use crate::host::Machine;
use crate::syntax::{ReadError, Source, plural, printable};
use crate::tasks::proof::{Judged, judge};
use crate::tasks::{Given, Item, Status};

/// Print your own proof or answer, finished or not, as the tutor saved it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor export lab.txt --format latex --fragment -o proof.tex\n  ctl-tutor export lab.txt --formula 'AG EF p'\n  ctl-tutor export lab.txt --from mine.txt --format svg\n  ctl-tutor export week5.ctl --from ada.json --exercise always-q"
)]
pub(super) struct Args {
    #[command(flatten)]
    goal: OneGoal,
    /// Print this text or JSON proof, or the one in this hand-in, instead of the saved one
    #[arg(long, value_name = "PROOF")]
    from: Option<PathBuf>,
    #[command(flatten)]
    printing: Printing,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    match args.from.as_ref().map(|path| io::read(global, path)).transpose()? {
        Some(source) if HandIn::is_meant(&source) => handed_in(args, &source, global),
        Some(source) => match verify::legal(&args.goal.open(None, global)?, &source, global)? {
            Some(Legal { item, goal, accepted }) => {
                args.printing.print(item, goal, accepted.claim, &accepted.proof, global)
            }
            None => Ok(Exit::No),
        },
        None => saved(args, global),
    }
}

fn handed_in(args: &Args, source: &Source, global: &Global) -> Result<Exit, Failure> {
    let hand_in = HandIn::read(source).map_err(|error| ReadError::new(source, &[error]))?;
    let selection = args.goal.open(Some(&hand_in.student), global)?;
    let item = selection.item()?;
    let given = hand_in.given(&item.name);
    let Some(goal) = item.task.goal() else { return answer(args, item, given, global) };
    let draft = given.and_then(Given::proof).ok_or_else(|| {
        Failure::new(format!("the hand-in of {} has no step for exercise `{}`", hand_in.student, item.name))
    })?;
    hand_in.unknown_data().inspect(|data| io::say(&format!("warning: the hand-in {data}")));
    let Judged { proof, flaw } = judge(goal, draft);
    let printed = args.printing.print(item, goal, draft.claim, &proof, global)?;
    let Some(flaw) = flaw else { return Ok(printed) };
    io::say(&global.notation().prose(&format!(
        "warning: the proof does not check as it was handed in; this is what fits the exercise, {} of {}\n  \
         hint: step {}: {}",
        proof.step_count(),
        plural(draft.step_count(), "step"),
        flaw.step,
        printable(&flaw.why)
    )));
    Ok(Exit::No)
}

fn saved(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let mut notebook = Notebook::new(Rc::new(Machine::new()));
    let selection = args.goal.open(notebook.profile().student.as_deref(), global)?;
    let (item, input) = (selection.item()?, &selection.input);
    // Work is saved under the whole file as the tutor shows it, and a question that is asked here is none of its exercises.
    let whole = notebook.turn_to(&input.file, &io::open(&input.file)?.1.file, input.student.as_deref());
    let work = notebook.load(whole.item(&item.name).unwrap_or(item));
    notebook.take_notices().iter().for_each(|notice| io::say(notice));
    let finished = work.current.as_ref().filter(|current| current.status == Status::Right);
    let given = finished.or(work.counted()).map(|draft| &draft.given);
    let Some(goal) = item.task.goal() else { return answer(args, item, given, global) };
    let Some(draft) = given.and_then(Given::proof) else {
        return Err(Failure::new(format!("no work is saved on exercise `{}`", item.name))
            .hint("`solve` prints the prover's proof"));
    };
    args.printing.print(item, goal, draft.claim, &draft.restore(goal), global)
}

fn answer(args: &Args, item: &Item, given: Option<&Given>, global: &Global) -> Result<Exit, Failure> {
    args.printing.refuse_for(item)?;
    let text = given
        .and_then(Given::answer)
        .ok_or_else(|| Failure::new(format!("there is no answer to exercise `{}`", item.name)))?;
    io::emit(global, &text.lines().map(|line| printable(line) + "\n").collect::<String>()).map(|()| Exit::Yes)
}
