//! The contents of a file: its models, and its exercises of every kind in order.

use std::sync::{Arc, OnceLock};

use super::public::Exercise;
use crate::logic::Model;
use crate::syntax::{Diagnostic, Heading, NamedModel, Names, Vocabulary, listed, quoted};
use crate::tasks::{Goal, Item};

/// The contents of an exercise file or a lab file.
#[derive(Clone, Debug, Default)]
pub struct ExerciseFile {
    pub(crate) heading: Heading,
    /// Every exercise's model is among them. A file that was read has a model or an exercise.
    pub(crate) models: Vec<NamedModel>,
    items: Vec<Item>,
    /// The library's view of the proofs among them.
    proofs: OnceLock<Vec<Exercise>>,
}

impl ExerciseFile {
    pub(crate) fn new(heading: Heading, models: Vec<NamedModel>, items: Vec<Item>) -> Self {
        Self { heading, models, items, proofs: OnceLock::new() }
    }

    /// A file of these goals about one model.
    pub(crate) fn of_goals<'a>(model: NamedModel, goals: impl IntoIterator<Item = (&'a str, Goal)>) -> Self {
        let items = goals.into_iter().map(|(name, goal)| Item::new(name, Arc::new(goal))).collect();
        Self::new(Heading::default(), vec![model], items)
    }

    /// The proof exercises, in the file's order.
    pub fn exercises(&self) -> &[Exercise] {
        self.proofs.get_or_init(|| self.items.iter().filter_map(Exercise::of).collect())
    }

    /// The proof exercise with this name.
    pub fn exercise(&self, name: &str) -> Option<&Exercise> {
        self.exercises().iter().find(|exercise| exercise.name() == name)
    }

    pub(crate) fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items that earn marks: all but the cards.
    pub(crate) fn marked_items(&self) -> impl Iterator<Item = &Item> + Clone {
        self.items.iter().filter(|item| !item.is_card)
    }

    pub(crate) fn item(&self, name: &str) -> Option<&Item> {
        self.items.iter().find(|item| item.name == name)
    }

    /// The exercises that ask for a proof, each with its goal.
    pub(crate) fn goals(&self) -> impl Iterator<Item = (&Item, &Goal)> + Clone {
        self.items.iter().filter_map(|item| Some((item, item.task.goal()?)))
    }

    /// The same file with other exercises.
    pub(crate) fn with_items(&self, items: impl IntoIterator<Item = Item>) -> Self {
        Self::new(self.heading.clone(), self.models.clone(), items.into_iter().collect())
    }

    pub(crate) fn title(&self) -> Option<&str> {
        self.heading.title.as_deref()
    }

    /// What heads a page about a file that has no title.
    pub(crate) const UNTITLED: &str = "CTL exercises";

    /// Who set the file and when it is due, as far as it says.
    pub(crate) fn byline(&self) -> Option<String> {
        let sentence = |label: &str, value: &Option<String>| {
            let value = value.as_deref().filter(|value| !value.is_empty())?;
            Some(format!("{label} {}.", value.trim_end_matches('.')))
        };
        let sentences: Vec<String> =
            sentence("Set by", &self.heading.author).into_iter().chain(sentence("Due", &self.heading.due)).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// The entry for one of its models.
    pub(crate) fn named(&self, model: &Arc<Model>) -> Option<&NamedModel> {
        self.models.iter().find(|named| Arc::ptr_eq(&named.model, model))
    }

    /// The states and atoms that its own texts may speak of.
    pub(crate) fn names(&self) -> Names<'_> {
        Names::new(self.models.iter().map(|named| &*named.model), self.items.iter().flat_map(|item| item.task.atoms()))
    }

    /// The atoms that a proof of any of its goals may have.
    pub(crate) fn vocabulary(&self) -> Vocabulary<'_> {
        let own = self.items.iter().filter_map(|item| item.task.to_prove()).flat_map(|goal| goal.formula.atoms());
        Vocabulary::of_atoms(self.models.iter().flat_map(|named| named.model.atoms()).chain(own))
    }

    /// The note for whoever makes the students' copy, if answers can be read in that.
    pub(crate) fn answers_revealed(&self) -> Option<Diagnostic> {
        let revealed = self
            .marked_items()
            .filter(|item| item.task.is_asked_in_words() && !item.task.is_published() && !item.is_secret());
        let names = Some(listed(revealed.map(|item| quoted(&item.name)))).filter(|names| !names.is_empty())?;
        Some(
            Diagnostic::file_error(format!("the copy still has the answers to {names}"))
                .hint("`help none` takes them out"),
        )
    }

    /// The students' copy. Where no reasons are given, an exercise keeps nothing that gives its answer away.
    pub(crate) fn published(&self) -> Self {
        self.with_items(self.items.iter().map(|item| match item.task.published().filter(|_| item.is_secret()) {
            Some(task) => Item { task, hints: Vec::new(), after: None, ..item.clone() },
            None => item.clone(),
        }))
    }

    /// The file for the screen: its texts have formulas where they had dollars. Its title stays, since work is filed
    /// under that.
    pub(crate) fn with_formulas_shown(&self) -> Self {
        let mut file = self.with_items(self.items.iter().map(|item| {
            let names = std::cell::LazyCell::new(|| item.names());
            item.with_texts(|text| if text.contains('$') { names.shown(text).into_owned() } else { text.to_owned() })
        }));
        for text in [&mut file.heading.text, &mut file.heading.after].into_iter().flatten() {
            *text = self.names().shown(text).into_owned();
        }
        file
    }
}
