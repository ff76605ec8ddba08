//! A file's exercises of every kind, in order, and what they have in common.

use std::sync::Arc;

use super::question::{Ask, Question, Repair};
use super::{Exercise, ExerciseFile, Help, NamedModel, Points, Span};
use crate::logic::{Formula, Model, StateId};

/// An exercise of any kind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Item<'a> {
    Proof(&'a Exercise),
    Question(&'a Question),
}

/// A field that both kinds have.
macro_rules! common {
    ($item:ident.$field:ident) => {
        match $item {
            Item::Proof(exercise) => &exercise.$field,
            Item::Question(question) => &question.$field,
        }
    };
}

impl<'a> Item<'a> {
    pub(crate) fn name(self) -> &'a str {
        common!(self.name)
    }

    pub(crate) fn title(self) -> Option<&'a str> {
        common!(self.title).as_deref()
    }

    /// Its title, or else its name.
    pub(crate) fn heading(self) -> &'a str {
        self.title().unwrap_or(self.name())
    }

    pub(crate) fn text(self) -> Option<&'a str> {
        common!(self.text).as_deref()
    }

    pub(crate) fn after(self) -> Option<&'a str> {
        common!(self.after).as_deref()
    }

    pub(crate) fn hints(self) -> &'a [String] {
        common!(self.hints)
    }

    pub(crate) fn help(self) -> Help {
        *common!(self.help)
    }

    pub(crate) fn points(self) -> Points {
        *common!(self.points)
    }

    pub(crate) fn span(self) -> Span {
        common!(self.span).clone()
    }

    /// The task's keyword, such as `prove` or `mark`.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Proof(exercise) => exercise.task.word(),
            Self::Question(question) => question.ask.word(),
        }
    }

    /// The file's model that it is about.
    pub(crate) fn model(self) -> Option<&'a Arc<Model>> {
        match self {
            Self::Proof(exercise) => Some(&exercise.model),
            Self::Question(question) => question.ask.model(),
        }
    }

    /// The state of its model that it is about, if it is about one.
    pub(crate) fn state(self) -> Option<StateId> {
        match self {
            Self::Proof(Exercise { state, .. })
            | Self::Question(Question { ask: Ask::Repair(Repair { state, .. }), .. }) => Some(*state),
            Self::Question(_) => None,
        }
    }

    /// Every formula in it. Those of an `express` are its answers, and not for showing.
    pub(crate) fn formulas(self) -> Vec<&'a Formula> {
        match self {
            Self::Proof(exercise) => vec![&exercise.formula],
            Self::Question(question) => question.ask.formulas(),
        }
    }

    pub(crate) fn as_proof(self) -> Option<&'a Exercise> {
        if let Self::Proof(exercise) = self { Some(exercise) } else { None }
    }

    pub(crate) fn as_question(self) -> Option<&'a Question> {
        if let Self::Question(question) = self { Some(question) } else { None }
    }
}

impl<'a> From<&'a Exercise> for Item<'a> {
    fn from(exercise: &'a Exercise) -> Self {
        Self::Proof(exercise)
    }
}

impl<'a> From<&'a Question> for Item<'a> {
    fn from(question: &'a Question) -> Self {
        Self::Question(question)
    }
}

impl ExerciseFile {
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
