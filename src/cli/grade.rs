//! `grade`: re-checks a folder of hand-ins and prints the marks.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::Global;
use super::ending::Content;
use super::io::{self, Failure, Input, Outcome};
use crate::classroom::grade::{Dialect, Grades};
use crate::exercise::{Exercise, ExerciseFile};
use crate::host::disk;

/// Re-check each hand-in under a folder, and print the marks as CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ctl-tutor grade week5.ctl submissions -o marks.csv --report report.txt\n  \
                        ctl-tutor grade week5.ctl submissions --json")]
pub(super) struct Args {
    /// Your own copy of the exercise file
    file: PathBuf,
    /// The folder of hand-ins, searched at every depth, or a single hand-in
    dir: PathBuf,
    /// Mark only this exercise
    #[arg(short, long, value_name = "NAME")]
    exercise: Option<String>,
    /// Print everything as JSON instead of the table
    #[arg(long, conflicts_with_all = ["semicolon", "no_bom"])]
    json: bool,
    /// Also write a report on each student's proofs to this file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Put ; between cells and use a decimal comma, for spreadsheets that expect it
    #[arg(long)]
    semicolon: bool,
    /// Leave out the byte-order mark, which Excel needs for accents but some programs reject
    #[arg(long)]
    no_bom: bool,
}

/// A run that is over sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let file = Input { file: args.file.clone(), exercise: None, student: None }.open(global)?.file;
    if file.exercises().is_empty() {
        return Err(Failure::new(format!("{} has no exercises to grade", args.file.display())));
    }
    let only = args.exercise.as_ref().map(|name| io::named(&file, name)).transpose()?;
    let readable = if args.dir.is_dir() { args.dir.read_dir().map(drop) } else { args.dir.metadata().map(drop) };
    readable.map_err(|error| Failure::new(format!("cannot read {}: {}", args.dir.display(), disk::cause(&error))))?;
    check_outputs(args, global)?;

    let grades = grade(&file, only, &args.dir, global);
    if let Some(path) = &args.report {
        io::emit(&Global { output: Some(path.clone()), ..*global }, &grades.report())?;
    }
    let on_screen = is_standard_output(global.output.as_deref()) && std::io::stdout().is_terminal();
    let dialect = Dialect { semicolon: args.semicolon, byte_order_mark: !args.no_bom && !on_screen };
    let (marks, written) = if args.json { (grades.json(), Content::Json) } else { (grades.csv(dialect), Content::Csv) };
    io::emit_as(global, &marks, written, &[(Content::Json, "--json"), (Content::Csv, "no --json")])?;
    io::say(&format!("{}{}", if on_screen { "\n" } else { "" }, grades.summary()));
    Ok(Outcome::Yes)
}

fn grade(file: &ExerciseFile, only: Option<&Exercise>, root: &Path, global: &Global) -> Grades {
    let style = ProgressStyle::with_template("Grading [{bar:40}] {pos}/{len} files");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
    let (bar, mut shown) = (ProgressBar::hidden().with_style(style), false);
    let grades = Grades::of(file, only, root, global.notation(), |done, all| {
        if !shown && bar.elapsed() > PATIENCE {
            bar.set_length(all as u64);
            // This target draws nothing unless it is a terminal.
            bar.set_draw_target(ProgressDrawTarget::stderr());
            shown = true;
        }
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    grades
}

fn is_standard_output(path: Option<&Path>) -> bool {
    path.is_none_or(|path| path.as_os_str() == "-")
}

/// Refuses to write over the exercise file or the other output.
fn check_outputs(args: &Args, global: &Global) -> Result<(), Failure> {
    let Some(report) = &args.report else { return Ok(()) };
    let table = global.output.as_deref().unwrap_or(Path::new("-"));
    if report == table || disk::is_same_file(report, table) {
        return Err(Failure::new("the report and the marks would be written to the same place")
            .hint("give --report and -o a file each"));
    }
    if disk::is_same_file(report, &args.file) {
        return Err(Failure::new(format!("writing to {} would overwrite an input", report.display())));
    }
    Ok(())
}
