//! Renames the states and atoms that a teacher's text mentions in backticks.

/// `state` and `atom` give the new name for an old one that they know.
pub(super) fn renamed(
    text: &str,
    state: impl Fn(&str) -> Option<String>,
    atom: impl Fn(&str) -> Option<String>,
) -> String {
    let mut parts: Vec<String> = text.split('`').map(str::to_owned).collect();
    // The last part follows every backtick, so it is outside even if one is left unclosed.
    let inside = parts.len() - 1;
    for part in parts[..inside].iter_mut().skip(1).step_by(2) {
        *part = state(part).or_else(|| atom(part)).unwrap_or_else(|| phrase(part, &state, &atom));
    }
    parts.join("`")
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
