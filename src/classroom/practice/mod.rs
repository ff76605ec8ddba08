//! Endless practice: which generated exercise comes next. Within what has been learnt, it leans towards what goes wrong.

mod review;
mod wish;

use std::sync::Arc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
pub(crate) use review::Review;
use wish::is_nested;
pub(crate) use wish::{LEVELS, Syllabus, Topic, Wish};

use crate::classroom::profile::{Drill, Profile, RuleRecord};
use crate::exercise::{generate, generate_questions, generators};
use crate::kernel::Rule;
use crate::logic::{Claim, Operator};
use crate::tasks::generate::{Difficulty, QuestionRequest, Request};
use crate::tasks::proof::generate::propositional;
use crate::tasks::{Entry, Goal, Item, Mistake, Occasion};

/// Seeds that are tried for an exercise within the syllabus. Negating a formula may bring in operators from outside it.
const TRIES: u64 = 40;
/// Further exercises that are looked at for one that puts a wrong belief to the test, unless the student has asked for
/// just that.
const LOOKED_AT: usize = 8;

/// The exercise after the one in hand. The very first is drawn from `first_seed`.
pub(crate) fn next_drill(profile: &Profile, syllabus: &Syllabus, wish: Wish, first_seed: u64) -> Option<(Drill, Item)> {
    let last = profile.drill.as_ref();
    let (number, seed) =
        last.map_or((1, first_seed), |last| (last.number.saturating_add(1), last.seed.wrapping_add(1)));
    let (topic, against) = match wish.topic {
        Topic::Against(mistake) => (topic_against(mistake), Some(mistake)),
        topic => (topic, None),
    };
    let wish = Wish { topic, ..wish };
    let syllabus = &match topic {
        Topic::Nesting => syllabus.stretched_to(Rule::AG2),
        Topic::Negation => syllabus.stretched_to(Rule::AG2).with_refutation(),
        _ => syllabus.clone(),
    };
    let mut drawn = (0..TRIES).filter_map(|tries| {
        let seed = seed.wrapping_add(tries);
        let (syllabus, planned) = match draw_kind(profile, syllabus, topic, against, seed) {
            Some(kind) => {
                // A student who asks for a question before any temporal operator gets the first two.
                let stretched = syllabus.stretched_to(Rule::EX);

                let planned = plan_question(profile, &stretched, wish, against, kind);
                (stretched, planned)
            }
            None => {
                let rule = draw_rule(profile, syllabus, topic, against, seed);
                let stretched = syllabus.stretched_to(rule);
                let planned = plan(profile, &stretched, wish, against, rule);
                (stretched, planned)
            }
        };
        // The operators learnt so far may not allow an exercise as hard as the level asks.
        let mut drills = (0..=planned.level).rev().map(|level| Drill { number, seed, level, ..planned.clone() });
        drills
            .find_map(|drill| drill.made().map(|made| (drill, made)))
            .filter(|(_, made)| syllabus.admits(&*made.task) && made.task.goal().is_none_or(|goal| fits(topic, goal)))
    });
    // A wrong belief is unlearnt only where it would give a wrong answer.
    let pressure = |mistake: &Mistake| profile.mistake(*mistake).pressure;
    let pressing =
        against.or_else(|| Mistake::all().filter(|it| it.is_misconception() && pressure(it) > 0).max_by_key(pressure));
    let (first, patience) = (drawn.next()?, if against.is_some() { usize::MAX } else { LOOKED_AT });
    let invites = |(_, made): &(Drill, Item)| pressing.is_none_or(|mistake| made.task.invites().contains(&mistake));
    Some(if invites(&first) { first } else { drawn.take(patience).find(invites).unwrap_or(first) })
}

/// The topic among whose exercises are some that invite a mistake.
fn topic_against(mistake: Mistake) -> Topic {
    let writing = || generators().position(|(_, generator)| generator.is_writing).map_or(Topic::Mix, Topic::Question);
    match mistake.occasion() {
        Occasion::Negation => Topic::Negation,
        Occasion::WholeProof => writing(),
        _ => Topic::Mix,
    }
}

