//! One sitting with the tutor: where the student is, and what each command does there. Both front ends
//! drive this, and differ only in how they show it.

mod command;
mod explore;
mod menu;
mod navigation;
mod shelf;
mod transfer;

use std::path::PathBuf;

use command::Unread;
pub(crate) use command::{Command, Show, Switch, VERBS};
pub(crate) use explore::Explorer;
pub(crate) use menu::{Choice, Question};
pub(crate) use shelf::Shelf;

use super::hand_in::HandIn;
use super::notebook::Change;
use super::practice;
use super::profile::Profile;
use super::store::Store;
use crate::kernel::Rule;
use crate::syntax::{Notation, read_name};
use crate::tutor::{Action, Attempt, Draft, Events, Page, Reply, Stage, Tone};

pub(crate) enum Place {
    /// The list of exercises.
    Home,
    /// A chapter's lesson, and the exercise that comes after it.
    Lesson {
        section: usize,
        then: usize,
    },
    Attempt(Box<Open>),
    Explore(Explorer),
}

pub(crate) struct Open {
    pub(crate) attempt: Attempt,
    pub(crate) origin: Origin,
    /// The proof as it was last loaded or saved.
    saved: Option<Draft>,
    /// How many other proofs are saved beside it.
    others: usize,
}

#[derive(Clone)]
pub(crate) enum Origin {
    Shelf(usize),
    Practice,
    Explore(Explorer),
}

/// What a command leads to.
#[derive(Debug)]
pub(crate) enum Response {
    Reply(Reply),
    Show(Show),
    Quit,
}

pub(crate) struct Session {
    pub(crate) shelf: Shelf,
    pub(crate) place: Place,
    pub(crate) notation: Notation,
    store: Store,
    profile: Profile,
    student: Option<String>,
    /// What to do once the student has given a name.
    awaiting_name: Option<Command>,
    /// The exercise on the shelf that was open last.
    last: Option<usize>,
    has_opened: bool,
    /// The rule that the student asked to practise.
    focus: Option<Rule>,
    /// What is wrong with the file as it was last saved.
    file_error: Option<String>,
    /// Each exercise's exports in this sitting, which may be written again.
    exported: Vec<(String, PathBuf)>,
}

impl Session {
    pub(crate) fn new(shelf: Shelf, mut store: Store, student: Option<&str>, notation: Notation) -> Self {
        store.probe();
        let profile = Profile::load(&mut store);
        let remembered = profile.student.clone();
        let mut session = Self {
            shelf,
            place: Place::Home,
            notation,
            store,
            profile,
            student: remembered,
            awaiting_name: None,
            last: None,
            has_opened: false,
            focus: None,
            file_error: None,
            exported: Vec::new(),
        };
        student.into_iter().for_each(|student| session.adopt_name(student));
        session.shelf.stock(&mut session.store, session.student.as_deref());
        session.last = session
            .profile
            .last_exercise
            .as_ref()
            .filter(|_| session.shelf.is_course())
            .and_then(|name| session.shelf.position(name));
        session
    }

    /// Goes where a sitting starts: to `first` if that is given, and into a file's only exercise or model.
    pub(crate) fn start(&mut self, first: Option<Command>) -> Reply {
        let first = first.unwrap_or(match self.shelf.listed.len() {
            0 => Command::Explore(String::new()),
            1 => Command::OpenAt(0),
            _ => Command::List,
        });
        let reply = match &self.student {
            None if self.shelf.has_variants() => {
                self.awaiting_name = Some(first);
                Reply::neutral(
                    "Each student gets a variant of these exercises, made from their name or id. Give it exactly as your teacher asked.",
                )
            }
            Some(student) if self.shelf.has_variants() => {
                Reply::neutral(format!("This is the variant for {student}. The command `student NAME` changes that."))
                    .then(self.carry_out(first))
            }
            _ => self.carry_out(first),
        };
        self.with_notices(reply)
    }

    pub(crate) fn attempt(&self) -> Option<&Attempt> {
        match &self.place {
            Place::Attempt(open) => Some(&open.attempt),
            _ => None,
        }
    }

    pub(crate) fn attempt_mut(&mut self) -> Option<&mut Attempt> {
        match &mut self.place {
            Place::Attempt(open) => Some(&mut open.attempt),
            _ => None,
        }
    }

    pub(crate) fn is_saving(&self) -> bool {
        self.store.is_saving()
    }

    pub(crate) fn file_error(&self) -> Option<&str> {
        self.file_error.as_deref()
    }

