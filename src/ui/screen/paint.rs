//! Puts text on the screen. Only the terminal's own palette is used, without yellow and grey, so that light
//! and dark backgrounds both work; and no colour says anything that a sign does not say too.

use std::ops::Range;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::memory::Spot;
use crate::render::ink::{Ink, Row, row_width};
use crate::syntax::{Notation, printable};
use crate::ui::keys::Intent;

/// Lines of prose get no longer than this, however wide the terminal is.
pub(super) const MEASURE: usize = 110;

/// What a click can hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Spot(Spot),
    FieldLine(usize),
    Line(usize),
    /// Of a map, where it is folded away.
    Visit(usize),
    State(usize),
    Key(Intent),
    Message,
    TreePane,
    ModelPane,
}

/// What a frame put where.
#[derive(Default)]
pub(super) struct Drawn {
    /// Later ones lie on top.
    pub(super) targets: Vec<(Rect, Target)>,
    /// How far the page in sight can be scrolled, down and to the right.
    pub(super) most_scroll: (usize, usize),
    /// The height of the main thing that scrolls.
    pub(super) window_rows: usize,
    pub(super) message_pages: usize,
    /// How many choices stand side by side, in a grid of several rows.
    pub(super) grid_columns: usize,
    pub(super) has_tree: bool,
}

pub(super) struct Painter<'a, 'f> {
    pub(super) frame: &'a mut Frame<'f>,
    pub(super) colour: bool,
    pub(super) notation: Notation,
    pub(super) drawn: Drawn,
}

fn at_most(count: usize, most: u16) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX).min(most)
}

pub(super) fn size(area: Rect) -> (usize, usize) {
    (area.width.into(), area.height.into())
}

/// The first so many rows of `area`, and the rest.
pub(super) fn split_rows(area: Rect, rows: usize) -> (Rect, Rect) {
    let height = at_most(rows, area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

/// The first so many columns of `area`, and the rest.
pub(super) fn split_columns(area: Rect, columns: usize) -> (Rect, Rect) {
    let width = at_most(columns, area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

pub(super) fn row_of(area: Rect, row: usize) -> Rect {
    split_rows(split_rows(area, row).1, 1).0
}

pub(super) fn indented(area: Rect, columns: usize) -> Rect {
    split_columns(area, columns).1
}

pub(super) fn cells(area: Rect, row: usize, columns: &Range<usize>) -> Rect {
    split_columns(indented(row_of(area, row), columns.start), columns.len()).0
}

/// At most `height` of `count` rows, with `focus` as near to their middle as can be.
pub(super) fn around(focus: usize, count: usize, height: usize) -> Range<usize> {
    let first = focus.saturating_sub(height / 2).min(count.saturating_sub(height));
    first..count.min(first + height)
}

pub(super) fn inked(lines: Vec<String>, ink: Ink) -> Vec<Row> {
    lines.into_iter().map(|line| vec![(line, ink)]).collect()
}

impl Painter<'_, '_> {
    fn style(&self, ink: Ink) -> Style {
        // Text is laid over rules and other text, whose style must not show through.
        let (plain, bold) = (Style::reset(), Style::reset().bold());
        let (style, colour) = match ink {
            Ink::Plain => (plain, None),
            Ink::Faint => (plain.dim(), None),
            Ink::Current => (plain.reversed(), None),
            Ink::Successor | Ink::Rule => (plain, Some(Color::Cyan)),
            Ink::Sign => (bold, Some(Color::Cyan)),
            Ink::Tagged => (plain, Some(Color::Magenta)),
            Ink::Path => (bold, Some(Color::Magenta)),
            Ink::Good => (plain, Some(Color::Green)),
            Ink::Open => (bold, None),
            Ink::Bad => (bold, Some(Color::Red)),
        };
        colour.filter(|_| self.colour).map_or(style, |colour| style.fg(colour))
    }

    /// One row of a drawing, which is in the right notation already.
    pub(super) fn row(&mut self, area: Rect, row: &[(String, Ink)]) {
        let line: Line = row.iter().map(|(text, ink)| Span::styled(printable(text), self.style(*ink))).collect();
        self.frame.render_widget(line, area);
    }

    pub(super) fn rows(&mut self, area: Rect, rows: &[Row]) {
        rows.iter().take(area.height.into()).enumerate().for_each(|(index, row)| self.row(row_of(area, index), row));
    }

    /// Runs of our own prose, in the notation in use.
    pub(super) fn prose(&self, runs: &[(&str, Ink)]) -> Row {
        runs.iter().map(|&(text, ink)| (self.notation.prose(text), ink)).collect()
    }

    /// A row that ends where `area` does. Gives the cells that it takes.
    pub(super) fn flush_right(&mut self, area: Rect, row: &[(String, Ink)]) -> Rect {
        let place = indented(area, size(area).0.saturating_sub(row_width(row)));
        self.row(place, row);
        place
    }

    /// `▲`, `▼` or both, for what has more above or below.
    pub(super) fn arrows(&self, above: bool, below: bool) -> String {
        let arrows = self.notation.pick(['▲', '▼'], ['^', 'v']).into_iter().zip([above, below]);
        arrows.filter_map(|(arrow, is_due)| is_due.then_some(arrow)).collect()
    }

    /// A rule across `area` with a title in it, and at its right end the first of `notes` that there is room for.
    pub(super) fn heading(&mut self, area: Rect, title: (&str, Ink), notes: &[Row]) {
        let (width, space) = (size(area).0, [(" ".to_owned(), Ink::Plain)]);
        self.row(area, &[(self.notation.pick("─", "-").repeat(width), Ink::Faint)]);
        let text = if title.0.is_empty() { String::new() } else { format!(" {} ", self.notation.prose(title.0)) };
        let fits = |note: &&Row| (1..=width.saturating_sub(text.width() + 4)).contains(&row_width(note));
        if let Some(note) = notes.iter().find(fits) {
            self.flush_right(split_columns(area, width - 1).0, &[&space[..], note, &space].concat());
        }
        self.row(indented(area, 1), &[(text, title.1)]);
    }

    pub(super) fn target(&mut self, area: Rect, target: Target) {
        self.drawn.targets.push((area, target));
    }
}
