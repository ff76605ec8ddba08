//! Changing a model one thing at a time, and finding what has been changed.

use serde::{Deserialize, Serialize};

use super::model::{Model, StateId};

/// States are given by their places. The first is the start state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ModelEdit {
    AddState,
    RemoveState(usize),
    ToggleArrow(usize, usize),
    ToggleLabel(usize, String),
    MakeStart(usize),
}

type Row = (String, Vec<String>, Vec<usize>);

/// The model that editing starts from when there is none.
pub(crate) fn blank_model() -> Model {
    Model::from_rows([("s0".to_owned(), Vec::new(), Vec::new())])
}

impl ModelEdit {
    /// `None` if it names a state that the model does not have, or would leave it with none.
    pub(crate) fn applied_to(&self, model: &Model) -> Option<Model> {
        let (mut rows, count) = (rows_of(model), model.state_count());
        match *self {
            Self::AddState => {
                let name = (0..).map(|number| format!("s{number}")).find(|name| model.state(name).is_none())?;
                rows.push((name, Vec::new(), Vec::new()));
            }
            Self::RemoveState(gone) if gone < count && count > 1 => {
                rows = in_order(rows, &Vec::from_iter((0..count).filter(|&row| row != gone)));
            }
            Self::ToggleArrow(from, to) if to < count => toggle(&mut rows.get_mut(from)?.2, to),
            Self::ToggleLabel(state, ref atom) if !atom.is_empty() => toggle(&mut rows.get_mut(state)?.1, atom.clone()),
            Self::MakeStart(start) if start < count => {
                rows =
                    in_order(rows, &Vec::from_iter([start].into_iter().chain((0..count).filter(|&row| row != start))));
            }
            _ => return None,
        }
        Some(Model::from_rows(rows).titled(model.title()))
    }
}

/// The model with the first `written` rows of `other` in place of its own. States that it lacks are added.
pub(crate) fn with_rows(model: &Model, other: &Model, written: usize) -> Model {
    let mut rows = rows_of(model);
    let place = |state: StateId| {
        model.state(other.name(state)).map(StateId::index).unwrap_or_else(|| {
            rows.push((other.name(state).to_owned(), Vec::new(), Vec::new()));
            rows.len() - 1
        })
    };
    let places: Vec<usize> = other.states().map(place).collect();
    for (&place, (name, labels, successors)) in places.iter().zip(rows_of(other)).take(written) {
        rows[place] = (name, labels, successors.into_iter().map(|to| places[to]).collect());
    }
    Model::from_rows(rows).titled(model.title())
}

/// The names of the states that `other` lacks.
pub(crate) fn states_missing<'a>(model: &'a Model, other: &Model) -> Vec<&'a str> {
    model.states().map(|state| model.name(state)).filter(|name| other.state(name).is_none()).collect()
}

pub(crate) fn have_the_same_states(one: &Model, other: &Model) -> bool {
    one.state_count() == other.state_count() && states_missing(one, other).is_empty()
}

/// The same states and arrows, with the labels that `labels` gives.
pub(crate) fn relabelled<'a>(model: &Model, labels: impl Fn(StateId) -> Vec<&'a str>) -> Model {
    let owned = |state: StateId| labels(state).into_iter().map(str::to_owned).collect();
    Model::from_rows(model.states().zip(rows_of(model)).map(|(state, (name, _, arrows))| (name, owned(state), arrows)))
}

/// The same states and labels, with the arrows that `successors` gives.
pub(crate) fn rewired(model: &Model, successors: impl Fn(StateId) -> Vec<StateId>) -> Model {
    let arrows = |state: StateId| successors(state).into_iter().map(StateId::index).collect();
    Model::from_rows(model.states().zip(rows_of(model)).map(|(state, (name, labels, _))| (name, labels, arrows(state))))
}

fn rows_of(model: &Model) -> Vec<Row> {
    let row = |state| {
        let successors = model.successors(state).iter().map(|to| to.index()).collect();
        (model.name(state).to_owned(), model.labels(state).map(str::to_owned).collect(), successors)
    };
    model.states().map(row).collect()
}

/// A sorted list stays sorted.
fn toggle<T: Ord>(list: &mut Vec<T>, item: T) {
    match list.iter().position(|other| *other == item) {
        Some(at) => drop(list.remove(at)),
        None => list.insert(list.iter().position(|other| *other > item).unwrap_or(list.len()), item),
    }
}

/// The rows at these places, without the arrows to any other.
fn in_order(mut rows: Vec<Row>, order: &[usize]) -> Vec<Row> {
    let mut places = vec![None; rows.len()];
    order.iter().enumerate().for_each(|(new, &old)| places[old] = Some(new));
    let moved = |&old: &usize| {
        let (name, labels, successors) = std::mem::take(&mut rows[old]);
        (name, labels, successors.into_iter().filter_map(|to| places[to]).collect())
    };
    order.iter().map(moved).collect()
}

/// An arrow or a label that one of two models has, by the names of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part<'a> {
    Arrow(&'a str, &'a str),
    Label(&'a str, &'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change<'a> {
    Removed(Part<'a>),
    Added(Part<'a>),
}

/// A restriction on the changes that may be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Only {
    Adding,
    Removing,
    Arrows,
    Labels,
}

impl Only {
    pub(crate) const ALL: [Self; 4] = [Self::Adding, Self::Removing, Self::Arrows, Self::Labels];
    pub(crate) const WORDS: [&str; 4] = ["adding", "removing", "arrows", "labels"];

    pub(crate) fn word(self) -> &'static str {
        Self::WORDS[self as usize]
    }

    pub(crate) fn permits(self, change: Change) -> bool {
        let (Change::Added(part) | Change::Removed(part)) = change;
        match self {
            Self::Adding => matches!(change, Change::Added(_)),
            Self::Removing => matches!(change, Change::Removed(_)),
            Self::Arrows => matches!(part, Part::Arrow(..)),
            Self::Labels => matches!(part, Part::Label(..)),
        }
    }
}

pub(crate) fn changes<'a>(old: &'a Model, new: &'a Model) -> Vec<Change<'a>> {
    let (old, new) = (parts(old), parts(new));
    let removed = old.difference(&new).copied().map(Change::Removed);
    removed.chain(new.difference(&old).copied().map(Change::Added)).collect()
}

fn parts(model: &Model) -> indexmap::IndexSet<Part<'_>> {
    let of_state = |state: StateId| {
        let name = model.name(state);
        let arrows = model.successors(state).iter().map(move |&to| Part::Arrow(name, model.name(to)));
        arrows.chain(model.labels(state).map(move |atom| Part::Label(name, atom)))
    };
    model.states().flat_map(of_state).collect()
}
