//! States written one to a row, with their marks, labels and successors: what the table and the neighbourhood share.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Picture;
use super::marks::Marker;
use crate::logic::StateId;
use crate::render::ink::{Ink, Row, clipped};
use crate::syntax::quoted;

/// The columns of a row that hold marks: role, step, two brackets and a tick.
const MARK_COLUMNS: usize = 6;

/// The least that a row says of successors: ` → +2`.
const COUNT_COLUMNS: usize = 6;

/// Writes rows, and cuts what would not fit.
pub(super) struct Listing<'a> {
    marker: &'a Marker<'a>,
    width: usize,
    picture: Picture,
    row: Row,
    column: usize,
}

/// The widths of the name and label columns. With no width, labels are left out.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub name: usize,
    pub labels: usize,
}

impl Columns {
    /// Wide enough for these states, if that leaves some of `width` for successors.
    pub fn of(marker: &Marker, states: impl Iterator<Item = StateId> + Clone, width: usize) -> Self {
        let room = width.saturating_sub(MARK_COLUMNS);
        let name = states.clone().map(|state| quoted(marker.model.name(state)).width()).max().unwrap_or(0);
        let name = name.min((room.saturating_mul(2) / 5).max(6));
        let most = (room.saturating_sub(name) / 2).max(4);
        Self { name, labels: states.map(|state| labels(marker, state, most).width()).max().unwrap_or(0) }
    }

    /// The most that labels can have of `width`, if successors are only counted.
    pub fn widest_labels(self, width: usize) -> usize {
        width.saturating_sub(MARK_COLUMNS + self.name + COUNT_COLUMNS).max(self.labels)
    }
}

/// `{p,q}` in at most `width` columns.
pub(super) fn labels(marker: &Marker, state: StateId, width: usize) -> String {
    let labels: Vec<_> = marker.model.labels(state).take(width).map(quoted).collect();
    format!("{{{}}}", clipped(&labels.join(","), width.saturating_sub(2)))
}

/// A state's name in at most `width` columns. It is cut in the middle, as long names often differ only at the end.
pub(super) fn name(marker: &Marker, state: StateId, width: usize) -> String {
    let name = quoted(marker.model.name(state));
    if name.width() <= width {
        return name.into_owned();
    }
    let mut used = 0;
    let start = name.char_indices().rev().take_while(|(_, letter)| {
        used += letter.width().unwrap_or(0);
        used <= width.saturating_sub(2) / 2
    });
    let end = &name[start.last().map_or(name.len(), |(at, _)| at)..];
    clipped(&name, width.saturating_sub(end.width())) + end
}

/// At most `height` of `count` rows, with `focus` as near to their middle as can be.
pub(super) fn window(count: usize, focus: usize, height: usize) -> Range<usize> {
    let start = focus.saturating_sub(height / 2).min(count.saturating_sub(height));
    start..count.min(start.saturating_add(height))
}

impl<'a> Listing<'a> {
    pub fn new(marker: &'a Marker<'a>, width: usize) -> Self {
        Self { marker, width, picture: Picture { whole: true, ..Picture::default() }, row: Row::new(), column: 0 }
    }

    pub fn room(&self) -> usize {
        self.width.saturating_sub(self.column)
    }

    pub fn push(&mut self, text: &str, ink: Ink) {
        let mut shown = clipped(text, self.room());
        // Some sequences, such as emoji, are wider than their characters one by one.
        while shown.width() > self.room() {
            shown.pop();
        }
        self.picture.whole &= shown == text;
        self.column += shown.width();
        self.row.push((shown, ink));
    }

    pub fn push_glyph(&mut self, (glyph, ink): (char, Ink)) {
        self.push(glyph.encode_utf8(&mut [0; 4]), ink);
    }

    /// Text that stands for a state when it is clicked.
    pub fn push_state(&mut self, state: StateId, (text, ink): (String, Ink)) {
        let start = self.column;
        self.push(&text, ink);
        if self.column > start {
            self.picture.states.push((state, self.picture.rows.len(), start..self.column));
        }
    }

    pub fn pad(&mut self, columns: usize) {
        self.push(&" ".repeat(columns.min(self.room())), Ink::Plain);
    }

    pub fn end_row(&mut self) {
        self.picture.rows.push(std::mem::take(&mut self.row));
        self.column = 0;
    }

    /// Ends the row with a state's marks, name, labels and successors.
    pub fn entry(&mut self, state: StateId, columns: Columns) {
        let marker = self.marker;
        self.push(&format!("{:<2}", marker.step(state).unwrap_or_default()), Ink::Path);
        self.push_glyph(marker.role(state));
        let (name, labels) = (name(marker, state, columns.name), labels(marker, state, columns.labels));
        let labels = if columns.labels == 0 { String::new() } else { labels };
        self.push_state(state, marker.bracketed(state, &name));
        self.push_glyph(marker.tick(state));
        self.pad(columns.name.saturating_sub(name.width()));
        self.push(&labels, Ink::Plain);
        self.pad(columns.labels.saturating_sub(labels.width()));
        let successors = marker.model.successors(state);
        if successors.is_empty() {
            self.push(" dead end", Ink::Faint);
        } else {
            self.push(marker.notation.pick(" → ", " -> "), Ink::Faint);
            self.series(successors, ", ", |next| marker.edge_ink(state, next));
        }
        self.end_row();
    }

    /// As many of the states as fit, and how many more there are.
    pub fn series(&mut self, states: &[StateId], separator: &str, ink: impl Fn(StateId) -> Ink) {
        let more = |count: usize| if count == 0 { String::new() } else { format!(" +{count}") };
        for (at, &state) in states.iter().enumerate() {
            let (name, separator) = (quoted(self.marker.model.name(state)), if at == 0 { "" } else { separator });
            if separator.width() + name.width() + more(states.len() - at - 1).len() > self.room() {
                self.picture.whole = false;
                self.push(&more(states.len() - at)[usize::from(at == 0)..], Ink::Faint);
                return;
            }
            self.push(separator, Ink::Faint);
            self.push_state(state, (name.into_owned(), ink(state)));
        }
    }

    /// The rows written. They are whole if they are `complete` and nothing was cut.
    pub fn finish(self, complete: bool) -> Picture {
        Picture { whole: complete && self.picture.whole, ..self.picture }
    }
}
