//! Puts names and texts in quotes, and takes them out.

use std::borrow::Cow;

use super::wording::printable;

pub(super) const QUOTES: [char; 8] = ['\'', '"', '‘', '’', '‚', '“', '”', '„'];

/// What stands between the quotes of a quoted name or text, with its escapes undone.
pub(super) fn unescaped(written: &str) -> String {
    let mut letters = written.chars();
    let opener = letters.next();
    letters.next_back();
    let (mut plain, mut letters) = (String::new(), letters.peekable());
    while let Some(letter) = letters.next() {
        let escaped = letters.next_if(|&next| match letter {
            '\\' => next == '\\' || QUOTES.contains(&next),
            _ => opener == Some('\'') && letter == '\'' && next == '\'',
        });
        plain.push(escaped.unwrap_or(letter));
    }
    plain
}

/// The name that a `name` token stands for.
pub(super) fn unquoted(written: &str) -> Cow<'_, str> {
    match written.as_bytes().first() {
        Some(first) if first.is_ascii_alphanumeric() => written.into(),
        _ if written.starts_with(QUOTES) => printable(&unescaped(written)).into(),
        _ => written.into(),
    }
}

pub(super) fn in_quotes(name: &str) -> String {
    format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'"))
}
