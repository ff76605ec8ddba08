//! What typed and pasted text does: in a field, on the command line, and in a grid of choices.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::memory::Spot;
use super::state::Screen;
use super::{choices, events};
use crate::app::{Command, View};
use crate::ui::keys::{Key, Mode};

/// The first choice of a grid whose label starts with this text, and whether that is all of it.
fn sought_choice(view: &View, text: &str) -> Option<(usize, bool)> {
    let (text, is_typed) = (text.to_lowercase(), view.menu.is_picked_by_name);
    let labels = choices::in_grid(view).iter().filter(|_| is_typed);
    let found: Vec<(usize, String)> = labels
        .map(|choice| choice.label.to_lowercase())
        .enumerate()
        .filter(|(_, label)| label.starts_with(&text))
        .collect();
    found.first().map(|(index, label)| (*index, *label == text && found.len() == 1))
}

impl Screen<'_> {
    pub(super) fn is_pasted(&self, text: &str) -> bool {
        let view = self.app.view();
        match self.memory.mode() {
            Mode::Choosing if sought_choice(&view, &(self.memory.sought.clone() + text.trim_end())).is_some() => false,
            mode => events::is_pasted(text, matches!(mode, Mode::Typing | Mode::CommandLine)),
        }
    }

    /// Where there is no field, text goes on the command line, and does nothing unless it is entered.
    pub(super) fn paste(&mut self, text: &str) {
        if self.memory.mode() == Mode::Typing {
            self.memory.answer.paste(text, self.app.view().field.is_some_and(|field| field.is_multiline));
            self.memory.spot = Spot::Field;
            self.report_typing();
        } else {
            self.memory.is_commanding = true;
            self.memory.command.paste(text, false);
        }
    }

    pub(super) fn type_key(&mut self, key: KeyEvent) {
        let request = match (key.code, key.modifiers) {
            (KeyCode::Char('b'), KeyModifiers::ALT) => Some(InputRequest::GoToPrevWord),
            (KeyCode::Char('f'), KeyModifiers::ALT) => Some(InputRequest::GoToNextWord),
            _ => to_input_request(&Event::Key(key)),
        };
        match (self.memory.mode(), request) {
            (Mode::CommandLine, Some(request)) => self.memory.command.edit(request),
            (Mode::Typing, Some(request)) => {
                self.memory.answer.edit(request);
                self.memory.spot = Spot::Field;
                self.report_typing();
            }
            _ => {}
        }
    }

    pub(super) fn report_typing(&mut self) {
        if self.app.view().field.is_some_and(|field| field.is_live) {
            self.send(Command::Typing(self.memory.answer.text()));
            self.memory.spot = Spot::Field;
        }
    }

    pub(super) fn insert_snippet(&mut self, by: isize) -> bool {
        let view = self.app.view();
        let Some(field) = view.field.as_ref().filter(|_| self.memory.inserts(&view)) else { return false };
        self.memory.answer.insert(&field.snippets, field.frame, by);
        self.memory.spot = Spot::Field;
        self.report_typing();
        true
    }

    /// Enter in the field. Several lines are ended by a blank one.
    pub(super) fn end_line(&mut self) {
        let (is_multiline, answer) =
            (self.app.view().field.is_some_and(|field| field.is_multiline), &mut self.memory.answer);
        let text = answer.text().trim().to_owned();
        if is_multiline && !answer.is_on_a_blank_last_line() {
            answer.next_line();
        } else if is_multiline || !text.is_empty() {
            self.send(Command::Answer(text));
        }
    }

    /// Gives what was on it, which stays in its history.
    pub(super) fn close_command_line(&mut self) -> String {
        let line = self.memory.command.text();
        self.memory.command.start("");
        self.memory.is_commanding = false;
        line
    }

    /// Takes a key as part of a label in a grid, if it can be one. The label's last letter picks it.
    pub(super) fn seek(&mut self, key: Key) -> bool {
        let (sought, had_begun) = (self.memory.sought.clone(), !self.memory.sought.is_empty());
        let sought = match key {
            Key::Char(letter) => format!("{sought}{letter}"),
            Key::Backspace if had_begun => sought.chars().take(sought.chars().count() - 1).collect(),
            _ => {
                self.memory.sought.clear();
                return had_begun && key == Key::Esc;
            }
        };
        match sought_choice(&self.app.view(), &sought) {
            Some((index, true)) => {
                self.choose(Spot::Choice(index));
                self.has_just_picked = true;
            }
            Some((index, false)) => (self.memory.spot, self.memory.sought) = (Spot::Choice(index), sought),
            // A slip in the middle of a label must not be taken for a key.
            None => return had_begun,
        }
        true
    }
}
