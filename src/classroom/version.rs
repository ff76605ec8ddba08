//! Digests that tell one version of an exercise from another. They are stored, so they never change.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::exercise::{Ask, Exercise, Express, Item, Operator, Steps};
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
    /// A digest of the model and the task: all that an answer depends on. That of an `express` leaves its formulas
    /// out, so that the teacher's copy and the published one agree, and a hand-in gives nothing away.
    pub(crate) fn of<'a>(&mut self, item: impl Into<Item<'a>>) -> String {
        match item.into() {
            Item::Proof(Exercise { model, state, formula, .. }) => {
                digest([self.of_model(model), model.name(*state), &format!("{formula:#}")])
            }
            Item::Question(question) => {
                let model = question.ask.model().map_or("", |model| self.of_model(model));
                let terms = terms(&question.ask);
                digest([question.ask.word(), model].into_iter().chain(terms.iter().map(String::as_str)))
            }
        }
    }

    fn of_model(&mut self, model: &Arc<Model>) -> &str {
        self.0.take_if(|(last, _)| !Arc::ptr_eq(last, model));
        let (_, of_model) = self.0.get_or_insert_with(|| {
            // No name is empty, so an empty part can end a list.
            let row = |state| {
                let successors = model.successors(state).iter().map(|&to| model.name(to));
                [model.name(state)].into_iter().chain(model.labels(state)).chain([""]).chain(successors).chain([""])
            };
            (model.clone(), digest(model.states().flat_map(row)))
        });
        of_model
    }
}

fn terms(ask: &Ask) -> Vec<String> {
    let limit = |most: Option<usize>| most.map(|most| most.to_string()).unwrap_or_default();
    let settings = match ask {
        Ask::Express(Express { atoms, operators, .. }) => {
            let operators = operators.iter().flat_map(|all| all.iter().map(Operator::to_string).chain([String::new()]));
            return atoms.iter().cloned().chain([String::new()]).chain(operators).collect();
        }
        Ask::Mark(mark) => vec![match mark.steps {
            Steps::None => String::new(),
            Steps::Subformulas => "subformulas".into(),
            Steps::Rounds => "rounds".into(),
        }],
        Ask::Build(build) => vec![limit(build.states)],
        Ask::Compare(_) => Vec::new(),
        Ask::Repair(repair) => vec![repair.model.name(repair.state).to_owned(), limit(repair.changes)],
    };
    ask.formulas().iter().map(|formula| format!("{formula:#}")).chain(settings).collect()
}
