//! How the app asks for what it needs before it can go on, and what it makes of the answer.

use super::choice::Control;
use super::command::{Command, Display};
use super::line::Line;
use super::scene::{Outcome, Prompt};
use super::view::{Field, Fingerprint, Menu, View};
use crate::tasks::Reply;

impl Prompt {
    pub(super) fn reason(&self) -> Reply {
        Reply::neutral(match self {
            Self::VariantName(_) => {
                "Each student gets a variant of these exercises, made from their name or id. Give it exactly as your teacher asked."
            }
            Self::HandInName(_) => "A hand-in carries your name or id, as your teacher knows it.",
            Self::ExportFile => "The name's ending chooses the format: .tex, .svg, .html, .txt or .json.",
            Self::ModelFile => "End the name in .ctl for an exercise file, or in .txt for a lab file.",
        })
    }

    /// What was put off until the student had a name.
    pub(super) fn into_waiting(self) -> Option<Command> {
        match self {
            Self::VariantName(first) => Some(first),
            Self::HandInName(path) => Some(Command::HandIn(path)),
            Self::ExportFile | Self::ModelFile => None,
        }
    }

    /// Puts the question in the place of the scene's own.
    pub(super) fn cover(&self, view: &mut View) {
        let (title, advice) = match self {
            Self::ExportFile => ("Export the proof to which file?", "Type a file's name, and press Enter."),
            Self::ModelFile => ("Save the model to which file?", "Type a file's name, and press Enter."),
            _ => ("What is your name or id?", "Type your name or id, and press Enter."),
        };
        let identity = Fingerprint::of(("prompt", std::mem::discriminant(self)));
        view.menu = Menu { identity, title: title.into(), ..Menu::default() };
        view.field = Some(Field { identity, advice: vec![advice.into()], ..Field::default() });
        view.offers.retain(|offer| matches!(offer.control, Control::Help | Control::Quit));
        view.offers.insert(0, Control::Leave.shown("back", Command::Leave));
        (view.list, view.more, view.coaching) = (&[], Vec::new(), None);
        if let Self::VariantName(_) = self {
            // The exercises underneath are not this student's yet.
            view.header.announcement.clear();
        }
    }

    /// Nearly any line could be a name.
    pub(super) fn interpret(&self, line: &Line) -> Option<Command> {
        match line.command() {
            _ if line.text.is_empty() => None,
            Some(Command::Quit | Command::Student(_) | Command::Show(Display::Help) | Command::Load(_)) => None,
            Some(Command::Previous | Command::List | Command::Undo) => Some(Command::Leave),
            _ => Some(line.as_answer()),
        }
    }

    /// The outcome, and the prompt if it still stands.
    pub(super) fn handle(self, command: Command) -> (Outcome, Option<Self>) {
        match (&self, command) {
            (_, Command::Typing(_)) => (Outcome::default(), Some(self)),
            (_, Command::Answer(text)) if text.trim().is_empty() => (Outcome::default(), Some(self)),
            (Self::ExportFile, Command::Answer(path)) => (Outcome::instead(Command::Export(path)), None),
            (Self::ModelFile, Command::Answer(path)) => (Outcome::instead(Command::SaveModel(path)), None),
            (_, Command::Answer(name)) => (Outcome::instead(Command::Student(name)), Some(self)),
            (Self::VariantName(_), _) => {
                (Reply::refusal("Give your name or id first: the exercises depend on it.").into(), Some(self))
            }
            (Self::HandInName(_), Command::Leave) => (Reply::neutral("Nothing was handed in.").into(), None),
            (Self::ExportFile, Command::Leave) => (Reply::neutral("Nothing was exported.").into(), None),
            (Self::ModelFile, Command::Leave) => (Reply::neutral("No file was written.").into(), None),
            (_, command) => (Outcome::instead(command), None),
        }
    }
}
