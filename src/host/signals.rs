//! The signals that ask a program to end.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, TERM_SIGNALS};
use signal_hook::flag;

/// The status that a shell gives a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

#[derive(Default)]
pub(super) struct Interruption(Arc<AtomicBool>);

impl Interruption {
    pub(super) fn catch(&self) -> io::Result<()> {
        // A second Ctrl-C does not wait for a long computation.
        flag::register_conditional_shutdown(SIGINT, INTERRUPTED, self.0.clone())?;
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGHUP, self.0.clone())?;
        TERM_SIGNALS.iter().try_for_each(|&signal| flag::register(signal, self.0.clone()).map(drop))
    }

    pub(super) fn has_come(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
