//! The names that the work on one file's exercises is saved under. They are stored, so they never change.
//!
//! Work is filed under the exercise's content, so it is found again wherever the file has moved.

use rustc_hash::FxHashSet;

use crate::classroom::version::{Versions, digest};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, Item, student_key};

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
            goals: file.items().map(|item| (item.name().to_owned(), formula_digest(item))).collect(),
            versions: Versions::default(),
        }
    }

    /// A proof made with hints and a menu does not count for the same goal set as an exam question.
    pub(super) fn key(&mut self, item: Item) -> String {
        let entry = if is_written(item) { "write" } else { "pick" };
        let help = if item.help() == Help::Full { "full" } else { "limited" };
        digest([item.name(), &self.goal(item), entry, help])
    }

    /// A digest of all that is asked. The version of an `express` leaves out what tells it from another.
    pub(super) fn goal(&mut self, item: Item) -> String {
        let version = self.versions.of(item);
        if item.as_proof().is_some() { version } else { digest([version.as_str(), &formula_digest(item)]) }
    }

    /// By name and not by content, so that a draft outlasts a correction of its exercise.
    pub(super) fn draft_document(&self, exercise: &Exercise) -> String {
        format!("drafts/{}.json", digest([self.place.as_str(), &self.student, &exercise.name]))
    }

    pub(super) fn models_document(&self) -> String {
        format!("models/{}.json", digest([self.place.as_str(), &self.student]))
    }

    pub(super) fn questions_document(&self) -> String {
        format!("questions/{}.json", digest([self.place.as_str(), &self.student]))
    }
}

pub(super) fn work_document(key: &str) -> String {
    format!("work/{key}.json")
}

pub(super) fn is_written(item: Item) -> bool {
    item.as_proof().is_some_and(|exercise| exercise.entry == Entry::Write)
}

/// A published `express` has only its text to be known by.
pub(super) fn formula_digest(item: Item) -> String {
    let formulas: Vec<String> = item.formulas().iter().map(|formula| format!("{formula:#}")).collect();
    let text = item.text().filter(|_| formulas.is_empty());
    digest(formulas.iter().map(String::as_str).chain(text))
}
