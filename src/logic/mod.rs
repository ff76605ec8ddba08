//! Formulas, their normal form, and Kripke structures. Knows nothing of proofs or files.

mod arrangement;
mod formula;
mod model;
mod names;
mod normal;
mod stack;

pub(crate) use arrangement::Arrangements;
pub use formula::{Formula, Quantifier, Shape};
pub(crate) use model::Adjacency;
pub use model::{Model, StateId};
pub(crate) use names::Names;
pub(crate) use normal::{MAX_DEPTH, MAX_SIZE};
pub(crate) use stack::with_stack;

#[cfg(test)]
mod tests;
