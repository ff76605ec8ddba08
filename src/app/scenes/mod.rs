//! The places that a student can be in. Each kind of exercise has a scene, which turns its attempt into a view.

mod exercise_parts;
mod explorer;
mod home;
pub(super) mod itinerary;
mod model_editor;
mod origin;
mod proving;
mod questioning;
mod reading;
mod topics;

pub(super) use explorer::Explorer;
pub(super) use home::Home;
pub(super) use origin::Origin;
pub(super) use proving::Proving;
pub(super) use questioning::Questioning;
pub(super) use reading::Reading;
pub(super) use topics::Topics;
