//! The twelve temporal operators by name, for an `express` that allows only some.

use std::fmt;

use crate::logic::{Formula, Quantifier, Shape};

/// Such as `EG` or `AU`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Operator {
    pub(crate) quantifier: Quantifier,
    /// One of `X`, `F`, `G`, `U`, `R` and `W`.
    pub(crate) letter: char,
}

impl Operator {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        "XFGURW".chars().flat_map(|letter| [Quantifier::A, Quantifier::E].map(|quantifier| Self { quantifier, letter }))
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|operator| operator.to_string().eq_ignore_ascii_case(name))
    }

    /// The outermost operator of a formula, if that is temporal.
    pub(crate) fn of(formula: &Formula) -> Option<Self> {
        let letter = match formula.shape() {
            Shape::Next(..) => 'X',
            Shape::Finally(..) => 'F',
            Shape::Globally(..) => 'G',
            Shape::Until(..) => 'U',
            Shape::Release(..) => 'R',
            Shape::WeakUntil(..) => 'W',
            _ => return None,
        };
        Some(Self { quantifier: formula.quantifier()?, letter })
    }

    pub(crate) fn is_fixed_point(self) -> bool {
        self.letter != 'X'
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}{}", self.quantifier, self.letter)
    }
}
