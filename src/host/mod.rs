//! The disk, the clock and signals. Knows nothing of logic or wording.

pub(crate) mod disk;
mod machine;
mod signals;
mod syncer;
pub(crate) mod waiting;

pub(crate) use machine::Machine;
