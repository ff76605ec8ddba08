//! The disk, the clock and signals. Knows nothing of logic or wording.

pub(crate) mod disk;
pub(crate) mod download;
pub(crate) mod editor;
mod machine;
mod signals;
mod syncer;
pub(crate) mod waiting;
pub(crate) mod zip_writer;

pub(crate) use machine::Machine;
