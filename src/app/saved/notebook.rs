//! One student's saved work: on each exercise, their own models and questions, and their profile.
//!
//! The work on an exercise is filed under its key. A bookmark lists the identities that were worked on under one clue,
//! and so leads from an exercise that has been edited to the work on its other versions.

use std::path::Path;
use std::rc::Rc;

use indexmap::IndexMap;

use super::store::{self, Document, Store};
use crate::app::host::{Host, Location};
use crate::classroom::old_work::OldWork;
use crate::classroom::own::{OwnModel, OwnQuestion};
use crate::classroom::profile::Profile;
use crate::classroom::work::{EditorText, Work};
use crate::exercise::{ExerciseFile, Identities, Identity, Kinship};
use crate::syntax::json::{Formats, digest};
use crate::syntax::{Diagnostic, Source};
use crate::tasks::{Draft, Given, Item, Lineage, Provenance, Status};

pub(super) const PROFILE: &str = "profile.json";

/// With the tutor open beside an editor, every save is a version, and some are half-made.
const VERSIONS_KEPT: usize = 12;

impl Document for Profile {}
impl Document for String {}
impl Document for Vec<Identity> {}
impl Document for Vec<OwnModel> {}
impl Document for Vec<OwnQuestion> {}

impl Document for Work {
    const FORMATS: Formats = Formats { newest: 3 };

    fn read(source: &Source) -> Result<(Self, Vec<String>), Diagnostic> {
        match Formats::of(source) {
            Some(1 | 2) => store::open::<OldWork>(Self::FORMATS, source).map(|(old, unknown)| (old.into(), unknown)),
            _ => store::open(Self::FORMATS, source),
        }
    }
}

fn document(folder: &str, key: &str) -> String {
    format!("{folder}/{key}.json")
}

pub(crate) struct Notebook {
    store: Store,
    identities: Identities,
    profile: Profile,
    /// What this sitting is known by in the lineage of drafts, once it has changed one.
    sitting: Option<u64>,
}

/// Another exercise, or another version of one, that has been worked on.
struct Relative {
    identity: Identity,
    kinship: Kinship,
    work: Work,
}

impl Notebook {
    /// It lies open at the course.
    pub(crate) fn new(host: Rc<dyn Host>) -> Self {
        let mut store = Store::new(host);
        Self {
            profile: store.read(PROFILE).unwrap_or_default(),
            store,
            identities: Identities::of_course(),
            sitting: None,
        }
    }

    /// Turns to the work on a file, and gives the file as this student sees it, which is what that work is filed under.
    pub(crate) fn turn_to(&mut self, path: &Path, original: &ExerciseFile, student: Option<&str>) -> ExerciseFile {
        let file =
            student.map(|student| original.for_student(student)).as_ref().unwrap_or(original).with_formulas_shown();
        self.identities = Identities::of_file(self.store.host.full_name(Location::File(path)), &file, student);
        file
    }

    /// Warns now, and not after the first step, if nothing can be saved.
    pub(crate) fn probe(&mut self) {
        self.store.probe();
    }

    pub(crate) fn is_saving(&self) -> bool {
        self.store.is_saving()
    }

