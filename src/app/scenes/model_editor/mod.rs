//! Changing a model by choices, clicks and typed rows. The scene that has the editor keeps the model and its history.

mod editor;
mod parts;
mod typed;

pub(super) use editor::{Edited, ModelEditor};
pub(super) use parts::{loose_ends, switch};
