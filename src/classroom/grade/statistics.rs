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
}

/// A heading, and the number of students under it.
type Column = (&'static str, fn(&Statistics) -> usize);

/// The columns of a table with a row for each of these exercises. The rare ones are left out if nobody is in them.
pub(super) fn columns(all: &[Statistics]) -> Vec<Column> {
    let columns: [(Column, bool); 7] = [
        (("solved", |row| row.correct), false),
        (("unfinished", |row| row.unfinished), false),
        (("wrong", |row| row.wrong), false),
        (("wrong claim", |row| row.wrong_claim), true),
        (("set aside", |row| row.set_aside), true),
        (("other version", |row| row.different_version), false),
        (("not tried", |row| row.not_attempted), false),
    ];
    let is_shown = |((_, count), is_rare): &(Column, bool)| !is_rare || all.iter().any(|row| count(row) > 0);
    columns.into_iter().filter(is_shown).map(|(column, _)| column).collect()
}
