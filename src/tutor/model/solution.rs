//! A model that answers a question, if there is one.

use std::sync::Arc;

use crate::exercise::{Ask, Build, Repair};
use crate::logic::Model;
use crate::prover::{self, TooLarge};

/// The fewest changes that repair the model, whatever the question allows, and a model that has them.
pub(crate) fn fewest_changes(repair: &Repair) -> Result<Option<(usize, Arc<Model>)>, TooLarge> {
    prover::smallest_repair(&repair.model, repair.state, &repair.formula, usize::MAX)
}

pub(in crate::tutor) fn solution(ask: &Ask) -> Result<Option<Arc<Model>>, TooLarge> {
    match ask {
        Ask::Build(Build { formula, states: None }) => prover::small_model(formula),
        Ask::Build(Build { formula, states: Some(most) }) => prover::model_within(formula, *most),
        Ask::Compare(pair) => Ok(prover::difference(&pair.first, &pair.second)?.map(|difference| difference.model)),
        Ask::Repair(Repair { model, state, formula, changes }) => {
            Ok(prover::smallest_repair(model, *state, formula, changes.unwrap_or(usize::MAX))?.map(|(_, model)| model))
        }
        Ask::Mark(_) | Ask::Express(_) => Ok(None),
    }
}
