//! Remembers where states were put. Finding that takes ten times as long as the rest of a page of proofs, and every
//! student's variant of a model has the same shape.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::place::Skeleton;
use super::point::Point;
use crate::logic::{Model, StateId};

/// A number of states, the edges between their ranks, and a number of columns.
type Shape = (usize, Vec<(usize, usize)>, usize);

#[derive(Default)]
pub(crate) struct Placings(Mutex<FxHashMap<Shape, Vec<Point>>>);

impl Placings {
    /// As [`Skeleton::place`]. Models are alike if their states, taken in `order`, have the same edges.
    pub(super) fn place(&self, model: &Model, order: &[StateId], columns: usize) -> Vec<Point> {
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, state)| ranks[state.index()] = rank);
        let rank = |state: StateId| ranks[state.index()];
        let leaving = |from| model.successors(from).iter().map(move |&to| (rank(from), rank(to)));
        let mut edges: Vec<(usize, usize)> = model.states().flat_map(leaving).collect();
        edges.sort_unstable();
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let by_rank = (known.entry((order.len(), edges, columns)))
            .or_insert_with_key(|(count, edges, _)| Skeleton::new(*count, edges.iter().copied()).place(columns));
        ranks.iter().map(|&rank| by_rank[rank]).collect()
    }
}
