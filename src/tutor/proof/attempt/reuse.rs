//! Copying the proof that the student already has of an identical sequent.

use super::{Attempt, MOST_LINES};
use crate::exercise::Help;
use crate::kernel::Step;
use crate::syntax::plural;
use crate::tutor::reply::Reply;

impl Attempt {
    /// The steps of a finished line with the same sequent as the selected goal.
    fn earlier_proof(&self) -> Option<Vec<Option<Step>>> {
        let (proof, goal) = (self.proof()?, self.goal().filter(|_| self.exercise.help != Help::None)?);
        let lines = proof.lines();
        let twins = (0..lines.len()).filter(|&at| lines[at].step.is_some() && lines[at].sequent == *goal);
        let finished =
            twins.map(|at| &lines[proof.subtree(at)]).find(|lines| lines.iter().all(|line| line.step.is_some()));
        Some(finished?.iter().map(|line| line.step).collect())
    }

    /// Whether there is a proof to copy that is longer than the one step that copying it takes.
    pub(crate) fn is_worth_reusing(&self) -> bool {
        self.earlier_proof().is_some_and(|steps| steps.len() > 1)
    }

    pub(super) fn reuse(&mut self) -> Reply {
        let Some(steps) = self.earlier_proof() else {
            return Reply::refusal("There is no finished proof of this very sequent, tag included, to reuse.");
        };
        let (count, mut steps) = (steps.len(), steps.into_iter());
        if !self.grow(|proof, at| proof.extend(at, proof.lines().len() + MOST_LINES, |_| steps.next().flatten())) {
            return Reply::refusal(format!("The copy would add more than {}.", plural(MOST_LINES, "line")));
        }
        self.select_open_goal();
        self.after_change(Reply::neutral(format!(
            "Copied your earlier proof: {}. On paper, name it and refer to it.",
            plural(count, "step")
        )))
    }
}
