//! Questions that ask where a formula holds: at once, subformula by subformula, or round by round.

mod judge;
mod wording;

pub(super) use judge::judge;
pub(crate) use wording::set_headings;
