//! Asking one's own questions of a model, and making a model of one's own.

mod asking;
mod editing;
mod scene;
mod workbench;

pub(in crate::app) use asking::Explorer;
