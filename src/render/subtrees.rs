//! What drawing needs to know of the subtree on each line of a proof.

use crate::kernel::Proof;
use crate::syntax::Nesting;

pub(super) struct Subtrees {
    pub(super) nesting: Nesting,
    /// How many open goals stand before each position.
    open_before: Vec<usize>,
}

impl Subtrees {
    pub(super) fn of(proof: &Proof) -> Self {
        let lines = proof.lines();
        let mut open_before = vec![0];
        for (at, line) in lines.iter().enumerate() {
            open_before.push(open_before[at] + usize::from(line.step.is_none()));
        }
        Self { nesting: Nesting::of(lines.len(), |at| lines[at].depth), open_before }
    }

    pub(super) fn holds(&self, at: usize, line: usize) -> bool {
        (at..self.nesting.end(at)).contains(&line)
    }

    pub(super) fn open_goals(&self, at: usize) -> usize {
        self.open_before[self.nesting.end(at)] - self.open_before[at]
    }

    pub(super) fn steps(&self, at: usize) -> usize {
        self.nesting.end(at) - at - self.open_goals(at)
    }
}
