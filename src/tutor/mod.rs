//! One attempt at an exercise: commands in, feedback out. Knows nothing of ratatui or files.

mod attempt;
mod loss;
mod mistake;
mod negation;
mod premises;
mod reasons;
mod refusal;
mod reply;
mod review;
mod speech;
mod work;

pub(crate) use attempt::{Action, Attempt, Events, Settings, Stage};
pub(crate) use loss::explain_loss;
pub(crate) use mistake::Mistake;
pub(crate) use reasons::states_where;
pub(crate) use reply::{Page, Reply, Tone};
pub(crate) use review::{Accepted, Rejection, is_proof_of, review_steps, review_text};
pub(crate) use work::{Draft, Tally};

#[cfg(test)]
mod tests;
