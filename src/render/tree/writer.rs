//! Writes the sequents of a proof for a window, each one whole, on as many rows as it takes.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::abbreviations::Abbreviations;
use super::view::TreeView;
use crate::logic::StateId;
use crate::render::flow::Flow;
use crate::render::ink::{Ink, Row};
use crate::render::subtrees::Subtrees;
use crate::syntax::{grouped, quoted};

/// A longer tag would fill the window at every line. Its older states are counted: they stand on the branch below.
const LONGEST_TAG: usize = 32;
const NEWEST_STATES: usize = 3;
/// Where the later rows of a sequent start.
const HANG: usize = 4;
/// Wider than any window.
const ENDLESS: usize = 1 << 20;

pub(super) struct Writer<'a> {
    pub(super) view: TreeView<'a>,
    pub(super) subtrees: &'a Subtrees,
    names: &'a Abbreviations,
    states: FxHashMap<StateId, String>,
    unbroken: FxHashMap<usize, Row>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(view: TreeView<'a>, subtrees: &'a Subtrees, names: &'a Abbreviations) -> Self {
        Self { view, subtrees, names, states: FxHashMap::default(), unbroken: FxHashMap::default() }
    }

    pub(super) fn on_one_row(&mut self, at: usize) -> &Row {
        if !self.unbroken.contains_key(&at) {
            let row = self.flowing(at, ENDLESS).rows().concat();
            self.unbroken.insert(at, row);
        }
        &self.unbroken[&at]
    }

    /// The sequent of a line, broken after a comma of its tag or before its formula.
    pub(super) fn flowing(&mut self, at: usize, width: usize) -> Flow {
        let (sequent, ink) = (&self.view.proof.lines()[at].sequent, self.view.ink(self.subtrees, at));
        let tag_ink = if matches!(ink, Ink::Plain | Ink::Open) && !sequent.tag.is_empty() { Ink::Tagged } else { ink };
        let listed = if sequent.tag.len() > LONGEST_TAG { NEWEST_STATES } else { sequent.tag.len() };
        let mut members: Vec<String> = sequent.tag.newest_first().take(listed).map(|state| self.state(state)).collect();
        let earlier = sequent.tag.len() - listed;
        members.extend((earlier > 0).then(|| format!("({} earlier)", grouped(earlier as u64))));
        members.extend(members.is_empty().then(String::new));

        let mut flow = Flow::new(width, HANG);
        flow.word(&self.state(sequent.state), ink);
        flow.gap(1, ink);
        for (index, member) in members.iter().rev().enumerate() {
            let (turnstile, opening) = if index == 0 { (self.view.notation.pick("⊢", "|-"), "[") } else { ("", "") };
            let word = format!("{opening}{member}{}", if index + 1 == members.len() { ']' } else { ',' });
            flow.keep_together(turnstile.width() + word.width());
            flow.word(turnstile, ink);
            flow.word(&word, tag_ink);
        }
        let formula = self.names.written(&sequent.formula);
        flow.gap(1, ink);
        flow.keep_together(formula.width());
        flow.words(&formula, ink);
        flow
    }

    fn state(&mut self, state: StateId) -> String {
        let model = self.view.proof.model();
        self.states.entry(state).or_insert_with(|| quoted(model.name(state)).into_owned()).clone()
    }
}
