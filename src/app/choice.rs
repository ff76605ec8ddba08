//! The parts of a view that carry a command: choices in a menu, entries in a list, and what the keys offer.

use serde::Serialize;

use super::command::Command;
use super::verbs;
use crate::classroom::work::Standing;
use crate::render::rule_sheet::Figure;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Choice {
    pub(crate) label: String,
    pub(crate) detail: String,
    /// What it would do here, for when it is highlighted.
    pub(crate) note: String,
    /// The digit that picks it at once. It is the same whatever else the menu offers.
    pub(crate) digit: Option<usize>,
    /// The line that does the same.
    pub(crate) typed: String,
    pub(crate) command: Command,
    /// The place among the model's states of the one that it is about, to point at.
    pub(crate) state: Option<usize>,
    /// The detail as an inference figure, for a front end that has the room.
    pub(crate) figure: Option<Figure>,
    /// If it turns something on or off: what, and whether that is on. For a front end that draws its own box.
    pub(crate) switch: Option<(String, bool)>,
}

impl Choice {
    pub(super) fn new(label: impl Into<String>, detail: impl Into<String>, command: Command) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            note: String::new(),
            digit: None,
            typed: verbs::word_for(&command).unwrap_or_default().to_owned(),
            command,
            state: None,
            figure: None,
            switch: None,
        }
    }

    /// A short label, with what it does said only while it is highlighted.
    pub(super) fn noted(label: &str, note: &str, command: Command) -> Self {
        Self { note: note.into(), ..Self::new(label, "", command) }
    }

    /// A choice that turns something on or off.
    pub(super) fn switch(is_on: bool, what: String, command: Command) -> Self {
        let choice = Self::new(format!("[{}] {what}", if is_on { 'x' } else { ' ' }), "", command);
        Self { switch: Some((what, is_on)), ..choice }
    }

    pub(super) fn typed(self, line: impl Into<String>) -> Self {
        Self { typed: line.into(), ..self }
    }
}

/// The choices whose condition is true.
pub(super) fn applicable(choices: impl IntoIterator<Item = (bool, Choice)>) -> impl Iterator<Item = Choice> {
    choices.into_iter().filter_map(|(applies, choice)| applies.then_some(choice))
}

/// Gives the first nine choices the digits 1 to 9.
pub(super) fn numbered(choices: impl IntoIterator<Item = Choice>) -> Vec<Choice> {
    choices
        .into_iter()
        .zip(1..)
        .map(|(choice, digit)| Choice { digit: (digit <= 9).then_some(digit), ..choice })
        .collect()
}

/// A row of a list: a heading, or an item under one.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Entry {
    /// An item's number, and the name that opens it. A heading has neither.
    pub(crate) item: Option<(usize, String)>,
    pub(crate) title: String,
    /// Whether the title tells it from the others, so that its name need not be shown too.
    pub(crate) is_titled: bool,
    pub(crate) standing: Standing,
    /// Such as `solved at par`, or `2 of 6`.
    pub(crate) status: String,
    /// More about it, for when it is highlighted.
    pub(crate) note: String,
    pub(crate) command: Command,
}

/// What a key or a button is for. Front ends bind each to their own keys, and the view says what it does just now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Control {
    /// Go on, where there is nothing to choose.
    Proceed,
    /// One step either way through what the scene is about.
    Backwards,
    Forwards,
    /// Round the things that can be worked on, also while typing.
    CycleBack,
    Cycle,
    End,
    Leave,
    Because,
    Hint,
    Undo,
    Redo,
    Cut,
    Where,
    Rules,
    Watch,
    Play,
    Finish,
    Edit,
    Task,
    Lesson,
    Test,
    Explore,
    Practice,
    Help,
    Quit,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Offer {
    pub(crate) control: Control,
    /// The word to show for it. Without one it works, but is not advertised.
    pub(crate) word: Option<&'static str>,
    pub(crate) command: Command,
}

impl Control {
    pub(super) fn shown(self, word: &'static str, command: Command) -> Offer {
        Offer { control: self, word: Some(word), command }
    }

    pub(super) fn unshown(self, command: Command) -> Offer {
        Offer { control: self, word: None, command }
    }
}
