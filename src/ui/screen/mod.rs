//! The full-screen tutor.
//!
//! `terminal` owns the terminal, and `events` makes sense of what it reports. `input` and `moving`
//! turn that into commands, or into changes to what the screen keeps for itself, which is its `memory`. `draw` paints
//! the app's view, each part with a file of its own.

mod bars;
mod choices;
mod draw;
mod editor;
mod events;
mod field;
mod input;
mod list;
mod memory;
mod message;
mod model_pane;
mod moving;
mod paint;
mod panel;
mod state;
mod terminal;
mod tree_pane;

use std::io;

use state::{Request, Screen};
use terminal::Terminal;
pub(crate) use terminal::{has_own_window, hold_window_open};

use crate::app::App;
use crate::host::editor::edit;
use crate::host::waiting::Waiter;

/// Runs until the student leaves, a signal comes or the terminal has gone. It is restored however that happens.
pub(crate) fn run(app: &mut App) -> io::Result<()> {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let result = Terminal::enter().and_then(|mut terminal| serve(&mut Screen::new(app, colour), &mut terminal));
    if terminal::is_gone() { Ok(()) } else { result }
}

fn serve(screen: &mut Screen, terminal: &mut Terminal) -> io::Result<()> {
    let (mut waiter, mut changed) = (Waiter::new(events::read_burst)?, true);
    while !terminal::is_gone() {
        changed |= screen.poll();
        match screen.request.take() {
            Some(Request::Quit) => break,
            Some(Request::Edit(text)) => {
                screen.take_edited(terminal.lend(|| edit(&text))?);
                continue;
            }
            None if changed => {
                terminal.draw(|frame| screen.draw(frame))?;
                terminal.capture_mouse(screen.memory.wants_mouse);
            }
            None => {}
        }
        changed = waiter.next()?.is_some_and(|burst| screen.handle(burst));
    }
    Ok(())
}

#[cfg(test)]
mod tests;
