//! One student's saved work: on each exercise, their own questions, and their profile.

use std::path::Path;
use std::rc::Rc;

use super::bookmarks::{Bookmarks, Inheritance};
use super::filing::{Filing, work_document};
use super::store::{Document, Store};
use crate::app::host::{Host, Location};
use crate::classroom::own_model::OwnModel;
use crate::classroom::own_question::OwnQuestion;
use crate::classroom::profile::Profile;
use crate::classroom::work::Work;
use crate::exercise::{Exercise, ExerciseFile, Item, Question};

pub(super) const PROFILE: &str = "profile.json";

impl Document for Profile {}
impl Document for String {}
impl Document for Vec<OwnModel> {}
impl Document for Vec<OwnQuestion> {}

pub(crate) struct Notebook {
    store: Store,
    filing: Filing,
    profile: Profile,
}

impl Notebook {
    /// It lies open at the course.
    pub(crate) fn new(host: Rc<dyn Host>) -> Self {
        let mut store = Store::new(host);
        Self { profile: store.read(PROFILE).unwrap_or_default(), store, filing: Filing::of_course() }
    }

    /// Turns to the work on a file, which is already the student's variant.
    pub(crate) fn turn_to(&mut self, path: &Path, file: &ExerciseFile, student: Option<&str>) {
        self.filing = Filing::of_file(self.store.host.full_name(Location::File(path)), file, student);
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

    /// Whether the two share their saved work.
    pub(crate) fn files_together<'a>(&mut self, one: impl Into<Item<'a>>, other: impl Into<Item<'a>>) -> bool {
        self.filing.key(one.into()) == self.filing.key(other.into())
    }

    /// The work on an exercise. If it has been edited since, what still fits is carried over, and the work on the
    /// earlier versions stays where it is.
    pub(crate) fn load<'a>(&mut self, item: impl Into<Item<'a>>) -> Work {
        let item = item.into();
        let bookmarks = Bookmarks::of(&mut self.filing, item);
        let own: Option<Work> = self.store.read(&work_document(&self.filing.key(item)));
        let carried = match item {
            Item::Proof(exercise) => self.carry_proof(&bookmarks, exercise, own.is_none()),
            Item::Question(question) => self.carry_answer(&bookmarks, question, own.is_none()),
        };
        carried.or_else(|| own.inspect(|_| bookmarks.mark(&mut self.store))).unwrap_or_default()
    }

    fn carry_answer(&mut self, bookmarks: &Bookmarks, question: &Question, is_new: bool) -> Option<Work> {
        let kept = bookmarks.earlier_answer(&mut self.store, &self.filing, question)?;
        if is_new {
            let fate = if kept.is_some() { "your answer is kept" } else { "your answer does not fit it" };
            self.store.notify(format!("Exercise {} has changed; {fate}.", question.name));
        }
        Some(self.update(question, |work| {
            if let Some((draft, tally)) = kept {
                work.answers.adopt(draft);
                work.import(None, &tally);
            }
        }))
    }

    fn carry_proof(&mut self, bookmarks: &Bookmarks, exercise: &Exercise, is_new: bool) -> Option<Work> {
        let Inheritance { kept, steps_before } = bookmarks.inheritance(&mut self.store, &self.filing, exercise)?;
        if is_new && steps_before > 0 {
            let (name, steps) = (&exercise.name, kept.as_ref().map_or(0, |(draft, _)| draft.step_count()));
            self.store.notify(format!(
                "Exercise {name} has changed; kept the steps that still check: {steps} of {steps_before}."
            ));
        }
        Some(self.update(exercise, |work| kept.into_iter().for_each(|(draft, tally)| work.inherit(draft, &tally))))
    }

    /// Changes the work on an exercise as it is saved just now, and gives the result.
    pub(crate) fn update<'a>(&mut self, item: impl Into<Item<'a>>, change: impl FnOnce(&mut Work)) -> Work {
        let item = item.into();
        let work = self.store.update(&work_document(&self.filing.key(item)), |work: &mut Work| {
            item.name().clone_into(&mut work.exercise);
            change(work);
        });
        Bookmarks::of(&mut self.filing, item).mark(&mut self.store);
        work
    }

    /// The text proof that the student last wrote in an editor, if it had faults. Otherwise it is empty.
    pub(crate) fn faulty_draft(&mut self, exercise: &Exercise) -> String {
        self.store.read(&self.filing.draft_document(exercise)).unwrap_or_default()
    }

    pub(crate) fn keep_faulty_draft(&mut self, exercise: &Exercise, text: String) {
        self.store.update(&self.filing.draft_document(exercise), |kept: &mut String| *kept = text);
    }

    /// What has been typed in an editor since the last check, on this very exercise. Otherwise it is empty.
    pub(crate) fn unchecked_draft(&mut self, exercise: &Exercise) -> String {
        self.store.read(&format!("drafts/{}.json", self.filing.key(exercise.into()))).unwrap_or_default()
    }

    pub(crate) fn keep_unchecked_draft(&mut self, exercise: &Exercise, text: &str) {
        if self.unchecked_draft(exercise) != text {
            let name = format!("drafts/{}.json", self.filing.key(exercise.into()));
            self.store.update(&name, |kept: &mut String| text.clone_into(kept));
        }
    }

    /// The models that the student has made beside this file, newest first.
    pub(crate) fn own_models(&mut self) -> Vec<OwnModel> {
        self.store.read(&self.filing.models_document()).unwrap_or_default()
    }

    /// Gives it with the name that it is saved under.
    pub(crate) fn keep_own_model(&mut self, model: OwnModel, before: Option<&OwnModel>) -> OwnModel {
        let mut kept = model.clone();
        self.store.update(&self.filing.models_document(), |all| kept = model.keep_in(all, before));
        kept
    }

    /// The student's own questions about the file's models, newest first.
    pub(crate) fn own_questions(&mut self) -> Vec<OwnQuestion> {
        self.store.read(&self.filing.questions_document()).unwrap_or_default()
    }

    pub(crate) fn note_own_question(&mut self, asked: OwnQuestion) {
        self.store.update(&self.filing.questions_document(), |questions: &mut Vec<OwnQuestion>| {
            questions.retain(|earlier| *earlier != asked);
            questions.insert(0, asked);
        });
    }
}
