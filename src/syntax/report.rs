//! What a reader has found wrong so far.

use super::diagnostic::Diagnostic;
use super::limits::Spent;

/// The most errors, and the most warnings, that are reported for one file.
const MOST_ERRORS: usize = 20;
const MOST_WARNINGS: usize = 100;

#[derive(Default)]
pub(super) struct Report {
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    pub(super) spent: Spent,
}

impl Report {
    pub(super) fn add(&mut self, mut diagnostic: Diagnostic) {
        if self.is_full() || !diagnostic.is_error() && !self.wants_warnings() {
            return;
        }
        *(if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings }) += 1;
        if diagnostic.ends_reading {
            (diagnostic.hint, self.errors) = (None, MOST_ERRORS);
        } else if self.is_full() {
            self.diagnostics.push(Diagnostic::file_error(format!("reading stopped after {MOST_ERRORS} errors")));
        }
        self.diagnostics.push(diagnostic);
    }

    /// Adds an error after which reading on makes no sense.
    pub(super) fn stop(&mut self, diagnostic: Diagnostic) {
        self.add(diagnostic);
        self.errors = MOST_ERRORS;
    }

    /// The value, or `None` with the error noted.
    pub(super) fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.add(diagnostic)).ok()
    }

    /// The value, or `None` with the error noted and reading stopped.
    pub(super) fn require<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.stop(diagnostic)).ok()
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    pub(super) fn wants_warnings(&self) -> bool {
        self.warnings < MOST_WARNINGS
    }

    /// The diagnostics in the order of the text.
    pub(super) fn sorted(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.as_ref().map_or(usize::MAX, |span| span.start));
        self.diagnostics
    }
}
