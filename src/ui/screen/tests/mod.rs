//! The screen over an app in memory, seen only through keys and cells.

mod input;
mod lessons;
mod questions;
mod scenes;
mod whole;
mod writing;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::paint::Target;
use super::state::Screen;
use crate::app::memory_host::MemoryHost;
use crate::app::{App, Command};
use crate::testing::PAPER;

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (120, 40);

fn course() -> App {
    std::rc::Rc::new(MemoryHost::default()).course()
}

fn on_file(text: &str) -> App {
    MemoryHost::with_file("a.ctl", text).open("a.ctl")
}

fn on_paper(body: &str) -> App {
    on_file(&format!("model m {{ {PAPER} }} exercise example {{ {body} }}"))
}

/// Arrows stand for themselves, a line end for Enter, `⎋` for Esc, `⌫` for Backspace, and `⇞` `⇟` for the page keys.
fn key(sign: char) -> Event {
    let code = match sign {
        '↑' => KeyCode::Up,
        '↓' => KeyCode::Down,
        '←' => KeyCode::Left,
        '→' => KeyCode::Right,
        '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '⎋' => KeyCode::Esc,
        '⌫' => KeyCode::Backspace,
        '⇞' => KeyCode::PageUp,
        '⇟' => KeyCode::PageDown,
        letter => KeyCode::Char(letter),
    };
    Event::Key(code.into())
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

/// Someone at a terminal, which is drawn again after all that they do.
struct Student<'a> {
    screen: Screen<'a>,
    size: (u16, u16),
    cells: Buffer,
}

impl<'a> Student<'a> {
    fn at(app: &'a mut App, size: (u16, u16)) -> Self {
        let mut student = Self { screen: Screen::new(app, true), size, cells: Buffer::default() };
        student.look();
        student
    }

    fn look(&mut self) {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        self.cells = terminal.draw(|frame| self.screen.draw(frame)).unwrap().buffer.clone();
    }

    fn burst(&mut self, events: impl IntoIterator<Item = Event>) -> &mut Self {
        self.screen.handle(events.into_iter().collect());
        self.look();
        self
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        keys.chars().fold(self, |student, sign| student.burst([key(sign)]))
    }

    fn command(&mut self, line: &str) -> &mut Self {
        self.screen.send(Command::Typed(format!(":{line}")));
        self.look();
        self
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let shown = self.text();
        let place = |(row, line): (usize, &str)| Some((row, line[..line.find(text)?].chars().count()));
        let (row, column) =
            shown.lines().enumerate().find_map(place).unwrap_or_else(|| panic!("no {text} in\n{shown}"));
        self.burst([mouse(MouseEventKind::Down(MouseButton::Left), column as u16, row as u16)])
    }

    fn text_in(&self, area: Rect) -> String {
        let row =
            |row: Rect| row.positions().map(|at| self.cells[at].symbol()).collect::<String>().trim_end().to_owned();
        area.rows().map(row).collect::<Vec<_>>().join("\n")
    }

    fn text(&self) -> String {
        self.text_in(self.cells.area)
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "no {text} in\n{}", self.text());
        self
    }

    fn place_of(&self, wanted: Target) -> Option<Rect> {
        self.screen.drawn.targets.iter().find(|(_, target)| *target == wanted).map(|(area, _)| *area)
    }
}