    /// What the user should be told, each thing once.
    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        self.store.take_notices()
    }

    pub(crate) fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Changes the saved profile, which another tutor may have changed too.
    pub(crate) fn update_profile(&mut self, change: impl FnOnce(&mut Profile)) {
        self.profile = self.store.update(PROFILE, change);
    }

    pub(crate) fn identity(&mut self, item: &Item) -> Identity {
        self.identities.of(item)
    }

    /// The work on an exercise. What fits of the work on its other versions joins it, and also stays where it is.
    pub(crate) fn load(&mut self, item: &Item) -> Work {
        let now = self.identity(item);
        let (own, relatives) = (self.store.read::<Work>(&document("work", &now.key)), self.relatives(item, &now));
        if relatives.is_empty() {
            return own.inspect(|_| self.bookmark(item, &now)).unwrap_or_default();
        }
        let inherit = |work: &mut Work| {
            for Relative { identity, work: earlier, .. } in relatives.iter().filter(|it| it.kinship == Kinship::Same) {
                let provenance = Provenance::OtherVersion { has_other_formula: identity.formula != now.formula };
                work.inherit(earlier, |draft| match draft.given {
                    _ if !now.admits(draft, identity) => None,
                    Given::Nothing => Some(draft.clone()),
                    _ => item.task.recheck(draft, provenance).ok().filter(|kept| draft.is_blank() || !kept.is_blank()),
                });
            }
        };
        let mut work = own.clone().unwrap_or_default();
        inherit(&mut work);
        news(item, &now, own.as_ref(), &work, &relatives).into_iter().for_each(|news| self.store.notify(news));
        if own.is_none_or(|own| own != work) {
            return self.update(item, inherit);
        }
        self.bookmark(item, &now);
        work
    }

    /// What was finished on a version that asked something else, with that version, if it is to be handed in instead of
    /// the `present` work. Right work is until the present one is finished, and a recorded answer until it is changed.
    pub(crate) fn finished_earlier(&mut self, item: &Item, present: &Draft) -> Option<(Identity, Draft)> {
        let now = (present.status != Status::Right).then(|| self.identity(item))?;
        let is_other_version = |it: &Relative| {
            it.kinship == Kinship::Same && it.identity.version.is_some() && !now.asks_the_same(&it.identity)
        };
        self.relatives(item, &now).into_iter().rev().filter(is_other_version).find_map(
            |Relative { identity, work, .. }| {
                let draft = work.counted().filter(|draft| now.admits(draft, &identity))?;
                let stands = match draft.status {
                    Status::Right => present.status == Status::Open,
                    Status::Recorded => draft.knows(present),
                    Status::Open => false,
                };
                stands.then(|| (identity, draft.clone()))
            },
        )
    }

    /// The oldest first.
    fn relatives(&mut self, item: &Item, now: &Identity) -> Vec<Relative> {
        let (identities, store) = (&self.identities, &mut self.store);
        let mut noted = |clue: String| store.read::<Vec<Identity>>(&document("bookmarks", &clue)).unwrap_or_default();
        let clues = identities.clues(item, now).into_iter().chain(identities.old_clues(item, now));
        let others: Vec<Identity> = clues.flat_map(&mut noted).filter(|other| other.key != now.key).collect();
        let unchanged =
            Identities::old_key(item, now).filter(|_| item.text.is_some()).map(|key| Identity { key, ..now.clone() });
        let mut kin: IndexMap<String, (Identity, Kinship)> = IndexMap::new();
        for mut other in unchanged.into_iter().chain(others) {
            let mut has_this_title = |clue| noted(clue).iter().any(|it| it.key == other.key);
            if other.version.is_none() && identities.old_title_clue(&other).is_some_and(&mut has_this_title) {
                other.title.clone_from(&now.title);
            }
            let kinship = now.kinship(&other, identities);
            let is_closer =
                kin.get(&other.key).is_none_or(|&(_, known)| known != Kinship::Same && kinship == Kinship::Same);
            if is_closer && kinship != Kinship::Unrelated && other.key.bytes().all(|byte| byte.is_ascii_hexdigit()) {
                kin.insert(other.key.clone(), (other, kinship));
            }
        }
        let with_work = |(key, (identity, kinship)): (String, _)| {
            Some(Relative { identity, kinship, work: store.read(&document("work", &key))? })
        };
        let (twins, mut relatives): (Vec<Relative>, _) =
            kin.into_iter().rev().filter_map(with_work).partition(|it| it.kinship == Kinship::Twin);
        // Work whose exercise was renamed has gone there already.
        let is_taken = |draft: &Draft| twins.iter().any(|twin| twin.work.knows(draft));
        relatives.retain(|it| it.identity.name == now.name || !it.work.current.as_ref().is_some_and(is_taken));
        relatives
    }

    fn bookmark(&mut self, item: &Item, now: &Identity) {
        for name in self.identities.clues(item, now).iter().map(|clue| document("bookmarks", clue)) {
            if self.store.read::<Vec<Identity>>(&name).is_none_or(|versions| versions.first() != Some(now)) {
                self.store.update(&name, |versions: &mut Vec<Identity>| {
                    versions.retain(|version| version.key != now.key);
                    versions.insert(0, now.clone());
                    versions.truncate(VERSIONS_KEPT);
                });
            }
        }
    }

    /// Changes the work on an exercise as it is saved just now, and gives the result.
    pub(crate) fn update(&mut self, item: &Item, change: impl FnOnce(&mut Work)) -> Work {
        let now = self.identity(item);
        let work = self.store.update(&document("work", &now.key), |work: &mut Work| {
            change(work);
            work.exercise.clone_from(&item.name);
        });
        self.bookmark(item, &now);
        work
    }

    /// The sitting and the time, for a change that gives this.
    pub(crate) fn moment(&mut self, given: &Given) -> (u64, u64) {
        let time = self.store.host.now();
        (*self.sitting.get_or_insert_with(|| Lineage::sitting(given, time)), time)
    }

    /// The work on an exercise that has been loaded already, so that its other versions have joined it.
    pub(crate) fn saved(&mut self, item: &Item) -> Work {
        let key = self.identity(item).key;
        self.store.read(&document("work", &key)).unwrap_or_default()
    }

    /// What the student was last writing in an editor for this exercise, which is open.
    pub(crate) fn editor_text(&mut self, item: &Item) -> EditorText {
        self.saved(item).text.unwrap_or_else(|| {
            // Releases up to 1.1 kept it by the file's place alone.
            let old: Option<String> = self.store.read(&document("drafts", &self.identities.old_draft_key(item)));
            let now = self.identity(item);
            let own =
                old.filter(|_| self.relatives(item, &now).iter().all(|relative| relative.kinship == Kinship::Same));
            EditorText { text: own.unwrap_or_default(), is_checked: true }
        })
    }

    fn rows_document(&self, model: &str) -> String {
        document("drafts", &digest(["rows", &self.identities.file_keys()[0], model]))
    }

    /// What the student has typed in an editor for a model in the explorer, and not handed over. Otherwise it is empty.
    pub(crate) fn typed_rows(&mut self, model: &str) -> String {
        self.store.read(&self.rows_document(model)).unwrap_or_default()
    }

    pub(crate) fn keep_typed_rows(&mut self, model: &str, text: &str) {
        if self.typed_rows(model) != text {
            self.store.update(&self.rows_document(model), |kept: &mut String| text.clone_into(kept));
        }
    }

    /// A list that is kept beside this file, newest first.
    fn list<T>(&mut self, folder: &str) -> Vec<T>
    where
        Vec<T>: Document,
    {
        self.identities.file_keys().iter().find_map(|key| self.store.read(&document(folder, key))).unwrap_or_default()
    }

    fn change_list<T>(&mut self, folder: &str, change: impl FnOnce(&mut Vec<T>))
    where
        Vec<T>: Document,
    {
        let found = self.list(folder);
        self.store.update(&document(folder, &self.identities.file_keys()[0]), |all: &mut Vec<T>| {
            if all.is_empty() {
                *all = found;
            }
            change(all);
        });
    }

    pub(crate) fn own_models(&mut self) -> Vec<OwnModel> {
        self.list("models")
    }

    /// Gives it with the name that it is saved under.
    pub(crate) fn keep_own_model(&mut self, model: OwnModel, before: Option<&OwnModel>) -> OwnModel {
        let mut kept = model.clone();
        self.change_list("models", |all| kept = model.keep_in(all, before));
        kept
    }

    pub(crate) fn own_questions(&mut self) -> Vec<OwnQuestion> {
        self.list("questions")
    }

    pub(crate) fn note_own_question(&mut self, asked: OwnQuestion) {
        self.change_list("questions", |questions: &mut Vec<OwnQuestion>| {
            questions.retain(|earlier| *earlier != asked);
            questions.insert(0, asked);
        });
    }
}

