//! The exercises on offer, from the course or from a file, and how far the student is with each.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;

use super::host::{Host, Location, Stamp};
use super::saved::Notebook;
use crate::classroom::course::{self, Chapter};
use crate::classroom::work::Standing;
use crate::exercise::{ExerciseFile, Reading, read_file};
use crate::syntax::{Diagnostic, NamedModel, ReadError, Source, did_you_mean, printable, read_name};
use crate::tasks::{Aid, Item, Mistake};

/// An exercise by its name, which stays the same when the file is edited and others move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ExerciseId(pub(super) String);

/// A model by its name, and the id of the chapter that has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ModelId {
    chapter: String,
    pub(super) name: String,
}

/// An exercise with its place in the library.
#[derive(Clone, Copy)]
pub(super) struct Listed<'a> {
    pub(super) id: &'a ExerciseId,
    /// Among all cards and exercises, from 0.
    pub(super) position: usize,
    /// Counted from 1, through all chapters. A card has none.
    pub(super) number: Option<usize>,
    pub(super) exercise: &'a Item,
    pub(super) chapter: &'a Chapter,
    pub(super) standing: Standing,
    /// Such as `solved at par`.
    pub(super) status: &'static str,
}

struct Slot {
    chapter: usize,
    place: usize,
    number: Option<usize>,
    standing: (Standing, &'static str),
}

/// A file as it was last seen.
struct Watched {
    path: PathBuf,
    stamp: Option<Stamp>,
    /// Before any student's variant is made of it.
    original: ExerciseFile,
    /// Whether it has been saved with an error since.
    is_broken: bool,
}

pub(crate) struct Library {
    /// A file is one chapter.
    chapters: Vec<Chapter>,
    slots: IndexMap<ExerciseId, Slot>,
    /// `None` for the course.
    watched: Option<Watched>,
}

impl Library {
    pub(crate) fn course() -> Self {
        Self { chapters: course::chapters(), slots: IndexMap::new(), watched: None }
    }

    pub(crate) fn read(source: &Source) -> Result<Reading, ReadError> {
        read_file(source).map_err(|errors| ReadError::new(source, &errors))
    }

    pub(crate) fn file(host: &dyn Host, path: &Path, original: ExerciseFile) -> Self {
        let watched = Watched { path: path.to_owned(), stamp: host.stamp(path), original, is_broken: false };
        Self { chapters: Vec::new(), slots: IndexMap::new(), watched: Some(watched) }
    }

    /// Makes this student's variant of a file, turns the notebook to it, and looks up the saved work.
    pub(super) fn prepare(&mut self, notebook: &mut Notebook, student: Option<&str>) {
        if let Some(Watched { path, original, .. }) = &self.watched {
            self.chapters = vec![Chapter::of_file(notebook.turn_to(path, original, student))];
        }
        self.slots.clear();
        let mut numbers = 1..;
        for (chapter, Chapter { file, .. }) in self.chapters.iter().enumerate() {
            for (place, item) in file.items().iter().enumerate() {
                let standing = notebook.load(item).standing(item);
                self.slots.insert(
                    ExerciseId(item.name.clone()),
                    Slot { chapter, place, number: if item.is_card { None } else { numbers.next() }, standing },
                );
            }
        }
    }

    /// Reads the file again if it has been saved since, and gives its warnings. After an error the old contents stay.
    pub(super) fn reread(&mut self, host: &dyn Host) -> Option<Result<Vec<Diagnostic>, ReadError>> {
        let watched = self.watched.as_mut()?;
        // Editors remove a file for a moment while they save it, and a moved file can still be worked on.
        watched.stamp = Some(host.stamp(&watched.path).filter(|now| watched.stamp != Some(*now))?);
        let reading = read_source(host, &watched.path).and_then(|source| Self::read(&source));
        watched.is_broken = reading.is_err();
        Some(reading.map(|reading| {
            watched.original = reading.file;
            reading.warnings
        }))
    }

    pub(super) fn is_broken(&self) -> bool {
        self.watched.as_ref().is_some_and(|watched| watched.is_broken)
    }

    /// The file's path, and its contents as this student has them. `None` for the course.
    pub(super) fn own_file(&self) -> Option<(&Path, &ExerciseFile)> {
        Some((&self.watched.as_ref()?.path, &self.chapters.first()?.file))
    }

    pub(super) fn is_course(&self) -> bool {
        self.watched.is_none()
    }

    pub(super) fn has_variants(&self) -> bool {
        self.watched.as_ref().is_some_and(|watched| watched.original.heading.variants.is_some())
    }

    pub(super) fn title(&self) -> String {
        let Some((path, file)) = self.own_file() else { return "The CTL course".to_owned() };
        let title = file.title().map(|title| file.names().shown(title).into_owned());
        title.unwrap_or_else(|| printable(&path.file_name().unwrap_or_default().to_string_lossy()))
    }

    /// A file's own text.
    pub(super) fn introduction(&self) -> Option<&str> {
        self.own_file()?.1.heading.text.as_deref()
    }

    pub(super) fn chapters(&self) -> &[Chapter] {
        &self.chapters
    }

    /// Of the cards and exercises together.
    pub(super) fn count(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn exercise_count(&self) -> usize {
        self.slots.values().rev().find_map(|slot| slot.number).unwrap_or(0)
    }

    pub(super) fn at(&self, position: usize) -> Option<Listed<'_>> {
        let (id, slot) = self.slots.get_index(position)?;
        let (chapter, (standing, status)) = (&self.chapters[slot.chapter], slot.standing);
        let exercise = &chapter.file.items()[slot.place];
        Some(Listed { id, position, number: slot.number, exercise, chapter, standing, status })
    }

