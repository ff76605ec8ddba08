//! The app itself: it hands each command to whoever it is for, and puts the view together.

use std::rc::Rc;

use super::command::{Command, Effect, Switch};
use super::host::Host;
use super::library::Library;
use super::line::Line;
use super::navigation::{self, Stack, Whereabouts};
use super::scene::{Outcome, Prompt};
use super::view::View;
use super::workspace::Workspace;
use super::{common, handing_in};
use crate::classroom::hand_in::HandIn;
use crate::classroom::work::Standing;
use crate::exercise::{student_key, student_name};
use crate::render::page::Page;
use crate::syntax::{Diagnostic, Notation};
use crate::tasks::{Reply, Tone};

/// Warnings about a file that are repeated in a message.
const WARNINGS_SHOWN: usize = 2;

/// How a sitting is to start.
#[derive(Default)]
pub(crate) struct Opening {
    pub(crate) student: Option<String>,
    pub(crate) hand_in: Option<HandIn>,
    /// The name or number of the exercise to go straight to.
    pub(crate) exercise: Option<String>,
    /// What to do first, if no exercise is asked for.
    pub(crate) first: Option<Command>,
    /// About the file, unless the user has seen them.
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notation: Notation,
}

pub(crate) struct App {
    workspace: Workspace,
    stack: Stack,
    /// What the app itself waits for, whatever the scene.
    prompt: Option<Prompt>,
    message: Reply,
}

