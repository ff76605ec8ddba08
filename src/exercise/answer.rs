//! What a student gives for a question.

use std::sync::Arc;

use crate::logic::{Formula, Model, StateId};

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// One set, or one for each step. Each is sorted.
    States(Vec<Vec<StateId>>),
    Formula(Formula),
    /// Its first state is the start state, unless the question names another.
    Model(Arc<Model>),
    /// `impossible` or `equivalent`.
    NoModel,
}
