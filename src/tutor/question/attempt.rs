//! One attempt at a question: the answer in hand, its history, and how the run has gone.

use std::sync::Arc;

use super::draft::{AnswerDraft, Status};
use crate::exercise::{Answer, Ask, AskedSet, Help, Question, blank_model};
use crate::logic::{Model, StateId};
use crate::syntax::{Source, no_model_word, read_answer, write_answer};
use crate::tutor::mark::{first_wrong, opening_set};
use crate::tutor::reply::Reply;
use crate::tutor::run::Run;
use crate::tutor::tally::Tally;
use crate::tutor::verdict::Objection;

/// What undo goes back through.
#[derive(Clone)]
pub(super) struct Position {
    /// `None` until a formula has been written.
    pub(super) held: Option<Answer>,
    /// The set that is being marked. Those before it are right.
    pub(super) step: usize,
}

pub(super) enum Phase {
    Working,
    /// The answer that was given last is wrong. Without help, the objection is empty.
    Refuted(Box<Objection>),
    Recorded,
    Solved,
}

pub(crate) struct Answering {
    pub(super) question: Question,
    /// The right sets, if sets are asked for.
    pub(super) sets: Vec<AskedSet>,
    pub(super) position: Position,
    pub(super) phase: Phase,
    /// Whether the last answer was that there is no model. The model in hand stays, to be gone on with.
    pub(super) said_no_model: bool,
    earlier: Vec<Position>,
    undone: Vec<Position>,
    /// How many hints have been given at this step, and how many of the exercise's own in all.
    pub(super) rungs_climbed: usize,
    pub(super) own_hints_shown: usize,
    pub(super) run: Run,
    pub(super) tally: Tally,
}

fn opening(question: &Question) -> Position {
    let held = match &question.ask {
        Ask::Mark(mark) => Some(Answer::States(vec![opening_set(mark, &[])])),
        Ask::Express(_) => None,
        Ask::Build(_) | Ask::Compare(_) => Some(Answer::Model(Arc::new(blank_model()))),
        Ask::Repair(repair) => Some(Answer::Model(repair.model.clone())),
    };
    Position { held, step: 0 }
}

impl Answering {
    pub(crate) fn new(question: Question, saved: Option<&AnswerDraft>) -> Self {
        let sets = if let Ask::Mark(mark) = &question.ask { mark.sets() } else { Vec::new() };
        let (mut position, mut phase) = (opening(&question), Phase::Working);
        let read = saved.and_then(|saved| Some((read_answer(&Source::new("", &saved.text), &question).ok()?, saved)));
        if let Some((read, saved)) = read {
            if let Answer::States(given) = &read.value {
                position.step = first_wrong(&sets, given).unwrap_or(given.len() - 1);
            }
            position.held = Some(read.value);
            phase = match saved.status {
                Status::Open => Phase::Working,
                Status::Recorded => Phase::Recorded,
                Status::Right => Phase::Solved,
            };
        }
        let run = saved.map(AnswerDraft::run).unwrap_or_default();
        let (earlier, undone, rungs_climbed, own_hints_shown, tally) = Default::default();
        let said_no_model = saved.is_some_and(|saved| saved.answered.as_deref() == Some(no_model_word(&question.ask)));
        Self {
            question,
            sets,
            position,
            phase,
            said_no_model,
            earlier,
            undone,
            rungs_climbed,
            own_hints_shown,
            run,
            tally,
        }
    }

    pub(crate) fn question(&self) -> &Question {
        &self.question
    }

    /// Takes the texts of a new version of the question whose task is the same.
    pub(crate) fn reword(&mut self, reworded: Question) {
        self.question = Question { ask: self.question.ask.clone(), ..reworded };
    }

    pub(crate) fn held(&self) -> Option<&Answer> {
        self.position.held.as_ref()
    }

    pub(crate) fn held_model(&self) -> Option<&Arc<Model>> {
        if let Some(Answer::Model(model)) = self.held() { Some(model) } else { None }
    }

    /// The sets so far. The last is the one that is being marked.
    pub(crate) fn held_sets(&self) -> &[Vec<StateId>] {
        if let Some(Answer::States(sets)) = self.held() { &sets[..=self.position.step] } else { &[] }
    }

    pub(crate) fn status(&self) -> Status {
        match self.phase {
            Phase::Working | Phase::Refuted(_) => Status::Open,
            Phase::Recorded => Status::Recorded,
            Phase::Solved => Status::Right,
        }
    }

    pub(crate) fn objection(&self) -> Option<&Objection> {
        if let Phase::Refuted(objection) = &self.phase { Some(objection) } else { None }
    }

