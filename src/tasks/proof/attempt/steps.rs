//! The student's own steps: picked, written or copied; refused or taken.

use super::phase::{Phase, Turn};
use super::{MOST_LINES, Proving};
use crate::kernel::{MAX_LINES, Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Claim, Formula, Shape};
use crate::render::picture::Marks;
use crate::render::schema::schema;
use crate::syntax::{self, Diagnostic, Noted, Source, plural};
use crate::tasks::attempt::Attempt;
use crate::tasks::goal::Entry;
use crate::tasks::help::Aid;
use crate::tasks::loss::missed_stop;
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::proof::negation::root_faults;
use crate::tasks::proof::premises::{Comparison, WrittenStep, caret, compare};
use crate::tasks::proof::refusal::faults_of;
use crate::tasks::reply::{Reply, Tone};
use crate::tasks::speech::{Speech, formula, rule_name, sentence};

/// Whether a step with only one successor to choose from waits for it all the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnlySuccessor {
    Ask,
    Assume,
}

impl Attempt<Proving> {
    /// Whether a typed line is the answer that the tutor waits for, even if it could be a command.
    pub(crate) fn awaits(&self, line: &str) -> bool {
        match self.working.phase.turn() {
            Some(Turn::Premises(_)) => line.is_empty() || says_none(line),
            Some(Turn::Tag(..)) => self.read_tags(line).is_ok(),
            Some(Turn::Literals) => self.read_literals(line).is_ok_and(|literals| !literals.is_empty()),
            Some(Turn::Successor(_)) => {
                let (model, named) =
                    (&self.working.task.model, self.working.task.model.state(&syntax::read_successor(line)));
                named.zip(self.goal()).is_some_and(|(state, goal)| model.successors(goal.state).contains(&state))
            }
            _ => false,
        }
    }

    /// `turn` is what the attempt was waiting for.
    pub(super) fn answer(&mut self, turn: Option<Turn>, text: &str) -> Reply {
        match (turn, self.open_goal()) {
            _ if matches!(self.working.phase, Phase::Negating) => self.negate(text),
            (_, Err(reply)) => reply,
            (Some(Turn::Premises(step)), Ok(goal)) => self.written_step(&goal, step, text),
            (Some(Turn::Tag(step, premise)), Ok(goal)) => self.written_tags(&goal, step, premise, text),
            (Some(Turn::Successor(step)), Ok(_)) => self.typed_step(step.rule, text),
            (Some(Turn::Literals), Ok(_)) => self.because(turn, text),
            _ => Reply::refusal("Name the rule first, as in: EX s1 |-[] p"),
        }
    }

    pub(super) fn pick(&mut self, rule: Rule) -> Reply {
        self.open_goal().map_or_else(|reply| reply, |goal| self.try_step(&goal, Step::by(rule), OnlySuccessor::Ask))
    }

    pub(super) fn choose_successor(&mut self, turn: Option<Turn>, index: usize) -> Reply {
        match (turn, self.open_goal(), self.working.task.model.states().nth(index)) {
            (Some(Turn::Successor(step)), Ok(goal), Some(to)) => {
                self.try_step(&goal, Step::to(step.rule, to), OnlySuccessor::Assume)
            }
            _ => Reply::refusal("Pick a rule that chooses a successor first."),
        }
    }

