//! Finds the work on earlier versions of an exercise, and carries over the steps that still check.
//!
//! An edit changes the key that work is filed under. So the recent keys are also noted under three things
//! that an edit may leave alone: the file's place with the exercise's name, the file's title with the name
//! and the formula, and the file's place with the model and the goal.

use serde::{Deserialize, Serialize};

use super::work::progress;
use super::{Notebook, Work};
use crate::classroom::store::Store;
use crate::classroom::version::digest;
use crate::exercise::{Entry, Exercise, Help};
use crate::tutor::Draft;

/// With the tutor open beside an editor, every save is a version, and some are half-made.
const VERSIONS_KEPT: usize = 12;

/// One version of an exercise. A bookmark is a list of these, newest first.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Version {
    key: String,
    name: String,
    /// A digest of the formula, which tells a corrected exercise from a new one under the old name.
    formula: String,
    /// Whether it offered full help and wrote the premises.
    lenient: bool,
}

pub(super) fn formula_digest(exercise: &Exercise) -> String {
    digest([format!("{:#}", exercise.formula).as_str()])
}

impl Notebook {
    fn version(&mut self, exercise: &Exercise) -> Version {
        let lenient = exercise.help == Help::Full && exercise.entry == Entry::Pick;
        Version { key: self.key(exercise), name: exercise.name.clone(), formula: formula_digest(exercise), lenient }
    }

    fn bookmarks(&mut self, exercise: &Exercise) -> Vec<String> {
        let (goal, formula) = (self.versions.of(exercise), formula_digest(exercise));
        let (name, student) = (exercise.name.as_str(), self.student.as_str());
        let by_name = self.place.as_ref().map(|place| digest(["name", place, student, name]));
        let by_title = self.title.as_ref().map(|title| digest(["title", title, student, name, &formula]));
        let by_goal =
            self.place.as_ref().filter(|_| !self.goals.is_empty()).map(|place| digest(["goal", place, &goal]));
        [by_name, by_title, by_goal].into_iter().flatten().map(|digest| format!("bookmarks/{digest}.json")).collect()
    }

    /// Notes that this is the newest version of the exercise.
    pub(super) fn mark(&mut self, store: &mut Store, exercise: &Exercise) {
        let now = self.version(exercise);
        for name in self.bookmarks(exercise) {
            if store.read::<Vec<Version>>(&name).is_none_or(|versions| versions.first() != Some(&now)) {
                store.update(&name, |versions: &mut Vec<Version>| {
                    versions.retain(|version| version.key != now.key);
                    versions.insert(0, now.clone());
                    versions.truncate(VERSIONS_KEPT);
                });
            }
        }
    }

    /// The versions that have been opened since this one was, if it ever was, each with its work.
    fn versions_since(&mut self, store: &mut Store, exercise: &Exercise) -> Vec<(Version, Work)> {
        let now = self.version(exercise);
        let bookmarks: Vec<Vec<Version>> =
            self.bookmarks(exercise).iter().filter_map(|name| store.read(name)).collect();
        // Under another name it is this exercise only if that name has gone, or now stands for another formula.
        let is_twin = |version: &Version| {
            version.name != now.name && self.goals.contains(&(version.name.clone(), version.formula.clone()))
        };
        let since = bookmarks.into_iter().flat_map(|versions| {
            versions.into_iter().take_while(|version| version.key != now.key && !is_twin(version))
        });
        let usable = since.filter(|version| version.key.bytes().all(|byte| byte.is_ascii_hexdigit()));
        usable.filter_map(|version| store.read(&Self::document(&version.key)).map(|work| (version, work))).collect()
    }

    /// The work on an exercise. If it has been edited since, the steps that still check are carried over,
    /// and the work on the earlier versions stays where it is.
    pub(crate) fn load(&mut self, store: &mut Store, exercise: &Exercise) -> Work {
        let (now, earlier) = (self.version(exercise), self.versions_since(store, exercise));
        let own: Option<Work> = store.read(&Self::document(&now.key));
        // Help does not follow a proof into an exam question, nor do steps that could lead nowhere follow a new formula.
        let carry = |version: &Version, draft: &Draft| {
            let is_unfair = version.lenient && !now.lenient && draft.had_help();
            let is_in_the_way =
                || version.formula != now.formula && exercise.prover().loss(&draft.restore(exercise)).is_some();
            (!is_unfair && !is_in_the_way()).then(|| draft.checked(exercise))
        };
        let drafts = earlier.iter().flat_map(|(version, work)| {
            work.current.iter().chain(&work.best).chain(&work.others).map(move |draft| (version, work, draft))
        });
        let carried = drafts
            .clone()
            .filter_map(|(version, work, draft)| Some((carry(version, draft)?, draft.step_count(), work)));
        let furthest = carried
            .filter(|(kept, ..)| kept.step_count() > 0)
            .min_by_key(|(kept, ..)| std::cmp::Reverse(progress(kept)));
        if let (None, Some(most)) =
            (&own, drafts.map(|(.., draft)| draft.step_count()).max().filter(|&steps| steps > 0))
        {
            let (kept, had) = furthest.as_ref().map_or((0, most), |(kept, had, _)| (kept.step_count(), *had));
            store.notify(format!(
                "Exercise {} has changed; kept the steps that still check: {kept} of {had}.",
                now.name
            ));
        }
        if earlier.is_empty() {
            return own.inspect(|_| self.mark(store, exercise)).unwrap_or_default();
        }
        self.update(store, exercise, |work| {
            if let Some((kept, _, from)) = furthest {
                work.tally.merge(&from.tally, usize::max);
                if work.current.as_ref().is_none_or(|current| progress(current) < progress(&kept)) {
                    work.adopt(kept);
                }
            }
        })
    }
}
