//! The editor's parts of a view: a switch for each label and arrow of one state, and the field for rows.

use std::sync::Arc;

use super::{Mode, ModelEditor, ROWS, state_after};
use crate::app::choice::{Choice, Control, applicable};
use crate::app::command::{Command, EditorCommand};
use crate::app::view::{Diagram, Editing, Field, Fingerprint, Menu, View};
use crate::logic::{Model, ModelEdit, StateId};
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::{listed, quoted, write_rows};

/// The most arrows, and the most labels, that are offered. Any other can be typed.
const MOST_OFFERED: usize = 60;

/// A switch that is short enough to stand among many.
pub(in crate::app::scenes) fn switch(is_on: bool, what: &str, command: Command) -> Choice {
    Choice::switch(is_on, clipped(what, 20), command)
}

/// What is still to be connected, in sentences.
pub(in crate::app::scenes) fn loose_ends(model: &Model, start: Option<StateId>) -> Vec<String> {
    let name = |state: StateId| quoted(model.name(state));
    let reached: rustc_hash::FxHashSet<StateId> = model.reachable(start).into_iter().collect();
    let unreached = listed(model.states().filter(|state| start.is_some() && !reached.contains(state)).map(name));
    [("Still without a successor", listed(model.dead_ends().map(name))), ("Not reached from the start yet", unreached)]
        .into_iter()
        .filter(|(_, states)| !states.is_empty())
        .map(|(what, states)| format!("{what}: {states}."))
        .collect()
}

impl ModelEditor {
    /// The model, the menu, the field and the editor's keys. The scene's own `actions` come last in the menu.
    pub(in crate::app::scenes) fn view<'a>(&self, model: &Arc<Model>, actions: Vec<Choice>) -> View<'a> {
        let (at, identity) = (self.selected(model), Fingerprint::of(("field", self.fields)));
        let asking = |title: String, shown: &Arc<Model>, field: Field| View {
            model: Some(Diagram::whole(shown, Marks::default())),
            menu: Menu { identity, title, ..Menu::default() },
            field: Some(Field { identity, ..field }),
            offers: vec![Control::Leave.shown("cancel", Command::Leave)],
            ..View::default()
        };
        match &self.mode {
            Mode::Choosing => self.choosing(model, at, actions),
            Mode::NamingALabel => {
                let advice = vec!["Type the name of an atom, and press Enter.".into()];
                let title = format!("Which atom is true at {}?", quoted(model.name(at)));
                asking(title, model, Field { advice, ..Field::default() })
            }
            Mode::WritingRows(shown, fault) => {
                let advice = vec![fault.clone().unwrap_or_else(|| ROWS.to_owned())];
                let field =
                    Field { text: write_rows(model), is_multiline: true, is_live: true, advice, ..Field::default() };
                asking("Write the rows, and end with an empty line".into(), shown, field)
            }
        }
    }

    fn choosing<'a>(&self, model: &Arc<Model>, at: StateId, actions: Vec<Choice>) -> View<'a> {
        let atoms: indexmap::IndexSet<&str> = self.atoms.iter().map(String::as_str).chain(model.atoms()).collect();
        let atoms: Vec<String> = atoms.into_iter().take(MOST_OFFERED).map(str::to_owned).collect();
        let mut choices = switches(model, at, &atoms);
        if model.state_count() > 1 {
            let next = quoted(model.name(state_after(model, at, 1)));
            let note = format!("Go on to the labels and arrows of {next}.");
            choices.push(Choice::noted("Next state", &note, Command::NextState(1)).typed(format!("at {next}")));
        }
        choices
            .extend((!self.keeps_states).then(|| Choice::noted("Add state", "", Command::Model(ModelEdit::AddState))));
        let rows = Command::Editor(EditorCommand::Rows(String::new()));
        choices.push(Choice::noted("Write rows", "Type the model, and see it drawn as you go.", rows));
        let role = if at.index() == 0 && !self.keeps_states { ", the start state" } else { "" };
        let editing = Some(Editing { may_add_states: !self.keeps_states });
        let marks = Marks { current: Some(at), ..Marks::default() };
        View {
            menu: Menu {
                // The highlight stays where it is while the student goes from state to state.
                identity: Fingerprint::of((model.state_count(), self.fields)),
                title: format!("Labels and arrows of {}{role}", quoted(model.name(at))),
                instruction: ". Type a row to change it, or answer and all the rows with ; between, or:",
                choices: choices.into_iter().chain(actions).collect(),
                is_grid: true,
                ..Menu::default()
            },
            model: Some(Diagram { model: model.clone(), marks, is_about_all: false, editing }),
            more: self.more_choices(model, at),
            offers: vec![
                Control::Cycle.shown("state", Command::NextState(1)),
                Control::CycleBack.unshown(Command::NextState(-1)),
                Control::Cut.unshown(Command::Model(ModelEdit::RemoveState(at.index()))),
                Control::Edit.unshown(Command::Edit),
            ],
            ..View::default()
        }
    }

    fn more_choices(&self, model: &Model, at: StateId) -> Vec<Choice> {
        let (name, may_change) = (quoted(model.name(at)), !self.keeps_states && model.state_count() > 1);
        let edit = |label: String, detail, edit| Choice::new(label, detail, Command::Model(edit));
        let remove = edit(format!("Remove {name}"), "with its arrows", ModelEdit::RemoveState(at.index()));
        let start = edit(format!("Start at {name}"), "make it the start state", ModelEdit::MakeStart(at.index()));
        let new_label = Command::Editor(EditorCommand::NewLabel);
        let own = [
            (may_change, remove.typed("remove")),
            (may_change && at.index() > 0, start.typed("first")),
            (true, Choice::new("New label", format!("make another atom true at {name}"), new_label)),
            (true, Choice::new("Write it all out", "in your editor", Command::Edit)),
        ];
        applicable(own).collect()
    }
}

fn switches(model: &Model, at: StateId, atoms: &[String]) -> Vec<Choice> {
    let name = quoted(model.name(at));
    let label = |atom: &String| {
        let (is_on, shown) = (model.is_labelled(at, atom), quoted(atom));
        let choice = switch(is_on, &shown, Command::Model(ModelEdit::ToggleLabel(at.index(), atom.clone())));
        Choice { note: format!("Make {shown} {} at {name}.", !is_on), ..choice.typed(format!("toggle {shown}")) }
    };
    let arrow = |to: StateId| {
        let (is_on, shown) = (model.successors(at).contains(&to), quoted(model.name(to)));
        let choice =
            switch(is_on, &format!("→ {shown}"), Command::Model(ModelEdit::ToggleArrow(at.index(), to.index())));
        let note = format!("{} the arrow {name} → {shown}.", if is_on { "Remove" } else { "Add" });
        Choice { note, state: Some(to.index()), ..choice.typed(format!("toggle -> {shown}")) }
    };
    atoms.iter().map(label).chain(model.states().take(MOST_OFFERED).map(arrow)).collect()
}
