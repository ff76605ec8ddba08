//! Recognises files that were handed over by mistake, so that one sentence can say what they are.

use super::cursor::{Cursor, Token};

/// The words that may start a line of an exercise file, outside any block.
pub(super) const KEYWORDS: [&str; 10] =
    ["model", "exercise", "card", "title", "text", "after", "author", "due", "variants", "format"];
/// What each spelling of `|-` starts with.
pub(super) const TURNSTILES: [char; 4] = ['|', '⊢', '⊨', '├'];

/// What a text seems to be, from how it begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TextKind {
    ExerciseFile,
    LabFile,
    TextProof,
    Json,
    Foreign(&'static str),
    Unknown,
}

impl TextKind {
    pub(super) fn of(text: &str) -> Self {
        let mut cursor = Cursor::new(text);
        let mut first = cursor.advance();
        let mut second = cursor.advance();
        let is_keyword = |word: &str| KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word));
        // A text proof may begin with `format 1` and `exercise NAME`, as an exercise file may.
        let has_keyword = is_keyword(first.text);
        for _ in 0..2 {
            if is_keyword(first.text) && second.kind == Token::name {
                (first, second) = (cursor.advance(), cursor.advance());
            }
        }
        // Its first line may have a number.
        let mut numbered = Cursor { text, at: first.span.start };
        if first.kind != Token::end && numbered.take(Token::any_line_number).is_some() {
            (first, second) = (numbered.advance(), numbered.advance());
            cursor = numbered;
            if first.kind != Token::name {
                return Self::Unknown;
            }
        }
        let is_name = first.kind == Token::name;
        let is_turnstile = |mark: &str| mark != "|" && mark.starts_with(TURNSTILES);
        let after_comma = || cursor.ahead().nth(1).map_or("", |next| next.text);
        match (first.text, second.text) {
            (_, mark) if is_name && is_turnstile(if mark == "," { after_comma() } else { mark }) => Self::TextProof,
            _ if has_keyword => Self::ExerciseFile,
            ("", _) if text.trim_ascii().is_empty() => Self::Foreign("this file is empty"),
            ("", _) => Self::Foreign("this file has only comments"),
            (":", "-") => Self::Foreign("this is a Prolog program"),
            (_, "(" | ":") if is_name && text.contains(":-") => Self::Foreign("this is a Prolog program"),
            ("{", _) | ("[", "{") => Self::Json,
            ("[", _) => Self::LabFile,
            ("<", _) => Self::Foreign("this is a web page or an XML document"),
            ("\\", _) => Self::Foreign("this is a LaTeX document"),
            // NuSMV's comments start with `--`, and are not ours.
            (first, _)
                if first == "MODULE"
                    || text.lines().take(1_000).any(|line| line.split_whitespace().next() == Some("MODULE")) =>
            {
                Self::Foreign("this is a NuSMV model")
            }
            _ => Self::Unknown,
        }
    }

    /// The sentence for a text that is not what was `wanted`.
    pub(super) fn is_not(self, wanted: &str) -> String {
        match self {
            Self::ExerciseFile => format!("this is an exercise file, not {wanted}"),
            Self::LabFile => format!("this is a lab file, not {wanted}"),
            Self::TextProof => format!("this is a text proof, not {wanted}"),
            Self::Json => format!("this is JSON, perhaps a proof or a hand-in, not {wanted}"),
            Self::Foreign(what) => format!("{what}, not {wanted}"),
            Self::Unknown => format!("this is not {wanted}"),
        }
    }
}
