//! What can be asked of the generator of questions.

use std::ops::RangeInclusive;

use crate::exercise::generate::kind::Kind;
use crate::exercise::generate::request::{Difficulty, Operator, Request};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct QuestionRequest {
    /// Each question is of one of them, in turn.
    pub(crate) kinds: Vec<Kind>,
    pub(crate) difficulty: Difficulty,
    /// The temporal operators that formulas may have. Empty for a mix.
    pub(crate) operators: Vec<Operator>,
    /// The sizes of the models to mark or repair.
    pub(crate) states: RangeInclusive<usize>,
    /// Whether a `mark` may ask for the steps on the way.
    pub(crate) steps: bool,
}

impl QuestionRequest {
    pub(crate) fn at(difficulty: Difficulty, kinds: Vec<Kind>) -> Self {
        let states = match difficulty {
            Difficulty::Easy => 3..=4,
            Difficulty::Medium => 4..=5,
            Difficulty::Hard => 5..=7,
        };
        Self { kinds, difficulty, operators: Vec::new(), states, steps: true }
    }

    pub(super) fn allows(&self, operator: Operator) -> bool {
        self.operators.is_empty() || self.operators.contains(&operator)
    }

    /// The request for proofs whose formulas and models suit these questions too.
    pub(super) fn for_proofs(&self) -> Request {
        Request { operators: self.operators.clone(), states: self.states.clone(), ..Request::at(self.difficulty) }
    }
}
