//! What clicks and the wheel do.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::memory::Spot;
use super::paint::Target;
use super::state::Screen;
use crate::app::{Command, TreeCommand};
use crate::ui::keys::{Intent, Mode};

/// Rows for each click of the wheel.
const WHEEL: isize = 2;

impl Screen<'_> {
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
            Some(Target::Line(_) | Target::TreePane) => self.scroll_tree(WHEEL * by),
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
            Target::State(state) => self.send(Command::Point(state)),
            Target::Message => _ = self.intend(Intent::ReadOn, mode),
            Target::TreePane | Target::ModelPane => {}
        }
    }
}
