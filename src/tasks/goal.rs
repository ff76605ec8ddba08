//! A formula at a state, to be proved or refuted: the task of a proof, and what any wrong answer comes down to.

use std::sync::Arc;

use super::belief::{Diagnosis, behind_claim, invited_on};
use super::mistake::{Mistake, Occasion};
use super::truth::{Truth, truth_at};
use crate::kernel::{MAX_LINES, Proof, Refusal, Sequent};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::prover::{Outcome, Play, Prover};
use crate::syntax::{Diagnostic, Span, Vocabulary, too_much_work};

#[derive(Clone, Debug)]
pub(crate) struct Goal {
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    /// As the author wrote it.
    pub(crate) formula: Formula,
    /// What the task itself claims. Without that, the student first says whether the formula holds.
    pub(crate) claim: Option<Claim>,
    pub(crate) extent: Extent,
    pub(crate) entry: Entry,
    /// Whether the menu has every rule, and not only those for the outermost operator.
    pub(crate) offers_all_rules: bool,
    /// Whether the tutor may take the steps of ∧, ∨ and literals for the student, if the author has said.
    pub(crate) shortcuts: Option<bool>,
    /// The steps that the student starts from, and cannot take back. They are for `claim`, and can be finished.
    pub(crate) given: Option<Arc<Proof>>,
}

/// How much of a proof is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// One branch: of each step's premises, the one that the tutor doubts.
    Play,
}

/// Who writes the premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    #[default]
    Pick,
    /// The student writes only their tags.
    Tags,
    Write,
    /// The tutor picks the rules too, a step at a time.
    Watch,
}

impl Entry {
    pub(super) const WORDS: [&str; 4] = ["pick", "tags", "write", "watch"];

    pub(super) fn named(word: &str) -> Option<Self> {
        [Self::Pick, Self::Tags, Self::Write, Self::Watch].into_iter().find(|entry| entry.word() == word)
    }

    pub(crate) fn word(self) -> &'static str {
        Self::WORDS[self as usize]
    }

    /// What the student writes.
    pub(super) fn occasions(self) -> &'static [Occasion] {
        match self {
            Self::Pick | Self::Watch => &[],
            Self::Tags => &[Occasion::Tag],
            Self::Write => &[Occasion::Tag, Occasion::Premise, Occasion::Negation],
        }
    }
}

impl Goal {
    pub(crate) fn new(claim: Option<Claim>, model: Arc<Model>, state: StateId, formula: Formula) -> Self {
        Self {
            model,
            state,
            formula,
            claim,
            extent: Extent::Whole,
            entry: Entry::Pick,
            offers_all_rules: false,
            shortcuts: None,
            given: None,
        }
    }

