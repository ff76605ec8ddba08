//! A program in a pseudo-terminal, with the screen that it draws. The benchmark and the screenshot use it too.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// How long a silent program is waited for before it is taken to hang.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub terminal: vt100::Parser,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<(Instant, Vec<u8>)>,
    pub _master: Box<dyn MasterPty + Send>,
}

impl Pty {
    /// Starts the program on a terminal of 80 columns and 24 rows.
    pub fn start(command: CommandBuilder) -> Self {
        Self::start_at(command, (80, 24))
    }

    pub fn start_at(mut command: CommandBuilder, (cols, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while reader
                .read(&mut buffer)
                .is_ok_and(|length| length > 0 && sender.send((Instant::now(), buffer[..length].to_vec())).is_ok())
            {
            }
        });
        Self {
            child,
            terminal: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
            keyboard: pair.master.take_writer().unwrap(),
            output,
            _master: pair.master,
        }
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).and_then(|()| self.keyboard.flush()).unwrap();
    }

    /// Puts the next piece of output on the screen, and says when it arrived.
    pub fn read(&mut self, timeout: Duration) -> Option<Instant> {
        let (arrived, bytes) = self.output.recv_timeout(timeout).ok()?;
        self.terminal.process(&bytes);
        Some(arrived)
    }

    /// Reads output until the screen is as `wanted` says.
    pub fn wait_until(&mut self, what: &str, wanted: impl Fn(&vt100::Screen) -> bool) {
        while !wanted(self.terminal.screen()) {
            assert!(self.read(PATIENCE).is_some(), "waited in vain for {what}:\n{}", self.terminal.screen().contents());
        }
    }

    /// Presses keys, and waits until `text` is on the screen.
    pub fn expect(&mut self, keys: &str, text: &str) {
        self.press(keys);
        self.wait_until(text, |screen| screen.contents().contains(text));
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        // It has usually ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
