//! Exercises that ask for a proof: the attempt, the judge of written proofs, and the names of their mistakes.

mod attempt;
mod draft;
mod judge;
mod loss;
mod negation;
mod premises;
mod reasons;
mod refusal;
mod review;
mod spelling;
mod task;

pub(crate) use attempt::{Action, Attempt, Conditions, Events, Settings, Stage};
pub(crate) use draft::Draft;
pub(crate) use judge::{Judged, judge};
pub(crate) use loss::explain_loss;
pub(crate) use reasons::states_where;
pub(crate) use review::{Accepted, Rejection, in_exercise_order, is_proof_of, review_steps, review_text};
pub(crate) use task::task_line;

#[cfg(test)]
mod tests;
