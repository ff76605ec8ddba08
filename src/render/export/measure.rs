//! How wide text will be, in ems. The fonts are not at hand, so these are estimates.

use unicode_width::UnicodeWidthChar;

use super::latex;
use super::math::{self, Piece};
use crate::syntax::Notation;

#[derive(Clone, Copy, Debug)]
pub(super) enum Face {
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
            Self::Tex if latex::is_boxed(letter) => 1.75,
            Self::Tex => tex,
            Self::Screen(_) => screen,
        }
    }

    pub(super) fn text(self, text: &str) -> f64 {
        text.chars().map(|letter| self.letter(letter)).sum()
    }

    pub(super) fn math(self, math: &[Piece]) -> f64 {
        if let Self::Screen(notation) = self {
            return self.text(&math::plain(math, notation));
        }
        let width = |piece: &Piece| match piece {
            Piece::Name(name) => match latex::indexed(name) {
                Some((letter, digits)) => self.text(letter) + 0.4 * digits.len() as f64,
                None => self.text(name) + 0.05,
            },
            Piece::Operator(operator) => 0.64 * operator.len() as f64,
            Piece::Word(word) => self.text(word),
            Piece::Symbol('∧' | '∨' | '⊢') => 1.13,
            Piece::Symbol('→' | '↔' | '=') => 1.56,
            Piece::Symbol('¬' | '⊤' | '⊥') => 0.7,
            Piece::Symbol('[' | ']') => 0.28,
            &Piece::Symbol(symbol) => self.letter(symbol),
            Piece::Model => 1.65,
            Piece::Tag(tag) => 0.55 + 0.8 * self.math(tag),
            Piece::Short(_, number) => 0.95 + 0.4 * number.to_string().len() as f64,
            Piece::Break => 0.0,
        };
        math.iter().map(width).sum()
    }
}
