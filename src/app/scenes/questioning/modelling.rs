//! What stands beside the model that is being built or repaired.

use crate::app::scenes::model_editor::loose_ends;
use crate::exercise::{Ask, changes};
use crate::logic::{Model, StateId};
use crate::render::page::Block;
use crate::syntax::{listed, plural};
use crate::tutor::change_in_words;

/// How the model stands, short of saying whether it is right.
pub(super) fn progress(ask: &Ask, model: &Model) -> Vec<Block> {
    let mut said = Vec::new();
    if let Ask::Repair(repair) = ask {
        let made = changes(&repair.model, model);
        said.push(match made.len() {
            0 => "Each arrow or label that you add or remove is one change.".to_owned(),
            count => format!(
                "{} so far: you have {}.",
                plural(count, "change"),
                listed(made.into_iter().map(change_in_words))
            ),
        });
    }
    said.extend(loose_ends(model, ask.model().is_none().then(StateId::default)));
    Some(said.join(" ")).filter(|said| !said.is_empty()).map(Block::paragraph).into_iter().collect()
}
