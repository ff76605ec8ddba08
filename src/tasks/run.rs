//! Help and mistakes, counted: in one run, which decides about the star, and in all the work on an exercise.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::mistake::Mistake;
use crate::syntax::{listed, plural};

/// Refused steps, lost proofs and wrong answers, counted by [`Mistake::id`].
pub(crate) type Slips = BTreeMap<String, usize>;

/// The id of a slip that is no named mistake.
const UNNAMED: &str = "other";

/// From a fresh start to the end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) hints: usize,
    /// Whether the tutor took steps or showed a solution.
    pub(crate) assisted: bool,
    pub(crate) slips: Slips,
}

impl Run {
    pub(crate) fn had_help(&self) -> bool {
        self.hints > 0 || self.assisted
    }

    /// Whether it has gone without help and without a slip.
    pub(crate) fn is_clean(&self) -> bool {
        !self.had_help() && self.slips.is_empty()
    }

    pub(crate) fn slip(&mut self, mistake: Option<Mistake>) {
        let count = self.slips.entry(mistake.map_or(UNNAMED, Mistake::id).to_owned()).or_default();
        *count = count.saturating_add(1);
    }

    /// What is said at the end. `is_best` says whether the result is good enough for a star, and `names_mistakes`
    /// whether the exercise lets them be named.
    pub(crate) fn report(&self, is_best: bool, names_mistakes: bool) -> String {
        if self.is_clean() {
            return if is_best { "★ No slip and no help." } else { "No slip and no help; the star needs par too." }
                .into();
        }
        let help = match (self.hints, self.assisted) {
            (0, false) => None,
            (0, true) => Some("The tutor took steps.".to_owned()),
            (hints, false) => Some(format!("You used {}.", plural(hints, "hint"))),
            (hints, true) => Some(format!("You used {}, and the tutor took steps.", plural(hints, "hint"))),
        };
        let count = self.slips.values().fold(0, |sum: usize, &count| sum.saturating_add(count));
        let slips = match named_slips(&self.slips).filter(|_| names_mistakes) {
            _ if count == 0 => None,
            Some(names) => Some(format!("{} on the way: {names}.", plural(count, "slip"))),
            None => Some(format!("{} on the way.", plural(count, "slip"))),
        };
        let star = "For the star, start again and do it without help or a slip.".to_owned();
        help.into_iter().chain(slips).chain([star]).collect::<Vec<_>>().join(" ")
    }
}

/// The named mistakes among counts by id, each with its count.
pub(crate) fn commonest_first(counts: &BTreeMap<String, usize>) -> Vec<(Mistake, usize)> {
    let mut named: Vec<(Mistake, usize)> =
        counts.iter().filter_map(|(id, &count)| Some((Mistake::with_id(id)?, count))).collect();
    named.sort_by_key(|&(mistake, count)| (std::cmp::Reverse(count), mistake));
    named
}

/// `Tag not grown (2 times) and Step to a false goal`. `None` if no slip has a name.
fn named_slips(slips: &Slips) -> Option<String> {
    let name = |(mistake, count): (Mistake, usize)| match count {
        1 => mistake.title().to_owned(),
        _ => format!("{} ({count} times)", mistake.title()),
    };
    Some(listed(commonest_first(slips).into_iter().map(name))).filter(|names| !names.is_empty())
}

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
