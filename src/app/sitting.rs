//! The app itself: it hands each command to whoever it is for, and puts the view together.

use std::rc::Rc;

use super::command::{Command, Effect};
use super::desk::Desk;
use super::host::Host;
use super::library::Library;
use super::line::Line;
use super::navigation::{self, Stack, Whereabouts};
use super::prompt::Prompt;
use super::scene::Outcome;
use super::settings::Switch;
use super::view::View;
use super::{common, handing_in};
use crate::classroom::hand_in::HandIn;
use crate::exercise::student_name;
use crate::render::page::Page;
use crate::syntax::{Diagnostic, Notation};
use crate::tutor::{Reply, Tone};

/// Warnings about a file that are repeated in a message.
const WARNINGS_SHOWN: usize = 2;

/// How a sitting is to start.
#[derive(Default)]
pub(crate) struct Opening {
    pub(crate) student: Option<String>,
    pub(crate) hand_in: Option<HandIn>,
    /// The name or number of the exercise to go straight to.
    pub(crate) exercise: Option<String>,
    pub(crate) practice: bool,
    /// About the file, unless the user has seen them.
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notation: Notation,
}

pub(crate) struct App {
    desk: Desk,
    stack: Stack,
    /// What the app itself waits for, whatever the scene.
    prompt: Option<Prompt>,
    message: Reply,
}

impl App {
    /// The error says that the exercise asked for is not there.
    pub(crate) fn start(host: Rc<dyn Host>, library: Library, opening: Opening) -> Result<Self, String> {
        let student = opening.student.as_deref().map(student_name);
        let mut desk = Desk::new(host, library, student.as_deref(), opening.notation);
        let mut greeting = warnings(&opening.warnings);
        if let Some(hand_in) = &opening.hand_in {
            greeting = greeting.then(handing_in::load(&mut desk, hand_in));
        }
        let first = match (&opening.exercise, desk.library.count()) {
            (Some(name), _) => Command::Open(desk.library.find(name)?.id.0.clone()),
            _ if opening.practice => Command::Practice(None),
            (None, 0) => Command::Explore(String::new()),
            (None, 1) => Command::Open(desk.library.find("1")?.id.0.clone()),
            (None, _) => Command::List,
        };
        let mut app = Self { stack: Stack::new(&desk), desk, prompt: None, message: Reply::default() };
        let outcome = match (app.desk.student(), app.desk.library.has_variants()) {
            (None, true) => app.ask(Prompt::VariantName(first)),
            (Some(student), true) => Outcome::instead(first).saying(Reply::neutral(format!(
                "This is the variant for {student}. The command `student NAME` changes that."
            ))),
            (_, false) => Outcome::instead(first),
        };
        let reply = greeting.then(outcome.reply.clone().unwrap_or_default());
        app.settle(outcome.saying(reply));
        Ok(app)
    }

    pub(crate) fn handle(&mut self, command: Command) -> Vec<Effect> {
        self.settle(Outcome::instead(command))
    }

    /// To be called now and then. It takes up the file again if that has been saved in an editor, and ends the sitting
    /// if a signal has asked for that. `None` if nothing has happened.
    pub(crate) fn poll(&mut self) -> Option<Vec<Effect>> {
        if self.desk.host.is_interrupted() {
            return Some(vec![Effect::Quit]);
        }
        let reply = match self.desk.library.reread(&*self.desk.host)? {
            Ok(found) => {
                self.desk.prepare();
                Reply::neutral("The file has been reloaded.").then(warnings(&found)).then(self.refresh())
            }
            Err(error) => Reply::new(
                Tone::Warning,
                "The file has an error, so its last good version stays open. Mend it and save again.",
            )
            .then(Reply::showing(Page::report("The file has an error", &error))),
        };
        Some(self.settle(reply.into()))
    }

    pub(crate) fn notation(&self) -> Notation {
        self.desk.notation
    }

    pub(crate) fn whereabouts(&self) -> Whereabouts {
        self.stack.whereabouts.clone()
    }

