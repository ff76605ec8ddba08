//! The exercises on offer, from the course or from a file, and how far the student is with each.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::classroom::course;
use crate::classroom::notebook::{Notebook, Standing};
use crate::classroom::store::Store;
use crate::exercise::{Exercise, ExerciseFile};
use crate::host::disk;
use crate::syntax::{ReadError, did_you_mean, printable, read_name};

/// A chapter of the course, or a whole file.
pub(crate) struct Section {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) lesson: Option<&'static str>,
    pub(crate) file: ExerciseFile,
}

pub(crate) struct Listed {
    pub(crate) section: usize,
    index: usize,
    pub(crate) standing: Standing,
}

/// A file on the disk as it was last seen.
struct Watched {
    path: PathBuf,
    stamp: Option<(SystemTime, u64)>,
    /// Before any student's variant is made of it.
    original: ExerciseFile,
}

pub(crate) struct Shelf {
    pub(crate) sections: Vec<Section>,
    pub(crate) listed: Vec<Listed>,
    pub(super) notebook: Notebook,
    /// `None` for the course.
    watched: Option<Watched>,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Shelf {
    pub(crate) fn course() -> Self {
        let section = |chapter: course::Chapter| Section {
            id: chapter.id,
            title: chapter.file.title.clone().unwrap_or_default(),
            lesson: Some(chapter.lesson),
            file: chapter.file,
        };
        Self {
            sections: course::chapters().into_iter().map(section).collect(),
            listed: Vec::new(),
            notebook: Notebook::for_course(),
            watched: None,
        }
    }

    pub(crate) fn file(path: &Path, original: ExerciseFile) -> Self {
        let watched = Watched { path: path.to_owned(), stamp: stamp(path), original };
        Self { sections: Vec::new(), listed: Vec::new(), notebook: Notebook::loose(), watched: Some(watched) }
    }

    /// Makes this student's variant of a file, and looks up the saved work.
    pub(super) fn stock(&mut self, store: &mut Store, student: Option<&str>) {
        if let Some(Watched { path, original, .. }) = &self.watched {
            let file = student.map_or_else(|| original.clone(), |student| original.for_student(student));
            let name = || printable(&path.file_name().unwrap_or_default().to_string_lossy());
            self.notebook = Notebook::for_file(path, &file, student);
            self.sections =
                vec![Section { id: String::new(), title: file.title.clone().unwrap_or_else(name), lesson: None, file }];
        }
        self.listed.clear();
        for (section, Section { file, .. }) in self.sections.iter().enumerate() {
            for (index, exercise) in file.exercises.iter().enumerate() {
                self.listed.push(Listed {
                    section,
                    index,
                    standing: self.notebook.load(store, exercise).standing(exercise),
                });
            }
        }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.watched.as_ref().map(|watched| watched.path.as_path())
    }

    pub(crate) fn is_course(&self) -> bool {
        self.watched.is_none()
    }

    pub(crate) fn has_variants(&self) -> bool {
        self.watched.as_ref().is_some_and(|watched| watched.original.variants)
    }

    pub(crate) fn title(&self) -> &str {
        self.sections.first().filter(|_| !self.is_course()).map_or("The CTL course", |section| &section.title)
    }

    /// A file's own text.
    pub(crate) fn introduction(&self) -> Option<&str> {
        self.sections.first().filter(|_| !self.is_course())?.file.text.as_deref()
    }

    /// Whether this exercise is the first of a chapter of the course.
    pub(crate) fn opens_chapter(&self, at: usize) -> bool {
        self.is_course() && self.listed[at].index == 0
    }

    pub(crate) fn exercise(&self, at: usize) -> &Exercise {
        &self.sections[self.listed[at].section].file.exercises[self.listed[at].index]
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        (0..self.listed.len()).find(|&at| self.exercise(at).name == name)
    }

    /// The exercise with this name or number, or what to say.
    pub(crate) fn find(&self, typed: &str) -> Result<usize, String> {
        let name = read_name(typed);
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < self.listed.len());
        self.position(&name).or_else(numbered).ok_or_else(|| {
            let guess = did_you_mean(&name, (0..self.listed.len()).map(|at| self.exercise(at).name()));
            format!("There is no exercise `{name}`; {}", guess.unwrap_or_else(|| "`list` shows them.".into()))
        })
    }

    /// The first exercise from `start` on, and then from the top, that is not solved.
    pub(super) fn unsolved_from(&self, start: usize) -> Option<usize> {
        (start..self.listed.len())
            .chain(0..start.min(self.listed.len()))
            .find(|&at| !self.listed[at].standing.is_solved())
    }

    /// How many exercises are solved, and how many there are, in one section or in all.
    pub(crate) fn score(&self, section: Option<usize>) -> (usize, usize) {
        let listed = self.listed.iter().filter(|listed| section.is_none_or(|section| listed.section == section));
        (listed.clone().filter(|listed| listed.standing.is_solved()).count(), listed.count())
    }

    /// Reads the file again if it has been saved since, and gives its warnings. After an error the old contents stay.
    pub(super) fn reread(&mut self) -> Option<Result<Vec<String>, ReadError>> {
        let watched = self.watched.as_mut()?;
        // Editors remove a file for a moment while they save it, and a moved file can still be worked on.
        watched.stamp = Some(stamp(&watched.path).filter(|now| watched.stamp != Some(*now))?);
        Some(disk::open(&watched.path).map(|opened| {
            watched.original = opened.file;
            opened.warnings.iter().map(crate::syntax::Diagnostic::sentences).collect()
        }))
    }
}
