//! Draws text that is being typed. A long line runs on in the next row, and a sign marks any rows out of sight.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::editor::{Editor, byte_of};
use super::paint::{Painter, Target, around, indented, row_of, size};
use crate::app::Field;
use crate::render::flow::fitting;
use crate::render::ink::Ink;

/// The columns before the text and after it.
const MARGINS: (usize, usize) = (4, 3);

/// A row's worth of a line.
struct Stretch<'a> {
    line: usize,
    is_first: bool,
    text: &'a str,
    /// The cursor's column, if it is here.
    cursor: Option<usize>,
}

fn stretches(editor: &Editor, width: usize) -> Vec<Stretch<'_>> {
    let mut stretches = Vec::new();
    for (line, input) in editor.lines().iter().enumerate() {
        let (value, mut start) = (input.value(), 0);
        let cursor = (line == editor.at()).then(|| byte_of(value, input.cursor()));
        loop {
            let end = start + fitting(&value[start..], width);
            let is_here = |&at: &usize| at >= start && (at < end || end == value.len());
            let cursor = cursor.filter(is_here).map(|at| value[start..at].width());
            stretches.push(Stretch { line, is_first: start == 0, text: &value[start..end], cursor });
            start = end;
            if end == value.len() {
                break;
            }
        }
    }
    stretches
}

pub(super) fn height(editor: &Editor, width: usize) -> usize {
    stretches(editor, width.saturating_sub(MARGINS.0 + MARGINS.1)).len()
}

/// Says what to do, on the row of a blank last line.
pub(super) fn prompt_on_a_blank_line(painter: &mut Painter, row: Rect, field: &Field, editor: &Editor) {
    let text = match editor.lines().len() {
        _ if !editor.is_on_a_blank_last_line() => return,
        1 if field.frame.is_some() => "Type a state, then Tab for the brackets and the formula",
        1 => return,
        _ => "Press Enter to check, or write another line",
    };
    let indentation = editor.lines()[editor.at()].value().len();
    painter.row(indented(row, MARGINS.0 + indentation + 1), &[(text.to_owned(), Ink::Faint)]);
}

/// Draws each line after its `prompt`, which is told whether the line has the cursor. Gives the rows used.
pub(super) fn draw(
    painter: &mut Painter,
    area: Rect,
    editor: &Editor,
    has_focus: bool,
    prompt: impl Fn(bool) -> &'static str,
) -> usize {
    let ((width, height), margin) = (size(area), prompt(false).len());
    let stretches = stretches(editor, width.saturating_sub(MARGINS.0 + MARGINS.1));
    let shown =
        around(stretches.iter().position(|stretch| stretch.cursor.is_some()).unwrap_or(0), stretches.len(), height);
    for (row, stretch) in stretches[shown.clone()].iter().enumerate() {
        let (place, prompt) =
            (row_of(area, row), if stretch.is_first { prompt(stretch.line == editor.at()) } else { "" });
        painter.row(place, &[(" ".repeat(width), Ink::Plain)]);
        painter.row(place, &painter.prose(&[(prompt, Ink::Open)]));
        painter.row(indented(place, margin), &[(stretch.text.to_owned(), Ink::Plain)]);
        let arrows = painter.arrows(row == 0 && shown.start > 0, row + 1 == shown.len() && shown.end < stretches.len());
        painter.flush_right(place, &[(arrows, Ink::Sign)]);
        painter.target(place, Target::FieldLine(stretch.line));
        if let Some(at) =
            stretch.cursor.map(|column| indented(place, margin + column)).filter(|at| has_focus && !at.is_empty())
        {
            painter.frame.set_cursor_position((at.x, at.y));
        }
    }
    shown.len()
}
