//! Arguments, files and exit status. Knows nothing of how rules work.

mod asking;
mod check;
mod compare;
mod draw;
mod export;
mod generate;
mod grade;
mod hand_in;
mod io;
mod lint;
mod solve;
mod tutor;
mod verify;
mod worksheet;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use io::{Exit, Failure};

use crate::syntax::Notation;
use crate::ui::screen;

const EXAMPLES: &str = "\
Examples:
  ctl-tutor                      Open the built-in course where you left it
  ctl-tutor week5.ctl            Work on the exercises in a file
  ctl-tutor check lab.txt        Say whether each goal holds
  ctl-tutor solve lab.txt        Print a proof or a refutation

Exit status: 0 for yes, 1 for no, 2 for unreadable input, wrong usage or a limit.
Work is saved in the platform's data directory, or in CTL_TUTOR_HOME. NO_COLOR is honoured.";

/// Learn CTL model checking by building proofs, step by step.
#[derive(Parser)]
#[command(name = "ctl-tutor", version, max_term_width = 100, after_help = EXAMPLES)]
#[command(override_usage = "ctl-tutor [OPTIONS] [FILE]\n       ctl-tutor <COMMAND> [OPTIONS] ...")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    tutor: tutor::Args,
    #[command(flatten)]
    global: Global,
}

/// Options that every command takes.
#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
struct Global {
    /// Write to this file instead of standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace that file even if it holds a hand-in, saved work or an archive
    #[arg(long, global = true)]
    force: bool,
    /// Use only ASCII for symbols and drawings
    #[arg(long, global = true)]
    ascii: bool,
}

impl Global {
    fn notation(&self) -> Notation {
        if self.ascii { Notation::Ascii } else { Notation::Unicode }
    }
}

#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    Compare(compare::Args),
    Generate(generate::Args),
    Lint(lint::Args),
    Solve(solve::Args),
    Verify(verify::Args),
    Export(export::Args),
    HandIn(hand_in::Args),
    Grade(grade::Args),
    Draw(draw::Args),
    Worksheet(worksheet::Args),
    Publish(worksheet::Publishing),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  ctl-tutor completions bash -o ~/.local/share/bash-completion/completions/ctl-tutor"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  ctl-tutor man -o ~/.local/share/man/man1/ctl-tutor.1")]
    Man,
}

/// Room for the deepest formula in every reader and printer. Windows gives the main thread only 1 MiB.
const STACK: usize = 32 << 20;

/// Runs the `ctl-tutor` command line. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let has_own_window = screen::has_own_window();
    let status = parse_and_dispatch(arguments);
    if has_own_window && status == Exit::Trouble {
        screen::hold_window_open();
    }
    ExitCode::from(status as u8)
}

fn parse_and_dispatch(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Exit {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(error) => {
            // If even this cannot be printed, the status is all that is left to give.
            let _ = error.print();
            return if error.use_stderr() { Exit::Trouble } else { Exit::Yes };
        }
    };
    stacker::grow(STACK, || dispatch(cli)).unwrap_or_else(|Failure(message)| {
        io::say(&message);
        Exit::Trouble
    })
}

fn dispatch(cli: Cli) -> Result<Exit, Failure> {
    let global = &cli.global;
    if cli.command.is_some() && cli.tutor != tutor::Args::default() {
        return Err(Failure::new("a command comes first, before its files and options")
            .hint("as in: ctl-tutor solve FILE --exercise NAME"));
    }
    match cli.command {
        Some(Command::Check(args)) => check::run(&args, global),
        Some(Command::Compare(args)) => compare::run(&args, global),
        Some(Command::Generate(args)) => generate::run(&args, global),
        Some(Command::Lint(args)) => lint::run(&args, global),
        Some(Command::Solve(args)) => solve::run(&args, global),
        Some(Command::Verify(args)) => verify::run(&args, global),
        Some(Command::HandIn(args)) => hand_in::run(&args, global),
        Some(Command::Grade(args)) => grade::run(&args, global),
        Some(Command::Draw(args)) => draw::run(&args, global),
        Some(Command::Worksheet(args)) => worksheet::run(&args, global),
        Some(Command::Publish(args)) => worksheet::publish(&args, global),
        Some(Command::Export(args)) => export::run(&args, global),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ctl-tutor", &mut script);
            io::emit(global, &String::from_utf8_lossy(&script)).map(|()| Exit::Yes)
        }
        Some(Command::Man) => {
            io::emit(global, &man_page().map_err(|error| Failure::new(error.to_string()))?).map(|()| Exit::Yes)
        }
        None => tutor::run(&cli.tutor, global),
    }
}

/// Left to itself, clap_mangen refers to a separate page for each command.
fn man_page() -> std::io::Result<String> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(cli.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let verbatim = |text: String| {
        format!(".nf\n\\&{}\n.fi\n", text.trim_end().replace('\\', "\\e").replace('-', "\\-").replace('\n', "\n\\&"))
    };
    let mut page = String::from_utf8_lossy(&page).into_owned() + ".SH COMMANDS\n";
    for command in cli.get_subcommands_mut() {
        let name = command.get_name().to_owned();
        let help = command.clone().bin_name(format!("ctl-tutor {name}")).term_width(72).render_help();
        page += &format!(".SS {name}\n{}", verbatim(help.to_string()));
    }
    Ok(page + ".SH NOTES\n" + &verbatim(EXAMPLES.to_owned()))
}
