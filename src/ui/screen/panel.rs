//! The panel under the proof: the menu, a note on its highlighted row, and the message.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::app::{App, MenuRow, Target};
use super::coach;
use super::draw::MEASURE;
use super::paint::{Painter, first_in_sight, indented, row_of};
use crate::logic::StateId;
use crate::render::ink::{Ink, Row};
use crate::syntax::Notation;
use crate::tutor::{Reply, Tone};
use crate::ui::pages::wrapped;

/// A longer menu scrolls.
const MOST_ROWS: usize = 5;

pub(super) struct Panel<'a> {
    app: &'a App<'a>,
    title: String,
    rows: Vec<MenuRow>,
    /// What must be read: a title too long for its rule, advice on typing, the message and the coaching.
    lines: Vec<Row>,
    /// What is shown only if there is room.
    note: Vec<String>,
}

/// A reply as lines, each paragraph of a refusal with its own sign.
pub(super) fn message_lines(reply: &Reply, width: usize, notation: Notation) -> Vec<Row> {
    let (sign, ink) = match reply.tone {
        Tone::Neutral => (" ", Ink::Plain),
        Tone::Success => ("✓", Ink::Good),
        Tone::Refusal => ("✗", Ink::Bad),
        Tone::Warning => ("!", Ink::Bad),
        Tone::Hint => ("?", Ink::Path),
    };
    let mut rows = Vec::new();
    for (index, paragraph) in notation.prose(&reply.text).lines().take(200).enumerate() {
        for (line_number, line) in
            wrapped(paragraph, width.saturating_sub(3).min(MEASURE), "", "").into_iter().enumerate()
        {
            let signed = line_number == 0 && (index == 0 || reply.tone == Tone::Refusal);
            let sign = (format!("{} ", if signed { notation.prose(sign) } else { " ".into() }), ink);
            // The name of a mistake stands out, since that is what practice and reports call it.
            let named =
                line.split_once(": ").filter(|(name, _)| signed && reply.tone != Tone::Neutral && name.len() < 32);
            rows.push(match named {
                Some((name, rest)) => vec![sign, (format!("{name}: "), ink), (rest.to_owned(), Ink::Plain)],
                None => vec![sign, (line, Ink::Plain)],
            });
        }
    }
    rows
}

impl<'a> Panel<'a> {
    pub(super) fn new(app: &'a App<'a>, width: usize) -> Self {
        let (rows, notation) = (app.menu_rows(), app.session.notation);
        let title = notation.prose(&app.session.menu().title);
        let set = |text: &str| wrapped(&notation.prose(text), width.saturating_sub(1).min(MEASURE * 3 / 2), "  ", "  ");
        let mut lines: Vec<Row> = Vec::new();
        if title.width() + 3 > width {
            lines.extend(set(&title).into_iter().take(3).map(|line| vec![(line, Ink::Plain)]));
        }
        lines.extend(message_lines(&app.reply, width, notation));
        lines.extend(
            coach::advice(app)
                .into_iter()
                .flat_map(|advice| message_lines(&Reply::new(Tone::Hint, advice), width, notation)),
        );
        let note = match rows.get(app.cursor) {
            Some(MenuRow::Answer(question)) => app.session.advice(*question).lines().flat_map(set).collect(),
            Some(MenuRow::Choice(choice)) if !choice.note.is_empty() => set(&choice.note),
            _ => Vec::new(),
        };
        Self { app, title, rows, lines, note }
    }

    pub(super) fn needed_height(&self) -> usize {
        1 + self.rows.len().min(MOST_ROWS) + self.lines.len()
    }

    /// The state that the highlighted row is about.
    pub(super) fn pointed(&self) -> Option<StateId> {
        match self.rows.get(self.app.cursor)? {
            MenuRow::Choice(choice) => choice.state,
            _ => None,
        }
    }

    pub(super) fn draw(&self, painter: &mut Painter, area: Rect) {
        let (height, cursor) = (usize::from(area.height), self.app.cursor);
        let shown = self.rows.len().min(MOST_ROWS).min(height.saturating_sub(2).max(1));
        let first = first_in_sight(cursor, self.rows.len(), shown);
        let position =
            if shown < self.rows.len() { format!("{} of {}", cursor + 1, self.rows.len()) } else { String::new() };
        painter.heading(row_of(area, 0), &self.title, &[(position, Ink::Plain)]);
        let label = |row: &MenuRow| if let MenuRow::Choice(choice) = row { choice.label.width() } else { 0 };
        let label_width = self.rows.iter().map(label).max().unwrap_or(0).min(24);
        for (index, row) in self.rows.iter().enumerate().skip(first).take(shown) {
            let (line, chosen) = (row_of(area, 1 + index - first), index == cursor);
            match row {
                MenuRow::Answer(_) => {
                    painter.text(line, &[(if chosen { "▶ " } else { "  " }, Ink::Open), (" Type: ", Ink::Rule)]);
                    painter.field(indented(line, 9), &self.app.answer, chosen && self.app.command_line.is_none());
                }
                MenuRow::Choice(choice) => {
                    let padding = " ".repeat(label_width.saturating_sub(choice.label.width()));
                    painter.item(
                        line,
                        index,
                        chosen,
                        &format!(" {} ", choice.label),
                        &[(&padding, Ink::Plain), (" ", Ink::Plain), (&choice.detail, Ink::Plain)],
                    );
                }
                MenuRow::More => painter.item(line, index, chosen, " More… ", &[]),
            }
        }

        let room = height.saturating_sub(1 + shown);
        let mut lines: Vec<Row> = Vec::new();
        if self.lines.len() + self.note.len() <= room {
            lines.extend(self.note.iter().map(|line| vec![(line.clone(), Ink::Rule)]));
        }
        let start = 1 + shown + lines.len();
        lines.extend(self.lines.iter().take(room).cloned());
        if let Some(last) = lines.last_mut().filter(|_| self.lines.len() > room && room > 1) {
            let how =
                if self.app.session.question().is_some() { "click here, or type :message" } else { "press Space" };
            *last = vec![(format!("  There is more: {how} to read it all."), Ink::Open)];
        }
        lines.iter().enumerate().for_each(|(index, line)| painter.row(row_of(area, 1 + shown + index), line));
        (start..height).for_each(|index| painter.target(row_of(area, index), Target::Message));
    }
}
