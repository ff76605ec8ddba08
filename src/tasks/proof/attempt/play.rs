//! An attempt in which the tutor chooses the goal: a `play`, or a play on one goal of a proof.

use super::Proving;
use super::phase::{Phase, Stage};
use crate::kernel::Line;
use crate::logic::Claim;
use crate::prover::{Outcome, Play};
use crate::tasks::attempt::Attempt;
use crate::tasks::draft::StoredProof;
use crate::tasks::help::Aid;
use crate::tasks::loss::missed_stop;
use crate::tasks::proof::moves;
use crate::tasks::reply::{Reply, Tone};
use crate::tasks::speech::{Speech, formula};

impl Proving {
    /// Finds where the play stands, if there is one, and selects that line. To be called after each change.
    pub(super) fn referee(&mut self) {
        let Some(construction) = self.phase.construction_mut() else { return };
        let begun = construction.play.map(|play| play.from).filter(|_| !construction.proof.is_complete());
        construction.play = None;
        let Some(from) = self.task.is_play().then_some(0).or(begun) else { return };
        let play = loop {
            match self.prover.play(&construction.proof, from) {
                Ok(play) => break play,
                // An edit of the model has made a premise false that was not doubted.
                Err(foul) => construction.proof.cut(foul.line),
            }
        };
        let proof = &construction.proof;
        construction.undoubted =
            proof.subtree(from).filter(|&at| at != play.at && proof.lines()[at].step.is_none()).collect();
        (construction.play, construction.selected) = (Some(play), play.at);
    }
}

impl Attempt<Proving> {
    pub(crate) fn play(&self) -> Option<Play> {
        self.working.phase.construction()?.play
    }

    /// The premises that the tutor has let pass, in order. `None` outside a play.
    pub(crate) fn undoubted(&self) -> Option<&[usize]> {
        self.play().and(self.working.phase.construction()).map(|construction| &construction.undoubted[..])
    }

    /// Whether a play can be begun on a goal of the proof. The tutor's doubts tell which premises are false.
    pub(crate) fn offers_a_play(&self) -> bool {
        self.gives(Aid::Strategy) && self.proof().is_some() && self.play().is_none() && !self.is_complete()
    }

    pub(super) fn begin_play(&mut self) -> Reply {
        match self.play() {
            Some(Play { from, at, outcome: Outcome::Lost }) if at > from => return self.cut(from),
            Some(_) => return Reply::neutral("This is a play already.").then(self.play_so_far()),
            None => {}
        }
        if let Some(refusal) = self.item.help.refuse_strategy().filter(|_| !self.task().is_play()) {
            return refusal;
        }
        self.select_open_goal();
        let lost = self.known_hopeless().first().copied().filter(|_| !self.known_hopeless().contains(&self.selected()));
        if let Err(reply) = self.open_goal() {
            return reply;
        }
        if self.known_loss().is_none() {
            self.count_hint();
        }
        let from = lost.unwrap_or(self.selected());
        self.leave_position();
        if let Some(construction) = self.working.phase.construction_mut() {
            construction.play = Some(Play { from, at: from, outcome: Outcome::Undecided });
        }
        self.after_change(Reply::neutral(HOW).and("Your moves are steps of the proof."))
    }

    /// What is said before the first move.
    pub(super) fn opening_of_a_play(&mut self) -> Reply {
        let Some((claim, proof)) = self.claim().zip(self.proof()) else { return Reply::default() };
        let rewritten = match (claim, &proof.lines()[0].sequent.formula) {
            (Claim::Fails, root) => format!("You say that it fails, so you defend its negation, {}.", formula(root)),
            (_, root) if *root != self.task().formula => {
                format!("You say that it holds. In normal form it is {}.", formula(root))
            }
            _ => "You say that it holds.".to_owned(),
        };
        let how = if self.stage() == Stage::Playing(Outcome::Undecided) { HOW } else { "" };
        Reply::neutral(rewritten).and(how).then(self.play_so_far())
    }

    /// Ends a play on a goal of a proof. Its moves stay.
    pub(super) fn leave_play(&mut self) {
        if self.working.phase.construction_mut().and_then(|construction| construction.play.take()).is_some() {
            self.select_open_goal();
        }
    }

