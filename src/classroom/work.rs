//! All that is saved for one exercise, and how a change joins it without losing a proof.
//!
//! Say two tutors both open the proof `P`. The first saves `P+a`: what is saved is still the `P` that it started from,
//! so `P+a` simply replaces it. The second then saves `P+b`, and finds `P+a` where it expected `P`. Neither includes
//! the other, so the one that has come further stays `current`, the other goes to `others`, and the student is told.
//! Had the second saved `P+a+b`, that would have taken the place of `P+a` in silence. Whichever proof is finished is
//! also noted as `best`, unless a better one is there, and no later save takes that away.

use serde::{Deserialize, Serialize};

use super::answers::Answers;
use crate::exercise::{Exercise, Item};
use crate::tutor::{Draft, Run, Slips, Status, Tally};

/// The most proofs that are kept beside the current one.
const OTHERS_KEPT: usize = 8;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Work {
    /// For people who look in the folder.
    pub(crate) exercise: String,
    /// The proof that the student goes on with.
    pub(crate) current: Option<Draft>,
    /// Proofs that would otherwise have been overwritten, from another tutor, a hand-in or a fresh start.
    /// Newest last.
    pub(crate) others: Vec<Draft>,
    /// The best finished proof, kept when the student starts again.
    pub(crate) best: Option<Draft>,
    /// For a question, these take the place of the proofs.
    #[serde(default, skip_serializing_if = "Answers::is_empty")]
    pub(crate) answers: Answers,
    pub(crate) tally: Tally,
    /// Hints and slips while there is no proof yet to count them in.
    #[serde(default)]
    early_hints: usize,
    #[serde(default, skip_serializing_if = "Slips::is_empty")]
    early_slips: Slips,
}

/// How far a student has come with an exercise, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Standing {
    #[default]
    Untouched,
    Started,
    SolvedWithHelp,
    Solved,
    /// In a run without help or a slip, and for a proof at par.
    Starred,
}

impl Standing {
    pub(crate) fn is_solved(self) -> bool {
        self >= Self::SolvedWithHelp
    }

    pub(crate) fn words(self, item: Item) -> &'static str {
        match self {
            Self::Solved if item.formulas().is_empty() => "answer recorded",
            Self::Starred if item.as_question().is_some() => "right first time",
            Self::Untouched => "",
            Self::Started => "started",
            Self::SolvedWithHelp => "solved with help",
            Self::Solved => "solved",
            Self::Starred => "solved at par",
        }
    }
}

/// What one save says.
pub(crate) struct Save<'a> {
    /// The proof as this tutor last loaded or saved it.
    pub(crate) before: Option<&'a Draft>,
    pub(crate) now: Option<&'a Draft>,
    /// What has been counted since the last save.
    pub(crate) counted: &'a Tally,
    pub(crate) run: &'a Run,
}

pub(crate) fn progress(draft: &Draft) -> (bool, usize) {
    (draft.looks_complete(), draft.step_count())
}

