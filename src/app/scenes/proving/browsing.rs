//! Looking round in a proof: going from line to line, and folding branches away.

use rustc_hash::FxHashSet;

use crate::app::command::TreeCommand;
use crate::app::scene::Outcome;
use crate::app::view::Tree;
use crate::kernel::{Proof, Sequent};
use crate::render::tree::TreeView;
use crate::syntax::{Notation, grouped, plural};
use crate::tutor::{Action, Attempt, Reply};

#[derive(Default)]
pub(super) struct Browser {
    /// Sequents stay the same while positions shift.
    folded: FxHashSet<Sequent>,
    /// Whether the student is going from line to line, and not from goal to goal.
    is_looking_round: bool,
}

impl Browser {
    pub(super) fn is_looking_round(&self) -> bool {
        self.is_looking_round
    }

    pub(super) fn stop_looking_round(&mut self) {
        self.is_looking_round = false;
    }

    pub(super) fn tree<'a>(&'a self, attempt: &'a Attempt, notation: Notation) -> Option<Tree<'a>> {
        let (proof, is_finished) = (attempt.proof()?, attempt.is_complete());
        let open = (!is_finished).then(|| format!("{} open", proof.open_goals().count()));
        // While the claim may be wrong, par would read as a promise that it can be shown.
        let par =
            attempt.par().filter(|_| !attempt.may_decide() || is_finished).map(|par| format!("par {}", grouped(par)));
        let (selected, hopeless) = (attempt.selected(), attempt.known_hopeless());
        Some(Tree {
            lines: TreeView { proof, selected, folded: &self.folded, hopeless, notation },
            title: if is_finished { "Proof complete" } else { "Proof" },
            progress: [Some(plural(proof.step_count(), "step")), open, par].into_iter().flatten().collect(),
            is_finished,
        })
    }

    pub(super) fn handle(&mut self, command: TreeCommand, attempt: &mut Attempt) -> Outcome {
        let (Some(proof), selected) = (attempt.proof(), attempt.selected()) else { return Outcome::default() };
        let line = match command {
            TreeCommand::Select(line) => line,
            TreeCommand::Move(by) => self.moved(proof, selected, by),
            TreeCommand::LookThrough => 0,
            TreeCommand::Fold => {
                let line = &proof.lines()[selected];
                if !self.folded.remove(&line.sequent) && line.step.is_some() {
                    self.folded.insert(line.sequent.clone());
                }
                return Outcome::default();
            }
        };
        attempt.act(Action::Select(line));
        self.is_looking_round = true;
        match command {
            TreeCommand::LookThrough => Reply::neutral("Left and Right now go through the proof line by line.").into(),
            _ => Outcome::default(),
        }
    }

    fn moved(&self, proof: &Proof, from: usize, by: isize) -> usize {
        let is_folded = |line: &usize| self.folded.contains(&proof.lines()[*line].sequent);
        let step = |&at: &usize| match (by > 0, is_folded(&at)) {
            (true, true) => Some(proof.subtree(at).end),
            (true, false) => Some(at + 1),
            (false, _) if self.folded.is_empty() => at.checked_sub(1),
            (false, _) => {
                at.checked_sub(1).map(|before| proof.branch(before).into_iter().find(is_folded).unwrap_or(before))
            }
        };
        let within = |at: &usize| step(at).filter(|&next| next < proof.lines().len());
        std::iter::successors(Some(from), within).take(by.unsigned_abs().saturating_add(1)).last().unwrap_or(from)
    }
}
