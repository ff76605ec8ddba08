//! A scene is one place that the student can be in. Scenes know nothing of each other: they name where to go next.

use std::rc::Rc;

use super::command::{Command, Effect};
use super::library::{ExerciseId, ModelId};
use super::line::Line;
use super::view::View;
use super::workspace::Workspace;
use crate::classroom::practice::Topic;
use crate::classroom::practice::Wish;
use crate::logic::StateId;
use crate::syntax::NamedModel;
use crate::tasks::{Item, Reply};

pub(super) trait Scene {
    /// The scene's own parts. The app adds the message and what can be done everywhere.
    fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a>;

    /// `None` leaves the command to the app.
    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome>;

    /// What a typed line means here, if that is something else than it means everywhere.
    fn interpret(&self, line: &Line, workspace: &Workspace) -> Option<Command>;

    /// Catches up with a change in the file, the student or the saved work. `None` if its subject has gone.
    fn refresh(&mut self, _workspace: &mut Workspace) -> Option<Reply> {
        Some(Reply::default())
    }

    /// A scene on top of this one has told the student something about its subject.
    fn count_help(&mut self, _workspace: &mut Workspace) {}
}

pub(super) enum Destination {
    /// The list, with the highlight on the exercise that was left.
    Home(Option<ExerciseId>),

    /// The end of this exercise's chapter.
    Recap(ExerciseId),
    Exercise(ExerciseId),
    Topics,
    /// The mock exam in hand, or its marks.
    Exam,
    /// An exercise that is not the library's.
    Task(Item, Origin),
    Explorer(Subject),
    /// The scene under this one, or else the list.
    Back,
}

/// How the student came to an exercise, and so where it leads.
#[derive(Clone)]
pub(super) enum Origin {
    Library(ExerciseId),
    Practice(Option<Wish>),
    /// With the topics of the review, and this exercise's place among them.
    Review(Rc<[Topic]>, usize),
    /// With all the questions of the exam, and this one's place among them.
    Exam(Rc<[Item]>, usize),
    /// From the scene underneath. If its model is the library's, it follows changes to that.
    Side(Option<ModelId>),
    /// From a wrong answer to the question underneath.
    Evidence {
        may_explore: bool,
    },
}

/// What the app itself asks for before it can go on: a name, or the name of a file.
pub(super) enum Prompt {
    /// The student's name, without which there are no exercises, and what to do then.
    VariantName(Command),
    /// The student's name, for a hand-in to this file.
    HandInName(String),
    ExportFile,
    ModelFile,
}

/// A model to explore, and the state to start at.
#[derive(Clone)]
pub(super) struct Subject {
    /// `None` if the model is not the library's.
    pub(super) id: Option<ModelId>,
    pub(super) model: NamedModel,
    pub(super) state: StateId,
}

/// What a command leads to.
#[derive(Default)]
pub(super) struct Outcome {
    /// `None` leaves the last message standing.
    pub(super) reply: Option<Reply>,
    pub(super) destination: Option<Destination>,
    /// What to do next, at the destination if there is one.
    pub(super) then: Option<Command>,
    pub(super) effect: Option<Effect>,
    pub(super) prompt: Option<Prompt>,
    /// Whether the reply is help for the scenes underneath.
    pub(super) is_help: bool,
}

impl Outcome {
    pub(super) fn go(destination: Destination) -> Self {
        Self { destination: Some(destination), ..Reply::default().into() }
    }

    /// The command means the same as this one.
    pub(super) fn instead(command: Command) -> Self {
        Self::default().then(command)
    }

    pub(super) fn then(self, command: Command) -> Self {
        Self { then: Some(command), ..self }
    }

    pub(super) fn saying(self, reply: Reply) -> Self {
        Self { reply: Some(reply), ..self }
    }
}

impl From<Reply> for Outcome {
    fn from(reply: Reply) -> Self {
        Self::default().saying(reply)
    }
}

impl From<Effect> for Outcome {
    fn from(effect: Effect) -> Self {
        Self { effect: Some(effect), ..Self::default() }
    }
}

impl From<Prompt> for Outcome {
    fn from(prompt: Prompt) -> Self {
        Self { prompt: Some(prompt), ..Self::default() }
    }
}