    /// The keyword of its task.
    pub(crate) fn verb(&self) -> &'static str {
        match self.claim {
            _ if self.is_play() => "play",
            Some(Claim::Holds) => "prove",
            Some(Claim::Fails) => "refute",
            None => "decide",
        }
    }

    pub(crate) fn is_play(&self) -> bool {
        self.extent == Extent::Play
    }

    /// Whether it is a play in which the student stands by a wrong answer, and has to lose.
    pub(crate) fn is_defence(&self) -> bool {
        self.is_play() && self.claim.is_some()
    }

    /// The same formula at the same state, as another task.
    pub(crate) fn recast(&self, extent: Extent, claim: Option<Claim>) -> Self {
        Self { extent, ..Self::new(claim, self.model.clone(), self.state, self.formula.clone()) }
    }

    /// Whether `proof` has all that the task asks for.
    pub(crate) fn is_met_by(&self, proof: &Proof) -> bool {
        match self.extent {
            Extent::Whole => proof.is_complete() && self.given_steps(proof).is_some(),
            Extent::Play => self.prover().play(proof, 0).is_ok_and(|play| play.outcome == Outcome::Won),
        }
    }

    /// Adds what is missing to a proof that is not lost. A refusal leaves it unchanged.
    pub(crate) fn finish(&self, prover: &mut Prover, proof: &mut Proof, limit: usize) -> Result<(), Refusal> {
        match self.is_play().then(|| prover.play(proof, 0)) {
            None => prover.finish_all(proof, limit),
            Some(Ok(Play { at, outcome: Outcome::Undecided, .. })) => prover.play_out(proof, at, limit),
            Some(_) => Ok(()),
        }
    }

    /// What contradicts the wrong claim about it, and the belief that would make that claim.
    pub(super) fn against_the_wrong_claim(&self) -> (Truth, Option<Diagnosis>) {
        let truth = truth_at(&self.model, self.state, &self.formula);
        let belief = behind_claim(&self.model, self.state, &self.formula, &truth);
        (truth, belief)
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

    /// What a student starts from who makes this claim.
    pub(crate) fn opening(&self, claim: Claim) -> Proof {
        self.given.as_deref().filter(|_| self.claim == Some(claim)).map_or_else(|| self.start(claim), Proof::clone)
    }

    /// Where the given steps stand in `proof`, in order. `None` if it departs from them.
    pub(super) fn given_steps(&self, proof: &Proof) -> Option<Vec<usize>> {
        let (mut found, mut at) = (Vec::new(), 0);
        for given in self.given.iter().flat_map(|given| given.lines()) {
            let line = proof.lines().get(at).filter(|line| line.sequent == given.sequent)?;
            match given.step {
                None => at = proof.subtree(at).end,
                step if step == line.step => {
                    found.push(at);
                    at += 1;
                }
                _ => return None,
            }
        }
        Some(found)
    }

    pub(super) fn given_count(&self) -> usize {
        self.given.as_deref().map_or(0, Proof::step_count)
    }

    /// The steps of a smallest proof of `claim` that keeps the given ones, unless that is too costly to find.
    pub(super) fn least_steps(&self, prover: &mut Prover, claim: Claim) -> Option<u64> {
        let opening = self.opening(claim);
        let mut rest = opening.open_goals().map(|at| prover.smallest_size(&opening.lines()[at].sequent));
        rest.try_fold(opening.step_count() as u64, |sum, size| Some(sum.saturating_add(size?)))
    }

    /// The mistakes that a student has a chance to make on it, who has these `occasions` besides picking rules.
    pub(super) fn invites_on(&self, occasions: &[Occasion]) -> Vec<Mistake> {
        let (claim, proof) = self.solve(1_000).unwrap_or_else(|_| (Claim::Holds, self.start(Claim::Holds)));
        let is_invited = |mistake: &Mistake| {
            let arises = match mistake.occasion() {
                Occasion::Meaning => false,
                Occasion::Step => true,
                Occasion::Claim => self.claim != Some(Claim::Holds),
                Occasion::Negation if claim == Claim::Holds => false,
                written => occasions.contains(&written),
            };
            arises && proof.steps().flatten().any(|step| mistake.is_invited_by(step.rule))
        };
        let beliefs = self.claim.is_none().then(|| invited_on(&self.model, Some(self.state), &self.formula));
        Mistake::all().filter(is_invited).chain(beliefs.into_iter().flatten()).collect()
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

    /// The verdict and a proof or a play of it: a smallest one, unless that is too costly to find.
    pub(crate) fn solve(&self, max_steps: usize) -> Result<(Claim, Proof), Refusal> {
        let (mut prover, claim) = self.decided();
        let mut proof = self.opening(claim);
        self.finish(&mut prover, &mut proof, max_steps.min(MAX_LINES))?;
        Ok((claim, proof))
    }

    /// The number of steps in a smallest proof or refutation, unless that is too costly to find.
    pub(crate) fn par(&self) -> Option<usize> {
        let (mut prover, claim) = self.decided();
        self.least_steps(&mut prover, claim)?.try_into().ok()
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
