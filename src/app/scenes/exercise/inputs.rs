//! What each kind of answer is made with: switches for states, a menu of numbers, a field, or the model editor.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::numbers;
use super::typed::TypedAnswer;
use crate::app::choice::{Choice, numbered};
use crate::app::command::Command;
use crate::app::line::Line;
use crate::app::scene::Outcome;
use crate::app::scenes::model_editor::{Edited, ModelEditor, loose_ends, switch};
use crate::app::view::{Diagram, Fingerprint, Menu, View};
use crate::logic::{Model, StateId, changes};
use crate::render::ink::clipped;
use crate::render::page::Block;
use crate::render::picture::Marks;
use crate::syntax::{Source, listed, plural, quoted, read_set, write_set};
use crate::tasks::{Answer, Answering, Attempt, Input, Reply, Status, change_in_words};

/// The most states that the menu lists. Any other can be typed.
const MOST_STATES: usize = 500;

pub(super) enum AnswerInput {
    States,
    Numbers,
    Typed(TypedAnswer),
    Model(ModelEditor),
}

impl AnswerInput {
    pub(super) fn new(attempt: &Attempt<Answering>) -> Self {
        let task = &attempt.item.task;
        let atoms = task.atoms().into_iter().chain(task.model().into_iter().flat_map(|model| model.atoms()));
        match attempt.question().input() {
            Input::States { .. } => Self::States,
            Input::Numbers { .. } => Self::Numbers,
            Input::Formula { .. } | Input::Proof(_) => Self::Typed(TypedAnswer::of(attempt, 0)),
            Input::Model { .. } => Self::Model(ModelEditor::new(atoms, false, StateId::default())),
            Input::Changes { state, .. } => Self::Model(ModelEditor::new(atoms, true, state)),
        }
    }

    /// The `actions` come last in the menu.
    pub(super) fn view<'a>(&self, attempt: &Attempt<Answering>, actions: Vec<Choice>) -> View<'a> {
        match (self, attempt.held(), attempt.item.task.model()) {
            (Self::Typed(field), ..) => field.view(attempt, actions),
            (Self::Numbers, ..) => numbers::view(attempt, actions),
            (Self::States, Some(held), Some(model)) => {
                states_view(model, held, attempt.question().prompt(held, true).0, actions)
            }
            (Self::Model(editor), Some(Answer::Model(model)), _) => editor.view(model, actions),
            // The answer in hand is that there is no model.
            _ => {
                let choices = numbered([
                    Choice::new("Check", "", Command::Check),
                    Choice::new("Start again", "with a model", Command::Restart),
                ]);
                View {
                    menu: Menu { title: format!("Your answer: {}", attempt.held_text()), choices, ..Menu::default() },
                    ..View::default()
                }
            }
        }
    }

    /// How the answer stands, short of saying whether it is right, and the formulas in `words` if there is room.
    pub(super) fn progress(&self, attempt: &Attempt<Answering>, words: impl Fn() -> Option<Block>) -> Vec<Block> {
        let (question, is_open) = (attempt.question(), attempt.status() == Status::Open);
        let steps = attempt.held().map(|held| question.prompt(held, is_open).1).unwrap_or_default();
        let Some(model) = attempt.held().and_then(Answer::model).filter(|_| is_open) else {
            return if steps.is_empty() { Vec::from_iter(words()) } else { steps };
        };
        let said = match question.input() {
            Input::Changes { model: given, .. } => {
                [vec![changes_so_far(given, model)], loose_ends(model, None)].concat()
            }
            _ => loose_ends(model, Some(StateId::default())),
        };
        let paragraphs =
            question.aim().map(str::to_owned).into_iter().chain((!said.is_empty()).then(|| said.join(" ")));
        paragraphs.map(Block::paragraph).chain(words()).collect()
    }

