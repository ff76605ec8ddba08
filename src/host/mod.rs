//! The disk, the clock and signals. Knows nothing of logic or wording.

pub(crate) mod disk;
