//! How the class did on one exercise.

use std::cmp::Reverse;

use serde::Serialize;

use super::mark::{Mark, Status};
use crate::exercise::{Exercise, Points};
use crate::tutor::Mistake;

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

impl Statistics {
    pub(super) fn of<'a>(exercise: &Exercise, marks: impl Iterator<Item = &'a Mark> + Clone) -> Self {
        let count = |status| marks.clone().filter(|mark| mark.status == status).count();
        let frequency = |mistake: Mistake| Frequency {
            mistake: mistake.id(),
            title: mistake.title(),
            students: marks.clone().filter(|mark| mark.tally.mistakes.contains_key(mistake.id())).count(),
        };
        let mut mistakes: Vec<Frequency> = Mistake::all().map(frequency).filter(|made| made.students > 0).collect();
        mistakes.sort_by_key(|made| Reverse(made.students));
        Self {
            exercise: exercise.name.clone(),
            points: exercise.points,
            correct: count(Status::Correct),
            unfinished: count(Status::Unfinished),
            wrong: count(Status::Wrong),
            different_version: count(Status::DifferentVersion),
            not_attempted: count(Status::NotAttempted),
            mistakes,
        }
    }
}