    pub(crate) fn view(&self) -> View<'_> {
        let mut view = self.stack.top().view(&self.desk);
        common::complete(&mut view, &self.desk);
        self.prompt.iter().for_each(|prompt| prompt.cover(&mut view));
        self.stack.identify(&mut view);
        if let Some(diagram) = &mut view.model {
            diagram.marks.path.clone_from(&self.message.path);
            diagram.marks.satisfying = diagram.marks.satisfying.take().or_else(|| self.message.satisfying.clone());
        }
        View {
            message: &self.message.remarks,
            coaching: view.coaching.filter(|_| matches!(self.message.tone(), Tone::Neutral | Tone::Success)),
            wants_mouse: Switch::Mouse.is_on(self.desk.notebook.profile().settings),
            ..view
        }
    }

    /// Follows an outcome to its end, and makes one message of all that is said on the way.
    fn settle(&mut self, first: Outcome) -> Vec<Effect> {
        let (mut said, mut effects, mut next): (Vec<Reply>, _, _) = (Vec::new(), Vec::new(), Some(first));
        while let Some(outcome) = next.take() {
            if outcome.is_help {
                self.stack.count_help(&mut self.desk);
            }
            said.extend(outcome.reply);
            said.extend(outcome.destination.map(|destination| self.stack.go(destination, &mut self.desk)));
            effects.extend(outcome.effect);
            next = outcome.then.map(|command| self.dispatch(command));
        }
        let notices = self.desk.notebook.take_notices().into_iter().map(|notice| Reply::new(Tone::Warning, notice));
        said.splice(0..0, notices);
        let is_silent = said.is_empty();
        let mut reply: Reply = said.into_iter().collect();
        effects.extend((!reply.narration.is_empty()).then(|| Effect::Narrate(std::mem::take(&mut reply.narration))));
        let page = reply.page.take();
        // A page is read on top of the last message, which stays.
        if !is_silent && (page.is_none() || !reply.remarks.is_empty()) {
            self.message = reply;
            effects.push(Effect::Announce);
        }
        effects.extend(page.map(|page| Effect::Read(*page)));
        effects
    }

    fn dispatch(&mut self, command: Command) -> Outcome {
        match command {
            Command::Quit => Effect::Quit.into(),
            Command::Typed(typed) => {
                let line = Line::new(&typed);
                let meant = match &self.prompt {
                    Some(prompt) => prompt.interpret(&line),
                    None => self.stack.top().interpret(&line, &self.desk),
                };
                meant.map_or_else(|| line.into_command(), Ok).map_or_else(Outcome::from, Outcome::instead)
            }
            Command::Show(display) => common::show(display, &self.view()),
            Command::Student(name) => self.name_student(&name),
            Command::Load(path) => match handing_in::read(&self.desk, &path) {
                Ok(hand_in) => {
                    let loaded = handing_in::load(&mut self.desk, &hand_in);
                    self.go_on_with_a_name(loaded)
                }
                Err(reply) => reply.into(),
            },
            command => match self.prompt.take() {
                Some(prompt) => {
                    let (outcome, unanswered) = prompt.handle(command);
                    self.prompt = unanswered;
                    outcome
                }
                None => self.stack.top_mut().handle(&command, &mut self.desk).unwrap_or_else(|| self.anywhere(command)),
            },
        }
    }

    /// What a command does where the scene gives it no meaning of its own.
    fn anywhere(&mut self, command: Command) -> Outcome {
        match command {
            Command::Set(change) => {
                if let Some((switch, on)) = change {
                    self.desk.notebook.update_profile(|profile| switch.turn(&mut profile.settings, on));
                }
                let shown =
                    Switch::ALL.into_iter().filter(|&switch| change.is_none_or(|(changed, _)| changed == switch));
                let report: Reply = shown.map(|switch| switch.report(self.desk.notebook.profile().settings)).collect();
                report.then(self.refresh()).into()
            }
            Command::HandIn(path) if self.desk.student().is_none() && !self.desk.library.is_course() => {
                self.ask(Prompt::HandInName(path))
            }
            Command::HandIn(path) => handing_in::write(&mut self.desk, &path).into(),
            Command::SaveModel(_) if self.view().more.iter().any(|choice| choice.command == command) => {
                self.ask(Prompt::ModelFile)
            }
            Command::Export(path) if path.is_empty() && self.view().tree.is_some() => self.ask(Prompt::ExportFile),
            command => {
                navigation::route(&command, &mut self.desk).unwrap_or_else(|| common::respond(&command, &self.desk))
            }
        }
    }

    fn ask(&mut self, prompt: Prompt) -> Outcome {
        self.prompt.insert(prompt).reason().into()
    }

    fn name_student(&mut self, typed: &str) -> Outcome {
        let name = student_name(typed);
        if let Err(problem) = HandIn::check_name(&name) {
            return Reply::refusal(Diagnostic::file_error(problem).sentences()).into();
        }
        self.desk.remember_student(&name);
        self.desk.prepare();
        self.go_on_with_a_name(Reply::neutral(if self.desk.library.has_variants() {
            format!("This is the variant for {name}.")
        } else {
            format!("Your name is now {name}.")
        }))
    }

    /// Finds the same place again with the student's name and work as they now are, and does what waited for the name.
    fn go_on_with_a_name(&mut self, reply: Reply) -> Outcome {
        let reply = reply.then(self.refresh());
        Outcome { then: self.prompt.take().and_then(Prompt::into_waiting), ..reply.into() }
    }

    fn refresh(&mut self) -> Reply {
        self.stack.refresh(&mut self.desk)
    }
}

fn warnings(found: &[Diagnostic]) -> Reply {
    let said = |warning: &Diagnostic| Reply::neutral(warning.sentences()).titled(Tone::Warning, "Warning");
    found.iter().take(WARNINGS_SHOWN).map(said).collect()
}
