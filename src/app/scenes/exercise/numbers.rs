//! An answer that is picked by its number: among an author's options, or the lines of a proof.

use std::collections::BTreeSet;

use crate::app::choice::{Choice, numbered};
use crate::app::command::Command;
use crate::app::view::{Diagram, Menu, View};
use crate::render::picture::Marks;
use crate::syntax::Source;
use crate::tasks::{Answer, Answering, Attempt, Input, Reply};

fn chosen(attempt: &Attempt<Answering>) -> &[usize] {
    if let Some(Answer::Numbers(numbers)) = attempt.held() { numbers } else { &[] }
}

/// Where one is asked for, picking it is the answer. Else they are switches, before the `actions`.
pub(super) fn view<'a>(attempt: &Attempt<Answering>, actions: Vec<Choice>) -> View<'a> {
    let (item, Input::Numbers { noun, options, several, none }) = (&attempt.item, attempt.question().input()) else {
        return View::default();
    };
    // What is in sight anyway is only pointed at.
    let is_grid = !attempt.question().exhibit().is_empty();
    let option = |(number, text): (usize, String)| match number.to_string() {
        typed if several => {
            let is_on = chosen(attempt).contains(&number);
            Choice::switch(is_on, text, Command::Toggle(typed.clone())).typed(typed)
        }
        typed if is_grid => {
            Choice::noted(&format!("{noun} {number}"), &text, Command::Answer(typed.clone())).typed(typed)
        }
        typed => Choice::new(text, "", Command::Answer(typed.clone())).typed(typed),
    };
    let none = none.map(|meaning| Choice {
        digit: Some(0),
        ..Choice::noted("none", meaning, Command::Answer("none".into())).typed("none")
    });
    let title = match item.text_and_question().1 {
        Some(question) if several => format!("{question} Mark all that are right."),
        Some(question) => question.to_owned(),
        None if is_grid => format!("Which {noun} is at fault?"),
        None => item.task.line(),
    };
    let menu = Menu {
        title,
        instruction: if several { " Type their numbers on one line:" } else { "" },
        choices: numbered((1..).zip(options).map(option)).into_iter().chain(none).chain(actions).collect(),
        is_grid,
        ..Menu::default()
    };
    View { menu, model: diagram(attempt), ..View::default() }
}

/// The task's model, with its state if it has one.
pub(super) fn diagram(attempt: &Attempt<Answering>) -> Option<Diagram> {
    let task = &attempt.item.task;
    task.model().map(|model| Diagram::whole(model, Marks { current: task.state(), ..Marks::default() }))
}

pub(super) fn toggle(command: &Command, attempt: &mut Attempt<Answering>) -> Option<Reply> {
    let (Command::Toggle(typed), Input::Numbers { several: true, .. }) = (command, attempt.question().input()) else {
        return None;
    };
    let named = match attempt.question().input().read(&Source::new("", typed)).map(|read| read.value) {
        Ok(Answer::Numbers(named)) => BTreeSet::from_iter(named),
        other => return other.err().map(|error| Reply::refusal(error.sentences())),
    };
    attempt.hold(Answer::Numbers(Vec::from_iter(&BTreeSet::from_iter(chosen(attempt).to_vec()) ^ &named)));
    Some(Reply::default())
}
