//! What every scene works with: the exercises, the saved work, and whose they are.

use std::path::PathBuf;
use std::rc::Rc;

use super::host::Host;
use super::library::{ExerciseId, Library, Listed};
use super::saved::Notebook;
use crate::classroom::practice::Review;
use crate::classroom::work::Standing;
use crate::syntax::Notation;

/// What has been asked for in this sitting, which decides whether a file may be replaced.
#[derive(Default)]
pub(super) struct FileHistory {
    /// Each file that was written.
    pub(super) written: Vec<PathBuf>,
    /// The file and the text of the last request, if that was refused until it is repeated.
    pub(super) refused: Option<(PathBuf, String)>,
    /// Whether a hand-in has been loaded.
    pub(super) has_loaded: bool,
}

pub(super) struct Workspace {
    pub(super) host: Rc<dyn Host>,
    pub(super) library: Library,
    pub(super) notebook: Notebook,
    pub(super) notation: Notation,
    pub(super) files: FileHistory,
    /// It stays for the sitting, even if another tutor saves another name.
    student: Option<String>,
    /// The exercise that was open last.
    last: Option<ExerciseId>,
}

impl Workspace {
    pub(super) fn new(host: Rc<dyn Host>, library: Library, student: Option<&str>, notation: Notation) -> Self {
        let mut notebook = Notebook::new(host.clone());
        notebook.probe();
        let profile = notebook.profile();
        let last = profile.last_exercise.clone().filter(|_| library.is_course()).map(ExerciseId);
        let (remembered, files) = (profile.student.clone(), FileHistory::default());
        let mut workspace = Self { host, library, notebook, notation, files, student: remembered, last };
        student.into_iter().for_each(|student| workspace.remember_student(student));
        workspace.prepare();
        workspace
    }

    /// To be called when the file, the student or the saved work has changed.
    pub(super) fn prepare(&mut self) {
        self.library.prepare(&mut self.notebook, self.student.as_deref());
    }

    pub(super) fn student(&self) -> Option<&str> {
        self.student.as_deref()
    }

    pub(super) fn remember_student(&mut self, name: &str) {
        self.student = Some(name.to_owned());
        self.notebook.update_profile(|profile| profile.student = Some(name.to_owned()));
    }

    pub(super) fn last(&self) -> Option<Listed<'_>> {
        self.library.get(self.last.as_ref()?)
    }

    pub(super) fn remember_exercise(&mut self, id: &ExerciseId) {
        if self.library.is_course() && self.last.as_ref() != Some(id) {
            let chapter =
                self.library.get(id).filter(|listed| listed.exercise.is_card).map(|listed| listed.chapter.id.clone());
            self.notebook.update_profile(|profile| {
                profile.last_exercise = Some(id.0.clone());
                profile.lessons_read.extend(chapter);
            });
        }
        self.last = Some(id.clone());
    }

    /// Where "continue" leads.
    pub(super) fn upcoming(&self) -> Option<Listed<'_>> {
        let started = || self.library.all().find(|listed| listed.standing == Standing::Started);
        let from = self.last().or_else(started);
        from.filter(|listed| !listed.standing.is_solved())
            .or_else(|| self.library.due_from(from.map_or(0, |listed| listed.position)))
    }

    pub(super) fn review(&self) -> Review {
        Review::due(self.notebook.profile(), self.host.now())
    }

    /// Whether the student is on the course, and has not finished a proof yet.
    pub(super) fn is_newcomer(&self) -> bool {
        let is_proved = |listed: Listed| listed.standing.is_solved() && listed.exercise.task.goal().is_some();
        self.library.is_course() && !self.library.all().any(is_proved)
    }
}
