//! The map: a model's computation tree, one row to a visit. A proof is that tree with a rule at each visit, cut where
//! a path has done its job or comes back on itself.
//!
//! `of_proof`, from its `visits` and their `notes`, and `unfolding` say what the rows are. `folding` chooses those that
//! fit, and `cells` sets them as text.

pub(super) mod cells;
mod folding;
mod notes;
mod of_proof;
mod unfolding;
mod visits;

pub(crate) use of_proof::{in_parts, printed};
use serde::Serialize;
pub(crate) use unfolding::Unfolding;
pub(super) use visits::ProofMap;

use super::math::{self, Element, Face, Math};
use super::spans;
use super::tree::LineStatus;
use crate::kernel::Sequent;
use crate::logic::StateId;
use crate::syntax::Notation;

/// Rows in pre-order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ProofMap"))]
pub(crate) struct Map {
    pub(super) rows: Vec<MapRow>,
}

/// A visit to a state, or a gap that stands for visits out of sight.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct MapRow {
    pub(super) level: usize,
    /// The row that it hangs under.
    pub(super) parent: Option<usize>,
    /// Whether another visit hangs under its parent after it, in sight or not.
    pub(super) has_later: bool,
    /// Whether it is reached along an arrow, and is not an inner formula at the same state.
    pub(super) is_move: bool,
    /// `None` for a gap.
    pub(super) state: Option<String>,
    /// The formula where it changes. In an unfolding, the state's labels.
    #[serde(with = "spans")]
    #[cfg_attr(test, ts(as = "Vec<spans::Span>"))]
    pub(super) subject: Math,
    pub(super) rule: Option<&'static str>,
    pub(super) notes: Vec<Note>,
    pub(super) role: Role,
    /// Whether the selected line is this visit, or belongs to it.
    pub(super) has_selection: bool,
    /// The row that a closed loop leads back to, if that is in sight.
    pub(super) back: Option<usize>,
    pub(super) aim: Option<Aim>,
    /// What pointing at the row lights in the model.
    pub(super) lit: Option<Lit>,
}

impl MapRow {
    fn at(slot: &folding::Slot) -> Self {
        Self { level: slot.level, parent: slot.parent, has_later: slot.has_later, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Role {
    #[default]
    Plain,
    Selected,
    /// It is in the selected line's tag.
    Tagged,
    /// The formula asked about holds there.
    Marked,
}

/// Something that a visit needs at its own state, or what is folded away.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Note {
    pub(super) status: Option<LineStatus>,
    #[serde(with = "spans")]
    #[cfg_attr(test, ts(as = "Vec<spans::Span>"))]
    pub(super) formula: Math,
    pub(super) words: String,
    pub(super) is_selected: bool,
    pub(super) aim: Option<Aim>,
}

impl Note {
    fn new(status: Option<LineStatus>, words: impl Into<String>) -> Self {
        Self { status, formula: Math::new(), words: words.into(), is_selected: false, aim: None }
    }

    pub(super) fn text(&self, notation: Notation) -> String {
        let signs = [
            if self.is_selected { "▶" } else { "" },
            self.status.map_or("", |status| status.sign(notation)),
            &self.words,
        ];
        let parts = signs
            .map(|part| notation.prose(part))
            .into_iter()
            .chain([math::plain(&self.formula, notation).trim_start().to_owned()]);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

/// What a click is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Aim {
    /// This line of the proof.
    Line(usize),
    /// This state, by its place among the model's.
    State(usize),
    /// Bringing this visit into sight.
    Visit(usize),
}

/// States by their places among the model's.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Lit {
    state: usize,
    tag: Vec<usize>,
    path: Vec<usize>,
}

impl Lit {
    pub(super) fn of(sequent: &Sequent) -> Self {
        let tag = sequent.tag.newest_first().take(MOST_LIT).map(StateId::index).collect();
        Self { state: sequent.state.index(), tag, path: Vec::new() }
    }
}

/// The most states of a tag or a path that are lit, from the newest back.
const MOST_LIT: usize = 64;
/// The least room for a row's own text, in ems. The rest of the width may go to indentation.
const LEAST_TEXT: f64 = 17.0;

/// How much a row says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    /// What is done goes unsaid.
    Tight,
    Usual,
    /// What is left to do may take a second line.
    Full,
}

/// A tree of visits that can be drawn as a map.
pub(super) trait Visits {
    fn shape(&self) -> &folding::Shape;

