//! Bounds the search for a layout. Work is counted and not timed, so every machine draws the same picture.

use std::cell::Cell;

/// What is left to spend. A unit is about what it takes to compare two lines.
pub(super) struct Effort(Cell<u64>);

impl Effort {
    /// Little enough that two searches and a redrawn screen go unnoticed after a key.
    pub fn for_a_key() -> Self {
        Self(Cell::new(1_500_000))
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
