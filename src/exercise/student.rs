//! Students' names: how they are written down, and when two spellings mean the same student.

use unicode_normalization::UnicodeNormalization;

/// The name as it is stored and shown: composed, with single spaces, and without control or invisible characters.
pub(crate) fn student_name(typed: &str) -> String {
    let is_invisible = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}')
            || matches!(letter, '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
    };
    let visible: String = typed.chars().filter(|&letter| letter.is_whitespace() || !is_invisible(letter)).collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// What all spellings of one name share, whatever their case, spacing and Unicode composition.
/// Variants are derived from it, so it never changes.
pub(crate) fn student_key(typed: &str) -> String {
    // By way of the capitals, so that `ß` meets `SS`, and `ς` meets `σ`.
    student_name(typed).nfd().flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfc().collect()
}
