//! Puts operators and operands together, within the limit on depth.

use super::advice::{PAIRING, unpaired};
use crate::exercise::Span;
use crate::logic::{Formula, MAX_DEPTH, Quantifier, Shape};
use crate::syntax::cursor::Piece;
use crate::syntax::diagnostic::Diagnostic;

pub(super) type Built<T> = Result<T, Diagnostic>;

/// `G φ` and `φ U ψ` are not formulas until a quantifier is put in front of them.
pub(super) enum Term<'a> {
    Formula(Formula),
    /// The letter or symbol, the operator that it is written in, and the operand.
    Unary(char, Piece<'a>, Formula),
    Binary(Formula, Piece<'a>, Formula),
}

impl Term<'_> {
    pub(super) fn formula(self) -> Built<Formula> {
        match self {
            Term::Formula(formula) => Ok(formula),
            Term::Unary(_, operator, _) => Err(unpaired(&operator)),
            Term::Binary(_, operator, _) => {
                let letter = operator.text().to_uppercase();
                Err(Diagnostic::error(operator.span(), format!("`{letter}` stands without a quantifier: {PAIRING}"))
                    .hint(format!(
                        "write `A[p {letter} q]` or `E[p {letter} q]`, with one `{letter}` in each pair of brackets"
                    )))
            }
        }
    }
}

pub(super) fn quantifier(letter: char) -> Option<Quantifier> {
    match letter {
        'A' | 'a' | '∀' => Some(Quantifier::A),
        'E' | 'e' | '∃' => Some(Quantifier::E),
        _ => None,
    }
}

pub(super) fn unary_temporal(quantifier: Quantifier, letter: char, operand: Formula) -> Shape {
    match letter {
        'X' | 'x' | '○' | '◯' => Shape::Next(quantifier, operand),
        'G' | 'g' | '□' | '◻' | '☐' => Shape::Globally(quantifier, operand),
        _ => Shape::Finally(quantifier, operand),
    }
}

pub(super) fn binary_temporal(quantifier: Quantifier, operator: &str, left: Formula, right: Formula) -> Shape {
    match operator {
        "U" | "u" => Shape::Until(quantifier, left, right),
        "R" | "r" => Shape::Release(quantifier, left, right),
        _ => Shape::WeakUntil(quantifier, left, right),
    }
}

pub(super) fn node(shape: Shape, at: &Piece) -> Built<Formula> {
    Some(Formula::new(shape)).filter(|formula| formula.depth() <= MAX_DEPTH).ok_or_else(|| too_deep(at.span()))
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this formula is nested deeper than the limit of {MAX_DEPTH} levels"))
        .hint("each operator in a chain such as `p & q & r` counts as a level")
}
