//! What stands round a proof that has been pasted from notes or a report: headings, closing words, and bars.
//!
//! Passing over a line can only take steps away, so the kernel still decides what has been proved.

use std::borrow::Cow;

use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::quotes::QUOTES;
use crate::syntax::rule_name::read_rule;
use crate::syntax::sequent::{has_turnstile, take_head};
use crate::syntax::wording::cited;

/// A line that cannot be read as a sequent or a side condition.
pub(super) struct Unread<'a> {
    /// From its first word, after any number or list mark.
    pub(super) line: Cursor<'a>,
    pub(super) error: Diagnostic,
    /// How many sequents stand above it.
    pub(super) after: usize,
    /// Whether it stands further in than the first of them.
    pub(super) is_indented: bool,
}

impl Unread<'_> {
    /// A note if it is no part of a proof with so many `sequents`, and else its error.
    pub(super) fn verdict(self, sequents: usize) -> Diagnostic {
        let (text, span) = (self.line.text[self.line.at..].trim(), self.line.peek().span.start..self.line.text.len());
        if let Some(error) = back_reference(&self.line) {
            return error;
        }
        let last_words = Vec::from_iter(text.split_whitespace().rev().take(2));
        let is_step =
            matches!(last_words[..], [rule, by] if by.eq_ignore_ascii_case("by") && read_rule(rule).is_some());
        let is_round_it = match self.after {
            _ if !text.contains(char::is_alphanumeric) && !has_turnstile(text) => true,
            _ if is_step || sequents == 0 => false,
            0 => take_head(&mut self.line.clone()).is_err(),
            after => after == sequents && !(self.is_indented && has_turnstile(text)),
        };
        if is_round_it {
            Diagnostic::note(span, "lines like this one have no step, and are passed over")
        } else {
            self.error
        }
    }
}

/// The error if words come next that point to an earlier proof.
pub(super) fn back_reference(line: &Cursor) -> Option<Diagnostic> {
    let words = line.clone().take_all(Token::any_back_reference).pop()?;
    let message = format!("{} proves nothing here, since a proof depends on its tag", cited(words.text()));
    Some(Diagnostic::error(words.span(), message).hint(
        "the same state and formula, reached on another branch, have another tag, and a loop that closed there may not close here; write the steps out",
    ))
}

/// The text with spaces for Markdown's marks of code and emphasis, so that every place stays where it is.
pub(super) fn without_markup(text: &str) -> Cow<'_, str> {
    if !text.contains('`') && !text.contains("**") {
        return text.into();
    }
    // A name in quotes may have any marks.
    let plain =
        |line: &str| if line.contains(QUOTES) { line.to_owned() } else { line.replace('`', " ").replace("**", "  ") };
    text.split_inclusive('\n').map(plain).collect::<String>().into()
}
