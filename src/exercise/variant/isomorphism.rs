//! A student's copy of a model, with its states renamed and its rows shuffled.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choices::StudentChoices;
use super::mentions;
use crate::exercise::{Exercise, NamedModel};
use crate::logic::{Model, StateId};

/// A model, its copy, and which state became which.
pub(super) struct Isomorphism<'a> {
    pub(super) original: &'a Model,
    pub(super) copy: Arc<Model>,
    /// For each state of the original, its row in the copy.
    rows: Vec<usize>,
}

impl<'a> Isomorphism<'a> {
    pub(super) fn new(choices: &StudentChoices, original: &'a Model) -> Self {
        let with_name = |state| (original.name(state), state);
        let order: Vec<StateId> = choices.shuffled("row", "", original.states().map(with_name)).collect();
        let mut rows = vec![0; order.len()];
        for (row, state) in order.iter().enumerate() {
            rows[state.index()] = row;
        }
        let atoms: FxHashMap<&str, String> = original.atoms().map(|atom| (atom, choices.atom_name(atom))).collect();
        let mut taken = FxHashSet::default();
        let copy = Model::from_rows(order.iter().map(|&state| {
            let name = original.name(state);
            let fresh =
                (0..).map(|attempt| choices.state_name(name, attempt)).find(|fresh| taken.insert(fresh.clone()));
            let successors = original.successors(state).iter().map(|&to| (original.name(to), rows[to.index()]));
            (
                fresh.unwrap_or_default(),
                original.labels(state).map(|atom| atoms[atom].clone()).collect(),
                choices.shuffled("successor", name, successors).collect(),
            )
        }));
        Self { original, copy: Arc::new(copy.titled(original.title())), rows }
    }

    pub(super) fn state(&self, original: StateId) -> StateId {
        StateId::new(self.rows[original.index()])
    }

    pub(super) fn state_called(&self, name: &str) -> Option<String> {
        self.original.state(name).map(|state| self.copy.name(self.state(state)).to_owned())
    }

    pub(super) fn named(&self, named: &NamedModel) -> NamedModel {
        let mut spans = named.rows.clone();
        for (span, &row) in named.rows.iter().zip(&self.rows) {
            spans[row] = span.clone();
        }
        NamedModel { name: named.name.clone(), model: self.copy.clone(), start: self.state(named.start), rows: spans }
    }

    pub(super) fn exercise(&self, choices: &StudentChoices, exercise: &Exercise) -> Exercise {
        let is_atom = |name: &str| self.original.has_atom(name) || exercise.formula.atoms().contains(&name);
        let text = |text: &String| {
            mentions::renamed(
                text,
                |name| self.state_called(name),
                |name| is_atom(name).then(|| choices.atom_name(name)),
            )
        };
        Exercise {
            title: exercise.title.as_ref().map(text),
            text: exercise.text.as_ref().map(text),
            after: exercise.after.as_ref().map(text),
            hints: exercise.hints.iter().map(text).collect(),
            model: self.copy.clone(),
            state: self.state(exercise.state),
            formula: choices.formula(&exercise.formula),
            ..exercise.clone()
        }
    }
}
