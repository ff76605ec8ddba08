//! Questions that ask where a formula holds: at once, subformula by subformula, or round by round.

mod hints;
mod judge;
mod wording;

pub(super) use hints::hints;
pub(super) use judge::{first_wrong, judge, opening_set, set_at, without_round_zero};
pub(super) use wording::{after_step, conclusion};
pub(crate) use wording::{round_equation, round_name, set_headings};
