//! The full-screen and the plain front end, both over one `Session`. Knows nothing of how rules work.

mod pages;
pub(crate) mod plain;
mod scene;
pub(crate) mod screen;
