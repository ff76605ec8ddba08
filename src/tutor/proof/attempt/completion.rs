//! What is said of a finished proof.

use super::{Attempt, MOST_LINES};
use crate::kernel::Proof;
use crate::render::tree;
use crate::syntax::plural;
use crate::tutor::speech::formula;
use crate::tutor::{Page, Reply, Tone};

impl Attempt {
    pub(super) fn completion(&self) -> Reply {
        let steps = self.proof.as_ref().map_or(0, Proof::step_count);
        let against_par = match self.par() {
            Some(par) if par == steps => ", which is par: no proof is shorter".to_owned(),
            Some(par) => format!("; par is {par}"),
            None => String::new(),
        };
        let help =
            format!("{}{}", plural(self.hints, "hint"), if self.assisted { ", and the tutor took steps" } else { "" });
        let (phi, s) = (formula(&self.exercise.formula), self.say().state(self.exercise.state));
        Reply::new(
            Tone::Success,
            format!(
                "Proof complete: {phi} {} at {s}.\n{}{against_par}. You used {help}.",
                self.verdict.word(),
                plural(steps, "step")
            ),
        )
    }

    /// Whether the proof is finished and a shorter one can be shown.
    pub(crate) fn is_over_par(&self) -> bool {
        self.proof.as_ref().zip(self.par()).is_some_and(|(proof, par)| proof.is_complete() && proof.step_count() > par)
    }

    /// A smallest proof, once the student has finished their own.
    fn smallest_proof(&self) -> Option<Proof> {
        self.par()
            .filter(|_| self.is_complete())
            .and_then(|_| self.exercise.solve(MOST_LINES).ok())
            .map(|(_, proof)| proof)
    }

    pub(super) fn smallest(&self) -> Reply {
        let shown = self
            .smallest_proof()
            .and_then(|proof| Some((proof.step_count(), tree::printed(&proof, self.notation, 1 << 20)?)));
        match shown {
            Some((steps, text)) => {
                Reply::showing(Page::verbatim(format!("A smallest proof: {}", plural(steps, "step")), &text))
            }
            None if self.is_complete() => {
                Reply::refusal("The smallest proof of this goal is too large to find or to show.")
            }
            None => Reply::refusal(
                "The smallest proof is shown once you have finished yours. Until then you can watch it being built.",
            ),
        }
    }
}