    pub(super) fn instructions(&self, attempt: &Attempt<Answering>) -> &'static str {
        match self {
            Self::States => {
                "Mark a state by choosing it in the menu or clicking on it, and then check. Or type the set: answer {s1, s2}"
            }
            Self::Numbers => "Pick from the menu, or type the number: answer 2",
            Self::Typed(_) if matches!(attempt.question().input(), Input::Proof(_)) => {
                "Nothing is checked until the proof is ended. The command `edit` opens it in your own editor."
            }
            Self::Typed(_) => "Any formula that means the same is right, in models where every state has a successor.",
            Self::Model(_) => {
                "Every state needs an arrow out. Change the labels and arrows of one state at a time, and then check. Or type all the rows: answer s0 {p} -> s1; s1 {} -> s1"
            }
        }
    }

    pub(super) fn handle(&mut self, command: &Command, attempt: &mut Attempt<Answering>) -> Option<Outcome> {
        match self {
            Self::States => toggle_states(command, attempt).map(Outcome::from),
            Self::Numbers => numbers::toggle(command, attempt).map(Outcome::from),
            Self::Typed(field) => field.handle(attempt, command),
            Self::Model(editor) => Some(match editor.handle(command, attempt.held()?.model()?)? {
                Edited::Model(model, reply) => {
                    attempt.hold(Answer::Model(model));
                    reply.into()
                }
                Edited::Other(outcome) => *outcome,
            }),
        }
    }

    pub(super) fn interpret(&self, line: &Line, attempt: &Attempt<Answering>) -> Option<Command> {
        let reads = || attempt.question().input().read(&Source::new("", line.text)).is_ok();
        let is_answer = match self {
            Self::States => {
                line.is_unknown() && !line.is_one_word() || line.is_step() && line.text.contains('=') || reads()
            }
            Self::Numbers if line.text == "0" => return Some(Command::Answer("none".into())),
            Self::Numbers => reads() || line.is_unknown() && !line.is_one_word(),
            Self::Typed(_) if matches!(attempt.question().input(), Input::Proof(_)) => line.is_sequent(),
            Self::Typed(_) => line.is_unknown() || reads() || line.is_formula() && line.text.len() > 1,
            Self::Model(editor) => match editor.interpret(line) {
                None => {
                    ["impossible", "equivalent"].iter().any(|word| word.eq_ignore_ascii_case(line.text))
                        || line.is_unknown() && !line.is_one_word() && reads()
                }
                row => return row,
            },
        };
        is_answer.then(|| line.as_answer())
    }

    /// The field shows the formula in hand, if that has changed other than by it.
    pub(super) fn follow(&mut self, attempt: &Attempt<Answering>) {
        if let Self::Typed(field) = self {
            field.follow(attempt);
        }
    }
}

fn changes_so_far(given: &Model, model: &Model) -> String {
    match changes(given, model) {
        made if made.is_empty() => "Each arrow or label that you add or remove is one change.".to_owned(),
        made => format!(
            "{} so far: you have {}.",
            plural(made.len(), "change"),
            listed(made.into_iter().map(change_in_words))
        ),
    }
}

/// Marks those of the states that are not marked, and unmarks the others.
fn toggle_states(command: &Command, attempt: &mut Attempt<Answering>) -> Option<Reply> {
    let (model, held) = (attempt.item.task.model()?.clone(), attempt.held()?);
    let states = match command {
        Command::Point(index) => vec![model.states().nth(*index)?],
        Command::Toggle(names) => match read_set(&Source::new("", names), &model) {
            Ok(states) => states,
            Err(error) => return Some(Reply::refusal(error.sentences())),
        },
        _ => return None,
    };
    let set = Vec::from_iter(&BTreeSet::from_iter(held.sets().last()?.clone()) ^ &BTreeSet::from_iter(states));
    let marked = format!("Marked: {}", clipped(&write_set(&model, &set), 400));
    attempt.hold(held.with_set(set));
    Some(Reply::neutral(marked))
}

fn states_view<'a>(model: &Arc<Model>, held: &Answer, title: String, actions: Vec<Choice>) -> View<'a> {
    let marked = held.sets().last().cloned().unwrap_or_default();
    let state = |state: StateId| {
        let name = quoted(model.name(state));
        let choice = switch(marked.binary_search(&state).is_ok(), &name, Command::Point(state.index()));
        Choice { state: Some(state.index()), ..choice.typed(format!("toggle {name}")) }
    };
    let menu = Menu {
        identity: Fingerprint::of(held.sets().len()),
        title,
        instruction: " Type answer and a set, as in answer {x, y}, or:",
        choices: model.states().take(MOST_STATES).map(state).chain(actions).collect(),
        is_grid: true,
        ..Menu::default()
    };
    let marks = Marks { satisfying: Some(marked), is_guess: true, ..Marks::default() };
    View { menu, model: Some(Diagram::whole(model, marks)), ..View::default() }
}
