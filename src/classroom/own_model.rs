//! The models that a student has made in the explorer.

use serde::{Deserialize, Serialize};

use crate::exercise::NamedModel;
use crate::logic::StateId;
use crate::syntax::{Source, read_loose_rows};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnModel {
    pub(crate) name: String,
    /// As in an exercise file, with the start state first.
    pub(crate) rows: String,
}

impl OwnModel {
    pub(crate) fn named_model(&self) -> Option<NamedModel> {
        let (model, _) = read_loose_rows(&Source::new("", &self.rows)).ok()?;
        Some(NamedModel { name: self.name.clone(), model, start: StateId::default(), rows: Vec::new() })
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
