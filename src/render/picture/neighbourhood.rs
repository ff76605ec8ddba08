//! The current state with an arrow to each successor, and the states beyond them, for when the whole
//! graph does not fit.

use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::geometry::Way;
use super::listing::{Columns, Listing, labels, name, window};
use super::marks::Marker;
use super::table::table;
use crate::logic::{Model, StateId};
use crate::render::ink::Ink;
use crate::syntax::{grouped, plural};

const BOX_ROWS: usize = 3;
/// The columns before a successor's entry.
const ARROW_COLUMNS: usize = 4;
/// Labels on a row of their own start under the state's name.
const LABEL_INDENT: usize = 7;
/// Below this the current state's row of the table says more.
const LEAST: (usize, usize) = (16, 5);

pub(super) fn neighbourhood(marker: &Marker, current: StateId, width: usize, height: usize) -> Picture {
    if width < LEAST.0 || height < LEAST.1 {
        return Picture { whole: false, ..table(marker, width, height) };
    }
    let (model, marks) = (marker.model, marker.marks);
    let successors = model.successors(current);
    let has_path_row = !marks.path.is_empty() && BOX_ROWS + successors.len() + 1 < height;
    let room = height - BOX_ROWS - 1 - usize::from(has_path_row);
    let focus = marks.pointed.or_else(|| marks.path.windows(2).find(|step| step[0] == current).map(|step| step[1]));
    let focus = successors.iter().position(|&next| Some(next) == focus).unwrap_or(0);
    let shown = window(successors.len(), focus, room);
    let near = &successors[shown.clone()];
    // The choice of a successor turns on its labels, so they come before everything about the states beyond.
    let entry_width = width - ARROW_COLUMNS;
    let label_width = |state| labels(marker, state, width).width();
    let mut further = further(model, current, near, room - near.len());
    let mut columns = Columns::of(marker, near.iter().chain(&further).copied(), entry_width);
    let widest = columns.widest_labels(entry_width);
    let too_wide = near.iter().filter(|&&next| label_width(next) > widest).count();
    let has_label_rows = near.len() + too_wide <= room;
    let in_line = near.iter().map(|&next| label_width(next)).filter(|&needed| needed <= widest || !has_label_rows);
    columns.labels = in_line.fold(columns.labels, usize::max).min(widest);
    if has_label_rows {
        further.truncate(room - near.len() - too_wide);
    }

    let mut listing = Listing::new(marker, width);
    draw_box(&mut listing, marker, current);
    for (at, &next) in shown.clone().zip(near) {
        let (ink, is_last) = (marker.edge_ink(current, next), at + 1 == successors.len());
        let (thin, pen) = (marker.line_pen(Ink::Plain), marker.line_pen(ink));
        let fork = if is_last { thin.corners[2] } else { thin.tees[Way::Right as usize] };
        listing.push(&format!(" {fork}{}{}", pen.level, marker.arrowhead(Way::Right)), ink);
        if has_label_rows && label_width(next) > widest {
            listing.entry(next, Columns { labels: 0, ..columns });
            listing.push(&format!(" {:<LABEL_INDENT$}", if is_last { ' ' } else { thin.upright }), Ink::Plain);
            listing.push(&labels(marker, next, listing.room()), Ink::Plain);
            listing.end_row();
        } else {
            listing.entry(next, columns);
        }
    }
    for &state in &further {
        listing.pad(ARROW_COLUMNS);
        listing.entry(state, columns);
    }
    let others = model.state_count() - near.len() - further.len() - usize::from(!near.contains(&current));
    let footer = if near.len() < successors.len() {
        let [first, last, all] = [shown.start + 1, shown.end, successors.len()].map(|count| grouped(count as u64));
        format!("successors {first}-{last} of {all}")
    } else if others > 0 {
        format!("{} not shown", plural(others, "more state"))
    } else {
        "no room to draw every arrow".to_owned()
    };
    listing.push(&footer, Ink::Faint);
    listing.end_row();
    if has_path_row {
        listing.push("path ", Ink::Faint);
        listing.series(&marks.path, marker.notation.pick(" → ", " -> "), |_| Ink::Path);
        listing.end_row();
    }
    listing.finish(false)
}

/// At most `room` more states, nearest first. Those that cannot be reached come only if the whole model then fits.
fn further(model: &Model, current: StateId, near: &[StateId], room: usize) -> Vec<StateId> {
    let mut listed: IndexSet<StateId> = near.iter().copied().chain([current]).collect();
    let known = listed.len();
    let full = known.saturating_add(room);
    let mut next = 0;
    while let Some(&state) = listed.get_index(next).filter(|_| listed.len() < full) {
        listed.extend(model.successors(state).iter().take(full));
        next += 1;
    }
    if model.state_count() <= full {
        listed.extend(model.states());
    }
    listed.into_iter().take(full).skip(known).collect()
}

fn draw_box(listing: &mut Listing, marker: &Marker, state: StateId) {
    let (pen, ink) = marker.box_pen(state);
    let level = |count: usize| pen.level.to_string().repeat(count);
    // Two borders, two brackets and a tick.
    let room = listing.room() - 5;
    let name = name(marker, state, room - labels(marker, state, room / 2).width());
    let labels = labels(marker, state, room.saturating_sub(name.width()));
    let inside = name.width() + labels.width() + 3;

    listing.push_glyph((pen.corners[0], ink));
    listing.push_glyph(marker.role(state));
    listing.push(&format!("{}{}", level(inside - 1), pen.corners[1]), ink);
    listing.end_row();

    listing.push_glyph((pen.upright, ink));
    listing.push_state(state, marker.bracketed(state, &name));
    listing.push(&labels, Ink::Plain);
    listing.push_glyph(marker.tick(state));
    listing.push_glyph((pen.upright, ink));
    listing.end_row();

    let is_dead_end = marker.model.successors(state).is_empty();
    let fork = if is_dead_end { pen.level } else { pen.tees[Way::Down as usize] };
    let step = marker.step(state).unwrap_or_default();
    listing.push(&format!("{}{fork}{}", pen.corners[2], pen.level), ink);
    listing.push(&step, Ink::Path);
    listing.push(&format!("{}{}", level(inside - 2 - step.width()), pen.corners[3]), ink);
    if is_dead_end {
        listing.push(" dead end", Ink::Faint);
    }
    listing.end_row();
}