    pub(super) fn get(&self, id: &ExerciseId) -> Option<Listed<'_>> {
        self.at(self.slots.get_index_of(id)?)
    }

    pub(super) fn all(&self) -> impl DoubleEndedIterator<Item = Listed<'_>> + Clone {
        (0..self.count()).filter_map(|position| self.at(position))
    }

    pub(super) fn in_chapter(
        &self,
        chapter: &Chapter,
    ) -> impl DoubleEndedIterator<Item = Listed<'_>> + Clone + use<'_> {
        let id = chapter.id.clone();
        self.all().filter(move |listed| listed.chapter.id == id)
    }

    /// The exercise with this name, as it is or as it was typed, or else with this number; or what to say.
    pub(super) fn find(&self, typed: &str) -> Result<Listed<'_>, String> {
        let name = read_name(typed);
        let named = [typed, &name].into_iter().find_map(|name| self.get(&ExerciseId(name.to_owned())));
        let numbered = || name.parse().ok().and_then(|number| self.all().find(|listed| listed.number == Some(number)));
        named.or_else(numbered).ok_or_else(|| {
            let guess = did_you_mean(&name, self.slots.keys().map(|id| id.0.as_str()));
            format!("There is no exercise `{name}`; {}", guess.unwrap_or_else(|| "`list` shows them.".into()))
        })
    }

    /// The exercise by which a student can show that they know a chapter of the course: its last.
    pub(super) fn test_of(&self, chapter: &Chapter) -> Option<Listed<'_>> {
        self.in_chapter(chapter).next_back().filter(|_| self.is_course())
    }

    pub(super) fn is_passed(&self, chapter: &Chapter) -> bool {
        self.test_of(chapter).is_some_and(|test| test.standing >= Standing::Solved)
    }

    /// The first card or exercise from this position on, and then the first exercise from the top, that is still to
    /// be done. Nothing is in a chapter that has been passed.
    pub(super) fn due_from(&self, position: usize) -> Option<Listed<'_>> {
        let from_the_top = self.all().filter(|listed| listed.number.is_some());
        self.all()
            .skip(position)
            .chain(from_the_top)
            .find(|listed| !listed.standing.is_solved() && !self.is_passed(listed.chapter))
    }

    /// The card that explains a mistake.
    pub(super) fn card_on(&self, mistake: Mistake) -> Option<Listed<'_>> {
        self.all().find(|listed| listed.exercise.teaches.contains(&mistake))
    }

    pub(super) fn note_standing(&mut self, id: &ExerciseId, standing: (Standing, &'static str)) {
        self.slots.get_mut(id).into_iter().for_each(|slot| slot.standing = standing);
    }

    /// The models of a chapter that can be explored. Those of exercises without full help would give the answers away.
    fn explorable(chapter: &Chapter) -> impl Iterator<Item = (ModelId, &NamedModel)> {
        let limited = chapter.file.items().iter().filter(|item| !item.help.gives(Aid::Strategy));
        let limited: Vec<_> = limited.filter_map(|item| item.task.model()).collect();
        let is_free = move |named: &&NamedModel| !limited.iter().any(|model| Arc::ptr_eq(model, &named.model));
        let id = |named: &NamedModel| ModelId { chapter: chapter.id.clone(), name: named.name.clone() };
        chapter.file.models.iter().filter(is_free).map(move |named| (id(named), named))
    }

    /// Where a file limits help, a model of the student's own could be a copy of one that is not to be explored.
    pub(super) fn allows_making_models(&self) -> bool {
        self.own_file().is_none_or(|(_, file)| file.items().iter().all(|item| item.help.gives(Aid::Strategy)))
    }

    /// The explorable models in the same chapter as this one.
    pub(super) fn beside(&self, id: &ModelId) -> Vec<(ModelId, &NamedModel)> {
        let chapter = self.chapters.iter().find(|chapter| chapter.id == id.chapter);
        chapter.map(|chapter| Self::explorable(chapter).collect()).unwrap_or_default()
    }

    pub(super) fn model(&self, id: &ModelId) -> Option<&NamedModel> {
        self.beside(id).into_iter().find(|(other, _)| other == id).map(|(_, model)| model)
    }

    pub(super) fn first_model(&self) -> Option<(ModelId, &NamedModel)> {
        Self::explorable(self.chapters.first()?).next()
    }

    /// The model of an exercise, if it can be explored.
    pub(super) fn model_of(&self, id: &ExerciseId) -> Option<(ModelId, &NamedModel)> {
        let listed = self.get(id)?;
        let model = listed.exercise.task.model()?;
        Self::explorable(listed.chapter).find(|(_, named)| Arc::ptr_eq(&named.model, model))
    }
}

/// `2 of 6`: how many of these exercises are solved. Cards count only where there is nothing else.
pub(super) fn score<'a>(all: impl Iterator<Item = Listed<'a>> + Clone) -> String {
    let has_exercises = all.clone().any(|listed| listed.number.is_some());
    let exercises = all.filter(|listed| listed.number.is_some() == has_exercises);
    format!("{} of {}", exercises.clone().filter(|listed| listed.standing.is_solved()).count(), exercises.count())
}

/// The text of a user's file.
pub(super) fn read_source(host: &dyn Host, path: &Path) -> Result<Source, ReadError> {
    let name = path.display().to_string();
    match host.read(Location::File(path)) {
        Ok(Some(bytes)) => Source::decode(&name, bytes),
        Ok(None) => Err(ReadError::about(&name, "cannot be read: there is no such file or folder")),
        Err(error) => Err(ReadError::about(&name, format!("cannot be read: {error}"))),
    }
}
