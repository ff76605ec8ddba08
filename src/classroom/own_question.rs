//! A question that a student has asked of a file's model, kept so that the work on it can be found again.

use serde::{Deserialize, Serialize};

use crate::exercise::{Exercise, NamedModel, Task};
use crate::logic::{Formula, StateId};
use crate::syntax::quoted;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnQuestion {
    pub(crate) model: String,
    /// As it would be typed: `s0 |- AG p`.
    pub(crate) sequent: String,
}

impl OwnQuestion {
    pub(crate) fn new(model: &NamedModel, state: StateId, formula: &Formula) -> Self {
        Self { model: model.name.clone(), sequent: format!("{} |- {formula:#}", quoted(model.model.name(state))) }
    }

    /// The question as an exercise. Work on it is saved under its name, and so is found again when the same is asked.
    pub(crate) fn exercise(model: &NamedModel, state: StateId, formula: Formula) -> Exercise {
        let name = format!("{}: {}", model.name, Self::new(model, state, &formula).sequent);
        let exercise = Exercise::new(&name, Task::Decide, model.model.clone(), state, formula);
        Exercise { title: Some("Your own question".into()), ..exercise }
    }
}
