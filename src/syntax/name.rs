//! Names of states, atoms and rules: reading them, and writing them so that they read back and do no harm.

use std::borrow::Cow;

use super::Source;
use super::cursor::{Token, matches_whole};
use crate::kernel::Rule;

pub(super) const QUOTES: [char; 8] = ['\'', '"', '‘', '’', '‚', '“', '”', '„'];

/// Text that is safe on one line of a terminal: control characters become visible symbols.
pub(crate) fn printable(text: &str) -> String {
    let visible = |letter: char| match letter {
        '\t' => ' ',
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(letter)).unwrap_or('\u{FFFD}'),
        '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
        _ => letter,
    };
    text.chars().map(visible).collect()
}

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

/// A name as it is written in files and formulas: in quotes unless it is a plain word.
pub(crate) fn quoted(name: &str) -> Cow<'_, str> {
    let is_numbered = name.len() > 1
        && name.ends_with(|last: char| last.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_letter = matches!(name.as_bytes(), [letter] if letter.is_ascii_alphanumeric());
    if is_numbered || is_letter || (matches_whole(Token::whole_word, name) && !is_reserved(name)) {
        return name.into();
    }
    format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'")).into()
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

/// A rule's name as people type it: in any case, or as `¬p`, `∧`, `∨₁`, `EF₂`, `EF_2`.
pub(crate) fn read_rule(typed: &str) -> Option<Rule> {
    if typed.len() > 32 {
        return None;
    }
    let mut spelt = typed.to_lowercase().replace(['-', '_', '–'], "");
    #[rustfmt::skip]
    let symbols = [
        ("₁", "1"), ("₂", "2"), ("₃", "3"), ("¬", "not"), ("!", "not"), ("~", "not"), ("neg", "not"),
        ("∧", "and"), ("&", "and"), ("/\\", "and"), ("∨", "or"), ("|", "or"), ("\\/", "or"), ("⊤", "true"),
    ];
    for (symbol, word) in symbols {
        spelt = spelt.replace(symbol, word);
    }
    Rule::ALL.into_iter().find(|rule| rule.name().replace('-', "").eq_ignore_ascii_case(&spelt))
}

/// A piece of the user's text in backticks, cut short if it is long.
pub(super) fn cited(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}

/// `a, b and c`, or the first few and how many more.
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(SHOWN).map(|item| item.as_ref().to_owned()).collect();
    let more = items.count();
    let last = if more > 0 { Some(format!("{more} more")) } else { shown.pop() };
    match last {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 step`, `2,441 steps`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `2,441`.
pub(crate) fn grouped(number: u64) -> String {
    match number {
        ..1_000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1_000), number % 1_000),
    }
}
