//! All that is saved for one exercise, and how a change joins it without losing a proof.

use serde::{Deserialize, Serialize};

use crate::exercise::Exercise;
use crate::tutor::{Draft, Tally};

/// The most proofs that are kept beside the current one.
const OTHERS_KEPT: usize = 8;

/// All that is saved for one exercise.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Work {
    /// For people who look in the folder.
    pub(super) exercise: String,
    /// The proof that the student goes on with.
    pub(crate) current: Option<Draft>,
    /// Proofs that would otherwise have been overwritten, from another tutor, a hand-in or a fresh start.
    /// Newest last.
    pub(crate) others: Vec<Draft>,
    /// The best finished proof, kept when the student starts again.
    pub(crate) best: Option<Draft>,
    pub(crate) tally: Tally,
    /// Hints asked for while there is no proof yet to count them in.
    #[serde(default)]
    pub(crate) early_hints: usize,
}

/// How far a student has come with an exercise, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    #[default]
    Untouched,
    Started,
    SolvedWithHelp,
    Solved,
    AtPar,
}

impl Standing {
    pub(crate) fn is_solved(self) -> bool {
        self >= Self::SolvedWithHelp
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Untouched => "",
            Self::Started => "started",
            Self::SolvedWithHelp => "solved with help",
            Self::Solved => "solved",
            Self::AtPar => "solved at par",
        }
    }
}

pub(super) fn progress(draft: &Draft) -> (bool, usize) {
    (draft.looks_complete(), draft.step_count())
}

impl Work {
    pub(crate) fn standing(&self, exercise: &Exercise) -> Standing {
        match self.best.as_ref().filter(|best| best.restore(exercise).is_complete()) {
            Some(best) if best.had_help() => Standing::SolvedWithHelp,
            Some(best) if exercise.par() == Some(best.step_count()) => Standing::AtPar,
            Some(_) => Standing::Solved,
            None if self.current.as_ref().is_some_and(|draft| draft.step_count() > 0) => Standing::Started,
            None => Standing::Untouched,
        }
    }

    /// The proof to hand in: a finished one if there is one.
    pub(crate) fn furthest(&self) -> Option<&Draft> {
        let current = self.current.as_ref().filter(|current| current.step_count() > 0);
        self.best
            .as_ref()
            .or(current)
            .or_else(|| self.others.iter().chain(&self.current).max_by_key(|draft| progress(draft)))
    }

    pub(super) fn note_if_finished(&mut self, draft: &Draft) {
        let cost = |draft: &Draft| (draft.had_help(), draft.step_count());
        if draft.looks_complete() && self.best.as_ref().is_none_or(|best| cost(draft) < cost(best)) {
            self.best = Some(draft.clone());
        }
    }

    /// Takes in a proof without losing the current one. The one that has come further becomes current.
    pub(super) fn adopt(&mut self, draft: Draft) {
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

    /// Takes in one tutor's save. True if that newly clashes with another tutor's proof; both are then kept.
    pub(super) fn take(&mut self, change: &Change) -> bool {
        self.tally.add(change.counted);
        self.early_hints = if change.now.is_none() { change.hints } else { 0 };
        change.now.inspect(|now| self.note_if_finished(now));
        if self.current.as_ref() != change.before {
            let others = self.others.len();
            if let Some(now) = change.now {
                self.others.retain(|other| Some(other) != change.before);
                self.adopt(now.clone());
            }
            return self.others.len() > others;
        }
        let displaced = std::mem::replace(&mut self.current, change.now.cloned());
        self.others.retain(|other| change.now.is_none_or(|now| !now.includes(other)));
        // Starting again or changing the claim drops a whole proof at once, and undo lasts only for the sitting.
        let is_fresh_start = change.now.is_none_or(|now| now.step_count() == 0);
        displaced
            .into_iter()
            .filter(|old| is_fresh_start && old.step_count() > 1 && !old.looks_complete())
            .for_each(|old| self.set_aside(old));
        false
    }

    /// Makes the oldest of the other proofs current, or else the best, and keeps the current one.
    pub(super) fn swap(&mut self) {
        let other = if self.others.is_empty() { self.best.clone() } else { Some(self.others.remove(0)) };
        if let Some(old) = other.and_then(|other| self.current.replace(other)) {
            self.set_aside(old);
        }
    }
}

/// What one save says.
pub(crate) struct Change<'a> {
    /// The proof as this tutor last loaded or saved it.
    pub(crate) before: Option<&'a Draft>,
    pub(crate) now: Option<&'a Draft>,
    /// What has been counted since the last save.
    pub(crate) counted: &'a Tally,
    /// Hints asked for since the proof was begun.
    pub(crate) hints: usize,
}
