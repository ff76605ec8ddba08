//! Noticing that a proof is lost, saying so, and going back.

use super::Proving;
use super::phase::{Phase, ReportedLoss};
use crate::prover::{Loss, Outcome};
use crate::tasks::attempt::Attempt;
use crate::tasks::help::Aid;
use crate::tasks::loss::explain_loss;
use crate::tasks::reply::{Reply, Tone};

impl Attempt<Proving> {
    fn reported_loss(&self) -> Option<&ReportedLoss> {
        self.working.phase.construction()?.reported_loss.as_ref()
    }

    /// Where the proof was lost, if the student has been told.
    pub(crate) fn known_loss(&self) -> Option<Loss> {
        self.reported_loss().map(|reported| reported.loss)
    }

    /// The positions of the open goals that have no proof, in order, if the student has been told of the loss.
    pub(crate) fn known_hopeless(&self) -> &[usize] {
        match self.working.phase.construction().and_then(|construction| construction.play.as_ref()) {
            Some(play) if play.outcome == Outcome::Lost => std::slice::from_ref(&play.at),
            _ => self.reported_loss().map_or(&[], |reported| &reported.hopeless),
        }
    }

    pub(super) fn find_loss(&mut self) -> Option<Loss> {
        match &self.working.phase {
            Phase::Proving(construction) => self.working.prover.loss(&construction.proof),
            phase => {
                phase.claim().filter(|&claim| claim != self.working.verdict).map(|_| Loss { step: None, premise: 0 })
            }
        }
    }

    /// After a change: says that the proof is lost, if the student wants to know at once. A claim on its own
    /// is left alone, or deciding would be a matter of guessing twice.
    pub(super) fn notice_loss(&mut self) -> Reply {
        let is_begun = self.step_count() > 0 && self.play().is_none();
        let wanted = self.gives(Aid::Strategy) && !self.conditions.settings.warn_on_asking && is_begun;
        let loss = if wanted { self.find_loss() } else { None };
        loss.map(|loss| self.report_loss(loss)).unwrap_or_default()
    }

    /// Remembers that the student has been told of a loss.
    pub(super) fn note_loss(&mut self, loss: Loss) {
        if let Some(construction) = self.working.phase.construction_mut() {
            let hopeless = self.working.prover.hopeless_goals(&construction.proof).collect();
            construction.reported_loss = Some(ReportedLoss { loss, hopeless });
        }
    }

    pub(super) fn report_loss(&mut self, loss: Loss) -> Reply {
        self.note_loss(loss);
        let Some(construction) = self.working.phase.construction() else { return Reply::default() };
        let (text, path) = if loss.step.is_some() {
            let fault = explain_loss(&mut self.working.prover, &construction.proof, loss);
            (fault.text, fault.path)
        } else {
            let (truth, belief) = self.task().against_the_wrong_claim();
            let claimed = format!("You said that the formula {}. But {}", construction.claim.word(), truth.sentence);
            let remedy = if construction.play.is_some() {
                None
            } else {
                Some("Play it to see where it breaks, or change your mind.".into())
            };
            (
                Vec::from_iter([claimed].into_iter().chain(belief.map(|found| found.to_string())).chain(remedy))
                    .join("\n"),
                truth.path,
            )
        };
        let what =
            if construction.play.is_some() { "This play cannot be won." } else { "This proof cannot be finished." };
        Reply { path, ..Reply::new(Tone::Warning, format!("{what} {text}")) }
    }

    /// Takes back the step or the claim that lost the proof, and says which.
    pub(super) fn retreat(&mut self) -> Option<String> {
        let Some(at) = self.find_loss()?.step else {
            self.begin(Some(self.working.verdict));
            return Some(format!("Changed the claim: the formula {}.", self.working.verdict.word()));
        };
        let construction = self.working.phase.construction_mut()?;
        let line = construction.proof.lines()[at].clone();
        construction.reopen(at);
        self.working.referee();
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
