//! The questions that a student has asked of a file's models, so that the work on them can be found again.

use serde::{Deserialize, Serialize};

use super::Notebook;
use crate::classroom::store::Store;
use crate::classroom::version::digest;
use crate::exercise::NamedModel;
use crate::logic::{Formula, StateId};
use crate::syntax::quoted;

/// A question of the student's own that they have begun to prove or refute.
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

    /// Work on it is saved under this name, and so is found again when the same question is asked.
    pub(crate) fn name(&self) -> String {
        format!("{}: {}", self.model, self.sequent)
    }
}

impl Notebook {
    /// The student's own questions about the file's models, newest first. `asked` is added to them.
    pub(crate) fn questions(&self, store: &mut Store, asked: Option<OwnQuestion>) -> Vec<OwnQuestion> {
        let name = format!("questions/{}.json", digest([self.place.as_deref().unwrap_or_default(), &self.student]));
        let Some(asked) = asked else { return store.read(&name).unwrap_or_default() };
        store.update(&name, |questions: &mut Vec<OwnQuestion>| {
            questions.retain(|earlier| *earlier != asked);
            questions.insert(0, asked);
        })
    }
}
