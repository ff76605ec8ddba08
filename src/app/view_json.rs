//! The tree and the model of a view as plain data, for a front end that cannot call `render`. A small proof or model is
//! given whole. Of a large one, only the lines nearest to the selection and the states near the marks are.

use std::collections::VecDeque;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::view::{Diagram, Editing, Tree};
use crate::logic::StateId;
use crate::render::export::spans::{self, Span};
use crate::render::tree::TreeView;
use crate::syntax::{Nesting, Notation, plural};

/// Beside the selected line's own branch, no further premises are shown once there are this many lines.
const MOST_LINES: usize = 160;
/// How far down from the selected line the window reaches.
const MOST_LEVELS: usize = 60;
/// The most premises of one step that are shown.
const MOST_PREMISES: usize = 24;
/// How many of a tag's states are given, newest first.
const MOST_TAGGED: usize = 40;
const MOST_STATES: usize = 200;
/// Of one state's successors, and of its labels. Any model that has a picture is within this.
const MOST_IN_A_ROW: usize = 40;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Tree"))]
pub(super) struct TreeData<'a> {
    title: &'a str,
    progress: &'a [String],
    is_finished: bool,
    selected: usize,
    /// The selected sequent with all of its formula.
    written_out: String,
    /// In pre-order.
    lines: Vec<LineData>,
}

/// States are given by their places among the model's.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Line"))]
struct LineData {
    /// Its place in the whole proof. A line that stands for others has the place of the nearest of them.
    at: usize,
    /// Counted from the lowest line in sight.
    level: usize,
    sequent: Vec<Span>,
    state: Option<usize>,
    tag: Vec<usize>,
    over: Over,
    status: LineStatus,
}

/// What stands directly over a line.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum Over {
    /// A bar with this name, and the premises.
    Rule(&'static str),
    /// Words in place of steps that are folded away, or out of sight.
    Note(String),
    Nothing,
}

/// How it stands with a line and all that is over it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum LineStatus {
    Proved,
    Open,
    Hopeless,
    /// It is no line of the proof, and stands for some that are out of sight.
    Gap,
}

struct Window<'a> {
    view: &'a TreeView<'a>,
    nesting: Nesting,
    open_goals: Vec<usize>,
    /// For each line whose step is shown, which of its premises are.
    expanded: FxHashMap<usize, Range<usize>>,
}

impl<'a> Window<'a> {
    fn lines(view: &'a TreeView<'a>) -> Vec<LineData> {
        let (lines, branch) = (view.proof.lines(), view.proof.branch(view.selected));
        let nesting = Nesting::of(lines.len(), |at| lines[at].depth);
        let open_goals = view.proof.open_goals().collect();
        let mut window = Self { view, nesting, open_goals, expanded: FxHashMap::default() };
        let (below, spine) = branch.split_at(branch.len().saturating_sub(MOST_LEVELS));
        window.expand_around(spine);

        let mut shown = Vec::from_iter(below.last().map(|&at| gap(at, 0, plural(below.len(), "step") + " below")));
        spine.first().into_iter().for_each(|&root| window.add(root, shown.len(), &mut shown));
        shown
    }

    /// Shows the steps of the selected line's branch, and then others, the nearest to the selection first.
    fn expand_around(&mut self, spine: &[usize]) {
        let (selected, mut count) = (self.view.selected, 0);
        let mut waiting: VecDeque<usize> = spine.iter().rev().copied().collect();
        while let Some(at) = waiting.pop_front() {
            let is_needed = spine.binary_search(&at).is_ok();
            if self.expanded.contains_key(&at) || self.is_folded(at) || count >= MOST_LINES && !is_needed {
                continue;
            }
            let premises: Vec<usize> = self.nesting.premises(at).collect();
            let room = if count < MOST_LINES { MOST_PREMISES } else { 3 };
            let nearest = premises.partition_point(|&premise| premise <= selected);
            let end = (nearest.saturating_sub(room / 2 + 1) + room).min(premises.len());
            let shown = end.saturating_sub(room)..end;
            count += shown.len();
            // The selected line's own premises come before those of the steps below it.
            for &premise in &premises[shown.clone()] {
                if at == selected { waiting.push_front(premise) } else { waiting.push_back(premise) }
            }
            self.expanded.insert(at, shown);
        }
    }

    /// A fold opens while the selection is inside it.
    fn is_folded(&self, at: usize) -> bool {
        let inside = at + 1..self.nesting.end(at);
        !inside.is_empty()
            && !inside.contains(&self.view.selected)
            && self.view.folded.contains(&self.view.proof.lines()[at].sequent)
    }

    /// How many of these sorted places are in the subtree of a line.
    fn count_within(&self, places: &[usize], at: usize) -> usize {
        places.partition_point(|&place| place < self.nesting.end(at)) - places.partition_point(|&place| place < at)
    }

    fn add(&self, at: usize, level: usize, shown: &mut Vec<LineData>) {
        shown.push(self.line(at, level));
        let Some(range) = self.expanded.get(&at) else { return };
        let premises: Vec<usize> = self.nesting.premises(at).collect();
        let (before, after) = (&premises[..range.start], &premises[range.end..]);
        shown.extend(before.last().map(|&at| gap(at, level + 1, format!("{} more", before.len()))));
        premises[range.clone()].iter().for_each(|&premise| self.add(premise, level + 1, shown));
        shown.extend(after.first().map(|&at| gap(at, level + 1, format!("{} more", after.len()))));
    }

    fn line(&self, at: usize, level: usize) -> LineData {
        let (line, open) = (&self.view.proof.lines()[at], self.count_within(&self.open_goals, at));
        let steps = || plural(self.nesting.end(at) - at - open, "step");
        let over = match line.step {
            None => Over::Nothing,
            Some(step) if self.expanded.contains_key(&at) || self.nesting.end(at) == at + 1 => {
                Over::Rule(step.rule.name())
            }
            Some(_) if self.is_folded(at) => Over::Note(steps() + " folded"),
            Some(_) => Over::Note(steps()),
        };
        let status = match open {
            0 => LineStatus::Proved,
            _ if self.count_within(self.view.hopeless, at) > 0 => LineStatus::Hopeless,
            _ => LineStatus::Open,
        };
        LineData {
            at,
            level,
            sequent: spans::sequent(self.view.proof.model(), &line.sequent),
            state: Some(line.sequent.state.index()),
            tag: line.sequent.tag.newest_first().take(MOST_TAGGED).map(StateId::index).collect(),
            over,
            status,
        }
    }
}

fn gap(at: usize, level: usize, words: String) -> LineData {
    let sequent = vec![Span::Plain(words)];
    LineData { at, level, sequent, state: None, tag: Vec::new(), over: Over::Nothing, status: LineStatus::Gap }
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (title, progress, is_finished) = (self.title, &self.progress, self.is_finished);
        let (selected, lines) = (self.lines.selected, Window::lines(&self.lines));
        let proof = self.lines.proof;
        let written_out = Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[selected].sequent);
        TreeData { title, progress, is_finished, selected, written_out, lines }.serialize(serializer)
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
