//! What every view of a model comes to.

use std::ops::Range;

use crate::logic::StateId;
use crate::render::ink::Row;

/// A drawing of a model, with no blank border.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub rows: Vec<Row>,
    /// The row and columns of each place that stands for a state. A box has an entry for each of its rows.
    pub states: Vec<(StateId, usize, Range<usize>)>,
}

impl Picture {
    /// Puts these rows of another picture under this one.
    pub(super) fn add(&mut self, other: &Picture, rows: Range<usize>) {
        let (top, inside) = (self.rows.len(), other.states.iter().filter(|(_, row, _)| rows.contains(row)));
        self.states.extend(inside.map(|(state, row, columns)| (*state, top + row - rows.start, columns.clone())));
        self.rows.extend_from_slice(&other.rows[rows]);
    }

    pub(super) fn add_all(&mut self, other: &Picture) {
        self.add(other, 0..other.rows.len());
    }
}
