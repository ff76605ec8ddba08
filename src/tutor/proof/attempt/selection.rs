//! Which line of the proof is selected.

use super::Attempt;
use super::phase::Phase;
use crate::kernel::Sequent;
use crate::syntax::plural;
use crate::tutor::reply::Reply;

impl Attempt {
    pub(crate) fn selected(&self) -> usize {
        self.phase.construction().map_or(0, |construction| construction.selected)
    }

    pub(crate) fn selected_sequent(&self) -> Option<&Sequent> {
        Some(self.phase.construction()?.selected_sequent())
    }

    /// The selected line, if it is an open goal.
    pub(crate) fn goal(&self) -> Option<&Sequent> {
        self.phase.construction()?.goal()
    }

    pub(super) fn select(&mut self, line: usize) -> Reply {
        let Some(construction) = self.phase.construction_mut() else { return self.not_started() };
        let count = construction.proof.lines().len();
        if line >= count {
            return Reply::refusal(format!("The proof has only {}.", plural(count, "line")));
        }
        construction.selected = line;
        self.ladder.leave_position();
        Reply::default()
    }

    pub(super) fn move_to_goal(&mut self, forwards: bool) -> Reply {
        let Some(construction) = self.phase.construction() else { return self.not_started() };
        match construction.neighbouring_goal(forwards) {
            None => Reply::neutral("No goal is open."),
            Some(goal) if goal == construction.selected => Reply::neutral("This is the only open goal."),
            Some(goal) => self.select(goal),
        }
    }

    /// Selects the first open goal from the selected line on.
    pub(super) fn select_open_goal(&mut self) {
        if let Some(construction) = self.phase.construction_mut() {
            construction.select_open_from(construction.selected);
        }
    }

    pub(super) fn not_started(&self) -> Reply {
        Reply::refusal(match self.phase {
            Phase::Deciding => "First say whether the formula holds or fails.",
            _ => "First write the negated formula.",
        })
    }

    /// The selected open goal, or why there is none.
    pub(super) fn open_goal(&self) -> Result<Sequent, Reply> {
        self.goal().cloned().ok_or_else(|| match self.proof() {
            None => self.not_started(),
            Some(proof) if proof.is_complete() => Reply::refusal("No goal is open: the proof is finished."),
            Some(_) => Reply::refusal(
                "The selected line has its step already. Cut it to try another, or move to an open goal.",
            ),
        })
    }
}
