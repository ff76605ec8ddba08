//! The result for one exercise, and the teacher's choices that it depends on.

use serde::Serialize;

use crate::classroom::hand_in::Entry;
use crate::logic::Claim;
use crate::render::ink::clipped;
use crate::syntax::{Notation, plural, printable};
use crate::tasks::{Assessment, Given, Grade, Item, Mistake, Points, Share, StoredProof, Strictness, Tally};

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

/// Its texts are safe to print.
#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Mark {
    pub(super) exercise: String,
    pub(super) status: Grade,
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
    pub(super) marked: Option<Box<Marked>>,
}

/// What was marked and with what result, and the name whose variant it was marked in.
#[derive(Clone, Debug)]
pub(super) struct Marked {
    pub(super) student: String,
    pub(super) given: Given,
    pub(super) assessed: Assessment,
}

/// What the task's judge says of some work, and the points for that. `None` if it is no attempt.
pub(crate) fn scored(item: &Item, given: &Given, strictness: Strictness) -> Option<(Assessment, Points)> {
    let assessed = item.task.assess(given, strictness)?;
    let share = assessed.share.map(|share| item.points.share(share.done, share.of));
    let points = if assessed.grade == Grade::Correct { item.points } else { share.unwrap_or_default() };
    Some((assessed, points))
}

impl Mark {
    /// The mark for an entry of this student's, by the judge that the tutor and `verify` use.
    pub(super) fn of(item: &Item, entry: Option<&Entry>, student: &str, options: Options) -> Self {
        let mut tally = entry.map(|entry| entry.tally.clone()).unwrap_or_default();
        tally.mistakes.retain(|id, count| *count > 0 && Mistake::with_id(id).is_some());
        let blank = Self { exercise: item.name.clone(), tally, ..Self::default() };
        let strictness = Strictness { partial: options.partial, detailed: options.detailed };
        let Some(given) = entry.map(|entry| &entry.draft.given) else { return blank };
        let Some((assessed, points)) = scored(item, given, strictness) else { return blank };
        Self {
            status: assessed.grade,
            points,
            claim: given.proof().map(|proof| proof.claim),
            steps: given.proof().map_or(0, StoredProof::step_count),
            wrong_step: assessed.wrong_step,
            detail: assessed.detail.as_ref().map(|detail| clipped(&printable(&options.notation.prose(detail)), 600)),
            answer: given.answer().map(|answer| clipped(&printable(&answer.trim().replace('\n', "; ")), 600)),
            mistake: assessed.mistake.map(Mistake::id),
            share: assessed.share,
            for_teacher: assessed.for_teacher,
            marked: options
                .feedback
                .then(|| Box::new(Marked { student: student.to_owned(), given: given.clone(), assessed })),
            ..blank
        }
    }

    /// A few words for a line of a report.
    pub(super) fn verdict(&self) -> String {
        match self.status {
            Grade::Correct if self.answer.is_some() => "correct".into(),
            Grade::Unfinished if self.answer.is_some() => "unfinished".into(),
            Grade::Wrong if self.answer.is_some() => "wrong".into(),
            Grade::SetAside => "set aside for the teacher".into(),
            Grade::Correct => format!("correct, in {}", plural(self.steps, "step")),
            Grade::Unfinished => format!("unfinished, after {}", plural(self.steps, "step")),
            Grade::WrongClaim => "wrong claim".into(),
            Grade::Wrong => format!("wrong at step {}", self.wrong_step.unwrap_or(1)),
            Grade::DifferentVersion => "made for a different version of the exercise".into(),
            Grade::NotAttempted => "not attempted".into(),
        }
    }
}
