//! A student's saved work on the exercises of one file.
//!
//! Work is filed under the exercise's content, so it is found again wherever the file has moved.

mod bookmarks;
mod questions;
mod work;

use std::path::Path;

pub(crate) use questions::OwnQuestion;
use rustc_hash::FxHashSet;
pub(crate) use work::{Change, Standing, Work};

use super::store::Store;
use super::version::{Versions, digest};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, student_key};
use crate::tutor::{Draft, Tally};

pub(crate) struct Notebook {
    /// What stays the same when an exercise is edited: the file's path, or a fixed name.
    place: Option<String>,
    /// The file's title, which finds the work when a corrected file is saved under a new name.
    title: Option<String>,
    /// Whose variant it is, if the file has variants.
    student: String,
    /// The name of each exercise in the file, with the digest of its formula.
    goals: FxHashSet<(String, String)>,
    versions: Versions,
}

impl Notebook {
    pub(crate) fn for_file(path: &Path, file: &ExerciseFile, student: Option<&str>) -> Self {
        let place = path.canonicalize().unwrap_or_else(|_| path.to_owned()).display().to_string();
        let student = student.filter(|_| file.variants).map(student_key).unwrap_or_default();
        let goals = file
            .exercises
            .iter()
            .map(|exercise| (exercise.name.clone(), bookmarks::formula_digest(exercise)))
            .collect();
        Self { place: Some(place), title: file.title.clone(), student, goals, versions: Versions::default() }
    }

    pub(crate) fn for_course() -> Self {
        Self { place: Some("course".into()), ..Self::loose() }
    }

    /// For exercises that stand in no file, and so are never edited.
    pub(crate) fn loose() -> Self {
        Self {
            place: None,
            title: None,
            student: String::new(),
            goals: FxHashSet::default(),
            versions: Versions::default(),
        }
    }

    /// A proof made with hints and a menu does not count for the same goal set as an exam question.
    pub(crate) fn key(&mut self, exercise: &Exercise) -> String {
        let entry = if exercise.entry == Entry::Write { "write" } else { "pick" };
        let help = if exercise.help == Help::Full { "full" } else { "limited" };
        digest([exercise.name.as_str(), &self.versions.of(exercise), entry, help])
    }

    fn document(key: &str) -> String {
        format!("work/{key}.json")
    }

    fn update(&mut self, store: &mut Store, exercise: &Exercise, change: impl FnOnce(&mut Work)) -> Work {
        let key = self.key(exercise);
        let work = store.update(&Self::document(&key), |work: &mut Work| {
            work.exercise.clone_from(&exercise.name);
            change(work);
        });
        self.mark(store, exercise);
        work
    }

    /// Saves this tutor's proof, and says whether another tutor has saved a different one meanwhile.
    pub(crate) fn save(&mut self, store: &mut Store, exercise: &Exercise, change: &Change) -> (Work, bool) {
        let mut clash = false;
        (self.update(store, exercise, |work| clash = work.take(change)), clash)
    }

    /// Turns from the proof that is `shown` to another that is saved, if there is one.
    pub(crate) fn swap(&mut self, store: &mut Store, exercise: &Exercise, shown: Option<&Draft>) -> Work {
        self.update(store, exercise, |work| {
            if work.current.as_ref() == shown {
                work.swap();
            }
        })
    }

    /// Takes in a proof from elsewhere, such as a hand-in, with the steps that the kernel accepts. No saved
    /// work is lost, and doing it twice changes nothing.
    pub(crate) fn import(
        &mut self,
        store: &mut Store,
        exercise: &Exercise,
        draft: Option<&Draft>,
        tally: &Tally,
    ) -> Work {
        let checked = draft.map(|draft| draft.checked(exercise));
        self.update(store, exercise, |work| {
            work.tally.merge(tally, usize::max);
            checked.into_iter().for_each(|draft| work.adopt(draft));
        })
    }
}
