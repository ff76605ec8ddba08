//! A model in the terminal: boxes and arrows where they fit, or else a table. No name or label is ever cut.
//!
//! `graph` says what is to be drawn, `place` gives each state a slot in a grid, `route` finds a line for each edge,
//! and `layout` keeps the best of several tries. `arrangement` settles the slots once for all rooms. None of them sees
//! the marks, so marks cannot move anything.

mod arrangement;
mod geometry;
mod graph;
mod layout;
mod listing;
mod marks;
mod paint;
mod place;
mod route;
mod table;
mod view;

use std::cell::Cell;
use std::ops::Range;

pub(crate) use marks::Marks;
pub(crate) use view::{ModelView, text};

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
    fn add(&mut self, other: &Picture, rows: Range<usize>) {
        let (top, inside) = (self.rows.len(), other.states.iter().filter(|(_, row, _)| rows.contains(row)));
        self.states.extend(inside.map(|(state, row, columns)| (*state, top + row - rows.start, columns.clone())));
        self.rows.extend_from_slice(&other.rows[rows]);
    }

    fn add_all(&mut self, other: &Picture) {
        self.add(other, 0..other.rows.len());
    }
}

/// Bounds the search for a layout. It is counted and not timed, so every machine draws the same picture. A unit is
/// about what it takes to compare two lines.
struct Effort(Cell<u64>);

impl Effort {
    /// For one room.
    pub fn for_a_key() -> Self {
        Self(Cell::new(1_500_000))
    }

    /// For all the rooms in which an arrangement is sought: little enough to go unnoticed after the key that opens it.
    pub fn for_a_model() -> Self {
        Self(Cell::new(3_000_000))
    }

    /// Runs a search on what one room may take. Once this effort is spent, each of the few rooms that remain gets half
    /// of that, as it is the large ones that are sure to succeed.
    pub fn lend<T>(&self, search: impl FnOnce(&Self) -> T) -> T {
        let most = Self::for_a_key().left();
        let lent = self.left().clamp(most / 2, most);
        let share = Self(Cell::new(lent));
        let found = search(&share);
        self.spend((lent - share.left()) as usize);
        found
    }

    pub fn for_printing() -> Self {
        Self(Cell::new(200_000_000))
    }

    pub fn left(&self) -> u64 {
        self.0.get()
    }

    /// Whether there was that much left.
    pub fn spend(&self, units: usize) -> bool {
        self.0.replace(self.left().saturating_sub(units as u64)) >= units as u64
    }
}

#[cfg(test)]
mod tests;