/// Whether a goal has what its topic asks for, beside the rules.
fn fits(topic: Topic, goal: &Goal) -> bool {
    match topic {
        Topic::Nesting => is_nested(&goal.formula),
        Topic::Negation => goal.verdict() == Claim::Fails,
        _ => true,
    }
}

/// The task of the question that comes next, or `None` for a proof.
fn draw_kind(
    profile: &Profile,
    syllabus: &Syllabus,
    topic: Topic,
    against: Option<Mistake>,
    seed: u64,
) -> Option<&'static str> {
    match topic {
        Topic::Question(_) => topic.task(),
        // A belief is put to the test by the questions that an exam has on meaning.
        _ if against.is_some() => {
            let tasks = generators().filter(|(_, it)| it.in_exam > 0 && !it.is_writing).map(|(task, _)| task);
            let tasks =
                Vec::from_iter(tasks.enumerate().filter(|(at, task)| *at == 0 || syllabus.tasks.contains(task)));
            against.filter(|it| it.is_misconception()).map(|_| tasks[seed as usize % tasks.len()].1)
        }
        // Questions are about temporal operators, so the first chapter has none.
        Topic::Mix if !syllabus.operators().is_empty() => {
            let proofs = std::iter::repeat_n(None, syllabus.rules.iter().map(|&rule| weight(profile, rule)).sum());
            let copies_of = |&kind| std::iter::repeat_n(Some(kind), weight_of_kind(profile, kind));
            let weighted: Vec<Option<&'static str>> = proofs.chain(syllabus.tasks.iter().flat_map(copies_of)).collect();
            // Another draw than the rule's, which comes first from this seed.
            weighted[(ChaCha8Rng::seed_from_u64(seed).next_u64() >> 32) as usize % weighted.len()]
        }
        _ => None,
    }
}

/// On the same scale as the [`weight`] of a rule.
fn weight_of_kind(profile: &Profile, kind: &str) -> usize {
    let beliefs = Mistake::all().filter(|mistake| mistake.is_misconception());
    let pressure: usize = beliefs.map(|mistake| profile.mistake(mistake).pressure.min(12)).sum();
    8 + 12 * profile.question(kind).recent_misses() + pressure
}

/// A drill on this kind of question, but for its number and seed.
fn plan_question(profile: &Profile, syllabus: &Syllabus, wish: Wish, against: Option<Mistake>, kind: &str) -> Drill {
    let own = Vec::from_iter(against.into_iter().flat_map(Mistake::rules).copied().filter_map(Operator::of_rule));
    let operators = if own.is_empty() { syllabus.operators() } else { own };
    Drill {
        level: level(wish, &profile.question(kind)),
        operators: names_unless_all(&operators),
        question: Some(kind.to_owned()),
        steps: syllabus.has_steps,
        dead_ends: against == Some(Mistake::DeadEndStays),
        proof_only: !syllabus.has_refutation,
        ..Drill::default()
    }
}

fn level(wish: Wish, record: &RuleRecord) -> usize {
    wish.level.filter(|&level| level < LEVELS.len()).unwrap_or(match (record.recent.len(), record.recent_misses()) {
        (10.., 0) => 2,
        (4.., ..=2) => 1,
        _ => 0,
    })
}

fn names_unless_all(operators: &[Operator]) -> Option<Vec<String>> {
    (operators != Operator::WITH_RULES).then(|| operators.iter().map(|operator| operator.name().to_owned()).collect())
}

fn draw_rule(profile: &Profile, syllabus: &Syllabus, topic: Topic, against: Option<Mistake>, seed: u64) -> Rule {
    let taught = syllabus.rules.iter().copied();
    let rules = match (against.map(Mistake::rules), topic) {
        (Some(own @ [first, ..]), _) => Some(Vec::from_iter(taught.filter(|rule| own.contains(rule))))
            .filter(|rules| !rules.is_empty())
            .unwrap_or(vec![*first]),
        (_, Topic::Mix) => taught.collect(),
        (_, Topic::Nesting | Topic::Negation) => taught.filter(|&rule| Operator::of_rule(rule).is_some()).collect(),
        _ => topic.rules(),
    };
    let weighted: Vec<Rule> =
        rules.into_iter().flat_map(|rule| std::iter::repeat_n(rule, weight(profile, rule))).collect();
    weighted
        .get(ChaCha8Rng::seed_from_u64(seed).next_u32() as usize % weighted.len().max(1))
        .copied()
        .unwrap_or(Rule::P)
}

