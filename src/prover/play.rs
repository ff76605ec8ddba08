//! The tutor's side of a play: of each step's premises, the one to go on with. A play is one branch of a proof.

use super::model_prover::Prover;
use super::strategy::{Strategy, candidate_steps};
use crate::kernel::{Proof, Refusal, Sequent, Step, instantiate};

/// The most premises of one step whose proofs are measured.
const MOST_MEASURED: usize = 32;
/// Under a longer tag none is, since each search would begin with a pass over the model.
const LONGEST_TAG: usize = 64;

/// Where a play stands, as positions of its proof's lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Play {
    pub(crate) from: usize,
    /// The goal that is doubted, or the line that has won.
    pub(crate) at: usize,
    pub(crate) outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Undecided,
    /// It has come to a rule without premises, and every premise that was left open has a proof.
    Won,
    /// No rule applies to the goal.
    Lost,
}

/// A line that is carried on where no play would go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Foul {
    pub(crate) line: usize,
    /// The premise beside it that has no proof. Without one, the line is on a second branch.
    pub(crate) dodged: Option<usize>,
}

impl Prover {
    /// Reads what stands on line `from` as a play.
    pub(crate) fn play(&mut self, proof: &Proof, from: usize) -> Result<Play, Foul> {
        let (lines, mut branch) = (proof.lines(), Vec::new());
        let (open, taken): (Vec<usize>, Vec<usize>) = proof.subtree(from).partition(|&at| lines[at].step.is_none());
        let level = |at: usize| lines[at].depth - lines[from].depth;
        for line in taken {
            if level(line) != branch.len() {
                return Err(Foul { line, dodged: None });
            }
            branch.push(line);
        }
        let (passed, last): (Vec<usize>, Vec<usize>) = open.into_iter().partition(|&at| level(at) < branch.len());
        for at in passed {
            let line = branch[level(at)];
            if !self.is_valid(&lines[at].sequent) && self.is_valid(&lines[line].sequent) {
                return Err(Foul { line, dodged: Some(at) });
            }
        }
        let premises = Vec::from_iter(last.iter().map(|&at| &lines[at].sequent));
        let Some(at) = self.doubt(&premises).map(|index| last[index]) else {
            return Ok(Play { from, at: branch.pop().unwrap_or(from), outcome: Outcome::Won });
        };
        let goal = &lines[at].sequent;
        let is_legal = |step: &Step| instantiate(&self.model, goal, *step).refusals.is_empty();
        let can_go_on = candidate_steps(&self.model, goal).iter().any(is_legal);
        Ok(Play { from, at, outcome: if can_go_on { Outcome::Undecided } else { Outcome::Lost } })
    }

    /// The false premise that is quickest to refute, or else the one that is hardest to show.
    fn doubt(&mut self, premises: &[&Sequent]) -> Option<usize> {
        let invalid = (0..premises.len()).filter(|&index| !self.is_valid(premises[index]));
        let invalid = Vec::from_iter(invalid.take(MOST_MEASURED));
        if invalid.len() < 2 {
            return invalid.first().copied().or_else(|| self.hardest(premises));
        }
        // A tag takes from F and U just the states that it adds to G and R, so the negation keeps it.
        invalid.into_iter().min_by_key(|&index| {
            let negation = Sequent { formula: premises[index].formula.negation(), ..premises[index].clone() };
            self.smallest_size(&negation).ok_or_else(|| self.trail(&negation).states.len())
        })
    }

    /// Of premises that all have proofs. Among equals it is the last, which moves on in the model.
    fn hardest(&mut self, premises: &[&Sequent]) -> Option<usize> {
        let takes_steps = |&index: &usize| !premises[index].is_revisit() && !premises[index].formula.is_literal();
        let serious = Vec::from_iter((0..premises.len()).rev().filter(takes_steps).take(MOST_MEASURED));
        let Some(&last) = serious.first() else { return premises.len().checked_sub(1) };
        if serious.len() == 1 || premises[last].tag.len() > LONGEST_TAG {
            return Some(last);
        }
        let mut hardest = (0, last);
        for index in serious {
            let Some(size) = self.smallest_size(premises[index]) else { return Some(index) };
            hardest = hardest.max((size, index));
        }
        Some(hardest.1)
    }

    /// Plays both sides from the valid open goal at `at`, to the end.
    pub(crate) fn play_out(&mut self, proof: &mut Proof, at: usize, limit: usize) -> Result<(), Refusal> {
        let goal = proof.lines()[at].sequent.clone();
        let strategy = self.smallest_size(&goal).is_none().then(|| Strategy::new(&mut self.denotations, &goal));
        // The kernel asks in pre-order, so the doubted premise comes after so many that stay open.
        let mut to_pass = Some(0_usize);
        proof.extend(at, limit, |goal| {
            if let Some(fewer) = to_pass?.checked_sub(1) {
                to_pass = Some(fewer);
                return None;
            }
            to_pass = None;
            let step = match &strategy {
                Some(strategy) => strategy.step(&mut self.denotations, goal)?,
                None => self.next_step(goal)?,
            };
            to_pass = self.hardest(&Vec::from_iter(&instantiate(&self.model, goal, step).premises));
            Some(step)
        })
    }
}
