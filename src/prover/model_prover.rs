//! The prover for one model: verdicts, next steps, whole proofs, and where a proof was lost.

use std::sync::Arc;

use super::denotation::Denotations;
use super::smallest::Search;
use super::strategy::Strategy;
use crate::kernel::{Proof, Refusal, Sequent, Step, instantiate};
use crate::logic::{Formula, Model, StateId};

/// The most work that deciding a file may take: over its goals, the model's size times the distinct subformulas.
pub(crate) const MAX_WORK: usize = 2_000_000_000;

/// The prover for one model. It remembers what it has worked out.
pub(crate) struct Prover {
    pub(super) model: Arc<Model>,
    pub(super) denotations: Denotations,
    pub(super) search: Search,
}

impl Prover {
    pub(crate) fn new(model: Arc<Model>) -> Self {
        Self { denotations: Denotations::new(model.clone()), search: Search::default(), model }
    }

    /// Whether `formula` holds at `state`, in the ordinary sense.
    pub(crate) fn holds(&mut self, state: StateId, formula: &Formula) -> bool {
        self.denotations.holds(state, formula)
    }

    /// The states where `formula` holds, in the file's order.
    pub(crate) fn states_where(&mut self, formula: &Formula) -> Vec<StateId> {
        self.denotations.of(formula).ones().map(StateId::new).collect()
    }

    /// Whether the sequent is valid with its tag, and so has a proof.
    pub(crate) fn is_valid(&mut self, goal: &Sequent) -> bool {
        self.denotations.is_valid(goal)
    }

    /// The number of steps in a smallest proof, if the goal is valid and the search stays within its budget.
    pub(crate) fn smallest_size(&mut self, goal: &Sequent) -> Option<u64> {
        self.search.smallest(&mut self.denotations, goal).map(|best| best.size)
    }

    /// The next step for a valid goal: that of a smallest proof, or past the budget the strategy's.
    pub(crate) fn next_step(&mut self, goal: &Sequent) -> Option<Step> {
        match self.search.smallest(&mut self.denotations, goal) {
            Some(best) => Some(best.step),
            None if self.is_valid(goal) => Strategy::new(&mut self.denotations, goal).step(&mut self.denotations, goal),
            None => None,
        }
    }

    /// Whether `step` is legal and all its premises have proofs. If it names no successor where it needs one, whether
    /// one of the first few would do.
    pub(crate) fn wins(&mut self, goal: &Sequent, step: Step) -> bool {
        const MOST_SUCCESSORS: usize = 500;
        let model = self.model.clone();
        let mut wins = |step: Step| {
            let instance = instantiate(&model, goal, step);
            instance.refusals.is_empty() && instance.premises.iter().all(|premise| self.is_valid(premise))
        };
        if step.to.is_some() || !step.rule.chooses_successor() {
            return wins(step);
        }
        model.successors(goal.state).iter().take(MOST_SUCCESSORS).any(|&to| wins(Step::to(step.rule, to)))
    }

    /// Proves the open goal at `at` if it is valid. A proof of more than `limit` lines is refused.
    pub(crate) fn finish(&mut self, proof: &mut Proof, at: usize, limit: usize) -> Result<(), Refusal> {
        let goal = proof.lines()[at].sequent.clone();
        if self.smallest_size(&goal).is_some() {
            proof.extend(at, limit, |goal| self.search.recall(goal))
        } else if self.is_valid(&goal) {
            let strategy = Strategy::new(&mut self.denotations, &goal);
            proof.extend(at, limit, |goal| strategy.step(&mut self.denotations, goal))
        } else {
            Ok(())
        }
    }

    /// Proves every valid open goal. A refusal leaves the proof unchanged.
    pub(crate) fn finish_all(&mut self, proof: &mut Proof, limit: usize) -> Result<(), Refusal> {
        let mut finished = proof.clone();
        // From the back, so that the positions of the goals still to come stay as they are.
        for at in proof.open_goals().rev() {
            self.finish(&mut finished, at, limit)?;
        }
        *proof = finished;
        Ok(())
    }

    /// The positions of the open goals that have no proof, in order.
    pub(crate) fn hopeless_goals(&mut self, proof: &Proof) -> impl Iterator<Item = usize> {
        proof.open_goals().filter(|&at| !self.is_valid(&proof.lines()[at].sequent))
    }

    /// Where a proof was lost, if it has an open goal that is not valid.
    pub(crate) fn loss(&mut self, proof: &Proof) -> Option<Loss> {
        let lines = proof.lines();
        let goal = self.hopeless_goals(proof).next()?;
        let branch = proof.branch(goal);
        let first = branch.iter().position(|&at| !self.is_valid(&lines[at].sequent))?;
        Some(Loss { step: first.checked_sub(1).map(|before| branch[before]), premise: branch[first] })
    }
}

/// Where a proof that cannot be finished went wrong, as positions of its lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Loss {
    /// The valid line whose step has an invalid premise, or `None` if the root is invalid.
    pub(crate) step: Option<usize>,
    /// That premise, or the root.
    pub(crate) premise: usize,
}
