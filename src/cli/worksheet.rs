//! `worksheet`: prints a sheet to hand out, or its answer key.

use super::ending::Content;
use super::io::{self, Failure, Input, Outcome};
use super::{Global, formats};
use crate::kernel::MAX_LINES;
use crate::render::export;
use crate::render::export::sheet::{Format, Key, MAX_BYTES, Sheet};
use crate::tutor::model_answer;

/// Print a sheet to hand out, or its solutions
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor worksheet week5.ctl --format latex -o week5.tex\n  ctl-tutor worksheet week5.ctl --format html --solutions -o key.html\n  ctl-tutor worksheet week5.ctl --student 'Ada Lovelace' -o ada.tex"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    /// How to write the sheet [default: latex, or html if -o ends in .html]
    #[arg(long, value_parser = formats::of_sheets(), ignore_case = true)]
    format: Option<Format>,
    /// Print the answer key: each exercise with its hints and its solution
    #[arg(long)]
    solutions: bool,
    /// Give only the verdict for a proof with more steps than this
    #[arg(long, value_name = "N", requires = "solutions", default_value_t = 3_000, value_parser = clap::value_parser!(u64).range(1..=MAX_LINES as u64))]
    max_steps: u64,
}

const OFFERS: [(Content, &str); 2] = [(Content::Latex, "--format latex"), (Content::Html, "--format html")];

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    let opened = args.input.open(global)?;
    let file = &opened.file;
    let items = match &args.input.exercise {
        Some(name) => vec![io::named_item(file, name)?],
        None if file.item_count() == 0 => vec![args.input.pick(file)?.into()],
        None => file.items().collect(),
    };
    if file.variants && args.input.student.is_none() {
        io::say(
            "warning: the file asks for variants, and this sheet is no student's variant\n  \
             hint: print one for each student with --student NAME",
        );
    }
    let sheet = Sheet {
        file,
        items: &items,
        student: args.input.student.as_deref(),
        key: args.solutions.then_some(Key {
            max_steps: args.max_steps as usize,
            answer: |question| model_answer(question).map_err(|why| why.to_string()),
        }),
    };
    let named = global.output.as_ref().and_then(|path| export::Format::for_extension(path.extension()?.to_str()?));
    let format = args.format.unwrap_or(if named == Some(export::Format::Html) { Format::Html } else { Format::Latex });
    let printed = sheet.print(format, global.notation()).ok_or_else(|| {
        Failure::new(format!("the sheet would be longer than {} MiB", MAX_BYTES >> 20))
            .hint("print one exercise with --exercise NAME, or split the file")
    })?;
    let written = if format == Format::Latex { Content::Latex } else { Content::Html };
    if format == Format::Latex {
        export::boxed_warning(&printed).inspect(|warning| io::say(warning));
    }
    io::emit_as(global, &printed, written, &OFFERS).map(|_| Outcome::Yes)
}
