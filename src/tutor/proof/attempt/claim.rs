//! Deciding: whether the proof is of the formula or of its negation.

use super::Attempt;
use crate::exercise::Claim;
use crate::tutor::Reply;
use crate::tutor::speech::formula;

impl Attempt {
    /// Whether the student says if the formula holds.
    pub(crate) fn may_decide(&self) -> bool {
        self.set_claim().is_none()
    }

    /// The claim that the exercise sets, unless it sets one that cannot be shown.
    pub(super) fn set_claim(&self) -> Option<Claim> {
        self.exercise.task.claim().filter(|&claim| claim == self.verdict)
    }

    /// Starts afresh with this claim. In write mode a refutation waits for the negated formula.
    pub(super) fn begin(&mut self, claim: Option<Claim>) {
        self.claim = claim;
        self.proof =
            claim.filter(|&claim| claim == Claim::Holds || !self.writes()).map(|claim| self.exercise.start(claim));
        self.selected = 0;
    }

    pub(super) fn commit(&mut self, claim: Claim) -> Reply {
        if self.claim == Some(claim) {
            return Reply::neutral(format!("You are already showing that the formula {}.", claim.word()));
        }
        if !self.may_decide() {
            return Reply::refusal(format!(
                "This exercise asks you to {} the formula, so there is nothing to decide.",
                self.exercise.task.word()
            ));
        }
        let had_steps = self.proof.as_ref().is_some_and(|proof| proof.step_count() > 0);
        self.checkpoint();
        self.begin(Some(claim));
        let next = match (claim, self.rewriting()) {
            (Claim::Holds, rewriting) if rewriting.is_empty() => "You say that it holds. Now prove it.".to_owned(),
            (_, rewriting) => format!("You say that it {}. {rewriting}", claim.word()),
        };
        Reply::neutral(if had_steps { next + " Undo brings your earlier steps back." } else { next })
    }

    /// Why the root of the proof is not the formula of the exercise. Empty if it is.
    pub(super) fn rewriting(&self) -> String {
        match (self.claim, self.proof.as_ref().map(|proof| &proof.lines()[0].sequent.formula)) {
            (Some(Claim::Holds), Some(root)) if *root != self.exercise.formula => {
                format!("The rules need normal form, so the goal is rewritten as {}.", formula(root))
            }
            (Some(Claim::Fails), Some(root)) => format!("To refute it, prove its negation: {}.", formula(root)),
            (Some(Claim::Fails), None) => "To refute it, prove its negation.".to_owned(),
            _ => String::new(),
        }
    }
}
