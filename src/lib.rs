//! A tutor for CTL model checking with the tagged-sequent proof system of Schuppe and Gurov.
//!
//! The library reads exercise files, checks proofs step by step, and finds them.
//!
//! ```
//! use ctl_tutor::{Claim, ExerciseFile, Refusal, Rule, Step};
//!
//! let file = ExerciseFile::read("demo.ctl", "
//!     model two {
//!       s0 {}  -> s1
//!       s1 {p} -> s1
//!     }
//!     exercise reach { prove s0 |- EF p }
//! ")?;
//! let exercise = &file.exercises()[0];
//! let s1 = exercise.model().state("s1").ok_or("no such state")?;
//!
//! let mut proof = exercise.start(Claim::Holds);
//! assert_eq!(proof.apply(0, Step::by(Rule::AG1)), Err(Refusal::WrongOperator));
//! proof.apply(0, Step::to(Rule::EF2, s1))?;
//! proof.apply(1, Step::by(Rule::EF1))?;
//! proof.apply(2, Step::by(Rule::P))?;
//! assert!(proof.is_complete());
//!
//! let (claim, smallest) = exercise.solve(1_000)?;
//! assert_eq!((claim, smallest.step_count()), (Claim::Holds, 3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Without the terminal, much of the core has no caller in this crate.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

mod app;
mod classroom;
#[cfg(feature = "terminal")]
mod cli;
mod exercise;
#[cfg(feature = "terminal")]
mod host;
mod kernel;
mod logic;
mod prover;
mod render;
mod syntax;
mod tasks;
mod ui;

#[cfg(test)]
mod testing;

#[cfg(feature = "terminal")]
pub use cli::run;
pub use exercise::{Exercise, ExerciseFile};
pub use kernel::{Line, Proof, Refusal, Rule, Sequent, Step, Tag};
pub use logic::{Claim, Formula, Model, Quantifier, Shape, StateId};
pub use syntax::ReadError;
