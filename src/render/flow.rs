//! Fills rows with words. What does not fit goes on the next row, and nothing is ever left out.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::ink::{Ink, Row};

pub(crate) struct Flow {
    width: usize,
    /// Where each row but the first starts.
    hang: usize,
    full: Vec<Row>,
    row: Row,
    column: usize,
    /// Spaces that are written only if a word follows them on their row.
    gap: (usize, Ink),
}

impl Flow {
    pub(crate) fn new(width: usize, hang: usize) -> Self {
        // The widest letters take two columns.
        let width = width.max(2);
        Self { width, hang: hang.min(width / 3), full: Vec::new(), row: Row::new(), column: 0, gap: (0, Ink::Plain) }
    }

    pub(crate) fn gap(&mut self, columns: usize, ink: Ink) {
        self.gap = (self.gap.0 + columns, ink);
    }

    /// Widens the gap to reach this column.
    pub(crate) fn pad_to(&mut self, column: usize) {
        self.gap.0 = self.gap.0.max(column.saturating_sub(self.column));
    }

    /// Starts a new row if so many columns fit on one, but not on this.
    pub(crate) fn keep_together(&mut self, columns: usize) {
        if self.column + self.gap.0 + columns > self.width && self.hang + columns <= self.width {
            self.break_row();
        }
    }

    pub(crate) fn break_row(&mut self) {
        self.full.push(std::mem::replace(&mut self.row, vec![(" ".repeat(self.hang), Ink::Plain)]));
        (self.column, self.gap.0) = (self.hang, 0);
    }

    /// Writes a word, and gives the row and columns of its start. One that is wider than a row runs on in the next.
    pub(crate) fn word(&mut self, word: &str, ink: Ink) -> (usize, Range<usize>) {
        self.keep_together(word.width());
        if self.column + self.gap.0 + word.width().min(2) > self.width {
            self.break_row();
        }
        let (gap, gap_ink) = std::mem::take(&mut self.gap);
        self.write(&" ".repeat(gap), gap_ink);
        let place = (self.full.len(), self.column..(self.column + word.width()).min(self.width));
        let mut rest = word;
        loop {
            let (start, later) = rest.split_at(fitting(rest, self.width.saturating_sub(self.column)));
            self.write(start, ink);
            if later.is_empty() {
                return place;
            }
            self.break_row();
            rest = later;
        }
    }

    /// Writes a text that may be broken at its spaces.
    pub(crate) fn words(&mut self, text: &str, ink: Ink) {
        for (index, word) in text.split(' ').enumerate() {
            self.gap(usize::from(index > 0), ink);
            if !word.is_empty() {
                self.word(word, ink);
            }
        }
    }

    fn write(&mut self, text: &str, ink: Ink) {
        self.column += text.width();
        match self.row.last_mut() {
            Some((run, run_ink)) if *run_ink == ink => run.push_str(text),
            _ if text.is_empty() => {}
            _ => self.row.push((text.to_owned(), ink)),
        }
    }

    pub(crate) fn rows(mut self) -> Vec<Row> {
        self.full.push(self.row);
        self.full
    }
}

/// The bytes of the longest start of `text` that fits, which has at least one letter.
pub(crate) fn fitting(text: &str, columns: usize) -> usize {
    if text.len() <= columns {
        return text.len();
    }
    // Some sequences, such as emoji, are not as wide as their characters one by one.
    let mut ends = text.char_indices().map(|(at, letter)| at + letter.len_utf8());
    let first = ends.next().unwrap_or(0);
    ends.take_while(|&end| text[..end].width() <= columns).last().unwrap_or(first)
}
