//! The keywords that a block has used, to find those that are given twice or do not belong.

use rustc_hash::FxHashMap;

use super::task::{OWNERS, WrittenTask};
use crate::exercise::Span;
use crate::syntax::diagnostic::Diagnostic;

/// Each keyword with its place.
#[derive(Default)]
pub(super) struct UsedKeywords(FxHashMap<String, Span>);

impl UsedKeywords {
    pub(super) fn once(&mut self, what: &str, span: Span) -> Result<(), Diagnostic> {
        match self.0.insert(what.to_owned(), span.clone()) {
            Some(first) => {
                Err(Diagnostic::error(span, format!("{what} is given twice")).also(first, "it is first given here"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn repeatable(&mut self, what: &str, span: Span) {
        self.0.entry(what.to_owned()).or_insert(span);
    }

    /// An error for each setting that belongs to another task.
    pub(super) fn misplaced(&self, task: &WrittenTask) -> impl Iterator<Item = Diagnostic> {
        OWNERS.iter().filter(|(word, _)| !task.own_settings().contains(word)).filter_map(|(word, owners)| {
            let span = self.0.get(&format!("`{word}`"))?.clone();
            let error = Diagnostic::error(span, format!("`{word}` has no meaning for this exercise's task"));
            Some(error.hint(format!("it goes with {owners}")))
        })
    }
}
