//! The limit on one question. Work is counted in 64 bits and never timed, so every machine gives the same answer.

/// The most steps that one question may take. A step is about one pass of an inner loop.
const MAX_STEPS: u64 = 2_000_000_000;

/// The question was not settled within the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;

/// The steps that are left.
pub(super) struct Work {
    left: u64,
}

impl Work {
    pub(super) fn full() -> Self {
        Self::of(MAX_STEPS)
    }

    pub(super) fn of(steps: u64) -> Self {
        Self { left: steps }
    }

    pub(super) fn left(&self) -> u64 {
        self.left
    }

    /// Pays for `each` steps on `count` items.
    pub(super) fn spend(&mut self, count: usize, each: usize) -> Result<(), TooLarge> {
        let left = self.left.checked_sub((count as u64).saturating_mul(each as u64));
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(TooLarge)
    }
}
