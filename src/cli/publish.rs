//! `publish`: prints the students' copy of an exercise file.

use std::path::PathBuf;

use super::Global;
use super::io::{self, Failure, Input, Outcome};
use crate::classroom::publish::{still_revealed, students_copy};
use crate::syntax::{listed, quoted};

/// Print the students' copy of a file, without the answers to `express`
#[derive(clap::Args)]
#[command(
    after_help = "Each `express` with `help none` loses its formulas and hints. Grade with the file that has them.\n\nExample:\n  ctl-tutor publish exam.ctl -o exam-students.ctl"
)]
pub(super) struct Args {
    /// The teacher's exercise file
    file: PathBuf,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let file = Input { file: args.file.clone(), exercise: None, student: None }.open(global)?.file;
    io::emit(global, &students_copy(&file))?;
    let revealed = listed(still_revealed(&file).map(|question| quoted(&question.name)));
    if !revealed.is_empty() {
        io::say(&format!("note: the copy still has the formulas of {revealed}\n  hint: `help none` takes them out"));
    }
    Ok(Outcome::Yes)
}
