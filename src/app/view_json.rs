//! The tree and the model of a view as plain data, for a front end that cannot call `render`. Of the proof, only what
//! does not depend on the room is here. Of a large model, only the states near the marks are.

use indexmap::IndexSet;

use serde::{Serialize, Serializer};

use super::view::{Diagram, Editing, Tree};
use crate::logic::StateId;

use crate::render::tree::TreeView;
use crate::syntax::Notation;

const MOST_STATES: usize = 200;
/// Of one state's successors, and of its labels. Any model that has a picture is within this.
const MOST_IN_A_ROW: usize = 40;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Tree"))]
pub(super) struct TreeData<'a> {
    title: &'a str,
    progress: &'a [String],
    is_finished: bool,
    /// The selected sequent with all of its formula.
    written_out: String,
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (title, progress, is_finished) = (self.title, &self.progress, self.is_finished);
        let TreeView { proof, selected, .. } = self.lines;
        let written_out = Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[selected].sequent);
        TreeData { title, progress, is_finished, written_out }.serialize(serializer)
    }
}

/// States are given by their places among the model's.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Diagram"))]
pub(super) struct DiagramData<'a> {
    states: Vec<StateData<'a>>,
    state_count: usize,
    current: Option<usize>,
    path: Vec<usize>,
    is_about_all: bool,
    /// Whether `satisfies` is only what the student has marked.
    is_guess: bool,
    editing: Option<&'a Editing>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "State"))]
struct StateData<'a> {
    at: usize,
    name: &'a str,
    labels: Vec<&'a str>,
    /// Each with its name, since its own row may be out of sight.
    successors: Vec<(usize, &'a str)>,
    /// Whether it has more labels or successors than are given.
    is_cut_short: bool,
    is_in_tag: bool,
    /// `None` unless states are being told apart by a formula.
    satisfies: Option<bool>,
}

impl Diagram {
    fn states_in_sight(&self) -> IndexSet<StateId> {
        let (model, marks) = (&self.model, &self.marks);
        if model.state_count() <= MOST_STATES {
            return model.states().collect();
        }
        let next = marks.current.into_iter().flat_map(|current| model.successors(current)).take(MOST_STATES / 2);
        let marked = marks.path.iter().copied().chain(marks.tag.newest_first()).take(MOST_STATES / 4);
        let near = marks.current.into_iter().chain(next.copied()).chain(marked);
        let mut states: IndexSet<StateId> = near.chain(model.states().take(MOST_STATES)).collect();
        states.truncate(MOST_STATES);
        states
    }

    fn state_data(&self, state: StateId) -> StateData<'_> {
        let (model, successors) = (&self.model, self.model.successors(state));
        StateData {
            at: state.index(),
            name: model.name(state),
            labels: model.labels(state).take(MOST_IN_A_ROW).collect(),
            successors: successors.iter().take(MOST_IN_A_ROW).map(|&to| (to.index(), model.name(to))).collect(),
            is_cut_short: successors.len() > MOST_IN_A_ROW || model.labels(state).nth(MOST_IN_A_ROW).is_some(),
            is_in_tag: self.marks.tag.contains(state),
            satisfies: self.marks.satisfying.as_ref().map(|states| states.binary_search(&state).is_ok()),
        }
    }
}

impl Serialize for Diagram {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let data = DiagramData {
            states: self.states_in_sight().into_iter().map(|state| self.state_data(state)).collect(),
            state_count: self.model.state_count(),
            current: self.marks.current.map(StateId::index),
            path: self.marks.path.iter().take(MOST_STATES).map(|state| state.index()).collect(),
            is_about_all: self.is_about_all,
            is_guess: self.marks.is_guess,
            editing: self.editing.as_ref(),
        };
        data.serialize(serializer)
    }
}
