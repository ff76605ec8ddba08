//! What is saved about the student, apart from the work on each exercise, and the page that says how they are doing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::exercise::generators;
use crate::kernel::Rule;
use crate::render::page::{Block, Page};
use crate::syntax::plural;
use crate::tasks::generate::Generator;
use crate::tasks::{Events, Groundwork, Item, Mistake, Settings};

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
    /// Whether the student has been told that they may close goals by naming literals.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) knows_because: bool,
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
        self.knows_because |= other.knows_because;
        self.lessons_read.extend(other.lessons_read);
        keep_longer(&mut self.rules, other.rules, RuleRecord::uses);
        keep_longer(&mut self.questions, other.questions, RuleRecord::uses);
        keep_longer(&mut self.mistakes, other.mistakes, |record| record.times);
    }

    /// `written` says whether the student wrote the premises: only then can a mistake in them be unlearnt.
    pub(crate) fn record(&mut self, events: &Events, task: &str, written: bool) {
        for (id, &count) in &events.tally.mistakes {
            let record = self.mistakes.entry(id.clone()).or_default();
            record.times = record.times.saturating_add(count);
            record.pressure = record.pressure.saturating_add(3 * count).min(12);
        }
        for &(rule, right) in &events.uses {
            self.rules.entry(rule.name().to_owned()).or_default().add(right);
            self.ease(|mistake| right && mistake.is_invited_by(rule) && (written || !mistake.needs_writing()));
        }
        if let Some(right) = events.answered {
            self.questions.entry(task.to_owned()).or_default().add(right);
        }
        self.ease(|mistake| events.avoided.contains(&mistake));
    }

    fn ease(&mut self, is_avoided: impl Fn(Mistake) -> bool) {
        for mistake in Mistake::all().filter(|&mistake| is_avoided(mistake)) {
            self.mistakes
                .entry(mistake.id().to_owned())
                .and_modify(|record| record.pressure = record.pressure.saturating_sub(1));
        }
    }
}

const EXPLANATION: &str = "Practice leans towards the rules and mistakes at the top of these lists. A step that goes wrong is a miss both for the rule that you tried and for the one that was needed.";

/// How the student is doing on each rule, each kind of question and each named mistake.
pub(crate) fn skills_page(profile: &Profile) -> Page {
    let (mut tried, untried): (Vec<Rule>, Vec<Rule>) =
        Rule::ALL.into_iter().partition(|&rule| !profile.rule(rule).recent.is_empty());
    tried.sort_by_key(|&rule| Reverse(profile.rule(rule).recent_misses()));
    let mut made: Vec<Mistake> = Mistake::all().filter(|&mistake| profile.mistake(mistake).times > 0).collect();
    made.sort_by_key(|&mistake| Reverse(profile.mistake(mistake).pressure));

    let rules = table(
        &["Rule", "Right", "Miss", "Latest", ""],
        tried.iter().map(|&rule| record_row(&rule.to_string(), &profile.rule(rule))),
    );
    let answered = generators().filter(|(task, _)| !profile.question(task).recent.is_empty());
    let question_row = |(task, generator): (_, &Generator<Item>)| record_row(generator.title, &profile.question(task));
    let questions = table(&["Question", "Right", "Miss", "Latest", ""], answered.map(question_row));
    let names: Vec<&str> = untried.into_iter().map(Rule::name).collect();
    let untried = (!names.is_empty()).then(|| Block::paragraph(format!("Not tried yet: {}.", names.join(", "))));
    let mistakes = table(&["Mistake", "Made", ""], made.iter().map(|&mistake| mistake_row(profile, mistake)));
    let mistakes = mistakes.or_else(|| Some(Block::paragraph("No mistakes so far.")));
    let blocks = [Some(Block::paragraph(EXPLANATION)), rules, untried, questions, mistakes];
    Page::new("How you are doing", blocks.into_iter().flatten().collect())
}

fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Option<Block> {
    let rows: Vec<Vec<String>> = rows.collect();
    (!rows.is_empty())
        .then(|| Block::Table { headings: headings.iter().map(|&heading| heading.into()).collect(), rows })
}

fn record_row(name: &str, record: &RuleRecord) -> Vec<String> {
    let latest = record.recent.iter().map(|&right| if right { '✓' } else { '✗' }).collect();
    let verdict = match (record.recent.len(), record.recent_misses()) {
        (uses, misses) if misses * 4 > uses => "needs practice",
        (5.., 0) => "secure",
        _ => "on the way",
    };
    vec![name.to_owned(), record.right.to_string(), record.wrong.to_string(), latest, verdict.into()]
}

fn mistake_row(profile: &Profile, mistake: Mistake) -> Vec<String> {
    let record = profile.mistake(mistake);
    let verdict = if record.pressure > 0 { "lately" } else { "overcome" };
    vec![mistake.title().into(), plural(record.times, "time"), verdict.into()]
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
    /// The names of the temporal operators that it may have, if not all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) operators: Option<Vec<String>>,
    /// Whether a false formula is set as the proof of its negation, for a student who has not met refutation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) proof_only: bool,
    /// The task of the question that it is, if it is no proof. `rule`, `write` and `proof_only` then mean nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) question: Option<String>,
    /// Whether a question may ask for the steps on the way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) steps: bool,
}
