//! Formulas, their normal form, and Kripke structures. Knows nothing of proofs or files.

mod arrangement;
mod formula;
mod model;
mod name_table;
mod normal;

pub(crate) use arrangement::Arrangements;
pub(crate) use formula::with_stack;
pub use formula::{Formula, Quantifier, Shape};
pub(crate) use model::Adjacency;
pub use model::{Model, StateId};
pub(crate) use name_table::NameTable;
pub(crate) use normal::{MAX_DEPTH, MAX_SIZE};

#[cfg(test)]
mod tests;
