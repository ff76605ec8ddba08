//! The two things that can be said of a formula at a state.

use serde::{Deserialize, Serialize};

use super::formula::Formula;

/// What a proof sets out to show about an exercise's formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Claim {
    /// The formula holds: the proof is of its normal form.
    Holds,
    /// The formula fails: the proof is of the normal form of its negation.
    Fails,
}

impl Claim {
    pub(crate) fn of(holds: bool) -> Self {
        if holds { Self::Holds } else { Self::Fails }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::of(self == Self::Fails)
    }

    /// What a proof of this claim about `formula` starts from.
    pub(crate) fn root(self, formula: &Formula) -> Formula {
        match self {
            Self::Holds => formula.normal(),
            Self::Fails => formula.negation(),
        }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
        }
    }
}
