//! The marks for one hand-in.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::mark::{Mark, Options};
use super::sender::Sender;
use crate::classroom::hand_in::{Entry, HandIn};
use crate::exercise::{ExerciseFile, Versions};
use crate::render::ink::clipped;
use crate::syntax::printable;
use crate::tasks::{Grade, Points};

#[derive(Clone, Debug, Serialize)]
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
    /// The error says that the hand-in is for another assignment.
    pub(super) fn of(file: &ExerciseFile, hand_in: &HandIn, path: &str, options: Options) -> Result<Self, String> {
        let (file, mut versions) = (file.for_student(&hand_in.student), Versions::default());
        let mut unclaimed: FxHashMap<&str, &Entry> =
            hand_in.exercises.iter().map(|entry| (entry.exercise.as_str(), entry)).collect();
        let (mut exercises, mut belongs) = (Vec::new(), false);
        for item in file.marked_items() {
            let entry = unclaimed.remove(item.name.as_str());
            let mut mark = Mark::of(item, entry, &hand_in.student, options);
            if let Some(entry) = entry {
                let fits = mark.status == Grade::Correct || entry.version == versions.of(&*item.task);
                if !fits
                    && ![Grade::NotAttempted, Grade::SetAside].contains(&mark.status)
                    && mark.points == Points::default()
                {
                    mark.status = Grade::DifferentVersion;
                }
                // Two assignments may use the same names for their exercises, so a name alone is not enough.
                belongs |= fits || hand_in.title == file.heading.title;
            }
            exercises.push(mark);
        }
        if !belongs {
            let title = hand_in.title.as_ref().map(|title| format!(", \"{}\"", clipped(title, 60)));
            return Err(format!("a hand-in for another assignment{}", title.unwrap_or_default()));
        }
        let unknown_exercises = (hand_in.exercises.iter())
            .filter(|entry| unclaimed.contains_key(entry.exercise.as_str()) && entry.has_work())
            .map(|entry| clipped(&printable(&entry.exercise), 40))
            .collect();
        Ok(Self {
            student: hand_in.student.clone(),
            id: None,
            file: path.to_owned(),
            total: total(&exercises),
            exercises,
            unknown_exercises,
            typed_name: hand_in.student.clone(),
            sender: None,
            members: Vec::new(),
        })
    }

    /// The results for the exercises whose names `counts` accepts.
    pub(super) fn keeping(mut self, counts: impl Fn(&str) -> bool) -> Self {
        self.exercises.retain(|mark| counts(&mark.exercise));
        Self { total: total(&self.exercises), ..self }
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
        self.total = total(&self.exercises);
    }

    /// Takes back every point, since the work was marked in a variant that is not the sender's.
    pub(super) fn disown(&mut self) {
        for mark in self.exercises.iter_mut().filter(|mark| mark.status != Grade::NotAttempted) {
            let detail = Some("it was made for another student's variant".to_owned());
            *mark =
                Mark { status: Grade::DifferentVersion, detail, exercise: mark.exercise.clone(), ..Mark::default() };
        }
        self.total = total(&self.exercises);
    }

    pub(super) fn count(&self, status: Grade) -> usize {
        self.exercises.iter().filter(|mark| mark.status == status).count()
    }
}

fn total(marks: &[Mark]) -> Points {
    marks.iter().map(|mark| mark.points).sum()
}
