//! What a student has been taught, and so what practice may ask.

use std::collections::BTreeSet;

use super::wish::Topic;
use crate::exercise::generate::Operator;
use crate::exercise::{Exercise, Task};
use crate::kernel::Rule;

#[derive(Clone)]
pub(crate) struct Syllabus {
    pub(super) rules: BTreeSet<Rule>,
    /// Whether formulas have been refuted, and not only proved.
    pub(super) has_refutation: bool,
}

/// The rules for the operators in the goal that an exercise leads to.
fn rules_met(exercise: &Exercise) -> Vec<Rule> {
    let goal = exercise.goal(exercise.verdict()).formula;
    goal.subformulas().into_iter().flat_map(Rule::for_formula).copied().collect()
}

impl Syllabus {
    pub(crate) fn everything() -> Self {
        Self { rules: Rule::ALL.into(), has_refutation: true }
    }

    /// What these exercises teach.
    pub(crate) fn of<'a>(exercises: impl Iterator<Item = &'a Exercise> + Clone) -> Self {
        let has_refutation = exercises.clone().any(|exercise| exercise.task == Task::Refute);
        Self { rules: exercises.flat_map(rules_met).collect(), has_refutation }
    }

    pub(crate) fn covers(&self, topic: Topic) -> bool {
        topic.rules().iter().all(|rule| self.rules.contains(rule))
    }

    /// For a rule that the student asks for ahead of its chapter: with its topic, and the topics that lead up to it.
    pub(super) fn stretched_to(&self, rule: Rule) -> Self {
        let own =
            Topic::ALL.iter().position(|topic| topic.rules().contains(&rule)).filter(|_| !self.rules.contains(&rule));
        let needed = Topic::ALL.into_iter().take(own.map_or(0, |own| own + 1)).flat_map(Topic::rules);
        Self { rules: self.rules.iter().copied().chain(needed).chain([rule]).collect(), ..*self }
    }

    pub(super) fn operators(&self) -> Vec<Operator> {
        Operator::ALL.into_iter().filter(|operator| self.rules.contains(&operator.moving_rule())).collect()
    }

    pub(super) fn admits(&self, exercise: &Exercise) -> bool {
        rules_met(exercise).iter().all(|rule| self.rules.contains(rule))
    }
}
