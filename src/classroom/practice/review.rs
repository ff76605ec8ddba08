//! What a short review takes up: what has gone wrong, and what has not been used for some days.

use std::cmp::Reverse;

use indexmap::IndexSet;

use super::wish::Topic;
use crate::classroom::profile::Profile;
use crate::tasks::Mistake;

const HOUR: u64 = 60 * 60 * 1_000;
/// After this, it is another sitting.
const A_REST: u64 = 12 * HOUR;
const SOME_DAYS: u64 = 4 * 24 * HOUR;
/// The exercises of one review.
const LENGTH: usize = 3;
/// The pressure of a mistake that has been made three times.
const HABIT: usize = 9;

pub(crate) struct Review {
    /// One exercise for each. Empty if nothing is due.
    pub(crate) topics: Vec<Topic>,
    /// Whether it should come before going on.
    pub(crate) is_pressing: bool,
}

impl Review {
    pub(crate) fn due(profile: &Profile, now: u64) -> Self {
        let is_older = |time: Option<u64>, age: u64| time.is_none_or(|time| now.saturating_sub(time) >= age);
        let mut mistakes = Vec::from_iter(
            Mistake::all().map(|it| (it, profile.mistake(it))).filter(|(_, record)| record.pressure > 0),
        );
        mistakes.sort_by_key(|(_, record)| Reverse((record.pressure, record.made_at)));
        let used_at = |topic: Topic| {
            let records = topic
                .rules()
                .into_iter()
                .map(|rule| profile.rule(rule))
                .chain(topic.task().map(|task| profile.question(task)));
            records.filter_map(|record| record.used_at).max()
        };
        let mut unused = Vec::from_iter(Topic::all().filter_map(|topic| Some((topic, used_at(topic)?))));
        unused.retain(|&(_, time)| is_older(Some(time), SOME_DAYS));
        unused.sort_by_key(|&(_, time)| time);
        let is_worth_it =
            !unused.is_empty() || mistakes.iter().any(|(_, it)| it.pressure >= HABIT || is_older(it.made_at, A_REST));
        // Mistakes come first, but leave a place for what is being forgotten.
        mistakes.truncate(LENGTH - usize::from(!unused.is_empty()));
        // A rule that one of the mistakes is about gets its practice there.
        let is_weak = |topic: &Topic| {
            let is_covered = |rule| mistakes.iter().any(|(it, _)| it.rules().contains(&rule));
            topic.rules().into_iter().any(|rule| profile.rule(rule).needs_practice() && !is_covered(rule))
        };
        let wrong = mistakes.iter().map(|&(it, _)| Topic::Against(it));
        let topics = wrong.chain(unused.into_iter().map(|(topic, _)| topic)).chain(Topic::all().filter(is_weak));
        Self {
            topics: IndexSet::<Topic>::from_iter(topics).into_iter().take(LENGTH).collect(),
            is_pressing: is_worth_it && is_older(profile.reviewed_at, A_REST),
        }
    }
}
