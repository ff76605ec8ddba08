//! What keys and pasted text do: in a menu, in a field, on the command line, and in a grid of choices.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::choices;
use super::events::{self, Input};
use super::memory::{ModelStyle, Overlay, Spot};
use super::moving::moved;
use super::state::{Request, Screen};
use crate::app::{Command, Control, View};
use crate::render::page::{Block, Page};

use crate::ui::keys::{self, Intent, Key, Mode};

impl Screen<'_> {
    /// Takes events that came together. Says whether the screen needs drawing again.
    pub(super) fn handle(&mut self, burst: Vec<Event>) -> bool {
        let mut inputs: Vec<Input> = burst.into_iter().filter_map(|event| self.keyboard.read(event)).collect();
        if let Some(text) = events::spelt(&inputs).filter(|text| text.len() > 1 && self.is_pasted(text)) {
            inputs = vec![Input::Paste(text)];
        }
        let mut changed = false;
        for input in inputs {
            changed |= !matches!(input, Input::Mouse(_));
            match input {
                _ if self.request.is_some() => break,
                Input::Key(key) => self.key(key),
                Input::Letter(letter) => self.type_key(KeyCode::Char(letter).into()),
                Input::Paste(text) => self.paste(&text),
                Input::Mouse(mouse) => changed |= self.mouse(mouse),
                Input::Resize => self.memory.finale.panel_rows = None,
            }
        }
        changed
    }

    fn key(&mut self, event: KeyEvent) {
        let Some(key) = events::bound_key(event) else { return self.type_key(event) };
        let mode = self.memory.mode();
        let is_habit = std::mem::take(&mut self.has_just_picked) && key == Key::Enter;
        if is_habit || mode == Mode::Choosing && self.seek(key) {
            return;
        }
        // Once a line has been begun, `:` and `?` are part of it. What a live field reads has no use for a colon.
        let is_command = key == Key::Char(':') && self.app.view().field.is_some_and(|field| field.is_live);
        let is_text = mode == Mode::Typing
            && matches!(key, Key::Char(_))
            && !is_command
            && !self.memory.answer.is_on_a_blank_last_line();
        if !is_text && keys::intents(mode, key).any(|intent| self.intend(intent, mode)) {
            return;
        }
        match key {
            Key::Char(digit @ '0'..='9') if matches!(mode, Mode::Choosing | Mode::Browsing) => {
                let (choices, digit) = (self.app.view().menu.choices, digit as usize - '0' as usize);
                let chosen = choices.iter().position(|choice| choice.digit == Some(digit));
                match chosen {
                    // The highlight stays, so that Enter after some switches still goes on.
                    Some(index) if choices[index].switch.is_some() => self.send(choices[index].command.clone()),
                    Some(index) => self.choose(Spot::Choice(index)),
                    None => {}
                }
            }
            _ => self.type_key(event),
        }
    }

    /// False if there is nothing of the kind to do here.
    pub(super) fn intend(&mut self, intent: Intent, mode: Mode) -> bool {
        match intent {
            Intent::Use(control) => return self.use_control(control),
            Intent::Insert(by) => return self.insert_snippet(by),
            Intent::Sideways(by) => return self.sideways(by, mode),
            Intent::Tree(command) => self.send(Command::Tree(command)),
            Intent::Show(display) => self.send(Command::Show(display)),
            Intent::Move(by) if mode == Mode::Choosing && self.change_row(by) => {}
            Intent::Move(by) => self.move_by(by, mode),
            Intent::Turn(by) => self.turn(by, mode),
            Intent::ScrollModel(by) => self.memory.model_scroll = self.memory.model_scroll.moved(2 * by),
            Intent::Choose => self.enter(mode),
            Intent::Close if mode == Mode::CommandLine => _ = self.close_command_line(),
            Intent::Close => self.close_overlay(),
            Intent::ReadOn => self.memory.message_page = moved(self.memory.message_page, 1, self.drawn.message_pages),
            Intent::OpenCommandLine => self.memory.is_commanding = true,
            Intent::SwitchTree => self.memory.window.pane.switch(),
            Intent::SwitchModel => self.switch_model(mode),
            Intent::WholeTree => self.memory.overlay = self.app.view().tree.map(|_| Overlay::Tree),
            Intent::WholeLine => {
                let Some(line) = self.app.view().tree.map(|tree| tree.lines.selected_in_full()) else { return false };
                self.read(Page::new("The selected line", vec![Block::Paragraph(line)]));
            }
            Intent::Quit => self.request = Some(Request::Quit),
        }
        true
    }

    fn use_control(&mut self, control: Control) -> bool {
        let command = self.app.view().offer(control).map(|offer| offer.command.clone());
        command.map(|command| self.send(command)).is_some()
    }

    fn switch_model(&mut self, mode: Mode) {
        let (is_finished, memory) = (self.app.view().has_finished_tree(), &mut self.memory);
        match memory.model_style {
            _ if is_finished && mode != Mode::Viewing => memory.finale.shows_model ^= true,
            ModelStyle::Picture => memory.model_style = ModelStyle::Table,
            ModelStyle::Table if mode != Mode::Viewing => memory.model_style = ModelStyle::Hidden,
            ModelStyle::Table | ModelStyle::Hidden => memory.model_style = ModelStyle::Picture,
        }
    }

    fn enter(&mut self, mode: Mode) {
        match (mode, &self.memory.overlay) {
            (Mode::CommandLine, _) => {
                let line = Some(self.close_command_line()).filter(|line| !line.trim().is_empty());
                line.into_iter().for_each(|line| self.send(Command::Typed(format!(":{}", line.trim()))));
            }
            (Mode::Reading | Mode::Studying, _) if self.memory.page_scroll.0 < self.drawn.most_scroll.0 => {
                self.turn(1, mode)
            }
            (Mode::Reading, _) => self.close_overlay(),
            (Mode::Studying, _) => _ = self.use_control(Control::Proceed),
            (_, Some(Overlay::More(index))) => self.choose(Spot::Choice(*index)),
            _ => self.choose(self.memory.spot),
        }
    }

    pub(super) fn choose(&mut self, spot: Spot) {
        let mut view = self.app.view();
        let command = match spot {
            Spot::Choice(index) if matches!(self.memory.overlay, Some(Overlay::More(_))) => {
                view.more.drain(..).nth(index).map(|choice| choice.command)
            }
            Spot::Choice(index) => {
                self.memory.spot = spot;
                view.menu.choices.drain(..).nth(index).map(|choice| choice.command)
            }
            Spot::Entry(index) => view.list.get(index).map(|entry| entry.command.clone()),
            Spot::Field => return self.end_line(),
            Spot::More if view.more.is_empty() => view.offer(Control::Proceed).map(|offer| offer.command.clone()),
            Spot::More => return self.memory.overlay = Some(Overlay::More(0)),
        };
        self.memory.sought.clear();
        command.into_iter().for_each(|command| self.send(command));
    }

    fn is_pasted(&self, text: &str) -> bool {
        let view = self.app.view();
        match self.memory.mode() {
            Mode::Choosing if sought_choice(&view, &(self.memory.sought.clone() + text.trim_end())).is_some() => false,
            mode => events::is_pasted(text, matches!(mode, Mode::Typing | Mode::CommandLine)),
        }
    }

    /// Where there is no field, text goes on the command line, and does nothing unless it is entered.
    fn paste(&mut self, text: &str) {
        if self.memory.mode() == Mode::Typing {
            self.memory.answer.paste(text, self.app.view().field.is_some_and(|field| field.is_multiline));
            self.report_typing();
        } else {
            self.memory.is_commanding = true;
            self.memory.command.paste(text, false);
        }
    }

    fn type_key(&mut self, key: KeyEvent) {
        let request = match (key.code, key.modifiers) {
            (KeyCode::Char('b'), KeyModifiers::ALT) => Some(InputRequest::GoToPrevWord),
            (KeyCode::Char('f'), KeyModifiers::ALT) => Some(InputRequest::GoToNextWord),
            _ => to_input_request(&Event::Key(key)),
        };
        match (self.memory.mode(), request) {
            (Mode::CommandLine, Some(request)) => self.memory.command.edit(request),
            (Mode::Typing, Some(request)) => {
                self.memory.answer.edit(request);
                self.report_typing();
            }
            _ => {}
        }
    }

    /// After a key in the field, which then has the highlight. Moving the cursor is no change.
    pub(super) fn report_typing(&mut self) {
        let text = self.memory.answer.text();
        if std::mem::replace(&mut self.memory.reported, text.clone()) != text
            && let Some(field) = self.app.view().field.filter(|field| field.is_live || field.is_refused)
        {
            self.memory.message_page = if field.is_refused { 0 } else { self.memory.message_page };
            self.send(Command::Typing(text));
        }
        self.memory.spot = Spot::Field;
    }

    fn insert_snippet(&mut self, by: isize) -> bool {
        let view = self.app.view();
        let Some(field) = view.field.as_ref().filter(|_| self.memory.inserts(&view)) else { return false };
        self.memory.answer.insert(&field.snippets, field.frame, by);
        self.report_typing();
        true
    }

    /// Enter in the field. Several lines are ended by a blank one, or by a correction.
    fn end_line(&mut self) {
        let (is_multiline, is_long) =
            self.app.view().field.map_or((false, false), |field| (field.is_multiline, field.is_long));
        let answer = &mut self.memory.answer;
        let text = answer.text().trim().to_owned();
        if is_multiline && !answer.is_at_its_end(is_long) {
            if is_long { answer.open_line() } else { answer.next_line() }
        } else if is_multiline || !text.is_empty() {
            self.send(Command::Answer(text));
        }
    }

    /// Gives what was on it, which stays in its history.
    fn close_command_line(&mut self) -> String {
        let line = self.memory.command.text();
        self.memory.command.start("");
        self.memory.is_commanding = false;
        line
    }

    /// Takes a key as part of a label in a grid, if it can be one. The label's last letter picks it.
    fn seek(&mut self, key: Key) -> bool {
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