    /// Takes a typed line: a command, or the answer to what the tutor has asked.
    pub(crate) fn enter(&mut self, line: &str) -> Response {
        let line = line.trim();
        let line = line.strip_prefix(':').unwrap_or(line).trim();
        let (question, read) = (self.question(), Command::read(line));
        let is_step = matches!(read, Ok(Command::Act(Action::Step(..))));
        // A formula such as `q` or `EX p` is not to be taken for a command or a rule.
        let could_be_formula = is_step || line.chars().count() == 1 && line != "?";
        let command = match (read, question) {
            _ if self.attempt().is_some_and(|attempt| attempt.awaits(line)) => {
                Command::Act(Action::Answer(line.into()))
            }
            _ if line.is_empty()
                && (matches!(self.place, Place::Lesson { .. }) || self.stage() == Some(Stage::Watching)) =>
            {
                Command::Next
            }
            _ if line.is_empty() => return Response::Reply(Reply::default()),
            (
                Ok(command @ (Command::Quit | Command::Student(_) | Command::Show(Show::Help) | Command::Load(_))),
                Some(Question::Name),
            ) => command,
            (_, Some(question @ Question::Name)) => question.answered(line),
            (_, Some(question @ (Question::Negation | Question::Formula))) if could_be_formula => {
                question.answered(line)
            }
            (_, Some(question @ Question::Premises))
                if line.split_whitespace().nth(1).is_some_and(|second| second.starts_with(['|', '⊢'])) =>
            {
                question.answered(line)
            }
            (Ok(command), _) => command,
            (Err(Unread::Unknown(_)), Some(question)) => question.answered(line),
            (Err(Unread::Unknown(_)), _) if matches!(self.stage(), Some(Stage::ChoosingSuccessor(_))) => {
                Command::Act(Action::Answer(line.into()))
            }
            (Err(Unread::Unknown(_)), _) if matches!(self.place, Place::Home) && self.shelf.find(line).is_ok() => {
                Command::Open(line.into())
            }
            (Err(Unread::Unknown(message) | Unread::Misused(message)), _) => {
                return Response::Reply(Reply::refusal(message));
            }
        };
        self.run(command)
    }

    pub(crate) fn stage(&self) -> Option<Stage> {
        self.attempt().map(Attempt::stage)
    }

    pub(crate) fn run(&mut self, command: Command) -> Response {
        match command {
            Command::Quit => Response::Quit,
            Command::Show(show) => Response::Show(show),
            command => {
                let reply = self.carry_out(command);
                Response::Reply(self.with_notices(reply))
            }
        }
    }

    fn with_notices(&mut self, reply: Reply) -> Reply {
        let notices = self.store.take_notices().join("\n");
        if notices.is_empty() { reply } else { Reply::new(Tone::Warning, notices).then(reply) }
    }

    fn carry_out(&mut self, command: Command) -> Reply {
        if self.awaiting_name.is_some() && !matches!(command, Command::Student(_) | Command::Load(_)) {
            if self.shelf.has_variants() {
                return Reply::refusal("Give your name or id first: the exercises depend on it.");
            }
            self.awaiting_name = None;
        }
        match command {
            Command::Act(action) => self.act(action),
            Command::Next => self.next(),
            Command::Back => self.back(),
            Command::Skip => self.skip(),
            Command::List => self.go_home(),
            Command::Continue => self.resume(),
            Command::Open(name) => self.shelf.find(&name).map_or_else(Reply::refusal, |at| self.open(at)),
            Command::OpenAt(at) => self.open(at),
            Command::Lesson(section) => self.lesson(section),
            Command::Practice(rule) => self.practise(rule),
            Command::Skills => Reply::showing(practice::skills(&self.profile)),
            Command::Explore(formula) => self.explore(&formula),
            Command::AtState(state) => self.explore_at(&state),
            Command::InModel(model) => self.explore_in(&model),
            Command::Set(change) => self.set(change),
            Command::Student(name) => self.name_student(&name),
            Command::Export(path) => self.export(&path),
            Command::HandIn(path) => self.hand_in(&path),
            Command::Load(path) => self.load(&path),
            Command::Other => self.swap(),
            Command::Show(_) | Command::Quit => Reply::default(),
        }
    }

