//! Noticing that a proof is lost, and going back to where that happened.

use super::Attempt;
use super::phase::{Phase, ReportedLoss};
use crate::prover::Loss;
use crate::tutor::proof::loss::explain_loss;
use crate::tutor::reply::{Reply, Tone};

impl Attempt {
    fn reported_loss(&self) -> Option<&ReportedLoss> {
        self.phase.construction()?.reported_loss.as_ref()
    }

    /// Where the proof was lost, if the student has been told.
    pub(crate) fn known_loss(&self) -> Option<Loss> {
        self.reported_loss().map(|reported| reported.loss)
    }

    /// The positions of the open goals that have no proof, in order, if the student has been told of the loss.
    pub(crate) fn known_hopeless(&self) -> &[usize] {
        self.reported_loss().map_or(&[], |reported| &reported.hopeless)
    }

    pub(super) fn find_loss(&mut self) -> Option<Loss> {
        match &self.phase {
            Phase::Proving(construction) => self.solution.prover.loss(&construction.proof),
            phase => {
                phase.claim().filter(|&claim| claim != self.solution.verdict).map(|_| Loss { step: None, premise: 0 })
            }
        }
    }

    /// After a change: says that the proof is lost, if the student wants to know at once. A claim on its own
    /// is left alone, or deciding would be a matter of guessing twice.
    pub(super) fn notice_loss(&mut self) -> Reply {
        let wanted = self.has_full_help() && !self.conditions.settings.warn_on_asking && self.step_count() > 0;
        let loss = if wanted { self.find_loss() } else { None };
        loss.map(|loss| self.report_loss(loss)).unwrap_or_default()
    }

    pub(super) fn report_loss(&mut self, loss: Loss) -> Reply {
        let (Some(construction), prover) = (self.phase.construction_mut(), &mut self.solution.prover) else {
            return Reply::default();
        };
        let hopeless = prover.hopeless_goals(&construction.proof).collect();
        construction.reported_loss = Some(ReportedLoss { loss, hopeless });
        let fault = explain_loss(prover, &construction.proof, loss);
        let (claim, verdict) = (construction.claim.word(), self.solution.verdict.word());
        let wrong_claim = if loss.step.is_none() {
            format!("You said that the formula {claim}, but it {verdict}.")
        } else {
            String::new()
        };
        let reply = Reply::new(Tone::Warning, "This proof cannot be finished.").and(&wrong_claim).and(&fault.text);
        Reply { path: fault.path, ..reply }
    }

    /// Takes back the step or the claim that lost the proof, and says which.
    pub(super) fn retreat(&mut self) -> Option<String> {
        let Some(at) = self.find_loss()?.step else {
            self.begin(Some(self.solution.verdict));
            return Some(format!("Changed the claim: the formula {}.", self.solution.verdict.word()));
        };
        let construction = self.phase.construction_mut()?;
        let line = construction.proof.lines()[at].clone();
        construction.reopen(at);
        let say = self.say();
        Some(format!("Took back {} on {}, which lost the proof.", say.step(line.step?), say.sequent(&line.sequent)))
    }

    pub(super) fn rewind(&mut self) -> Reply {
        if self.known_loss().is_none() {
            self.count_hint();
        }
        if self.find_loss().is_none() {
            return Reply::neutral("There is nothing to go back to: the proof is not lost.");
        }
        self.checkpoint();
        let done = self.retreat().unwrap_or_default();
        self.after_change(Reply::neutral(done).and("Try another way from here."))
    }
}

pub(super) fn still_lost() -> Reply {
    Reply::new(Tone::Warning, "This proof still cannot be finished: go back to where it was lost.")
}
