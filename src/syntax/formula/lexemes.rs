//! A flat look at a formula's text, before the grammar recurses into its brackets.

use crate::logic::MAX_DEPTH;
use crate::syntax::cursor::{Cursor, Next, Token};
use crate::syntax::quotes::QUOTES;

/// The words and marks from the cursor on, up to the first thing that no formula can go past. That may be well
/// beyond the formula's end.
pub(super) fn lexemes<'a>(cursor: &Cursor<'a>) -> impl Iterator<Item = Next<'a>> + use<'a> {
    let (mut cursor, mut braces) = (cursor.clone(), 0_usize);
    std::iter::from_fn(move || {
        let next = cursor.advance_by(Token::lexeme);
        match (next.kind, next.text) {
            (Token::end | Token::turnstile, _) | (_, "." | ";" | "/*") => return None,
            (Token::mark, mark) if mark.starts_with(QUOTES) => return None,
            (_, "{") => braces += 1,
            (_, "}") => braces = braces.checked_sub(1)?,
            _ => {}
        }
        Some(next)
    })
    .fuse()
}

/// How far the grammar may read: to the end, or else just past the first bracket that is nested too deep. pest
/// recurses once for each bracket, and guards its stack on only some targets.
pub(super) fn shallow_end(cursor: &Cursor) -> usize {
    let mut depth = 0_usize;
    for next in lexemes(cursor) {
        match next.text {
            "(" | "[" if depth > MAX_DEPTH => return next.span.end,
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    cursor.text.len()
}
