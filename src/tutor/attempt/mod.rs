//! One attempt at an exercise: its state, and what each action does to it.

mod hints;
mod history;
mod playback;
mod steps;

use history::History;
use serde::{Deserialize, Serialize};

use super::speech::{Speech, formula};
use super::{Draft, Page, Reply, Tally, Tone};
use crate::exercise::{Claim, Entry, Exercise, Help, Task};
use crate::kernel::{Proof, Rule, Sequent, Step};
use crate::prover::{Loss, Prover};
use crate::render::tree;
use crate::syntax::{Notation, plural};

/// The most lines that the tutor adds to a proof at once. Larger proofs are unfolded step by step.
const MOST_LINES: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Claim(Claim),
    /// A rule, and what was typed after it: nothing, a successor, or premises.
    Step(Rule, String),
    /// What the tutor has asked for: a successor, premises, or the negated formula.
    Answer(String),
    /// Withdraws a rule that still waits for its successor or premises.
    Cancel,
    /// Selects a line by its position.
    Select(usize),
    NextGoal,
    PreviousGoal,
    Undo,
    Redo,
    /// Cuts the line at this position, or the selected one.
    Cut(Option<usize>),
    Restart,
    Hint,
    /// Goes back to the step that lost the proof.
    Rewind,
    Reuse,
    FinishGoal,
    FinishAll,
    Watch,
    Forward,
    Backward,
    TakeOver,
    /// Shows the states that satisfy a formula, or each subformula of the goal in turn.
    Where(String),
    Smallest,
}

/// What the student is asked to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Deciding,
    Negating,
    Proving,
    ChoosingSuccessor(Rule),
    WritingPremises(Rule),
    Watching,
    Complete,
}

/// The student's own choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    /// Say that a proof is lost only when a hint is asked for.
    pub(crate) warn_on_asking: bool,
    pub(crate) close_literals: bool,
    /// Write the premises, also where the exercise does not demand it.
    pub(crate) write: bool,
}

/// What has happened since the attempt was last asked.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Events {
    pub(crate) tally: Tally,
    /// Each use of a rule, and whether it went well.
    pub(crate) uses: Vec<(Rule, bool)>,
}

pub(crate) struct Attempt {
    exercise: Exercise,
    pub(crate) settings: Settings,
    pub(crate) notation: Notation,
    prover: Prover,
    verdict: Claim,
    par: Option<usize>,
    /// `None` until the student has decided.
    claim: Option<Claim>,
    /// `None` until there is a claim and, in write mode, the negated formula has been written.
    proof: Option<Proof>,
    selected: usize,
    /// A rule that waits for its successor or premises.
    pending: Option<Step>,
    history: History,
    /// Where the proof was lost, once the student has been told.
    told: Option<Loss>,
    /// Hints given for this position, and how many of the exercise's own have been shown.
    rung: usize,
    own_hints_shown: usize,
    subformulas_shown: usize,
    /// The positions of the steps that the tutor has just played, in order.
    played: Vec<usize>,
    watching: bool,
    hints: usize,
    assisted: bool,
    events: Events,
}

impl Attempt {
    pub(crate) fn new(exercise: Exercise, settings: Settings, saved: Option<&Draft>) -> Self {
        let mut prover = exercise.prover();
        let verdict = Claim::of(prover.is_valid(&exercise.goal(Claim::Holds)));
        let par = prover.par(&exercise.goal(verdict));
        let mut attempt = Self {
            exercise,
            settings,
            notation: Notation::default(),
            prover,
            verdict,
            par,
            claim: None,
            proof: None,
            selected: 0,
            pending: None,
            history: History::default(),
            told: None,
            rung: 0,
            own_hints_shown: 0,
            subformulas_shown: 0,
            played: Vec::new(),
            watching: false,
            hints: 0,
            assisted: false,
            events: Events::default(),
        };
        attempt.begin(attempt.set_claim());
        if let Some(draft) = saved.filter(|draft| attempt.set_claim().is_none_or(|claim| claim == draft.claim)) {
            (attempt.claim, attempt.proof) = (Some(draft.claim), Some(draft.restore(&attempt.exercise)));
            (attempt.hints, attempt.assisted) = (draft.hints, draft.assisted);
            attempt.select_open_from(0);
        }
        attempt
    }

    /// What to say when the attempt is opened.
    pub(crate) fn greeting(&mut self) -> Reply {
        let mut reply = Reply::default();
        if self.exercise.task != Task::Decide && self.set_claim().is_none() {
            let text = format!(
                "This exercise says \"{}\", but that cannot be done: its author has made a slip. Decide it instead.",
                self.exercise.task.word()
            );
            reply = Reply::new(Tone::Warning, text);
        }
        match self.proof.as_ref().map_or(0, Proof::step_count) {
            0 => reply.then(Reply::neutral(self.rewriting())),
            _ if self.is_complete() => reply.then(self.completion()),
            steps => reply
                .then(Reply::neutral(format!("Resumed where you left off, after {}.", plural(steps, "step"))))
                .then(self.notice_loss()),
        }
    }

