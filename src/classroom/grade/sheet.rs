//! The marks for one hand-in.

use serde::Serialize;

use super::mark::{Adjusted, Mark};
use super::sender::Sender;
use super::trace::Trace;
use crate::tasks::{Grade, Points};

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Sheet {
    /// The typed name, until the roster or a clash gives a better one.
    pub(super) student: String,
    /// The platform's id for the sender.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) id: Option<String>,
    pub(super) file: String,
    pub(super) total: Points,
    /// One for each exercise in the teacher's file.
    pub(super) exercises: Vec<Mark>,
    /// Exercises with work that the teacher's file does not have.
    pub(super) unknown_exercises: Vec<String>,
    /// What the teacher has made of the total.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) adjusted: Option<Adjusted>,
    /// Whether the roster's row is left without a mark, since the work was made for a version that was not given.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) unmarked: bool,
    /// Whether it may well be for another assignment, though a part of it fits this one.
    #[serde(skip)]
    pub(super) is_astray: bool,
    /// Whether it was made of a proof that came on its own.
    #[serde(skip)]
    pub(super) is_loose: bool,
    #[serde(skip)]
    pub(super) traces: Vec<Trace>,
    /// The name in the hand-in, which chose the variant.
    #[serde(skip)]
    pub(super) typed_name: String,
    #[serde(skip)]
    pub(super) sender: Option<Sender>,
    /// The positions in the roster of those whose mark it is: several for a group.
    #[serde(skip)]
    pub(super) members: Vec<usize>,
}

impl Sheet {
    pub(super) fn new(student: &str, file: &str, exercises: Vec<Mark>) -> Self {
        let (student, typed_name) = (student.to_owned(), student.to_owned());
        Self { student, typed_name, file: file.to_owned(), total: total(&exercises), exercises, ..Self::default() }
    }

    pub(super) fn add_up(&mut self) {
        self.total = total(&self.exercises);
    }

    /// Whether its total may be too low for want of the version that it was made for.
    pub(super) fn is_misfit(&self) -> bool {
        self.is_astray || self.exercises.iter().any(|mark| mark.is_misfit)
    }

    /// Takes each of `other`'s marks that is better.
    pub(super) fn merge(&mut self, other: &Self) {
        for (own, theirs) in self.exercises.iter_mut().zip(&other.exercises) {
            if theirs.points > own.points || theirs.points == own.points && theirs.status < own.status {
                *own = Mark { merged_from: Some(other.file.clone()), ..theirs.clone() };
            }
        }
        self.unknown_exercises.extend_from_slice(&other.unknown_exercises);
        self.unknown_exercises.sort();
        self.unknown_exercises.dedup();
        self.add_up();
    }

    /// Takes back every point, since the work was marked in a variant that is not the sender's.
    pub(super) fn disown(&mut self) {
        for mark in self.exercises.iter_mut().filter(|mark| mark.status != Grade::NotAttempted) {
            let detail = Some("it was made for another student's variant".to_owned());
            let (exercise, basis) = (mark.exercise.clone(), mark.basis.clone());
            *mark = Mark { status: Grade::DifferentVersion, detail, exercise, basis, ..Mark::default() };
        }
        self.add_up();
    }

    pub(super) fn count(&self, status: Grade) -> usize {
        self.exercises.iter().filter(|mark| mark.status == status).count()
    }
}

fn total(marks: &[Mark]) -> Points {
    marks.iter().map(|mark| mark.points).sum()
}
