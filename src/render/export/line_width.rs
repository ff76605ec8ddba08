//! How wide a line of mathematics will be, and where to break one that is too wide.

use super::math::{self, Math, Piece, SPACE};
use super::measure::Face;
use super::tex_letters::indexed;

impl Face {
    pub(super) fn math(self, math: &[Piece]) -> f64 {
        if let Self::Screen(notation) = self {
            return self.text(&math::plain(math, notation));
        }
        let width = |piece: &Piece| match piece {
            Piece::Name(name) => match indexed(name) {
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

/// The pieces in lines of at most `width` ems, as far as their breaks allow.
pub(super) fn wrapped(math: &[Piece], face: Face, width: f64) -> Vec<Math> {
    let mut lines: Vec<Math> = Vec::new();
    for run in math.split(|piece| *piece == Piece::Break) {
        match lines.last_mut() {
            Some(line) if face.math(line) + face.math(run) <= width => line.extend_from_slice(run),
            _ => lines.push(run.to_vec()),
        }
    }
    for line in &mut lines {
        line.pop_if(|last| *last == SPACE);
    }
    lines
}
