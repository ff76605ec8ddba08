//! What the teacher must look at before the marks go out.

use std::fmt;

use serde::Serialize;

use crate::syntax::printable;

/// In the order in which they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Concern {
    OtherVersion,
    Missing,
    Late,
    Unreadable,
    NotOnRoster,
    NameClash,
    OtherVariant,
    IdenticalWork,
    UncertainMatch,
    ForTeacher,
    OldAnswer,
    LooseProof,
    Adjusted,
    UnknownData,
    MergeGivesMore,
    Excused,
    Locked,
    MarkReplaced,
    OtherMaximum,
    MaximumRepeated,
}

/// Its texts are safe to print.
#[derive(Debug, Serialize)]
pub(super) struct Notice {
    pub(super) concern: Concern,
    student: Option<String>,
    detail: Option<String>,
}

impl Notice {
    /// The student or the detail may be empty.
    pub(super) fn new(concern: Concern, student: &str, detail: impl AsRef<str>) -> Self {
        let given = |text: &str| (!text.is_empty()).then(|| printable(text));
        Self { concern, student: given(student), detail: given(detail.as_ref()) }
    }

    /// Each concern's heading with its notices, which must be sorted by concern.
    pub(super) fn grouped(notices: &[Self]) -> impl Iterator<Item = (&'static str, &[Self])> {
        notices.chunk_by(|one, other| one.concern == other.concern).map(|group| (group[0].concern.heading(), group))
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&[&self.student, &self.detail].into_iter().flatten().cloned().collect::<Vec<_>>().join(": "))
    }
}

impl Concern {
    fn heading(self) -> &'static str {
        match self {
            Self::OtherVersion => "Made for another version or assignment; give an old version with --earlier",
            Self::OtherVariant => "Made in the variant for a name that is not the sender's, and marked all the same",
            Self::IdenticalWork => "Identical work from different senders, marked all the same",
            Self::OldAnswer => "Right only by an earlier version's answer, and given the points",
            Self::LooseProof => "Proofs that came on their own, and were marked",
            Self::Adjusted => "Marks that you have adjusted",
            Self::Locked => "Moodle does not let these grades be changed, so they are left as they are",
            Self::MaximumRepeated => "Check that your export is fresh",
            Self::Missing => "Missing, and given no mark",
            Self::Late => "Late, and marked like the others",
            Self::Unreadable => "Unreadable, and given no mark",
            Self::NotOnRoster => "Not on the roster, and left out of the table",
            Self::NameClash => "Names that clash; each sender keeps a row",
            Self::UncertainMatch => "Check that these are the right students",
            Self::ForTeacher => "Set aside for you to mark, with no points so far",
            Self::UnknownData => "Hand-ins with unknown data, perhaps from a newer ctl-tutor",
            Self::MergeGivesMore => "With --merge, these would get more",
            Self::Excused => "Excused or not assigned, and left so",
            Self::MarkReplaced => "Marks on the platform that the upload changes",
            Self::OtherMaximum => "The maximum differs",
        }
    }
}
