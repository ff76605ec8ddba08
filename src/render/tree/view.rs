//! A proof with what the student is doing to it.

use std::ops::Range;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::kernel::{Proof, Sequent};
use crate::render::ink::Ink;
use crate::render::subtrees::Subtrees;
use crate::syntax::{Notation, grouped, plural};

#[derive(Clone, Copy)]
pub(crate) struct TreeView<'a> {
    pub(crate) proof: &'a Proof,
    pub(crate) selected: usize,
    /// The lines whose proofs the student has folded away. Sequents stay the same while positions shift.
    pub(crate) folded: &'a FxHashSet<Sequent>,
    /// The open goals that are known to have no proof, in order.
    pub(crate) hopeless: &'a [usize],
    /// In a play: the open goals that the tutor has let pass, in order.
    pub(crate) undoubted: Option<&'a [usize]>,
    pub(crate) notation: Notation,
}

/// How it stands with some lines of a proof, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LineStatus {
    Proved,
    Undoubted,
    Open,
    Hopeless,
}

impl LineStatus {
    pub(in crate::render) fn sign(self, notation: Notation) -> &'static str {
        match self {
            Self::Proved => notation.pick("✓", "ok"),
            Self::Undoubted => notation.pick("·", "-"),
            Self::Open => "?",
            Self::Hopeless => notation.pick("✗", "X"),
        }
    }

    pub(in crate::render) fn ink(self) -> Ink {
        match self {
            Self::Proved => Ink::Good,
            Self::Undoubted => Ink::Faint,
            Self::Open => Ink::Open,
            Self::Hopeless => Ink::Bad,
        }
    }
}

impl TreeView<'_> {
    /// The selected sequent, with all of its tag and formula.
    pub(crate) fn selected_in_full(&self) -> String {
        self.notation.sequent(self.proof.model(), &self.proof.lines()[self.selected].sequent)
    }

    /// A fold opens while the selection is inside it.
    pub(in crate::render) fn is_folded(&self, subtrees: &Subtrees, at: usize) -> bool {
        subtrees.nesting.end(at) > at + 1
            && !(at < self.selected && subtrees.holds(at, self.selected))
            && !self.folded.is_empty()
            && self.folded.contains(&self.proof.lines()[at].sequent)
    }

    /// The lines that are not folded away, in pre-order.
    pub(super) fn unfolded(self, subtrees: &Subtrees) -> impl Iterator<Item = usize> {
        let after = move |&at: &usize| {
            let next = if self.is_folded(subtrees, at) { subtrees.nesting.end(at) } else { at + 1 };
            Some(next).filter(|&next| next < subtrees.nesting.end(0))
        };
        std::iter::successors(Some(0), after)
    }

    pub(in crate::render) fn status(&self, subtrees: &Subtrees, lines: &Range<usize>) -> LineStatus {
        let next_hopeless = self.hopeless.get(self.hopeless.partition_point(|&goal| goal < lines.start));
        let undoubted_before = |end: usize| self.undoubted.map_or(0, |goals| goals.partition_point(|&goal| goal < end));
        match subtrees.open_among(lines) {
            0 => LineStatus::Proved,
            open if open == undoubted_before(lines.end) - undoubted_before(lines.start) => LineStatus::Undoubted,
            _ if next_hopeless.is_some_and(|goal| lines.contains(goal)) => LineStatus::Hopeless,
            _ => LineStatus::Open,
        }
    }
}

/// `5 steps, 2 open`, for so many lines that are out of sight, of which so many are open goals.
pub(in crate::render) fn tally(lines: usize, open: usize) -> String {
    let steps = (lines > open).then(|| plural(lines - open, "step"));
    Vec::from_iter(steps.into_iter().chain((open > 0).then(|| format!("{} open", grouped(open as u64))))).join(", ")
}
