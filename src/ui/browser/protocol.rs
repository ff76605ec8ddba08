//! What the page and the core say to each other. `.ci/web` generates the page's types from these.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::looking::Look;
use crate::app::desk::{DeskCall, DeskReply};
use crate::app::{Command, Effect, View, Whereabouts};
use crate::render::export::geometry::Geometry;
use crate::render::page::Block;
use crate::render::pane_data::PaneData;
use crate::ui::keys::Binding;

/// Documents of saved work by their names. `None` stands for one that was removed.
pub(super) type Changes = BTreeMap<String, Option<String>>;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Request {
    /// Milliseconds since 1970.
    pub(super) now: u64,
    /// What the storage holds that the core has not seen.
    pub(super) changes: Changes,
    /// Documents that are then merged into those of their names, each as its name and its text: work that another tab
    /// has overtaken on its way to the storage, or that release 1.1 has saved in its own place.
    pub(super) to_merge: Vec<(String, String)>,
    pub(super) call: Call,
}

/// Where a call has a file's name, the request comes with its bytes.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Call {
    /// Opens an exercise file, or else the course.
    Start {
        name: Option<String>,
        whereabouts: Whereabouts,
    },
    Command(Command),
    Look(Look),
    /// Takes whatever file the user has picked: exercises, a hand-in or progress.
    Take(String),
    /// Adds the work in a hand-in to the saved work, whoever's it is.
    Load(String),
    /// Opens an exercise file as a new student would, with saved work that is forgotten at the next `Start`.
    Preview(String),
    Desk(DeskCall),
    ExportProgress,
    Manual,
    /// Does only what every request does: it takes in `changes` and `to_merge`.
    CatchUp,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Response<'a> {
    pub(super) result: CallResult,
    /// `None` until something is open, and after a call that is about something else.
    pub(super) frame: Option<Frame<'a>>,
    pub(super) changes: Changes,
    /// Whether the saved work holds anything that the student would miss.
    pub(super) has_work: bool,
    pub(super) downloads: Vec<TextFile>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum CallResult {
    Effects(Vec<Effect>),
    /// This exercise file is open now, or else the course.
    Opened(Option<TextFile>),
    /// What came of importing progress.
    Imported(String),
    /// Why a file cannot be used, in lines whose spacing matters. What was open stays open.
    Refused(String),
    /// The file is a hand-in under this name, which is not the user's as far as is known. Nothing has been loaded.
    HandInOf(String),
    /// The file is of use only at the teacher's desk.
    ForTheDesk,
    Previewing,
    Desk(DeskReply),
    Manual(Manual),
}

/// All that there is to draw.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Frame<'a> {
    pub(super) view: View<'a>,
    /// The picture of the view's model, unless it is too large for one.
    pub(super) geometry: Option<&'a Geometry>,
    /// `None` if the view has no tree, and until the page has said how much room there is for it.
    pub(super) pane: Option<PaneData>,
    pub(super) whereabouts: Whereabouts,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct TextFile {
    pub(super) name: String,
    pub(super) text: String,
}

/// What the keys do, and the commands.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Manual {
    pub(super) keys: &'static [Binding],
    pub(super) commands: Block,
}
