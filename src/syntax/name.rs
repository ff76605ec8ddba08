//! Names of states and atoms: reading them, and writing them so that they read back and do no harm.

use std::borrow::Cow;

use super::cursor::{Token, matches_whole};
use super::quotes::{QUOTES, in_quotes, unquoted};
use super::source::Source;
use super::wording::printable;

/// A name as it is written in files and formulas: in quotes unless it is a plain word.
pub(crate) fn quoted(name: &str) -> Cow<'_, str> {
    if is_plain_word(name) { name.into() } else { in_quotes(name).into() }
}

/// Names as they are written, with `between` between them.
pub(crate) fn joined<'a>(names: impl Iterator<Item = &'a str>, between: &str) -> String {
    names.map(quoted).collect::<Vec<_>>().join(between)
}

pub(crate) fn is_plain_word(name: &str) -> bool {
    let is_numbered = name.len() > 1
        && name.ends_with(|last: char| last.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_letter = matches!(name.as_bytes(), [letter] if letter.is_ascii_alphanumeric());
    is_numbered || is_letter || (matches_whole(Token::whole_word, name) && !is_reserved(name))
}

/// Whether a formula reads this word as an operator or a constant.
pub(super) fn is_reserved(word: &str) -> bool {
    matches_whole(Token::whole_reserved, word)
}

/// A name typed on its own, with or without quotes.
pub(crate) fn read_name(typed: &str) -> String {
    let text = Source::new("", typed).text;
    let text = text.trim();
    let is_quoted = text.chars().count() > 2 && text.starts_with(QUOTES) && text.ends_with(QUOTES);
    if is_quoted { unquoted(text).into_owned() } else { printable(text) }
}

/// The state that is typed after a rule, which may stand in brackets: `EF2 (s2)`.
pub(crate) fn read_successor(typed: &str) -> String {
    let typed = typed.trim();
    let inside = |open, close| typed.strip_prefix(open)?.strip_suffix(close);
    read_name(inside('(', ')').or_else(|| inside('[', ']')).unwrap_or(typed))
}
