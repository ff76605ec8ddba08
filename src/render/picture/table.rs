//! The model as a table, in the order of its file. A table that is too long scrolls, over a part that does not: the
//! current state and its successors.

use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::geometry::Size;
use super::listing::{Columns, Listing};
use super::marks::Marker;
use crate::logic::StateId;
use crate::render::ink::{Ink, Row};
use crate::render::scroll::{self, Rung, Scroll, Stretch};
use crate::syntax::{grouped, joined, plural, quoted};

/// One long name or label set must not push every printed row out.
const MAX_PADDING: usize = 24;
/// The table keeps so many rows before the successors of the current state's successors get any.
const LEAST_TABLE: usize = 6;

pub(crate) struct Table {
    pub picture: Picture,
    /// Whether there is nothing to scroll to.
    pub whole: bool,
    /// Where it stands now.
    pub scroll: Scroll,
}

/// With `pins`, the current state and its successors stay in sight.
pub(super) fn table(marker: &Marker, (width, height): Size, scroll: Scroll, pins: bool) -> Table {
    let (model, marks) = (marker.model, marker.marks);
    let list = List { marker, width, columns: Columns::of(model, width), successors_of: None, below: "" };
    let focus = marks.pointed.or(marks.current).or(marks.path.first().copied()).map(StateId::index);
    let table = list.window(height, scroll, focus);
    let Some(current) = marks.current.filter(|_| pins && !table.whole) else { return table };
    let (mut picture, rest) = match list.neighbours(current, height) {
        Some(neighbours) => {
            let list = List { below: " here and next:", ..list };
            let mut table = list.window(height - neighbours.rows.len(), scroll, None);
            table.picture.add_all(&neighbours);
            return table;
        }
        None => (list.brief(current), List { successors_of: Some(current), ..list }),
    };
    if picture.rows.len() + 2 > height {
        return table;
    }
    let pointed = model.successors(current).iter().position(|&next| Some(next) == marks.pointed);
    let successors = rest.window(height - picture.rows.len(), scroll, pointed);
    picture.add_all(&successors.picture);
    Table { picture, whole: false, ..successors }
}

/// All the states, or the successors of one.
#[derive(Clone, Copy)]
struct List<'a> {
    marker: &'a Marker<'a>,
    width: usize,
    columns: Columns,
    successors_of: Option<StateId>,
    /// What follows the list, for its last row to announce.
    below: &'static str,
}