    pub(crate) fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub(crate) fn claim(&self) -> Option<Claim> {
        self.claim
    }

    pub(crate) fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    pub(crate) fn selected(&self) -> usize {
        self.selected
    }

    pub(crate) fn selected_sequent(&self) -> Option<&Sequent> {
        Some(&self.proof.as_ref()?.lines()[self.selected].sequent)
    }

    /// The selected line, if it is an open goal.
    pub(crate) fn goal(&self) -> Option<&Sequent> {
        self.selected_sequent()
            .filter(|_| self.proof.as_ref().is_some_and(|proof| proof.lines()[self.selected].step.is_none()))
    }

    /// Where the proof was lost, if the student has been told.
    pub(crate) fn known_loss(&self) -> Option<Loss> {
        self.told
    }

    /// Par is a hint of its own, so it is known only under full help.
    pub(crate) fn par(&self) -> Option<usize> {
        self.par.filter(|_| self.has_full_help())
    }

    pub(crate) fn has_full_help(&self) -> bool {
        self.exercise.help == Help::Full
    }

    pub(crate) fn writes(&self) -> bool {
        self.exercise.entry == Entry::Write || self.settings.write
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.proof.as_ref().is_some_and(Proof::is_complete)
    }

    /// Whether the student says if the formula holds.
    pub(crate) fn may_decide(&self) -> bool {
        self.set_claim().is_none()
    }

    /// The claim that the exercise sets, unless it sets one that cannot be shown.
    fn set_claim(&self) -> Option<Claim> {
        self.exercise.task.claim().filter(|&claim| claim == self.verdict)
    }

    pub(crate) fn stage(&self) -> Stage {
        match (self.claim, &self.proof, self.pending) {
            (None, ..) => Stage::Deciding,
            (_, None, _) => Stage::Negating,
            _ if self.watching => Stage::Watching,
            _ if self.is_complete() => Stage::Complete,
            (.., Some(step)) if self.writes() => Stage::WritingPremises(step.rule),
            (.., Some(step)) => Stage::ChoosingSuccessor(step.rule),
            _ => Stage::Proving,
        }
    }

    pub(crate) fn draft(&self) -> Option<Draft> {
        Some(Draft { hints: self.hints, assisted: self.assisted, ..Draft::of(self.claim?, self.proof.as_ref()?) })
    }

    pub(crate) fn take_events(&mut self) -> Events {
        std::mem::take(&mut self.events)
    }

    pub(crate) fn act(&mut self, action: Action) -> Reply {
        use Action::*;
        let is_strategy =
            matches!(action, Hint | Rewind | FinishGoal | FinishAll | Watch | Forward | Backward | Where(_) | Smallest);
        if is_strategy && !self.has_full_help() {
            let level = if self.exercise.help == Help::Rules { "rules" } else { "none" };
            return Reply::refusal(format!(
                "This exercise is set to \"help {level}\", so there are no hints or solutions. The rule sheet is allowed."
            ));
        }
        let pending = self.pending.take();
        match action {
            Claim(claim) => self.commit(claim),
            Step(rule, rest) => self.step(rule, &rest),
            Answer(text) => self.answer(pending, &text),
            Cancel => Reply::default(),
            Select(line) => self.select(line),
            NextGoal => self.move_to_goal(true),
            PreviousGoal => self.move_to_goal(false),
            Undo => self.undo(),
            Redo => self.redo(),
            Cut(line) => self.cut(line.unwrap_or(self.selected)),
            Restart => self.restart(),
            Hint => self.hint(),
            Rewind => self.rewind(),
            Reuse => self.reuse(),
            FinishGoal => self.finish_goal(),
            FinishAll => self.finish_all(),
            Watch => self.watch(),
            Forward => self.forward(),
            Backward => self.backward(),
            TakeOver => self.take_over(),
            Where(text) => self.show_states(&text),
            Smallest => self.smallest(),
        }
    }

