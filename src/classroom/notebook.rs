//! A student's saved work on the exercises of one file.
//!
//! Work is filed under the exercise's content, so it is found again wherever the file has moved. A
//! bookmark under the file's place and the exercise's name finds it after the exercise has been edited.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::store::Store;
use super::version::{Versions, digest};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, NamedModel, student_key};
use crate::logic::{Formula, StateId};
use crate::syntax::quoted;
use crate::tutor::{Draft, Tally};

/// The most proofs that are kept beside the current one.
const OTHERS_KEPT: usize = 8;

/// All that is saved for one exercise.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Work {
    /// For people who look in the folder.
    exercise: String,
    /// The proof that the student goes on with.
    pub(crate) current: Option<Draft>,
    /// Proofs that would otherwise have been overwritten, from another tutor or a hand-in. Newest last.
    pub(crate) others: Vec<Draft>,
    /// The best finished proof, kept when the student starts again.
    pub(crate) best: Option<Draft>,
    pub(crate) tally: Tally,
}

/// How far a student has come with an exercise, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    #[default]
    Untouched,
    Started,
    SolvedWithHelp,
    Solved,
    AtPar,
}

impl Standing {
    pub(crate) fn is_solved(self) -> bool {
        self >= Self::SolvedWithHelp
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Untouched => "",
            Self::Started => "started",
            Self::SolvedWithHelp => "solved with help",
            Self::Solved => "solved",
            Self::AtPar => "solved at par",
        }
    }
}

fn progress(draft: &Draft) -> (bool, usize) {
    (draft.looks_complete(), draft.step_count())
}

impl Work {
    pub(crate) fn standing(&self, exercise: &Exercise) -> Standing {
        match self.best.as_ref().filter(|best| best.restore(exercise).is_complete()) {
            Some(best) if best.had_help() => Standing::SolvedWithHelp,
            Some(best) if exercise.par() == Some(best.step_count()) => Standing::AtPar,
            Some(_) => Standing::Solved,
            None if self.current.as_ref().is_some_and(|draft| draft.step_count() > 0) => Standing::Started,
            None => Standing::Untouched,
        }
    }

    /// The proof to hand in: a finished one if there is one.
    pub(crate) fn furthest(&self) -> Option<&Draft> {
        self.best.as_ref().or_else(|| self.others.iter().chain(&self.current).max_by_key(|draft| progress(draft)))
    }

    fn note_if_finished(&mut self, draft: &Draft) {
        let cost = |draft: &Draft| (draft.had_help(), draft.step_count());
        if draft.looks_complete() && self.best.as_ref().is_none_or(|best| cost(draft) < cost(best)) {
            self.best = Some(draft.clone());
        }
    }

    /// Takes in a proof without losing the current one. The one that has come further becomes current.
    fn adopt(&mut self, draft: Draft) {
        self.note_if_finished(&draft);
        let behind = match &self.current {
            Some(current) if progress(current) > progress(&draft) => Some(draft),
            _ => self.current.replace(draft),
        };
        if let Some(behind) =
            behind.filter(|behind| !self.others.iter().chain(&self.current).any(|kept| kept.includes(behind)))
        {
            self.others.retain(|other| !behind.includes(other));
            self.others.push(behind);
            self.others.drain(..self.others.len().saturating_sub(OTHERS_KEPT));
        }
    }
}

/// A question of the student's own that they have begun to prove or refute.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnQuestion {
    pub(crate) model: String,
    /// As it would be typed: `s0 |- AG p`.
    pub(crate) sequent: String,
}

impl OwnQuestion {
    pub(crate) fn new(model: &NamedModel, state: StateId, formula: &Formula) -> Self {
        Self { model: model.name.clone(), sequent: format!("{} |- {formula:#}", quoted(model.model.name(state))) }
    }

    /// Work on it is saved under this name, and so is found again when the same question is asked.
    pub(crate) fn name(&self) -> String {
        format!("{}: {}", self.model, self.sequent)
    }
}

/// What one save says.
pub(crate) struct Change<'a> {
    /// The proof as this tutor last loaded or saved it.
    pub(crate) before: Option<&'a Draft>,
    pub(crate) now: Option<&'a Draft>,
    /// What has been counted since the last save.
    pub(crate) counted: &'a Tally,
}

#[derive(Default, Serialize, Deserialize)]
struct Bookmark {
    work: String,
    /// A digest of the formula, which tells a corrected exercise from a new one under the old name.
    formula: String,
}

fn formula_digest(exercise: &Exercise) -> String {
    digest([format!("{:#}", exercise.formula).as_str()])
}

pub(crate) struct Notebook {
    /// What stays the same when an exercise is edited: the file's path, or a fixed name.
    place: Option<String>,
    /// The file's title, which finds the work when a corrected file is saved under a new name.
    title: Option<String>,
    /// Whose variant it is, if the file has variants.
    student: String,
    versions: Versions,
}

impl Notebook {
    pub(crate) fn for_file(path: &Path, file: &ExerciseFile, student: Option<&str>) -> Self {
        let place = path.canonicalize().unwrap_or_else(|_| path.to_owned()).display().to_string();
        let student = student.filter(|_| file.variants).map(student_key).unwrap_or_default();
        Self { place: Some(place), title: file.title.clone(), student, versions: Versions::default() }
    }

    pub(crate) fn for_course() -> Self {
        Self { place: Some("course".into()), ..Self::loose() }
    }

