//! What a copy of some work has in common with its original, and the students whose work has that in common.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::notice::{Concern, Notice};
use crate::classroom::hand_in::HandIn;
use crate::syntax::{json, plural};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Trace {
    /// The sitting in which some piece of work was begun. No two sittings are known by the same number.
    Sitting(u64),
    /// A digest of all the work, with the number of exercises that have any, and whether it reports hints or mistakes.
    Work(String, usize, bool),
}

impl Trace {
    pub(super) fn all_in(hand_in: &HandIn) -> Vec<Self> {
        let worked_on = Vec::from_iter(hand_in.exercises.iter().filter(|entry| entry.has_work()));
        let work = Vec::from_iter(
            worked_on.iter().map(|entry| json::line(&(&entry.exercise, &entry.draft.given, &entry.tally))),
        );
        let has_history = worked_on.iter().any(|entry| entry.tally.hints > 0 || !entry.tally.mistakes.is_empty());
        let whole = (!work.is_empty())
            .then(|| Self::Work(json::digest(work.iter().map(String::as_str)), work.len(), has_history));
        worked_on.iter().filter_map(|entry| entry.draft.lineage.origin()).map(Self::Sitting).chain(whole).collect()
    }

    /// The strongest evidence is the least.
    fn weakness(&self) -> u8 {
        match self {
            Self::Sitting(_) => 0,
            Self::Work(.., has_history) => 2 - u8::from(*has_history),
        }
    }

    fn in_words(&self) -> String {
        match *self {
            Self::Sitting(_) => {
                "work that was begun in one sitting, so it was copied or done on one account".to_owned()
            }
            Self::Work(_, count, true) => {
                format!("the same work on {}, with the same hints and mistakes", plural(count, "exercise"))
            }
            Self::Work(_, count, false) => {
                format!("the same work on {}, which may be chance where it is short", plural(count, "exercise"))
            }
        }
    }
}

/// A notice for each set of students who share a trace, with the strongest that they share.
pub(super) fn notices<'a>(traces: impl Iterator<Item = (&'a str, &'a Trace)>) -> Vec<Notice> {
    let mut students: IndexMap<&Trace, BTreeSet<&str>> = IndexMap::new();
    traces.for_each(|(student, trace)| _ = students.entry(trace).or_default().insert(student));
    students.retain(|_, students| students.len() > 1);
    students.sort_by(|one, _, other, _| one.weakness().cmp(&other.weakness()));
    let mut reported = BTreeSet::new();
    let notice = |(trace, students): (&Trace, BTreeSet<&str>)| {
        // Names may have commas.
        let names = Vec::from_iter(students).join("; ");
        reported
            .insert(names.clone())
            .then(|| Notice::new(Concern::IdenticalWork, "", format!("{names}: {}", trace.in_words())))
    };
    students.into_iter().filter_map(notice).collect()
}
