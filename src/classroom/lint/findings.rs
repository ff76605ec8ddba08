//! The findings about one question, each of which begins with its name.

use crate::exercise::Question;
use crate::prover::MAX_WIDTH;
use crate::syntax::Diagnostic;

pub(super) struct Findings<'a> {
    pub(super) question: &'a Question,
    pub(super) all: &'a mut Vec<Diagnostic>,
}

impl Findings<'_> {
    pub(super) fn error(&mut self, predicate: &str, hint: &str) {
        self.all.push(Diagnostic::error(self.question.span.clone(), self.sentence(predicate)).hint(hint));
    }

    pub(super) fn warning(&mut self, predicate: &str, hint: &str) {
        self.all.push(Diagnostic::warning(self.question.span.clone(), self.sentence(predicate)).hint(hint));
    }

    /// An error, and what the table says in place of the answer.
    pub(super) fn too_large(&mut self, predicate: &str) -> String {
        self.error(predicate, &format!("keep to {MAX_WIDTH} atoms and different temporal operators in all"));
        "too large".into()
    }

    fn sentence(&self, predicate: &str) -> String {
        format!("`{}` {predicate}", self.question.name)
    }
}
