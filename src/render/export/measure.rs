//! How wide text will be, in ems. The fonts are not at hand, so these are estimates.

use unicode_width::UnicodeWidthChar;

use super::tex_letters::is_boxed;
use crate::syntax::Notation;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Face {
    /// Computer Modern, with tags as subscripts.
    Tex,
    /// DejaVu Sans or Verdana, which are the widest of the common sans-serif fonts.
    Screen(Notation),
}

impl Face {
    pub(super) fn letter(self, letter: char) -> f64 {
        let (tex, screen) = match letter {
            'i' | 'j' | 'l' | '.' | ',' | ' ' | '\'' => (0.31, 0.32),
            'f' | 't' | 'r' | 'I' | '(' | ')' | '[' | ']' | '-' | '!' | '|' => (0.42, 0.42),
            'm' | 'w' | 'M' | 'W' | '%' | '@' => (0.9, 0.97),
            'a'..='z' | '0'..='9' | '{' | '}' => (0.5, 0.63),
            'A'..='Z' => (0.76, 0.71),
            '₀'..='₉' => (0.45, 0.45),
            '\0'..='\x7F' => (0.78, 0.8),
            'à'..='ÿ' => (0.56, 0.66),
            _ => (0.85, [0.0, 0.8, 1.05][letter.width().unwrap_or(1).min(2)]),
        };
        match self {
            Self::Tex if is_boxed(letter) => 1.75,
            Self::Tex => tex,
            Self::Screen(_) => screen,
        }
    }

    pub(super) fn text(self, text: &str) -> f64 {
        text.chars().map(|letter| self.letter(letter)).sum()
    }
}
