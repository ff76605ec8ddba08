//! The saved answers to one question. As with proofs, what one tutor saves never wipes out what another has.

use serde::{Deserialize, Serialize};

use crate::tutor::{AnswerDraft, Run, Status, Tally, Verdict};

/// The most answers that are kept beside the current one.
const OTHERS_KEPT: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Answers {
    /// The one that the student goes on with.
    pub(crate) current: Option<AnswerDraft>,
    /// The right answer with the best run, or the one that was recorded last.
    pub(crate) best: Option<AnswerDraft>,
    /// Those that would otherwise have been overwritten. Newest last.
    pub(crate) others: Vec<AnswerDraft>,
}

impl Answers {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The answer that counts: an accepted one if there is one, or else the latest.
    pub(crate) fn furthest(&self) -> Option<&AnswerDraft> {
        self.best.iter().chain(&self.current).chain(self.others.iter().rev()).find(|draft| !draft.answer().is_empty())
    }

    /// The text to hand in.
    pub(crate) fn handed_in(&self) -> Option<&str> {
        self.furthest().map(AnswerDraft::answer)
    }

    /// Records one tutor's save, which had last seen `before`. True if another tutor's answer had to be set aside.
    pub(crate) fn record(&mut self, before: Option<&AnswerDraft>, now: &AnswerDraft) -> bool {
        let is_anothers = self.current.as_ref() != before;
        if now.status == Status::Recorded {
            let replaced = self.best.replace(now.clone()).filter(|best| Some(best) != before);
            replaced.into_iter().for_each(|replaced| self.set_aside(replaced));
        }
        self.note_if_accepted(now);
        let Some(displaced) = self.current.replace(now.clone()) else { return false };
        let clashes = is_anothers && !displaced.text.is_empty() && displaced.text != now.text;
        if clashes || now.text.is_empty() && displaced.status == Status::Open {
            self.set_aside(displaced);
        }
        clashes
    }

    /// Adds an answer from a hand-in, with the verdict on it. Doing it twice changes nothing.
    pub(crate) fn import(&mut self, text: &str, verdict: &Verdict, tally: &Tally) {
        let mut run = Run { hints: tally.hints, assisted: tally.auto_steps > 0, ..Run::default() };
        // A hand-in does not say whether the run was clean, so it brings no star.
        run.slip(None);
        self.adopt(AnswerDraft::new(text.to_owned(), Status::after(verdict), run));
    }

    /// Adds an answer from elsewhere. It takes the current one's place only if it has come further.
    pub(crate) fn adopt(&mut self, draft: AnswerDraft) {
        self.note_if_accepted(&draft);
        let progress = |draft: &AnswerDraft| (draft.status != Status::Open, !draft.text.is_empty());
        let behind = match &self.current {
            Some(current) if progress(current) >= progress(&draft) => Some(draft),
            _ => self.current.replace(draft),
        };
        behind.into_iter().for_each(|behind| self.set_aside(behind));
    }

    pub(crate) fn merge(&mut self, other: Self) {
        other.best.iter().for_each(|best| self.note_if_accepted(best));
        other.current.into_iter().for_each(|current| self.adopt(current));
        other.best.into_iter().chain(other.others).for_each(|draft| self.set_aside(draft));
    }

    /// Turns from the answer that is `shown` to the oldest of the others, or else the best, and keeps the one shown.
    pub(crate) fn swap(&mut self, shown: Option<&AnswerDraft>) {
        if self.current.as_ref() != shown {
            return;
        }
        let other = if self.others.is_empty() { self.best.clone() } else { Some(self.others.remove(0)) };
        // The recorded answer in sight is the one that counts.
        let recorded = other.clone().filter(|other| other.status == Status::Recorded);
        let replaced = recorded.and_then(|recorded| self.best.replace(recorded));
        let old = other.and_then(|other| self.current.replace(other));
        replaced.into_iter().chain(old).for_each(|old| self.set_aside(old));
    }

    fn note_if_accepted(&mut self, draft: &AnswerDraft) {
        let cost = |draft: &AnswerDraft| (draft.run().had_help(), !draft.slips.is_empty());
        let is_better = |best: &AnswerDraft| draft.status == Status::Right && cost(draft) < cost(best);
        if draft.status != Status::Open && self.best.as_ref().is_none_or(is_better) {
            self.best = Some(draft.clone());
        }
    }

    fn set_aside(&mut self, draft: AnswerDraft) {
        if !draft.text.is_empty() && !self.others.iter().chain(&self.current).any(|kept| kept.text == draft.text) {
            self.others.push(draft);
            self.others.drain(..self.others.len().saturating_sub(OTHERS_KEPT));
        }
    }
}
