//! The pane of a proof or an unfolding. A tree stands on its floor, and the task is written above it for as long as there
//! is room.

use ratatui::layout::Rect;

use unicode_width::UnicodeWidthStr;

use super::memory::Memory;
use super::paint::{MEASURE, Painter, Target, cells, indented, inked, row_of, size, split_rows};
use crate::app::{Tree, Unfolded, View};
use crate::render::ink::{Ink, Row, row_width};
use crate::render::map::Aim;
use crate::render::page::{Block, Page};
use crate::render::pane::Style;
use crate::render::window::{Contents, Drawn};
use crate::ui::keys::{Intent, Mode};
use crate::ui::pages;

/// The rows that a map and its close-up keep for themselves, before the task gets any.
const MAP_ROWS: usize = 22;
const LEGEND: &str = " States in [ ] make up the tag of the goal at ▶";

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
        rows.extend((most > 0).then(|| painter.prose(&[("… :task shows the whole task", Ink::Sign)])));
    }
    rows
}

/// The rows that the pane needs for a finished proof: for its tree if that fits in `usual`, and else for its map, up to
/// `most`. Also says which it is.
pub(super) fn height(view: &View, memory: &Memory, width: usize, [usual, most]: [usize; 2]) -> (usize, Style) {
    let (Some(tree), mut window) = (&view.tree, memory.window) else { return (0, Style::Tree) };
    window.settle(tree.lines, (width, usual.saturating_sub(1)));
    let Contents { top, heading, floor } = window.proof(tree.lines, (width, most.saturating_sub(1)));
    (1 + top.rows.len() + if heading.is_some() { 0 } else { floor.rows.len() }, window.pane.style())
}

pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &mut Memory) {
    let (heading, inside) = split_rows(area, 1);
    let measure = size(inside).0.saturating_sub(2).min(MEASURE);
    let brief = brief_lines(painter, view.brief, measure);
    let set =
        |page: Option<&Page>| page.map(|page| pages::set(&page.blocks, measure, painter.notation)).unwrap_or_default();
    let (figure, question) = (set(view.figure), set(view.question.as_ref()));
    let spaced = |parts: &[&[String]]| {
        let parts = Vec::from_iter(parts.iter().filter(|part| !part.is_empty()).map(|part| part.to_vec()));
        inked(parts.join(&String::new()), Ink::Plain)
    };
    match (&view.tree, &view.unfolded, view.figure.or(view.question.as_ref())) {
        (Some(tree), ..) => proof(painter, area, tree, spaced(&[&brief, &figure]), memory),
        (_, Some(unfolded), _) => unfolding(painter, area, unfolded, memory),
        (.., Some(page)) => {
            painter.heading(heading, (&page.title, Ink::Open), &[]);
            // What has to be looked through matters more than what is said of it.
            let rows = match view.exhibit().is_some() && brief.len() + figure.len() + question.len() > size(inside).1 {
                true => spaced(&[&question, &brief, &figure]),
                false => spaced(&[&brief, &figure, &question]),
            };
            painter.rows(indented(inside, 1), &shortened(painter, rows, size(inside).1));
        }
        _ => {}
    }
}

/// The columns in which no line of the view's figure or question is cut.
pub(super) fn least_width(painter: &Painter, view: &View) -> usize {
    let blocks =
        view.figure.into_iter().chain(&view.question).flat_map(|page| &page.blocks).filter(|_| view.tree.is_none());
    let rigid = blocks.filter(|block| matches!(block, Block::Verbatim(_) | Block::Proof(_) | Block::Figures(_)));
    let lines = rigid.flat_map(|block| pages::set_block(block, size(painter.frame.area()).0 * 2 / 3, painter.notation));
    lines.map(|line| line.width() + 2).max().unwrap_or(0)
}

