//! Grades hand-ins against the teacher's own file: paths and bytes in; marks, an upload and feedback out.
//!
//! A `Grader` has the `marker` turn each file into a `Sheet` of marks. `identity` says whose each sheet is, `counting`
//! makes one of each student's, `adjust` puts in the teacher's own marks, and `roll_call` lists what the teacher must
//! look at. The rest writes the `Grades` out.

mod adjust;
pub(crate) mod archive;
mod assignment;
mod counting;
mod feedback;
mod grader;
mod grades;
mod guesses;
mod identity;
mod loose;
mod mark;
mod marker;
mod notice;
mod overview;
mod provenance;
mod reading;
mod report;
mod roll_call;
mod roster;
mod sender;
mod sheet;
mod spreadsheet;
mod statistics;
mod trace;

pub(crate) use adjust::{Adjustment, Misadjustment};
pub(crate) use assignment::Assignment;
pub(crate) use feedback::Feedback;
pub(crate) use grader::Grader;
pub(crate) use grades::Grades;
pub(crate) use mark::{Judged, Options};
pub(crate) use overview::Overview;
pub(crate) use reading::{Submission, Unread};
pub(crate) use roster::{Column, Roster};
pub(crate) use sender::names_a_sender;
pub(crate) use spreadsheet::Dialect;

#[cfg(test)]
mod tests;
