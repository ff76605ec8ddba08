//! The full-screen tutor. This file owns the terminal; `app` owns the state, and `draw` paints it.

mod app;
mod coach;
mod draw;
mod home;
mod input;
mod keys;
mod paint;
mod panel;
mod panes;

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use app::App;
use crossterm::event::{self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::{cursor, execute};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::classroom::session::Session;
use crate::tutor::Reply;

/// How often the file is looked at for changes.
const TICK: Duration = Duration::from_millis(200);

/// Runs until the student leaves. The terminal is restored however that happens.
pub(crate) fn run(session: &mut Session, greeting: Reply) -> io::Result<()> {
    let ended = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, ended.clone())?;
    }
    // ratatui's own hook, which is installed after this one, leaves raw mode and the alternate screen.
    let earlier_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        release_extras();
        earlier_hook(panic);
    }));
    let result = ratatui::try_init().and_then(|mut terminal| {
        // An old console has neither, and the tutor works without them.
        let _ = execute!(io::stdout(), EnableMouseCapture);
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let (mut app, mut changed) = (App::new(session, greeting, colour), true);
        while !app.quit && !ended.load(Ordering::Relaxed) {
            if changed {
                terminal.draw(|frame| app.regions = draw::frame(&app, frame))?;
            }
            changed = if event::poll(TICK)? { app.handle(event::read()?) } else { app.poll() };
        }
        Ok(())
    });
    release_extras();
    result.and(ratatui::try_restore())
}

fn release_extras() {
    let _ = execute!(io::stdout(), DisableMouseCapture, cursor::Show);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
}

#[cfg(test)]
mod tests;
