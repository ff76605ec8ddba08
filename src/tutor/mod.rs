//! One attempt at an exercise, with a folder for each kind: actions in, replies out. Each kind has one judge, which
//! grading shares. Knows nothing of the course or of saving.

mod express;
mod mark;
mod mistake;
mod model;
mod proof;
mod question;
mod reply;
mod run;
mod settling;
mod speech;
mod tally;
mod verdict;

pub(crate) use express::solution as express_solution;
pub(crate) use mark::{round_equation, round_name, set_headings};
pub(crate) use mistake::Mistake;
pub(crate) use model::{change_in_words, fewest_changes, has_the_states_of};
pub(crate) use proof::*;
pub(crate) use question::*;
pub(crate) use reply::{Remark, Reply, Tone};
pub(crate) use run::{Run, Slips, commonest_first};
pub(crate) use tally::Tally;
pub(crate) use verdict::{Evidence, Objection, Verdict};
