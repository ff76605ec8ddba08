//! One attempt at an exercise: commands in, feedback out. Knows nothing of ratatui or files.

mod mistake;

pub(crate) use mistake::Mistake;
