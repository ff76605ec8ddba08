//! Formulas, their normal form, and Kripke structures. Knows nothing of proofs or files.

mod arrangement;
mod claim;
mod editing;
mod formula;
mod model;
mod name_table;
mod normal;
mod operator;
mod symbol;

pub(crate) use arrangement::Arrangements;
pub use claim::Claim;
pub(crate) use editing::{
    Change, ModelEdit, Only, Part, blank_model, changes, have_the_same_states, relabelled, rewired, states_missing,
    with_rows,
};
pub(crate) use formula::with_stack;
pub use formula::{Formula, Quantifier, Shape};
pub(crate) use model::Adjacency;
pub use model::{Model, StateId};
pub(crate) use name_table::NameTable;
pub(crate) use normal::{MAX_DEPTH, MAX_SIZE};
pub(crate) use operator::Operator;
pub(crate) use symbol::{Repertoire, Symbol};

#[cfg(test)]
mod tests;
