//! A step whose premises the student writes out.

use super::Attempt;
use super::phase::Turn;
use crate::kernel::{Refusal, Sequent, Step, instantiate};
use crate::syntax::{self, Source, Vocabulary};
use crate::tutor::proof::premises::{Comparison, WrittenStep, compare, vet_advice};
use crate::tutor::reply::Reply;

impl Attempt {
    pub(super) fn written_step(&mut self, goal: &Sequent, step: Step, text: &str) -> Reply {
        let is_blank = text.trim().is_empty();
        let source = Source::new("", if text.trim().eq_ignore_ascii_case("none") { "" } else { text });
        let read = syntax::read_sequents_over(&source, &self.exercise.model, &Vocabulary::of_exercise(&self.exercise));
        let reply = match read.map(|read| (self.compared(goal, step, &read.value), Reply::neutral(read.remarks()))) {
            Err(error) => Reply::refusal(error.sentences()),
            Ok((it, notes)) if it.faults.is_empty() => return notes.then(self.take_legal_step(goal, it.step)),
            Ok(_) if is_blank => Reply::neutral("Type the premises first, or `none` if there are none."),
            Ok((it, notes)) if it.step.rule != step.rule => {
                return notes.then(self.refuse_step(goal, step.rule, &it.faults));
            }
            Ok((it, notes)) => notes.then(self.refuse_step(goal, step.rule, &it.faults)),
        };
        // The premises can be corrected, unless the rule itself is at fault.
        let refusals = instantiate(&self.exercise.model, goal, Step::by(step.rule)).refusals;
        if self.writes() && refusals.iter().all(|&refusal| refusal == Refusal::SuccessorMissing) {
            self.phase.give_turn(Turn::Premises(Step::by(step.rule)));
        }
        reply
    }

    fn compared(&mut self, goal: &Sequent, step: Step, premises: &[Sequent]) -> Comparison {
        let lines = self.proof().map_or(&[][..], |proof| proof.lines());
        let visited_elsewhere = |index: usize, state| {
            lines.iter().any(|line| line.sequent.state == state && line.sequent.formula == premises[index].formula)
        };
        let written = WrittenStep { goal, step, premises, visited_elsewhere: &visited_elsewhere };
        let (mut comparison, may_advise) = (compare(&self.exercise.model, written), self.has_full_help());
        vet_advice(&mut comparison.faults, &self.exercise.model, may_advise.then_some(&mut self.solution.prover));
        comparison
    }
}
