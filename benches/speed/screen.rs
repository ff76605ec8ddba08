//! The real binary in a pseudo-terminal of 80 by 24, timed from each key to the last byte that it draws.

#[path = "../../tests/cli/pty.rs"]
mod pty;

use std::path::Path;
use std::time::{Duration, Instant};

use portable_pty::CommandBuilder;
use pty::{PATIENCE, Pty};
use tempfile::TempDir;

pub const ENTER: &str = "\r";
pub const ESC: &str = "\x1b";
pub const LEFT: &str = "\x1b[D";
pub const RIGHT: &str = "\x1b[C";
pub const END: &str = "\x1b[F";

/// A frame is complete when nothing has followed it for this long.
const QUIET: Duration = Duration::from_millis(15);

pub struct Screen {
    pty: Pty,
    /// From the start of the process to its first screen.
    pub start_time: Duration,
    _home: TempDir,
}

impl Screen {
    /// Opens a file, or the built-in course, with no saved work.
    pub fn open(file: Option<&Path>) -> Self {
        let home = TempDir::new_in(crate::scratch("")).unwrap();
        let mut command = CommandBuilder::new(crate::BINARY);
        command.args(file);
        command.env("CTL_TUTOR_HOME", home.path());
        let start = Instant::now();
        let mut pty = Pty::start(command);
        pty.expect("", "? help");
        Self { pty, start_time: start.elapsed(), _home: home }
    }

    pub fn text(&self) -> String {
        self.pty.terminal.screen().contents()
    }

    /// Presses a key some number of times, and gives the time that each took.
    pub fn press(&mut self, key: &str, times: usize) -> Vec<Duration> {
        let once = |_| {
            self.last_output();
            let start = Instant::now();
            self.pty.press(key);
            let first = self.pty.read(PATIENCE).unwrap_or_else(|| panic!("nothing was drawn after:\n{}", self.text()));
            self.last_output().unwrap_or(first) - start
        };
        (0..times).map(once).collect()
    }

    /// Reads to the end of the frame, and says when its last byte arrived.
    fn last_output(&mut self) -> Option<Instant> {
        std::iter::from_fn(|| self.pty.read(QUIET)).last()
    }
}
