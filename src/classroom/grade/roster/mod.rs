//! The teacher's list of the class: a Canvas gradebook export, a Moodle grading worksheet, or a plain list.

mod canvas;
mod class;
mod list;
mod member;
mod moodle;

pub(crate) use class::Roster;
pub(super) use class::{Evidence, Match};
pub(super) use member::{Current, Earned, Member};
