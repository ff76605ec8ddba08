//! An answer as it is stored: its text, finished or not, and how the run at it has gone.

use serde::{Deserialize, Serialize};

use crate::tutor::run::{Run, Slips};
use crate::tutor::verdict::Verdict;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct AnswerDraft {
    /// As `verify` reads it. Empty if nothing has been done yet.
    pub(crate) text: String,
    /// What the student has answered, if that is not the text that they go on from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) answered: Option<String>,
    pub(crate) status: Status,
    pub(crate) hints: usize,
    pub(crate) assisted: bool,
    pub(crate) slips: Slips,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Open,
    /// It has been given for the teacher to mark.
    Recorded,
    Right,
}

impl Status {
    pub(crate) fn after(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Right => Self::Right,
            Verdict::Recorded => Self::Recorded,
            Verdict::Wrong(_) | Verdict::Unreadable(_) | Verdict::TooLarge => Self::Open,
        }
    }
}

impl AnswerDraft {
    pub(crate) fn new(text: String, status: Status, Run { hints, assisted, slips }: Run) -> Self {
        Self { text, answered: None, status, hints, assisted, slips }
    }

    /// The text that counts for a mark.
    pub(crate) fn answer(&self) -> &str {
        self.answered.as_deref().unwrap_or(&self.text)
    }

    pub(crate) fn run(&self) -> Run {
        Run { hints: self.hints, assisted: self.assisted, slips: self.slips.clone() }
    }
}
