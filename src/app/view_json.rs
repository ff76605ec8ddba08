//! The tree and the model of a view as plain data, for a front end that cannot call `render`.

use serde::{Serialize, Serializer};

use super::view::{Diagram, Tree};
use crate::kernel::Line;
use crate::logic::StateId;

#[derive(Serialize)]
struct TreeData<'a> {
    title: &'a str,
    progress: &'a [String],
    is_finished: bool,
    selected: usize,
    /// In pre-order.
    lines: Vec<LineData>,
}

/// States are given by their places among the model's.
#[derive(Serialize)]
struct LineData {
    depth: usize,
    state: usize,
    tag: Vec<usize>,
    formula: String,
    rule: Option<&'static str>,
    is_folded: bool,
    is_hopeless: bool,
}

fn places(states: &[StateId]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = &self.lines;
        let line = |(at, line): (usize, &Line)| LineData {
            depth: line.depth,
            state: line.sequent.state.index(),
            tag: places(&line.sequent.tag.states()),
            formula: line.sequent.formula.to_string(),
            rule: line.step.map(|step| step.rule.name()),
            is_folded: view.folded.contains(&line.sequent),
            is_hopeless: view.hopeless.binary_search(&at).is_ok(),
        };
        let lines = view.proof.lines().iter().enumerate().map(line).collect();
        let (title, progress, is_finished) = (self.title, &self.progress, self.is_finished);
        TreeData { title, progress, is_finished, selected: view.selected, lines }.serialize(serializer)
    }
}

#[derive(Serialize)]
struct DiagramData<'a> {
    states: Vec<StateData<'a>>,
    current: Option<usize>,
    tag: Vec<usize>,
    path: Vec<usize>,
    satisfying: Option<Vec<usize>>,
    is_about_all: bool,
}

#[derive(Serialize)]
struct StateData<'a> {
    name: &'a str,
    labels: Vec<&'a str>,
    successors: Vec<usize>,
}

impl Serialize for Diagram {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (model, marks) = (&self.model, &self.marks);
        let state = |state| StateData {
            name: model.name(state),
            labels: model.labels(state).collect(),
            successors: places(model.successors(state)),
        };
        let data = DiagramData {
            states: model.states().map(state).collect(),
            current: marks.current.map(StateId::index),
            tag: places(&marks.tag.states()),
            path: places(&marks.path),
            satisfying: marks.satisfying.as_deref().map(places),
            is_about_all: self.is_about_all,
        };
        data.serialize(serializer)
    }
}
