//! The student's saved work: which document holds what, and how documents reach the host.

mod bookmarks;
mod filing;
mod notebook;
mod store;

pub(crate) use notebook::Notebook;
