//! A page on the whole screen. Prose is wrapped; figures that are wider than the screen scroll sideways.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthChar;

use super::message;
use super::paint::{MEASURE, Painter, indented, row_of, size, split_rows};
use crate::render::ink::{Ink, Row, row_width};
use crate::render::page::Page;
use crate::tasks::Remark;
use crate::ui::pages;

/// What is left of `text` when its first `columns` are scrolled away.
fn from_column(text: &str, columns: usize) -> &str {
    let mut passed = 0;
    text.trim_start_matches(|letter: char| {
        let skips = passed < columns;
        passed += letter.width().unwrap_or(0);
        skips
    })
}

/// `said` stands before the page. `scroll` is in rows and columns.
pub(super) fn draw(painter: &mut Painter, area: Rect, page: &Page, said: &[Remark], scroll: (usize, usize)) {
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
