//! The ladder of hints, and marking where a formula holds.

use super::Proving;
use super::phase::{Stage, Turn};
use crate::kernel::{Sequent, Step};
use crate::logic::{Claim, Formula};
use crate::prover::Outcome;
use crate::render::english::english;
use crate::render::schema::schema;
use crate::syntax::{self, Noted, Source};
use crate::tasks::attempt::{Attempt, numbered_hint};
use crate::tasks::proof::reasons;
use crate::tasks::reply::{Reply, Tone};
use crate::tasks::speech::{formula, rule_name};
use crate::tasks::truth::states_where;

const DUALS: &str = "Push ¬ inwards one operator at a time. It swaps ∧ with ∨, AX with EX, AG with EF, AF with EG, AU with ER and AR with EU, and stops on the atoms. Read φ → ψ as ¬φ ∨ ψ first.";

/// Each rung gives more away than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rung {
    OnTrack,
    Idea,
    /// The rule, or before there is a proof, the answer.
    Rule,
    Successor,
    Act,
}

impl Attempt<Proving> {
    pub(super) fn next_hint(&mut self) -> Reply {
        if self.is_complete() {
            return Reply::neutral("It is done, so there is nothing left to hint at.");
        }
        if self.stage() == Stage::Playing(Outcome::Won) {
            self.leave_play();
        }
        self.count_hint();
        if let Some(Turn::Tag(step, premise)) = self.working.phase.turn() {
            return self.hint_on_tag(step, premise);
        }
        self.working.phase.give_turn(Turn::Rule);
        if self.proof().is_none() {
            return self.hint_before_the_proof();
        }
        if let Some(loss) = self.find_loss() {
            self.ladder.climbed += 1;
            return if self.ladder.climbed > 1 && self.known_loss().is_some() {
                self.rewind()
            } else {
                self.report_loss(loss).then(Reply::neutral("The next hint takes you back there."))
            };
        }
        self.select_open_goal();
        let Some((step, goal)) = self.best_step() else { return Reply::default() };
        let has_choice = step.to.is_some() && self.working.task.model.successors(goal.state).len() > 1;
        // That a goal which the exercise has set can be proved is no news.
        let may_be_astray = self.step_count() > 0 || self.may_decide();
        let rungs: Vec<Rung> = may_be_astray
            .then_some(Rung::OnTrack)
            .into_iter()
            .chain([Rung::Idea, Rung::Rule])
            .chain(has_choice.then_some(Rung::Successor))
            .chain([Rung::Act])
            .collect();
        self.climb(&rungs, |attempt, rung| attempt.hint_on_step(rung, &goal, step))
    }

    /// The prover's step for the selected goal, with that goal.
    pub(super) fn best_step(&mut self) -> Option<(Step, Sequent)> {
        let goal = self.goal()?.clone();
        Some((self.working.prover.next_step(&goal)?, goal))
    }

    fn hint_on_step(&mut self, rung: Rung, goal: &Sequent, step: Step) -> Reply {
        let open_goals = self.proof().map_or(0, |proof| proof.open_goals().count());
        let (is_play, prover, model) = (self.play().is_some(), &mut self.working.prover, &self.working.task.model);
        match rung {
            Rung::OnTrack if is_play => Reply::neutral("You are on track: you can win from here."),
            Rung::OnTrack if open_goals == 1 => Reply::neutral("You are on track: this goal can be proved."),
            Rung::OnTrack => Reply::neutral("You are on track: every open goal can be proved."),
            Rung::Idea => Reply::neutral(reasons::idea(prover, model, goal, step)),
            Rung::Rule => Reply::neutral(format!("Use {}: {}.", rule_name(step.rule), schema(step.rule).gloss)),
            Rung::Successor => reasons::why(prover, model, goal, step),
            Rung::Act => {
                let why = reasons::why(prover, model, goal, step);
                if !self.grow(|proof, at| proof.apply(at, step)) {
                    return Reply::refusal("The proof is too large for another step.");
                }
                self.note_assistance(1);
                self.select_open_goal();
                let done = Reply::neutral("Done for you.").and(&why.text());
                self.after_change(Reply { path: why.path, ..done })
            }
        }
    }

