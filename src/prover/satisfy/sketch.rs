//! A model while it is being made smaller. Its first row is the start state.

use std::sync::Arc;

use indexmap::IndexSet;

use super::{Budget, TooLarge};
use crate::logic::{Formula, Model, StateId};
use crate::prover::denotation::Denotations;

/// The steps that are spent on merging states, and what one state costs for each symbol of the formula.
const STEPS_FOR_MERGING: u64 = 200_000_000;
const STEPS_TO_CHECK: usize = 60;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) labels: Vec<String>,
    pub(super) successors: Vec<usize>,
}

/// A row, and a position in it.
#[derive(Clone, Copy)]
enum Removal {
    Arrow(usize, usize),
    Label(usize, usize),
}

pub(super) struct Sketch {
    rows: Vec<Row>,
}

impl Sketch {
    /// Keeps the rows that the first one reaches, nearest first.
    pub(super) fn new(rows: Vec<Row>) -> Self {
        let (mut order, mut kept) = (IndexSet::from([0]), Vec::new());
        while let Some(&old) = order.get_index(kept.len()) {
            let mut successors: Vec<usize> = rows[old].successors.iter().map(|&to| order.insert_full(to).0).collect();
            successors.sort_unstable();
            successors.dedup();
            kept.push(Row { labels: rows[old].labels.clone(), successors });
        }
        Self { rows: kept }
    }

    pub(super) fn size(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn model(&self) -> Arc<Model> {
        let rows = self.rows.iter().cloned().enumerate();
        Arc::new(Model::from_rows(rows.map(|(at, row)| (format!("s{at}"), row.labels, row.successors))))
    }

    fn satisfies(&self, formula: &Formula) -> bool {
        Denotations::new(self.model()).holds(StateId::new(0), formula)
    }

    fn changed(&self, change: impl FnOnce(&mut Vec<Row>)) -> Self {
        let mut rows = self.rows.clone();
        change(&mut rows);
        Self::new(rows)
    }

    /// Removes arrows and labels until `formula` needs each one that is left.
    pub(super) fn pruned(mut self, formula: &Formula, budget: &mut Budget) -> Result<Self, TooLarge> {
        let parts = formula.subformulas().len();
        // The removals are tried in a circle, since removing one may make an earlier one needless.
        let (mut removals, mut next, mut needed) = (self.removals(), 0, 0);
        while needed < removals.len() {
            budget.spend(self.size(), parts * STEPS_TO_CHECK)?;
            let smaller = self.without(removals[next % removals.len()]);
            if smaller.satisfies(formula) {
                (next, needed) = (next % removals.len(), 0);
                (removals, self) = (smaller.removals(), smaller);
            } else {
                (next, needed) = (next + 1, needed + 1);
            }
        }
        Ok(self)
    }

    /// All that could be removed without leaving a dead end.
    fn removals(&self) -> Vec<Removal> {
        let rows = || self.rows.iter().enumerate();
        let branching = rows().filter(|(_, row)| row.successors.len() > 1);
        let arrows =
            branching.flat_map(|(at, row)| (0..row.successors.len()).map(move |arrow| Removal::Arrow(at, arrow)));
        let labels = rows().flat_map(|(at, row)| (0..row.labels.len()).map(move |label| Removal::Label(at, label)));
        arrows.chain(labels).collect()
    }

    fn without(&self, removal: Removal) -> Self {
        self.changed(|rows| match removal {
            Removal::Arrow(at, arrow) => _ = rows[at].successors.remove(arrow),
            Removal::Label(at, label) => _ = rows[at].labels.remove(label),
        })
    }

    /// Lets one state stand in for another wherever `formula` stays true, as far as that is quick.
    pub(super) fn merged(mut self, formula: &Formula) -> Self {
        let (mut budget, parts) = (Budget { left: STEPS_FOR_MERGING }, formula.subformulas().len());
        let mut dropped = 1;
        while dropped < self.size() {
            let affordable = |_: &usize| budget.spend(self.size(), parts * STEPS_TO_CHECK).is_ok();
            let others = (0..self.size()).filter(|&kept| kept != dropped).take_while(affordable);
            let smaller = others.map(|kept| self.redirected(dropped, kept)).find(|smaller| smaller.satisfies(formula));
            match smaller {
                Some(smaller) => self = smaller,
                None => dropped += 1,
            }
        }
        self
    }

    fn redirected(&self, from: usize, to: usize) -> Self {
        self.changed(|rows| {
            let targets = rows.iter_mut().flat_map(|row| &mut row.successors);
            targets.filter(|target| **target == from).for_each(|target| *target = to);
        })
    }
}
