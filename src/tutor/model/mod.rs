//! Questions that ask for a model: to build one, to tell two formulas apart with one, or to repair one.

mod judge;
mod solution;

pub(super) use judge::{judge, judge_none};
pub(crate) use solution::fewest_changes;
pub(super) use solution::solution;
