//! An exercise that asks for a proof or a refutation.

use std::sync::Arc;

use super::claim::{Claim, Task};
use super::points::Points;
use super::settings::{Entry, Help, RuleMenu};
use super::span::Span;
use crate::kernel::{MAX_LINES, Proof, Refusal, Sequent};
use crate::logic::{Formula, Model, StateId};
use crate::prover::Prover;

/// One goal to prove or refute, in one model.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    /// What the result means, shown on finishing.
    pub(crate) after: Option<String>,
    pub(crate) hints: Vec<String>,
    pub(crate) task: Task,
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    /// As the author wrote it.
    pub(crate) formula: Formula,
    pub(crate) help: Help,
    pub(crate) entry: Entry,
    pub(crate) menu: RuleMenu,
    pub(crate) points: Points,
    /// Where the goal stands in the file.
    pub(crate) span: Span,
}

impl Exercise {
    /// An exercise with every option at its default.
    pub(crate) fn new(name: &str, task: Task, model: Arc<Model>, state: StateId, formula: Formula) -> Self {
        Self {
            name: name.to_owned(),
            title: None,
            text: None,
            after: None,
            hints: Vec::new(),
            task,
            model,
            state,
            formula,
            help: Help::default(),
            entry: Entry::default(),
            menu: RuleMenu::default(),
            points: Points::ONE,
            span: 0..0,
        }
    }

    /// Its name, which no other exercise in the file has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The model that the goal is about.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The state that the goal is about.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The formula, as the author wrote it.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Whether the formula holds or fails at the state.
    pub fn verdict(&self) -> Claim {
        Claim::of(self.prover().holds(self.state, &self.formula.normal()))
    }

    /// A proof of `claim` that has no steps yet.
    pub fn start(&self, claim: Claim) -> Proof {
        Proof::new(self.model.clone(), self.state, self.goal(claim).formula)
    }

    /// The verdict and a complete proof of it: a smallest one, unless that is too costly to find.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if the proof has more than `max_steps` steps, or more than 2,000,000.
    pub fn solve(&self, max_steps: usize) -> Result<(Claim, Proof), Refusal> {
        let (mut prover, claim) = self.decided();
        let mut proof = self.start(claim);
        prover.finish(&mut proof, 0, max_steps.min(MAX_LINES))?;
        Ok((claim, proof))
    }

    /// The number of steps in a smallest proof or refutation, unless that is too costly to find.
    pub fn par(&self) -> Option<usize> {
        let (mut prover, claim) = self.decided();
        prover.smallest_size(&self.goal(claim))?.try_into().ok()
    }

    /// Without help, finding the outermost operator is part of the question.
    pub(crate) fn offers_all_rules(&self) -> bool {
        self.menu == RuleMenu::All || self.help == Help::None
    }

    fn decided(&self) -> (Prover, Claim) {
        let mut prover = self.prover();
        let claim = Claim::of(prover.is_valid(&self.goal(Claim::Holds)));
        (prover, claim)
    }

    pub(crate) fn prover(&self) -> Prover {
        Prover::new(self.model.clone())
    }

    /// The root of a proof of `claim`.
    pub(crate) fn goal(&self, claim: Claim) -> Sequent {
        let formula = match claim {
            Claim::Holds => self.formula.normal(),
            Claim::Fails => self.formula.negation(),
        };
        Sequent::untagged(self.state, formula)
    }
}
