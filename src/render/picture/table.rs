//! The successor table: a row for each state.

use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::listing::{Columns, Listing, labels, window};
use super::marks::Marker;
use crate::logic::StateId;
use crate::render::ink::Ink;
use crate::syntax::{grouped, quoted};

/// So many states set the columns' widths wherever the table is scrolled to, which keeps the columns still.
const SAMPLE: usize = 50;

/// One long name or label set must not push every printed row out.
const MAX_PADDING: usize = 24;

pub(super) fn table(marker: &Marker, width: usize, height: usize) -> Picture {
    let (model, marks) = (marker.model, marker.marks);
    let count = model.state_count();
    let has_footer = count > height && height > 1;
    let focus = marks.current.or(marks.path.first().copied()).map_or(0, StateId::index);
    let shown = window(count, focus, height - usize::from(has_footer));
    let states = shown.clone().map(StateId::new);
    let columns = Columns::of(marker, model.states().take(SAMPLE).chain(states.clone()), width);
    let mut listing = Listing::new(marker, width);
    for state in states {
        listing.entry(state, columns);
    }
    if has_footer {
        let [first, last, count] = [shown.start + 1, shown.end, count].map(|number| grouped(number as u64));
        listing.push(&format!("states {first}-{last} of {count}"), Ink::Faint);
        listing.end_row();
    }
    listing.finish(shown.len() == count)
}

/// Every row in full, for printing.
pub(super) fn unabridged(marker: &Marker) -> String {
    let model = marker.model;
    let cells = |state: StateId| [quoted(model.name(state)).into_owned(), labels(marker, state, usize::MAX)];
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
        let successors: Vec<_> = model.successors(state).iter().map(|&next| quoted(model.name(next))).collect();
        text.push_str(if successors.is_empty() { "dead end" } else { marker.notation.pick("→ ", "-> ") });
        text.push_str(&successors.join(", "));
        text.push('\n');
    }
    text
}
