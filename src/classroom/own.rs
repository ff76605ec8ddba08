//! What a student has made in the explorer: their own models, and their own questions about any model.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::logic::{Formula, StateId};
use crate::syntax::{NamedModel, Source, quoted, read_loose_rows};
use crate::tasks::{Goal, Item};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnModel {
    pub(crate) name: String,
    /// As in an exercise file, with the start state first.
    pub(crate) rows: String,
}

impl OwnModel {
    pub(crate) fn named_model(&self) -> Option<NamedModel> {
        let (model, _) = read_loose_rows(&Source::new("", &self.rows)).ok()?;
        Some(NamedModel::new(&self.name, model, StateId::default()))
    }

    /// Puts it first among `all`, in the place of what it was `before`. If that is not there, it is new or another
    /// tutor has changed it, and it gets a name that is free.
    pub(crate) fn keep_in(mut self, all: &mut Vec<Self>, before: Option<&Self>) -> Self {
        all.retain(|other| Some(other) != before);
        let wanted = self.name.clone();
        for number in 2.. {
            if all.iter().all(|other| other.name != self.name) {
                break;
            }
            self.name = format!("{wanted}-{number}");
        }
        all.insert(0, self.clone());
        self
    }

    /// Adds the models from elsewhere that are not there yet.
    pub(crate) fn merge(own: &mut Vec<Self>, others: Vec<Self>) {
        for other in others.into_iter().rev() {
            if own.iter().all(|kept| kept.rows != other.rows) {
                other.keep_in(own, None);
            }
        }
    }
}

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
    pub(crate) fn exercise(model: &NamedModel, state: StateId, formula: Formula) -> Item {
        let name = format!("{}: {}", model.name, Self::new(model, state, &formula).sequent);
        let item = Item::new(name, Arc::new(Goal::new(None, model.model.clone(), state, formula)));
        Item { title: Some("Your own question".into()), ..item }
    }
}
