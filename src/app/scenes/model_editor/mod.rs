//! Changing a model by choices, clicks and typed rows. The scene that has the editor keeps the model and its history.

mod parts;

pub(super) use parts::{loose_ends, switch};

use std::sync::Arc;

use indexmap::IndexSet;

use crate::app::command::{Command, EditorCommand};
use crate::app::line::Line;
use crate::app::scene::Outcome;
use crate::logic::{Model, ModelEdit, StateId, blank_model, changes, have_the_same_states, states_missing, with_rows};
use crate::syntax::Word::{Arrow, Name};
use crate::syntax::{self, Diagnostic, Source, listed, quoted, read_name, read_words, unknown_state, write_rows};
use crate::tasks::{Reply, Tone, change_in_words};

const ROWS: &str = "A row is a state, its atoms and its successors: s0 {p, q} -> s1, s2";
const SAME_STATES: &str = "The states stay as they are here: change only arrows and labels.";

pub(super) struct ModelEditor {
    /// The place of the state whose labels and arrows are on offer.
    selected: usize,
    /// An atom stays on offer when no state has it any more.
    atoms: IndexSet<String>,
    keeps_states: bool,
    mode: Mode,
    /// How often a field has been opened. Each starts afresh.
    fields: usize,
}

enum Mode {
    Choosing,
    NamingALabel,
    /// With the last model that the text could be read as, and what is wrong with the text now.
    WritingRows(Arc<Model>, Option<String>),
}

/// What a command comes to.
pub(super) enum Edited {
    Model(Arc<Model>, Reply),
    Other(Box<Outcome>),
}

fn other(outcome: impl Into<Outcome>) -> Edited {
    Edited::Other(Box::new(outcome.into()))
}

