//! The ladder of hints, and noticing that a proof is lost.

use super::Attempt;
use crate::exercise::{Claim, Exercise};
use crate::kernel::Sequent;
use crate::prover::Loss;
use crate::render::english::english;
use crate::render::schema::schema;
use crate::syntax::{self, Source};
use crate::tutor::proof::loss::explain_loss;
use crate::tutor::proof::reasons;
use crate::tutor::speech::{formula, rule_name};
use crate::tutor::{Reply, Tone};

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

impl Attempt {
    /// After a change: says that the proof is lost, if the student wants to know at once. A claim on its own
    /// is left alone, or deciding would be a matter of guessing twice.
    pub(super) fn notice_loss(&mut self) -> Reply {
        let wanted = self.has_full_help() && !self.settings.warn_on_asking;
        let loss = self
            .proof
            .as_ref()
            .filter(|proof| wanted && proof.step_count() > 0)
            .and_then(|proof| self.prover.loss(proof));
        self.told = None;
        loss.map(|loss| self.tell(loss)).unwrap_or_default()
    }

    pub(super) fn still_lost(&self) -> Reply {
        Reply::new(Tone::Warning, "This proof still cannot be finished: go back to where it was lost.")
    }

    fn tell(&mut self, loss: Loss) -> Reply {
        let Some(proof) = &self.proof else { return Reply::default() };
        (self.told, self.hopeless) = (Some(loss), self.prover.hopeless_goals(proof).collect());
        let fault = explain_loss(&mut self.prover, proof, loss);
        let claim = match self.claim {
            Some(claim) if loss.step.is_none() => {
                format!("You said that the formula {}, but it {}. ", claim.word(), self.verdict.word())
            }
            _ => String::new(),
        };
        Reply {
            path: fault.path,
            ..Reply::new(Tone::Warning, format!("This proof cannot be finished. {claim}{}", fault.text))
        }
    }

    fn find_loss(&mut self) -> Option<Loss> {
        match &self.proof {
            Some(proof) => self.prover.loss(proof),
            None => self.claim.filter(|&claim| claim != self.verdict).map(|_| Loss { step: None, premise: 0 }),
        }
    }

    /// Takes back the step or the claim that lost the proof, and says which.
    pub(super) fn retreat(&mut self) -> Option<String> {
        let line = self.find_loss()?.step.zip(self.proof.as_ref()).map(|(at, proof)| (at, proof.lines()[at].clone()));
        Some(match line.and_then(|(at, line)| Some((at, line.step?, line.sequent))) {
            Some((at, step, sequent)) => {
                self.reopen(at);
                format!(
                    "Took back {} on {}, which lost the proof.",
                    self.say().step(step),
                    self.say().sequent(&sequent)
                )
            }
            None => {
                self.begin(Some(self.verdict));
                format!("Changed the claim: the formula {}.", self.verdict.word())
            }
        })
    }

    pub(super) fn rewind(&mut self) -> Reply {
        if self.told.is_none() {
            self.count_hint();
        }
        if self.find_loss().is_none() {
            return Reply::neutral("There is nothing to go back to: the proof is not lost.");
        }
        self.checkpoint();
        let done = self.retreat().unwrap_or_default();
        self.after_change(Reply::neutral(done + " Try another way from here."))
    }

    fn count_hint(&mut self) {
        self.hints += 1;
        self.events.tally.hints += 1;
    }

    pub(super) fn hint(&mut self) -> Reply {
        if self.is_complete() {
            return Reply::neutral("The proof is complete, so there is nothing left to hint at.");
        }
        self.count_hint();
        self.watching = false;
        if self.proof.is_none() {
            return self.hint_before_the_proof();
        }
        if let Some(loss) = self.find_loss() {
            self.told = Some(loss);
            self.rung += 1;
            return if self.rung > 1 {
                self.rewind()
            } else {
                self.tell(loss).then(Reply::neutral("The next hint takes you back there."))
            };
        }
        if self.goal().is_none() {
            self.select_open_from(self.selected);
        }
        let Some((step, goal)) = self.goal().cloned().and_then(|goal| Some((self.prover.next_step(&goal)?, goal)))
        else {
            return Reply::default();
        };
        let has_choice = step.to.is_some() && self.exercise.model.successors(goal.state).len() > 1;
        let ladder: Vec<Rung> = [Rung::OnTrack, Rung::Idea, Rung::Rule]
            .into_iter()
            .chain(has_choice.then_some(Rung::Successor))
            .chain([Rung::Act])
            .collect();
        self.climb(&ladder, |attempt, rung| match rung {
            Rung::OnTrack => {
                let open = attempt.proof.as_ref().map_or(0, |proof| proof.open_goals().count());
                Reply::neutral(if open == 1 {
                    "You are on track: this goal can be proved.".into()
                } else {
                    "You are on track: every open goal can be proved.".to_owned()
                })
            }
            Rung::Idea => Reply::neutral(reasons::idea(&mut attempt.prover, &attempt.exercise.model, &goal, step)),
            Rung::Rule => Reply::neutral(format!("Use {}: {}.", rule_name(step.rule), schema(step.rule).gloss)),
            Rung::Successor | Rung::Act => {
                let why = reasons::why(&mut attempt.prover, &attempt.exercise.model, &goal, step);
                if rung == Rung::Act { attempt.take_hinted_step(step, why) } else { why }
            }
        })
    }