    /// For exercises that stand in no file, and so are never edited.
    pub(crate) fn loose() -> Self {
        Self { place: None, title: None, student: String::new(), versions: Versions::default() }
    }

    /// A proof made with hints and a menu does not count for the same goal set as an exam question.
    fn key(&mut self, exercise: &Exercise) -> String {
        let entry = if exercise.entry == Entry::Write { "write" } else { "pick" };
        let help = if exercise.help == Help::Full { "full" } else { "limited" };
        digest([exercise.name.as_str(), &self.versions.of(exercise), entry, help])
    }

    fn bookmarks(&self, exercise: &Exercise) -> [Option<String>; 2] {
        let name = |kind: &str, place: &str, goal: &str| {
            format!("bookmarks/{}.json", digest([kind, place, &self.student, &exercise.name, goal]))
        };
        let by_title = |title: &String| name("title", title, &format!("{:#}", exercise.formula));
        [self.place.as_ref().map(|place| name("place", place, "")), self.title.as_ref().map(by_title)]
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
        self.mark(store, exercise, &key);
        work
    }

    fn mark(&self, store: &mut Store, exercise: &Exercise, key: &str) {
        for name in self.bookmarks(exercise).into_iter().flatten() {
            if store.read::<Bookmark>(&name).is_none_or(|bookmark| bookmark.work != key) {
                store.update(&name, |bookmark| {
                    *bookmark = Bookmark { work: key.to_owned(), formula: formula_digest(exercise) }
                });
            }
        }
    }

    /// The work on an exercise. If it has been edited since, the steps that still check are carried over,
    /// and the work on the earlier version stays where it is.
    pub(crate) fn load(&mut self, store: &mut Store, exercise: &Exercise) -> Work {
        let key = self.key(exercise);
        let own: Option<Work> = store.read(&Self::document(&key));
        let [by_place, by_title] = self.bookmarks(exercise).map(|name| store.read::<Bookmark>(&name?));
        let same_place = by_place.is_some();
        let bookmark = by_place
            .or(by_title)
            .filter(|earlier| earlier.work != key && earlier.work.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let earlier = bookmark
            .as_ref()
            .and_then(|earlier| store.read::<Work>(&Self::document(&earlier.work)))
            .unwrap_or_default();
        // Steps for another formula that could lead nowhere here would only be in the way.
        let is_new_formula = bookmark.is_some_and(|earlier| earlier.formula != formula_digest(exercise));
        let carried = |draft: &Draft| match draft.restore(exercise) {
            proof if is_new_formula && exercise.prover().loss(&proof).is_some() => {
                Draft::of(draft.claim, &exercise.start(draft.claim))
            }
            _ => draft.checked(exercise),
        };
        if let Some(draft) = earlier.current.as_ref().or(earlier.best.as_ref()) {
            let (kept, had) = (carried(draft), draft.step_count());
            let best = earlier.best.as_ref().map(carried).filter(Draft::looks_complete);
            let gains = kept.step_count() > 0 || best.is_some();
            if own.is_none() && had > 0 && (gains || same_place) {
                let name = &exercise.name;
                store.notify(format!(
                    "Exercise {name} has changed; kept the steps that still check: {} of {had}.",
                    kept.step_count()
                ));
            }
            if gains || same_place {
                return self.update(store, exercise, |work| {
                    if gains {
                        best.iter().for_each(|best| work.note_if_finished(best));
                        work.tally.merge(&earlier.tally, usize::max);
                        if work.current.as_ref().is_none_or(|current| progress(current) < progress(&kept)) {
                            work.adopt(kept);
                        }
                    }
                });
            }
        }
        own.inspect(|_| self.mark(store, exercise, &key)).unwrap_or_default()
    }

    /// Saves this tutor's proof. If another tutor has saved a different one meanwhile, both are kept.
    pub(crate) fn save(&mut self, store: &mut Store, exercise: &Exercise, change: &Change) -> Work {
        self.update(store, exercise, |work| {
            work.tally.add(change.counted);
            change.now.inspect(|now| work.note_if_finished(now));
            if work.current.as_ref() == change.before {
                work.current = change.now.cloned();
                work.others.retain(|other| change.now.is_none_or(|now| !now.includes(other)));
            } else if let Some(now) = change.now {
                work.others.retain(|other| Some(other) != change.before);
                work.adopt(now.clone());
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

    /// The student's own questions about the file's models, newest first. `asked` is added to them.
    pub(crate) fn questions(&self, store: &mut Store, asked: Option<OwnQuestion>) -> Vec<OwnQuestion> {
        let name = format!("questions/{}.json", digest([self.place.as_deref().unwrap_or_default(), &self.student]));
        let Some(asked) = asked else { return store.read(&name).unwrap_or_default() };
        store.update(&name, |questions: &mut Vec<OwnQuestion>| {
            questions.retain(|earlier| *earlier != asked);
            questions.insert(0, asked);
        })
    }

    /// Makes the oldest of the other proofs current, and keeps the current one among them.
    pub(crate) fn swap(&mut self, store: &mut Store, exercise: &Exercise, shown: Option<&Draft>) -> Work {
        self.update(store, exercise, |work| {
            if work.current.as_ref() == shown && !work.others.is_empty() {
                let other = work.others.remove(0);
                work.others.extend(work.current.replace(other));
            }
        })
    }
}
