//! Grades hand-ins against the teacher's own file: paths and bytes in; marks, an upload and feedback out.
//!
//! A `Grader` reads each file into a `Sheet` of marks. `identity` says whose each sheet is, `counting` makes one of
//! each student's, and `roll_call` lists what the teacher must look at. The rest writes the `Grades` out.

mod counting;
mod feedback;
mod grader;
mod grades;
mod identity;
mod mark;
mod notice;
mod reading;
mod report;
mod roll_call;
mod roster;
mod sender;
mod sheet;
mod spreadsheet;
mod statistics;

pub(crate) use feedback::Feedback;
pub(crate) use grader::Grader;
pub(crate) use grades::Grades;
pub(crate) use mark::{Options, scored};
pub(crate) use reading::Unread;
pub(crate) use roster::Roster;
pub(crate) use sender::names_a_sender;
pub(crate) use spreadsheet::Dialect;

#[cfg(test)]
mod tests;
