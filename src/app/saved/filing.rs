//! The names that the work on one file's exercises is saved under. They are stored, so they never change.
//!
//! Work is filed under the exercise's content, so it is found again wherever the file has moved.

use rustc_hash::FxHashSet;

use crate::classroom::version::{Versions, digest};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, student_key};

pub(super) struct Filing {
    /// What stays the same when an exercise is edited: the file's path, or a fixed name.
    pub(super) place: String,
    /// The file's title, which finds the work when a corrected file is saved under a new name.
    pub(super) title: Option<String>,
    /// Whose variant it is, if the file has variants.
    pub(super) student: String,
    /// The name of each exercise in the file, with the digest of its formula.
    pub(super) goals: FxHashSet<(String, String)>,
    pub(super) versions: Versions,
}

impl Filing {
    pub(super) fn of_course() -> Self {
        let (student, goals, versions) = Default::default();
        Self { place: "course".into(), title: None, student, goals, versions }
    }

    pub(super) fn of_file(place: String, file: &ExerciseFile, student: Option<&str>) -> Self {
        Self {
            place,
            title: file.title.clone(),
            student: student.filter(|_| file.variants).map(student_key).unwrap_or_default(),
            goals: file.exercises.iter().map(|exercise| (exercise.name.clone(), formula_digest(exercise))).collect(),
            versions: Versions::default(),
        }
    }

    /// A proof made with hints and a menu does not count for the same goal set as an exam question.
    pub(super) fn key(&mut self, exercise: &Exercise) -> String {
        let entry = if exercise.entry == Entry::Write { "write" } else { "pick" };
        let help = if exercise.help == Help::Full { "full" } else { "limited" };
        digest([exercise.name.as_str(), &self.versions.of(exercise), entry, help])
    }

    /// By name and not by content, so that a draft outlasts a correction of its exercise.
    pub(super) fn draft_document(&self, exercise: &Exercise) -> String {
        format!("drafts/{}.json", digest([self.place.as_str(), &self.student, &exercise.name]))
    }

    pub(super) fn questions_document(&self) -> String {
        format!("questions/{}.json", digest([self.place.as_str(), &self.student]))
    }
}

pub(super) fn work_document(key: &str) -> String {
    format!("work/{key}.json")
}

pub(super) fn formula_digest(exercise: &Exercise) -> String {
    digest([format!("{:#}", exercise.formula).as_str()])
}
