//! The disk, the clock and signals. Knows nothing of logic or wording.

pub(crate) mod disk;
pub(crate) mod download;
pub(crate) mod editor;
mod machine;
pub(crate) mod replacing;
mod saves;
pub(crate) mod waiting;

pub(crate) use machine::Machine;
