//! `worksheet` and `publish`: what a teacher hands out, on paper or as a file, and the answer key.

use std::path::PathBuf;

use clap::builder::TypedValueParser;

use super::Global;
use super::io::{self, Content, Exit, Failure, Input};
use crate::classroom::grade::{Column, Roster};
use crate::classroom::worksheet::{MAX_BYTES, USUAL_MAX_STEPS, Worksheets};
use crate::kernel::MAX_LINES;
use crate::render::export::{self, Medium};
use crate::syntax::Diagnostic;

/// Print a sheet to hand out, or its solutions
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor worksheet week5.ctl --format latex -o week5.tex\n  ctl-tutor worksheet week5.ctl --format html --solutions -o key.html\n  ctl-tutor worksheet week5.ctl --student 'Ada Lovelace' -o ada.tex"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    /// How to write the sheet [default: latex, or html if -o ends in .html]
    #[arg(long, value_parser = media(), ignore_case = true)]
    format: Option<Medium>,
    /// Print a sheet for each student in this Canvas gradebook export, Moodle grading worksheet or list
    #[arg(long, value_name = "CSV", conflicts_with = "student")]
    roster: Option<PathBuf>,
    /// Print the answer key: each exercise with its hints and its solution
    #[arg(long)]
    solutions: bool,
    /// Give only the verdict for a proof with more steps than this
    #[arg(long, value_name = "N", requires = "solutions", default_value_t = USUAL_MAX_STEPS as u64, value_parser = clap::value_parser!(u64).range(1..=MAX_LINES as u64))]
    max_steps: u64,
}

const OFFERS: [(Content, &str); 2] = [(Content::Latex, "--format latex"), (Content::Html, "--format html")];

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let selection = Input { student: None, ..args.input.clone() }.open(global)?;
    let file = &selection.file;
    let is_whole = args.input.exercise.is_none() && !file.items().is_empty();
    let only = if is_whole { None } else { Some(selection.item()?.name.as_str()) };
    let students = match &args.roster {
        Some(path) => Roster::read(&path.display().to_string(), io::read_bytes(global, path)?, Column::Any)?.students(),
        None => Vec::from_iter(args.input.student.clone()),
    };
    if file.heading.variants.is_some() && students.is_empty() {
        io::say(
            "warning: the file asks for variants, and this sheet is no student's variant\n  \
             hint: print one for each student with --roster CSV, or --student NAME",
        );
    }
    let sheet = Worksheets { file, only, students: &students, key: args.solutions.then_some(args.max_steps as usize) };
    let named = global.output.as_ref().and_then(|path| export::Format::for_extension(path.extension()?.to_str()?));
    let format = args.format.unwrap_or(if named == Some(export::Format::Html) { Medium::Html } else { Medium::Latex });
    let printed = sheet.print(format, global.notation()).ok_or_else(|| {
        Failure::new(format!("the sheet would be longer than {} MiB", MAX_BYTES >> 20))
            .hint("print one exercise with --exercise NAME, or split the file")
    })?;
    let written = if format == Medium::Latex { Content::Latex } else { Content::Html };
    printed.warning.inspect(|warning| io::say(warning));
    io::emit_as(global, &printed.text, written, &OFFERS).map(|_| Exit::Yes)
}

fn media() -> impl TypedValueParser<Value = Medium> {
    io::one_of(&[
        ("latex", Medium::Latex, "A document for pdflatex or lualatex"),
        ("html", Medium::Html, "One page to print from a browser"),
    ])
}

/// Print the students' copy of a file, without the answers to `express` and `choose`
#[derive(clap::Args)]
#[command(
    after_help = "Each of those with `help none` loses its answer and hints. Grade with the file that has them.\n\nExample:\n  ctl-tutor publish exam.ctl -o exam-students.ctl"
)]
pub(super) struct Publishing {
    /// The teacher's exercise file
    file: PathBuf,
}

pub(super) fn publish(args: &Publishing, global: &Global) -> Result<Exit, Failure> {
    let file = io::load(global, &args.file)?;
    io::emit(global, &file.students_copy())?;
    if let Some(Diagnostic { message, hint, .. }) = file.answers_revealed() {
        io::say(&format!("note: {message}\n  hint: {}", hint.unwrap_or_default()));
    }
    Ok(Exit::Yes)
}
