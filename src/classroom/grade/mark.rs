//! The result for one exercise, and the teacher's choices that it depends on.

use std::sync::Arc;

use serde::Serialize;

use crate::classroom::hand_in::Entry;
use crate::logic::Claim;
use crate::render::export::report::SharedPart;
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
    /// The earlier version of the file that it was judged by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) earlier: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) adjusted: Option<Adjusted>,
    #[serde(skip)]
    pub(super) basis: Basis,
    #[serde(skip)]
    pub(super) judged: Option<Arc<Judged>>,
    /// Whether the work was made for none of the given versions, and would perhaps earn more in its own.
    #[serde(skip)]
    pub(super) is_misfit: bool,
    /// Whether it is right only by an earlier version that asked the very same.
    #[serde(skip)]
    pub(super) is_by_old_answer: bool,
    /// For an answer that the student could not check: when it was given, or 0 if that is not known.
    #[serde(skip)]
    pub(super) unchecked_at: Option<u64>,
}

/// The exercise that some work was marked in.
#[derive(Clone, Debug, Default)]
pub(super) struct Basis {
    pub(super) edition: usize,
    /// Its name there.
    pub(super) exercise: String,
    /// The name that chose the variant.
    pub(super) student: String,
}

/// What the teacher has put in the place of some points.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Adjusted {
    /// What they were.
    pub(super) from: Points,
    /// Safe to print.
    pub(super) comment: String,
    /// Its place among the adjustments.
    #[serde(skip)]
    pub(super) at: usize,
}

impl Adjusted {
    /// `Your teacher has changed this from 0 to 2: Shown on paper.`
    pub(super) fn in_words(&self, now: Points) -> String {
        let done = if now == self.from {
            "has looked at this".to_owned()
        } else {
            format!("has changed this from {} to {now}", self.from)
        };
        let stop = if self.comment.ends_with(['.', '!', '?']) { "" } else { "." };
        format!("Your teacher {done}{}{}{stop}", if self.comment.is_empty() { "" } else { ": " }, self.comment)
    }
}

/// Some work, and what its task's judge says of it.
#[derive(Debug)]
pub(crate) struct Judged {
    pub(crate) given: Given,
    pub(crate) assessed: Assessment,
    pub(super) explanation: SharedPart,
}

impl Judged {
    /// `None` if the work is no attempt.
    pub(crate) fn of(item: &Item, given: &Given, strictness: Strictness) -> Option<Self> {
        Some(Self {
            assessed: item.task.assess(given, strictness)?,
            given: given.clone(),
            explanation: SharedPart::default(),
        })
    }

    pub(crate) fn points(&self, of: Points) -> Points {
        let share = self.assessed.share.map(|share| of.share(share.done, share.of));
        if self.assessed.grade == Grade::Correct { of } else { share.unwrap_or_default() }
    }
}

impl Mark {
    pub(super) fn blank(item: &Item, student: &str) -> Self {
        let basis = Basis { edition: 0, exercise: item.name.clone(), student: student.to_owned() };
        Self { exercise: item.name.clone(), basis, ..Self::default() }
    }

    pub(super) fn of(
        item: &Item,
        entry: Option<&Entry>,
        judged: Option<Arc<Judged>>,
        student: &str,
        notation: Notation,
    ) -> Self {
        let mut tally = entry.map(|entry| entry.tally.clone()).unwrap_or_default();
        tally.mistakes.retain(|id, count| *count > 0 && Mistake::with_id(id).is_some());
        let blank = Self { tally, ..Self::blank(item, student) };
        let Some(judged) = judged else { return blank };
        let Judged { given, assessed, .. } = &*judged;
        Self {
            status: assessed.grade,
            points: judged.points(item.points),
            claim: given.proof().map(|proof| proof.claim),
            steps: given.proof().map_or(0, StoredProof::step_count),
            wrong_step: assessed.wrong_step,
            detail: assessed.detail.as_ref().map(|detail| clipped(&printable(&notation.prose(detail)), 600)),
            answer: given.answer().map(|answer| clipped(&printable(&answer.trim().replace('\n', "; ")), 600)),
            mistake: assessed.mistake.map(Mistake::id),
            share: assessed.share,
            for_teacher: assessed.for_teacher,
            judged: Some(judged),
            ..blank
        }
    }

    /// Notes that the work was made for another version than it was judged by. What is wrong with an answer to
    /// another question is not worth saying.
    pub(super) fn doubt(&mut self) {
        self.is_misfit = self.status != Grade::Correct;
        if self.is_misfit
            && ![Grade::NotAttempted, Grade::SetAside].contains(&self.status)
            && self.points == Points::default()
        {
            self.status = Grade::DifferentVersion;
            if self.answer.is_some() {
                (self.detail, self.mistake, self.share) = (None, None, None);
            }
        }
    }

    /// A few words for a line of a report.
    pub(super) fn verdict(&self) -> String {
        if self.adjusted.as_ref().is_some_and(|adjusted| adjusted.from != self.points) {
            return "set by the teacher".into();
        }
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
