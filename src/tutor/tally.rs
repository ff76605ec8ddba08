//! Counts of the help and the mistakes in the work on an exercise.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Mistake;

/// Counts that only grow, so that those of two tutors can be added up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) hints: usize,
    /// Steps that the tutor took for the student.
    pub(crate) auto_steps: usize,
    /// How often each mistake was made, by [`Mistake::id`].
    pub(crate) mistakes: BTreeMap<String, usize>,
}

impl Tally {
    pub(crate) fn count(&mut self, mistake: Mistake) {
        *self.mistakes.entry(mistake.id().to_owned()).or_default() += 1;
    }

    pub(crate) fn add(&mut self, other: &Tally) {
        self.merge(other, usize::saturating_add);
    }

    /// Combines each count with its like in `other`.
    pub(crate) fn merge(&mut self, other: &Tally, combine: fn(usize, usize) -> usize) {
        self.hints = combine(self.hints, other.hints);
        self.auto_steps = combine(self.auto_steps, other.auto_steps);
        for (id, &count) in &other.mistakes {
            let own = self.mistakes.entry(id.clone()).or_default();
            *own = combine(*own, count);
        }
    }
}
