//! The student's saved work: which document holds what, and how documents reach the host.

mod notebook;
mod progress;
mod store;

pub(crate) use notebook::Notebook;
pub(crate) use progress::Progress;
