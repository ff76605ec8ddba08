//! The shape of a proof that is written as lines in pre-order, each with its depth.

use crate::kernel::Proof;

pub(crate) struct Nesting {
    ends: Vec<usize>,
}

impl Nesting {
    /// Any depths will do: a line belongs to the nearest one before it that is less deep.
    pub(crate) fn of(lines: usize, depth: impl Fn(usize) -> usize) -> Self {
        let (mut ends, mut branch) = (vec![lines; lines], Vec::new());
        for at in 0..lines {
            while let Some(ended) = branch.pop_if(|above| depth(*above) >= depth(at)) {
                ends[ended] = at;
            }
            branch.push(at);
        }
        Self { ends }
    }

    pub(crate) fn of_proof(proof: &Proof) -> Self {
        Self::of(proof.lines().len(), |at| proof.lines()[at].depth)
    }

    /// The position after the subtree of line `at`. Past the last line, that is `at` itself.
    pub(crate) fn end(&self, at: usize) -> usize {
        self.ends.get(at).copied().unwrap_or(at)
    }

    pub(crate) fn premises(&self, at: usize) -> impl Iterator<Item = usize> {
        let inside = move |line: &usize| *line < self.end(at);
        std::iter::successors(Some(at + 1).filter(inside), move |&line| Some(self.end(line)).filter(inside))
    }
}
