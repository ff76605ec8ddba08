//! What is saved about the student, apart from the work on each exercise.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::kernel::Rule;
use crate::tasks::{Events, Groundwork, Mistake, Settings};

/// How many of a rule's latest uses say how the student is doing now.
const RECENT: usize = 10;

/// So many clean tries overcome a mistake.
const CLEAN_TRIES: usize = 2;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Profile {
    pub(crate) settings: Settings,
    /// The name last given for a variant or a hand-in.
    pub(crate) student: Option<String>,
    /// The course exercise that was open last.
    pub(crate) last_exercise: Option<String>,
    /// The ids of the chapters that have been entered.
    pub(crate) lessons_read: BTreeSet<String>,
    /// Whether the student has been told that they may close goals by naming literals.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) knows_because: bool,
    /// The practice exercise in hand.
    pub(crate) drill: Option<Drill>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exam: Option<Exam>,
    /// When the last review was finished. All times are in milliseconds since 1970.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reviewed_at: Option<u64>,
    /// By the rule's name.
    rules: BTreeMap<String, RuleRecord>,
    /// By the keyword of the task.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    questions: BTreeMap<String, RuleRecord>,
    /// By the mistake's id.
    mistakes: BTreeMap<String, MistakeRecord>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct RuleRecord {
    pub(crate) right: usize,
    pub(crate) wrong: usize,
    /// Whether each of the latest uses went well, oldest first.
    pub(crate) recent: Vec<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) used_at: Option<u64>,
}

impl RuleRecord {
    fn add(&mut self, right: bool, now: u64) {
        self.used_at = Some(now);
        let count = if right { &mut self.right } else { &mut self.wrong };
        *count = count.saturating_add(1);
        self.recent.push(right);
        self.recent.drain(..self.recent.len().saturating_sub(RECENT));
    }

    pub(crate) fn uses(&self) -> usize {
        self.right.saturating_add(self.wrong)
    }

    pub(crate) fn needs_practice(&self) -> bool {
        self.recent_misses() * 4 > self.recent.len()
    }

    pub(crate) fn recent_misses(&self) -> usize {
        self.recent.iter().filter(|&&right| !right).count()
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct MistakeRecord {
    pub(crate) times: usize,
    /// Rises with each repeat, and falls with each clean try.
    pub(crate) pressure: usize,
    /// The exercises since it was last made that invited it, and were done without help or a slip.
    #[serde(default)]
    pub(crate) clean_tries: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) made_at: Option<u64>,
}

impl MistakeRecord {
    pub(crate) fn is_overcome(self) -> bool {
        self.clean_tries >= CLEAN_TRIES
    }
}

/// The mock exam in hand: all that is needed to make it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Exam {
    pub(crate) seed: u64,
    pub(crate) is_marked: bool,
}

fn keep_longer<T>(own: &mut BTreeMap<String, T>, mut others: BTreeMap<String, T>, length: fn(&T) -> usize) {
    others.retain(|key, other| own.get(key).is_none_or(|own| length(own) < length(other)));
    own.extend(others);
}

impl Profile {
    pub(crate) fn rule(&self, rule: Rule) -> RuleRecord {
        self.rules.get(rule.name()).cloned().unwrap_or_default()
    }

    /// Whoever has literals closed for them gets no chance to close one, and so is not asked to.
    pub(crate) fn groundwork(&self) -> Groundwork {
        let is_excused = |rule| self.settings.close_literals && rule == Rule::P;
        Groundwork::of(|rule| if is_excused(rule) { usize::MAX } else { self.rule(rule).right })
    }

    pub(crate) fn question(&self, task: &str) -> RuleRecord {
        self.questions.get(task).cloned().unwrap_or_default()
    }

    pub(crate) fn mistake(&self, mistake: Mistake) -> MistakeRecord {
        self.mistakes.get(mistake.id()).copied().unwrap_or_default()
    }

    /// Adds a profile that was saved elsewhere. Of two records the longer counts, so that doing it twice changes
    /// nothing, and of two choices one's own.
    pub(crate) fn merge(&mut self, other: Profile) {
        if self.settings == Settings::default() {
            self.settings = other.settings;
        }
        self.student = self.student.take().or(other.student);
        self.last_exercise = self.last_exercise.take().or(other.last_exercise);
        self.drill = self.drill.take().or(other.drill);
        self.exam = self.exam.or(other.exam);
        self.reviewed_at = self.reviewed_at.max(other.reviewed_at);
        self.knows_because |= other.knows_because;
        self.lessons_read.extend(other.lessons_read);
        keep_longer(&mut self.rules, other.rules, RuleRecord::uses);
        keep_longer(&mut self.questions, other.questions, RuleRecord::uses);
        keep_longer(&mut self.mistakes, other.mistakes, |record| record.times);
    }

    /// What has just happened in an exercise with this task.
    pub(crate) fn record(&mut self, events: &Events, task: &str, now: u64) {
        for mistake in &events.avoided {
            if let Some(record) = self.mistakes.get_mut(mistake.id()) {
                record.clean_tries = record.clean_tries.saturating_add(1);
                record.pressure = if record.is_overcome() { 0 } else { record.pressure.div_ceil(2) };
            }
        }
        for (id, &count) in &events.tally.mistakes {
            let record = self.mistakes.entry(id.clone()).or_default();
            let (times, pressure) =
                (record.times.saturating_add(count), record.pressure.saturating_add(3 * count).min(12));
            *record = MistakeRecord { times, pressure, clean_tries: 0, made_at: Some(now) };
        }
        for &(rule, right) in &events.uses {
            self.rules.entry(rule.name().to_owned()).or_default().add(right, now);
        }
        if let Some(right) = events.answered {
            self.questions.entry(task.to_owned()).or_default().add(right, now);
        }
    }
}

/// A practice exercise as it is saved: all that is needed to make it again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drill {
    /// How many practice exercises the student has had, with this one.
    pub(super) number: u64,
    pub(super) seed: u64,
    /// The name of the rule that it needs.
    pub(super) rule: String,
    pub(super) level: usize,
    pub(super) write: bool,
    /// Whether the student writes the tags, if not all of the premises.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) tags: bool,
    /// The names of the temporal operators that it may have, if not all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) operators: Option<Vec<String>>,
    /// Whether a false formula is set as the proof of its negation, for a student who has not met refutation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) proof_only: bool,
    /// The task of the question that it is, if it is no proof. `rule`, `write` and `tags` then mean nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) question: Option<String>,
    /// Whether a question may ask for the steps on the way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) steps: bool,
    /// Whether a question's model has a dead end.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) dead_ends: bool,
}
