//! One frame: the title, the parts that the view has, and the keys in force.
//!
//! Where the panes stand depends on the terminal's size, the model and what the student has asked to see. It never
//! depends on a message or a menu, so nothing moves while the student works.

use ratatui::layout::Rect;

use super::memory::{Memory, ModelStyle, Overlay};
use super::model_pane::{self, Fit};
use super::paint::{MEASURE, Painter, indented, inked, row_of, size, split_columns, split_rows};
use super::{bars, list, panel, reader, tree_pane};
use crate::app::View;
use crate::render::ink::Ink;
use crate::ui::keys::Mode;

/// A narrower terminal has no room for the model beside the proof.
const LEAST_WIDTH: usize = 56;

pub(super) fn frame(view: &View, memory: &mut Memory, painter: &mut Painter) {
    let (top, rest) = split_rows(painter.frame.area(), 1);
    let (body, bottom) = split_rows(rest, size(rest).1.saturating_sub(1));
    let page_title = if let Some(Overlay::Page(page)) = &memory.overlay { Some(&*page.title) } else { None };
    bars::title(painter, top, view, page_title);
    painter.drawn.window_rows = size(body).1;
    match (&memory.overlay, view.page) {
        (Some(Overlay::Page(page)), _) => reader::draw(painter, body, page, &[], memory.page_scroll),
        (Some(Overlay::More(index)), _) => list::further_choices(painter, body, view, *index),
        (Some(Overlay::Tree), _) => tree_pane::draw(painter, body, view, memory),
        (Some(Overlay::Model), _) => model_pane::draw(painter, body, view, memory, Fit::filling(body, memory)),
        (None, _) if view.field.is_some() => work(painter, body, view, memory),
        (None, Some(page)) => reader::draw(painter, body, page, view.message, memory.page_scroll),
        (None, None) if !view.list.is_empty() => list::draw(painter, body, view, memory),
        (None, None) => work(painter, body, view, memory),
    }
    match memory.mode() {
        Mode::CommandLine => bars::command_line(painter, rest, &memory.command),
        _ => bars::keys(painter, bottom, view, memory),
    }
}

/// The panes, and under them the panel.
fn work(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory) {
    let (width, height) = size(area);
    let usual = (height / 4).clamp(8, 11).min(height / 2);
    if view.tree.is_none() && view.question.is_none() {
        let area = under_the_brief(painter, area, view.brief);
        if view.model.is_none() {
            return panel::draw(painter, area, view, memory);
        }
        let (pane, below) = split_rows(area, size(area).1.saturating_sub(usual));
        painter.drawn.window_rows = size(pane).1;
        model_pane::draw(painter, pane, view, memory, Fit::filling(pane, memory));
        return panel::draw(painter, below, view, memory);
    }
    let is_finished = view.tree.as_ref().is_some_and(|tree| tree.is_finished);
    let panel_rows = if is_finished && view.field.is_none() {
        let spare = height.saturating_sub(tree_pane::height(view, memory, width, height));
        let needed = panel::height_when_finished(painter, view, width);
        *memory.finale.panel_rows.get_or_insert(needed.min(spare.max(usual)).max(spare.min(usual)).min(height / 2))
    } else {
        usual
    };
    let (panes, below) = split_rows(area, height.saturating_sub(panel_rows));
    painter.drawn.window_rows = size(panes).1;
    let shows_model = view.model.as_ref().is_some_and(|diagram| {
        let is_pointed_at = diagram.marks.satisfying.is_some() || !diagram.marks.path.is_empty();
        if is_finished { memory.finale.shows_model || is_pointed_at } else { memory.model_style != ModelStyle::Hidden }
    });
    if shows_model && width >= LEAST_WIDTH {
        side_by_side(painter, panes, view, memory);
    } else {
        tree_pane::draw(painter, panes, view, memory);
    }
    panel::draw(painter, below, view, memory);
}

fn side_by_side(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory) {
    let fit = Fit::beside_a_tree(area, memory);
    let (left, right) = split_columns(area, size(area).0 - fit.width - 1);
    tree_pane::draw(painter, left, view, memory);
    for row in 0..size(area).1 {
        let wall = painter.notation.pick(["┬", "│"], ["+", "|"])[row.min(1)];
        painter.row(row_of(right, row), &[(wall.to_owned(), Ink::Faint)]);
    }
    model_pane::draw(painter, indented(right, 1), view, memory, fit);
}

/// Puts the author's text at the top, and gives the rest of the area.
fn under_the_brief(painter: &mut Painter, area: Rect, brief: &str) -> Rect {
    let (width, height) = size(area);
    let rows = inked(tree_pane::brief_lines(painter, brief, width.saturating_sub(2).min(MEASURE)), Ink::Plain);
    let rows = tree_pane::shortened(painter, rows, height / 5);
    painter.rows(indented(area, 1), &rows);
    split_rows(area, rows.len()).1
}
