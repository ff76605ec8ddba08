//! The student's own steps: picked or written, refused or taken.

use super::Attempt;
use super::losing::still_lost;
use super::phase::{Phase, Turn};
use crate::exercise::Help;
use crate::kernel::{MAX_LINES, Refusal, Rule, Sequent, Step, instantiate};
use crate::prover::Defeat;
use crate::render::schema::schema;
use crate::syntax::{self, plural};
use crate::tutor::mistake::{Advice, Fault, Mistake};
use crate::tutor::proof::refusal::faults_of;
use crate::tutor::reply::{Reply, Tone};
use crate::tutor::speech::{rule_name, sentence};

/// Whether a step with only one successor to choose from waits for it all the same.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OnlySuccessor {
    Ask,
    Assume,
}

impl Attempt {
    /// Whether a typed line is the answer that the tutor waits for, even if it could be a command.
    pub(crate) fn awaits(&self, line: &str) -> bool {
        match self.phase.turn() {
            Some(Turn::Premises(_)) => line.is_empty() || line.eq_ignore_ascii_case("none"),
            Some(Turn::Successor(_)) => {
                let (model, named) = (&self.exercise.model, self.exercise.model.state(&syntax::read_successor(line)));
                named.zip(self.goal()).is_some_and(|(state, goal)| model.successors(goal.state).contains(&state))
            }
            _ => false,
        }
    }

    /// `turn` is what the attempt was waiting for.
    pub(super) fn answer(&mut self, turn: Option<Turn>, text: &str) -> Reply {
        match (turn, self.open_goal()) {
            _ if matches!(self.phase, Phase::Negating) => self.negate(text),
            (_, Err(reply)) => reply,
            (Some(Turn::Premises(step)), Ok(goal)) => self.written_step(&goal, step, text),
            (Some(Turn::Successor(step)), Ok(_)) => self.typed_step(step.rule, text),
            _ => Reply::refusal("Name the rule first, as in: EX s1 |-[] p"),
        }
    }

    pub(super) fn pick(&mut self, rule: Rule) -> Reply {
        self.open_goal().map_or_else(|reply| reply, |goal| self.try_step(&goal, Step::by(rule), OnlySuccessor::Ask))
    }

    pub(super) fn choose_successor(&mut self, turn: Option<Turn>, index: usize) -> Reply {
        match (turn, self.open_goal(), self.exercise.model.states().nth(index)) {
            (Some(Turn::Successor(step)), Ok(goal), Some(to)) => {
                self.try_step(&goal, Step::to(step.rule, to), OnlySuccessor::Assume)
            }
            _ => Reply::refusal("Pick a rule that chooses a successor first."),
        }
    }

    pub(super) fn typed_step(&mut self, rule: Rule, rest: &str) -> Reply {
        let goal = match self.open_goal() {
            Ok(goal) => goal,
            Err(reply) => return reply,
        };
        if syntax::has_turnstile(rest) {
            return self.written_step(&goal, Step::by(rule), rest);
        }
        let name = syntax::read_successor(rest);
        let step = Step { rule, to: self.exercise.model.state(&name) };
        if step.to.is_some() || name.is_empty() {
            return self.try_step(&goal, step, OnlySuccessor::Assume);
        }
        if rule.chooses_successor() && !self.writes() && Rule::for_formula(&goal.formula).contains(&rule) {
            self.phase.give_turn(Turn::Successor(step));
        }
        Reply::refusal(syntax::unknown_state(&self.exercise.model, &name, 0..0).sentences())
    }

    /// Takes the step, refuses it, or waits for the rest of it.
    fn try_step(&mut self, goal: &Sequent, mut step: Step, only_successor: OnlySuccessor) -> Reply {
        let model = self.exercise.model.clone();
        let refusals = instantiate(&model, goal, step).refusals;
        if self.writes() && !schema(step.rule).premises.is_empty() && !refusals.contains(&Refusal::WrongOperator) {
            self.phase.give_turn(Turn::Premises(step));
            return Reply::default();
        }
        match model.successors(goal.state) {
            _ if refusals != [Refusal::SuccessorMissing] => {}
            [] => {}
            [only] if only_successor == OnlySuccessor::Assume => step.to = Some(*only),
            _ => {
                self.phase.give_turn(Turn::Successor(step));
                return Reply::default();
            }
        }
        // Where the side condition fails, no successor was asked for, so a missing one is no fault.
        let mut faults = faults_of(&model, goal, step);
        faults.retain(|fault| fault.mistake != Mistake::SuccessorMissing);
        if faults.is_empty() { self.take_legal_step(goal, step) } else { self.refuse_step(goal, step.rule, &faults) }
    }

