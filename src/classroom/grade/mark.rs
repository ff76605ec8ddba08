//! The result for one exercise, and the teacher's choices that it depends on.

use serde::Serialize;

use crate::classroom::hand_in::Entry;
use crate::exercise::{Claim, Points};
use crate::render::ink::clipped;
use crate::syntax::{Notation, plural, printable};
use crate::tutor::{Mistake, Tally};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub(crate) notation: Notation,
    /// Unfinished work earns a share of its points.
    pub(crate) partial: bool,
    /// Each exercise's best result in any of a student's hand-ins counts.
    pub(crate) merge: bool,
    /// Totals are uploaded as shares of the platform's maximum.
    pub(crate) scale: bool,
    /// The students' work is kept, for feedback.
    pub(crate) feedback: bool,
    /// Wrong claims, lateness and ids are reported. Release 1's output has none of them, and scripts read it.
    pub(crate) detailed: bool,
}

/// From best to worst, among marks with equal points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Status {
    Correct,
    /// An answer that no judge could decide.
    SetAside,
    Unfinished,
    WrongClaim,
    Wrong,
    DifferentVersion,
    NotAttempted,
}

/// Its texts are safe to print.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Mark {
    pub(super) exercise: String,
    pub(super) status: Status,
    pub(super) points: Points,
    pub(super) claim: Option<Claim>,
    pub(super) steps: usize,
    /// The first step that does not check, counted from 1.
    pub(super) wrong_step: Option<usize>,
    /// What is wrong with that step, or which goals are open.
    pub(super) detail: Option<String>,
    /// What the hand-in says of hints and mistakes. It cannot be checked, and earns or costs nothing.
    pub(super) tally: Tally,
    /// For a question, on one line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) answer: Option<String>,
    /// The id of the mistake that the judge found in the answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) mistake: Option<&'static str>,
    /// What partial credit was worked out from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) share: Option<Share>,
    /// Why the teacher has to set this mark.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) for_teacher: Option<&'static str>,
    /// The hand-in that it is from, if that is not the student's best.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) merged_from: Option<String>,
    #[serde(skip)]
    pub(super) work: Option<Work>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(super) struct Share {
    pub(super) done: u64,
    pub(super) of: u64,
}

/// What was marked, and the name whose variant it was marked in.
#[derive(Clone, Debug)]
pub(super) struct Work {
    pub(super) student: String,
    pub(super) entry: Entry,
}

impl Mark {
    /// No points yet.
    pub(super) fn not_attempted(exercise: &str, entry: Option<&Entry>) -> Self {
        let mut tally = entry.map(|entry| entry.tally.clone()).unwrap_or_default();
        tally.mistakes.retain(|id, count| *count > 0 && Mistake::with_id(id).is_some());
        Self {
            exercise: exercise.to_owned(),
            status: Status::NotAttempted,
            points: Points::default(),
            claim: None,
            steps: 0,
            wrong_step: None,
            detail: None,
            tally,
            answer: None,
            mistake: None,
            share: None,
            for_teacher: None,
            merged_from: None,
            work: None,
        }
    }

    pub(super) fn explain(&mut self, detail: &str, notation: Notation) {
        self.detail = Some(clipped(&printable(&notation.prose(detail)), 600));
    }

    /// A few words for a line of a report.
    pub(super) fn verdict(&self) -> String {
        match self.status {
            Status::Correct if self.answer.is_some() => "correct".into(),
            Status::Unfinished if self.answer.is_some() => "unfinished".into(),
            Status::Wrong if self.answer.is_some() => "wrong".into(),
            Status::SetAside => "set aside for the teacher".into(),
            Status::Correct => format!("correct, in {}", plural(self.steps, "step")),
            Status::Unfinished => format!("unfinished, after {}", plural(self.steps, "step")),
            Status::WrongClaim => "wrong claim".into(),
            Status::Wrong => format!("wrong at step {}", self.wrong_step.unwrap_or(1)),
            Status::DifferentVersion => "made for a different version of the exercise".into(),
            Status::NotAttempted => "not attempted".into(),
        }
    }
}
