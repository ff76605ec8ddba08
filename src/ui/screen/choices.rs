//! The choices of a menu: one to a row, or side by side if they are many and short, or if a field or a finished proof
//! needs the rows.

use std::ops::Range;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::memory::{Memory, Spot};
use super::paint::{Painter, Target, around, cells, row_of, size, split_rows};
use crate::app::{Choice, View};
use crate::render::ink::{Ink, Row, row_width};

/// Labels are lined up only to this width, unless there is next to nothing after them.
const WIDEST_LABEL: usize = 28;
/// Room at the end of a row for a sign such as `▼ 12 more`.
const SIGN_WIDTH: usize = 11;

/// A row of the menu, with the columns of each choice on it.
#[derive(Default)]
struct MenuRow {
    row: Row,
    choices: Vec<(usize, Range<usize>)>,
}

impl MenuRow {
    fn add(&mut self, index: usize, runs: Row) {
        let start = row_width(&self.row);
        self.choices.push((index, start..start + row_width(&runs)));
        self.row.extend(runs);
    }
}

/// The marker, the digit and the label of a choice, in so many columns at least.
pub(super) fn label(painter: &Painter, text: &str, digit: &str, is_chosen: bool, width: usize) -> Row {
    let text = painter.notation.prose(text);
    let padded = format!(" {text}{} ", " ".repeat(width.saturating_sub(text.width())));
    let mut row = painter.prose(&[(if is_chosen { "▶ " } else { "  " }, Ink::Open), (digit, Ink::Rule)]);
    row.push((padded, if is_chosen { Ink::Current } else { Ink::Plain }));
    row
}

fn digit(choice: &Choice) -> String {
    choice.digit.map_or(" ".to_owned(), |digit| digit.to_string())
}

/// The choices that stand in a grid: all that come before the first with more to say than its label.
pub(super) fn in_grid<'a>(view: &'a View) -> &'a [Choice] {
    let count = view.menu.choices.iter().take_while(|choice| view.menu.is_grid && choice.detail.is_empty()).count();
    &view.menu.choices[..count]
}

/// Draws them at the top of `area`, or on its floor if there is a field.
/// Gives the rows used, and what there was no room to say of the highlighted choice.
pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) -> (usize, String) {
    let ((width, height), choices) = (size(area), &view.menu.choices);
    let is_compact = view.field.is_some() || view.has_finished_tree();
    let in_grid = in_grid(view).len();
    let mut rows = if is_compact {
        in_a_row(painter, choices, memory, width)
    } else {
        grid(painter, &choices[..in_grid], memory, width)
    };
    let listed = if is_compact { choices.len() } else { in_grid }..choices.len();
    let room = width.saturating_sub(if rows.len() + listed.len() > height { SIGN_WIDTH } else { 0 });
    // What has no digit in a short menu comes and goes, and must not push the rest about.
    let is_steady = |choice: &&Choice| choice.digit.is_some() || choices[0].digit.is_none() || listed.len() > 9;
    let widest = choices[listed.clone()].iter().filter(is_steady);
    let most =
        if widest.clone().all(|choice| choice.detail.width() <= 5) { room.saturating_sub(14) } else { WIDEST_LABEL };
    let widest = widest.map(|choice| choice.label.width()).max().unwrap_or(0).min(most);
    let mut unsaid = String::new();
    for (index, choice) in listed.clone().zip(&choices[listed]) {
        let is_chosen = memory.spot == Spot::Choice(index);
        let mut runs = label(painter, &choice.label, &digit(choice), is_chosen, widest);
        let detail = format!(" {}", painter.notation.prose(&choice.detail));
        if row_width(&runs) + detail.width() <= room {
            runs.push((detail, Ink::Plain));
        } else if is_chosen {
            unsaid = if choice.detail.is_empty() {
                choice.label.clone()
            } else {
                format!("{}: {}", choice.label, choice.detail)
            };
        }
        rows.push(MenuRow { row: runs, choices: vec![(index, 0..width)] });
    }
    let area = if view.field.is_some() { split_rows(area, height.saturating_sub(rows.len())).1 } else { area };
    (scrolled(painter, area, &rows, memory), unsaid)
}

