//! One attempt at an exercise of any kind: the work in hand, its history, the help that it has had, and its slips.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::draft::{Draft, Given, Status};
use super::goal::{Entry, Goal};
use super::groundwork::Groundwork;
use super::help::Aid;
use super::mistake::Mistake;
use super::reply::{Reply, Tone};
use super::run::{Run, Tally};
use super::task::{Form, Item};
use crate::kernel::Rule;

/// The oldest positions are forgotten once all of them together weigh this much.
const WEIGHT_REMEMBERED: usize = 4_000_000;

/// Work in hand, of one [`Form`]. What is done to it is written as methods of its [`Attempt`].
pub(crate) trait Working: Sized {
    /// What undo goes back through.
    type Position;

    /// What messages call one piece of such work.
    const NAME: &str;
    const RESTARTED: &str;

    /// `None` if the task is of another form.
    fn of(form: Form) -> Option<Self>;

    fn position(&self) -> Self::Position;

    /// Roughly the lines that a position holds.
    fn weight(_position: &Self::Position) -> usize {
        1
    }

    fn restore(&mut self, position: Self::Position);

    fn given(&self) -> Given;

    fn status(&self) -> Status;

    /// Goes on with what is `saved`, or else starts afresh.
    fn begin(attempt: &mut Attempt<Self>, saved: Option<&Draft>);

    /// Takes something back although there is no history, as after resuming. False if it cannot.
    fn step_back(_attempt: &mut Attempt<Self>) -> bool {
        false
    }

    /// What there is to say on arriving.
    fn greeting(attempt: &mut Attempt<Self>) -> Reply;

    /// What there is to say after undo or redo.
    fn comment(attempt: &mut Attempt<Self>) -> Reply;

    fn hint(attempt: &mut Attempt<Self>) -> Reply;

    fn solve(attempt: &mut Attempt<Self>) -> Reply;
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
    /// Leave the mouse to the terminal, so that it selects text.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) release_mouse: bool,
}

/// What holds for an attempt beside what its exercise says.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conditions {
    pub(crate) settings: Settings,
    pub(crate) groundwork: Groundwork,
    /// Whether an exercise without hints has the same model, so that only this goal may be asked about.
    pub(crate) shares_an_exam_model: bool,
    /// Whether the student has yet to make a first proof, and so has not heard of par and stars.
    pub(crate) is_newcomer: bool,
}

/// What has happened since the attempt was last asked.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Events {
    pub(crate) tally: Tally,
    /// Each use of a rule, and whether it went well.
    pub(crate) uses: Vec<(Rule, bool)>,
    /// If a question has been answered rightly: whether that took no help and no second try.
    pub(crate) answered: Option<bool>,
    /// The mistakes that the exercise invited, if it has been solved with no help and no second try.
    pub(crate) avoided: Vec<Mistake>,
    /// Whether an answer has been recorded, which makes it the latest even if it is the same as before.
    pub(crate) has_recorded: bool,
    /// Whether the student has taken something back, which then no longer counts.
    pub(crate) has_undone: bool,
}

/// How much has been given away.
#[derive(Default)]
pub(super) struct Ladder {
    /// Rungs climbed at this position.
    pub(super) climbed: usize,
    /// How many of those were the exercise's own hints.
    pub(super) own_hints_here: usize,
    /// Whether the student has been told that the answer in hand is right.
    pub(super) is_confirmed: bool,
    pub(super) subformulas_shown: usize,
    /// How many of the exercise's own hints have been shown in this run.
    pub(super) own_hints_shown: usize,
}

impl Ladder {
    pub(super) fn leave_position(&mut self) {
        *self = Self { own_hints_shown: self.own_hints_shown, ..Self::default() };
    }
}

/// A hint with its place on the ladder, whose last rung does the work.
pub(super) fn numbered_hint(hint: Reply, number: usize, total: usize) -> Reply {
    let warning = if number + 1 == total { "(The next hint does it for you.)" } else { "" };
    hint.and(warning).titled(Tone::Hint, format!("Hint {number} of {total}"))
}

pub(crate) struct Attempt<W: Working> {
    pub(crate) item: Item,
    pub(crate) conditions: Conditions,
    pub(super) working: W,
    past: VecDeque<W::Position>,
    undone: Vec<W::Position>,
    pub(super) ladder: Ladder,
    pub(super) run: Run,
    pub(super) events: Events,
}

