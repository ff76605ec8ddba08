//! Moving the highlight and scrolling, by keys and by the mouse.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::choices;
use super::memory::{Overlay, Spot, spots};
use super::paint::Target;
use super::state::Screen;
use crate::app::{Command, TreeCommand};

use crate::ui::keys::{Intent, Mode};

/// Rows that stay in sight when a window is scrolled by its height.
const OVERLAP: usize = 4;
const SIDEWAYS_STEP: isize = 16;
/// Rows for each click of the wheel.
const WHEEL: isize = 2;

/// One step goes round, and a longer one stops at the end.
pub(super) fn moved(position: usize, by: isize, count: usize) -> usize {
    match by {
        -1 | 1 if count > 0 => (position + count).saturating_add_signed(by) % count,
        _ => position.saturating_add_signed(by).min(count.saturating_sub(1)),
    }
}

impl Screen<'_> {
    pub(super) fn turn(&mut self, by: isize, mode: Mode) {
        let rows = by * self.drawn.window_rows.saturating_sub(OVERLAP).max(2) as isize;
        match mode {
            Mode::Choosing | Mode::Typing if self.drawn.has_tree => self.memory.window.turn(rows),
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
            (_, Some(Overlay::Tree)) => self.memory.window.turn(by),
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

    /// Moves up or down in a grid. From its last row, Down goes on to what follows the grid.
    pub(super) fn change_row(&mut self, by: isize) -> bool {
        let (view, columns) = (self.app.view(), self.drawn.grid_columns);
        let count = choices::in_grid(&view).len();
        let Spot::Choice(index) = self.memory.spot else { return false };
        if columns == 0 || index >= count {
            return false;
        }
        let (place, has_moved) = match index.checked_add_signed(by * columns as isize) {
            Some(next) if next / columns <= (count - 1) / columns => (next.min(count - 1), true),
            Some(_) => (count - 1, false),
            None => (0, false),
        };
        self.memory.spot = Spot::Choice(place);
        self.memory.model_scroll = self.memory.model_scroll.following();
        has_moved
    }

    pub(super) fn sideways(&mut self, by: isize, mode: Mode) -> bool {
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

    /// Whether anything has happened.
    pub(super) fn mouse(&mut self, mouse: MouseEvent) -> bool {
        let place = Position::new(mouse.column, mouse.row);
        let target = self.drawn.targets.iter().rfind(|(area, _)| area.contains(place)).map(|&(_, target)| target);
        match (mouse.kind, target) {
            (MouseEventKind::ScrollUp, _) => self.wheel(-1, target),
            (MouseEventKind::ScrollDown, _) => self.wheel(1, target),
            (MouseEventKind::Down(MouseButton::Left), Some(target)) => self.click(target),
            _ => return false,
        }
        true
    }

    fn wheel(&mut self, by: isize, target: Option<Target>) {
        let memory = &mut self.memory;
        match target {
            Some(Target::Line(_) | Target::Visit(_) | Target::TreePane) => self.memory.window.turn(WHEEL * by),
            Some(Target::State(_) | Target::ModelPane) => memory.model_scroll = memory.model_scroll.moved(WHEEL * by),
            Some(Target::Message) => {
                let last = self.drawn.message_pages.saturating_sub(1);
                memory.message_page = memory.message_page.saturating_add_signed(by).min(last);
            }
            _ => match self.memory.mode() {
                Mode::CommandLine | Mode::Typing => {}
                mode @ (Mode::Choosing | Mode::More) => self.move_by(by, mode),
                mode => self.move_by(WHEEL * by, mode),
            },
        }
    }

    fn click(&mut self, target: Target) {
        let mode = self.memory.mode();
        self.has_just_picked = false;
        match target {
            Target::Key(intent) => _ = self.intend(intent, mode),
            _ if mode == Mode::CommandLine => {}
            Target::Spot(spot) => self.choose(spot),
            Target::FieldLine(line) => {
                self.memory.spot = Spot::Field;
                self.memory.answer.go_to(line);
            }
            Target::Line(line) if self.app.view().tree.is_some_and(|tree| tree.lines.selected == line) => {
                self.send(Command::Tree(TreeCommand::Fold))
            }
            Target::Line(line) => self.send(Command::Tree(TreeCommand::Select(line))),
            Target::Visit(visit) => self.memory.window.pane.reveal(visit),
            Target::State(state) => self.send(Command::Point(state)),
            Target::Message => _ = self.intend(Intent::ReadOn, mode),
            Target::TreePane | Target::ModelPane => {}
        }
    }
}
