//! Takes the terminal over, and gives it back. Giving it back never fails aloud: there may be no terminal left.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, terminal};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

/// Enough for a whole frame, which then reaches the terminal in one piece.
const BUFFER: usize = 1 << 16;

pub(super) struct Terminal {
    /// Dropping it would panic once the terminal has gone.
    canvas: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    has_mouse: bool,
}

/// Whether the window has been closed. No signal need say so.
pub(super) fn is_gone() -> bool {
    !io::stdin().is_terminal()
}

/// Whether Windows has opened the window for us alone, after a double click or a dropped file, and so closes it the
/// moment that we end. To be asked before anything is printed: under a shell, its prompt has moved the cursor on.
pub(crate) fn has_own_window() -> bool {
    cfg!(windows)
        && io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && cursor::position().is_ok_and(|position| position == (0, 0))
}

/// Keeps the window open, so that what is in it can be read.
pub(crate) fn hold_window_open() {
    println!("\nPress Enter to close this window.");
    // With no input there is nobody to wait for.
    let _ = io::stdin().read_line(&mut String::new());
}

impl Terminal {
    pub(super) fn enter() -> io::Result<Self> {
        let earlier_hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            earlier_hook(panic);
        }));
        let canvas = ratatui::Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(BUFFER, io::stdout())))?;
        let entered = Self { canvas: ManuallyDrop::new(canvas), has_mouse: false };
        take_over().map(|()| entered)
    }

    pub(super) fn draw(&mut self, paint: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.canvas.draw(paint).map(drop)
    }

    pub(super) fn capture_mouse(&mut self, wanted: bool) {
        // An old console has no mouse, and the tutor works without one.
        let _ = match (std::mem::replace(&mut self.has_mouse, wanted), wanted) {
            (false, true) => execute!(io::stdout(), EnableMouseCapture),
            (true, false) => execute!(io::stdout(), DisableMouseCapture),
            _ => Ok(()),
        };
    }

    /// Lets another program have the terminal for a while.
    pub(super) fn lend<T>(&mut self, program: impl FnOnce() -> T) -> io::Result<T> {
        restore();
        self.has_mouse = false;
        let result = program();
        // The screen is blank now, so the last frame must be forgotten.
        self.canvas.swap_buffers();
        take_over().map(|()| result)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
    // Windows has no bracketed paste.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

fn restore() {
    // On Windows this puts back the console's mode as it was with raw mode on, so it comes first.
    let _ = execute!(io::stdout(), DisableMouseCapture);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = terminal::disable_raw_mode();
    let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
}
