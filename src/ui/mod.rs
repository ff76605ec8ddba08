//! The full-screen and the plain front end. They draw a `View` and send commands, and know no rule and no kind of
//! exercise.

mod pages;
pub(crate) mod plain;
pub(crate) mod screen;
