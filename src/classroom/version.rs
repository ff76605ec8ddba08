//! Digests that tell one version of an exercise from another. They are stored, so they never change.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::exercise::Exercise;
use crate::logic::Model;

/// 32 hexadecimal digits for a list of texts.
pub(crate) fn digest<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part.as_bytes());
        hasher.update([0]);
    }
    hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Works out versions. It remembers the last model, which the next exercise usually shares.
#[derive(Default)]
pub(crate) struct Versions(Option<(Arc<Model>, String)>);

impl Versions {
    /// A digest of the model and the goal: all that a proof depends on.
    pub(crate) fn of(&mut self, exercise: &Exercise) -> String {
        let model = &exercise.model;
        self.0.take_if(|(last, _)| !Arc::ptr_eq(last, model));
        let (_, of_model) = self.0.get_or_insert_with(|| {
            // No name is empty, so an empty part can end a list.
            let row = |state| {
                let successors = model.successors(state).iter().map(|&to| model.name(to));
                [model.name(state)].into_iter().chain(model.labels(state)).chain([""]).chain(successors).chain([""])
            };
            (model.clone(), digest(model.states().flat_map(row)))
        });
        digest([of_model.as_str(), model.name(exercise.state), &format!("{:#}", exercise.formula)])
    }
}
