//! One attempt at an exercise: its state, and what each action does to it.

mod action;
mod claim;
mod completion;
mod hints;
mod history;
mod playback;
mod selection;
mod steps;

pub(crate) use action::{Action, Events, Settings, Stage};
use history::History;

use crate::exercise::{Claim, Entry, Exercise, Help, Task};
use crate::kernel::{Proof, Step};
use crate::prover::{Loss, Prover};
use crate::syntax::{Notation, plural};
use crate::tutor::speech::Speech;
use crate::tutor::{Draft, Reply, Tone};

/// The most lines that the tutor adds to a proof at once. Larger proofs are unfolded step by step.
const MOST_LINES: usize = 20_000;

pub(crate) struct Attempt {
    exercise: Exercise,
    pub(crate) settings: Settings,
    pub(crate) notation: Notation,
    /// Whether an exercise without hints has the same model, so that only this goal may be asked about.
    pub(crate) shares_an_exam_model: bool,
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
    /// The open goals that had no proof then.
    hopeless: Vec<usize>,
    /// Hints given for this position, and how many of the exercise's own have been shown.
    rung: usize,
    own_hints_shown: usize,
    subformulas_shown: usize,
    /// The positions of the steps that the tutor has just played, in order.
    played: Vec<usize>,
    watching: bool,
    /// Hints asked for since the proof was begun.
    pub(crate) hints: usize,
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
            shares_an_exam_model: false,
            prover,
            verdict,
            par,
            claim: None,
            proof: None,
            selected: 0,
            pending: None,
            history: History::default(),
            told: None,
            hopeless: Vec::new(),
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

    /// Takes the texts of a new version of the exercise whose task is the same.
    pub(crate) fn reword(&mut self, Exercise { title, text, hints, .. }: Exercise) {
        (self.exercise.title, self.exercise.text, self.exercise.hints) = (title, text, hints);
    }

    pub(crate) fn claim(&self) -> Option<Claim> {
        self.claim
    }

    pub(crate) fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Where the proof was lost, if the student has been told.
    pub(crate) fn known_loss(&self) -> Option<Loss> {
        self.told
    }

    /// The positions of the open goals that have no proof, in order, if the student has been told of the loss.
    pub(crate) fn known_hopeless(&self) -> &[usize] {
        if self.told.is_some() { &self.hopeless } else { &[] }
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

    /// What follows any change to the proof.
    fn after_change(&mut self, reply: Reply) -> Reply {
        let ending = if self.is_complete() { self.completion() } else { self.notice_loss() };
        reply.then(ending)
    }
}
