//! What the page and the core say to each other.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::app::{Command, Effect, View, Whereabouts};
use crate::render::export::geometry::Geometry;
use crate::render::page::Block;
use crate::ui::keys::Binding;

/// Documents of saved work by their names. `None` stands for one that was removed.
pub(super) type Changes = BTreeMap<String, Option<String>>;

#[derive(Deserialize)]
pub(super) struct Request {
    /// Milliseconds since 1970.
    pub(super) now: u64,
    /// What the storage holds that the core has not seen.
    pub(super) changes: Changes,
    pub(super) call: Call,
}

/// Where a call has a file's name, the request comes with its bytes.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Call {
    /// Opens an exercise file, or else the course.
    Start {
        name: Option<String>,
        whereabouts: Whereabouts,
    },
    Command(Command),
    /// Takes whatever file the user has picked: exercises, a hand-in or progress.
    Take(String),
    /// Lists the errors and warnings of an exercise file.
    Check(String),
    /// Makes the students' copy of an exercise file.
    Publish(String),
    ExportProgress,
    Manual,
}

#[derive(Serialize)]
pub(super) struct Answer<'a> {
    pub(super) outcome: Outcome,
    /// `None` until something is open, and after a call that is about something else.
    pub(super) frame: Option<Frame<'a>>,
    pub(super) changes: Changes,
    pub(super) downloads: Vec<TextFile>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Outcome {
    Effects(Vec<Effect>),
    /// This exercise file is open now, or else the course.
    Opened(Option<TextFile>),
    /// What came of importing progress.
    Imported(String),
    /// Why a file cannot be used, in lines whose spacing matters. What was open stays open.
    Refused(String),
    Problems(Vec<Problem>),
    Published(TextFile),
    Manual(Manual),
}

/// All that there is to draw.
#[derive(Serialize)]
pub(super) struct Frame<'a> {
    pub(super) view: View<'a>,
    /// The picture of the view's model, unless it is too large for one.
    pub(super) geometry: Option<&'a Geometry>,
    pub(super) whereabouts: Whereabouts,
}

#[derive(Serialize)]
pub(super) struct TextFile {
    pub(super) name: String,
    pub(super) text: String,
}

#[derive(Serialize)]
pub(super) struct Problem {
    pub(super) is_error: bool,
    /// The line and the column, from 1, unless it is about the whole file.
    pub(super) place: Option<(usize, usize)>,
    pub(super) text: String,
}

/// What the keys do, and the commands.
#[derive(Serialize)]
pub(super) struct Manual {
    pub(super) keys: &'static [Binding],
    pub(super) commands: Block,
}
