//! The tutor takes the steps: all at once, or one at a time with a reason for each.

use super::{Attempt, MOST_LINES};
use crate::kernel::Proof;
use crate::syntax::plural;
use crate::tutor::Reply;
use crate::tutor::proof::reasons;

/// The most steps of `auto` whose reasons are given in one go.
const MOST_NARRATED: usize = 40;

impl Attempt {
    /// Brings the attempt to a position that can be finished, as one step of history, and says how.
    fn make_winnable(&mut self) -> Reply {
        self.checkpoint();
        self.note_assistance(0);
        let mut said: Vec<String> = Vec::new();
        if self.claim.is_none() {
            self.begin(Some(self.verdict));
            said.push(format!("The formula {}.", self.verdict.word()));
        }
        said.extend(std::iter::from_fn(|| self.retreat()));
        said.truncate(3);
        if self.proof.is_none() {
            self.proof = Some(self.exercise.start(self.verdict));
        }
        self.select_open_from(self.selected);
        Reply::neutral(said.join(" "))
    }

    pub(super) fn finish_goal(&mut self) -> Reply {
        let goal = match self.open_goal() {
            Ok(goal) => goal,
            Err(reply) => return reply,
        };
        let (at, Some(mut finished)) = (self.selected, self.proof.clone()) else { return self.not_started() };
        if !self.prover.is_valid(&goal) {
            self.rung = 0;
            return self.hint();
        }
        let limit = finished.lines().len() + MOST_LINES;
        if self.prover.finish(&mut finished, at, limit).is_err() {
            return self.watch().then(too_large());
        }
        let steps = finished.subtree(at).len();
        self.checkpoint();
        self.proof = Some(finished);
        self.note_assistance(steps);
        self.select_open_from(at);
        self.after_change(Reply::neutral(format!("Proved {} in {}.", self.say().sequent(&goal), plural(steps, "step"))))
    }

    pub(super) fn finish_all(&mut self) -> Reply {
        if self.is_complete() {
            return self.completion();
        }
        let opening = if self.watching { Reply::default() } else { self.make_winnable() };
        let Some((before, proof)) = self.proof.clone().zip(self.proof.as_mut()) else { return opening };
        if self.prover.finish_all(proof, before.lines().len() + MOST_LINES).is_err() {
            self.watching = true;
            return opening.then(too_large());
        }
        let added = added_lines(&before, proof);
        self.note_assistance(added.len());
        self.played.extend(added);
        (self.selected, self.rung) = (0, 0);
        opening.then(self.completion())
    }

    /// The reasons for the steps that the tutor has just played, for a front end that cannot step through them.
    pub(crate) fn narration(&mut self) -> Vec<String> {
        let Some(proof) = self.proof.as_ref().filter(|_| !self.watching && self.played.len() <= MOST_NARRATED) else {
            return Vec::new();
        };
        let lines = self.played.iter().filter_map(|&at| proof.lines().get(at));
        lines
            .filter_map(|line| Some(reasons::why(&mut self.prover, proof.model(), &line.sequent, line.step?).text))
            .collect()
    }

    pub(super) fn watch(&mut self) -> Reply {
        let mut opening = Reply::default();
        if self.is_complete() {
            // Replay what the tutor did, or if the student did it all, the tutor's own proof.
            let played = std::mem::take(&mut self.played);
            self.checkpoint();
            self.note_assistance(0);
            played.iter().rev().chain(played.is_empty().then_some(&0)).for_each(|&at| self.reopen(at));
        } else if !self.watching {
            opening = self.make_winnable();
        }
        self.watching = true;
        opening
            .then(Reply::neutral("Step forwards and backwards through the solution, and take over whenever you like."))
    }

    pub(super) fn forward(&mut self) -> Reply {
        if self.is_complete() {
            return self.completion();
        }
        let opening = if self.watching { Reply::default() } else { self.make_winnable() };
        self.watching = true;
        self.select_open_from(self.selected);
        let at = self.selected;
        let Some((step, goal)) = self.goal().cloned().and_then(|goal| Some((self.prover.next_step(&goal)?, goal)))
        else {
            return opening;
        };
        if self.proof.as_mut().is_none_or(|proof| proof.apply(at, step).is_err()) {
            return Reply::refusal("The proof is too large for another step.");
        }
        self.played.push(at);
        self.note_assistance(1);
        self.select_open_from(at);
        self.rung = 0;
        let why = reasons::why(&mut self.prover, &self.exercise.model, &goal, step);
        opening.then(why).then(if self.is_complete() { self.completion() } else { Reply::default() })
    }

    pub(super) fn backward(&mut self) -> Reply {
        let Some(at) = self.played.pop() else { return Reply::neutral("This is where the playback starts.") };
        self.reopen(at);
        (self.watching, self.rung) = (true, 0);
        let previous = self.played.last().zip(self.proof.as_ref()).map(|(&at, proof)| &proof.lines()[at]);
        match previous.and_then(|line| Some((&line.sequent, line.step?))) {
            Some((goal, step)) => reasons::why(&mut self.prover, &self.exercise.model, goal, step),
            None => Reply::neutral("Back at the start of the playback."),
        }
    }

    /// Whether there are steps of the tutor's to go back through.
    pub(crate) fn has_played(&self) -> bool {
        !self.played.is_empty()
    }

    pub(super) fn take_over(&mut self) -> Reply {
        self.watching = false;
        if self.is_complete() { self.completion() } else { Reply::neutral("Your turn: go on from here.") }
    }
}

fn too_large() -> Reply {
    Reply::neutral(format!(
        "This can be proved, but the proof has over {}, too many to hold. Step through it: only the goals that you visit are unfolded.",
        plural(MOST_LINES, "step")
    ))
}

/// The positions in `after` of the lines that were open goals in `before`, or stand on one.
fn added_lines(before: &Proof, after: &Proof) -> Vec<usize> {
    let (mut added, mut at) = (Vec::new(), 0);
    for line in before.lines() {
        let grown = if line.step.is_none() { after.subtree(at) } else { at..at };
        at = grown.end.max(at + 1);
        added.extend(grown);
    }
    added
}
