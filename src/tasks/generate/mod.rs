//! What the generators share: random models and formulas, and what can be asked of them. Each task draws its own.
//!
//! A seed is promised to give the same exercises for good. Any change to what is drawn, to the order of the draws or
//! to what is accepted breaks that promise, so a new option must leave requests without it alone, and what is accepted
//! rests only on facts of the logic, never on which model a search happens to find.

mod formulas;
mod graph;
mod questions;
mod request;

pub(crate) use formulas::{FormulaRecipe, is_poor_nesting};
pub(crate) use graph::{ATOMS, Dice, Graph, States};
pub(crate) use questions::{Generator, Parts, QuestionRequest, and, implies, not, or};
pub(crate) use request::{Difficulty, Request, Target, Unmet};
