//! Endless practice: what the student has learnt, what they wish for, and which generated exercise comes next.

mod choosing;
mod wish;

pub(crate) use choosing::next_drill;
pub(crate) use wish::{LEVELS, Syllabus, Topic, Wish};

#[cfg(test)]
mod tests;
