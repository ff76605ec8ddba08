//! Proofs as in a textbook, with premises over a bar.
//!
//! A tree that is to be set is made of `node`s. `parts` cuts a whole proof into such trees, for every medium, and
//! `close_up` grows one round the selected line. `cells` sets a tree in a terminal.

pub(super) mod cells;
pub(super) mod close_up;
pub(super) mod node;
mod outline;
pub(super) mod parts;
mod printed;
mod shorthand;
mod view;

pub(crate) use outline::numbered_outline;
pub(crate) use printed::{printed, printed_within};
pub(super) use view::tally;
pub(crate) use view::{LineStatus, TreeView};

#[cfg(test)]
mod tests;
