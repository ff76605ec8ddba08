//! The app's message. One that is too long for its place is read there, a page at a time.

use ratatui::layout::Rect;

use super::memory::Memory;
use super::paint::{MEASURE, Painter, Target, row_of, size, split_rows};
use crate::app::View;
use crate::render::ink::{Ink, Row, row_width};
use crate::syntax::Notation;
use crate::tasks::{Remark, Tone};
use crate::ui::keys::Mode;
use crate::ui::pages::wrapped;

const MOST_REMARKS: usize = 200;

/// Remarks as rows, each after the sign of its tone.
pub(super) fn set(remarks: &[Remark], width: usize, notation: Notation) -> Vec<Row> {
    let mut rows = Vec::new();
    for remark in remarks.iter().take(MOST_REMARKS) {
        let (sign, ink) = match remark.tone {
            Tone::Neutral => (" ", Ink::Open),
            Tone::Success => ("✓", Ink::Good),
            Tone::Refusal => ("✗", Ink::Bad),
            Tone::Warning => ("!", Ink::Bad),
            Tone::Hint => ("?", Ink::Path),
        };
        let title = remark.title.as_ref().map(|title| notation.prose(title) + ":").unwrap_or_default();
        let lines = wrapped(&notation.prose(&remark.to_string()), width.saturating_sub(3).min(MEASURE), "", "");
        for (index, line) in lines.into_iter().enumerate() {
            rows.push(match line.strip_prefix(&title) {
                Some(rest) if index == 0 => {
                    vec![(format!("{} {title}", notation.prose(sign)), ink), (rest.into(), Ink::Plain)]
                }
                _ => vec![(format!("  {line}"), Ink::Plain)],
            });
        }
    }
    rows
}

/// The message, and the coaching after it.
pub(super) fn rows(view: &View, notice: Option<&Remark>, width: usize, notation: Notation) -> Vec<Row> {
    let coaching = view.coaching.map(|text| Remark { tone: Tone::Hint, title: None, text: text.into() });
    let message = notice.map_or(view.message, std::slice::from_ref);
    [message, coaching.as_slice()].into_iter().flat_map(|remarks| set(remarks, width, notation)).collect()
}

/// The rows that a refusal asks for. It goes past `most` only so that its first page has all of its first remark, with
/// the cause and the remedy.
pub(super) fn height_of_refusal(view: &View, width: usize, most: usize, notation: Notation) -> usize {
    let Some((first, rest)) = view.message.split_first().filter(|(first, _)| first.tone == Tone::Refusal) else {
        return 0;
    };
    let first_page = set(std::slice::from_ref(first), width, notation).len() + usize::from(!rest.is_empty());
    set(view.message, width, notation).len().min(most).max(first_page)
}

/// Draws the rows on the floor of `area`, or the page of them that is being read.
pub(super) fn draw(painter: &mut Painter, area: Rect, rows: &[Row], memory: &Memory) {
    let (width, height) = size(area);
    if rows.len() <= height {
        return painter.rows(split_rows(area, height - rows.len()).1, rows);
    }
    let key = if memory.mode() == Mode::Choosing { "Space" } else { "Ctrl-N" };
    let per_page = height.saturating_sub(1).max(1);
    let pages = rows.len().div_ceil(per_page);
    let page = memory.message_page.min(pages - 1);
    painter.rows(split_rows(area, per_page).0, &rows[page * per_page..]);
    let sign = if page + 1 < pages {
        format!("  {} {key} reads on ({} of {pages})", painter.arrows(false, true), page + 1)
    } else {
        format!("  {} {key} reads it again", painter.arrows(true, false))
    };
    let sign = [(sign, Ink::Sign)];
    if height > 1 && row_width(&sign) <= width {
        painter.row(row_of(area, height - 1), &sign);
    } else {
        painter.flush_right(row_of(area, height.saturating_sub(1)), &[(painter.arrows(false, true), Ink::Sign)]);
    }
    painter.target(area, Target::Message);
    painter.drawn.message_pages = pages;
}