impl ModelEditor {
    pub(super) fn new<'a>(atoms: impl IntoIterator<Item = &'a str>, keeps_states: bool, at: StateId) -> Self {
        let atoms = atoms.into_iter().map(str::to_owned).collect();
        Self { selected: at.index(), atoms, keeps_states, mode: Mode::Choosing, fields: 0 }
    }

    pub(super) fn offer<'a>(&mut self, atoms: impl IntoIterator<Item = &'a str>) {
        self.atoms.extend(atoms.into_iter().map(str::to_owned));
    }

    /// Those that the model has are still offered.
    pub(super) fn withdraw(&mut self, atoms: &[&str]) {
        self.atoms.retain(|atom| !atoms.contains(&atom.as_str()));
    }

    pub(super) fn is_writing(&self) -> bool {
        !matches!(self.mode, Mode::Choosing)
    }

    fn selected(&self, model: &Model) -> StateId {
        StateId::new(self.selected.min(model.state_count() - 1))
    }

    /// A typed row changes that row of the model.
    pub(super) fn interpret(&self, line: &Line) -> Option<Command> {
        match self.mode {
            _ if line.is_surely_a_command() => None,
            Mode::Choosing => is_row(line).then(|| Command::Editor(EditorCommand::Rows(line.text.into()))),
            _ => (is_row(line) || line.is_unknown() || line.is_formula()).then(|| line.as_answer()),
        }
    }

    /// `None` if the command is not for the editor.
    pub(super) fn handle(&mut self, command: &Command, model: &Arc<Model>) -> Option<Edited> {
        self.offer(model.atoms());
        if let Some(edited) = self.handle_in_field(command, model) {
            return Some(edited);
        }
        self.mode = Mode::Choosing;
        let at = self.selected(model);
        let edited = match command {
            Command::Point(index) if *index < model.state_count() => Ok(self.select(*index)),
            Command::NextState(by) => Ok(self.select(state_after(model, at, *by).index())),
            Command::AtState(name) => typed_state(model, at, name).map(|state| self.select(state)),
            Command::Editor(EditorCommand::Rows(rows)) if rows.is_empty() => {
                Ok(self.open_field(Mode::WritingRows(model.clone(), None)))
            }
            Command::Editor(EditorCommand::Rows(rows)) => self.merge(model, rows),
            Command::Editor(EditorCommand::NewLabel) => Ok(self.open_field(Mode::NamingALabel)),
            Command::Editor(EditorCommand::Remove(name)) => {
                typed_state(model, at, name).map(|state| self.apply(model, &ModelEdit::RemoveState(state)))
            }
            Command::Editor(EditorCommand::First(name)) => {
                typed_state(model, at, name).map(|state| self.apply(model, &ModelEdit::MakeStart(state)))
            }
            Command::Toggle(what) => typed_toggle(model, at, what).map(|edit| self.apply(model, &edit)),
            Command::Model(edit) => Ok(self.apply(model, edit)),
            _ => return None,
        };
        Some(edited.unwrap_or_else(|error| other(Reply::refusal(error.sentences()))))
    }

    fn handle_in_field(&mut self, command: &Command, model: &Arc<Model>) -> Option<Edited> {
        Some(match (&mut self.mode, command) {
            (Mode::Choosing, _) => return None,
            (Mode::WritingRows(shown, fault), Command::Typing(text)) => {
                match read_all_rows(text) {
                    Ok(read) if write_rows(&read) == write_rows(shown) => *fault = None,
                    Ok(read) => (*shown, *fault) = (read, None),
                    Err(refusal) => *fault = Some(refusal.text()),
                }
                other(Outcome::default())
            }
            (Mode::WritingRows(_, fault), Command::Answer(text)) => {
                // The reply says it, and once is enough.
                *fault = None;
                self.replace(model, text)
            }
            (Mode::NamingALabel, Command::Answer(name)) => {
                self.mode = Mode::Choosing;
                self.apply(model, &ModelEdit::ToggleLabel(self.selected(model).index(), syntax::read_name(name)))
            }
            (_, Command::Leave | Command::Previous) => {
                self.mode = Mode::Choosing;
                other(Reply::neutral("The model stays as it was."))
            }
            (_, Command::Point(_) | Command::NextState(_) | Command::Typing(_)) => other(Outcome::default()),
            _ => return None,
        })
    }

    fn select(&mut self, index: usize) -> Edited {
        self.selected = index;
        other(Outcome::default())
    }

    fn open_field(&mut self, mode: Mode) -> Edited {
        (self.mode, self.fields) = (mode, self.fields + 1);
        other(Reply::default())
    }

    fn apply(&mut self, model: &Model, edit: &ModelEdit) -> Edited {
        if self.keeps_states && !matches!(edit, ModelEdit::ToggleArrow(..) | ModelEdit::ToggleLabel(..)) {
            return other(Reply::refusal(SAME_STATES));
        }
        let Some(edited) = edit.applied_to(model) else {
            let is_last = matches!(edit, ModelEdit::RemoveState(_)) && model.state_count() == 1;
            return other(Reply::refusal(if is_last { "A model needs a state." } else { "That changes nothing." }));
        };
        let name = |model: &Model, index: usize| quoted(model.name(StateId::new(index))).into_owned();
        let said = match *edit {
            ModelEdit::AddState => {
                self.selected = model.state_count();
                format!("You have added {}. It needs an arrow out, and one in.", name(&edited, self.selected))
            }
            ModelEdit::RemoveState(gone) => format!("You have removed {}, with its arrows.", name(model, gone)),
            ModelEdit::MakeStart(start) => {
                self.selected = 0;
                format!("{} is now the start state.", name(model, start))
            }
            ModelEdit::ToggleArrow(at, _) | ModelEdit::ToggleLabel(at, _) => {
                self.selected = at;
                what_changed(model, &edited)
            }
        };
        Edited::Model(Arc::new(edited), Reply::neutral(said))
    }

    /// The model as a text for the student's own editor.
    pub(super) fn sheet(model: &Model) -> String {
        format!("# {ROWS}\n{}\n", write_rows(model))
    }

    /// Puts the rows in `text` in the place of all the model's.
    pub(super) fn replace(&mut self, model: &Model, text: &str) -> Edited {
        let read = match read_all_rows(text) {
            Ok(read) => read,
            Err(refusal) => return other(refusal),
        };
        match states_missing(&read, model).first().filter(|_| self.keeps_states) {
            Some(name) => {
                let tidied = Source::new("", text).text;
                let at = syntax::place_of(name, &tidied, &(0..tidied.len()));
                other(Reply::unreadable(text, &unknown_state(model, name, at)).and(SAME_STATES))
            }
            None => self.adopt(model, read),
        }
    }

    /// Rows that are typed over the blank model replace it, so that the first of them is the start state.
    fn merge(&mut self, model: &Model, text: &str) -> Result<Edited, Diagnostic> {
        let (read, written) = syntax::read_loose_rows(&Source::new("", text))?;
        let is_blank = write_rows(model) == write_rows(&blank_model());
        Ok(self.adopt(model, if is_blank { read } else { Arc::new(with_rows(model, &read, written)) }))
    }

    fn adopt(&mut self, old: &Model, new: Arc<Model>) -> Edited {
        if self.keeps_states && !have_the_same_states(old, &new) {
            return other(Reply::refusal(SAME_STATES));
        }
        self.mode = Mode::Choosing;
        let said = what_changed(old, &new);
        Edited::Model(new, Reply::neutral(said))
    }
}

