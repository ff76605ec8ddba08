//! The contents of a file: its models, and its exercises of every kind in order.

use std::ops::Range;
use std::sync::Arc;

use super::item::Item;
use super::proof_exercise::Exercise;
use super::question::Question;
use super::span::Span;
use crate::logic::{Model, StateId};

/// A model with the name that its file gives it.
#[derive(Clone, Debug)]
pub(crate) struct NamedModel {
    pub(crate) name: String,
    pub(crate) model: Arc<Model>,
    /// Where questions are asked when no goal says: a lab file's start state, or else the first state.
    pub(crate) start: StateId,
    /// Where each state's row names it. Empty for a model that was not read from a text.
    pub(crate) rows: Vec<Range<u32>>,
}

impl NamedModel {
    pub(crate) fn span_of(&self, state: StateId) -> Span {
        self.rows.get(state.index()).map_or(0..0, |row| row.start as usize..row.end as usize)
    }
}

/// The contents of an exercise file or a lab file.
#[derive(Clone, Debug, Default)]
pub struct ExerciseFile {
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    pub(crate) author: Option<String>,
    /// As the author wrote it. It is shown, and never enforced.
    pub(crate) due: Option<String>,
    /// Whether each student gets a variant of their own.
    pub(crate) variants: bool,
    /// Every exercise's model is among them. A file that was read has a model or a question.
    pub(crate) models: Vec<NamedModel>,
    /// The proof exercises. `items` gives them together with the questions.
    pub(crate) exercises: Vec<Exercise>,
    pub(crate) questions: Vec<Question>,
}

impl ExerciseFile {
    /// What heads a page about a file that has no title.
    pub(crate) const UNTITLED: &str = "CTL exercises";

    /// The proof exercises, in the file's order.
    pub fn exercises(&self) -> &[Exercise] {
        &self.exercises
    }

    /// The proof exercise with this name.
    pub fn exercise(&self, name: &str) -> Option<&Exercise> {
        self.exercises.iter().find(|exercise| exercise.name == name)
    }

    /// Who set the file and when it is due, as far as it says.
    pub(crate) fn byline(&self) -> Option<String> {
        let sentence = |label: &str, value: &Option<String>| {
            let value = value.as_deref().filter(|value| !value.is_empty())?;
            Some(format!("{label} {}.", value.trim_end_matches('.')))
        };
        let sentences: Vec<String> =
            sentence("Set by", &self.author).into_iter().chain(sentence("Due", &self.due)).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// The exercises of every kind, in the file's order.
    pub(crate) fn items(&self) -> impl Iterator<Item = Item<'_>> + Clone {
        let (mut proofs, mut questions) =
            (self.exercises.iter().enumerate().peekable(), self.questions.iter().peekable());
        std::iter::from_fn(move || {
            let next_proof = proofs.peek().map_or(usize::MAX, |&(index, _)| index);
            let question = questions.next_if(|question| question.proofs_above <= next_proof);
            question.map(Item::Question).or_else(|| proofs.next().map(|(_, exercise)| Item::Proof(exercise)))
        })
    }

    pub(crate) fn item(&self, name: &str) -> Option<Item<'_>> {
        self.items().find(|item| item.name() == name)
    }

    pub(crate) fn item_count(&self) -> usize {
        self.exercises.len() + self.questions.len()
    }

    /// Adds a question after all the exercises so far.
    pub(crate) fn add_question(&mut self, question: Question) {
        self.questions.push(Question { proofs_above: self.exercises.len(), ..question });
    }

    /// The entry for an exercise's model.
    pub(crate) fn model_of<'a>(&self, item: impl Into<Item<'a>>) -> Option<&NamedModel> {
        let model = item.into().model()?;
        self.models.iter().find(|named| Arc::ptr_eq(&named.model, model))
    }

    /// The students' copy.
    pub(crate) fn published(&self) -> Self {
        Self { questions: self.questions.iter().map(Question::published).collect(), ..self.clone() }
    }
}
