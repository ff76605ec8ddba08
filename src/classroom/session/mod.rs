//! One sitting with the tutor: where the student is, and what each command does there. Both front ends
//! drive this, and differ only in how they show it.

mod command;
mod explore;
mod further;
mod menu;
mod navigation;
mod saving;
mod shelf;
mod transfer;
mod typed;

use std::path::PathBuf;

pub(crate) use command::{Command, Show, Switch, VERBS};
pub(crate) use explore::Explorer;
pub(crate) use menu::Choice;
pub(crate) use shelf::Shelf;
pub(crate) use typed::Question;

use super::practice;
use super::profile::Profile;
use super::store::Store;
use crate::kernel::Rule;
use crate::syntax::Notation;
use crate::tutor::{Action, Attempt, Draft, Page, Reply, Stage, Tone};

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
    /// The files that each exercise's proof may be written over: ours, or asked for twice.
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
            if command == Command::Act(Action::Cancel) {
                return Reply::neutral("Nothing was handed in.");
            }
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
