//! Before the first step: whether the proof is of the formula or of its negation, and writing that negation.

use super::Attempt;
use super::phase::Phase;
use crate::exercise::Claim;
use crate::kernel::Sequent;
use crate::logic::Formula;
use crate::syntax::{self, Diagnostic, Noted, Source, Vocabulary};
use crate::tutor::proof::negation::root_faults;
use crate::tutor::reply::Reply;
use crate::tutor::speech::formula;

impl Attempt {
    /// Whether the student says if the formula holds.
    pub(crate) fn may_decide(&self) -> bool {
        self.given_claim().is_none()
    }

    /// The claim that the exercise gives, unless it gives one that cannot be shown.
    pub(super) fn given_claim(&self) -> Option<Claim> {
        self.exercise.task.claim().filter(|&claim| claim == self.solution.verdict)
    }

    /// Starts afresh with this claim. In write mode a refutation waits for the negated formula.
    pub(super) fn begin(&mut self, claim: Option<Claim>) {
        match claim {
            None => self.phase = Phase::Deciding,
            Some(Claim::Fails) if self.writes() => self.phase = Phase::Negating,
            Some(claim) => self.begin_proof(claim),
        }
    }

    pub(super) fn begin_proof(&mut self, claim: Claim) {
        self.phase = Phase::proving(claim, self.exercise.start(claim));
    }

    pub(super) fn commit(&mut self, claim: Claim) -> Reply {
        if self.claim() == Some(claim) {
            return Reply::neutral(format!("You are already showing that the formula {}.", claim.word()));
        }
        if !self.may_decide() {
            return Reply::refusal(format!(
                "This exercise asks you to {} the formula, so there is nothing to decide.",
                self.exercise.task.word()
            ));
        }
        let undoing = if self.step_count() > 0 { "Undo brings your earlier steps back." } else { "" };
        self.checkpoint();
        self.begin(Some(claim));
        let rewriting = self.rewriting();
        let next = if rewriting.is_empty() { "Now prove it." } else { &rewriting };
        Reply::neutral(format!("You say that it {}.", claim.word())).and(next).and(undoing)
    }

    /// Why the root of the proof is not the formula of the exercise. Empty if it is.
    pub(super) fn rewriting(&self) -> String {
        match (self.claim(), self.proof().map(|proof| &proof.lines()[0].sequent.formula)) {
            (Some(Claim::Holds), Some(root)) if *root != self.exercise.formula => {
                format!("The rules need normal form, so the goal is rewritten as {}.", formula(root))
            }
            (Some(Claim::Fails), Some(root)) => format!("To refute it, prove its negation: {}.", formula(root)),
            (Some(Claim::Fails), None) => "To refute it, prove its negation.".to_owned(),
            _ => String::new(),
        }
    }

    pub(super) fn negate(&mut self, text: &str) -> Reply {
        let (written, notes) = match self.read_root(text) {
            Ok(read) => (read.value.clone(), Reply::neutral(read.remarks())),
            Err(error) => return Reply::refusal(error.sentences()),
        };
        let negation = self.exercise.goal(Claim::Fails).formula;
        if !written.is_rearrangement_of(&negation) {
            let (faults, _) = root_faults(&self.exercise.formula, Claim::Fails, &written);
            return notes.then(self.refuse(&faults, "That is not the negation in normal form."));
        }
        self.checkpoint();
        self.begin_proof(Claim::Fails);
        let order = if written == negation { String::new() } else { in_own_order(&negation) };
        notes.then(
            Reply::neutral(format!("Right: the negation is {}.", formula(&written))).and(&order).and("Now prove it."),
        )
    }

    /// A formula, or the whole sequent that a proof starts from.
    fn read_root(&self, text: &str) -> Result<Noted<Formula>, Diagnostic> {
        let (source, vocabulary) = (Source::new("", text), Vocabulary::of_exercise(&self.exercise));
        let is_root = |root: &Sequent| root.state == self.exercise.state && root.tag.is_empty();
        match syntax::read_sequents_over(&source, &self.exercise.model, &vocabulary) {
            Ok(read) if matches!(&read.value[..], [root] if is_root(root)) => {
                Ok(read.map(|all| all[0].formula.clone()))
            }
            _ => syntax::read_formula_over(&source, &vocabulary),
        }
    }
}

/// What to say when the student has ordered or grouped ∧ and ∨ otherwise than the `goal` that the tutor goes on with.
pub(super) fn in_own_order(goal: &Formula) -> String {
    format!("Any order and grouping of ∧ and ∨ will do, and the tutor goes on with {}.", formula(goal))
}
