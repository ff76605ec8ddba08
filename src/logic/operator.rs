//! The twelve temporal operators by name.

use std::fmt;

use super::formula::{Formula, Quantifier, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Operator { AX, EX, AF, EF, AG, EG, AU, EU, AR, ER, AW, EW }

use Operator::*;

impl Operator {
    pub(crate) const ALL: [Self; 12] = [AX, EX, AF, EF, AG, EG, AU, EU, AR, ER, AW, EW];
    /// W has none, and is short for a Release.
    pub(crate) const WITH_RULES: [Self; 10] = [AX, EX, AF, EF, AG, EG, AU, EU, AR, ER];

    pub(crate) fn name(self) -> &'static str {
        ["AX", "EX", "AF", "EF", "AG", "EG", "AU", "EU", "AR", "ER", "AW", "EW"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|operator| operator.name().eq_ignore_ascii_case(name))
    }

    /// The outermost operator of a formula, if that is temporal.
    pub(crate) fn of(formula: &Formula) -> Option<Self> {
        let (all, some) = match formula.shape() {
            Shape::Next(..) => (AX, EX),
            Shape::Finally(..) => (AF, EF),
            Shape::Globally(..) => (AG, EG),
            Shape::Until(..) => (AU, EU),
            Shape::Release(..) => (AR, ER),
            Shape::WeakUntil(..) => (AW, EW),
            _ => return None,
        };
        Some(if formula.quantifier()? == Quantifier::A { all } else { some })
    }

    pub(crate) fn quantifier(self) -> Quantifier {
        if matches!(self, AX | AF | AG | AU | AR | AW) { Quantifier::A } else { Quantifier::E }
    }

    /// What negation turns it into.
    pub(crate) fn dual(self) -> Self {
        [EX, AX, EG, AG, EF, AF, ER, AR, EU, AU, EU, AU][self as usize]
    }

    /// The same with the other quantifier.
    pub(crate) fn twin(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    pub(crate) fn is_fixed_point(self) -> bool {
        !matches!(self, AX | EX)
    }

    /// The operator over `last`. Until, Release and W have `first` on their left.
    pub(crate) fn joining(self, first: Formula, last: Formula) -> Formula {
        let quantifier = self.quantifier();
        Formula::new(match self {
            AX | EX => Shape::Next(quantifier, last),
            AF | EF => Shape::Finally(quantifier, last),
            AG | EG => Shape::Globally(quantifier, last),
            AU | EU => Shape::Until(quantifier, first, last),
            AR | ER => Shape::Release(quantifier, first, last),
            AW | EW => Shape::WeakUntil(quantifier, first, last),
        })
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}
