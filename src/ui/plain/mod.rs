//! The tutor as a line dialogue with no escape codes, for screen readers and scripts.

mod dialogue;
mod input;
mod speaking;

use std::io::{self, IsTerminal};

use dialogue::{Dialogue, Flow};
use input::{Input, Lines};

use crate::app::App;
use crate::host::waiting::Waiter;

/// Runs until `quit`, a signal or the end of the input.
pub(crate) fn run(app: &mut App) -> io::Result<()> {
    let mut dialogue = Dialogue::open(app, io::stdout().lock(), io::stdin().is_terminal())?;
    let mut lines = Lines::new(io::BufReader::new(io::stdin()));
    let mut waiter = Waiter::new(move || lines.next())?;
    loop {
        let input = waiter.next()?;
        let flow = match (dialogue.look_round()?, input) {
            (Flow::End, _) | (_, Some(Input::End)) => Flow::End,
            (_, Some(Input::Line(line))) => dialogue.hear(line)?,
            (_, Some(Input::TooLong)) => dialogue.refuse("That line is too long.")?,
            (_, None) => Flow::GoOn,
        };
        if flow == Flow::End {
            return Ok(());
        }
    }
}