/// What the student is told when the work on an exercise was `own`, and is `work` with that of its relatives.
fn news(item: &Item, now: &Identity, own: Option<&Work>, work: &Work, relatives: &[Relative]) -> Option<String> {
    let counted = |work: &Work| work.counted().map(|draft| draft.given.clone()).filter(|given| given.extent() > 0);
    let (name, kept) = (&item.name, counted(work));
    if let Some(own) = own {
        return (counted(own) != kept)
            .then(|| format!("Exercise {name} now has your later work on another version of it."));
    }
    let worked_on = relatives.iter().filter_map(|relative| Some((relative, counted(&relative.work)?)));
    let (relative, before) =
        worked_on.max_by_key(|(relative, given)| (relative.kinship == Kinship::Same, given.extent()))?;
    let kept = kept.map_or(0, |given| given.extent());
    Some(match (relative.kinship, before.proof()) {
        (Kinship::Same, _) if Identities::old_key(item, now).is_some_and(|key| key == relative.identity.key) => return None,
        (Kinship::Same, Some(proof)) => {
            format!("Exercise {name} has changed; kept the steps that still check: {kept} of {}.", proof.step_count())
        }
        (Kinship::Same, None) if kept > 0 => format!("Exercise {name} has changed; your answer is kept."),
        (Kinship::Same, None) => format!("Exercise {name} has changed; your answer does not fit it."),
        _ if relative.identity.title != now.title => {
            "This file has another title than the one that had its name before, so it starts afresh. Your work on that one stays saved.".into()
        }
        _ => format!("Exercise {name} asks something else than it did, so it starts afresh. Your earlier work stays saved."),
    })
}
