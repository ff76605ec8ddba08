//! The teacher's file, and the earlier versions of it that students may have had.

use rustc_hash::FxHashMap;

use crate::exercise::{ExerciseFile, Versions};
use crate::syntax::{Diagnostic, printable};
use crate::tasks::Item;

pub(crate) struct Assignment {
    /// The file that counts comes first.
    pub(super) editions: Vec<Edition>,
}

pub(super) struct Edition {
    /// Of its file.
    pub(super) name: String,
    pub(super) file: ExerciseFile,
    /// For the name of each exercise that counts, its name here.
    names: FxHashMap<String, String>,
}

impl Assignment {
    /// `only` is the name of the one exercise that counts, if not all do. The error says why nothing can be marked by this file.
    pub(crate) fn new(name: &str, file: ExerciseFile, only: Option<String>) -> Result<Self, Diagnostic> {
        if file.marked_items().next().is_none() {
            return Err(Diagnostic::file_error(format!("{name} has no exercises to grade")));
        }
        let names = file.marked_items().filter(|item| only.as_ref().is_none_or(|only| *only == item.name));
        let names = names.map(|item| (item.name.clone(), item.name.clone())).collect();
        Ok(Self { editions: vec![Edition::new(name, file, names)?] })
    }

    /// An exercise goes by its name, or if it has been renamed, by asking the same.
    pub(crate) fn add_earlier(&mut self, name: &str, old: ExerciseFile) -> Result<(), Diagnostic> {
        let mut versions = Versions::default();
        let mut asked =
            |item: &Item| (versions.of(&*item.task), Vec::from_iter(item.task.formulas().into_iter().cloned()));
        let gone: FxHashMap<_, &Item> = old
            .marked_items()
            .filter(|item| self.file().item(&item.name).is_none())
            .map(|item| (asked(item), item))
            .collect();
        let counterpart = |item: &Item| {
            let earlier =
                old.item(&item.name).filter(|earlier| !earlier.is_card).or_else(|| gone.get(&asked(item)).copied())?;
            Some((item.name.clone(), earlier.name.clone()))
        };
        let names = self.counted().filter_map(counterpart).collect();
        self.editions.push(Edition::new(name, old, names)?);
        Ok(())
    }

    pub(crate) fn file(&self) -> &ExerciseFile {
        &self.editions[0].file
    }

    pub(super) fn counted(&self) -> impl Iterator<Item = &Item> {
        self.file().marked_items().filter(|item| self.editions[0].name_of(item).is_some())
    }

    pub(super) fn has_variants(&self) -> bool {
        self.editions.iter().any(|edition| edition.file.heading.variants.is_some())
    }
}

impl Edition {
    fn new(name: &str, file: ExerciseFile, names: FxHashMap<String, String>) -> Result<Self, Diagnostic> {
        let is_counted = |item: &&Item| names.values().any(|name| *name == item.name);
        if let Some(question) = file.marked_items().filter(|item| item.task.is_published()).find(is_counted) {
            let error = Diagnostic::file_error(format!(
                "{name} is the students' copy: it has no answer to `{}`",
                question.name
            ));
            return Err(error.hint("grade with your own file, the one that you gave to `publish`"));
        }
        Ok(Self { name: printable(name), file, names })
    }

    /// What an exercise that counts is called here, if it is here.
    pub(super) fn name_of(&self, counted: &Item) -> Option<&str> {
        self.names.get(&counted.name).map(String::as_str)
    }
}
