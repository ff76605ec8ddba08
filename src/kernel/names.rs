//! The names of rules and refusals, and which rules belong to which operator. Soundness does not rest on it.

use std::fmt;

use super::Refusal;
use super::Rule::{self, *};
use crate::logic::Quantifier::{A, E};
use crate::logic::{Formula, Shape};

impl Rule {
    #[rustfmt::skip]
    pub(crate) const ALL: [Rule; 26] = [
        P, NotP, True, And, Or1, Or2, AX, EX,
        AG1, AG2, EG1, EG2, AF1, AF2, EF1, EF2,
        AU1, AU2, EU1, EU2, AR1, AR2, AR3, ER1, ER2, ER3,
    ];

    /// The name used in files.
    pub(crate) fn name(self) -> &'static str {
        #[rustfmt::skip]
        const NAMES: [&str; 26] = [
            "p", "not-p", "true", "and", "or1", "or2", "AX", "EX",
            "AG1", "AG2", "EG1", "EG2", "AF1", "AF2", "EF1", "EF2",
            "AU1", "AU2", "EU1", "EU2", "AR1", "AR2", "AR3", "ER1", "ER2", "ER3",
        ];
        NAMES[self as usize]
    }

    /// The rule with exactly this name.
    pub(crate) fn named(name: &str) -> Option<Rule> {
        Self::ALL.into_iter().find(|rule| rule.name() == name)
    }

    /// Every rule for the formula's outermost operator, whether or not its side condition holds.
    pub fn for_formula(formula: &Formula) -> &'static [Rule] {
        match formula.shape() {
            Shape::Atom(_) => &[P],
            Shape::Not(inner) if inner.as_atom().is_some() => &[NotP],
            Shape::True => &[True],
            Shape::And(..) => &[And],
            Shape::Or(..) => &[Or1, Or2],
            Shape::Next(A, _) => &[AX],
            Shape::Next(E, _) => &[EX],
            Shape::Globally(A, _) => &[AG1, AG2],
            Shape::Globally(E, _) => &[EG1, EG2],
            Shape::Finally(A, _) => &[AF1, AF2],
            Shape::Finally(E, _) => &[EF1, EF2],
            Shape::Until(A, ..) => &[AU1, AU2],
            Shape::Until(E, ..) => &[EU1, EU2],
            Shape::Release(A, ..) => &[AR1, AR2, AR3],
            Shape::Release(E, ..) => &[ER1, ER2, ER3],
            Shape::False | Shape::Not(_) | Shape::Implies(..) | Shape::Iff(..) | Shape::WeakUntil(..) => &[],
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::WrongOperator => "the rule is not for the goal's outermost operator",
            Self::TagNotEmpty => "the rule needs the empty tag",
            Self::LiteralFalse => "the literal is false at this state",
            Self::NotInTag => "the state is not in the tag",
            Self::AlreadyInTag => "the state is already in the tag",
            Self::SuccessorMissing => "the rule needs a successor",
            Self::SuccessorUnwanted => "the rule chooses no successor",
            Self::NotASuccessor => "the chosen state is not a successor",
            Self::NotAnOpenGoal => "that line is not an open goal",
            Self::TooLarge => "the proof would be too large",
        })
    }
}

impl std::error::Error for Refusal {}
