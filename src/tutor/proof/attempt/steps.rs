//! The student's own steps: picked or written, refused or taken.

use super::{Attempt, MOST_LINES};
use crate::exercise::{Claim, Help};
use crate::kernel::{MAX_LINES, Refusal, Rule, Sequent, Step, instantiate};
use crate::prover::Defeat;
use crate::render::schema::schema;
use crate::syntax::{self, Source, plural};
use crate::tutor::mistake::Fault;
use crate::tutor::proof::negation::root_faults;
use crate::tutor::proof::premises::compare;
use crate::tutor::proof::refusal::faults_of;
use crate::tutor::speech::{formula, rule_name, sentence};
use crate::tutor::{Mistake, Reply};

impl Attempt {
    /// Whether a typed line is the answer that the tutor waits for, even if it could be a command.
    pub(crate) fn awaits(&self, line: &str) -> bool {
        match self.pending {
            Some(_) if self.writes() => line.is_empty() || line.eq_ignore_ascii_case("none"),
            Some(_) => {
                let (model, named) = (&self.exercise.model, self.exercise.model.state(&syntax::read_name(line)));
                named.zip(self.goal()).is_some_and(|(state, goal)| model.successors(goal.state).contains(&state))
            }
            None => false,
        }
    }

    pub(super) fn answer(&mut self, pending: Option<Step>, text: &str) -> Reply {
        match (pending, self.open_goal()) {
            _ if self.claim.is_some() && self.proof.is_none() => self.negate(text),
            (Some(step), Ok(goal)) if self.writes() => self.written_step(&goal, step, text),
            (Some(step), Ok(_)) => self.step(step.rule, text),
            (_, Err(reply)) => reply,
            (None, Ok(_)) => Reply::refusal("Name the rule first, as in: EX s1 |-[] p"),
        }
    }

    fn negate(&mut self, text: &str) -> Reply {
        let source = Source::new("", text);
        // The whole sequent may be given too.
        let whole = syntax::read_sequents(&source, &self.exercise.model).ok().and_then(|mut sequents| sequents.pop());
        let whole = whole.filter(|root| root.state == self.exercise.state && root.tag.is_empty());
        let written = match whole.map_or_else(|| syntax::read_formula(&source), |root| Ok(root.formula)) {
            Ok(written) => written,
            Err(error) => return Reply::refusal(error.sentences()),
        };
        if written != self.exercise.goal(Claim::Fails).formula {
            return self.refuse(
                &root_faults(&self.exercise.formula, Claim::Fails, &written).0,
                "That is not the negation in normal form.",
            );
        }
        self.checkpoint();
        self.proof = Some(self.exercise.start(Claim::Fails));
        Reply::neutral(format!("Right: the negation is {}. Now prove it.", formula(&written)))
    }

    pub(super) fn step(&mut self, rule: Rule, rest: &str) -> Reply {
        let goal = match self.open_goal() {
            Ok(goal) => goal,
            Err(reply) => return reply,
        };
        if syntax::has_turnstile(rest) {
            return self.written_step(&goal, Step::by(rule), rest);
        }
        let (model, name) = (self.exercise.model.clone(), syntax::read_name(rest));
        let mut step = Step { rule, to: model.state(&name) };
        if step.to.is_none() && !name.is_empty() {
            self.pending = Some(Step::by(rule)).filter(|_| {
                rule.chooses_successor() && !self.writes() && Rule::for_formula(&goal.formula).contains(&rule)
            });
            return Reply::refusal(syntax::unknown_state(&model, &name, 0..0).sentences());
        }
        let refusals = instantiate(&model, &goal, step).refusals;
        if self.writes() && !schema(rule).premises.is_empty() && !refusals.contains(&Refusal::WrongOperator) {
            (self.pending, self.watching) = (Some(step), false);
            return Reply::default();
        }
        if refusals == [Refusal::SuccessorMissing] {
            match model.successors(goal.state) {
                [] => {}
                [only] => step.to = Some(*only),
                _ => {
                    (self.pending, self.watching) = (Some(step), false);
                    return Reply::default();
                }
            }
        }
        // Where the side condition fails, no successor was asked for, so a missing one is no fault.
        let mut faults = faults_of(&model, &goal, step);
        faults.retain(|fault| fault.mistake != Mistake::SuccessorMissing);
        if faults.is_empty() { self.take(&goal, step) } else { self.refuse_step(&goal, rule, &faults) }
    }

    fn written_step(&mut self, goal: &Sequent, step: Step, text: &str) -> Reply {
        let is_blank = text.trim().is_empty();
        let text = if text.trim().eq_ignore_ascii_case("none") { "" } else { text };
        let reply = match syntax::read_sequents(&Source::new("", text), &self.exercise.model) {
            Err(error) => Reply::refusal(error.sentences()),
            Ok(written) => match compare(&self.exercise.model, goal, step, &written) {
                comparison if comparison.faults.is_empty() => return self.take(goal, comparison.step),
                _ if is_blank => Reply::neutral("Type the premises first, or `none` if there are none."),
                comparison => self.refuse_step(goal, step.rule, &comparison.faults),
            },
        };
        // The premises can be corrected, unless the rule itself is at fault.
        let rule_fits = instantiate(&self.exercise.model, goal, Step::by(step.rule))
            .refusals
            .iter()
            .all(|&refusal| refusal == Refusal::SuccessorMissing);
        self.pending = Some(Step::by(step.rule)).filter(|_| rule_fits && self.writes());
        reply
    }

