//! Endless practice: what the student has learnt, what they wish for, and which generated exercise comes next.

mod choosing;
mod drill;
mod syllabus;
mod wish;

pub(crate) use choosing::next_drill;
pub(crate) use drill::{Drill, Drilled};
pub(crate) use syllabus::Syllabus;
pub(crate) use wish::{LEVELS, Topic, Wish};

#[cfg(test)]
mod tests;
