//! A formula at a state, to be proved or refuted: the task of a proof, and what any wrong answer comes down to.

use std::sync::Arc;

use crate::kernel::{MAX_LINES, Proof, Refusal, Sequent};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::prover::Prover;
use crate::syntax::{Diagnostic, Span, Vocabulary, too_much_work};

#[derive(Clone, Debug)]
pub(crate) struct Goal {
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    /// As the author wrote it.
    pub(crate) formula: Formula,
    /// What the task itself claims. Without that, the student first says whether the formula holds.
    pub(crate) claim: Option<Claim>,
    pub(crate) entry: Entry,
    /// Whether the menu has every rule, and not only those for the outermost operator.
    pub(crate) offers_all_rules: bool,
    /// Whether the tutor may take the steps of ∧, ∨ and literals for the student, if the author has said.
    pub(crate) shortcuts: Option<bool>,
}

/// Who writes the premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    #[default]
    Pick,
    Write,
}

impl Goal {
    pub(crate) fn new(claim: Option<Claim>, model: Arc<Model>, state: StateId, formula: Formula) -> Self {
        Self { model, state, formula, claim, entry: Entry::Pick, offers_all_rules: false, shortcuts: None }
    }

    /// The keyword of its task.
    pub(crate) fn verb(&self) -> &'static str {
        match self.claim {
            Some(Claim::Holds) => "prove",
            Some(Claim::Fails) => "refute",
            None => "decide",
        }
    }

    pub(crate) fn prover(&self) -> Prover {
        Prover::new(self.model.clone())
    }

    /// The root of a proof of `claim`.
    pub(crate) fn root(&self, claim: Claim) -> Sequent {
        Sequent::untagged(self.state, claim.root(&self.formula))
    }

    /// A proof of `claim` that has no steps yet.
    pub(crate) fn start(&self, claim: Claim) -> Proof {
        Proof::new(self.model.clone(), self.state, claim.root(&self.formula))
    }

    pub(crate) fn verdict(&self) -> Claim {
        Claim::of(self.prover().holds(self.state, &self.formula.normal()))
    }

    /// The verdict, with the prover that has found it.
    pub(super) fn decided(&self) -> (Prover, Claim) {
        let mut prover = self.prover();
        let claim = Claim::of(prover.is_valid(&self.root(Claim::Holds)));
        (prover, claim)
    }

    /// The verdict and a complete proof of it: a smallest one, unless that is too costly to find.
    pub(crate) fn solve(&self, max_steps: usize) -> Result<(Claim, Proof), Refusal> {
        let (mut prover, claim) = self.decided();
        let mut proof = self.start(claim);
        prover.finish(&mut proof, 0, max_steps.min(MAX_LINES))?;
        Ok((claim, proof))
    }

    /// The number of steps in a smallest proof or refutation, unless that is too costly to find.
    pub(crate) fn par(&self) -> Option<usize> {
        let (mut prover, claim) = self.decided();
        prover.smallest_size(&self.root(claim))?.try_into().ok()
    }

    /// The model's atoms, and those of the formula that no state has.
    pub(crate) fn vocabulary(&self) -> Vocabulary<'_> {
        Vocabulary::of_goal(&self.model, &self.formula)
    }

    /// The error if it is too large to decide. It was read from `at`.
    pub(crate) fn too_much_work(&self, at: &Span) -> Option<Diagnostic> {
        too_much_work(&self.model, &[&self.formula], at)
    }
}
