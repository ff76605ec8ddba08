//! Undo, redo, cutting and starting again.

use std::collections::VecDeque;

use super::Attempt;
use super::phase::{Phase, Turn};
use crate::exercise::{Claim, Exercise};
use crate::kernel::{MAX_LINES, Proof, Refusal, Step};
use crate::syntax::plural;
use crate::tutor::reply::Reply;

/// The oldest positions are forgotten once all of them together have this many lines.
const LINES_REMEMBERED: usize = 4_000_000;

/// A phase as it is remembered. A proof is kept as its steps, and comes back through the kernel.
enum Position {
    Deciding,
    Negating,
    Proving { claim: Claim, steps: Vec<Option<Step>>, selected: usize },
}

impl Position {
    fn of(phase: &Phase) -> Self {
        match phase {
            Phase::Deciding => Self::Deciding,
            Phase::Negating => Self::Negating,
            Phase::Proving(at) => {
                Self::Proving { claim: at.claim, steps: at.proof.steps().collect(), selected: at.selected }
            }
        }
    }

    fn restore(self, exercise: &Exercise) -> Phase {
        let Self::Proving { claim, steps, selected } = self else {
            return if matches!(self, Self::Deciding) { Phase::Deciding } else { Phase::Negating };
        };
        let (mut proof, mut steps) = (exercise.start(claim), steps.into_iter());
        let replayed = proof.extend(0, MAX_LINES, |_| steps.next().flatten());
        let mut phase = Phase::proving(claim, proof);
        phase.construction_mut().into_iter().filter(|_| replayed.is_ok()).for_each(|at| at.selected = selected);
        phase
    }

    fn lines(&self) -> usize {
        if let Self::Proving { steps, .. } = self { steps.len() } else { 1 }
    }
}

#[derive(Default)]
pub(super) struct History {
    past: VecDeque<Position>,
    undone: Vec<Position>,
}

impl History {
    fn remember(&mut self, position: Position) {
        self.past.push_back(position);
        self.undone.clear();
        let mut total: usize = self.past.iter().map(Position::lines).sum();
        while total > LINES_REMEMBERED {
            total -= self.past.pop_front().as_ref().map_or(total, Position::lines);
        }
    }
}

impl Attempt {
    /// Forgets what belongs to the position that is being left.
    fn leave_position(&mut self) {
        self.ladder.leave_position();
        if let Some(construction) = self.phase.construction_mut() {
            construction.played.clear();
            (construction.turn, construction.reported_loss) = (Turn::Rule, None);
        }
    }

    /// To be called before each change that undo takes back.
    pub(super) fn checkpoint(&mut self) {
        self.history.remember(Position::of(&self.phase));
        self.leave_position();
    }

    /// Changes the proof at the selected line, as one step of history. False if the kernel refuses, and then
    /// nothing changes.
    pub(super) fn grow(&mut self, change: impl FnOnce(&mut Proof, usize) -> Result<(), Refusal>) -> bool {
        let before = Position::of(&self.phase);
        let accepted = self.phase.construction_mut().is_some_and(|at| change(&mut at.proof, at.selected).is_ok());
        if accepted {
            self.history.remember(before);
            self.leave_position();
        }
        accepted
    }

    pub(super) fn undo(&mut self) -> Reply {
        let now = Position::of(&self.phase);
        let last_step = self.proof().and_then(|proof| proof.lines().iter().rposition(|line| line.step.is_some()));
        let may_undecide = self.claim().is_some() && self.may_decide();
        match (self.history.past.pop_back(), last_step.zip(self.phase.construction_mut())) {
            (Some(position), _) => self.phase = position.restore(&self.exercise),
            // A resumed proof has no history, so its steps are taken back from the end.
            (None, Some((at, construction))) => construction.reopen(at),
            _ if may_undecide => self.begin(None),
            _ => return Reply::refusal("There is nothing to undo."),
        }
        self.history.undone.push(now);
        self.leave_position();
        self.after_change(Reply::neutral("Undone."))
    }

    pub(super) fn redo(&mut self) -> Reply {
        let Some(position) = self.history.undone.pop() else { return Reply::refusal("There is nothing to redo.") };
        self.history.past.push_back(Position::of(&self.phase));
        self.phase = position.restore(&self.exercise);
        self.leave_position();
        self.after_change(Reply::neutral("Redone."))
    }

    /// Cuts the step of `line`. On an open goal, it cuts the step that the goal came from.
    pub(super) fn cut(&mut self, line: usize) -> Reply {
        let Some(proof) = self.proof().filter(|proof| line < proof.lines().len()) else { return self.select(line) };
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
        self.phase.construction_mut().into_iter().for_each(|construction| construction.reopen(at));
        self.after_change(Reply::neutral(text))
    }

    /// Help and slips from before do not count against the new run, so after any, undo cannot bring the old proof back.
    pub(super) fn restart(&mut self) -> Reply {
        self.checkpoint();
        if !std::mem::take(&mut self.run).is_clean() {
            self.history = History::default();
        }
        self.ladder = Default::default();
        self.begin(self.given_claim());
        Reply::neutral(
            "Started again. A proof that you have finished still counts, and `other` brings back the last one.",
        )
    }
}
