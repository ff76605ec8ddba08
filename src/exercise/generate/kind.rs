//! The five kinds of question, as something to ask for.

use serde::{Deserialize, Serialize};

use crate::exercise::Ask;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Mark,
    Express,
    Build,
    Compare,
    Repair,
}

impl Kind {
    pub(crate) const ALL: [Self; 5] = [Self::Mark, Self::Express, Self::Build, Self::Compare, Self::Repair];

    pub(crate) fn of(ask: &Ask) -> Self {
        match ask {
            Ask::Mark(_) => Self::Mark,
            Ask::Express(_) => Self::Express,
            Ask::Build(_) => Self::Build,
            Ask::Compare(_) => Self::Compare,
            Ask::Repair(_) => Self::Repair,
        }
    }

    /// The keyword of its task.
    pub(crate) fn word(self) -> &'static str {
        ["mark", "express", "build", "compare", "repair"][self as usize]
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.word().eq_ignore_ascii_case(word))
    }
}
