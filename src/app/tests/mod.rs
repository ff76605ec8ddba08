//! The app over a host in memory, seen only through its commands and its view.

mod because;
mod correcting;
mod course;
mod editing;
mod exploring;
mod failures;
mod files;
mod identity;
mod lessons;
mod marks;
mod menus;
mod next_thing;
mod own_models;
mod questions;
mod saving;
mod spellings;
mod two_machines;

use std::rc::Rc;

use super::memory_host::MemoryHost;
use super::{App, Command, Effect};
use crate::classroom::work::Standing;
use crate::render::page::Page;

const FILE: &str = "model m {\n s0 {p} -> s1, s2\n s1 {p} -> s1\n s2 {p} -> s2\n}\nexercise e { prove s0 |- AG p }\n";

fn host_with(text: &str) -> Rc<MemoryHost> {
    MemoryHost::with_file("a.ctl", text)
}

/// An app on the paper's model, with one exercise.
fn on_paper(body: &str) -> App {
    host_with(&format!("model m {{ {} }} exercise e {{ {body} }}", crate::testing::PAPER)).open("a.ctl")
}

fn message(app: &App) -> String {
    app.view().message.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

/// Types lines, and gives the last message.
fn type_lines(app: &mut App, lines: &str) -> String {
    lines.lines().for_each(|line| drop(app.handle(Command::Typed(line.into()))));
    message(app)
}

/// The page that a typed line brings up.
fn page(app: &mut App, line: &str) -> Page {
    match app.handle(Command::Typed(line.into())).pop() {
        Some(Effect::Read(page)) => page,
        other => panic!("{other:?}"),
    }
}

fn steps(app: &App) -> usize {
    app.view().tree.unwrap().lines.proof.step_count()
}

fn standings(mut app: App) -> Vec<Standing> {
    app.handle(Command::List);
    app.view().list.iter().filter(|entry| entry.item.is_some()).map(|entry| entry.standing).collect()
}

fn labels(app: &App) -> Vec<(String, Option<usize>)> {
    app.view().menu.choices.into_iter().map(|choice| (choice.label, choice.digit)).collect()
}

fn choose(app: &mut App, label: &str) {
    let choice = app.view().menu.choices.into_iter().find(|choice| choice.label == label);
    app.handle(choice.unwrap_or_else(|| panic!("no {label} among {:?}", labels(app))).command);
}

fn work_file(host: &MemoryHost) -> String {
    host.files.borrow().keys().find(|name| name.starts_with("home/work/") && name.ends_with(".json")).unwrap().clone()
}
