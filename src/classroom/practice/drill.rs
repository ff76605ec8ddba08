//! A practice exercise as it is saved: all that is needed to make it again.

use serde::{Deserialize, Serialize};

use super::wish::LEVELS;
use crate::exercise::generate::{
    Kind, Operator, QuestionRequest, Request, generate, generate_questions, propositional,
};
use crate::exercise::{Claim, Entry, Exercise, Item, Question, Task};
use crate::kernel::Rule;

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
    /// The kind of question that it is, if it is no proof. `rule`, `write` and `proof_only` then mean nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) question: Option<Kind>,
    /// Whether a `mark` may ask for the steps on the way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) steps: bool,
}

/// What a drill comes to.
pub(crate) enum Drilled {
    Proof(Exercise),
    Question(Question),
}

impl Drilled {
    pub(crate) fn item(&self) -> Item<'_> {
        match self {
            Self::Proof(exercise) => exercise.into(),
            Self::Question(question) => question.into(),
        }
    }
}

impl Drill {
    pub(crate) fn made(&self) -> Option<Drilled> {
        let (name, title) = (format!("practice-{}", self.number), Some(format!("Practice {}", self.number)));
        Some(match self.question {
            Some(kind) => Drilled::Question(Question { name, title, ..self.question(kind)? }),
            None => Drilled::Proof(Exercise { name, title, ..self.proof()? }),
        })
    }

    /// Empty if any may be used, and also if none may.
    fn listed_operators(&self) -> Vec<Operator> {
        let is_listed = |operator: &Operator| self.operators.iter().flatten().any(|name| name == operator.name());
        Operator::ALL.into_iter().filter(is_listed).collect()
    }

    fn question(&self, kind: Kind) -> Option<Question> {
        let usual = QuestionRequest::at(LEVELS.get(self.level)?.difficulty, vec![kind]);
        let request = QuestionRequest { operators: self.listed_operators(), steps: self.steps, ..usual };
        generate_questions(self.seed, 1, &request).ok()?.questions.pop()
    }

    fn proof(&self) -> Option<Exercise> {
        let (difficulty, rule) = (LEVELS.get(self.level)?.difficulty, Rule::named(&self.rule)?);
        let mut exercise = if self.operators.as_ref().is_some_and(Vec::is_empty) {
            propositional(self.seed, rule, difficulty)?
        } else {
            let operators = self.listed_operators();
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
        Some(Exercise { text: None, entry: if self.write { Entry::Write } else { Entry::Pick }, ..exercise })
    }
}
