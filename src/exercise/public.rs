//! The library's view of an exercise that asks for a proof.

use crate::kernel::{Proof, Refusal};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::tasks::{Extent, Goal, Item};

/// One goal to prove or refute, in one model.
#[derive(Clone, Debug)]
pub struct Exercise {
    name: String,
    goal: Goal,
}

impl Exercise {
    pub(super) fn of(item: &Item) -> Option<Self> {
        Some(Self {
            name: item.name.clone(),
            goal: Goal { extent: Extent::Whole, given: None, ..item.task.goal()?.clone() },
        })
    }

    /// Its name, which no other exercise in the file has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The model that the goal is about.
    pub fn model(&self) -> &Model {
        &self.goal.model
    }

    /// The state that the goal is about.
    pub fn state(&self) -> StateId {
        self.goal.state
    }

    /// The formula, as the author wrote it.
    pub fn formula(&self) -> &Formula {
        &self.goal.formula
    }

    /// Whether the formula holds or fails at the state.
    pub fn verdict(&self) -> Claim {
        self.goal.verdict()
    }

    /// A proof of `claim` that has no steps yet.
    pub fn start(&self, claim: Claim) -> Proof {
        self.goal.start(claim)
    }

    /// The verdict and a complete proof of it: a smallest one, unless that is too costly to find.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if the proof has more than `max_steps` steps, or more than 2,000,000.
    pub fn solve(&self, max_steps: usize) -> Result<(Claim, Proof), Refusal> {
        self.goal.solve(max_steps)
    }

    /// The number of steps in a smallest proof or refutation, unless that is too costly to find.
    pub fn par(&self) -> Option<usize> {
        self.goal.par()
    }
}
