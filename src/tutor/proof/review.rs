//! Marks a whole proof that was written elsewhere. It is accepted only as the kernel rebuilds it; the rest
//! of this folder finds the words for what is wrong.

mod conditions;
mod finding;
mod indentation;
mod lines;
mod reorder;
mod root;
mod steps;
mod text;

pub(crate) use finding::{Accepted, Finding, Rejection};
pub(crate) use reorder::in_exercise_order;
pub(crate) use root::is_proof_of;
pub(crate) use steps::review_steps;
pub(crate) use text::review_text;

#[cfg(test)]
mod tests;
