//! Waits for input on a thread of its own, so that the tutor stays free to notice signals, changed files and a
//! terminal that has gone.

use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// How long the tutor waits before it looks round.
pub(crate) const TICK: Duration = Duration::from_millis(200);

/// Reads only when asked to, so that between two inputs another program can have the terminal.
pub(crate) struct Waiter<T> {
    requests: Sender<()>,
    answers: Receiver<io::Result<T>>,
    is_reading: bool,
}

impl<T: Send + 'static> Waiter<T> {
    /// `read` may block for ever. Its thread is then left behind when the program ends.
    pub(crate) fn new(mut read: impl FnMut() -> io::Result<T> + Send + 'static) -> io::Result<Self> {
        let ((requests, requested), (answer, answers)) = (channel(), channel());
        std::thread::Builder::new().spawn(move || while requested.recv().is_ok() && answer.send(read()).is_ok() {})?;
        Ok(Self { requests, answers, is_reading: false })
    }

    /// The next input, or `None` if there is none within a [`TICK`].
    pub(crate) fn next(&mut self) -> io::Result<Option<T>> {
        if !self.is_reading {
            self.is_reading = self.requests.send(()).is_ok();
        }
        match self.answers.recv_timeout(TICK) {
            Ok(input) => {
                self.is_reading = false;
                input.map(Some)
            }
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(io::Error::other("the input cannot be read")),
        }
    }
}
