//! How the page looks at a proof or an unfolding: the room that it has measured, and what the student has asked to see.

use serde::Deserialize;

use crate::app::{Fingerprint, View};
use crate::render::math::Face;
use crate::render::pane::{Pane, Room, Style};
use crate::render::pane_data::PaneData;

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Look {
    /// The pane's width and height, in the ems of its smallest text.
    Room(f64, f64),
    Style(Style),
    /// Brings into sight what is folded away next, forwards or backwards.
    Turn(isize),
    Reveal(usize),
}

#[derive(Default)]
pub(super) struct Looking {
    subject: Option<Fingerprint>,
    pane: Pane,
    /// `None` until the page has measured the pane for this subject.
    room: Option<Room>,
}

impl Looking {
    pub(super) fn look(&mut self, look: Look) {
        match look {
            // The page's font is TeX's.
            Look::Room(width, height) => self.room = Some(Room { face: Face::Tex, width, height }),
            Look::Style(style) => self.pane.choose(style),
            Look::Turn(by) => self.pane.turn(by),
            Look::Reveal(visit) => self.pane.reveal(visit),
        }
    }

    pub(super) fn pane(&mut self, view: &View) -> Option<PaneData> {
        if self.subject != view.subject_of_pane() {
            *self = Self { subject: view.subject_of_pane(), ..Self::default() };
        }
        let room = self.room?;
        if let Some(unfolded) = &view.unfolded {
            return Some(PaneData::of_unfolding(&mut self.pane, unfolded.tree, room));
        }
        let lines = view.tree.as_ref()?.lines;
        self.pane.settle(lines, room);
        Some(PaneData::of_proof(&mut self.pane, lines, room))
    }
}
