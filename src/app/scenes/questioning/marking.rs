//! Marking states: a switch for each, and a table of the sets so far.

use crate::app::choice::Choice;
use crate::app::command::Command;
use crate::app::scenes::model_editor::switch;
use crate::app::view::{Diagram, Identity, Menu, View};
use crate::exercise::{Mark, Steps, innermost_first};
use crate::logic::{Formula, StateId};
use crate::render::ink::clipped;
use crate::render::page::Block;
use crate::render::picture::Marks;
use crate::syntax::{Source, quoted, read_set, write_set};
use crate::tutor::{Answering, Reply, Status, round_equation, round_name};

/// The most states that the menu lists. Any other can be typed.
const MOST_STATES: usize = 500;
/// The most earlier sets that stay in sight.
const MOST_ROWS: usize = 8;

pub(super) fn handle(attempt: &mut Answering, command: &Command) -> Option<Reply> {
    let model = attempt.question().ask.model()?.clone();
    match command {
        Command::Point(index) => attempt.toggle(&[model.states().nth(*index)?]),
        Command::Toggle(names) => match read_set(&Source::new("", names), &model) {
            Ok(states) => attempt.toggle(&states),
            Err(error) => return Some(Reply::refusal(error.sentences())),
        },
        _ => return None,
    }
    Some(Reply::neutral(format!("Marked: {}", clipped(&write_set(&model, attempt.held_sets().last()?), 400))))
}

fn shown(formula: &Formula) -> String {
    clipped(&formula.to_string(), 200)
}

/// What each set so far is.
fn headings(mark: &Mark, count: usize) -> Vec<String> {
    match mark.steps {
        Steps::None => vec![shown(&mark.formula)],
        Steps::Subformulas => innermost_first(&mark.formula).iter().take(count).map(shown).collect(),
        Steps::Rounds => (0..count).map(|step| round_equation(mark, step)).collect(),
    }
}

pub(super) fn view<'a>(mark: &Mark, attempt: &Answering, actions: Vec<Choice>) -> View<'a> {
    let (sets, model) = (attempt.held_sets(), &mark.model);
    let marked = sets.last().cloned().unwrap_or_default();
    let state = |state: StateId| {
        let name = quoted(model.name(state));
        let choice = switch(marked.binary_search(&state).is_ok(), &name, Command::Point(state.index()));
        Choice { state: Some(state.index()), ..choice.typed(format!("toggle {name}")) }
    };
    let asked = headings(mark, sets.len()).pop().unwrap_or_default();
    let title = match mark.steps {
        Steps::None => format!("Where does {asked} hold?"),
        Steps::Subformulas => {
            format!("Step {} of {}: where does {asked} hold?", sets.len(), innermost_first(&mark.formula).len())
        }
        Steps::Rounds if sets.len() == 1 => {
            let zero = if mark.is_least_fixed_point() { "is empty" } else { "has them all" };
            format!("Round 1: which states are in {asked}, if Z0 {zero}?")
        }
        Steps::Rounds => format!("Round {}: which states are in {asked}?", sets.len()),
    };
    let menu = Menu {
        identity: Identity::of(sets.len()),
        title,
        instruction: " Type answer and a set, as in answer {x, y}, or:",
        choices: model.states().take(MOST_STATES).map(state).chain(actions).collect(),
        is_grid: true,
        ..Menu::default()
    };
    let marks = Marks { satisfying: Some(marked), is_guess: true, ..Marks::default() };
    View {
        menu,
        model: Some(Diagram { model: model.clone(), marks, is_about_all: true, editing: None }),
        ..View::default()
    }
}

/// The sets that have been found, and the one in hand.
pub(super) fn sets_so_far(mark: &Mark, attempt: &Answering) -> Vec<Block> {
    let (sets, set) = (attempt.held_sets(), |states: &[StateId]| clipped(&write_set(&mark.model, states), 200));
    if mark.steps == Steps::None {
        return Vec::new();
    }
    let zero = (mark.steps == Steps::Rounds).then(|| vec![round_name(0), set(&mark.round_zero())]);
    let found = headings(mark, sets.len()).into_iter().zip(sets).map(|(heading, states)| vec![heading, set(states)]);
    let mut rows: Vec<Vec<String>> = zero.into_iter().chain(found).collect();
    if let Some(in_hand) = rows.last_mut().filter(|_| attempt.status() == Status::Open) {
        in_hand[1] = "?".into();
    }
    rows.drain(..rows.len().saturating_sub(MOST_ROWS + 1));
    vec![Block::Table { headings: Vec::new(), rows }]
}
