//! A step as a student wrote it.

use crate::kernel::{Sequent, Step};
use crate::logic::StateId;

/// A step with the premises that the student gave it.
#[derive(Clone, Copy)]
pub(crate) struct WrittenStep<'a> {
    pub(crate) goal: &'a Sequent,
    pub(crate) step: Step,
    pub(crate) premises: &'a [Sequent],
    /// For the position of a premise and a state: whether another branch has had that premise's formula there.
    pub(crate) visited_elsewhere: &'a dyn Fn(usize, StateId) -> bool,
}