    /// Gives the next rung. The exercise's own hints come with the idea, one to a request. Before there is
    /// a proof only the first is given, since later ones often tell the verdict.
    fn climb(&mut self, rungs: &[Rung], give: impl FnOnce(&mut Self, Rung) -> Reply) -> Reply {
        let (own, climbed) = (self.item.hints.get(self.ladder.own_hints_shown).cloned(), self.ladder.climbed);
        let after_idea = climbed.checked_sub(1).is_some_and(|before| rungs.get(before) == Some(&Rung::Idea));
        if let Some(own) = own.as_ref().filter(|_| after_idea && self.proof().is_some()) {
            self.ladder.own_hints_shown += 1;
            return Reply::neutral(own).titled(Tone::Hint, format!("Hint {climbed} of {}, continued", rungs.len()));
        }
        let (rung, number) = (rungs.get(climbed).copied().unwrap_or(Rung::Act), rungs.len().min(climbed + 1));
        self.ladder.climbed += 1;
        let mut reply = give(self, rung);
        if let Some(own) = own.filter(|_| rung == Rung::Idea) {
            self.ladder.own_hints_shown += 1;
            reply = reply.then(Reply::neutral(format!("From the exercise: {own}")));
        }
        numbered_hint(reply, number, rungs.len())
    }

    /// Hints for deciding, and for writing the negation.
    fn hint_before_the_proof(&mut self) -> Reply {
        let (verdict, s) = (self.working.verdict, self.say().state(self.working.task.state));
        let deciding = self.claim() != Some(verdict);
        self.climb(&[Rung::Idea, Rung::Rule, Rung::Act], |attempt, rung| match (rung, deciding) {
            (Rung::Idea, true) => {
                let doubt = if attempt.claim().is_some() { "Think again about whether it fails. " } else { "" };
                Reply::neutral(format!(
                    "{doubt}Read it in words, and try it on the model from {s}: {}.",
                    english(&attempt.task().formula, Some(&attempt.task().model))
                ))
            }
            (Rung::Rule, true) => Reply::neutral(format!("The formula {} at {s}.", verdict.word())),
            (Rung::Idea, false) => Reply::neutral(DUALS),
            (Rung::Rule, false) => Reply::neutral(format!(
                "The negation is {}.",
                formula(&attempt.working.task.root(Claim::Fails).formula)
            )),
            (_, true) => attempt.commit(verdict),
            (_, false) => {
                attempt.checkpoint();
                attempt.begin_proof(verdict);
                Reply::neutral("The negation is now your goal.")
            }
        })
    }

    /// Marks the states where the typed formula holds, or else each subformula of the goal in turn.
    pub(super) fn show_states(&mut self, text: &str) -> Reply {
        if text.trim().is_empty() {
            return self.show_next_subformula();
        }
        match self.askable(text) {
            Ok(asked) => {
                self.count_hint();
                let found = states_where(&mut self.working.prover, &self.working.task.model, &asked.value, Tone::Hint);
                let unknown = syntax::unknown_atom_warnings(&self.working.task.model, &asked.value, &(0..0), "");
                let doubts: Reply =
                    unknown.iter().map(|warning| Reply::new(Tone::Warning, warning.sentences())).collect();
                doubts.then(Reply::neutral(asked.remarks())).then(found)
            }
            Err(reply) => reply,
        }
    }

    fn show_next_subformula(&mut self) -> Reply {
        let whole = self.selected_sequent().map_or(&self.working.task.formula, |sequent| &sequent.formula).clone();
        let parts = whole.subformulas();
        let index = self.ladder.subformulas_shown % parts.len();
        self.ladder.subformulas_shown += 1;
        if index == 0 {
            self.count_hint();
        }
        let reply = states_where(&mut self.working.prover, &self.working.task.model, parts[index], Tone::Hint);
        match parts.len() {
            1 => reply,
            count => reply.and(&format!("(Subformula {} of {count}: ask again for the next.)", index + 1)),
        }
    }

    /// The typed formula, if it may be asked about here.
    fn askable(&self, text: &str) -> Result<Noted<Formula>, Reply> {
        let asked = syntax::read_formula_over(&Source::new("", text), &self.task().vocabulary())
            .map_err(|error| Reply::refusal(error.sentences()))?;
        let own = &self.working.task.formula;
        let is_part =
            [own.clone(), own.normal(), own.negation()].iter().any(|goal| goal.subformulas().contains(&&asked.value));
        if self.conditions.shares_an_exam_model && !is_part {
            return Err(Reply::refusal(
                "An exercise without hints has the same model, so here you can only ask about parts of this goal.",
            ));
        }
        match syntax::too_much_work(&self.working.task.model, &[&asked.value], &(0..0)) {
            Some(error) => Err(Reply::refusal(error.sentences())),
            None => Ok(asked),
        }
    }
}
