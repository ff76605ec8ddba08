//! The model's pane: a picture if one fits, or else a table.

use ratatui::layout::Rect;

use super::memory::{Memory, ModelStyle};
use super::paint::{Painter, Target, cells, indented, row_of, size, split_rows};
use crate::app::View;
use crate::render::ink::{Ink, Row, row_width};
use crate::render::picture::{Marks, Picture};
use crate::ui::keys::Mode;

/// Enough for the usual legend.
const LEAST_WIDTH: usize = 26;
/// The heading and the legend.
const OTHER_ROWS: usize = 2;

/// How wide the pane is, and the room in which a picture is laid out, unless it is to be a table.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) width: usize,
    room: Option<(usize, usize)>,
}

impl Fit {
    pub(super) fn filling(area: Rect, memory: &Memory) -> Self {
        let (width, height) = size(area);
        Self {
            width,
            room: (memory.model_style != ModelStyle::Table).then_some((width, height.saturating_sub(OTHER_ROWS))),
        }
    }

    /// As narrow as the model allows. A picture may take half, and a table, which can wrap and scroll, less. Neither
    /// takes the `kept` columns of the other pane, as far as the model can do without them.
    pub(super) fn beside_a_tree(area: Rect, memory: &Memory, kept: usize) -> Self {
        let ((width, height), Some(drawer)) = (size(area), &memory.model_view) else {
            return Self { width: 0, room: None };
        };
        let most = (width / 2).min(width.saturating_sub(kept + 1).max(LEAST_WIDTH));
        let rooms = [width * 5 / 16, width * 3 / 8, width / 2]
            .map(|columns| (columns.min(most), height.saturating_sub(OTHER_ROWS)));
        let picture = (memory.model_style != ModelStyle::Table).then(|| drawer.best_room(&rooms)).flatten();
        let needed = picture.map_or_else(|| drawer.table_width().min(width * 2 / 5), |(_, columns)| columns + 2);
        Self { width: needed.max(LEAST_WIDTH).min(most), room: picture.map(|(room, _)| room) }
    }
}

pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory, fit: Fit) {
    let (Some(diagram), Some(drawer)) = (&view.model, &memory.model_view) else { return };
    let pointed = memory.highlighted(view).and_then(|choice| diagram.model.states().nth(choice.state?));
    let marks = Marks { pointed, ..diagram.marks.clone() };
    let (heading, inside) = split_rows(area, 1);
    let (width, height) = size(inside);
    let (picture, whole) = match fit.room.and_then(|room| drawer.picture(&marks, room)) {
        Some(picture) => (picture, true),
        None => {
            let table = drawer.table(&marks, (width, height), memory.model_scroll, !diagram.is_about_all);
            memory.model_scroll = table.scroll;
            (table.picture, table.whole)
        }
    };

    let has_free_row = whole && picture.rows.len() < height;
    let note = match memory.mode() {
        _ if has_free_row => Row::new(),
        _ if whole => restyled(drawer.legend(&marks, width.saturating_sub("Model".len() + 6))),
        Mode::Choosing => painter.prose(&[("J K scroll · M widen", Ink::Faint)]),
        Mode::Typing => {
            painter.prose(&[(painter.notation.pick("Shift-↑↓ scroll", "Shift-Up/Down scroll"), Ink::Faint)])
        }
        _ => Row::new(),
    };
    painter.heading(heading, ("Model", Ink::Open), &[note]);
    painter.target(area, Target::ModelPane);
    if has_free_row {
        let legend = restyled(drawer.legend(&marks, width));
        painter.row(indented(row_of(inside, height - 1), (width - row_width(&legend)) / 2), &legend);
    }
    let widest = picture.rows.iter().map(|row| row_width(row)).max().unwrap_or(0);
    let margins = [width.saturating_sub(widest), height.saturating_sub(picture.rows.len() + 1)];
    let [left, top] = margins.map(|spare| if whole { spare / 2 } else { 0 });
    place(painter, indented(split_rows(inside, top).1, left), picture);
}

fn place(painter: &mut Painter, area: Rect, picture: Picture) {
    painter.rows(area, &picture.rows.into_iter().map(restyled).collect::<Vec<Row>>());
    for (state, row, columns) in &picture.states {
        painter.target(cells(area, *row, columns), Target::State(state.index()));
    }
}

/// Reverse video marks the selection, and would turn a state's box into a blot.
fn restyled(row: Row) -> Row {
    row.into_iter().map(|(text, ink)| (text, if ink == Ink::Current { Ink::Open } else { ink })).collect()
}