fn grid(painter: &mut Painter, choices: &[Choice], memory: &Memory, width: usize) -> Vec<MenuRow> {
    let digit = |choice: &Choice| choice.digit.map_or(String::new(), |digit| format!("{digit} "));
    let cell = choices.iter().map(|choice| digit(choice).len() + choice.label.width()).max().unwrap_or(0);
    // One space would not show where a label of several words ends.
    let gap = if choices.iter().any(|choice| choice.label.contains(' ') || choice.digit.is_some()) { 3 } else { 1 };
    let row_count = choices.len().div_ceil((width.saturating_sub(1) / (cell + gap)).max(1));
    let columns = choices.len().div_ceil(row_count.max(1));
    // What width is left over keeps the labels apart.
    let cell = (width.saturating_sub(1) / columns.max(1)).saturating_sub(1).clamp(cell, cell + 2);
    painter.drawn.grid_columns = if row_count > 1 { columns } else { 0 };
    let mut rows: Vec<MenuRow> = (0..row_count).map(|_| MenuRow::default()).collect();
    for (index, choice) in choices.iter().enumerate() {
        let (is_chosen, text) = (memory.spot == Spot::Choice(index), painter.notation.prose(&choice.label));
        let is_sought = text.to_lowercase().starts_with(&memory.sought.to_lowercase());
        let ink = if is_chosen {
            Ink::Current
        } else if is_sought {
            Ink::Plain
        } else {
            Ink::Faint
        };
        let (marker, digit) = (if is_chosen { "▶" } else { " " }, digit(choice));
        let padding = " ".repeat(cell.saturating_sub(digit.len() + text.width()));
        let runs = painter.prose(&[(marker, Ink::Open), (&digit, Ink::Rule), (&text, ink), (&padding, Ink::Plain)]);
        rows[index / columns].add(index, runs);
    }
    rows
}

/// The detail of the highlighted choice comes after them all, if there is room.
fn in_a_row(painter: &Painter, choices: &[Choice], memory: &Memory, width: usize) -> Vec<MenuRow> {
    let (mut rows, mut row, mut detail) = (Vec::new(), MenuRow::default(), String::new());
    for (index, choice) in choices.iter().enumerate() {
        let is_chosen = memory.spot == Spot::Choice(index);
        let runs = label(painter, &choice.label, digit(choice).trim(), is_chosen, 0);
        if row_width(&row.row) + row_width(&runs) > width && !row.row.is_empty() {
            rows.push(std::mem::take(&mut row));
        }
        row.add(index, runs);
        if is_chosen && !choice.detail.is_empty() {
            detail = format!("  ({})", painter.notation.prose(&choice.detail));
        }
    }
    if row_width(&row.row) + detail.width() <= width {
        row.row.push((detail, Ink::Faint));
    }
    rows.extend((!choices.is_empty()).then_some(row));
    rows
}

/// Draws the rows round the highlight, and gives their number.
fn scrolled(painter: &mut Painter, area: Rect, rows: &[MenuRow], memory: &Memory) -> usize {
    let is_highlighted = |row: &MenuRow| row.choices.iter().any(|(index, _)| memory.spot == Spot::Choice(*index));
    let shown = around(rows.iter().position(is_highlighted).unwrap_or(0), rows.len(), size(area).1);
    for (at, MenuRow { row, choices }) in rows[shown.clone()].iter().enumerate() {
        painter.row(row_of(area, at), row);
        for (index, columns) in choices {
            painter.target(cells(area, at, columns), Target::Spot(Spot::Choice(*index)));
        }
    }
    let ends = [(&rows[..shown.start], 0, true), (&rows[shown.end..], shown.len().saturating_sub(1), false)];
    for (hidden, at, is_above) in ends.into_iter().filter(|(hidden, ..)| !hidden.is_empty()) {
        let count: usize = hidden.iter().map(|row| row.choices.len()).sum();
        let sign = format!("{} {count} more ", painter.arrows(is_above, !is_above));
        painter.flush_right(row_of(area, at), &[(sign, Ink::Sign)]);
    }
    shown.len()
}
