//! What an exercise can ask for. Each task has a folder, and beside them stands what they share: the traits in `task`,
//! the `attempt` and the `help` policy. A task knows no other, and nothing of the course or of saving.

mod answer;
mod answering;
mod attempt;
mod belief;
mod draft;
mod figure;
pub(crate) mod generate;
mod goal;
mod groundwork;
mod help;
mod loss;
mod marking;
mod mistake;
mod models;
mod points;
mod question;
mod reply;
mod run;
mod set_names;
mod speech;
mod task;
mod truth;

pub(crate) use answer::{Answer, Evidence, FollowUp, Input, Objection, Verdict};
pub(crate) use answering::Answering;
pub(crate) use attempt::{Attempt, Conditions, Events, Settings, Working};

pub(crate) use draft::{Draft, Given, Lineage, Status, StoredProof};
pub(crate) use figure::{ComputationTree, Figure};
pub(crate) use goal::{Entry, Extent, Goal};
pub(crate) use groundwork::Groundwork;
pub(crate) use help::{Aid, Help};
pub(crate) use loss::explain_loss;
pub(crate) use marking::{Assessment, Grade, Merit, Provenance, Share, Strictness};
pub(crate) use mistake::{Mistake, Occasion};
pub(crate) use points::Points;
pub(crate) use question::judge_text;
pub(crate) use reply::{Caret, Remark, Reply, Tone};
pub(crate) use run::{Run, Slips, Tally, commonest_first};
pub(crate) use speech::change_in_words;
pub(crate) use task::{Form, Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
pub(crate) use truth::states_where;

/// Declares each task's folder, and lists the `KIND` that it has.
macro_rules! tasks {
    ($($folder:ident,)*) => {
        $(pub(crate) mod $folder;)*
        pub(crate) static KINDS: &[TaskKind] = &[$($folder::KIND),*];
    };
}

tasks! {
    proof,
    mark,
    express,
    build,
    compare,
    repair,
    choose,
    flaw,
    write,
}

#[cfg(test)]
mod tests;
