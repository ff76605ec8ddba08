//! The course, saved progress, hand-ins and grading. Knows nothing of ratatui.

pub(crate) mod course;
pub(crate) mod grade;
pub(crate) mod hand_in;
pub(crate) mod lint;
pub(crate) mod notebook;
pub(crate) mod overwrite;
mod practice;
pub(crate) mod profile;
pub(crate) mod session;
pub(crate) mod store;
mod version;
