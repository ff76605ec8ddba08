//! With no command: opens the tutor on the course or on a file.

use std::io::{ErrorKind, IsTerminal};
use std::path::PathBuf;

use super::Global;
use super::io::{self, Failure, Outcome};
use crate::classroom::hand_in::HandIn;
use crate::classroom::session::{Command, Session, Shelf};
use crate::classroom::store::Store;
use crate::host::disk;
use crate::syntax::{ReadError, did_you_mean};
use crate::tutor::{Reply, Tone};
use crate::ui::{plain, screen};

#[derive(clap::Args, Default, PartialEq, Eq)]
pub(super) struct Args {
    /// An exercise file or a lab file. Without one, the built-in course opens
    file: Option<PathBuf>,
    /// Use the line-by-line tutor, as is done when there is no terminal
    #[arg(long)]
    plain: bool,
    /// Go straight to this exercise
    #[arg(short, long, value_name = "NAME")]
    exercise: Option<String>,
    /// Go straight to practice on generated exercises
    #[arg(long, conflicts_with_all = ["file", "exercise"])]
    practice: bool,
    /// Your name or id, for variants and hand-ins
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// Load a hand-in, to go on with work from another machine
    #[arg(long, value_name = "HANDIN", requires = "file")]
    load: Option<PathBuf>,
}

/// Warnings about the file that are repeated on the screen, where standard error cannot be seen.
const WARNINGS_SHOWN: usize = 2;

pub(super) fn run(args: &Args, global: &Global) -> Result<Outcome, Failure> {
    if global.output.is_some() {
        return Err(
            Failure::new("-o is for commands that print a result").hint("in the tutor, `export FILE` saves your proof")
        );
    }
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    let is_plain = args.plain || is_dumb || !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal();
    let (shelf, warnings) = shelf(args, is_plain)?;
    let hand_in = args.load.as_ref().map(|path| {
        let source = disk::read_source(path)?;
        HandIn::read(&source).map_err(|error| ReadError::new(&source, &[error]))
    });
    let hand_in = hand_in.transpose()?;
    args.student.as_deref().map(HandIn::check_name).transpose().map_err(Failure::new)?;

    let student = args.student.as_deref().map(crate::exercise::student_name);
    let mut session = Session::new(shelf, Store::open(), student.as_deref(), global.notation());
    let loaded = hand_in.map(|hand_in| session.take_in(&hand_in)).unwrap_or_default();
    let asked = args.exercise.as_ref().map(|name| session.shelf.find(name)).transpose().map_err(Failure::new)?;
    let first = asked.map(Command::OpenAt).or(args.practice.then_some(Command::Practice(None)));
    let greeting = warnings.then(loaded).then(session.start(first));
    let result = if is_plain {
        plain::run(
            &mut session,
            greeting,
            std::io::stdin().lock(),
            std::io::stdout().lock(),
            std::io::stdin().is_terminal(),
        )
    } else {
        screen::run(&mut session, greeting)
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("the terminal failed: {}", disk::cause(&error))))
        }
        _ => Ok(Outcome::Yes),
    }
}

fn shelf(args: &Args, is_plain: bool) -> Result<(Shelf, Reply), Failure> {
    let Some(path) = &args.file else { return Ok((Shelf::course(), Reply::default())) };
    let opened = disk::open(path).map_err(|error| {
        let commands = <super::Cli as clap::CommandFactory>::command();
        match did_you_mean(&path.to_string_lossy(), commands.get_subcommands().map(clap::Command::get_name))
            .filter(|_| !path.exists())
        {
            Some(guess) => Failure::from(error).hint(guess),
            None => error.into(),
        }
    })?;
    let mut shown = Reply::default();
    if is_plain {
        opened.warnings.iter().for_each(|warning| io::say(&warning.render(&opened.source)));
    } else {
        let warnings = opened
            .warnings
            .iter()
            .take(WARNINGS_SHOWN)
            .map(|warning| Reply::new(Tone::Warning, format!("Warning: {}", warning.sentences())));
        shown = warnings.fold(shown, Reply::then);
    }
    Ok((Shelf::file(path, opened.file), shown))
}
