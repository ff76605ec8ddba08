//! What models, exercises and their settings have in common: keywords, headings and braces.

use crate::exercise::Span;
use crate::syntax::cursor::{Cursor, Piece, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::limits;

/// The words that may start a line inside an exercise.
#[rustfmt::skip]
pub(super) const EXERCISE_KEYWORDS: [&str; 23] = [
    "prove", "refute", "decide", "mark", "express", "build", "compare", "repair",
    "model", "title", "text", "hint", "after", "help", "entry", "menu", "points",
    "steps", "accept", "atoms", "operators", "states", "changes",
];

/// Those that only one kind of question has. A hint that lists the keywords leaves them out.
pub(super) const QUESTION_SETTINGS: &[&str] = &["steps", "accept", "atoms", "operators", "states", "changes"];

/// Whether `model NAME {` or `exercise NAME {` comes next.
pub(super) fn at_heading(cursor: &Cursor) -> bool {
    let heading = cursor.clone().take_within(Token::entry, 4 * limits::MAX_NAME_BYTES).pop();
    heading.is_some_and(|heading| heading.part(Token::label).and(heading.part(Token::block_start)).is_some())
}

pub(super) fn keyword(entry: &Piece) -> (String, Span) {
    let word = entry.parts().next().unwrap_or_else(|| entry.clone());
    (word.text().to_lowercase(), word.span())
}

pub(super) fn never_closed(opener: Span) -> Diagnostic {
    Diagnostic::error(opener, "this `{` is never closed").hint("a `}` is missing")
}

/// The hint for a `word` of plain English, with the `next` one, that stands where we have another keyword.
pub(super) fn meant_setting(word: &str, next: &str) -> Option<String> {
    let meant = match (word, next.to_lowercase().as_str()) {
        ("disprove" | "falsify" | "disproof" | "refutation" | "counterexample", _) => "refute",
        ("show" | "verify" | "proof", _) => "prove",
        ("check" | "determine", _) => "decide",
        ("hint" | "hints" | "help", "off" | "no" | "none" | "false" | "0") => "help none",
        ("hint" | "hints" | "help", "on" | "yes" | "all" | "full" | "true") => "help full",
        _ => return None,
    };
    Some(format!("did you mean `{meant}`?"))
}
