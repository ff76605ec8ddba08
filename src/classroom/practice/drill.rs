//! A practice exercise as it is saved: all that is needed to make it again.

use serde::{Deserialize, Serialize};

use super::wish::LEVELS;
use crate::exercise::generate::{Operator, Request, generate, propositional};
use crate::exercise::{Claim, Entry, Exercise, Task};
use crate::kernel::Rule;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
}

impl Drill {
    pub(crate) fn exercise(&self) -> Option<Exercise> {
        let (difficulty, rule) = (LEVELS.get(self.level)?.difficulty, Rule::named(&self.rule)?);
        let is_allowed = |operator: &Operator| self.operators.iter().flatten().any(|name| name == operator.name());
        let mut exercise = if self.operators.as_ref().is_some_and(Vec::is_empty) {
            propositional(self.seed, rule, difficulty)?
        } else {
            let operators = Operator::ALL.into_iter().filter(is_allowed).collect();
            generate(self.seed, 1, &Request { rules: vec![rule], operators, ..Request::at(difficulty) })
                .ok()?
                .exercises
                .pop()?
        };
        if self.proof_only {
            let formula =
                if exercise.verdict() == Claim::Holds { exercise.formula } else { exercise.formula.negation() };
            exercise = Exercise { task: Task::Prove, formula, ..exercise };
        }
        Some(Exercise {
            name: format!("practice-{}", self.number),
            title: Some(format!("Practice {}", self.number)),
            text: None,
            entry: if self.write { Entry::Write } else { Entry::Pick },
            ..exercise
        })
    }
}
