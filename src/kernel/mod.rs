//! Sequents, rules and proofs: the only code that can extend a proof.
//!
//! To trust a finished [`Proof`], read `rules.rs` beside Figure 1 of the paper, then `proof.rs`.
//! Knows nothing of the prover, of wording or of I/O.

mod names;
mod proof;
mod rules;
mod sequent;

pub(crate) use proof::MAX_LINES;
pub use proof::{Line, Proof};
pub(crate) use rules::instantiate;
pub use rules::{Refusal, Rule, Step};
pub use sequent::{Sequent, Tag};

#[cfg(test)]
mod tests;