    fn count(&self) -> usize {
        self.shape().levels.len()
    }

    /// Whether there is work left at a visit or beyond it.
    fn is_unfinished(&self, _visit: usize) -> bool {
        false
    }

    /// Whether the student has folded it.
    fn is_folded(&self, _visit: usize) -> bool {
        false
    }

    /// The rows for these slots, with their texts shortened to suit `width`.
    fn rows(&self, slots: &[folding::Slot], face: Face, width: f64, wording: Wording) -> Map;

    /// As much round `focus` as fits, and the nearest visits before and after it that are out of sight.
    fn folded(&self, focus: usize, face: Face, width: f64, height: f64) -> (Map, [Option<usize>; 2]) {
        let levels = (((width - LEAST_TEXT) / face.leading()) as usize).max(4);
        let (mut most, mut wording) = ((height / face.leading()) as usize, Wording::Usual);
        loop {
            let slots = folding::choose(self, focus, most, levels);
            let mut map = self.rows(&slots, face, width, wording);
            let excess = ((map.height(face, width) - height) / face.leading() - 1e-6).ceil() as usize;
            match slots.len().min(most).checked_sub(excess.div_ceil(2)) {
                Some(fewer) if excess > 0 && fewer >= folding::LEAST_ROWS => most = fewer,
                _ if excess > 0 && wording != Wording::Tight => {
                    (most, wording) = ((height / face.leading()) as usize, Wording::Tight)
                }
                Some(fewer) if excess > 0 => most = fewer,
                _ => {
                    map.enrich(self.rows(&slots, face, width, Wording::Full), face, width, height);
                    return (map, folding::out_of_sight(&slots, focus));
                }
            }
        }
    }
}

impl Map {
    /// Takes over the fuller rows that tell of open goals, those of gaps first, as far as the height allows.
    fn enrich(&mut self, fuller: Map, face: Face, width: f64, height: f64) {
        let is_open = |row: &MapRow| row.notes.iter().any(|note| note.status > Some(LineStatus::Proved));
        let mut rows = Vec::from_iter(
            fuller.rows.into_iter().enumerate().filter(|(at, row)| is_open(row) && *row != self.rows[*at]),
        );
        rows.sort_by_key(|(_, row)| (row.state.is_some(), row.role == Role::Selected));
        for (at, row) in rows {
            let shorter = std::mem::replace(&mut self.rows[at], row);
            if self.height(face, width) > height {
                self.rows[at] = shorter;
            }
        }
    }

    /// Puts the label that a close-up gives to the proof of a line on that line's row, if that takes no more height.
    pub(super) fn label(&mut self, line: usize, label: Element, face: Face, width: f64) {
        let Some(row) = self.rows.iter().position(|row| row.aim == Some(Aim::Line(line))) else { return };
        let height = self.height(face, width);
        self.rows[row].notes.push(Note::new(None, math::plain(&[label], face.notation())));
        if self.height(face, width) > height {
            self.rows[row].notes.pop();
        }
    }

    pub(super) fn height(&self, face: Face, width: f64) -> f64 {
        if let Face::Cells(notation) = face {
            return cells::set(self, notation, math::columns(width)).rows.len() as f64;
        }
        // The page sets the states in one column and all else in another, or where that is too narrow, under the state.
        let to_state = |row: &MapRow| 1.6 * row.level as f64 + face.text(row.state.as_deref().unwrap_or_default());
        let rest = width - self.rows.iter().map(to_state).fold(0.0, f64::max) - 4.0;
        let lines = |row: &MapRow| {
            let notes = row.notes.iter().map(|note| 1.8 + face.math(&note.formula) + 0.8 * face.text(&note.words));
            let text = face.math(&row.subject) + 2.5 + notes.sum::<f64>();
            let under = if to_state(row) + text + 2.0 <= width { 1.0 } else { 1.0 + (text / width.max(1.0)).ceil() };
            if rest < 6.0 { under } else { (text / rest).ceil() }
        };
        face.leading() * self.rows.iter().map(lines).sum::<f64>()
    }
}

#[cfg(test)]
mod tests;