    fn take_hinted_step(&mut self, step: crate::kernel::Step, why: Reply) -> Reply {
        let at = self.selected;
        if !self.grow(|proof| proof.apply(at, step)) {
            return Reply::refusal("The proof is too large for another step.");
        }
        self.note_assistance(1);
        self.select_open_from(at);
        self.after_change(Reply { text: format!("Done for you. {}", why.text), ..why })
    }

    pub(super) fn note_assistance(&mut self, steps: usize) {
        self.assisted = true;
        self.events.tally.auto_steps += steps;
    }

    /// Gives the next rung. The exercise's own hints come with the idea, one to a request. Before there is
    /// a proof only the first is given, since later ones often tell the verdict.
    fn climb(&mut self, ladder: &[Rung], give: impl FnOnce(&mut Self, Rung) -> Reply) -> Reply {
        let own = self.exercise.hints.get(self.own_hints_shown).cloned();
        let after_idea = self.rung.checked_sub(1).is_some_and(|before| ladder.get(before) == Some(&Rung::Idea));
        if let Some(own) = own.as_ref().filter(|_| after_idea && self.proof.is_some()) {
            self.own_hints_shown += 1;
            return Reply::new(Tone::Hint, format!("Hint {} of {}, continued: {own}", self.rung, ladder.len()));
        }
        let rung = ladder.get(self.rung).copied().unwrap_or(Rung::Act);
        self.rung += 1;
        let number = self.rung.min(ladder.len());
        let mut reply = give(self, rung);
        if let Some(own) = own.filter(|_| rung == Rung::Idea) {
            self.own_hints_shown += 1;
            reply = reply.then(Reply::neutral(format!("From the exercise: {own}")));
        }
        let last = if number + 1 == ladder.len() { " (The next hint does it for you.)" } else { "" };
        let tone = if reply.tone == Tone::Neutral { Tone::Hint } else { reply.tone };
        Reply { tone, text: format!("Hint {number} of {}: {}{last}", ladder.len(), reply.text), ..reply }
    }

    /// Hints for deciding, and for writing the negation.
    fn hint_before_the_proof(&mut self) -> Reply {
        let deciding = self.claim != Some(self.verdict);
        let (verdict, s) = (self.verdict, self.say().state(self.exercise.state));
        self.climb(&[Rung::Idea, Rung::Rule, Rung::Act], |attempt, rung| match (rung, deciding) {
            (Rung::Idea, true) => {
                let doubt = if attempt.claim.is_some() { "Think again about whether it fails. " } else { "" };
                Reply::neutral(format!(
                    "{doubt}Read it in words, and try it on the model from {s}: {}.",
                    english(&attempt.exercise.formula)
                ))
            }
            (Rung::Rule, true) => Reply::neutral(format!("The formula {} at {s}.", verdict.word())),
            (Rung::Idea, false) => Reply::neutral(DUALS),
            (Rung::Rule, false) => {
                Reply::neutral(format!("The negation is {}.", formula(&attempt.exercise.goal(Claim::Fails).formula)))
            }
            (_, true) => attempt.commit(verdict),
            (_, false) => {
                attempt.checkpoint();
                attempt.proof = Some(attempt.exercise.start(verdict));
                Reply::neutral("The negation is now your goal.")
            }
        })
    }

    /// Marks the states where the typed formula holds, or else each subformula of the goal in turn.
    pub(super) fn show_states(&mut self, text: &str) -> Reply {
        let whole = self.selected_sequent().map_or(&self.exercise.formula, |Sequent { formula, .. }| formula).clone();
        let parts = whole.subformulas();
        let index = self.subformulas_shown % parts.len();
        let (asked, place) = if text.trim().is_empty() {
            self.subformulas_shown += 1;
            (
                parts[index].clone(),
                if parts.len() > 1 {
                    format!(" (Subformula {} of {}: ask again for the next.)", index + 1, parts.len())
                } else {
                    String::new()
                },
            )
        } else {
            match syntax::read_formula(&Source::new("", text)) {
                Ok(asked) => (asked, String::new()),
                Err(error) => return Reply::refusal(error.sentences()),
            }
        };
        let goals = [self.exercise.formula.clone(), self.exercise.formula.normal(), self.exercise.formula.negation()];
        if self.shares_an_exam_model && !goals.iter().any(|goal| goal.subformulas().contains(&&asked)) {
            return Reply::refusal(
                "An exercise without hints has the same model, so here you can only ask about parts of this goal.",
            );
        }
        if let Some(error) = syntax::too_much_work(&Exercise { formula: asked.clone(), ..self.exercise.clone() }) {
            return Reply::refusal(error.sentences());
        }
        if !self.is_complete() && (index == 0 || !text.trim().is_empty()) {
            self.count_hint();
        }
        let reply = reasons::states_where(&mut self.prover, &self.exercise.model, &asked);
        Reply { tone: Tone::Hint, text: reply.text.clone() + &place, ..reply }
    }
}
