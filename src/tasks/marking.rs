//! What a judge says of saved or handed-in work as a whole.

use serde::Serialize;

use super::answer::Objection;
use super::mistake::Mistake;

/// The teacher's choices that a mark depends on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Strictness {
    /// Unfinished work earns a share of its points.
    pub(crate) partial: bool,
    /// A wrong claim is told from an unfinished proof.
    pub(crate) detailed: bool,
}

/// From best to worst, among marks with equal points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Grade {
    Correct,
    /// An answer that no judge could decide.
    SetAside,
    Unfinished,
    WrongClaim,
    Wrong,
    DifferentVersion,
    #[default]
    NotAttempted,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Assessment {
    pub(crate) grade: Grade,
    /// The first step of a proof that does not check, counted from 1.
    pub(crate) wrong_step: Option<usize>,
    /// What is wrong, or which goals are open.
    pub(crate) detail: Option<String>,
    pub(crate) mistake: Option<Mistake>,
    /// Those after the first.
    pub(crate) further: Vec<Mistake>,
    /// What partial credit is worked out from.
    pub(crate) share: Option<Share>,
    /// Why the teacher has to set the mark.
    pub(crate) for_teacher: Option<&'static str>,
    /// All that the judge has found against an answer, so that explaining it takes no second judgement.
    pub(super) objection: Option<Box<Objection>>,
}

impl Assessment {
    pub(super) fn of(grade: Grade) -> Self {
        Self { grade, ..Self::default() }
    }

    pub(super) fn because(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Share {
    pub(crate) done: u64,
    pub(crate) of: u64,
}

/// How good a right answer is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Merit {
    Right,
    /// Good enough for a star. With the words for one.
    Best(&'static str),
}

/// Where work comes from that was not made for the exercise as it stands here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Provenance {
    HandIn { has_variants: bool },
    OtherVersion { has_other_formula: bool },
}
