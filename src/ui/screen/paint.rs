//! Puts text on the screen. Only the terminal's own palette is used, without yellow and grey, so that light
//! and dark backgrounds both work; and no colour says anything that a sign does not say too.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::app::{Regions, Target};
use super::input::Field;
use crate::render::ink::{Ink, Row, clipped};
use crate::syntax::{Notation, printable};

pub(super) struct Painter<'a, 'f> {
    pub(super) frame: &'a mut Frame<'f>,
    pub(super) colour: bool,
    pub(super) notation: Notation,
    pub(super) regions: Regions,
}

/// The part of `area` that is `rows` down from its top.
pub(super) fn row_of(area: Rect, rows: usize) -> Rect {
    let y = area.y.saturating_add(u16::try_from(rows).unwrap_or(u16::MAX));
    Rect { y, height: u16::from(y < area.bottom()), ..area }
}

/// `area` without its first `columns`.
pub(super) fn indented(area: Rect, columns: usize) -> Rect {
    let columns = u16::try_from(columns).unwrap_or(u16::MAX).min(area.width);
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// The first row to show of `count`, so that `cursor` is in the middle of `height` rows where it can be.
pub(super) fn first_in_sight(cursor: usize, count: usize, height: usize) -> usize {
    cursor.saturating_sub(height / 2).min(count.saturating_sub(height))
}

impl Painter<'_, '_> {
    pub(super) fn style(&self, ink: Ink) -> Style {
        // Text is laid over rules and other text, whose style must not show through.
        let (plain, bold) = (Style::reset(), Style::reset().bold());
        let (style, colour) = match ink {
            Ink::Plain => (plain, None),
            Ink::Faint => (plain.dim(), None),
            Ink::Current => (plain.reversed(), None),
            Ink::Successor | Ink::Rule => (plain, Some(Color::Cyan)),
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
        let area = area.intersection(self.frame.area());
        let line: Line = row.iter().map(|(text, ink)| Span::styled(printable(text), self.style(*ink))).collect();
        self.frame.render_widget(line, area);
    }

    pub(super) fn rows(&mut self, area: Rect, rows: &[Row]) {
        rows.iter().enumerate().for_each(|(index, row)| self.row(row_of(area, index), row));
    }

    /// Runs of our own prose, cut to fit. Gives the columns used.
    pub(super) fn text(&mut self, area: Rect, runs: &[(&str, Ink)]) -> usize {
        let mut used = 0;
        let mut fit = |&(text, ink): &(&str, Ink)| {
            let text = clipped(&self.notation.prose(text), usize::from(area.width).saturating_sub(used));
            used += text.width();
            (text, ink)
        };
        let row: Row = runs.iter().map(&mut fit).collect();
        self.row(area, &row);
        used
    }

    /// A rule across `area` with a title in it, and a note at its right end if there is room.
    pub(super) fn heading(&mut self, area: Rect, title: &str, note: &[(String, Ink)]) {
        let rule = self.notation.pick("─", "-");
        self.row(area, &[(rule.repeat(area.width.into()), Ink::Faint)]);
        let used = 1 + if title.is_empty() {
            0
        } else {
            self.text(indented(area, 1), &[(" ", Ink::Plain), (title, Ink::Open), (" ", Ink::Plain)])
        };
        let width = note.iter().map(|(text, _)| text.width()).sum::<usize>() + 3;
        if let Some(start) = usize::from(area.width).checked_sub(width).filter(|&start| start + 1 >= used && width > 3)
        {
            let space = [(" ".to_owned(), Ink::Plain)];
            self.row(indented(area, start), &[&space, note, &space].concat());
        }
    }

    /// A row of a list, with the marker and the highlight if it is the one chosen.
    pub(super) fn item(&mut self, area: Rect, index: usize, chosen: bool, label: &str, detail: &[(&str, Ink)]) {
        let start =
            [(if chosen { "▶ " } else { "  " }, Ink::Open), (label, if chosen { Ink::Current } else { Ink::Plain })];
        self.text(area, &[&start, detail].concat());
        self.target(area, Target::Row(index));
    }

    /// A line that is being typed, scrolled so that its cursor is in sight.
    pub(super) fn field(&mut self, area: Rect, field: &Field, has_focus: bool) {
        let scroll = field.visual_scroll(usize::from(area.width).saturating_sub(1));
        self.row(area, &[(from_column(field.value(), scroll).to_owned(), Ink::Plain)]);
        if has_focus && !area.is_empty() {
            self.frame.set_cursor_position((
                indented(area, field.visual_cursor().saturating_sub(scroll)).x.min(area.right() - 1),
                area.y,
            ));
        }
    }

    pub(super) fn target(&mut self, area: Rect, target: Target) {
        self.regions.targets.push((area, target));
    }
}

/// What is left of `text` when its first `columns` are scrolled away.
pub(super) fn from_column(text: &str, columns: usize) -> &str {
    let mut passed = 0;
    text.trim_start_matches(|letter: char| {
        let skips = passed < columns;
        passed += unicode_width::UnicodeWidthChar::width(letter).unwrap_or(0);
        skips
    })
}