impl List<'_> {
    fn count(&self) -> usize {
        self.successors_of.map_or(self.marker.model.state_count(), |state| self.marker.model.successors(state).len())
    }

    fn entry(&self, index: usize) -> Picture {
        match self.successors_of {
            Some(state) => self.brief(self.marker.model.successors(state)[index]),
            None => self.full(StateId::new(index)),
        }
    }

    fn brief(&self, state: StateId) -> Picture {
        Listing::new(self.marker, self.width).state(state, self.columns).finish()
    }

    fn full(&self, state: StateId) -> Picture {
        Listing::new(self.marker, self.width).state(state, self.columns).successors(state, self.columns).finish()
    }

    /// A state and its successors, in the most telling way that fits.
    fn neighbours(&self, current: StateId, height: usize) -> Option<Picture> {
        let successors = self.marker.model.successors(current);
        if successors.len() > height * self.width / 6 {
            return None;
        }
        let others = successors.iter().copied().filter(|&next| next != current);
        // Without its own list, nothing would say that a state follows itself, or that nothing follows it.
        let needs_list = successors.is_empty() || successors.contains(&current);
        let first = if needs_list { self.full(current) } else { self.brief(current) };
        let stacked = |mut picture: Picture, entry: fn(&Self, StateId) -> Picture, room: usize| {
            for next in others.clone() {
                picture.add_all(&entry(self, next));
                if picture.rows.len() > room {
                    break;
                }
            }
            (picture.rows.len() <= room).then_some(picture)
        };
        let dense = || {
            let states = [current].into_iter().chain(successors.iter().copied());
            Some(states.fold(Listing::dense(self.marker, self.width), Listing::run_on).finish())
        };
        stacked(self.full(current), Self::full, height.saturating_sub(LEAST_TABLE))
            .or_else(|| stacked(first, Self::brief, height.saturating_sub(1)))
            .or_else(|| dense().filter(|picture| picture.rows.len() <= height))
    }

    /// Exactly `height` rows, of which the last says where they are, unless the whole list takes no more.
    fn window(&self, height: usize, scroll: Scroll, focus: Option<usize>) -> Table {
        let near = scroll::near(scroll.middle(focus), self.count(), height);
        let (mut set, mut rungs, mut rows_in_focus) = (Picture::default(), Vec::new(), None);
        for entry in near.clone() {
            let (picture, start) = (self.entry(entry), rungs.len());
            rungs.extend((0..picture.rows.len()).map(|row| Rung { entry, continues: row > 0 }));
            set.add_all(&picture);
            if focus == Some(entry) {
                rows_in_focus = Some([start..rungs.len(), start..rungs.len()]);
            }
        }
        if near.len() == self.count() && rungs.len() <= height {
            return Table { picture: set, whole: true, scroll: Scroll::default() };
        }
        let goes_on = [near.start > 0, near.end < self.count()];
        let stretch = Stretch { rungs: &rungs, goes_on, focus: rows_in_focus, has_signs: false };
        let sight = scroll.sight(&stretch, height.saturating_sub(1));
        let mut picture = Picture::default();
        picture.add(&set, sight.shown.clone());
        picture.rows.resize(height.saturating_sub(1), Row::new());
        let more = [goes_on[0] || sight.shown.start > 0, goes_on[1] || sight.shown.end < rungs.len()];
        picture.rows.extend((height > 0).then(|| self.whereabouts(&rungs[sight.shown], more)));
        Table { picture, whole: false, scroll: sight.scroll }
    }

    /// `▲▼ states 3-6 of 14 ───`
    fn whereabouts(&self, shown: &[Rung], more: [bool; 2]) -> Row {
        let notation = self.marker.notation;
        let arrows = notation.pick(['▲', '▼'], ['^', 'v']).into_iter().zip(more);
        let arrows: String = arrows.filter_map(|(arrow, more)| more.then_some(arrow)).collect();
        let noun = if self.successors_of.is_some() { "successor" } else { "state" };
        let place = match shown.first().zip(shown.last()) {
            Some((first, last)) => {
                let [first, last, all] = [first.entry + 1, last.entry + 1, self.count()].map(|at| grouped(at as u64));
                format!("{noun}s {first}-{last} of {all}")
            }
            None => plural(self.count(), noun),
        };
        let texts = [format!("{arrows} {place} "), arrows, String::new()];
        let text = texts.into_iter().find(|text| text.width() <= self.width).unwrap_or_default();
        let below = if text.width() + self.below.len() < self.width { self.below } else { "" };
        let rule = notation.pick("─", "-").repeat(self.width - text.width() - below.len());
        vec![(text, Ink::Sign), (rule + below, Ink::Faint)]
    }
}

/// Every state on one row, for printing.
pub(super) fn printed(marker: &Marker) -> String {
    let model = marker.model;
    let labels = |state| format!("{{{}}}", joined(model.labels(state), ","));
    let cells = |state: StateId| [quoted(model.name(state)).into_owned(), labels(state)];
    let widths = model
        .states()
        .map(cells)
        .fold([0, 0], |widths, cells| [0, 1].map(|column| cells[column].width().min(MAX_PADDING).max(widths[column])));
    let mut text = String::new();
    for state in model.states() {
        text.extend([marker.role(state).0, ' ']);
        for (cell, width) in cells(state).iter().zip(widths) {
            text.push_str(cell);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 1));
        }
        let successors = joined(model.successors(state).iter().map(|&next| model.name(next)), ", ");
        text.push_str(if successors.is_empty() { "dead end" } else { marker.notation.pick("→ ", "-> ") });
        text.push_str(&successors);
        text.push('\n');
    }
    text
}