impl<W: Working> Attempt<W> {
    /// `None` if the exercise is not of this form.
    pub(crate) fn new(item: Item, conditions: Conditions, saved: Option<&Draft>) -> Option<Self> {
        let (working, run) = (W::of(item.form())?, saved.map(|saved| saved.run.clone()).unwrap_or_default());
        let (past, undone, ladder, events) = Default::default();
        let mut attempt = Self { item, conditions, working, past, undone, ladder, run, events };
        W::begin(&mut attempt, saved);
        Some(attempt)
    }

    pub(crate) fn gives(&self, aid: Aid) -> bool {
        self.item.help.gives(aid)
    }

    /// Whether the student may ask what they like of the exercise's model.
    pub(crate) fn may_explore(&self) -> bool {
        self.gives(Aid::Strategy) && !self.conditions.shares_an_exam_model
    }

    /// Whether the student writes the premises of their steps.
    pub(crate) fn writes(&self) -> bool {
        let writes = |goal: &Goal| {
            goal.entry == Entry::Write || self.conditions.settings.write && !goal.is_play() && !self.item.is_card
        };
        self.item.task.goal().is_some_and(writes)
    }

    pub(crate) fn run(&self) -> &Run {
        &self.run
    }

    pub(crate) fn status(&self) -> Status {
        self.working.status()
    }

    /// Saving gives it its lineage.
    pub(crate) fn draft(&self) -> Draft {
        Draft::new(self.working.given(), self.status(), self.run.clone())
    }

    pub(crate) fn take_events(&mut self) -> Events {
        std::mem::take(&mut self.events)
    }

    pub(crate) fn greeting(&mut self) -> Reply {
        W::greeting(self)
    }

    pub(crate) fn hint(&mut self) -> Reply {
        self.item.help.refuse_strategy().unwrap_or_else(|| W::hint(self))
    }

    /// Lets the tutor do all that is left.
    pub(crate) fn solve(&mut self) -> Reply {
        self.item.help.refuse_strategy().unwrap_or_else(|| W::solve(self))
    }

    /// Counts help that the student has had, unless they had finished without it.
    pub(crate) fn count_hint(&mut self) {
        if self.status() == Status::Open {
            self.run.hints = self.run.hints.saturating_add(1);
            self.events.tally.hints += 1;
        }
    }

    /// To be called when the student has finished an exercise that `invited` these mistakes.
    pub(super) fn note_avoided(&mut self, invited: impl FnOnce(&Self) -> Vec<Mistake>) {
        if self.run.is_clean() && !self.item.is_card {
            self.events.avoided = invited(self);
        }
    }

    /// Whether par and the star are spoken of.
    pub(super) fn is_for_a_star(&self) -> bool {
        !self.item.is_card && !self.conditions.is_newcomer
    }

    /// What is said of the run at its end. `is_best` says whether the result is good enough for a star.
    pub(super) fn report(&self, is_best: bool) -> String {
        if self.is_for_a_star() { self.item.help.report(&self.run, is_best) } else { String::new() }
    }

    pub(super) fn note_assistance(&mut self, steps: usize) {
        self.run.assisted = true;
        self.events.tally.auto_steps += steps;
    }

    /// Makes the position from before a change the next that undo goes back to.
    pub(super) fn remember(&mut self, before: W::Position) {
        self.past.push_back(before);
        self.undone.clear();
        let mut total: usize = self.past.iter().map(W::weight).sum();
        while total > WEIGHT_REMEMBERED {
            total -= self.past.pop_front().as_ref().map_or(total, W::weight);
        }
    }

    pub(crate) fn undo(&mut self) -> Reply {
        let now = self.working.position();
        match self.past.pop_back() {
            Some(position) => self.working.restore(position),
            None if W::step_back(self) => {}
            None => return Reply::refusal("There is nothing to undo."),
        }
        self.undone.push(now);
        self.arrive("Undone.")
    }

    pub(crate) fn redo(&mut self) -> Reply {
        let Some(position) = self.undone.pop() else { return Reply::refusal("There is nothing to redo.") };
        self.past.push_back(self.working.position());
        self.working.restore(position);
        self.arrive("Redone.")
    }

    /// The hints start again, since those that were given spoke of another position.
    fn arrive(&mut self, how: &str) -> Reply {
        self.ladder.leave_position();
        self.events.has_undone = true;
        Reply::neutral(how).then(W::comment(self))
    }

    /// A new run. Help and slips from before do not count against it, so after any, undo cannot bring the old work back.
    pub(crate) fn restart(&mut self) -> Reply {
        self.remember(self.working.position());
        if !std::mem::take(&mut self.run).is_clean() {
            self.past.clear();
        }
        self.ladder = Ladder::default();
        W::begin(self, None);
        Reply::neutral(W::RESTARTED)
    }
}
