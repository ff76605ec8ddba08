//! The places that a student can be in.

pub(super) mod exercise;
mod explorer;
mod home;
pub(super) mod itinerary;
mod model_editor;
mod reading;
mod topics;

pub(super) use explorer::Explorer;
pub(super) use home::Home;
pub(super) use reading::Reading;
pub(super) use topics::Topics;