    /// Takes the step, refuses it, or waits for the rest of it.
    pub(super) fn try_step(&mut self, goal: &Sequent, mut step: Step, only_successor: OnlySuccessor) -> Reply {
        let model = self.working.task.model.clone();
        let refusals = instantiate(&model, goal, step).refusals;
        if self.writes_steps() && !schema(step.rule).premises.is_empty() && !refusals.contains(&Refusal::WrongOperator)
        {
            self.working.phase.give_turn(Turn::Premises(step));
            return Reply::default();
        }
        match model.successors(goal.state) {
            _ if refusals != [Refusal::SuccessorMissing] => {}
            [] => {}
            [only] if only_successor == OnlySuccessor::Assume => step.to = Some(*only),
            _ => {
                self.working.phase.give_turn(Turn::Successor(step));
                return Reply::default();
            }
        }
        // Where the side condition fails, no successor was asked for, so a missing one is no fault.
        let mut faults = faults_of(&model, self.claim(), goal, step);
        faults.retain(|fault| fault.mistake != Mistake::SuccessorMissing);
        match &faults[..] {
            [] if self.writes_tags() && goal.formula.is_temporal() => self.ask_for_tag(goal, step, 0),
            [] => self.take_legal_step(goal, step),
            _ => self.refuse_step(goal, step.rule, &faults),
        }
    }

    /// Counts the faults, and names them unless the exercise allows only the `bare` refusal.
    pub(super) fn refuse(&mut self, faults: &[Fault], bare: &str) -> Reply {
        let mut kinds: Vec<Mistake> = faults.iter().map(|fault| fault.mistake).collect();
        kinds.sort_unstable();
        kinds.dedup();
        kinds.iter().for_each(|&mistake| self.events.tally.count(mistake));
        self.run.slip(kinds.first().copied());
        let (mut faults, Proving { task, prover, .. }) = (faults.to_vec(), &mut self.working);
        faults.iter_mut().for_each(|fault| self.item.help.vet(fault, &task.model, prover));
        self.item.help.refusal(&faults, self.known_loss().is_some(), bare)
    }

    pub(super) fn refuse_step(&mut self, goal: &Sequent, rule: Rule, faults: &[Fault]) -> Reply {
        self.note_miss(goal, rule);
        self.refuse(faults, &format!("That {rule} step is not legal here."))
    }

    /// A miss counts against the rule that was tried, and against the one that was needed.
    fn note_miss(&mut self, goal: &Sequent, tried: Rule) {
        let best = self.working.prover.next_step(goal).map(|step| step.rule);
        let needed = best.filter(|&needed| needed != tried && self.gives(Aid::Strategy));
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
        if self.play().is_some() {
            // Its premises are written for the student.
            if self.writes() || self.task().entry == Entry::Tags {
                self.note_assistance(1);
            }
            return self.after_step();
        }
        let mut taken = Reply::neutral(self.describe(goal, step));
        if self.gives(Aid::Strategy) {
            let Proving { task, prover, .. } = &mut self.working;
            taken = taken.and(&missed_stop(prover, Speech(&task.model), goal, step).unwrap_or_default());
        }
        if let closed @ 1.. = self.close_literals() {
            taken = taken.and(&format!("Closed {} for you.", plural(closed, "true literal")));
        }
        self.select_open_goal();
        let lasso = Reply { path: Marks::of_sequent(goal).path, ..Reply::default() };
        lasso.then(match self.after_step() {
            _ if was_known_lost && self.known_loss().is_some() => taken
                .then(Reply::new(Tone::Warning, "This proof still cannot be finished: go back to where it was lost.")),
            ending if self.is_complete() || self.known_loss().is_some() => ending,
            _ => taken,
        })
    }

    fn after_step(&mut self) -> Reply {
        let reply = self.after_change(Reply::default());
        if self.is_complete() {
            self.events.answered = (self.task().is_play() && self.may_decide()).then(|| self.run.is_clean());
            self.note_avoided(|it| {
                it.task().invites_on(if it.writes() { Entry::Write } else { it.task().entry }.occasions())
            });
        }
        reply
    }

