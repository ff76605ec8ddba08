//! What a student has been taught, and so what practice may ask.

use std::collections::BTreeSet;

use super::wish::Topic;
use crate::exercise::generate::{Kind, Operator};
use crate::exercise::{Ask, Exercise, Item, Steps, Task};
use crate::kernel::Rule;

#[derive(Clone)]
pub(crate) struct Syllabus {
    pub(super) rules: BTreeSet<Rule>,
    /// Whether formulas have been refuted, and not only proved.
    pub(super) has_refutation: bool,
    pub(super) kinds: BTreeSet<Kind>,
    /// Whether a `mark` has asked for subformulas, and another for rounds.
    pub(super) has_steps: bool,
}

/// The rules for the operators in the goal that an exercise leads to.
fn rules_met(exercise: &Exercise) -> Vec<Rule> {
    let goal = exercise.goal(exercise.verdict()).formula;
    goal.subformulas().into_iter().flat_map(Rule::for_formula).copied().collect()
}

impl Syllabus {
    pub(crate) fn everything() -> Self {
        Self { rules: Rule::ALL.into(), has_refutation: true, kinds: Kind::ALL.into(), has_steps: true }
    }

    /// What these exercises teach.
    pub(crate) fn of<'a>(items: impl Iterator<Item = Item<'a>> + Clone) -> Self {
        let (proofs, asks) =
            (items.clone().filter_map(Item::as_proof), items.filter_map(|item| Some(&item.as_question()?.ask)));
        let has_marked = |steps| asks.clone().any(|ask| matches!(ask, Ask::Mark(mark) if mark.steps == steps));
        Self {
            has_refutation: proofs.clone().any(|exercise| exercise.task == Task::Refute),
            rules: proofs.flat_map(rules_met).collect(),
            has_steps: has_marked(Steps::Subformulas) && has_marked(Steps::Rounds),
            kinds: asks.map(Kind::of).collect(),
        }
    }

    pub(crate) fn covers(&self, topic: Topic) -> bool {
        match topic {
            Topic::Question(kind) => self.kinds.contains(&kind),
            _ => topic.rules().iter().all(|rule| self.rules.contains(rule)),
        }
    }

    /// For a rule that the student asks for ahead of its chapter: with its topic, and the topics that lead up to it.
    pub(super) fn stretched_to(&self, rule: Rule) -> Self {
        let own = Topic::PROOFS
            .iter()
            .position(|topic| topic.rules().contains(&rule))
            .filter(|_| !self.rules.contains(&rule));
        let needed = Topic::PROOFS.into_iter().take(own.map_or(0, |own| own + 1)).flat_map(Topic::rules);
        Self { rules: self.rules.iter().copied().chain(needed).chain([rule]).collect(), ..self.clone() }
    }

    pub(super) fn operators(&self) -> Vec<Operator> {
        Operator::ALL.into_iter().filter(|operator| self.rules.contains(&operator.moving_rule())).collect()
    }

    pub(super) fn admits(&self, exercise: &Exercise) -> bool {
        rules_met(exercise).iter().all(|rule| self.rules.contains(rule))
    }
}
