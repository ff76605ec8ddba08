//! What exercises of every kind have in common.

use std::sync::Arc;

use super::question::{Ask, Question, Repair};
use super::{Exercise, Help, Points, Span};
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