    /// Records a legal step as a good use of its rule, or as the step that lost the proof. Under limited help only
    /// the run knows of a loss, and it says nothing until the proof is finished.
    pub(super) fn note_step(&mut self, goal: &Sequent, step: Step) {
        let (is_first, prover) = (self.step_count() == 1 && !self.task().is_defence(), &mut self.working.prover);
        let premises = instantiate(&self.working.task.model, goal, step).premises;
        let loss = match premises.iter().find(|premise| !prover.is_valid(premise)) {
            None => None,
            Some(_) if !prover.is_valid(goal) => is_first.then_some(Mistake::WrongClaim),
            Some(lost) if prover.holds(lost.state, &lost.formula) => Some(Mistake::CutOffByTag),
            Some(_) => Some(Mistake::FalseGoal),
        };
        loss.into_iter().for_each(|mistake| self.run.slip(Some(mistake)));
        let reported = loss.filter(|_| self.gives(Aid::Strategy));
        let belief =
            reported.filter(|&it| it == Mistake::WrongClaim).and_then(|_| self.task().against_the_wrong_claim().1);
        reported
            .into_iter()
            .chain(belief.map(|found| found.mistake))
            .for_each(|mistake| self.events.tally.count(mistake));
        match reported {
            None | Some(Mistake::WrongClaim) => self.events.uses.push((step.rule, true)),
            Some(_) => self.note_miss(goal, step.rule),
        }
    }