    fn act(&mut self, action: Action) -> Reply {
        match (&mut self.place, &action) {
            (Place::Attempt(open), _) => open.attempt.act(action).then(self.save()),
            (Place::Explore(explorer), Action::Claim(_) | Action::Watch | Action::FinishAll) => {
                let explorer = explorer.clone();
                self.take_up(explorer, action)
            }
            (Place::Explore(_), Action::Where(formula)) => self.explore(formula),
            (Place::Lesson { then, .. }, _) => {
                let then = *then;
                self.open(then).then(self.act(action))
            }
            (Place::Explore(_), _) => {
                Reply::refusal("That needs a proof. Type a formula, and then prove it, refute it or watch it solved.")
            }
            (Place::Home, _) => Reply::refusal("Open an exercise first: `continue`, or `open` and its name or number."),
        }
    }

    /// Saves the open attempt if it has changed.
    fn save(&mut self) -> Reply {
        let Place::Attempt(open) = &mut self.place else { return Reply::default() };
        let (now, events) = (open.attempt.draft(), open.attempt.take_events());
        let untouched = open.saved.is_none() && !open.attempt.may_decide() && now.as_ref().is_some_and(Draft::is_blank);
        if (untouched || now == open.saved) && events == Events::default() {
            return Reply::default();
        }
        let (exercise, change) = (
            open.attempt.exercise(),
            Change { before: open.saved.as_ref(), now: now.as_ref(), counted: &events.tally },
        );
        let work = self.shelf.notebook.save(&mut self.store, exercise, &change);
        if !events.uses.is_empty() || !events.tally.mistakes.is_empty() {
            self.profile.update(&mut self.store, |profile| profile.record(&events, open.attempt.writes()));
        }
        if let Origin::Shelf(at) = open.origin {
            let standing = &mut self.shelf.listed[at].standing;
            if open.attempt.is_complete() || !standing.is_solved() {
                *standing = work.standing(exercise);
            }
        }
        let clash = work.others.len() > open.others;
        (open.saved, open.others) = (now, work.others.len());
        if clash {
            Reply::new(
                Tone::Warning,
                "Another tutor has saved a different proof of this exercise. Both are kept: the command `other` swaps between them.",
            )
        } else {
            Reply::default()
        }
    }

    fn set(&mut self, change: Option<(Switch, bool)>) -> Reply {
        if let Some((switch, on)) = change {
            self.profile.update(&mut self.store, |profile| switch.turn(&mut profile.settings, on));
        }
        let settings = self.profile.settings;
        self.attempt_mut().into_iter().for_each(|attempt| attempt.settings = settings);
        let shown = Switch::ALL.into_iter().filter(|switch| change.is_none_or(|(changed, _)| changed == *switch));
        let line = |switch: Switch| {
            format!("{} ({}): {}.", switch.meaning(), switch.word(), if switch.is_on(settings) { "on" } else { "off" })
        };
        Reply::neutral(shown.map(line).collect::<Vec<_>>().join("\n"))
    }

    fn adopt_name(&mut self, name: &str) {
        self.student = Some(name.to_owned());
        self.profile.update(&mut self.store, |profile| profile.student = Some(name.to_owned()));
    }

    fn name_student(&mut self, typed: &str) -> Reply {
        let name = read_name(typed);
        if let Err(problem) = HandIn::check_name(&name) {
            return Reply::refusal(crate::syntax::Diagnostic::file_error(problem).sentences());
        }
        self.adopt_name(&name);
        let waiting = self.awaiting_name.take();
        let reply = if self.shelf.has_variants() {
            Reply::neutral(format!("This is the variant for {name}.")).then(self.restock())
        } else {
            Reply::neutral(format!("Your name is now {name}."))
        };
        reply.then(waiting.map(|command| self.carry_out(command)).unwrap_or_default())
    }

    /// Takes up the file again if it has been saved in an editor. An error in it ends nothing.
    pub(crate) fn poll(&mut self) -> Option<Reply> {
        let reply = match self.shelf.reread()? {
            Ok(warnings) => {
                self.file_error = None;
                let warnings =
                    warnings.into_iter().take(2).map(|warning| format!("\nWarning: {warning}")).collect::<String>();
                Reply::neutral(format!("The file has been reloaded.{warnings}")).then(self.restock())
            }
            Err(error) => {
                self.file_error = Some(error.to_string());
                let page = Page::verbatim("The file has an error", &error.to_string());
                Reply {
                    page: Some(Box::new(page)),
                    ..Reply::new(
                        Tone::Warning,
                        "The file has an error, so its last good version stays open. Mend it and save again.",
                    )
                }
            }
        };
        Some(self.with_notices(reply))
    }
}

#[cfg(test)]
mod tests;