impl Work {
    pub(crate) fn standing<'a>(&self, item: impl Into<Item<'a>>) -> Standing {
        match (item.into(), self.answers.furthest()) {
            (Item::Proof(exercise), _) => self.standing_of_proof(exercise),
            (Item::Question(_), None) => Standing::Untouched,
            (Item::Question(_), Some(answer)) => match answer.status {
                Status::Open => Standing::Started,
                Status::Right if answer.run().had_help() => Standing::SolvedWithHelp,
                Status::Right if answer.slips.is_empty() => Standing::Starred,
                Status::Right | Status::Recorded => Standing::Solved,
            },
        }
    }

    fn standing_of_proof(&self, exercise: &Exercise) -> Standing {
        match self.best.as_ref().filter(|best| best.restore(exercise).is_complete()) {
            Some(best) if best.had_help() => Standing::SolvedWithHelp,
            Some(best) if best.slips.is_empty() && exercise.par() == Some(best.step_count()) => Standing::Starred,
            Some(_) => Standing::Solved,
            None if self.current.as_ref().is_some_and(|draft| draft.step_count() > 0) => Standing::Started,
            None => Standing::Untouched,
        }
    }

    pub(crate) fn drafts(&self) -> impl Iterator<Item = &Draft> {
        self.current.iter().chain(&self.best).chain(&self.others)
    }

    /// The proof to hand in: a finished one if there is one.
    pub(crate) fn furthest(&self) -> Option<&Draft> {
        let current = self.current.as_ref().filter(|current| current.step_count() > 0);
        self.best
            .as_ref()
            .or(current)
            .or_else(|| self.others.iter().chain(&self.current).max_by_key(|draft| progress(draft)))
    }

    pub(crate) fn early_run(&self) -> Run {
        Run { hints: self.early_hints, assisted: false, slips: self.early_slips.clone() }
    }

    /// Records one tutor's save. True if that newly clashes with another tutor's proof; both are then kept.
    pub(crate) fn record(&mut self, save: &Save) -> bool {
        self.tally.add(save.counted);
        let early = if save.now.is_none() { save.run.clone() } else { Run::default() };
        (self.early_hints, self.early_slips) = (early.hints.max(usize::from(early.assisted)), early.slips);
        save.now.inspect(|now| self.note_if_finished(now));
        if self.current.as_ref() != save.before {
            let others = self.others.len();
            if let Some(now) = save.now {
                self.others.retain(|other| Some(other) != save.before);
                self.adopt(now.clone());
            }
            return self.others.len() > others;
        }
        let displaced = std::mem::replace(&mut self.current, save.now.cloned());
        self.others.retain(|other| save.now.is_none_or(|now| !now.includes(other)));
        // Starting again or changing the claim drops a whole proof at once, and undo lasts only for the sitting.
        let is_fresh_start = save.now.is_none_or(|now| now.step_count() == 0);
        displaced
            .into_iter()
            .filter(|old| is_fresh_start && old.step_count() > 1 && !old.looks_complete())
            .for_each(|old| self.set_aside(old));
        false
    }

    /// Adds a checked proof from elsewhere, such as a hand-in. Doing it twice changes nothing.
    pub(crate) fn import(&mut self, draft: Option<Draft>, tally: &Tally) {
        self.tally.merge(tally, usize::max);
        draft.into_iter().for_each(|draft| self.adopt(draft));
    }

    /// Adds all the work on this exercise that was saved elsewhere. Doing it twice changes nothing.
    pub(crate) fn merge(&mut self, other: Work) {
        let Work { exercise, current, others, best, answers, tally, early_hints, early_slips } = other;
        self.exercise = exercise;
        self.answers.merge(answers);
        self.early_hints = self.early_hints.max(early_hints);
        if self.early_slips.is_empty() {
            self.early_slips = early_slips;
        }
        best.iter().for_each(|best| self.note_if_finished(best));
        self.import(current, &tally);
        others.into_iter().for_each(|other| self.set_aside(other));
    }

    /// Adds a proof from an earlier version of the exercise, if it has come further than the current one.
    pub(crate) fn inherit(&mut self, draft: Draft, tally: &Tally) {
        let is_further = self.current.as_ref().is_none_or(|current| progress(current) < progress(&draft));
        self.import(is_further.then_some(draft), tally);
    }

    /// Turns from the proof that is `shown` to the oldest of the others, or else the best, and keeps the one shown.
    /// If another tutor has changed the current proof meanwhile, that is the one to turn to.
    pub(crate) fn swap(&mut self, shown: Option<&Draft>) {
        if self.current.as_ref() != shown {
            return;
        }
        let other = if self.others.is_empty() { self.best.clone() } else { Some(self.others.remove(0)) };
        if let Some(old) = other.and_then(|other| self.current.replace(other)) {
            self.set_aside(old);
        }
    }

    fn note_if_finished(&mut self, draft: &Draft) {
        let cost = |draft: &Draft| (draft.had_help(), !draft.slips.is_empty(), draft.step_count());
        if draft.looks_complete() && self.best.as_ref().is_none_or(|best| cost(draft) < cost(best)) {
            self.best = Some(draft.clone());
        }
    }

    /// Adds a proof without losing the current one. The one that has come further becomes current.
    fn adopt(&mut self, draft: Draft) {
        self.note_if_finished(&draft);
        let behind = match &self.current {
            Some(current) if progress(current) > progress(&draft) => Some(draft),
            _ => self.current.replace(draft),
        };
        behind.into_iter().for_each(|behind| self.set_aside(behind));
    }

    fn set_aside(&mut self, draft: Draft) {
        if !self.others.iter().chain(&self.current).any(|kept| kept.includes(&draft)) {
            self.others.retain(|other| !draft.includes(other));
            self.others.push(draft);
            self.others.drain(..self.others.len().saturating_sub(OTHERS_KEPT));
        }
    }
}
