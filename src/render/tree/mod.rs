//! Proof trees as terminal text: the textbook view and the outline, whole or through a window.
//!
//! `writer` writes sequents, with the `abbreviations` of long formulas. `textbook` and `outline` arrange them in tiers, and
//! `window` shows the tiers in sight. Only the lines near the window are set, so a long proof is no slower.

mod abbreviations;
mod layout;
mod outline;
mod printed;
mod textbook;
mod tier;
mod view;
mod window;
mod writer;

pub(crate) use outline::numbered_outline;
pub(crate) use printed::{printed, printed_within};
pub(crate) use view::TreeView;
pub(crate) use window::{Style, window};

#[cfg(test)]
mod tests;