    fn say(&self) -> Speech<'_> {
        Speech(&self.exercise.model)
    }

    /// Starts afresh with this claim. In write mode a refutation waits for the negated formula.
    fn begin(&mut self, claim: Option<Claim>) {
        self.claim = claim;
        self.proof =
            claim.filter(|&claim| claim == Claim::Holds || !self.writes()).map(|claim| self.exercise.start(claim));
        self.selected = 0;
    }

    fn commit(&mut self, claim: Claim) -> Reply {
        if self.claim == Some(claim) {
            return Reply::neutral(format!("You are already showing that the formula {}.", claim.word()));
        }
        if !self.may_decide() {
            return Reply::refusal(format!(
                "This exercise asks you to {} the formula, so there is nothing to decide.",
                self.exercise.task.word()
            ));
        }
        let had_steps = self.proof.as_ref().is_some_and(|proof| proof.step_count() > 0);
        self.checkpoint();
        self.begin(Some(claim));
        let next = match (claim, self.rewriting()) {
            (Claim::Holds, rewriting) if rewriting.is_empty() => "You say that it holds. Now prove it.".to_owned(),
            (_, rewriting) => format!("You say that it {}. {rewriting}", claim.word()),
        };
        Reply::neutral(if had_steps { next + " Undo brings your earlier steps back." } else { next })
    }

    /// Why the root of the proof is not the formula of the exercise. Empty if it is.
    fn rewriting(&self) -> String {
        match (self.claim, self.proof.as_ref().map(|proof| &proof.lines()[0].sequent.formula)) {
            (Some(Claim::Holds), Some(root)) if *root != self.exercise.formula => {
                format!("The rules need normal form, so the goal is rewritten as {}.", formula(root))
            }
            (Some(Claim::Fails), Some(root)) => format!("To refute it, prove its negation: {}.", formula(root)),
            (Some(Claim::Fails), None) => "To refute it, prove its negation.".to_owned(),
            _ => String::new(),
        }
    }

    fn select(&mut self, line: usize) -> Reply {
        match &self.proof {
            Some(proof) if line < proof.lines().len() => {
                (self.selected, self.rung, self.subformulas_shown) = (line, 0, 0);
                Reply::default()
            }
            Some(proof) => Reply::refusal(format!("The proof has only {}.", plural(proof.lines().len(), "line"))),
            None => self.not_started(),
        }
    }

    fn move_to_goal(&mut self, forwards: bool) -> Reply {
        let Some(proof) = &self.proof else { return self.not_started() };
        let goal = if forwards {
            proof.open_goals().find(|&at| at > self.selected).or(proof.open_goals().next())
        } else {
            proof.open_goals().rfind(|&at| at < self.selected).or(proof.open_goals().next_back())
        };
        match goal {
            None => Reply::neutral("No goal is open."),
            Some(goal) if goal == self.selected => Reply::neutral("This is the only open goal."),
            Some(goal) => self.select(goal),
        }
    }

    /// Selects the first open goal from `line` on, or else from the start, or else the root.
    fn select_open_from(&mut self, line: usize) {
        let next = self
            .proof
            .as_ref()
            .and_then(|proof| proof.open_goals().find(|&at| at >= line).or(proof.open_goals().next()));
        self.selected = next.unwrap_or(0);
    }

    fn not_started(&self) -> Reply {
        Reply::refusal(if self.claim.is_none() {
            "First say whether the formula holds or fails."
        } else {
            "First write the negated formula."
        })
    }

    /// The selected open goal, or why there is none.
    fn open_goal(&self) -> Result<Sequent, Reply> {
        self.goal().cloned().ok_or_else(|| match &self.proof {
            None => self.not_started(),
            Some(proof) if proof.is_complete() => Reply::refusal("No goal is open: the proof is finished."),
            Some(_) => Reply::refusal(
                "The selected line has its step already. Cut it to try another, or move to an open goal.",
            ),
        })
    }

    /// What follows any change to the proof.
    fn after_change(&mut self, reply: Reply) -> Reply {
        let ending = if self.is_complete() { self.completion() } else { self.notice_loss() };
        reply.then(ending)
    }

    fn completion(&self) -> Reply {
        let steps = self.proof.as_ref().map_or(0, Proof::step_count);
        let against_par = match self.par() {
            Some(par) if par == steps => ", which is par: no proof is shorter".to_owned(),
            Some(par) => format!("; par is {par}"),
            None => String::new(),
        };
        let help =
            format!("{}{}", plural(self.hints, "hint"), if self.assisted { ", and the tutor took steps" } else { "" });
        let (phi, s) = (formula(&self.exercise.formula), self.say().state(self.exercise.state));
        Reply::new(
            Tone::Success,
            format!(
                "Proof complete: {phi} {} at {s}.\n{}{against_par}. You used {help}.",
                self.verdict.word(),
                plural(steps, "step")
            ),
        )
    }

    /// Whether the proof is finished and a shorter one can be shown.
    pub(crate) fn is_over_par(&self) -> bool {
        self.proof.as_ref().zip(self.par()).is_some_and(|(proof, par)| proof.is_complete() && proof.step_count() > par)
    }

    /// A smallest proof, once the student has finished their own.
    pub(crate) fn smallest_proof(&self) -> Option<Proof> {
        self.par()
            .filter(|_| self.is_complete())
            .and_then(|_| self.exercise.solve(MOST_LINES).ok())
            .map(|(_, proof)| proof)
    }

    fn smallest(&self) -> Reply {
        let shown = self
            .smallest_proof()
            .and_then(|proof| Some((proof.step_count(), tree::printed(&proof, self.notation, 1 << 20)?)));
        match shown {
            Some((steps, text)) => {
                Reply::showing(Page::verbatim(format!("A smallest proof: {}", plural(steps, "step")), &text))
            }
            None if self.is_complete() => {
                Reply::refusal("The smallest proof of this goal is too large to find or to show.")
            }
            None => Reply::refusal(
                "The smallest proof is shown once you have finished yours. Until then you can watch it being built.",
            ),
        }
    }
}
