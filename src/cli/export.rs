//! `export`: prints the student's own proof, finished or not.

use std::path::PathBuf;

use super::asking::Asking;
use super::io::{self, Failure, Input, Outcome};
use super::solve::Printing;
use super::{Global, verify};
use crate::classroom::notebook::Notebook;
use crate::classroom::profile::Profile;
use crate::classroom::store::Store;

/// Print your own proof, finished or not, as the tutor saved it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor export lab.txt --format latex --fragment -o proof.tex\n  ctl-tutor export lab.txt --formula 'AG EF p'\n  ctl-tutor export lab.txt --from mine.txt --format svg"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    asking: Asking,
    /// Print this text or JSON proof instead of the saved one
    #[arg(long, value_name = "PROOF")]
    from: Option<PathBuf>,
    #[command(flatten)]
    printing: Printing,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let mut file = args.input.open(global)?.file;
    if let Some(path) = &args.from {
        let input = args.asking.narrow(&args.input, &mut file)?;
        let marked = verify::mark(&input, &file, path, global)?;
        return match &marked.result {
            Ok(accepted) => args.printing.print(marked.exercise, accepted.claim, &accepted.proof, global),
            Err((report, _)) => {
                io::say(report);
                Ok(Outcome::No)
            }
        };
    }
    let mut store = Store::open();
    let remembered = Profile::load(&mut store).student.filter(|_| args.input.student.is_none());
    if let Some(student) = &remembered {
        file = file.for_student(student);
    }
    let input = args.asking.narrow(&args.input, &mut file)?;
    let exercise = input.pick(&file)?;
    let work = Notebook::for_file(&args.input.file, &file, args.input.student.as_deref().or(remembered.as_deref()))
        .load(&mut store, exercise);
    store.take_notices().iter().for_each(|notice| io::say(notice));
    let Some(draft) = work.current.as_ref().filter(|current| current.looks_complete()).or(work.furthest()) else {
        return Err(Failure::new(format!("no work is saved on exercise `{}`", exercise.name))
            .hint("`solve` prints the prover's proof"));
    };
    args.printing.print(exercise, draft.claim, &draft.restore(exercise), global)
}