    fn refuse(&mut self, faults: &[Fault], bare: &str) -> Reply {
        let mut kinds: Vec<Mistake> = faults.iter().map(|fault| fault.mistake).collect();
        kinds.sort_unstable();
        kinds.dedup();
        kinds.into_iter().for_each(|mistake| self.events.tally.count(mistake));
        if self.exercise.help == Help::None || faults.is_empty() {
            return Reply::refusal(bare);
        }
        let path = faults.iter().map(|fault| &fault.path).find(|path| !path.is_empty()).cloned().unwrap_or_default();
        Reply { path, ..Reply::refusal(faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("\n")) }
    }

    fn refuse_step(&mut self, goal: &Sequent, rule: Rule, faults: &[Fault]) -> Reply {
        self.note_miss(goal, rule);
        self.refuse(faults, &format!("That {rule} step is not legal here."))
    }

    /// A miss counts against the rule that was tried, and against the one that was needed.
    fn note_miss(&mut self, goal: &Sequent, tried: Rule) {
        let needed =
            self.prover.next_step(goal).map(|step| step.rule).filter(|&needed| needed != tried && self.has_full_help());
        let tried = Some(tried).filter(|tried| Rule::for_formula(&goal.formula).contains(tried));
        self.events.uses.extend(tried.into_iter().chain(needed).map(|rule| (rule, false)));
    }

    /// Takes a step of the student's that has been found legal.
    fn take(&mut self, goal: &Sequent, step: Step) -> Reply {
        let (at, already_told) = (self.selected, self.told.is_some());
        if !self.grow(|proof| proof.apply(at, step)) {
            return Reply::refusal(format!(
                "That step would take the proof past the limit of {}.",
                plural(MAX_LINES, "line")
            ));
        }
        if self.has_full_help() && self.prover.is_valid(goal) && !self.prover.wins(goal, step) {
            let premises = instantiate(&self.exercise.model, goal, step).premises;
            let lost = premises.iter().find(|premise| !self.prover.is_valid(premise));
            let cut_off = lost.is_some_and(|premise| matches!(self.prover.defeat(premise), Defeat::CutOff(_)));
            self.events.tally.count(if cut_off { Mistake::CutOffByTag } else { Mistake::FalseGoal });
            self.note_miss(goal, step.rule);
        } else {
            self.events.uses.push((step.rule, true));
        }
        let mut text = self.describe(goal, step);
        if let closed @ 1.. = self.close_literals(at) {
            text += &format!(" Closed {} for you.", plural(closed, "true literal"));
        }
        self.select_open_from(at);
        match self.after_change(Reply::default()) {
            _ if already_told && self.told.is_some() => Reply::neutral(text).then(self.still_lost()),
            ending if self.is_complete() || self.told.is_some() => ending,
            _ => Reply::neutral(text),
        }
    }

    /// Changes the proof as one step of history. False if the kernel refuses, and then nothing changes.
    pub(super) fn grow(&mut self, change: impl FnOnce(&mut crate::kernel::Proof) -> Result<(), Refusal>) -> bool {
        let Some(mut grown) = self.proof.clone() else { return false };
        let accepted = change(&mut grown).is_ok();
        if accepted {
            self.checkpoint();
            self.proof = Some(grown);
        }
        accepted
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

    /// Closes the true literals among the premises of line `at`, if the student wants that.
    fn close_literals(&mut self, at: usize) -> usize {
        let Some(proof) =
            self.proof.as_mut().filter(|_| self.settings.close_literals && self.exercise.help != Help::None)
        else {
            return 0;
        };
        // Closing a literal adds no line, so the positions stay as they are.
        let premises: Vec<usize> = proof.premises(at).collect();
        let closes = |&premise: &usize| {
            [Rule::P, Rule::NotP, Rule::True].into_iter().any(|rule| proof.apply(premise, Step::by(rule)).is_ok())
        };
        premises.into_iter().filter(closes).count()
    }

    /// A finished line with the same sequent as the selected goal.
    pub(crate) fn reusable(&self) -> Option<usize> {
        let (proof, goal) = (self.proof.as_ref()?, self.goal().filter(|_| self.exercise.help != Help::None)?);
        let lines = proof.lines();
        (0..lines.len()).find(|&at| {
            lines[at].step.is_some()
                && lines[at].sequent == *goal
                && lines[proof.subtree(at)].iter().all(|line| line.step.is_some())
        })
    }

    pub(super) fn reuse(&mut self) -> Reply {
        let Some((proof, source)) = self.proof.as_ref().zip(self.reusable()) else {
            return Reply::refusal("There is no finished proof of this very sequent, tag included, to reuse.");
        };
        let steps: Vec<Option<Step>> = proof.lines()[proof.subtree(source)].iter().map(|line| line.step).collect();
        let (at, count, mut steps) = (self.selected, steps.len(), steps.into_iter());
        if !self.grow(|proof| proof.extend(at, proof.lines().len() + MOST_LINES, |_| steps.next().flatten())) {
            return Reply::refusal(format!("The copy would add more than {}.", plural(MOST_LINES, "line")));
        }
        self.select_open_from(at);
        self.after_change(Reply::neutral(format!(
            "Copied your earlier proof: {}. On paper, name it and refer to it.",
            plural(count, "step")
        )))
    }
}
