//! The full-screen and the plain front end, and the way to the page. They draw a `View` and send commands, and know no
//! rule and no kind of exercise.

// Only JavaScript calls it. It is compiled for every target, so that no change to the core breaks it unseen.
#[cfg_attr(not(feature = "browser"), allow(dead_code))]
mod browser;
mod keys;
#[cfg(feature = "terminal")]
mod pages;
#[cfg(feature = "terminal")]
pub(crate) mod plain;
#[cfg(feature = "terminal")]
pub(crate) mod screen;