/// How often a rule should come up, compared with the others.
fn weight(profile: &Profile, rule: Rule) -> usize {
    let record = profile.rule(rule);
    let usual = match rule {
        // Nearly every exercise uses these anyway.
        Rule::P | Rule::NotP | Rule::True | Rule::And => 1,
        _ if record.recent.is_empty() => 4,
        _ => 8,
    };
    let pressure: usize = Mistake::all()
        .filter(|mistake| mistake.rules().contains(&rule))
        .map(|mistake| profile.mistake(mistake).pressure.min(12))
        .sum();
    usual + 12 * record.recent_misses() + pressure
}

/// A drill on `rule`, but for its number and seed.
fn plan(profile: &Profile, syllabus: &Syllabus, wish: Wish, against: Option<Mistake>, rule: Rule) -> Drill {
    // Mistakes in tags, premises and negations can only be unlearnt by writing them.
    let is_pressing =
        |mistake: &Mistake| against.map_or(profile.mistake(*mistake).pressure > 0, |only| only == *mistake);
    let occasions =
        Vec::from_iter(Mistake::all().filter(|it| it.is_invited_by(rule)).filter(is_pressing).map(Mistake::occasion));
    let write = wish.topic == Topic::Negation
        || occasions.iter().any(|it| matches!(it, Occasion::Premise | Occasion::Negation));
    // The generator brings ⊤ in with Until and Release.
    let is_propositional = wish.topic == Topic::Connectives || rule == Rule::True && !syllabus.covers(Topic::Release);
    let operators = if is_propositional { Vec::new() } else { syllabus.operators() };
    Drill {
        rule: rule.name().to_owned(),
        level: level(wish, &profile.rule(rule)),
        write,
        tags: !write && occasions.contains(&Occasion::Tag),
        operators: names_unless_all(&operators),
        proof_only: !syllabus.has_refutation,
        ..Drill::default()
    }
}

impl Drill {
    pub(crate) fn made(&self) -> Option<Item> {
        let difficulty = LEVELS.get(self.level)?.difficulty;
        // Empty if any may be used, and also if none may.
        let operators: Vec<Operator> =
            self.operators.iter().flatten().filter_map(|name| Operator::named(name)).collect();
        let item = match &self.question {
            Some(task) => {
                let request = QuestionRequest {
                    operators,
                    steps: self.steps,
                    refutations: !self.proof_only,
                    dead_ends: self.dead_ends,
                    ..QuestionRequest::at(difficulty)
                };
                generate_questions(self.seed, 1, &[task], &request).ok()?.items().first()?.clone()
            }
            None => Item::new("", Arc::new(self.goal(difficulty, operators)?)),
        };
        Some(Item {
            name: format!("practice-{}", self.number),
            title: Some(format!("Practice {}", self.number)),
            ..item
        })
    }

    fn goal(&self, difficulty: Difficulty, operators: Vec<Operator>) -> Option<Goal> {
        let rule = Rule::named(&self.rule)?;
        let mut goal = if self.operators.as_ref().is_some_and(Vec::is_empty) {
            propositional(self.seed, rule, difficulty)?
        } else {
            let request = Request { rules: vec![rule], operators, ..Request::at(difficulty) };
            generate(self.seed, 1, &request).ok()?.goals().next()?.1.clone()
        };
        if self.proof_only {
            let formula = if goal.verdict() == Claim::Holds { goal.formula } else { goal.formula.negation() };
            goal = Goal { claim: Some(Claim::Holds), formula, ..goal };
        }
        Some(Goal {
            entry: if self.write {
                Entry::Write
            } else if self.tags {
                Entry::Tags
            } else {
                Entry::Pick
            },
            ..goal
        })
    }
}

#[cfg(test)]
mod tests;
