//! What is saved about the student, apart from the work on each exercise.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::practice::Drill;
use crate::exercise::generate::Kind;
use crate::kernel::Rule;
use crate::tutor::{Events, Mistake, Settings};

/// How many of a rule's latest uses say how the student is doing now.
const RECENT: usize = 10;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Profile {
    pub(crate) settings: Settings,
    /// The name last given for a variant or a hand-in.
    pub(crate) student: Option<String>,
    /// The course exercise that was open last.
    pub(crate) last_exercise: Option<String>,
    pub(crate) lessons_read: BTreeSet<String>,
    /// The practice exercise in hand.
    pub(crate) drill: Option<Drill>,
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
}

impl RuleRecord {
    fn add(&mut self, right: bool) {
        let count = if right { &mut self.right } else { &mut self.wrong };
        *count = count.saturating_add(1);
        self.recent.push(right);
        self.recent.drain(..self.recent.len().saturating_sub(RECENT));
    }

    fn uses(&self) -> usize {
        self.right.saturating_add(self.wrong)
    }

    pub(crate) fn recent_misses(&self) -> usize {
        self.recent.iter().filter(|&&right| !right).count()
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct MistakeRecord {
    pub(crate) times: usize,
    /// Rises with each repeat, and falls with each good use of a rule that invites the mistake.
    pub(crate) pressure: usize,
}

fn keep_longer<T>(own: &mut BTreeMap<String, T>, mut others: BTreeMap<String, T>, length: fn(&T) -> usize) {
    others.retain(|key, other| own.get(key).is_none_or(|own| length(own) < length(other)));
    own.extend(others);
}

impl Profile {
    pub(crate) fn rule(&self, rule: Rule) -> RuleRecord {
        self.rules.get(rule.name()).cloned().unwrap_or_default()
    }

    pub(crate) fn question(&self, kind: Kind) -> RuleRecord {
        self.questions.get(kind.word()).cloned().unwrap_or_default()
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
        self.lessons_read.extend(other.lessons_read);
        keep_longer(&mut self.rules, other.rules, RuleRecord::uses);
        keep_longer(&mut self.questions, other.questions, RuleRecord::uses);
        keep_longer(&mut self.mistakes, other.mistakes, |record| record.times);
    }

    /// `written` says whether the student wrote the premises: only then can a mistake in them be unlearnt.
    pub(crate) fn record(&mut self, events: &Events, written: bool) {
        for (id, &count) in &events.tally.mistakes {
            let record = self.mistakes.entry(id.clone()).or_default();
            record.times = record.times.saturating_add(count);
            record.pressure = record.pressure.saturating_add(3 * count).min(12);
        }
        for &(rule, right) in &events.uses {
            self.rules.entry(rule.name().to_owned()).or_default().add(right);
            self.ease(|mistake| right && mistake.is_invited_by(rule) && (written || !mistake.needs_writing()));
        }
    }

    /// A question has been solved. It went `right` if that took no help and no second try.
    pub(crate) fn record_answer(&mut self, kind: Kind, right: bool) {
        self.questions.entry(kind.word().to_owned()).or_default().add(right);
        self.ease(|mistake| right && kind == Kind::Express && mistake.is_misconception());
    }

    fn ease(&mut self, is_avoided: impl Fn(Mistake) -> bool) {
        for mistake in Mistake::all().filter(|&mistake| is_avoided(mistake)) {
            self.mistakes
                .entry(mistake.id().to_owned())
                .and_modify(|record| record.pressure = record.pressure.saturating_sub(1));
        }
    }
}
