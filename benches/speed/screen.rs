//! The real binary in a pseudo-terminal of 80 by 24, timed from each key to the last byte that it draws.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

pub const ENTER: &str = "\r";
pub const ESC: &str = "\x1b";
pub const LEFT: &str = "\x1b[D";
pub const RIGHT: &str = "\x1b[C";
pub const END: &str = "\x1b[F";

/// A frame is complete when nothing has followed it for this long.
const QUIET: Duration = Duration::from_millis(15);
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Screen {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<(Instant, Vec<u8>)>,
    terminal: vt100::Parser,
    /// From the start of the process to its first screen.
    pub start_time: Duration,
    _pty: Box<dyn MasterPty + Send>,
    _home: TempDir,
}

impl Screen {
    /// Opens a file, or the built-in course, with no saved work.
    pub fn open(file: Option<&Path>) -> Self {
        let home = TempDir::new_in(crate::scratch("")).unwrap();
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(crate::BINARY);
        command.args(file);
        command.env("CTL_TUTOR_HOME", home.path());
        command.env("TERM", "xterm-256color");
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                sender.send((Instant::now(), buffer[..count].to_vec())).ok();
            }
        });
        let start = Instant::now();
        let mut screen = Self {
            child: pty.slave.spawn_command(command).unwrap(),
            keys: pty.master.take_writer().unwrap(),
            output,
            terminal: vt100::Parser::default(),
            start_time: Duration::ZERO,
            _pty: pty.master,
            _home: home,
        };
        while !screen.terminal.screen().alternate_screen() || screen.text().trim().is_empty() {
            screen.start_time = screen.await_frame() - start;
        }
        screen
    }

    pub fn text(&self) -> String {
        self.terminal.screen().contents()
    }

    /// Presses a key some number of times, and gives the time that each took.
    pub fn press(&mut self, key: &str, times: usize) -> Vec<Duration> {
        let once = |_| {
            let start = Instant::now();
            self.keys.write_all(key.as_bytes()).and_then(|()| self.keys.flush()).unwrap();
            self.await_frame() - start
        };
        (0..times).map(once).collect()
    }

    /// When the next frame's last byte arrived.
    fn await_frame(&mut self) -> Instant {
        let mut last = None;
        while let Ok((at, bytes)) = self.output.recv_timeout(if last.is_some() { QUIET } else { PATIENCE }) {
            self.terminal.process(&bytes);
            last = Some(at);
        }
        last.unwrap_or_else(|| panic!("nothing was drawn after:\n{}", self.text()))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
