//! The places that a student can be in.

mod exam;
pub(super) mod exercise;
mod explorer;
mod home;
pub(super) mod itinerary;
mod model_editor;
mod recap;
mod topics;

pub(super) use exam::MockExam;
pub(super) use explorer::Explorer;
pub(super) use home::Home;
pub(super) use recap::Recap;
pub(super) use topics::Topics;
