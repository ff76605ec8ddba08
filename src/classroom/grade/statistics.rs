//! How the class did on one exercise.

use std::cmp::Reverse;

use serde::Serialize;

use super::mark::Mark;
use crate::tasks::{Grade, Item, Mistake, Points};

/// Each status has the number of students who got it.
#[derive(Debug, Serialize)]
pub(super) struct Statistics {
    pub(super) exercise: String,
    pub(super) points: Points,
    pub(super) correct: usize,
    pub(super) unfinished: usize,
    pub(super) wrong: usize,
    pub(super) different_version: usize,
    pub(super) not_attempted: usize,
    #[serde(skip_serializing_if = "is_zero")]
    pub(super) wrong_claim: usize,
    #[serde(skip_serializing_if = "is_zero")]
    pub(super) set_aside: usize,
    /// The commonest first.
    pub(super) mistakes: Vec<Frequency>,
}

#[derive(Debug, Serialize)]
pub(super) struct Frequency {
    mistake: &'static str,
    pub(super) title: &'static str,
    /// Students are counted, not occasions, so that no single hand-in can tilt the list.
    pub(super) students: usize,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl Statistics {
    pub(super) fn of<'a>(item: &Item, marks: impl Iterator<Item = &'a Mark> + Clone) -> Self {
        let count = |status| marks.clone().filter(|mark| mark.status == status).count();
        let frequency = |mistake: Mistake| Frequency {
            mistake: mistake.id(),
            title: mistake.title(),
            students: marks
                .clone()
                .filter(|mark| mark.mistake == Some(mistake.id()) || mark.tally.mistakes.contains_key(mistake.id()))
                .count(),
        };
        let mut mistakes: Vec<Frequency> = Mistake::all().map(frequency).filter(|made| made.students > 0).collect();
        mistakes.sort_by_key(|made| Reverse(made.students));
        Self {
            exercise: item.name.clone(),
            points: item.points,
            correct: count(Grade::Correct),
            unfinished: count(Grade::Unfinished),
            wrong: count(Grade::Wrong),
            different_version: count(Grade::DifferentVersion),
            not_attempted: count(Grade::NotAttempted),
            wrong_claim: count(Grade::WrongClaim),
            set_aside: count(Grade::SetAside),
            mistakes,
        }
    }

    /// Each heading with its number of students, and whether it is shown even if nobody has it.
    fn counts(&self) -> [(&'static str, usize, bool); 7] {
        [
            ("solved", self.correct, true),
            ("unfinished", self.unfinished, true),
            ("wrong", self.wrong, true),
            ("wrong claim", self.wrong_claim, false),
            ("set aside", self.set_aside, false),
            ("other version", self.different_version, true),
            ("not tried", self.not_attempted, true),
        ]
    }

    /// The columns of a table with a row for each exercise.
    pub(super) fn columns(all: &[Self]) -> Vec<(&'static str, Vec<usize>)> {
        let Some(first) = all.first() else { return Vec::new() };
        let column = |(at, (heading, _, is_always_shown)): (usize, (_, _, bool))| {
            let counts: Vec<usize> = all.iter().map(|statistics| statistics.counts()[at].1).collect();
            (is_always_shown || counts.iter().any(|&count| count > 0)).then_some((heading, counts))
        };
        first.counts().into_iter().enumerate().filter_map(column).collect()
    }
}
