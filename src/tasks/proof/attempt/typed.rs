//! A step as it is typed, with whatever names its successor.

use super::Proving;
use super::phase::Turn;
use super::steps::OnlySuccessor;
use crate::kernel::{Rule, Sequent, Step};
use crate::logic::{Model, StateId};
use crate::syntax::{Diagnostic, Way, has_turnstile, read_successor, read_way};
use crate::tasks::attempt::Attempt;
use crate::tasks::reply::Reply;
use crate::tasks::speech::rule_name;

impl Attempt<Proving> {
    pub(super) fn typed_step(&mut self, rule: Rule, rest: &str) -> Reply {
        let (goal, model) = match self.open_goal() {
            Ok(goal) => (goal, self.working.task.model.clone()),
            Err(reply) => return reply,
        };
        if has_turnstile(rest) {
            return self.written_step(&goal, Step::by(rule), rest);
        }
        if read_successor(rest).is_empty() {
            return self.try_step(&goal, Step::by(rule), OnlySuccessor::Assume);
        }
        let read = read_way(rest, &model, goal.state).and_then(|read| {
            let remarks = Reply::neutral(read.remarks());
            let (Way::Path(states) | Way::Several(states)) = &read.value;
            match &read.value {
                _ if says_nothing_new(&model, &goal, rule, states) => {
                    Ok((Reply::neutral(format!("Rule {} needs no state after it.", rule_name(rule))), Vec::new()))
                }
                Way::Several(_) if rule.chooses_successor() => {
                    Err(Diagnostic::file_error(format!("{rule} goes on to one successor"))
                        .hint("which one do you mean?"))
                }
                _ => Ok((remarks, states.clone())),
            }
        });
        match read {
            Ok((notes, path)) if path.is_empty() => {
                notes.then(self.try_step(&goal, Step::by(rule), OnlySuccessor::Assume))
            }
            Ok((notes, path)) => notes.then(self.follow(goal, rule, &path)),
            Err(error) => {
                if rule.chooses_successor() && !self.writes_steps() && Rule::for_formula(&goal.formula).contains(&rule)
                {
                    self.working.phase.give_turn(Turn::Successor(Step::by(rule)));
                }
                Reply::refusal(error.sentences())
            }
        }
    }

    /// Takes a step for each arrow of `path`, for as long as each goes well and the rule fits.
    fn follow(&mut self, mut goal: Sequent, rule: Rule, path: &[StateId]) -> Reply {
        let mut reply = Reply::default();
        for (taken, &to) in path.iter().enumerate() {
            let (at, before) = (self.selected(), self.step_count());
            reply = self.try_step(&goal, Step::to(rule, to), OnlySuccessor::Assume);
            let goes_on = self.step_count() > before && self.known_loss().is_none() && self.play().is_none();
            let onward = self.proof().filter(|_| goes_on).and_then(|proof| {
                let line = proof.premises(at).last().filter(|&line| proof.lines()[line].step.is_none())?;
                Some((line, proof.lines()[line].sequent.clone()))
            });
            match onward.filter(|(_, next)| Rule::for_formula(&next.formula).contains(&rule)) {
                _ if taken + 1 == path.len() => {}
                Some((line, next)) => {
                    self.select(line);
                    goal = next;
                }
                None => return reply.and("The rest of the path was not taken."),
            }
        }
        reply
    }
}

/// Whether a rule that chooses no successor is given just the states that it is about anyway.
fn says_nothing_new(model: &Model, goal: &Sequent, rule: Rule, states: &[StateId]) -> bool {
    let successors = model.successors(goal.state);
    let are_all =
        states.iter().all(|state| successors.contains(state)) && successors.iter().all(|state| states.contains(state));
    let moves_on = matches!(rule, Rule::AX | Rule::AF2 | Rule::AG2 | Rule::AU2 | Rule::AR2);
    let is_own = states == [goal.state] && !(moves_on && successors.contains(&goal.state));
    !rule.chooses_successor() && (is_own || moves_on && are_all)
}
