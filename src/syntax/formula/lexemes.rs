//! A flat look at a formula's text, before the grammar recurses into its brackets.

use crate::logic::MAX_DEPTH;
use crate::syntax::cursor::{Cursor, Next, Token};
use crate::syntax::quotes::QUOTES;

/// The words and marks from a cursor on, up to the first thing that no formula can go past. That may be well
/// beyond the formula's end.
pub(super) struct Lexemes<'a> {
    pub(super) start: Cursor<'a>,
    pub(super) all: Vec<Next<'a>>,
}

impl<'a> Lexemes<'a> {
    pub(super) fn at(start: Cursor<'a>) -> Self {
        let (mut cursor, mut braces) = (start.clone(), 0_usize);
        let all = std::iter::from_fn(|| {
            let next = cursor.advance_by(Token::lexeme);
            match (next.kind, next.text) {
                (Token::end | Token::turnstile, _) | (_, ";" | "/*") => return None,
                // Between braces it may be part of a length in LaTeX.
                (_, ".") if braces == 0 => return None,
                (Token::mark, mark) if mark.starts_with(QUOTES) => return None,
                (_, "{") => braces += 1,
                (_, "}") => braces = braces.checked_sub(1)?,
                _ => {}
            }
            Some(next)
        });
        Self { all: all.collect(), start }
    }

    /// How far the grammar may read: to the end, or else just past the first bracket that is nested too deep.
    /// pest recurses once for each bracket, and guards its stack on only some targets.
    pub(super) fn shallow_end(&self) -> usize {
        let mut depth = 0_usize;
        for next in &self.all {
            match next.text {
                "(" | "[" if depth > MAX_DEPTH => return next.span.end,
                "(" | "[" => depth += 1,
                ")" | "]" => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        self.start.text.len()
    }

    /// The text of the lexeme at `index`, or nothing past the last.
    pub(super) fn text(&self, index: usize) -> &'a str {
        self.all.get(index).map_or("", |next| next.text)
    }
}