impl App {
    /// The error says that the exercise asked for is not there.
    pub(crate) fn start(host: Rc<dyn Host>, library: Library, opening: Opening) -> Result<Self, String> {
        let student = opening.student.as_deref().map(student_name);
        let mut workspace = Workspace::new(host, library, student.as_deref(), opening.notation);
        let mut greeting = warnings(&opening.warnings);
        if let Some(hand_in) = &opening.hand_in {
            greeting = greeting.then(handing_in::load(&mut workspace, hand_in));
        }
        let first = match (&opening.exercise, workspace.library.count()) {
            (Some(name), _) => Command::Open(workspace.library.find(name)?.id.0.clone()),
            _ if let Some(first) = opening.first => first,
            (None, 0) => Command::Explore(String::new()),
            (None, 1) if let Some(only) = workspace.library.at(0) => Command::Open(only.id.0.clone()),
            (None, _) => Command::List,
        };
        let mut app = Self { stack: Stack::new(&workspace), workspace, prompt: None, message: Reply::default() };
        let outcome = match (app.workspace.student(), app.workspace.library.has_variants()) {
            (None, true) => Prompt::VariantName(first).into(),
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
        if self.workspace.host.is_interrupted() {
            return Some(vec![Effect::Quit]);
        }
        let reply = match self.workspace.library.reread(&*self.workspace.host)? {
            Ok(found) => {
                self.workspace.prepare();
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
        self.workspace.notation
    }

    pub(crate) fn is_on_the_course(&self) -> bool {
        self.workspace.library.is_course()
    }

    /// Whether a hand-in is in the name that the student has given here.
    pub(crate) fn is_own(&self, hand_in: &HandIn) -> bool {
        self.workspace.student().is_some_and(|own| student_key(own) == student_key(&hand_in.student))
    }

    pub(crate) fn whereabouts(&self) -> Whereabouts {
        self.stack.whereabouts.clone()
    }

    pub(crate) fn view(&self) -> View<'_> {
        let mut view = self.stack.top.view(&self.workspace);
        common::complete(&mut view, &self.workspace);
        self.prompt.iter().for_each(|prompt| prompt.cover(&mut view));
        self.stack.identify(&mut view);
        if let Some(diagram) = &mut view.model {
            if diagram.marks.path.is_empty() {
                diagram.marks.path.clone_from(&self.message.path);
            }
            diagram.marks.satisfying = diagram.marks.satisfying.take().or_else(|| self.message.satisfying.clone());
        }
        if let Some(field) = &mut view.field {
            (field.is_refused, field.caret) = (self.message.tone() == Tone::Refusal, self.message.caret());
        }
        View {
            message: &self.message.remarks,
            coaching: view.coaching.filter(|_| matches!(self.message.tone(), Tone::Neutral | Tone::Success)),
            wants_mouse: Switch::Mouse.is_on(self.workspace.notebook.profile().settings),
            ..view
        }
    }

    /// Follows an outcome to its end, and makes one message of all that is said on the way.
    fn settle(&mut self, first: Outcome) -> Vec<Effect> {
        let (mut said, mut effects, mut next): (Vec<Reply>, _, _) = (Vec::new(), Vec::new(), Some(first));
        while let Some(outcome) = next.take() {
            if outcome.is_help {
                self.stack.count_help(&mut self.workspace);
            }
            said.extend(outcome.reply);
            said.extend(outcome.prompt.map(|prompt| self.prompt.insert(prompt).reason()));
            said.extend(outcome.destination.map(|destination| self.stack.go(destination, &mut self.workspace)));
            effects.extend(outcome.effect);
            next = outcome.then.map(|command| self.dispatch(command));
        }
        let notices =
            self.workspace.notebook.take_notices().into_iter().map(|notice| Reply::new(Tone::Warning, notice));
        let notices = Vec::from_iter(notices);
        let is_silent = said.is_empty() && notices.is_empty();
        let mut reply = Reply::from_iter(notices).then(Reply::from_iter(said).trouble_first());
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
        if matches!(command, Command::Typing(_)) && self.message.tone() == Tone::Refusal {
            self.message = std::mem::take(&mut self.message).outdated();
        }
        match command {
            Command::Quit => Effect::Quit.into(),
            Command::Typed(typed) => {
                let line = Line::new(&typed);
                let meant = match &self.prompt {
                    Some(prompt) => prompt.interpret(&line),
                    None => self.stack.top.interpret(&line, &self.workspace),
                };
                meant.map_or_else(|| line.into_command(), Ok).map_or_else(Outcome::from, Outcome::instead)
            }
            Command::Show(display) => common::show(display, &self.view()),
            Command::Student(name) => self.name_student(&name),
            Command::Load(path) => match handing_in::read(&self.workspace, &path) {
                Ok(hand_in) => {
                    let loaded = handing_in::load(&mut self.workspace, &hand_in);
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
                None => self.stack.top.handle(&command, &mut self.workspace).unwrap_or_else(|| self.anywhere(command)),
            },
        }
    }

    /// What a command does where the scene gives it no meaning of its own.
    fn anywhere(&mut self, command: Command) -> Outcome {
        match command {
            Command::Set(change) => {
                if let Some((switch, on)) = change {
                    self.workspace.notebook.update_profile(|profile| switch.turn(&mut profile.settings, on));
                }
                let shown =
                    Switch::ALL.into_iter().filter(|&switch| change.is_none_or(|(changed, _)| changed == switch));
                let report: Reply =
                    shown.map(|switch| switch.report(self.workspace.notebook.profile().settings)).collect();
                report.then(self.refresh()).into()
            }
            Command::HandIn(path) if self.workspace.student().is_none() && !self.workspace.library.is_course() => {
                Prompt::HandInName(path).into()
            }
            Command::HandIn(path) => handing_in::write(&mut self.workspace, &path).into(),
            command => navigation::route(&command, &mut self.workspace)
                .unwrap_or_else(|| common::respond(&command, &self.workspace)),
        }
    }

    fn name_student(&mut self, typed: &str) -> Outcome {
        let name = student_name(typed);
        if let Err(problem) = HandIn::check_name(&name) {
            return Reply::refusal(Diagnostic::file_error(problem).sentences()).into();
        }
        let earlier =
            self.workspace.student().filter(|earlier| student_key(earlier) != student_key(&name)).map(str::to_owned);
        self.workspace.remember_student(&name);
        self.workspace.prepare();
        let has_work = !self.workspace.library.is_course()
            && self.workspace.library.all().any(|listed| listed.standing != Standing::Untouched);
        self.go_on_with_a_name(Reply::neutral(match earlier.filter(|_| has_work) {
            _ if self.workspace.library.has_variants() => format!("This is the variant for {name}."),
            Some(earlier) => {
                format!("Your name is now {name}. What was done here as {earlier} stays, and goes into your hand-in.")
            }
            None => format!("Your name is now {name}."),
        }))
    }

    /// Finds the same place again with the student's name and work as they now are, and does what waited for the name.
    fn go_on_with_a_name(&mut self, reply: Reply) -> Outcome {
        let reply = reply.then(self.refresh());
        Outcome { then: self.prompt.take().and_then(Prompt::into_waiting), ..reply.into() }
    }

    fn refresh(&mut self) -> Reply {
        self.stack.refresh(&mut self.workspace)
    }
}

fn warnings(found: &[Diagnostic]) -> Reply {
    let said = |warning: &Diagnostic| Reply::neutral(warning.sentences()).titled(Tone::Warning, "Warning");
    found.iter().take(WARNINGS_SHOWN).map(said).collect()
}