fn proof(painter: &mut Painter, area: Rect, tree: &Tree, brief: Vec<Row>, memory: &mut Memory) {
    let (heading, mut inside) = split_rows(area, 1);
    painter.target(area, Target::TreePane);
    painter.drawn.has_tree = true;
    memory.window.settle(tree.lines, size(inside));
    let is_map = memory.window.pane.style() == Style::Map;
    if is_map && !tree.is_finished && !brief.is_empty() && brief.len() + MAP_ROWS < size(inside).1 {
        painter.rows(indented(inside, 1), &brief);
        inside = split_rows(inside, brief.len() + 1).1;
    }
    let Contents { top, heading: close_up, floor } = memory.window.proof(tree.lines, size(inside));
    let (is_whole, height) = (top.rows.is_empty() && close_up.is_none(), size(inside).1);
    let free = height.saturating_sub(top.rows.len() + floor.rows.len());

    let has_keys = matches!(memory.mode(), Mode::Choosing | Mode::Viewing);
    let switch = (!is_whole && has_keys).then_some(if is_map { "v: tree" } else { "v: map" });
    let title = if is_map && !tree.is_finished { "Proof map" } else { tree.title };
    let notes = ever_fewer(painter, &tree.progress, switch);
    painter.heading(heading, (title, if tree.is_finished { Ink::Good } else { Ink::Open }), &notes);
    if let Some(switch) = switch {
        painter.target(
            indented(heading, size(heading).0.saturating_sub(switch.len() + 2)),
            Target::Key(Intent::SwitchTree),
        );
    }

    if is_whole && !tree.is_finished && (brief.len() < free || brief.len() > height / 2 && free > 3) {
        painter.rows(indented(inside, 1), &shortened(painter, brief, free - 1));
    }
    let below =
        split_rows(inside, top.rows.len() + if is_whole && tree.is_finished { free.div_ceil(2) } else { free }).1;
    place(painter, inside, &top);
    place(painter, below, &floor);
    if let Some(title) = close_up {
        if free > 0 && top.rows.iter().flatten().any(|(_, ink)| *ink == Ink::Tagged) {
            let legend = painter.prose(&[(LEGEND, Ink::Faint)]);
            let row = row_of(inside, top.rows.len() + free - 1);
            painter.row(row, if row_width(&legend) <= size(row).0 { &legend } else { &[] });
        }
        let more = memory.window.pane.has_more().then(|| painter.prose(&[("PgDn unfolds", Ink::Faint)]));
        painter.heading(row_of(below, 0), (&title, Ink::Faint), more.as_slice());
    }
}

fn unfolding(painter: &mut Painter, area: Rect, unfolded: &Unfolded, memory: &mut Memory) {
    let (heading, inside) = split_rows(area, 1);
    painter.target(area, Target::TreePane);
    painter.drawn.has_tree = true;
    let drawn = memory.window.unfolding(unfolded.tree, painter.notation, size(inside));
    let more = memory.window.pane.has_more().then_some("PgDn unfolds");
    let notes = ever_fewer(painter, &unfolded.notes, more);
    painter.heading(heading, (unfolded.title, Ink::Open), &notes);
    place(painter, inside, &drawn);
}

/// What a heading may say, longest first. The notes go from the front, so that the word about a key stays longest.
fn ever_fewer(painter: &Painter, notes: &[String], key: Option<&str>) -> Vec<Row> {
    let notes: Vec<&str> = notes.iter().map(String::as_str).chain(key).collect();
    (0..notes.len()).map(|first| painter.prose(&[(&notes[first..].join(" · "), Ink::Plain)])).collect()
}

fn place(painter: &mut Painter, area: Rect, drawn: &Drawn) {
    painter.rows(area, &drawn.rows);
    for (aim, row, columns) in &drawn.targets {
        let target = match *aim {
            Aim::Line(line) => Target::Line(line),
            Aim::State(state) => Target::State(state),
            Aim::Visit(visit) => Target::Visit(visit),
        };
        painter.target(cells(area, *row, columns), target);
    }
}
