//! What drawing needs to know of the subtree on each line of a proof.

mod repeats;

pub(super) use repeats::Repeats;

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

/// What the sequents of a proof take to write, at so many bytes for each state of a tag and each symbol of a formula.
/// Tags share their storage, so this can be far more than memory holds.
pub(super) fn least_bytes(proof: &Proof, per_state: u64, per_symbol: u64) -> u64 {
    let bytes = proof.lines().iter().map(|line| {
        let formula = per_symbol.saturating_mul(line.sequent.formula.size() as u64);
        formula.saturating_add(per_state * line.sequent.tag.len() as u64)
    });
    bytes.fold(0, u64::saturating_add)
}