    pub(crate) fn has_full_help(&self) -> bool {
        self.question.help == Help::Full
    }

    pub(crate) fn run(&self) -> &Run {
        &self.run
    }

    pub(super) fn text_of(&self, position: &Position) -> String {
        position.held.as_ref().map(|held| write_answer(&self.question, held)).unwrap_or_default()
    }

    pub(crate) fn draft(&self) -> AnswerDraft {
        let text = self.text_of(&self.position);
        let is_untouched = matches!(self.phase, Phase::Working) && text == self.text_of(&opening(&self.question));
        let draft = AnswerDraft::new(if is_untouched { String::new() } else { text }, self.status(), self.run.clone());
        AnswerDraft { answered: self.answered().map(|answer| write_answer(&self.question, &answer)), ..draft }
    }

    /// `None` if that is the answer in hand. A set that the student has not begun is no part of their answer.
    fn answered(&self) -> Option<Answer> {
        match (&self.question.ask, self.held(), &self.phase) {
            _ if self.said_no_model => Some(Answer::NoModel),
            (Ask::Mark(mark), Some(Answer::States(sets)), Phase::Working) => {
                let (last, before) = sets.split_last()?;
                let is_unbegun =
                    !before.is_empty() && before.len() == self.position.step && *last == opening_set(mark, before);
                is_unbegun.then(|| Answer::States(before.to_vec()))
            }
            _ => None,
        }
    }

    /// What has been counted since this was last asked.
    pub(crate) fn take_tally(&mut self) -> Tally {
        std::mem::take(&mut self.tally)
    }

    pub(super) fn move_to(&mut self, position: Position) {
        if self.text_of(&position) != self.text_of(&self.position) || position.step != self.position.step {
            if position.step != self.position.step {
                self.rungs_climbed = 0;
            }
            self.earlier.push(std::mem::replace(&mut self.position, position));
            self.undone.clear();
        }
        (self.phase, self.said_no_model) = (Phase::Working, false);
    }

    /// Changes the answer in hand, without judging it.
    pub(crate) fn hold(&mut self, answer: Answer) {
        self.move_to(Position { held: Some(answer), step: self.position.step });
    }

    /// Keeps a formula that is still being written. What was said of the last one stands meanwhile.
    pub(crate) fn hold_while_typing(&mut self, answer: Answer) {
        if self.status() == Status::Open {
            self.position.held = Some(answer);
        }
    }

    /// The sets with this one in place of the one that is being marked.
    pub(super) fn with_set(&self, set: Vec<StateId>) -> Vec<Vec<StateId>> {
        let mut sets = if let Some(Answer::States(sets)) = self.held() { sets.clone() } else { vec![Vec::new()] };
        sets[self.position.step] = set;
        sets
    }

    /// Marks those of the states that are not marked, and unmarks the others.
    pub(crate) fn toggle(&mut self, states: &[StateId]) {
        let mut set = self.held_sets().last().cloned().unwrap_or_default();
        for &state in states {
            match set.binary_search(&state) {
                Ok(at) => drop(set.remove(at)),
                Err(at) => set.insert(at, state),
            }
        }
        self.hold(Answer::States(self.with_set(set)));
    }

    pub(crate) fn undo(&mut self) -> Reply {
        let Some(position) = self.earlier.pop() else { return Reply::refusal("There is nothing to undo.") };
        self.undone.push(std::mem::replace(&mut self.position, position));
        (self.phase, self.said_no_model) = (Phase::Working, false);
        Reply::neutral("Undone.")
    }

    pub(crate) fn redo(&mut self) -> Reply {
        let Some(position) = self.undone.pop() else { return Reply::refusal("There is nothing to redo.") };
        self.earlier.push(std::mem::replace(&mut self.position, position));
        (self.phase, self.said_no_model) = (Phase::Working, false);
        Reply::neutral("Redone.")
    }

    /// A new run. What was found with help or after a slip cannot be brought into it by undoing.
    pub(crate) fn restart(&mut self) -> Reply {
        self.move_to(opening(&self.question));
        if !std::mem::take(&mut self.run).is_clean() {
            (self.earlier, self.undone) = Default::default();
        }
        (self.rungs_climbed, self.own_hints_shown) = (0, 0);
        Reply::neutral("Started again. An answer that has been accepted still counts.")
    }

    /// Counts help that the student has had, unless the question was answered without it.
    pub(crate) fn count_hint(&mut self) {
        if self.status() == Status::Open {
            self.run.hints = self.run.hints.saturating_add(1);
            self.tally.hints += 1;
        }
    }
}
