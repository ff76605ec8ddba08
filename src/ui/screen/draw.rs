//! One frame: the title, the parts that the view has, and the keys in force.
//!
//! Where the panes stand depends on the terminal's size, the model and what the student has asked to see. It never
//! depends on a message or a menu, so nothing moves while the student works.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthChar;

use super::memory::{Memory, ModelStyle, Overlay};
use super::model_pane::{self, Fit};
use super::paint::{MEASURE, Painter, indented, inked, row_of, size, split_columns, split_rows};
use super::{bars, list, message, panel, tree_pane};
use crate::app::View;
use crate::render::ink::{Ink, Row, row_width};
use crate::render::page::Page;
use crate::tasks::Remark;
use crate::ui::keys::Mode;
use crate::ui::pages;

/// A narrower terminal has no room for the model beside the proof.
const LEAST_WIDTH: usize = 56;
/// The rows that the message under a finished proof keeps, if the map needs the others.
const LEAST_PANEL: usize = 6;
/// The rows that the panes keep over a field for a whole text.
const LEAST_PANES: usize = 9;
/// A card's text may take one in so many rows.
const CARD_SHARE: usize = 4;

pub(super) fn frame(view: &View, memory: &mut Memory, painter: &mut Painter) {
    let (top, rest) = split_rows(painter.frame.area(), 1);
    let (body, bottom) = split_rows(rest, size(rest).1.saturating_sub(1));
    let page_title = if let Some(Overlay::Page(page)) = &memory.overlay { Some(&*page.title) } else { None };
    bars::title(painter, top, view, page_title);
    painter.drawn.window_rows = size(body).1;
    match (&memory.overlay, view.page) {
        (Some(Overlay::Page(page)), _) => whole_page(painter, body, page, &[], memory.page_scroll),
        (Some(Overlay::More(index)), _) => list::further_choices(painter, body, view, *index),
        (Some(Overlay::Tree), _) => tree_pane::draw(painter, body, view, memory),
        (Some(Overlay::Model), _) => model_pane::draw(painter, body, view, memory, Fit::filling(body, memory)),
        (None, _) if view.field.is_some() => work(painter, body, view, memory),
        (None, Some(page)) => whole_page(painter, body, page, view.message, memory.page_scroll),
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
    let usual = (size(area).1 / 4).clamp(8, 11).min(size(area).1 / 2);
    // A finished proof needs the rows, and has its own words under it.
    let area = under_the_brief(painter, area, if view.has_finished_tree() { "" } else { view.lead }, CARD_SHARE);
    let (width, height) = size(area);
    let usual = if view.field.as_ref().is_some_and(|field| field.is_long) {
        usual.max(height.saturating_sub(LEAST_PANES).min(height * 2 / 3))
    } else if view.tree.is_none() && view.model.is_none() && view.figure.is_none() {
        usual.max(view.menu.choices.len() + LEAST_PANEL).min(height * 2 / 3)
    } else {
        usual
    };
    if view.tree.is_none() && view.unfolded.is_none() && view.question.is_none() && view.figure.is_none() {
        let area = under_the_brief(painter, area, view.brief, 5);
        if view.model.is_none() {
            return panel::draw(painter, area, view, memory);
        }
        let (pane, below) = split_rows(area, size(area).1.saturating_sub(usual));
        painter.drawn.window_rows = size(pane).1;
        model_pane::draw(painter, pane, view, memory, Fit::filling(pane, memory));
        return panel::draw(painter, below, view, memory);
    }
    let is_finished = view.has_finished_tree();
    let panel_rows = if is_finished && view.field.is_none() {
        memory.finale.panel_rows.unwrap_or_else(|| begin_finale(painter, area, view, memory, usual))
    } else {
        usual
    };
    let (panes, below) = split_rows(area, height.saturating_sub(panel_rows));
    painter.drawn.window_rows = size(panes).1;
    let shows_model = view.model.as_ref().is_some_and(|diagram| {
        let is_pointed_at = diagram.marks.satisfying.is_some();
        if is_finished { memory.finale.shows_model || is_pointed_at } else { memory.model_style != ModelStyle::Hidden }
    });
    if shows_model && width >= LEAST_WIDTH {
        side_by_side(painter, panes, view, memory);
    } else {
        tree_pane::draw(painter, panes, view, memory);
    }
    panel::draw(painter, below, view, memory);
}

/// Shares the screen between a proof that has just been finished and the panel, and gives the panel's rows.
fn begin_finale(painter: &Painter, area: Rect, view: &View, memory: &mut Memory, usual: usize) -> usize {
    let (width, height) = size(area);
    let needed = panel::height_when_finished(painter, view, width);
    let heights = [usual, LEAST_PANEL].map(|rows| height.saturating_sub(needed.min(rows)));
    let alone = tree_pane::height(view, memory, width, heights);
    let spare = height.saturating_sub(alone.0);
    let rows = needed.min(spare).max(spare.min(usual)).min(height / 2);
    // The loop that the last step has closed is shown on the model, if that takes nothing from the proof.
    if view.model.as_ref().is_some_and(|diagram| !diagram.marks.path.is_empty()) && rows <= usual {
        let beside = width.saturating_sub(Fit::beside_a_tree(split_rows(area, height - rows).0, memory, 0).width + 1);
        memory.finale.shows_model |=
            memory.model_style != ModelStyle::Hidden && tree_pane::height(view, memory, beside, heights) == alone;
    }
    *memory.finale.panel_rows.insert(rows)
}

fn side_by_side(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory) {
    let fit = Fit::beside_a_tree(area, memory, tree_pane::least_width(painter, view));
    let (left, right) = split_columns(area, size(area).0 - fit.width - 1);
    tree_pane::draw(painter, left, view, memory);
    for row in 0..size(area).1 {
        let wall = painter.notation.pick(["┬", "│"], ["+", "|"])[row.min(1)];
        painter.row(row_of(right, row), &[(wall.to_owned(), Ink::Faint)]);
    }
    model_pane::draw(painter, indented(right, 1), view, memory, fit);
}

/// Puts the author's text at the top, on at most one in `share` of the rows, and gives the rest of the area.
fn under_the_brief(painter: &mut Painter, area: Rect, brief: &str, share: usize) -> Rect {
    let (width, height) = size(area);
    let rows = inked(tree_pane::brief_lines(painter, brief, width.saturating_sub(2).min(MEASURE)), Ink::Plain);
    let rows = tree_pane::shortened(painter, rows, height / share);
    painter.rows(indented(area, 1), &rows);
    split_rows(area, rows.len()).1
}

/// A page on the whole screen, after `said`. Prose is wrapped; figures that are wider than the screen scroll sideways.
/// `scroll` is in rows and columns.
fn whole_page(painter: &mut Painter, area: Rect, page: &Page, said: &[Remark], scroll: (usize, usize)) {
    let (window, foot) = split_rows(area, size(area).1.saturating_sub(1));
    let (width, height) = size(indented(window, 1));
    let lines = pages::set(&page.blocks, width.saturating_sub(1).min(MEASURE), painter.notation);
    let mut rows: Vec<Row> = message::set(said, width, painter.notation);
    rows.extend((!rows.is_empty() || lines.len() < height).then(Row::new));
    rows.extend(lines.iter().map(|line| vec![(from_column(line, scroll.1).to_owned(), Ink::Plain)]));

    let beyond = rows.iter().map(|row| row_width(row)).max().unwrap_or(0).saturating_sub(width);
    painter.drawn.most_scroll = (rows.len().saturating_sub(height), scroll.1 + beyond);
    let first = scroll.0.min(painter.drawn.most_scroll.0);
    painter.rows(indented(window, 1), &rows[first..]);
    for (index, _) in rows[first..].iter().take(height).enumerate().filter(|(_, row)| row_width(row) > width) {
        painter.flush_right(row_of(window, index), &[(painter.notation.pick("►", ">").to_owned(), Ink::Sign)]);
    }
    let (above, below) = (first > 0, first < painter.drawn.most_scroll.0);
    let more = format!("{} more {}", painter.arrows(above, below), if below { "below" } else { "above" });
    let notes = [(above || below, &*more), (scroll.1 + beyond > 0, "Left and Right show the rest")];
    let note = notes.iter().filter(|note| note.0).map(|note| note.1).collect::<Vec<_>>().join("; ");
    painter.heading(foot, ("", Ink::Plain), &[vec![(note, Ink::Sign)]]);
}

/// What is left of `text` when its first `columns` are scrolled away.
fn from_column(text: &str, columns: usize) -> &str {
    let mut passed = 0;
    text.trim_start_matches(|letter: char| {
        let skips = passed < columns;
        passed += letter.width().unwrap_or(0);
        skips
    })
}