    fn describe(&self, goal: &Sequent, step: Step) -> String {
        let (say, premises) = (self.say(), instantiate(&self.working.task.model, goal, step).premises);
        let grown =
            premises.last().filter(|premise| !premise.tag.is_empty() && !self.writes_steps() && !self.writes_tags());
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

    pub(super) fn written_step(&mut self, goal: &Sequent, step: Step, text: &str) -> Reply {
        let is_blank = text.trim().is_empty();
        let source = Source::new("", if says_none(text) { "" } else { text });
        let read = syntax::read_premises(&source, &self.task().model, &self.task().vocabulary(), goal);
        let reply = match read {
            Err(error) => Reply::unreadable(text, &error),
            Ok(read) => {
                let (it, notes) = (self.compared(goal, step, &read.value.sequents), Reply::neutral(read.remarks()));
                if it.faults.is_empty() {
                    return notes.then(self.take_legal_step(goal, it.step));
                } else if is_blank {
                    Reply::neutral("Type the premises first, or `none` if there are none.")
                } else {
                    let refusal = self.refuse_step(goal, step.rule, &it.faults).then(notes);
                    if it.step.rule != step.rule {
                        return refusal;
                    }
                    refusal.pointing_at(caret(&source, &read.value, &it, self.gives(Aid::Reasons)))
                }
            }
        };
        // The premises can be corrected, unless the rule itself is at fault.
        let refusals = instantiate(&self.working.task.model, goal, Step::by(step.rule)).refusals;
        if self.writes_steps() && refusals.iter().all(|&refusal| refusal == Refusal::SuccessorMissing) {
            self.working.phase.give_turn(Turn::Premises(Step::by(step.rule)));
        }
        reply
    }

    pub(super) fn compared(&self, goal: &Sequent, step: Step, premises: &[Sequent]) -> Comparison {
        let lines = self.proof().map_or(&[][..], |proof| proof.lines());
        let visited_elsewhere = |index: usize, state| {
            lines.iter().any(|line| line.sequent.state == state && line.sequent.formula == premises[index].formula)
        };
        let written = WrittenStep { claim: self.claim(), goal, step, premises, visited_elsewhere: &visited_elsewhere };
        let mut comparison = compare(&self.working.task.model, written);
        // In the order in which they are corrected: the rule, the lines from the top, and then what is missing.
        comparison
            .faults
            .sort_by_key(|fault| (fault.mistake != Mistake::WrongRuleNumber, fault.premise.unwrap_or(usize::MAX)));
        comparison
    }

    pub(super) fn negate(&mut self, text: &str) -> Reply {
        let (written, notes) = match self.read_root(text) {
            Ok(read) => (read.value.clone(), Reply::neutral(read.remarks())),
            Err(error) => return Reply::unreadable(text, &error),
        };
        let negation = self.working.task.root(Claim::Fails).formula;
        if !written.is_rearrangement_of(&negation) {
            let (faults, _) = root_faults(&self.working.task.formula, Claim::Fails, &written);
            return notes.then(self.refuse(&faults, "That is not the negation in normal form."));
        }
        self.checkpoint();
        self.begin_proof(Claim::Fails);
        let order = if written == negation { String::new() } else { in_own_order(&negation) };
        notes.then(
            Reply::neutral(format!("Right: the negation is {}.", formula(&written))).and(&order).and("Now prove it."),
        )
    }

    /// A formula, or the whole sequent that a proof starts from.
    fn read_root(&self, text: &str) -> Result<Noted<Formula>, Diagnostic> {
        let (source, vocabulary) = (Source::new("", text), self.task().vocabulary());
        let is_root = |root: &Sequent| root.state == self.working.task.state && root.tag.is_empty();
        match syntax::read_sequents_over(&source, &self.working.task.model, &vocabulary) {
            Ok(read) if matches!(&read.value[..], [root] if is_root(root)) => {
                Ok(read.map(|all| all[0].formula.clone()))
            }
            Err(error) if syntax::has_turnstile(text) => Err(error),
            _ => {
                syntax::read_working(&source, &vocabulary).map(|read| read.map(|written| self.without_working(written)))
            }
        }
    }

    /// Working that has `≡` between its formulas reads as one equivalence, which begins with the negation.
    fn without_working(&self, written: Formula) -> Formula {
        let sides = |formula: &Formula| {
            if let Shape::Iff(left, right) = formula.shape() { Some((left.clone(), right.clone())) } else { None }
        };
        let Some((left, last)) = sides(&written) else { return written };
        let first = std::iter::successors(Some(left), |left| Some(sides(left)?.0)).last();
        if first.is_some_and(|first| first.normal() == self.task().formula.negation()) { last } else { written }
    }

    /// The steps of a finished line with the same sequent as the selected goal.
    fn earlier_proof(&self) -> Option<Vec<Option<Step>>> {
        let (proof, goal) = (self.proof()?, self.goal().filter(|_| self.gives(Aid::Reasons) && self.play().is_none())?);
        let lines = proof.lines();
        let twins = (0..lines.len()).filter(|&at| lines[at].step.is_some() && lines[at].sequent == *goal);
        let finished =
            twins.map(|at| &lines[proof.subtree(at)]).find(|lines| lines.iter().all(|line| line.step.is_some()));
        Some(finished?.iter().map(|line| line.step).collect())
    }

    /// Whether there is a proof to copy that is longer than the one step that copying it takes.
    pub(crate) fn is_worth_reusing(&self) -> bool {
        self.earlier_proof().is_some_and(|steps| steps.len() > 1)
    }

    pub(super) fn reuse(&mut self) -> Reply {
        let Some(steps) = self.earlier_proof() else {
            return Reply::refusal("There is no finished proof of this very sequent, tag included, to reuse.");
        };
        let (count, mut steps) = (steps.len(), steps.into_iter());
        if !self.grow(|proof, at| proof.extend(at, proof.lines().len() + MOST_LINES, |_| steps.next().flatten())) {
            return Reply::refusal(format!("The copy would add more than {}.", plural(MOST_LINES, "line")));
        }
        self.select_open_goal();
        self.after_change(Reply::neutral(format!(
            "Copied your earlier proof: {}. On paper, name it and refer to it.",
            plural(count, "step")
        )))
    }
}

/// Whether a text says that there are no premises, as the paper does with a dash.
fn says_none(text: &str) -> bool {
    let text = text.trim();
    text.eq_ignore_ascii_case("none") || !text.is_empty() && text.chars().all(|mark| matches!(mark, '-' | '–' | '—'))
}

/// What to say when the student has ordered or grouped ∧ and ∨ otherwise than the `goal` that the tutor goes on with.
pub(super) fn in_own_order(goal: &Formula) -> String {
    format!("Any order and grouping of ∧ and ∨ will do, and the tutor goes on with {}.", formula(goal))
}
