//! Renames the states and atoms that a teacher's text mentions in backticks or between dollars.

use crate::syntax::markup::{Marks, stretches, without_subscripts};

/// `state` and `atom` give the new name for an old one that they know.
pub(super) fn renamed(
    text: &str,
    state: impl Fn(&str) -> Option<String>,
    atom: impl Fn(&str) -> Option<String>,
) -> String {
    let fresh = |inner: &str| state(inner).or_else(|| atom(inner)).unwrap_or_else(|| phrase(inner, &state, &atom));
    let is_name = |name: &str| state(name).or_else(|| atom(name)).is_some();
    let parts = stretches(text).into_iter().map(|stretch| match stretch.mark {
        Some(Marks::Backticks) => stretch.around(&fresh(stretch.inner)),
        Some(Marks::Dollars) => stretch.around(&in_latex(&without_subscripts(stretch.inner, is_name), fresh)),
        None => stretch.written.to_owned(),
    });
    parts.collect()
}

/// Renames with LaTeX's commands out of the way, since `\next` is no atom even where `next` is one.
fn in_latex(math: &str, fresh: impl Fn(&str) -> String) -> String {
    // No text holds a control character, so one can keep a command's place.
    const COMMAND: char = '\u{1}';
    let math = math.replace("\\vdash", "⊢").replace("\\models", "⊢");
    let (mut parts, mut commands) = (math.split('\\'), Vec::new());
    let mut masked = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        commands.push(&part[..part.len() - rest.len()]);
        masked.push(COMMAND);
        masked += rest;
    }
    let (renamed, commands) = (fresh(&masked), commands.into_iter().map(|command| format!("\\{command}")));
    renamed
        .split(COMMAND)
        .zip(commands.chain([String::new()]))
        .map(|(part, command)| part.to_owned() + &command)
        .collect()
}

/// A formula, a sequent or a path. A name that is both a state and an atom is told by where it stands.
fn phrase(phrase: &str, state: impl Fn(&str) -> Option<String>, atom: impl Fn(&str) -> Option<String>) -> String {
    let pieces = pieces(phrase);
    let has_until = ["A[", "E[", "A(", "E(", "A [", "E [", "A (", "E ("].iter().any(|opener| phrase.contains(opener));
    let is_path = pieces.iter().all(|&piece| state(unquoted(piece)).is_some() || " ,->→{}[]".contains(piece));
    let formula_at = if is_path { phrase.len() } else { formula_start(phrase) };
    let (mut renamed, mut at) = (String::new(), 0);
    for piece in pieces {
        let name = unquoted(piece);
        let fresh = match piece {
            _ if at < formula_at => state(name).or_else(|| atom(name)),
            "A" | "E" | "U" | "R" | "W" if has_until => None,
            _ => atom(name).or_else(|| state(name)),
        };
        renamed += &fresh.map_or_else(|| piece.to_owned(), |fresh| piece.replacen(name, &fresh, 1));
        at += piece.len();
    }
    renamed
}

fn unquoted(piece: &str) -> &str {
    piece.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(piece)
}

/// Where the formula begins: after a sequent's turnstile and tag, or else at once.
fn formula_start(phrase: &str) -> usize {
    let Some((_, rest)) = phrase.split_once("|-").or_else(|| phrase.split_once('⊢')) else { return 0 };
    let after_tag = rest.trim_start().strip_prefix('[').and_then(|tag| tag.split_once(']'));
    phrase.len() - after_tag.map_or(rest, |(_, formula)| formula).len()
}

/// The phrase cut into words, quoted names and single marks.
fn pieces(mut rest: &str) -> Vec<&str> {
    let in_word = |letter: char| {
        letter.is_alphanumeric() || letter == '_' || unicode_normalization::char::is_combining_mark(letter)
    };
    let mut pieces = Vec::new();
    while let Some(first) = rest.chars().next() {
        let ends_word =
            |&(at, letter): &(usize, char)| !(in_word(letter) || letter == '-' && rest[at + 1..].starts_with(in_word));
        let length = match first {
            '\'' => rest[1..].find('\'').map_or(1, |inner| inner + 2),
            _ if in_word(first) => rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at),
            _ => first.len_utf8(),
        };
        pieces.push(&rest[..length]);
        rest = &rest[length..];
    }
    pieces
}
