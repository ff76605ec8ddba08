//! With no command: opens the tutor on the course or on a file.

use std::io::{ErrorKind, IsTerminal};
use std::path::PathBuf;
use std::rc::Rc;

use super::Global;
use super::io::{self, Exit, Failure};
use crate::app::{App, Command, Library, Opening};
use crate::classroom::hand_in::HandIn;
use crate::host::{Machine, disk};
use crate::syntax::{Diagnostic, ReadError, did_you_mean};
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

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    if global.output.is_some() {
        return Err(
            Failure::new("-o is for commands that print a result").hint("in the tutor, `export FILE` saves your proof")
        );
    }
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    let is_plain = args.plain || is_dumb || !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal();
    let machine = Rc::new(Machine::new());
    let (library, warnings) = library(args, &machine, is_plain)?;
    let hand_in = args.load.as_ref().map(|path| {
        let source = io::read_source(path)?;
        HandIn::read(&source).map_err(|error| ReadError::new(&source, &[error]))
    });
    let hand_in = hand_in.transpose()?;
    args.student.as_deref().map(HandIn::check_name).transpose().map_err(Failure::new)?;

    let (student, exercise, notation) = (args.student.clone(), args.exercise.clone(), global.notation());
    let opening = Opening {
        student,
        hand_in,
        exercise,
        first: args.practice.then_some(Command::Practice(None)),
        warnings,
        notation,
    };
    let mut app = App::start(machine.clone(), library, opening).map_err(Failure::new)?;
    let result =
        machine.catch_signals().and_then(|()| if is_plain { plain::run(&mut app) } else { screen::run(&mut app) });
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("the terminal failed: {}", disk::cause(&error))))
        }
        _ => Ok(Exit::Yes),
    }
}

/// The exercises, with the warnings that are to be shown on the screen, where standard error cannot be seen.
fn library(args: &Args, machine: &Machine, is_plain: bool) -> Result<(Library, Vec<Diagnostic>), Failure> {
    let Some(path) = &args.file else { return Ok((Library::course(), Vec::new())) };
    let (source, mut reading) = io::open(path).map_err(|error| {
        let commands = <super::Cli as clap::CommandFactory>::command();
        match did_you_mean(&path.to_string_lossy(), commands.get_subcommands().map(clap::Command::get_name)) {
            Some(guess) if !path.exists() => Failure::from(error).hint(guess),
            _ => error.into(),
        }
    })?;
    if is_plain {
        io::say_all(&std::mem::take(&mut reading.warnings), &source);
    }
    Ok((Library::file(machine, path, reading.file), reading.warnings))
}
