//! The settings that a student can turn on and off.

use serde::{Deserialize, Serialize};

use crate::tutor::{Reply, Settings};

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
