//! Finds the work on earlier versions of an exercise, and the steps of it that still check.
//!
//! An edit changes the key that work is filed under. So the recent keys are also noted under three things
//! that an edit may leave alone: the file's place with the exercise's name, the file's title with the name
//! and the formula, and the file's place with the model and the goal.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::filing::{Filing, formula_digest, is_written, work_document};
use super::store::{Document, Store, add_missing};
use crate::classroom::version::digest;
use crate::classroom::work::{Work, progress};
use crate::exercise::{Exercise, Help, Item, Question};
use crate::syntax::json::Formats;
use crate::tutor::{AnswerDraft, Draft, Status, Tally, Verdict, judge_text};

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

impl Document for Vec<Version> {}

/// The first release knows nothing of answers, and would drop them.
impl Document for Work {
    const FORMATS: Formats = Formats { newest: 2 };

    fn version(&self) -> u64 {
        if self.answers.is_empty() { 1 } else { 2 }
    }
}

/// Adds the versions that a bookmark from elsewhere knows, as older ones.
pub(super) fn merge(store: &mut Store, name: &str, text: &str) -> Option<()> {
    store.merge(name, text, add_missing::<Version>)
}

/// The bookmarks of one exercise as it is now.
pub(super) struct Bookmarks {
    now: Version,
    documents: Vec<String>,
}

/// What the earlier versions of an exercise hand down to it.
#[derive(Default)]
pub(super) struct Inheritance {
    /// The proof that has come furthest in the new version, with the counts that go with it.
    pub(super) kept: Option<(Draft, Tally)>,
    /// How many steps that proof had before, or if none is kept, the most that any had.
    pub(super) steps_before: usize,
}

impl Bookmarks {
    pub(super) fn of(filing: &mut Filing, item: Item) -> Self {
        let (goal, formula) = (filing.goal(item), formula_digest(item));
        let (place, student, name) = (filing.place.as_str(), filing.student.as_str(), item.name());
        let by_name = Some(digest(["name", place, student, name]));
        let by_title = filing.title.as_ref().map(|title| digest(["title", title, student, name, &formula]));
        let by_goal = (!filing.goals.is_empty()).then(|| digest(["goal", place, &goal]));
        let digests = [by_name, by_title, by_goal].into_iter().flatten();
        let lenient = item.help() == Help::Full && !is_written(item);
        Self {
            documents: digests.map(|digest| format!("bookmarks/{digest}.json")).collect(),
            now: Version { key: filing.key(item), name: item.name().to_owned(), formula, lenient },
        }
    }

    /// Notes that this is the newest version of the exercise.
    pub(super) fn mark(&self, store: &mut Store) {
        for name in &self.documents {
            if store.read::<Vec<Version>>(name).is_none_or(|versions| versions.first() != Some(&self.now)) {
                store.update(name, |versions: &mut Vec<Version>| {
                    versions.retain(|version| version.key != self.now.key);
                    versions.insert(0, self.now.clone());
                    versions.truncate(VERSIONS_KEPT);
                });
            }
        }
    }

    /// The versions that have been opened since this one was, if it ever was, each with its work.
    fn versions_since(&self, store: &mut Store, filing: &Filing) -> Vec<(Version, Work)> {
        let bookmarks: Vec<Vec<Version>> = self.documents.iter().filter_map(|name| store.read(name)).collect();
        // Under another name it is this exercise only if that name has gone, or now stands for another formula.
        let is_twin = |version: &Version| {
            version.name != self.now.name && filing.goals.contains(&(version.name.clone(), version.formula.clone()))
        };
        let since = bookmarks.into_iter().flat_map(|versions| {
            versions.into_iter().take_while(|version| version.key != self.now.key && !is_twin(version))
        });
        let usable = since.filter(|version| version.key.bytes().all(|byte| byte.is_ascii_hexdigit()));
        usable.filter_map(|version| store.read(&work_document(&version.key)).map(|work| (version, work))).collect()
    }

    /// `None` if no other version has been worked on since this one.
    pub(super) fn inheritance(&self, store: &mut Store, filing: &Filing, exercise: &Exercise) -> Option<Inheritance> {
        let earlier = Some(self.versions_since(store, filing)).filter(|earlier| !earlier.is_empty())?;
        let drafts =
            || earlier.iter().flat_map(|(version, work)| work.drafts().map(move |draft| (version, work, draft)));
        let carried =
            drafts().filter_map(|(version, work, draft)| Some((self.carry(version, draft, exercise)?, work, draft)));
        Some(match carried.min_by_key(|(kept, ..)| Reverse(progress(kept))) {
            Some((kept, work, draft)) => {
                Inheritance { kept: Some((kept, work.tally.clone())), steps_before: draft.step_count() }
            }
            None => {
                let steps_before = drafts().map(|(.., draft)| draft.step_count()).max().unwrap_or(0);
                Inheritance { kept: None, steps_before }
            }
        })
    }

    /// The answer to the version that was worked on last, judged again, and the counts that go with it. The outer
    /// `None` is as for [`Self::inheritance`].
    pub(super) fn earlier_answer(
        &self,
        store: &mut Store,
        filing: &Filing,
        question: &Question,
    ) -> Option<Option<(AnswerDraft, Tally)>> {
        let earlier = self.versions_since(store, filing);
        let (version, work, draft) =
            earlier.iter().find_map(|(version, work)| Some((version, work, work.answers.furthest()?)))?;
        let verdict = judge_text(question, &draft.text);
        let is_unfair = version.lenient && !self.now.lenient && draft.run().had_help();
        let status = if draft.status == Status::Open { Status::Open } else { Status::after(&verdict) };
        let fits = !is_unfair && !matches!(verdict, Verdict::Unreadable(_));
        Some(fits.then(|| (AnswerDraft { status, ..draft.clone() }, work.tally.clone())))
    }

    /// Help does not follow a proof into an exam question, nor do steps that could lead nowhere follow a new formula.
    fn carry(&self, version: &Version, draft: &Draft, exercise: &Exercise) -> Option<Draft> {
        let is_unfair = version.lenient && !self.now.lenient && draft.had_help();
        let is_in_the_way =
            || version.formula != self.now.formula && exercise.prover().loss(&draft.restore(exercise)).is_some();
        (!is_unfair && !is_in_the_way()).then(|| draft.checked(exercise)).filter(|kept| kept.step_count() > 0)
    }
}
