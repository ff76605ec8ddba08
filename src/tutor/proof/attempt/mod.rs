//! One attempt at a proof: its state, and what each action does to it.

mod action;
mod claim;
mod completion;
mod hints;
mod history;
mod losing;
mod phase;
mod playback;
mod reuse;
mod selection;
mod steps;
mod whole;
mod written_step;

pub(crate) use action::{Action, Events, Settings, Stage};
use hints::Ladder;
use history::History;
use phase::{Phase, Turn};

use super::draft::Draft;
use crate::exercise::{Claim, Entry, Exercise, Help, Task};
use crate::kernel::Proof;
use crate::prover::Prover;
use crate::syntax::plural;
use crate::tutor::reply::{Reply, Tone};
use crate::tutor::run::{NO_HINTS, Run};
use crate::tutor::speech::Speech;

/// The most lines that the tutor adds to a proof at once. Larger proofs are unfolded step by step.
const MOST_LINES: usize = 20_000;

/// What holds for an attempt beside what its exercise says.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conditions {
    pub(crate) settings: Settings,
    /// Whether an exercise without hints has the same model, so that only this goal may be asked about.
    pub(crate) shares_an_exam_model: bool,
}

/// What the tutor knows and the student has to find.
struct Solution {
    prover: Prover,
    verdict: Claim,
    par: Option<u64>,
}

pub(crate) struct Attempt {
    exercise: Exercise,
    pub(crate) conditions: Conditions,
    solution: Solution,
    phase: Phase,
    history: History,
    ladder: Ladder,
    run: Run,
    events: Events,
}

impl Attempt {
    /// Goes on with `saved`, or else starts afresh with the help and slips in `early`, which came before any proof.
    pub(crate) fn new(exercise: Exercise, conditions: Conditions, saved: Option<&Draft>, early: Run) -> Self {
        let mut prover = exercise.prover();
        let verdict = Claim::of(prover.is_valid(&exercise.goal(Claim::Holds)));
        let par = prover.smallest_size(&exercise.goal(verdict));
        let mut attempt = Self {
            exercise,
            conditions,
            solution: Solution { prover, verdict, par },
            phase: Phase::Deciding,
            history: History::default(),
            ladder: Ladder::default(),
            run: early,
            events: Events::default(),
        };
        match saved.filter(|draft| attempt.given_claim().is_none_or(|claim| claim == draft.claim)) {
            Some(draft) => {
                attempt.phase = Phase::proving(draft.claim, draft.restore(&attempt.exercise));
                attempt.run = draft.run();
            }
            None => attempt.begin(attempt.given_claim()),
        }
        attempt
    }

    /// What to say when the attempt is opened.
    pub(crate) fn greeting(&mut self) -> Reply {
        let mut reply = Reply::default();
        if self.exercise.task != Task::Decide && self.given_claim().is_none() {
            let text = format!(
                "This exercise says \"{}\", but that cannot be done: its author has made a slip. Decide it instead.",
                self.exercise.task.word()
            );
            reply = Reply::new(Tone::Warning, text);
        }
        match self.step_count() {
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
    pub(crate) fn reword(&mut self, reworded: Exercise) {
        self.exercise = Exercise { model: self.exercise.model.clone(), ..reworded };
    }

    pub(crate) fn claim(&self) -> Option<Claim> {
        self.phase.claim()
    }

    pub(crate) fn proof(&self) -> Option<&Proof> {
        self.phase.construction().map(|construction| &construction.proof)
    }

    pub(crate) fn step_count(&self) -> usize {
        self.proof().map_or(0, Proof::step_count)
    }

    /// Par is a hint of its own, so it is known only under full help.
    pub(crate) fn par(&self) -> Option<u64> {
        self.solution.par.filter(|_| self.has_full_help())
    }

    pub(crate) fn has_full_help(&self) -> bool {
        self.exercise.help == Help::Full
    }

    pub(crate) fn writes(&self) -> bool {
        self.exercise.entry == Entry::Write || self.conditions.settings.write
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.proof().is_some_and(Proof::is_complete)
    }

    pub(crate) fn stage(&self) -> Stage {
        self.phase.stage()
    }

    pub(crate) fn run(&self) -> &Run {
        &self.run
    }

    pub(crate) fn draft(&self) -> Option<Draft> {
        let construction = self.phase.construction()?;
        Some(Draft::of(construction.claim, &construction.proof).with_run(self.run.clone()))
    }

    pub(crate) fn take_events(&mut self) -> Events {
        std::mem::take(&mut self.events)
    }

    pub(crate) fn act(&mut self, action: Action) -> Reply {
        use Action::*;
        if action.is_strategy() && !self.has_full_help() {
            return Reply::refusal(NO_HINTS).and("The rule sheet is allowed.");
        }
        // A rule waits for the next action only.
        let turn = self.phase.turn();
        if turn != Some(Turn::Playback) {
            self.phase.give_turn(Turn::Rule);
        }
        match action {
            Claim(claim) => self.commit(claim),
            Pick(rule) => self.pick(rule),
            Successor(index) => self.choose_successor(turn, index),
            Step(rule, rest) => self.typed_step(rule, &rest),
            Answer(text) => self.answer(turn, &text),
            Cancel => Reply::default(),
            Select(line) => self.select(line),
            NextGoal => self.move_to_goal(true),
            PreviousGoal => self.move_to_goal(false),
            Undo => self.undo(),
            Redo => self.redo(),
            Cut(line) => self.cut(line.unwrap_or(self.selected())),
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
