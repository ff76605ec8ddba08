//! Questions that ask for a model: to build one, to tell two formulas apart with one, or to repair one.

mod hints;
mod judge;
mod solution;
mod wording;

pub(super) use hints::hints;
pub(crate) use judge::has_the_states_of;
pub(super) use judge::{judge, judge_none};
pub(crate) use solution::fewest_changes;
pub(super) use solution::solution;
pub(crate) use wording::change_in_words;
pub(super) use wording::conclusion;