/// A state may have the name of a rule, but `toggle -> s1` is a command.
fn is_row(line: &Line) -> bool {
    line.command().is_none_or(|command| matches!(command, Command::Proof(_))) && syntax::starts_like_a_row(line.text)
}

/// A fault among several lines is told with its line, which may have scrolled out of sight.
fn read_all_rows(text: &str) -> Result<Arc<Model>, Reply> {
    syntax::read_loose_rows(&Source::new("", text)).map(|(model, _)| model).map_err(|error| {
        let refusal = Reply::unreadable(text, &error);
        match refusal.caret().filter(|_| text.trim().contains('\n')) {
            Some(caret) => refusal.titled(Tone::Refusal, format!("Line {}", caret.line + 1)),
            None => refusal,
        }
    })
}

/// The state so many places on, or back, going round.
pub(super) fn state_after(model: &Model, from: StateId, by: isize) -> StateId {
    StateId::new((from.index() as isize).saturating_add(by).rem_euclid(model.state_count() as isize) as usize)
}

fn what_changed(old: &Model, new: &Model) -> String {
    match changes(old, new) {
        made if made.is_empty() => "No arrow or label has changed.".into(),
        made if made.len() > 4 => "This is the model now.".into(),
        made => format!("You have {}.", listed(made.into_iter().map(change_in_words))),
    }
}

fn named(model: &Model, name: &str) -> Result<usize, Diagnostic> {
    model.state(name).map(StateId::index).ok_or_else(|| unknown_state(model, name, 0..0))
}

/// Where no state is named, the selected one is meant.
fn typed_state(model: &Model, selected: StateId, typed: &str) -> Result<usize, Diagnostic> {
    if typed.is_empty() { Ok(selected.index()) } else { named(model, &read_name(typed)) }
}

/// `s0 -> s1` and `-> s1` are arrows; `s0 p` and `p` are labels.
fn typed_toggle(model: &Model, selected: StateId, typed: &str) -> Result<ModelEdit, Diagnostic> {
    let usage = || Diagnostic::file_error("type `toggle s0 -> s1` for an arrow, or `toggle s0 p` for a label");
    match &read_words(&Source::new("", typed)).ok_or_else(usage)?[..] {
        [Name(from), Arrow, Name(to)] => Ok(ModelEdit::ToggleArrow(named(model, from)?, named(model, to)?)),
        [Arrow, Name(to)] => Ok(ModelEdit::ToggleArrow(selected.index(), named(model, to)?)),
        [.., Name(last)] if model.state(last).is_some() && !model.has_atom(last) => Err(usage()),
        [Name(state), Name(atom)] => Ok(ModelEdit::ToggleLabel(named(model, state)?, atom.clone())),
        [Name(atom)] => Ok(ModelEdit::ToggleLabel(selected.index(), atom.clone())),
        _ => Err(usage()),
    }
}
