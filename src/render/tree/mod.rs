//! Proof trees as terminal text: the textbook view and the outline, whole or through a window.

mod layout;
mod outline;
mod printed;
mod textbook;

use std::ops::Range;

pub(crate) use outline::{numbered_outline, outline};
pub(crate) use printed::printed;
use rustc_hash::FxHashSet;
pub(crate) use textbook::textbook;

use super::ink::Row;
use super::subtrees::Subtrees;
use crate::kernel::{Proof, Sequent};
use crate::syntax::Notation;

/// A proof with what the student is doing to it.
#[derive(Clone, Copy)]
pub(crate) struct TreeView<'a> {
    pub(crate) proof: &'a Proof,
    /// This line is always in sight.
    pub(crate) selected: usize,
    /// The lines whose proofs the student has folded away. Sequents stay the same while positions shift.
    pub(crate) folded: &'a FxHashSet<Sequent>,
    /// The open goals that are known to have no proof, in order.
    pub(crate) hopeless: &'a [usize],
    pub(crate) notation: Notation,
}

/// What fits in a window.
#[derive(Default)]
pub(crate) struct Window {
    pub(crate) rows: Vec<Row>,
    /// Each line in sight, with its row and columns.
    pub(crate) lines: Vec<(usize, usize, Range<usize>)>,
    /// Whether nothing had to be left out for want of room.
    pub(crate) whole: bool,
    /// Whether part of the selected line's own branch is cut off for want of width.
    pub(crate) cropped: bool,
}

impl TreeView<'_> {
    /// A fold opens while the selection is inside it.
    fn is_folded(&self, subtrees: &Subtrees, at: usize) -> bool {
        subtrees.nesting.end(at) > at + 1
            && !(at < self.selected && subtrees.holds(at, self.selected))
            && !self.folded.is_empty()
            && self.folded.contains(&self.proof.lines()[at].sequent)
    }

    fn sequent(&self, at: usize) -> String {
        self.notation.brief_sequent(self.proof.model(), &self.proof.lines()[at].sequent)
    }

    /// With only the newest state of a longer tag, for where room is short.
    fn short_sequent(&self, at: usize) -> String {
        self.notation.short_sequent(self.proof.model(), &self.proof.lines()[at].sequent)
    }

    /// The sign for a line whose subtree is not shown, or that has none yet, and its ink.
    fn status(&self, subtrees: &Subtrees, at: usize) -> (&'static str, super::ink::Ink) {
        use super::ink::Ink;
        let next_hopeless = self.hopeless.get(self.hopeless.partition_point(|&goal| goal < at));
        match subtrees.open_goals(at) {
            0 => (self.notation.pick("✓", "ok"), Ink::Good),
            _ if next_hopeless.is_some_and(|&goal| subtrees.holds(at, goal)) => {
                (self.notation.pick("✗", "X"), Ink::Bad)
            }
            _ => ("?", Ink::Open),
        }
    }
}

#[cfg(test)]
mod tests;
