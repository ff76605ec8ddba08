//! A model unfolded from one state: every path from there, for a few steps.

use std::sync::Arc;

use super::folding::{Shape, Slot};
use super::{Aim, Lit, MOST_LIT, Map, MapRow, Note, Role, Visits, Wording};
use crate::logic::{Model, StateId};
use crate::render::math::{self, COMMA, DOTS, Face, Math};
use crate::render::tree::LineStatus;
use crate::syntax::{grouped, quoted};

/// No level is added that would make more visits than this, but for the first.
const MOST_VISITS: usize = 5_000;
const MOST_LABELS: usize = 8;
/// The ems of a row that go to its margin, its mark and the sign that it goes on.
const BESIDE_LABELS: f64 = 5.0;

pub(crate) struct Unfolding {
    model: Arc<Model>,
    states: Vec<StateId>,
    shape: Shape,
    steps: usize,
    /// The states where the formula asked about holds, sorted.
    marked: Vec<StateId>,
}

/// How many visits the tree has after no step, one step and so on, for as long as it grows.
fn sizes(model: &Model, from: StateId) -> impl Iterator<Item = usize> {
    let next = |level: &Vec<StateId>| {
        let next = level.iter().flat_map(|&state| model.successors(state)).copied().take(MOST_VISITS + 1);
        Some(Vec::from_iter(next)).filter(|next| !next.is_empty())
    };
    std::iter::successors(Some(vec![from]), next).scan(0, |size, level| {
        *size += level.len();
        Some(*size)
    })
}

fn labels(model: &Model, state: StateId, most: usize) -> Math {
    let mut labels: Vec<Math> = model.labels(state).take(most).map(math::name).collect();
    labels.extend(model.labels(state).nth(most).map(|_| vec![DOTS]));
    [math::words("{"), labels.join(&COMMA[..]), math::words("}")].concat()
}

impl Unfolding {
    /// A deeper tree would be no picture.
    const MOST_STEPS: usize = 12;

    /// The most steps, up to four, whose tree is seen whole in the smallest pane.
    pub(crate) fn usual_steps(model: &Model, from: StateId) -> usize {
        sizes(model, from).take(5).take_while(|&size| size <= 13).count().saturating_sub(1).max(2)
    }

    /// It has fewer than `steps` levels if the tree would be too large, or if every path ends sooner.
    pub(crate) fn new(model: Arc<Model>, from: StateId, steps: usize, marked: Vec<StateId>) -> Self {
        let steps = steps.min(Self::MOST_STEPS);
        let steps = sizes(&model, from)
            .take(steps + 1)
            .position(|size| size > MOST_VISITS)
            .map_or(steps, |over| (over - 1).max(1));
        let (mut states, mut levels, mut waiting) = (Vec::new(), Vec::new(), vec![(from, 0)]);
        while let Some((state, level)) = waiting.pop() {
            states.push(state);
            levels.push(level);
            waiting.extend(
                model.successors(state).iter().rev().take_while(|_| level < steps).map(|&next| (next, level + 1)),
            );
        }
        let steps = levels.iter().copied().max().unwrap_or(0);
        Self { model, states, shape: Shape::of(levels), steps, marked }
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Whether any path goes on past the last level.
    pub(crate) fn goes_on(&self) -> bool {
        let mut visits = self.states.iter().zip(&self.shape.levels);
        visits.any(|(&state, &level)| level == self.steps && !self.model.successors(state).is_empty())
    }

    /// For paper: the level of each visit, and its state with its labels and a star if it is marked.
    pub(crate) fn outline(&self) -> Vec<(usize, Math)> {
        let row = |(&state, &level): (&StateId, &usize)| {
            let star = if self.marked.binary_search(&state).is_ok() { math::words(" *") } else { Math::new() };
            (
                level,
                [math::captioned(math::name(self.model.name(state)), labels(&self.model, state, MOST_LABELS)), star]
                    .concat(),
            )
        };
        self.states.iter().zip(&self.shape.levels).map(row).collect()
    }

    /// Every row, for a page that scrolls.
    pub(crate) fn whole(&self) -> Map {
        self.rows(&self.shape.slots(0..self.states.len()), Face::Tex, f64::INFINITY, Wording::Usual)
    }
}

impl Visits for Unfolding {
    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn rows(&self, slots: &[Slot], face: Face, width: f64, _: Wording) -> Map {
        let row = |slot: &Slot| {
            let (visit, hidden) = (slot.visits.start, slot.hidden());
            let more = (!hidden.is_empty()).then(|| Note {
                aim: Some(Aim::Visit(hidden.start)),
                ..Note::new(None, format!("+{} more", grouped(hidden.len() as u64)))
            });
            let row = MapRow { is_move: true, ..MapRow::at(slot) };
            if slot.is_gap {
                return MapRow { notes: Vec::from_iter(more), aim: Some(Aim::Visit(visit)), ..row };
            }
            let (model, state) = (&self.model, self.states[visit]);
            // The marks matter more than the labels, which the model beside the tree has too.
            let room = width - face.leading() * slot.level as f64 - face.text(model.name(state)) - BESIDE_LABELS;
            let mut choices = (0..=MOST_LABELS).rev().map(|most| labels(model, state, most));
            let labels = choices.find(|labels| face.math(labels) <= room).unwrap_or_default();
            let is_marked = self.marked.binary_search(&state).is_ok();
            let ending = match model.successors(state) {
                [] => Some(Note::new(None, "dead end")),
                _ => more.or((self.shape.levels[visit] == self.steps).then(|| Note::new(None, "…"))),
            };
            let mut path: Vec<usize> =
                self.shape.way_back(visit).take(MOST_LIT).map(|visit| self.states[visit].index()).collect();
            path.reverse();
            MapRow {
                state: Some(quoted(model.name(state)).into_owned()),
                subject: labels,
                notes: is_marked.then(|| Note::new(Some(LineStatus::Proved), "")).into_iter().chain(ending).collect(),
                role: if is_marked { Role::Marked } else { Role::Plain },
                aim: Some(Aim::State(state.index())),
                lit: Some(Lit { state: state.index(), tag: Vec::new(), path }),
                ..row
            }
        };
        Map { rows: slots.iter().map(row).collect() }
    }
}
