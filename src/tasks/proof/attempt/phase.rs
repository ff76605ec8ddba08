//! Where an attempt stands. What exists only in one phase is held by that phase.

use crate::kernel::{MAX_LINES, Proof, Rule, Sequent, Step};
use crate::logic::{Claim, Formula};
use crate::prover::{Loss, Outcome, Play};
use crate::tasks::goal::Goal;

pub(super) enum Phase {
    /// The student has not said whether the formula holds.
    Deciding,
    /// The student says that it fails, and has yet to write its negation.
    Negating,
    Proving(Construction),
}

/// A proof in the making.
pub(super) struct Construction {
    pub(super) claim: Claim,
    pub(super) proof: Proof,
    pub(super) selected: usize,
    pub(super) turn: Turn,
    /// The literals that have been named, while it is their turn.
    pub(super) named: Vec<Formula>,
    pub(super) reported_loss: Option<ReportedLoss>,
    /// The positions of the steps that the tutor has just played, in order.
    pub(super) played: Vec<usize>,
    /// While there is one, the tutor chooses the goal.
    pub(super) play: Option<Play>,
    /// The premises that the tutor has let pass in that play, in order.
    pub(super) undoubted: Box<[usize]>,
}

/// What the next move is, and whose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Turn {
    Rule,
    /// The step waits for its successor.
    Successor(Step),
    /// The step waits for its premises to be written.
    Premises(Step),
    /// The step is legal, and waits for the tag of the premise at this place among its premises.
    Tag(Step, usize),
    /// The goal waits for the literals that make it true.
    Literals,
    Playback,
}

/// A loss that the student has been told of.
pub(super) struct ReportedLoss {
    pub(super) loss: Loss,
    /// The open goals that have no proof, in order.
    pub(super) hopeless: Box<[usize]>,
}

impl Phase {
    pub(super) fn proving(claim: Claim, proof: Proof) -> Self {
        let selected = proof.open_goals().next().unwrap_or(0);
        Self::Proving(Construction {
            claim,
            proof,
            selected,
            turn: Turn::Rule,
            named: Vec::new(),
            reported_loss: None,
            played: Vec::new(),
            play: None,
            undoubted: Box::default(),
        })
    }

    pub(super) fn construction(&self) -> Option<&Construction> {
        if let Self::Proving(construction) = self { Some(construction) } else { None }
    }

    pub(super) fn construction_mut(&mut self) -> Option<&mut Construction> {
        if let Self::Proving(construction) = self { Some(construction) } else { None }
    }

    pub(super) fn claim(&self) -> Option<Claim> {
        match self {
            Self::Deciding => None,
            Self::Negating => Some(Claim::Fails),
            Self::Proving(construction) => Some(construction.claim),
        }
    }

    pub(super) fn stage(&self) -> Stage {
        match self {
            Self::Deciding => Stage::Deciding,
            Self::Negating => Stage::Negating,
            Self::Proving(Construction { turn, proof, play, .. }) => match turn {
                Turn::Playback => Stage::Watching,
                Turn::Successor(step) => Stage::ChoosingSuccessor(step.rule),
                Turn::Premises(step) => Stage::WritingPremises(step.rule),
                Turn::Tag(step, premise) => Stage::WritingTag(step.rule, *premise),
                Turn::Literals => Stage::NamingLiterals,
                Turn::Rule if let Some(play) = play => Stage::Playing(play.outcome),
                Turn::Rule if proof.is_complete() => Stage::Complete,
                Turn::Rule => Stage::Proving,
            },
        }
    }

    pub(super) fn turn(&self) -> Option<Turn> {
        self.construction().map(|construction| construction.turn)
    }

    /// Before there is a proof, nobody has a turn, and this does nothing.
    pub(super) fn give_turn(&mut self, turn: Turn) {
        if let Self::Proving(construction) = self {
            construction.turn = turn;
        }
    }
}

impl Construction {
    pub(super) fn selected_sequent(&self) -> &Sequent {
        &self.proof.lines()[self.selected].sequent
    }

    /// The selected line, if it is an open goal.
    pub(super) fn goal(&self) -> Option<&Sequent> {
        let line = &self.proof.lines()[self.selected];
        line.step.is_none().then_some(&line.sequent)
    }

    /// Selects the first open goal from `line` on, or else from the start, or else the root.
    pub(super) fn select_open_from(&mut self, line: usize) {
        let next = self.proof.open_goals().find(|&at| at >= line);
        self.selected = next.or(self.proof.open_goals().next()).unwrap_or(0);
    }

    /// The open goal after or before the selected line, going round at the ends.
    pub(super) fn neighbouring_goal(&self, forwards: bool) -> Option<usize> {
        let goals = || self.proof.open_goals();
        if forwards {
            goals().find(|&at| at > self.selected).or(goals().next())
        } else {
            goals().rfind(|&at| at < self.selected).or(goals().next_back())
        }
    }

    /// Removes the step at `at` with all that stands on it, and selects its goal.
    pub(super) fn reopen(&mut self, at: usize) {
        self.proof.cut(at);
        (self.selected, self.play) = (at, self.play.filter(|play| play.from <= at));
    }
}

/// What the student is asked to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    Deciding,
    Negating,
    Proving,
    ChoosingSuccessor(Rule),
    WritingPremises(Rule),
    /// Of the premise at this place.
    WritingTag(Rule, usize),
    NamingLiterals,
    Playing(Outcome),
    Watching,
    Complete,
}

/// A phase as it is remembered. A proof is kept as its steps, and comes back through the kernel.
pub(crate) enum Position {
    Deciding,
    Negating,
    Proving { claim: Claim, steps: Vec<Option<Step>>, selected: usize, play: Option<Play> },
}

impl Position {
    pub(super) fn of(phase: &Phase) -> Self {
        match phase {
            Phase::Deciding => Self::Deciding,
            Phase::Negating => Self::Negating,
            Phase::Proving(at) => Self::Proving {
                claim: at.claim,
                steps: at.proof.steps().collect(),
                selected: at.selected,
                play: at.play,
            },
        }
    }

    pub(super) fn restore(self, task: &Goal) -> Phase {
        let Self::Proving { claim, steps, selected, play } = self else {
            return if matches!(self, Self::Deciding) { Phase::Deciding } else { Phase::Negating };
        };
        let (mut proof, mut steps) = (task.start(claim), steps.into_iter());
        let replayed = proof.extend(0, MAX_LINES, |_| steps.next().flatten());
        let mut phase = Phase::proving(claim, proof);
        phase
            .construction_mut()
            .into_iter()
            .filter(|_| replayed.is_ok())
            .for_each(|at| (at.selected, at.play) = (selected, play));
        phase
    }

    pub(super) fn lines(&self) -> usize {
        if let Self::Proving { steps, .. } = self { steps.len() } else { 1 }
    }
}
