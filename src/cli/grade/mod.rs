//! `grade`: re-checks the hand-ins in a download, and prints the marks.

mod feedback;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::Global;
use super::io::{self, Content, Exit, Failure, is_standard_stream};
use crate::classroom::grade::{Dialect, Feedback, Grader, Grades, Options, Roster, Unread};
use crate::exercise::ExerciseFile;
use crate::host::disk;
use crate::host::download::{self, Receiver};
use crate::syntax::MAX_FILE_BYTES;
use crate::tasks::Points;

/// Re-check each hand-in in a folder or a zip, and print the marks as CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ctl-tutor grade week5.ctl submissions -o marks.csv --report report.txt\n  \
                        ctl-tutor grade week5.ctl download.zip --roster roster.csv -o upload.csv --feedback pages.zip\n  \
                        ctl-tutor grade week5.ctl submissions --partial --merge --json")]
pub(super) struct Args {
    /// Your own copy of the exercise file
    file: PathBuf,
    /// The platform's zip or a folder, searched at every depth, or a single hand-in
    download: PathBuf,
    /// Print the file that the platform imports, given a Canvas gradebook export, a Moodle grading worksheet or a list
    #[arg(long, value_name = "CSV")]
    roster: Option<PathBuf>,
    /// The assignment in a Canvas gradebook that gets the marks
    #[arg(long, value_name = "TITLE", requires = "roster")]
    column: Option<String>,
    /// Scale the totals to the platform's maximum
    #[arg(long, requires = "roster")]
    scale: bool,
    /// Count each exercise's best result in any of a student's hand-ins
    #[arg(long)]
    merge: bool,
    /// Give unfinished work a share of its points
    #[arg(long)]
    partial: bool,
    /// Also write a page for each student, and one for you, to this folder or .zip
    #[arg(long, value_name = "OUT")]
    feedback: Option<PathBuf>,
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

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let file = io::load(global, &args.file)?;
    if file.marked_items().next().is_none() {
        return Err(Failure::new(format!("{} has no exercises to grade", args.file.display())));
    }
    check_outputs(args, global)?;
    let grades = grade(args, &file, global)?;

    let attention = grades.attention();
    if !attention.is_empty() && args.report.as_deref().is_none_or(|report| !is_standard_stream(report)) {
        io::say(&format!("{attention}\n"));
    }
    if let Some(path) = &args.report {
        io::emit(&Global { output: Some(path.clone()), ..*global }, &grades.report())?;
    }
    let on_screen = global.output.as_deref().is_none_or(is_standard_stream) && std::io::stdout().is_terminal();
    let dialect = Dialect { semicolon: args.semicolon, byte_order_mark: !args.no_bom && !on_screen };
    let (marks, written) = if args.json { (grades.json(), Content::Json) } else { (grades.csv(dialect), Content::Csv) };
    io::emit_as(global, &marks, written, &[(Content::Json, "--json"), (Content::Csv, "no --json")])?;
    io::say(&format!("{}{}", if on_screen { "\n" } else { "" }, grades.summary()));
    if let Some(out) = &args.feedback {
        io::say(&feedback::write(&Feedback::new(&file, &grades), out, global)?);
    }
    Ok(Exit::Yes)
}

fn grade(args: &Args, file: &ExerciseFile, global: &Global) -> Result<Grades, Failure> {
    let only = args.exercise.as_ref().map(|name| io::named_item(file, name)).transpose()?;
    let mut counted = file.marked_items().filter(|item| only.is_none_or(|only| only.name == item.name));
    if let Some(question) = counted.find(|item| item.task.is_published()) {
        let failure = format!("{} is the students' copy: it has no answer to `{}`", args.file.display(), question.name);
        return Err(Failure::new(failure).hint("grade with your own file, the one that you gave to `publish`"));
    }
    let roster = args.roster.as_ref().map(|path| read_roster(path, args, file)).transpose()?;
    let Args { partial, merge, scale, .. } = *args;
    let feedback = args.feedback.is_some();
    let detailed = partial || feedback || roster.is_some();
    let options = Options { notation: global.notation(), partial, merge, scale, feedback, detailed };
    let grader = Grader::new(file, only.map(|only| only.name.as_str()), roster, options);
    let mut grading = Grading { grader, progress: Progress::new("Grading", "files") };
    download::fetch(&args.download, &mut grading).map_err(|error| unreadable(&args.download, &error))?;
    Ok(grading.grader.finish())
}

struct Grading<'a> {
    grader: Grader<'a>,
    progress: Progress,
}

impl Receiver for Grading<'_> {
    fn file(&mut self, path: &str, contents: Result<Vec<u8>, Unread>) {
        self.grader.add_file(path, contents);
        self.progress.advance();
    }

    fn expect(&mut self, files: usize) {
        self.progress.expect(files);
    }
}

fn read_roster(path: &Path, args: &Args, file: &ExerciseFile) -> Result<Roster, Failure> {
    let bytes = disk::read(path, MAX_FILE_BYTES).map_err(|error| unreadable(path, &error))?;
    let roster = Roster::read(&path.display().to_string(), bytes, args.column.as_deref(), file.title())?;
    if args.scale && roster.maximum.is_none_or(|maximum| maximum == Points::default()) {
        return Err(Failure::new(format!("{} gives no maximum for --scale to scale to", path.display())));
    }
    Ok(roster)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {}", path.display(), disk::cause(error)))
}

/// Refuses to write over an input or another output.
fn check_outputs(args: &Args, global: &Global) -> Result<(), Failure> {
    let table = global.output.as_deref().unwrap_or(Path::new("-"));
    let outputs = [("the report", &args.report), ("the feedback", &args.feedback)];
    let outputs = outputs.into_iter().filter_map(|(what, path)| Some((what, path.as_deref()?)));
    let outputs: Vec<(&str, &Path)> = outputs.chain([("the marks", table)]).collect();
    let inputs = || [&args.file, &args.download].into_iter().chain(&args.roster);
    for (at, &(what, path)) in outputs.iter().enumerate() {
        if let Some((other, _)) =
            outputs[at + 1..].iter().find(|(_, other)| path == *other || disk::is_same_file(path, other))
        {
            return Err(Failure::new(format!("{what} and {other} would be written to the same place"))
                .hint("give each a name of its own"));
        }
        if !is_standard_stream(path) && inputs().any(|input| disk::is_same_file(path, input)) {
            return Err(Failure::new(format!("writing to {} would overwrite an input", path.display())));
        }
    }
    args.feedback.as_ref().map_or(Ok(()), |out| feedback::check(out, global))
}

/// A run that is over sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// A progress bar on standard error, if that is a terminal and the work takes a while. Dropping it clears it.
struct Progress(ProgressBar);

impl Progress {
    fn new(doing: &str, things: &str) -> Self {
        let style = ProgressStyle::with_template(&format!("{doing} [{{bar:40}}] {{pos}}/{{len}} {things}"));
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        Self(ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::hidden()).with_style(style))
    }

    fn expect(&self, more: usize) {
        self.0.inc_length(more as u64);
    }

    fn advance(&self) {
        if self.0.is_hidden() && self.0.elapsed() > PATIENCE && std::io::stderr().is_terminal() {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.inc(1);
    }
}
