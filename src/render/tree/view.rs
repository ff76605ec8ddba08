//! A proof with what the student is doing to it.

use rustc_hash::FxHashSet;

use crate::kernel::{Proof, Sequent};
use crate::render::ink::Ink;
use crate::render::subtrees::Subtrees;
use crate::syntax::{Notation, plural};

#[derive(Clone, Copy)]
pub(crate) struct TreeView<'a> {
    pub(crate) proof: &'a Proof,
    pub(crate) selected: usize,
    /// The lines whose proofs the student has folded away. Sequents stay the same while positions shift.
    pub(crate) folded: &'a FxHashSet<Sequent>,
    /// The open goals that are known to have no proof, in order.
    pub(crate) hopeless: &'a [usize],
    pub(crate) notation: Notation,
}

/// What stands directly over a sequent.
#[derive(Clone)]
pub(super) enum Over {
    Bar(&'static str),
    /// A sign or a note in place of a step.
    Note(String, Ink),
}

impl TreeView<'_> {
    /// The selected sequent, with all of its tag and no name for any formula.
    pub(crate) fn selected_in_full(&self) -> String {
        self.notation.sequent(self.proof.model(), &self.proof.lines()[self.selected].sequent)
    }

    /// A fold opens while the selection is inside it.
    pub(super) fn is_folded(&self, subtrees: &Subtrees, at: usize) -> bool {
        subtrees.nesting.end(at) > at + 1
            && !(at < self.selected && subtrees.holds(at, self.selected))
            && !self.folded.is_empty()
            && self.folded.contains(&self.proof.lines()[at].sequent)
    }

    /// The next line in pre-order that is not folded away.
    pub(super) fn after(&self, subtrees: &Subtrees, at: usize) -> usize {
        if self.is_folded(subtrees, at) { subtrees.nesting.end(at) } else { at + 1 }
    }

    /// The lines that are not folded away, in pre-order.
    pub(super) fn unfolded(self, subtrees: &Subtrees) -> impl Iterator<Item = usize> {
        let after = move |&at: &usize| Some(self.after(subtrees, at)).filter(|&next| next < subtrees.nesting.end(0));
        std::iter::successors(Some(0), after)
    }

    pub(super) fn over(&self, subtrees: &Subtrees, at: usize) -> Over {
        let (sign, ink) = self.status(subtrees, at);
        match self.proof.lines()[at].step {
            None => Over::Note(sign.to_owned(), ink),
            Some(_) if self.is_folded(subtrees, at) => {
                Over::Note(format!("{sign} {} folded", plural(subtrees.steps(at), "step")), ink)
            }
            Some(step) => Over::Bar(step.rule.name()),
        }
    }

    pub(super) fn ink(&self, subtrees: &Subtrees, at: usize) -> Ink {
        match self.proof.lines()[at].step {
            _ if at == self.selected => Ink::Current,
            None => self.status(subtrees, at).1,
            Some(_) => Ink::Plain,
        }
    }

    /// The sign for a line whose subtree is not shown, or that has none yet, and its ink.
    fn status(&self, subtrees: &Subtrees, at: usize) -> (&'static str, Ink) {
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
