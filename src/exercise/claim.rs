//! The two things that a proof can show, and which of them an exercise asks for.

use serde::{Deserialize, Serialize};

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

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Prove,
    Refute,
    /// The student first says whether the formula holds.
    Decide,
}

impl Task {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Prove => "prove",
            Self::Refute => "refute",
            Self::Decide => "decide",
        }
    }

    /// The claim that the task itself makes.
    pub(crate) fn claim(self) -> Option<Claim> {
        match self {
            Self::Prove => Some(Claim::Holds),
            Self::Refute => Some(Claim::Fails),
            Self::Decide => None,
        }
    }
}
