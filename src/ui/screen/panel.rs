//! The panel under the panes: what is asked, the field, the choices, a note on what is highlighted, and the message.
//!
//! The field or the choices start at its top, and the message ends at its floor. The note is shown if it fits between.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::memory::{Memory, Spot};
use super::paint::{MEASURE, Painter, Target, inked, row_of, size, split_columns, split_rows};
use super::{choices, field, message};
use crate::app::View;
use crate::render::ink::{Ink, Row};
use crate::ui::pages::wrapped;

/// The rows that are kept for the message, however many choices or lines there are.
const MESSAGE_ROWS: usize = 3;
const MORE_WIDTH: usize = 12;

/// Under a finished proof: the heading, one row of choices, and the message.
pub(super) fn height_when_finished(painter: &Painter, view: &View, width: usize) -> usize {
    2 + message::rows(view, None, width, painter.notation).len().max(2)
}

pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) {
    let width = size(area).0;
    let rest = heading(painter, area, view, memory);
    let (rest, unsaid) = controls(painter, rest, view, memory);
    let said = message::rows(view, memory.notice.as_ref(), width, painter.notation);
    let (is_live, height) = (view.field.as_ref().is_some_and(|field| field.is_live), size(rest).1);
    let paragraphs: Vec<&str> = match (&view.field, memory.highlighted(view)) {
        (_, Some(choice)) => vec![&unsaid, &choice.note],
        (Some(field), None) => field.advice.iter().map(String::as_str).collect(),
        (None, None) => Vec::new(),
    };
    // What a choice or an answer means comes before the message. Advice comes after it.
    let kept = if is_live || !unsaid.is_empty() { said.len().min(height / 2) } else { said.len() };
    let mut notes: Vec<Row> = Vec::new();
    for paragraph in paragraphs.into_iter().filter(|paragraph| !paragraph.is_empty()) {
        let lines = wrapped(&painter.notation.prose(paragraph), width.saturating_sub(1).min(MEASURE), "  ", "  ");
        if notes.len() + lines.len() + kept <= height {
            notes.extend(inked(lines, Ink::Plain));
        }
    }
    painter.rows(rest, &notes);
    let rest = split_rows(rest, notes.len()).1;
    // What is said of a finished proof is what there is to read, and it stays close to it.
    let place = if view.has_finished_tree() { split_rows(rest, said.len() + 1).0 } else { rest };
    message::draw(painter, place, &said, memory);
}

/// Draws the field and the choices. Gives the rows that are left, and what there was no room to say of a choice.
fn controls(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) -> (Rect, String) {
    let height = size(area).1;
    let usual = height.saturating_sub(MESSAGE_ROWS).max(height.div_ceil(2));
    // The choices and the lines scroll, and give way to a refusal that would else go over the page.
    let least = if view.menu.choices.is_empty() { 1 } else { 2 };
    let refusal = message::height_of_refusal(view, size(area).0, height.saturating_sub(2), painter.notation);
    let room = usual.min(height.saturating_sub(refusal).max(least));
    let Some(field) = &view.field else {
        let (rows, unsaid) = choices::draw(painter, split_rows(area, room).0, view, memory);
        return (split_rows(area, rows).1, unsaid);
    };
    // What is said of the answer stands right under it, so the choices go to the floor.
    let (rows, unsaid) = choices::draw(painter, split_rows(area, height - room / 2).1, view, memory);
    let has_focus = memory.spot == Spot::Field && !memory.is_commanding;
    let prompt = |is_current: bool| if is_current && has_focus { "▶ > " } else { "  > " };
    let used = field::draw(painter, split_rows(area, room - rows).0, &memory.answer, has_focus, prompt);
    field::prompt_on_a_blank_line(painter, row_of(area, used.saturating_sub(1)), field, &memory.answer);
    (split_rows(split_rows(area, height - rows).0, used).1, unsaid)
}

/// Draws what is asked, with the way to the further choices at its end. Gives the rest of the area.
fn heading(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) -> Rect {
    let (row, rest) = split_rows(area, 1);
    let (width, menu) = (size(area).0, &view.menu);
    let room = width.saturating_sub(3 + if view.more.is_empty() { 0 } else { MORE_WIDTH });
    let title =
        [&*menu.title, &menu.short_title].into_iter().find(|title| painter.notation.prose(title).width() <= room);
    painter.heading(row, (title.unwrap_or_default(), Ink::Open), &[]);
    if !view.more.is_empty() {
        let more = match memory.spot {
            Spot::More => painter.prose(&[(" ▶", Ink::Open), (" More… ", Ink::Current)]),
            _ => painter.prose(&[(" More… ", Ink::Plain)]),
        };
        let place = painter.flush_right(split_columns(row, width.saturating_sub(1)).0, &more);
        painter.target(place, Target::Spot(Spot::More));
    }
    let unsaid = match title {
        Some(title) if title == menu.title => "",
        Some(short) if !short.is_empty() => &menu.subject,
        _ => &menu.title,
    };
    if unsaid.is_empty() {
        return rest;
    }
    let lines = wrapped(&painter.notation.prose(unsaid), width.saturating_sub(2), "  ", "  ");
    let (above, below) = split_rows(rest, lines.len().min(size(rest).1 / 2));
    let is_cut = lines.len() > size(above).1;
    painter.rows(above, &inked(lines, Ink::Open));
    let last = row_of(above, size(above).1.saturating_sub(1));
    painter.flush_right(last, &[(painter.arrows(false, is_cut), Ink::Sign)]);
    below
}
