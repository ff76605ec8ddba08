//! Questions that ask for a formula. Nothing here but the hints and the solution gives the answer away.

mod hints;
mod judge;
mod misconception;
mod rewriting;
mod undoing;

pub(super) use hints::hints;
pub(super) use judge::{forbidden_operator, judge};
pub(crate) use rewriting::solution;

#[cfg(test)]
mod tests;