    /// Counts the faults, and names them unless the exercise allows only the `bare` refusal.
    pub(super) fn refuse(&mut self, faults: &[Fault], bare: &str) -> Reply {
        let mut kinds: Vec<Mistake> = faults.iter().map(|fault| fault.mistake).collect();
        kinds.sort_unstable();
        kinds.dedup();
        kinds.iter().for_each(|&mistake| self.events.tally.count(mistake));
        self.run.slip(kinds.first().copied());
        if self.exercise.help == Help::None || faults.is_empty() {
            return Reply::refusal(bare);
        }
        // In a proof that is known to be lost, no way of going on is good advice.
        let is_lost = self.known_loss().is_some();
        let worded = |fault: &Fault| match fault.advice {
            Advice::Change(_) | Advice::Prove(..) if is_lost => fault.text.clone(),
            _ => fault.in_tutor(),
        };
        let named = |fault: &Fault| Reply::neutral(worded(fault)).titled(Tone::Refusal, fault.mistake.title());
        let path = faults.iter().map(|fault| &fault.path).find(|path| !path.is_empty()).cloned().unwrap_or_default();
        Reply { path, ..faults.iter().map(named).collect() }
    }

    pub(super) fn refuse_step(&mut self, goal: &Sequent, rule: Rule, faults: &[Fault]) -> Reply {
        self.note_miss(goal, rule);
        self.refuse(faults, &format!("That {rule} step is not legal here."))
    }

    /// A miss counts against the rule that was tried, and against the one that was needed.
    fn note_miss(&mut self, goal: &Sequent, tried: Rule) {
        let best = self.solution.prover.next_step(goal).map(|step| step.rule);
        let needed = best.filter(|&needed| needed != tried && self.has_full_help());
        let tried = Some(tried).filter(|tried| Rule::for_formula(&goal.formula).contains(tried));
        self.events.uses.extend(tried.into_iter().chain(needed).map(|rule| (rule, false)));
    }

    pub(super) fn take_legal_step(&mut self, goal: &Sequent, step: Step) -> Reply {
        let was_known_lost = self.known_loss().is_some();
        if !self.grow(|proof, at| proof.apply(at, step)) {
            return Reply::refusal(format!(
                "That step would take the proof past the limit of {}.",
                plural(MAX_LINES, "line")
            ));
        }
        self.note_step(goal, step);
        let mut taken = Reply::neutral(self.describe(goal, step));
        if let closed @ 1.. = self.close_literals() {
            taken = taken.and(&format!("Closed {} for you.", plural(closed, "true literal")));
        }
        self.select_open_goal();
        match self.after_change(Reply::default()) {
            _ if was_known_lost && self.known_loss().is_some() => taken.then(still_lost()),
            ending if self.is_complete() || self.known_loss().is_some() => ending,
            _ => taken,
        }
    }

    /// Records a legal step as a good use of its rule, or as the step that lost the proof. Under limited help only
    /// the run knows of a loss, and it says nothing until the proof is finished.
    pub(super) fn note_step(&mut self, goal: &Sequent, step: Step) {
        let (is_first, prover) = (self.step_count() == 1, &mut self.solution.prover);
        let premises = instantiate(&self.exercise.model, goal, step).premises;
        let loss = match premises.iter().find(|premise| !prover.is_valid(premise)) {
            None => None,
            Some(_) if !prover.is_valid(goal) => is_first.then_some(Mistake::WrongClaim),
            Some(lost) if matches!(prover.defeat(lost), Defeat::CutOff(_)) => Some(Mistake::CutOffByTag),
            Some(_) => Some(Mistake::FalseGoal),
        };
        loss.into_iter().for_each(|mistake| self.run.slip(Some(mistake)));
        let told = loss.filter(|_| self.has_full_help());
        told.into_iter().for_each(|mistake| self.events.tally.count(mistake));
        match told {
            None | Some(Mistake::WrongClaim) => self.events.uses.push((step.rule, true)),
            Some(_) => self.note_miss(goal, step.rule),
        }
    }

    fn describe(&self, goal: &Sequent, step: Step) -> String {
        let (say, premises) = (self.say(), instantiate(&self.exercise.model, goal, step).premises);
        let grown = premises.last().filter(|premise| !premise.tag.is_empty() && !self.writes());
        let tag = grown.map(|premise| {
            format!(" The state you left, {}, joins the tag: {}.", say.state(goal.state), say.tag(&premise.tag))
        });
        match premises.len() {
            0 if schema(step.rule).premises.is_empty() => {
                format!("Rule {} closes {}.", rule_name(step.rule), say.sequent(goal))
            }
            0 => format!("Rule {} closes {}. {}", step.rule, say.sequent(goal), sentence(&say.successors(goal.state))),
            count => format!(
                "Rule {} gives {}.{}",
                if step.to.is_some() { say.step(step) } else { rule_name(step.rule) },
                plural(count, "new goal"),
                tag.unwrap_or_default()
            ),
        }
    }

    /// Closes the true literals among the premises of the selected line, if the student wants that.
    fn close_literals(&mut self) -> usize {
        let wanted = self.conditions.settings.close_literals && self.exercise.help != Help::None;
        let Some(construction) = self.phase.construction_mut().filter(|_| wanted) else { return 0 };
        // Closing a literal adds no line, so the positions stay as they are.
        let premises: Vec<usize> = construction.proof.premises(construction.selected).collect();
        let closes = |&premise: &usize| {
            let mut rules = [Rule::P, Rule::NotP, Rule::True].into_iter();
            rules.any(|rule| construction.proof.apply(premise, Step::by(rule)).is_ok())
        };
        premises.into_iter().filter(closes).count()
    }
}
