//! A model while it is being made smaller. Its first row is the start state.

use std::sync::Arc;

use indexmap::IndexSet;

use super::work::Work;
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
    pub(super) fn pruned(mut self, formula: &Formula) -> Self {
        loop {
            let smaller = self.with_one_thing_less().find(|smaller| smaller.satisfies(formula));
            match smaller {
                Some(smaller) => self = smaller,
                None => return self,
            }
        }
    }

    fn with_one_thing_less(&self) -> impl Iterator<Item = Self> {
        let branching = (0..self.size()).filter(|&at| self.rows[at].successors.len() > 1);
        let arrows = branching.flat_map(|at| (0..self.rows[at].successors.len()).map(move |arrow| (at, arrow)));
        let labels = (0..self.size()).flat_map(|at| (0..self.rows[at].labels.len()).map(move |label| (at, label)));
        let without_arrow = |(at, arrow): (usize, usize)| self.changed(|rows| _ = rows[at].successors.remove(arrow));
        let without_label = |(at, label): (usize, usize)| self.changed(|rows| _ = rows[at].labels.remove(label));
        arrows.map(without_arrow).chain(labels.map(without_label))
    }

    /// Lets one state stand in for another wherever `formula` stays true, as far as that is quick.
    pub(super) fn merged(mut self, formula: &Formula) -> Self {
        let (mut work, parts) = (Work::of(STEPS_FOR_MERGING), formula.subformulas().len());
        let mut dropped = 1;
        while dropped < self.size() {
            let affordable = |_: &usize| work.spend(self.size(), parts * STEPS_TO_CHECK).is_ok();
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
