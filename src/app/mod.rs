//! One sitting with the tutor: commands in, as values; a [`View`] and effects out. Every front end drives this, and
//! differs only in how it draws. Knows nothing of keys or terminals, and reaches files only through a [`Host`].

mod choice;
mod command;
mod common;
pub(crate) mod desk;
mod handing_in;
mod host;
mod library;
mod line;
mod navigation;
mod prompt;
mod saved;
mod scene;
mod scenes;
mod sitting;
mod transfer;
mod verbs;
mod view;
mod view_json;
mod workspace;

pub(crate) use choice::{Choice, Control, Entry};
pub(crate) use command::{Command, Display, Effect, TreeCommand};
pub(crate) use handing_in::{collect_hand_in, others_work};
pub(crate) use host::{Host, Kept, Location, Stamp};
pub(crate) use library::Library;
pub(crate) use navigation::Whereabouts;
pub(crate) use saved::{Notebook, Progress};
pub(crate) use sitting::{App, Opening};
pub(crate) use verbs::command_table;
pub(crate) use view::{Diagram, Field, Fingerprint, Start, Tree, Unfolded, View};

#[cfg(test)]
pub(crate) mod memory_host;
#[cfg(test)]
mod tests;
