//! The screen over an app: it sends commands, and does what comes back.

use std::io;

use ratatui::Frame;

use super::draw;
use super::events::Keyboard;
use super::memory::{Memory, ModelStyle, Overlay};
use super::paint::{Drawn, Painter};
use crate::app::{App, Command, Display, Effect, command_table};
use crate::render::page::{Block, Page};
use crate::render::pane::Style;
use crate::tasks::{Remark, Tone};
use crate::ui::keys;

const MOUSE_AND_NAMES: &str = "Where the menu has all the rules, type a rule's name to pick it. The mouse works too: click a \
    choice, a line of the proof, a state or a key in the bar, and scroll with the wheel. To select text with it \
    instead, give the command `set mouse off`.";

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Request {
    Edit(String),
    Quit,
}

pub(super) struct Screen<'a> {
    pub(super) app: &'a mut App,
    pub(super) memory: Memory,
    pub(super) keyboard: Keyboard,
    /// What the last frame put where.
    pub(super) drawn: Drawn,
    pub(super) request: Option<Request>,
    /// Whether the last key picked a choice by ending its label, so that an Enter after it is only a habit.
    pub(super) has_just_picked: bool,
    colour: bool,
}

impl<'a> Screen<'a> {
    pub(super) fn new(app: &'a mut App, colour: bool) -> Self {
        let (memory, keyboard, drawn) = Default::default();
        let mut screen = Self { app, memory, keyboard, drawn, request: None, has_just_picked: false, colour };
        screen.react(Vec::new(), None);
        screen
    }

    pub(super) fn draw(&mut self, frame: &mut Frame) {
        let mut painter =
            Painter { frame, colour: self.colour, notation: self.app.notation(), drawn: Drawn::default() };
        draw::frame(&self.app.view(), &mut self.memory, &mut painter);
        self.drawn = painter.drawn;
    }

    pub(super) fn send(&mut self, command: Command) {
        let answered = if let Command::Answer(text) = &command { Some(text.clone()) } else { None };
        if !matches!(command, Command::Tree(_) | Command::Point(_)) {
            self.close_overlay();
        }
        let effects = self.app.handle(command);
        self.react(effects, answered.as_deref());
    }

    /// Whether anything has happened without a key.
    pub(super) fn poll(&mut self) -> bool {
        let Some(effects) = self.app.poll() else { return false };
        self.close_overlay();
        self.react(effects, None);
        true
    }

    pub(super) fn take_edited(&mut self, edited: io::Result<String>) {
        match edited {
            Ok(text) => self.send(Command::Edited(text)),
            Err(error) => {
                self.memory.notice = Some(Remark { tone: Tone::Refusal, title: None, text: error.to_string() })
            }
        }
    }

    pub(super) fn close_overlay(&mut self) {
        if self.memory.overlay.take().is_some() {
            self.memory.page_scroll = (0, 0);
        }
    }

    pub(super) fn read(&mut self, page: Page) {
        (self.memory.overlay, self.memory.page_scroll) = (Some(Overlay::Page(page)), (0, 0));
    }

    fn react(&mut self, effects: Vec<Effect>, answered: Option<&str>) {
        self.memory.follow(&self.app.view(), self.app.notation(), answered);
        for effect in effects {
            match effect {
                Effect::Announce => (self.memory.message_page, self.memory.notice) = (0, None),
                Effect::Narrate(_) => {}
                Effect::Read(page) => self.read(page),
                Effect::Show(display) => self.show(display),
                Effect::Edit(text) => self.request = Some(Request::Edit(text)),
                Effect::Quit => self.request = Some(Request::Quit),
            }
        }
    }

    fn show(&mut self, display: Display) {
        match display {
            Display::Help => {
                let [mouse, commands] = [MOUSE_AND_NAMES, "Commands, after the colon:"].map(Block::paragraph);
                self.read(Page::new("Keys and commands", vec![keys::help(), mouse, commands, command_table()]));
            }
            Display::Message => {
                let remarks =
                    self.app.view().message.iter().map(|remark| Block::paragraph(remark.to_string())).collect();
                self.read(Page::new("Message", remarks));
            }
            Display::Model => self.memory.overlay = Some(Overlay::Model),
            Display::Table => (self.memory.model_style, self.memory.finale.shows_model) = (ModelStyle::Table, true),
            Display::Outline | Display::Map => self.memory.window.pane.choose(Style::Map),
            Display::Tree => self.memory.window.pane.choose(Style::Tree),
        }
    }
}
