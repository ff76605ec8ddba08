//! The full-screen tutor.

pub(crate) use super::plain::run;
