//! Undo, redo, cutting and starting again.

use std::collections::VecDeque;

use super::Attempt;
use crate::exercise::Claim;
use crate::kernel::{MAX_LINES, Step};
use crate::syntax::plural;
use crate::tutor::Reply;

/// The oldest positions are forgotten once all of them together have this many lines.
const LINES_REMEMBERED: usize = 4_000_000;

/// A proof is remembered by its steps, and comes back through the kernel.
struct Position {
    claim: Option<Claim>,
    steps: Option<Vec<Option<Step>>>,
    selected: usize,
}

#[derive(Default)]
pub(super) struct History {
    past: VecDeque<Position>,
    undone: Vec<Position>,
}

impl Attempt {
    fn position(&self) -> Position {
        Position {
            claim: self.claim,
            steps: self.proof.as_ref().map(|proof| proof.steps().collect()),
            selected: self.selected,
        }
    }

    fn go_to(&mut self, position: Position) {
        self.claim = position.claim;
        self.proof = position.claim.zip(position.steps).and_then(|(claim, steps)| {
            let (mut proof, mut steps) = (self.exercise.start(claim), steps.into_iter());
            proof.extend(0, MAX_LINES, |_| steps.next().flatten()).ok().map(|()| proof)
        });
        self.selected = position.selected;
    }

    /// Forgets what belongs to the position that is being left.
    fn leave_position(&mut self) {
        self.played.clear();
        (self.watching, self.told, self.rung, self.subformulas_shown) = (false, None, 0, 0);
    }

    /// To be called before each change that undo takes back.
    pub(super) fn checkpoint(&mut self) {
        self.history.past.push_back(self.position());
        self.history.undone.clear();
        let lines = |position: &Position| position.steps.as_ref().map_or(1, Vec::len);
        let mut total: usize = self.history.past.iter().map(lines).sum();
        while total > LINES_REMEMBERED {
            total -= self.history.past.pop_front().as_ref().map_or(total, lines);
        }
        self.leave_position();
    }

    pub(super) fn undo(&mut self) -> Reply {
        let now = self.position();
        let last_step =
            self.proof.as_ref().and_then(|proof| proof.lines().iter().rposition(|line| line.step.is_some()));
        match (self.history.past.pop_back(), last_step) {
            (Some(position), _) => self.go_to(position),
            // A resumed proof has no history, so its steps are taken back from the end.
            (None, Some(at)) => self.reopen(at),
            _ if self.claim.is_some() && self.may_decide() => self.begin(None),
            _ => return Reply::refusal("There is nothing to undo."),
        }
        self.history.undone.push(now);
        self.leave_position();
        self.after_change(Reply::neutral("Undone."))
    }

    pub(super) fn redo(&mut self) -> Reply {
        let Some(position) = self.history.undone.pop() else { return Reply::refusal("There is nothing to redo.") };
        self.history.past.push_back(self.position());
        self.go_to(position);
        self.leave_position();
        self.after_change(Reply::neutral("Redone."))
    }

    /// Cuts the step of `line`. On an open goal, it cuts the step that the goal came from.
    pub(super) fn cut(&mut self, line: usize) -> Reply {
        let Some(proof) = self.proof.as_ref().filter(|proof| line < proof.lines().len()) else {
            return self.select(line);
        };
        let Some(at) = proof.branch(line).into_iter().rfind(|&at| proof.lines()[at].step.is_some()) else {
            return Reply::refusal("There is no step to cut yet.");
        };
        let removed = proof.lines()[proof.subtree(at)].iter().filter(|line| line.step.is_some()).count();
        let text = format!(
            "Cut {}: {} is open again.",
            plural(removed, "step"),
            self.say().sequent(&proof.lines()[at].sequent)
        );
        self.checkpoint();
        self.reopen(at);
        self.after_change(Reply::neutral(text))
    }

    pub(super) fn reopen(&mut self, at: usize) {
        self.proof.iter_mut().for_each(|proof| proof.cut(at));
        self.selected = at;
    }

    /// Help given before does not count against the new proof, so undo cannot bring the old one back.
    pub(super) fn restart(&mut self) -> Reply {
        let had_help = self.hints > 0 || self.assisted;
        self.checkpoint();
        if had_help {
            self.history = History::default();
        }
        (self.hints, self.assisted, self.own_hints_shown) = (0, false, 0);
        self.begin(self.set_claim());
        Reply::neutral(
            "Started again. A proof that you have finished still counts, and `other` brings back the last one.",
        )
    }
}
