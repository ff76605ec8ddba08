//! The tutor takes the steps: all at once, or one at a time with a reason for each.

use super::phase::Turn;
use super::{MOST_LINES, Proving};
use crate::kernel::Proof;
use crate::syntax::plural;
use crate::tasks::attempt::Attempt;
use crate::tasks::proof::reasons;
use crate::tasks::reply::Reply;

/// The most steps of `auto` whose reasons are given in one go.
const MOST_NARRATED: usize = 40;

impl Attempt<Proving> {
    fn is_watching(&self) -> bool {
        self.working.phase.turn() == Some(Turn::Playback)
    }

    /// Brings the attempt to a position that can be finished, as one step of history, and says how. A playback is
    /// in such a position already.
    fn make_winnable(&mut self) -> Reply {
        if self.is_watching() {
            return Reply::default();
        }
        self.checkpoint();
        self.leave_play();
        self.note_assistance(0);
        let (verdict, mut said) = (self.working.verdict, Vec::new());
        if self.claim().is_none() {
            said.push(format!("The formula {}.", verdict.word()));
        }
        said.extend(std::iter::from_fn(|| self.retreat()));
        said.truncate(3);
        if self.proof().is_none() {
            self.begin_proof(verdict);
        }
        self.select_open_goal();
        Reply::neutral(said.join(" "))
    }

    pub(super) fn finish_goal(&mut self) -> Reply {
        if self.task().is_play() {
            return self.finish_all();
        }
        self.leave_play();
        let goal = match self.open_goal() {
            Ok(goal) => goal,
            Err(reply) => return reply,
        };
        if !self.working.prover.is_valid(&goal) {
            self.ladder.leave_position();
            return self.hint();
        }
        let (at, Some(mut finished)) = (self.selected(), self.proof().cloned()) else { return self.not_started() };
        let limit = finished.lines().len() + MOST_LINES;
        if self.working.prover.finish(&mut finished, at, limit).is_err() {
            return self.watch().then(too_large());
        }
        let steps = finished.subtree(at).len();
        self.checkpoint();
        if let Some(construction) = self.working.phase.construction_mut() {
            construction.proof = finished;
        }
        self.note_assistance(steps);
        self.select_open_goal();
        self.after_change(Reply::neutral(format!("Proved {} in {}.", self.say().sequent(&goal), plural(steps, "step"))))
    }

    pub(super) fn finish_all(&mut self) -> Reply {
        if self.is_complete() {
            return self.completion();
        }
        let opening = self.make_winnable();
        let Some(construction) = self.working.phase.construction_mut() else { return opening };
        let before = construction.proof.clone();
        let limit = before.lines().len() + MOST_LINES;
        if self.working.task.finish(&mut self.working.prover, &mut construction.proof, limit).is_err() {
            construction.turn = Turn::Playback;
            return opening.then(too_large());
        }
        let added = added_lines(&before, &construction.proof);
        construction.played.extend(&added);
        construction.selected = 0;
        self.working.referee();
        self.note_assistance(added.len());
        self.ladder.leave_position();
        let narrated = if self.is_watching() || added.len() > MOST_NARRATED { &[] } else { &added[..] };
        let narration = narrated.iter().filter_map(|&at| Some(self.reason_for(at)?.text())).collect();
        Reply { narration, ..opening.then(self.completion()) }
    }

    /// Why the prover took its step on line `at`.
    fn reason_for(&mut self, at: usize) -> Option<Reply> {
        let line = &self.working.phase.construction()?.proof.lines()[at];
        Some(reasons::why(&mut self.working.prover, &self.working.task.model, &line.sequent, line.step?))
    }

    pub(super) fn watch(&mut self) -> Reply {
        let opening = if self.is_complete() { self.wind_back() } else { self.make_winnable() };
        self.working.phase.give_turn(Turn::Playback);
        opening
            .then(Reply::neutral("Step forwards and backwards through the solution, and take over whenever you like."))
    }

    /// Takes back what the tutor did, or everything if the student did it all, so that it can be played again.
    fn wind_back(&mut self) -> Reply {
        let played =
            self.working.phase.construction().map(|construction| construction.played.clone()).unwrap_or_default();
        self.checkpoint();
        self.note_assistance(0);
        if let Some(construction) = self.working.phase.construction_mut() {
            played.iter().rev().for_each(|&at| construction.reopen(at));
            if played.is_empty() {
                construction.proof = self.working.task.opening(construction.claim);
                construction.select_open_from(0);
            }
        }
        self.working.referee();
        Reply::default()
    }

    pub(super) fn forward(&mut self) -> Reply {
        if self.is_complete() {
            return self.completion();
        }
        let opening = self.make_winnable();
        self.working.phase.give_turn(Turn::Playback);
        self.select_open_goal();
        let Some(((step, _), construction)) = self.best_step().zip(self.working.phase.construction_mut()) else {
            return opening;
        };
        let at = construction.selected;
        if construction.proof.apply(at, step).is_err() {
            return Reply::refusal("The proof is too large for another step.");
        }
        construction.played.push(at);
        construction.select_open_from(at);
        self.working.referee();
        self.note_assistance(1);
        self.ladder.leave_position();
        let ending = if self.is_complete() { self.completion() } else { Reply::default() };
        opening.then(self.reason_for(at).unwrap_or_default()).then(ending)
    }

    pub(super) fn backward(&mut self) -> Reply {
        let Some((at, construction)) =
            self.working.phase.construction_mut().and_then(|at| Some((at.played.pop()?, at)))
        else {
            return Reply::neutral("This is where the playback starts.");
        };
        construction.reopen(at);
        construction.turn = Turn::Playback;
        let previous = construction.played.last().copied();
        self.working.referee();
        self.ladder.leave_position();
        let reason = previous.and_then(|at| self.reason_for(at));
        reason.unwrap_or_else(|| Reply::neutral("Back at the start of the playback."))
    }

    /// Whether there are steps of the tutor's to go back through.
    pub(crate) fn has_played(&self) -> bool {
        self.working.phase.construction().is_some_and(|construction| !construction.played.is_empty())
    }

    pub(super) fn take_over(&mut self) -> Reply {
        self.working.phase.give_turn(Turn::Rule);
        self.leave_play();
        if self.is_complete() {
            self.completion()
        } else {
            Reply::neutral("Your turn: go on from here.").then(self.notice_loss())
        }
    }
}

fn too_large() -> Reply {
    Reply::neutral(format!(
        "This can be proved, but the proof has over {}, too many to hold. Step through it: only the goals that you visit are unfolded.",
        plural(MOST_LINES, "step")
    ))
}

/// The positions of the steps in `after` that stand on what were open goals in `before`.
fn added_lines(before: &Proof, after: &Proof) -> Vec<usize> {
    let (mut added, mut at) = (Vec::new(), 0);
    for line in before.lines() {
        let grown = if line.step.is_none() { after.subtree(at) } else { at..at };
        at = grown.end.max(at + 1);
        added.extend(grown.filter(|&at| after.lines()[at].step.is_some()));
    }
    added
}
