//! The proof's pane. The tree stands on its floor, and the task is written above it for as long as there is room.

use ratatui::layout::Rect;

use super::memory::Memory;
use super::paint::{MEASURE, Painter, Target, cells, indented, inked, row_of, size, split_rows};
use crate::app::{Tree, View};
use crate::render::ink::{Ink, Row, row_width};
use crate::render::page::Block;
use crate::render::scroll::Scroll;
use crate::render::tree::{self, Style};
use crate::ui::keys::Intent;
use crate::ui::pages;

pub(super) fn brief_lines(painter: &Painter, brief: &str, width: usize) -> Vec<String> {
    Block::read(brief).iter().flat_map(|block| pages::set_block(block, width, painter.notation)).collect()
}

/// At most so many rows of a task. The gaps between its paragraphs go first, and if that is not enough, the last row
/// says where the rest is.
pub(super) fn shortened(painter: &Painter, mut rows: Vec<Row>, most: usize) -> Vec<Row> {
    let is_gap = |row: &Row| row_width(row) == 0;
    if rows.iter().filter(|row| !is_gap(row)).count() <= most {
        while rows.len() > most
            && let Some(gap) = rows.iter().rposition(is_gap)
        {
            rows.remove(gap);
        }
    } else {
        rows.truncate(most.saturating_sub(1));
        rows.extend((most > 0).then(|| painter.prose(&[("… t shows the whole task", Ink::Sign)])));
    }
    rows
}

/// The rows that the pane would need for the whole tree, or `most` if that is not enough.
pub(super) fn height(view: &View, memory: &Memory, width: usize, most: usize) -> usize {
    let window = |tree: &Tree| tree::window(tree.lines, memory.tree_style, Scroll::default(), (width, most));
    1 + view.tree.as_ref().map_or(0, |tree| window(tree).rows.len())
}

pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory) {
    let (heading, inside) = split_rows(area, 1);
    let (width, height) = size(inside);
    let measure = width.saturating_sub(2).min(MEASURE);
    let brief = inked(brief_lines(painter, view.brief, measure), Ink::Plain);
    let Some(shown) = &view.tree else {
        let Some(question) = &view.question else { return };
        painter.heading(heading, (&question.title, Ink::Open), &[]);
        let mut rows = inked(pages::set(&question.blocks, measure, painter.notation), Ink::Plain);
        rows.splice(0..0, (!brief.is_empty()).then(Row::new));
        return painter.rows(indented(inside, 1), &shortened(painter, [brief, rows].concat(), height));
    };
    let progress = |first: usize| painter.prose(&[(&shown.progress[first..].join(" · "), Ink::Plain)]);
    let notes: Vec<Row> = (0..shown.progress.len()).map(progress).collect();
    painter.heading(heading, (shown.title, if shown.is_finished { Ink::Good } else { Ink::Open }), &notes);
    painter.target(area, Target::TreePane);
    painter.drawn.has_tree = true;

    let window = tree::window(shown.lines, memory.tree_style, memory.tree_scroll, (width, height));
    memory.tree_scroll = window.scroll;
    let free = height - window.rows.len();
    let top = match memory.tree_style {
        _ if shown.is_finished => free.div_ceil(2),
        Style::Textbook => free,
        Style::Outline => 0,
    };
    if !shown.is_finished && (brief.len() < free || brief.len() > height / 2 && free > 3) {
        let rows = shortened(painter, brief, free - 1);
        let sky = split_rows(inside, if top == 0 { height - rows.len() } else { 0 }).1;
        painter.rows(indented(sky, 1), &rows);
    }
    let place = split_rows(inside, top).1;
    painter.rows(place, &window.rows);
    for (line, row, columns) in &window.lines {
        painter.target(cells(place, *row, columns), Target::Line(*line));
    }
    for (row, key, by) in [(window.signs[0], " PgUp", -1), (window.signs[1], " PgDn", 1)] {
        let Some(row) = row else { continue };
        let end = row_width(&window.rows[row]) + 1;
        let widen = if shown.is_finished && memory.overlay.is_none() { " scrolls, V hides the menu" } else { "" };
        painter.row(indented(row_of(place, row), end), &[(format!("{key}{widen}"), Ink::Faint)]);
        painter.target(cells(place, row, &(0..end + key.len())), Target::Key(Intent::Turn(by)));
    }
}
