//! One attempt at an exercise, with a folder for each kind: actions in, replies out. Each kind has one judge, which
//! grading shares. Knows nothing of the course or of saving.

mod mistake;
mod proof;
mod reply;
mod run;
mod speech;
mod tally;

pub(crate) use mistake::Mistake;
pub(crate) use proof::*;
pub(crate) use reply::{Remark, Reply, Tone};
pub(crate) use run::{Run, Slips, commonest_first};
pub(crate) use tally::Tally;