    /// Goes on from the steps of a play, unless the proof has been begun.
    pub(super) fn take_up(&mut self, played: &StoredProof, had_help: bool) -> Reply {
        if self.step_count() > 0 || self.claim() != Some(played.claim) {
            return Reply::default();
        }
        self.checkpoint();
        self.run.assisted |= had_help;
        self.working.phase = Phase::proving(played.claim, played.restore(self.task()));
        self.after_change(Reply::neutral("Your play is one branch. Now answer the doubts that I did not raise."))
    }

    /// The tutor's answer to the last move, with the path so far, and how the play has ended if it has.
    pub(super) fn play_so_far(&mut self) -> Reply {
        let Some((play, proof)) = self.play().zip(self.proof()) else { return Reply::default() };
        let branch = proof.branch(play.at).split_off(proof.lines()[play.from].depth);
        let goal = &proof.lines()[play.at].sequent;
        let doubt = branch.len().checked_sub(2).map(|before| moves::doubt(proof, branch[before], goal));
        let (mut path, ending) =
            (moves::walk(proof, &branch), moves::ending(proof.model(), goal, play.outcome == Outcome::Won));
        // A return to a state that was visited for another operator closes no loop, and must not be drawn as one.
        let earlier = path.split_last().and_then(|(last, before)| before.iter().rposition(|state| state == last));
        path.drain(..earlier.filter(|_| !goal.is_revisit()).map_or(0, |at| at + 1));
        let said = match play.outcome {
            Outcome::Undecided => Reply::neutral(doubt.unwrap_or_default()),
            Outcome::Won => Reply::neutral(ending).titled(Tone::Success, "You win").then(self.after_winning()),
            Outcome::Lost => {
                let why = Vec::from_iter(doubt.into_iter().chain([ending])).join(" ");
                Reply::neutral(why).titled(Tone::Warning, "You lose").then(self.after_losing(play))
            }
        };
        Reply { path: if path.len() > 1 { path } else { Vec::new() }, ..said }
    }

    fn after_winning(&self) -> Reply {
        if !self.is_complete() {
            return Reply::neutral(match self.undoubted() {
                Some([]) => "No premise was left open, so this goal is proved.",
                _ => "That is one branch. The goals that I did not doubt are still to be proved.",
            });
        }
        let (phi, s) = (formula(&self.task().formula), self.say().state(self.task().state));
        Reply::neutral(format!("{phi} {} at {s}.", self.working.verdict.word()))
            .and(&self.report(true))
            .then(Reply::neutral(self.item.after.as_deref().unwrap_or_default()))
    }

    /// Whether the claim or a move was at fault.
    fn after_losing(&mut self, play: Play) -> Reply {
        if self.task().is_defence() {
            return Reply::neutral("No other moves would have won. This is where your answer breaks.");
        }
        let may_tell = self.gives(Aid::Strategy);
        let Some(loss) = self.find_loss().filter(|_| may_tell) else { return Reply::default() };
        self.note_loss(loss);
        let (say, lines) =
            (Speech(&self.working.task.model), self.working.phase.construction().map(|at| at.proof.lines()));
        let Some((at, Line { sequent, step: Some(step), .. })) =
            loss.step.zip(lines).map(|(at, lines)| (at, &lines[at]))
        else {
            let belief = self.task().against_the_wrong_claim().1.map(|found| found.to_string());
            let verdict = format!("No other moves would have won: the formula {}.", self.working.verdict.word());
            return Reply::neutral(verdict).then(Reply::neutral(belief.unwrap_or_default()));
        };
        let what = if at < play.from {
            "No other moves would have won. The proof was lost earlier"
        } else {
            "You could have won. It was lost"
        };
        let passed = missed_stop(&mut self.working.prover, say, sequent, *step).unwrap_or_default();
        Reply::neutral(format!("{what} at {}, by {}.", say.state(sequent.state), say.step(*step))).and(&passed)
    }
}

const HOW: &str = "You make a move, and I doubt one thing that it rests on. You win when nothing is left to doubt.";
pub(super) const NO_WAY_TO_WIN: &str =
    "No moves can win this, since the answer is wrong. Play on, to see where it breaks.";
