//! Decides sequents and proposes steps. It is not trusted: its steps reach a proof only through the
//! kernel. Knows nothing of wording or I/O.

mod denotation;
mod model_prover;
mod play;
mod satisfy;
mod smallest;
mod strategy;
mod witness;

pub(crate) use model_prover::{Loss, MAX_WORK, Prover};
pub(crate) use play::{Foul, Outcome, Play};
pub(crate) use satisfy::{
    Difference, MAX_WIDTH, TooLarge, are_equivalent, difference, exactly_one, implies, is_satisfiable, model_within,
    small_model, smallest_repair,
};
pub(crate) use strategy::candidate_steps;
pub(crate) use witness::{Ending, Trail};

#[cfg(test)]
mod tests;
