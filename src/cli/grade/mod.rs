//! `grade`: re-checks the hand-ins in a download, and prints the marks.

mod feedback;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::Global;
use super::io::{self, Content, Exit, Failure, is_standard_stream};
use crate::classroom::grade::archive::Receiver;
use crate::classroom::grade::{Adjustment, Assignment, Column, Misadjustment, Submission};
use crate::classroom::grade::{Dialect, Feedback, Grader, Grades, Options, Roster, Unread};
use crate::host::disk;
use crate::host::download;
use crate::syntax::{Diagnostic, ReadError, Source};

/// Re-check each hand-in in a folder or a zip, and print the marks as CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ctl-tutor grade week5.ctl submissions -o marks.csv --report report.txt\n  \
                        ctl-tutor grade week5.ctl download.zip --roster roster.csv -o upload.csv --feedback pages.zip\n  \
                        ctl-tutor grade week5.ctl submissions --earlier week5-first.ctl --adjust mine.csv --partial --merge --json")]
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
    /// A version of your file that went out before; work that was made for it is judged by it. May be repeated
    #[arg(long, value_name = "OLD")]
    earlier: Vec<PathBuf>,
    /// Your own marks and comments, in the columns student,exercise,points,comment
    #[arg(long, value_name = "CSV")]
    adjust: Option<PathBuf>,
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
    let assignment = assignment(args, global)?;
    check_outputs(args, global)?;
    let grades = grade(args, &assignment, global)?;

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
        io::say(&feedback::write(&Feedback::new(&assignment, &grades), out, global)?);
    }
    Ok(Exit::Yes)
}

fn assignment(args: &Args, global: &Global) -> Result<Assignment, Failure> {
    let file = io::load(global, &args.file)?;
    let only =
        args.exercise.as_ref().map(|name| io::named_item(&file, name).map(|item| item.name.clone())).transpose()?;
    let mut assignment = Assignment::new(&args.file.display().to_string(), file, only)?;
    for path in &args.earlier {
        // Its warnings are of no use any more.
        assignment.add_earlier(&path.display().to_string(), io::open(path)?.1.file)?;
    }
    Ok(assignment)
}

fn grade(args: &Args, assignment: &Assignment, global: &Global) -> Result<Grades, Failure> {
    let table = |path: &PathBuf| io::read_bytes(global, path).map(|bytes| (path.display().to_string(), bytes));
    let column = args.column.as_deref().map_or(Column::Likely(assignment.file().title()), Column::Named);
    let roster = args
        .roster
        .as_ref()
        .map(table)
        .transpose()?
        .map(|(name, bytes)| Roster::read(&name, bytes, column))
        .transpose()?;
    let (adjusting, adjustments) = match args.adjust.as_ref().map(table).transpose()? {
        Some((name, bytes)) => (name.clone(), Adjustment::read_all(&name, bytes)?),
        None => Default::default(),
    };
    let Args { partial, merge, scale, .. } = *args;
    let detailed = partial || args.feedback.is_some() || roster.is_some();
    let grader =
        Grader::new(assignment, roster, Options { notation: global.notation(), partial, merge, scale, detailed })?;
    let mut grading = Grading { grader, progress: Progress::new("Grading", "files") };
    download::fetch(&args.download, &mut grading).map_err(|error| io::unreadable(&args.download, &error))?;
    grading.grader.finish(&adjustments).map_err(|Misadjustment(at, error)| {
        ReadError::new(
            &Source::new(&adjusting, ""),
            &[Diagnostic { message: format!("row {}: {}", at + 2, error.message), ..error }],
        )
        .into()
    })
}

struct Grading<'a> {
    grader: Grader<'a>,
    progress: Progress,
}

impl Receiver for Grading<'_> {
    fn file(&mut self, path: &str, contents: Result<Vec<u8>, Unread>) {
        self.grader.add(&Submission::read(path, contents));
        self.progress.advance();
    }

    fn expect(&mut self, files: usize) {
        self.progress.expect(files);
    }
}

/// Refuses to write over an input or another output.
fn check_outputs(args: &Args, global: &Global) -> Result<(), Failure> {
    let table = global.output.as_deref().unwrap_or(Path::new("-"));
    let outputs = [("the report", &args.report), ("the feedback", &args.feedback)];
    let outputs = outputs.into_iter().filter_map(|(what, path)| Some((what, path.as_deref()?)));
    let outputs: Vec<(&str, &Path)> = outputs.chain([("the marks", table)]).collect();
    let inputs =
        || [&args.file, &args.download].into_iter().chain(&args.roster).chain(&args.adjust).chain(&args.earlier);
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
