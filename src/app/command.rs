//! What a front end sends to the app, and what it may be asked to do in return.
//!
//! What belongs to a task is `unknown` to the page, which only sends it back as it came in a view.

use serde::{Deserialize, Serialize};

use crate::classroom::practice::Wish;
use crate::logic::ModelEdit;
use crate::render::page::Page;
use crate::tasks::proof::Action;
use crate::tasks::{Mistake, Reply, Settings};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Command {
    /// A typed line: a command, or the answer to what is asked. A colon before it prefers the command.
    Typed(String),
    /// The contents of the view's field, handed over to be checked.
    Answer(String),
    /// The contents of a field that is live or refused, after each change.
    Typing(String),
    /// The text of an [`Effect::Edit`], as it is being typed. It is kept for the next `Edit`, with no check and no reply.
    Editing(String),
    /// The text of an [`Effect::Edit`], as the editor left it.
    Edited(String),
    /// Points at the state with this place among the model's states.
    Point(usize),
    /// Moves on through the model's states, or back.
    NextState(isize),
    Tree(TreeCommand),

    // For any kind of exercise.
    Hint,
    Undo,
    Redo,
    Restart,
    /// Lets the tutor do all that is left.
    Solve,
    Edit,
    /// Swaps to work that was saved beside the current one.
    Other,
    Task,
    /// What only a proof understands.
    Proof(#[cfg_attr(test, ts(type = "unknown"))] Action),

    // For questions, and for editing a model.
    /// Judges the answer in hand.
    Check,
    /// Opens the proof that shows the last answer to be wrong.
    Why,
    /// Turns on or off the marks, the label or the arrow that the text names.
    Toggle(String),
    Model(ModelEdit),
    Editor(EditorCommand),

    // Going somewhere.
    /// The next step, goal or exercise, whichever fits.
    Next,
    Previous,
    /// Backs out of what is being asked, or else out of the scene.
    Leave,
    /// The next exercise, finished or not.
    Skip,
    List,
    Continue,
    /// Opens the exercise with this name or number.
    Open(String),
    /// The lesson of the chapter with this number, or of the current one.
    Lesson(Option<usize>),
    /// Goes on with practice, or starts on what is wished for.
    Practice(#[cfg_attr(test, ts(type = "unknown"))] Option<Wish>),
    /// Shows the card that explains this mistake.
    LookUp(#[cfg_attr(test, ts(type = "unknown"))] Mistake),
    /// Opens the last exercise of the chapter, by which it can be passed.
    Test,
    Review,
    /// Goes to the mock exam in hand, or to a new one if that has been marked and is in sight.
    Exam,
    /// Asks what to practise.
    ChoosePractice,
    /// Explores the model in sight, starting with this formula if there is one.
    Explore(String),
    /// While exploring: moves to this state, or this model.
    AtState(String),
    InModel(String),
    /// Shows the explored model as a computation tree of so many steps. With no number, shows it or puts it away.
    Unfold(Option<usize>),
    /// Starts a model of the student's own, from nothing.
    NewModel,

    Rules,
    Skills,
    Set(Option<(Switch, bool)>),
    Student(String),
    /// With no file's name, asks for one.
    Export(String),
    SaveModel(String),
    HandIn(String),
    Load(String),
    Show(Display),
    Quit,
}

/// The model editor's commands that take text. An empty name stands for the selected state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum EditorCommand {
    /// Puts these rows in the place of the model's. With none, asks for all of them.
    Rows(String),
    Remove(String),
    /// Makes this the start state.
    First(String),
    /// Asks for an atom to make true.
    NewLabel,
}

/// Looking round in the view's tree. None of it changes the message, which may be what is being looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TreeCommand {
    Select(usize),
    /// Moves the selection this many lines on in pre-order, past those that are folded away.
    Move(isize),
    /// Folds or unfolds the selected line.
    Fold,
    /// Starts to go through the tree line by line, from its root.
    LookThrough,
}

/// Things that each front end shows in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Display {
    Help,
    Model,
    Table,
    Outline,
    Map,
    Tree,
    Message,
}

/// What a front end does beside drawing the view again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Effect {
    /// The view has a new message, even if its words are the same as before.
    Announce,
    /// The reasons for steps that the tutor has taken all at once, for a front end that cannot step through them.
    Narrate(Vec<String>),
    /// Lay this page over the view, until the student has read it.
    Read(Page),
    Show(Display),
    /// Let the student change this text in an editor, and send it back as [`Command::Edited`].
    Edit(String),
    Quit,
}

/// A setting that a student can turn on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Switch {
    Warn,
    Literals,
    Write,
    Mouse,
}

impl Switch {
    pub(super) const ALL: [Switch; 4] = [Self::Warn, Self::Literals, Self::Write, Self::Mouse];

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Warn => "warn",
            Self::Literals => "literals",
            Self::Write => "write",
            Self::Mouse => "mouse",
        }
    }

    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Warn => "Tell me at once when the proof is lost",
            Self::Literals => "Close true literals for me",
            Self::Write => "I write the premises myself",
            Self::Mouse => "The mouse clicks, and does not select text",
        }
    }

    pub(super) fn is_on(self, settings: Settings) -> bool {
        match self {
            Self::Warn => !settings.warn_on_asking,
            Self::Literals => settings.close_literals,
            Self::Write => settings.write,
            Self::Mouse => !settings.release_mouse,
        }
    }

    pub(super) fn turn(self, settings: &mut Settings, on: bool) {
        match self {
            Self::Warn => settings.warn_on_asking = !on,
            Self::Literals => settings.close_literals = on,
            Self::Write => settings.write = on,
            Self::Mouse => settings.release_mouse = !on,
        }
    }

    pub(super) fn report(self, settings: Settings) -> Reply {
        Reply::neutral(format!("{} ({}): {}.", self.meaning(), self.word(), position(self.is_on(settings))))
    }
}

pub(super) fn position(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}
