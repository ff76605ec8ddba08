//! The scene of an exercise that asks for a proof.

mod browsing;
mod editing;
mod keys;
mod menu;
mod more_menu;
mod open_proof;
mod texts;

use super::itinerary;
pub(in crate::app) use open_proof::Proving;

use super::origin::Origin;
use crate::app::command::{Command, Effect};
use crate::app::desk::Desk;
use crate::app::line::Line;
use crate::app::scene::{Destination, Outcome, Scene};
use crate::app::view::{Diagram, Identity, View};
use crate::app::{common, transfer};
use crate::exercise::{Help, Item};
use crate::kernel::Rule;
use crate::render::picture::Marks;
use crate::tutor::{Action, Reply, Stage, task_line};

impl Scene for Proving {
    fn view<'a>(&'a self, desk: &'a Desk) -> View<'a> {
        let (attempt, exercise) = (&self.attempt, self.attempt.exercise());
        let brief = exercise.text.as_deref().unwrap_or_default();
        let marks = match attempt.selected_sequent() {
            Some(sequent) => Marks { current: Some(sequent.state), tag: sequent.tag.clone(), ..Marks::default() },
            None => Marks { current: Some(exercise.state), ..Marks::default() },
        };
        let is_first = matches!(&self.origin, Origin::Library(id) if desk.library.is_course() && desk.library.get(id).is_some_and(|listed| listed.number == 1));
        View {
            scene: Identity::of(self.version),
            header: self.origin.header(desk, Item::from(exercise).heading(), task_line(exercise), brief),
            brief,
            tree: self.browser.tree(attempt, desk.notation),
            question: attempt.proof().is_none().then(|| texts::question(exercise)),
            model: Some(Diagram { model: exercise.model.clone(), marks, is_about_all: false, editing: None }),
            menu: menu::menu(attempt, &self.origin, desk),
            field: menu::field(attempt),
            coaching: texts::coaching(attempt).filter(|_| is_first),
            more: more_menu::choices(attempt, &self.origin, desk),
            offers: keys::offers(attempt, self.browser.is_looking_round(), &self.origin),
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, desk: &mut Desk) -> Option<Outcome> {
        let (attempt, exercise) = (&self.attempt, self.attempt.exercise());
        Some(match command {
            Command::Tree(command) => self.browser.handle(*command, &mut self.attempt),
            Command::Next if attempt.is_complete() => Outcome::instead(Command::Skip),
            Command::Task => Effect::Read(texts::task_page(attempt, desk)).into(),
            Command::Rules => {
                let goal = attempt.goal().filter(|_| exercise.help != Help::None);
                Effect::Read(common::rule_sheet(goal.map_or(&[], |goal| Rule::for_formula(&goal.formula)))).into()
            }
            Command::Export(path) if !path.is_empty() => {
                transfer::export_proof(desk, path, exercise, attempt.claim()?, attempt.proof()?).into()
            }
            Command::Explore(formula) if matches!(self.origin, Origin::Side(Some(_))) => {
                Outcome::go(Destination::Back).then(Command::Explore(formula.clone()))
            }
            Command::Explore(formula) => {
                itinerary::explore(self.origin.subject(desk, &exercise.model, exercise.state), formula)
            }
            Command::Edit => self.edit(desk),
            Command::Editing(text) => self.keep_unchecked(text, desk),
            Command::Edited(text) => self.check_edited(text, desk).into(),
            Command::Other => self.swap(desk).into(),
            command => match self.action_for(command) {
                Some(action) => {
                    let reply = self.act(action, desk);
                    // Help with the proof behind a wrong answer is help with that answer.
                    let is_help = matches!(self.origin, Origin::Evidence { .. }) && self.attempt.run().had_help();
                    Outcome { is_help, ..reply.into() }
                }
                None => return self.origin.handle(command, desk),
            },
        })
    }

    fn interpret(&self, line: &Line, desk: &Desk) -> Option<Command> {
        let is_answer = match self.attempt.stage() {
            _ if !line.is_surely_a_command() && self.attempt.awaits(line.text) => true,
            Stage::Negating => line.is_formula() || line.is_sequent() || line.is_unknown(),
            Stage::WritingPremises(_) => line.is_sequent() || line.is_unknown(),
            Stage::ChoosingSuccessor(_) => line.is_unknown(),
            Stage::Watching => return line.text.is_empty().then_some(Command::Next),
            Stage::Deciding | Stage::Proving | Stage::Complete => {
                let picked = line.picks_from(|| menu::menu(&self.attempt, &self.origin, desk).choices);
                return picked.or_else(|| line.as_literal_step(&self.attempt.goal()?.formula));
            }
        };
        is_answer.then(|| line.as_answer())
    }

    fn refresh(&mut self, desk: &mut Desk) -> Option<Reply> {
        self.catch_up(desk)
    }

    fn count_help(&mut self, desk: &mut Desk) {
        if !self.attempt.run().had_help() {
            self.attempt.count_hint();
            self.save(desk);
        }
    }
}

impl Proving {
    /// What a command that any exercise takes comes to in a proof.
    fn action_for(&self, command: &Command) -> Option<Action> {
        let (attempt, stage) = (&self.attempt, self.attempt.stage());
        let is_waiting = matches!(stage, Stage::ChoosingSuccessor(_) | Stage::WritingPremises(_));
        Some(match command {
            Command::Proof(action) => action.clone(),
            Command::Answer(text) => {
                Action::Answer(text.lines().filter(|line| !line.trim().is_empty()).collect::<Vec<_>>().join("; "))
            }
            Command::Point(index) if matches!(stage, Stage::ChoosingSuccessor(_)) => Action::Successor(*index),
            Command::Hint => Action::Hint,
            Command::Undo => Action::Undo,
            Command::Redo => Action::Redo,
            Command::Restart => Action::Restart,
            Command::Solve => Action::FinishAll,
            Command::Next if stage == Stage::Watching => Action::Forward,
            Command::Next => Action::NextGoal,
            Command::Previous if stage == Stage::Watching || attempt.is_complete() && attempt.has_played() => {
                Action::Backward
            }
            Command::Previous if attempt.known_loss().is_some() => Action::Rewind,
            Command::Previous => Action::PreviousGoal,
            Command::Leave if is_waiting => Action::Cancel,
            Command::Leave if stage == Stage::Watching && !attempt.is_complete() => Action::TakeOver,
            _ => return None,
        })
    }
}
