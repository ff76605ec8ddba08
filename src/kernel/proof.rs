//! Proof trees. Their fields are private, so every step in one has passed [`instantiate`].

use std::ops::Range;
use std::sync::Arc;

use super::{Refusal, Sequent, Step, instantiate};
use crate::logic::{Formula, Model, StateId};

/// The most lines that any proof may have.
pub(crate) const MAX_LINES: usize = 2_000_000;

/// A node of a proof tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// What this line claims.
    pub sequent: Sequent,
    /// The step that justifies it, or `None` for an open goal.
    pub step: Option<Step>,
    /// The distance from the root.
    pub depth: usize,
}

/// A derivation, finished or not, as its lines in pre-order. Line 0 is the root.
#[derive(Clone, Debug)]
pub struct Proof {
    model: Arc<Model>,
    lines: Vec<Line>,
}

impl Proof {
    /// The proof whose one line is the open goal `state ⊢[] formula`.
    pub(crate) fn new(model: Arc<Model>, state: StateId, formula: Formula) -> Self {
        Self { model, lines: vec![Line { sequent: Sequent::untagged(state, formula), step: None, depth: 0 }] }
    }

    /// The model that the proof is about.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The lines in pre-order: a conclusion, then the proof of each premise in the rule's order.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The positions of the open goals.
    pub fn open_goals(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.lines.len()).filter(|&at| self.lines[at].step.is_none())
    }

    /// Whether no goal is open.
    pub fn is_complete(&self) -> bool {
        self.open_goals().next_back().is_none()
    }

    /// Applies `step` to the open goal at position `at`. Its premises become the lines after it.
    ///
    /// # Errors
    /// The first reason why the step is illegal. The proof is then unchanged.
    pub fn apply(&mut self, at: usize, step: Step) -> Result<(), Refusal> {
        let mut step = Some(step);
        self.extend(at, MAX_LINES, |_| step.take())
    }

    /// Grows a tree on the open goal at `at`. `choose` is asked for the step of each goal in pre-order,
    /// and leaves one open with `None`. If a step is illegal, or the whole proof would pass `limit`
    /// lines, the proof is unchanged and the last goal asked about is the one at fault.
    pub(crate) fn extend(
        &mut self,
        at: usize,
        limit: usize,
        mut choose: impl FnMut(&Sequent) -> Option<Step>,
    ) -> Result<(), Refusal> {
        let goal = self.lines.get(at).filter(|line| line.step.is_none()).ok_or(Refusal::NotAnOpenGoal)?;
        let (mut grown, mut pending) = (Vec::new(), vec![goal.clone()]);
        while let Some(mut line) = pending.pop() {
            line.step = choose(&line.sequent);
            if let Some(step) = line.step {
                let instance = instantiate(&self.model, &line.sequent, step);
                if let Some(&refusal) = instance.refusals.first() {
                    return Err(refusal);
                }
                if self.lines.len() + grown.len() + pending.len() + instance.premises.len() > limit.min(MAX_LINES) {
                    return Err(Refusal::TooLarge);
                }
                let open = |sequent| Line { sequent, step: None, depth: line.depth + 1 };
                pending.extend(instance.premises.into_iter().rev().map(open));
            }
            grown.push(line);
        }
        self.lines.splice(at..=at, grown);
        Ok(())
    }

    /// Removes the step at `at` and all that stands on it, so that the line is an open goal again.
    /// A position past the end changes nothing.
    pub fn cut(&mut self, at: usize) {
        if at < self.lines.len() {
            self.lines.drain(at + 1..self.subtree(at).end);
            self.lines[at].step = None;
        }
    }

    /// The positions of line `at` and of all that stands on it.
    pub(crate) fn subtree(&self, at: usize) -> Range<usize> {
        let above = self.lines[at + 1..].iter().take_while(|line| line.depth > self.lines[at].depth);
        at..at + 1 + above.count()
    }

    /// The positions of the premises of line `at`.
    pub(crate) fn premises(&self, at: usize) -> impl Iterator<Item = usize> {
        self.subtree(at).filter(move |&line| self.lines[line].depth == self.lines[at].depth + 1)
    }

    /// The positions from the root to `at`, both included.
    pub(crate) fn branch(&self, at: usize) -> Vec<usize> {
        let mut branch = vec![0; self.lines[at].depth + 1];
        for (position, line) in self.lines[..=at].iter().enumerate() {
            if let Some(slot) = branch.get_mut(line.depth) {
                *slot = position;
            }
        }
        branch
    }

    /// The steps in pre-order, from which [`Proof::extend`] builds the same proof again.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Option<Step>> {
        self.lines.iter().map(|line| line.step)
    }

    /// The size of the proof: how many rules it applies.
    pub fn step_count(&self) -> usize {
        self.steps().flatten().count()
    }
}
