//! What keys do.

use crossterm::event::{Event, KeyCode, KeyEvent};

use super::events::{self, Input};
use super::memory::{ModelStyle, Overlay, Spot, spots};
use super::state::{Request, Screen};
use crate::app::{Command, Control};
use crate::render::page::{Block, Page};
use crate::render::tree::Style;
use crate::ui::keys::{self, Intent, Key, Mode};

/// Rows that stay in sight when a window is scrolled by its height.
const OVERLAP: usize = 4;
const SIDEWAYS_STEP: isize = 16;

/// One step goes round, and a longer one stops at the end.
fn moved(position: usize, by: isize, count: usize) -> usize {
    match by {
        -1 | 1 if count > 0 => (position + count).saturating_add_signed(by) % count,
        _ => position.saturating_add_signed(by).min(count.saturating_sub(1)),
    }
}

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
        let mode = self.mode();
        let is_habit = std::mem::take(&mut self.has_just_picked) && key == Key::Enter;
        if is_habit || mode == Mode::Choosing && self.seek(key) {
            return;
        }
        // Once a line has been begun, `:` and `?` are part of it.
        let is_text =
            mode == Mode::Typing && matches!(key, Key::Char(_)) && !self.memory.answer.is_on_a_blank_last_line();
        if !is_text && keys::intents(mode, key).any(|intent| self.intend(intent, mode)) {
            return;
        }
        match key {
            Key::Char(digit @ '0'..='9') if matches!(mode, Mode::Choosing | Mode::Browsing) => {
                let (choices, digit) = (self.app.view().menu.choices, digit as usize - '0' as usize);
                let chosen = choices.iter().position(|choice| choice.digit == Some(digit));
                chosen.into_iter().for_each(|index| self.choose(Spot::Choice(index)));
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
            Intent::Move(by) => self.move_by(by, mode),
            Intent::Turn(by) => self.turn(by, mode),
            Intent::ScrollModel(by) => self.memory.model_scroll = self.memory.model_scroll.moved(2 * by),
            Intent::Choose => self.enter(mode),
            Intent::Close if mode == Mode::CommandLine => _ = self.close_command_line(),
            Intent::Close => self.close_overlay(),
            Intent::ReadOn => self.memory.message_page = moved(self.memory.message_page, 1, self.drawn.message_pages),
            Intent::OpenCommandLine => self.memory.is_commanding = true,
            Intent::SwitchTree if self.memory.tree_style == Style::Outline => self.set_tree_style(Style::Textbook),
            Intent::SwitchTree => self.set_tree_style(Style::Outline),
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
        let offer = self.app.view().offers.into_iter().find(|offer| offer.control == control);
        offer.map(|offer| self.send(offer.command)).is_some()
    }

    fn switch_model(&mut self, mode: Mode) {
        let (is_finished, memory) = (self.app.view().tree.is_some_and(|tree| tree.is_finished), &mut self.memory);
        match memory.model_style {
            _ if is_finished && mode != Mode::Viewing => memory.finale.shows_model ^= true,
            ModelStyle::Picture => memory.model_style = ModelStyle::Table,
            ModelStyle::Table if mode != Mode::Viewing => memory.model_style = ModelStyle::Hidden,
            ModelStyle::Table | ModelStyle::Hidden => memory.model_style = ModelStyle::Picture,
        }
    }

    /// Down the screen, whichever way the proof grows.
    pub(super) fn scroll_tree(&mut self, by: isize) {
        let on = if self.memory.tree_style == Style::Outline { by } else { -by };
        self.memory.tree_scroll = self.memory.tree_scroll.moved(on);
    }

    fn turn(&mut self, by: isize, mode: Mode) {
        let rows = by * self.drawn.window_rows.saturating_sub(OVERLAP).max(2) as isize;
        match mode {
            Mode::Choosing | Mode::Typing if self.drawn.has_tree => self.scroll_tree(rows),
            Mode::Choosing | Mode::Typing => self.memory.model_scroll = self.memory.model_scroll.moved(rows),
            Mode::CommandLine => {}
            _ => self.move_by(rows, mode),
        }
    }

    pub(super) fn move_by(&mut self, by: isize, mode: Mode) {
        let memory = &mut self.memory;
        match (mode, &mut memory.overlay) {
            (Mode::CommandLine, _) => _ = memory.command.go(by),
            (Mode::Reading | Mode::Studying, _) => {
                memory.page_scroll.0 = memory.page_scroll.0.saturating_add_signed(by).min(self.drawn.most_scroll.0)
            }
            (_, Some(Overlay::More(index))) => *index = moved(*index, by, self.app.view().more.len()),
            (_, Some(Overlay::Tree)) => self.scroll_tree(by),
            (_, Some(_)) => memory.model_scroll = memory.model_scroll.moved(by),
            (_, None) if memory.spot == Spot::Field && memory.answer.go(by) => self.report_typing(),
            (_, None) => {
                let all = spots(&self.app.view());
                let position = all.iter().position(|&spot| spot == memory.spot).unwrap_or(0);
                memory.spot = all.get(moved(position, by, all.len())).copied().unwrap_or_default();
                memory.model_scroll = memory.model_scroll.following();
            }
        }
    }

    fn sideways(&mut self, by: isize, mode: Mode) -> bool {
        let (view, memory) = (self.app.view(), &mut self.memory);
        match mode {
            Mode::Reading | Mode::Studying => {
                let column = memory.page_scroll.1.saturating_add_signed(by * SIDEWAYS_STEP);
                memory.page_scroll.1 = column.min(self.drawn.most_scroll.1);
            }
            Mode::Browsing => {
                let from = if let Spot::Entry(index) = memory.spot { Some(index) } else { None };
                let mut headings = (0..view.list.len()).filter(|&index| view.list[index].item.is_none());
                let next =
                    if by > 0 { headings.find(|&at| Some(at) > from) } else { headings.rfind(|&at| Some(at) < from) };
                memory.spot = next.map_or(if by > 0 { memory.spot } else { spots(&view)[0] }, Spot::Entry);
            }
            // Choices that stand side by side are gone through sideways.
            _ if view.menu.is_grid => self.move_by(by, mode),
            _ => return false,
        }
        true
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
            Spot::More if view.more.is_empty() => {
                view.offers.into_iter().find(|offer| offer.control == Control::Proceed).map(|offer| offer.command)
            }
            Spot::More => return self.memory.overlay = Some(Overlay::More(0)),
        };
        self.memory.sought.clear();
        command.into_iter().for_each(|command| self.send(command));
    }
}
