//! A progress bar on standard error, if that is a terminal and the work takes a while.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run that is over sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

pub(super) struct Progress {
    bar: ProgressBar,
    is_shown: bool,
}

impl Progress {
    pub(super) fn new(doing: &str, things: &str) -> Self {
        let style = ProgressStyle::with_template(&format!("{doing} [{{bar:40}}] {{pos}}/{{len}} {things}"));
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::hidden()).with_style(style);
        Self { bar, is_shown: false }
    }

    pub(super) fn expect(&self, more: usize) {
        self.bar.inc_length(more as u64);
    }

    pub(super) fn advance(&mut self) {
        if !self.is_shown && self.bar.elapsed() > PATIENCE {
            // This target draws nothing unless it is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.is_shown = true;
        }
        self.bar.inc(1);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
