//! Which line of the proof is selected.

use super::Attempt;
use crate::kernel::Sequent;
use crate::syntax::plural;
use crate::tutor::Reply;

impl Attempt {
    pub(crate) fn selected(&self) -> usize {
        self.selected
    }

    pub(crate) fn selected_sequent(&self) -> Option<&Sequent> {
        Some(&self.proof.as_ref()?.lines()[self.selected].sequent)
    }

    /// The selected line, if it is an open goal.
    pub(crate) fn goal(&self) -> Option<&Sequent> {
        self.selected_sequent()
            .filter(|_| self.proof.as_ref().is_some_and(|proof| proof.lines()[self.selected].step.is_none()))
    }

    pub(super) fn select(&mut self, line: usize) -> Reply {
        match &self.proof {
            Some(proof) if line < proof.lines().len() => {
                (self.selected, self.rung, self.subformulas_shown) = (line, 0, 0);
                Reply::default()
            }
            Some(proof) => Reply::refusal(format!("The proof has only {}.", plural(proof.lines().len(), "line"))),
            None => self.not_started(),
        }
    }

    pub(super) fn move_to_goal(&mut self, forwards: bool) -> Reply {
        let Some(proof) = &self.proof else { return self.not_started() };
        let goal = if forwards {
            proof.open_goals().find(|&at| at > self.selected).or(proof.open_goals().next())
        } else {
            proof.open_goals().rfind(|&at| at < self.selected).or(proof.open_goals().next_back())
        };
        match goal {
            None => Reply::neutral("No goal is open."),
            Some(goal) if goal == self.selected => Reply::neutral("This is the only open goal."),
            Some(goal) => self.select(goal),
        }
    }

    /// Selects the first open goal from `line` on, or else from the start, or else the root.
    pub(super) fn select_open_from(&mut self, line: usize) {
        let next = self
            .proof
            .as_ref()
            .and_then(|proof| proof.open_goals().find(|&at| at >= line).or(proof.open_goals().next()));
        self.selected = next.unwrap_or(0);
    }

    pub(super) fn not_started(&self) -> Reply {
        Reply::refusal(if self.claim.is_none() {
            "First say whether the formula holds or fails."
        } else {
            "First write the negated formula."
        })
    }

    /// The selected open goal, or why there is none.
    pub(super) fn open_goal(&self) -> Result<Sequent, Reply> {
        self.goal().cloned().ok_or_else(|| match &self.proof {
            None => self.not_started(),
            Some(proof) if proof.is_complete() => Reply::refusal("No goal is open: the proof is finished."),
            Some(_) => Reply::refusal(
                "The selected line has its step already. Cut it to try another, or move to an open goal.",
            ),
        })
    }
}
