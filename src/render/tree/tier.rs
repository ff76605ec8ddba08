//! One row of a tree that is being set: texts at their columns.

use std::ops::Range;

use crate::render::ink::{Ink, Row, row_width};

#[derive(Clone, Default)]
pub(super) struct Tier {
    /// How many upright lines pass on its left. Columns are counted from where they end.
    pub(super) rails: usize,
    /// From left to right.
    texts: Vec<(usize, Row)>,
    /// The lines of the proof that are written here, with their columns.
    pub(super) lines: Vec<(usize, Range<usize>)>,
    /// Whether it holds a part of the same sequent as the tier before it.
    pub(super) continues: bool,
}

impl Tier {
    pub(super) fn put(&mut self, column: usize, text: impl Into<String>, ink: Ink) {
        self.put_row(column, vec![(text.into(), ink)]);
    }

    pub(super) fn put_line(&mut self, column: usize, line: usize, row: Row) {
        self.lines.push((line, column..column + row_width(&row)));
        self.put_row(column, row);
    }

    fn put_row(&mut self, column: usize, row: Row) {
        self.texts.insert(self.texts.partition_point(|(start, _)| *start <= column), (column, row));
    }

    /// Puts a marker of one column before the text that starts at `column`, with a space between if there is room.
    pub(super) fn mark(&mut self, column: usize, marker: &str) {
        let is_taken = self.texts.iter().any(|(start, row)| *start < column && start + row_width(row) + 2 > column);
        self.put(column.saturating_sub(if is_taken { 1 } else { 2 }), marker, Ink::Open);
    }

    /// Takes in what another tier has, rails and all, from this column on.
    pub(super) fn put_tier(&mut self, column: usize, other: &Tier, rail: &str) {
        (0..other.rails).for_each(|index| self.put(column + GUTTER * index, rail, Ink::Plain));
        let left = column + GUTTER * other.rails;
        other.texts.iter().for_each(|(start, row)| self.put_row(left + start, row.clone()));
        self.lines.extend(other.lines.iter().map(|(line, at)| (*line, left + at.start..left + at.end)));
    }

    pub(super) fn beside(self, rails: usize) -> Self {
        Self { rails, ..self }
    }

    /// Whether it fits with all its rails, and without a sequent that had to be broken.
    pub(super) fn keeps_to(&self, width: usize) -> bool {
        !self.continues && GUTTER * self.rails + self.width() <= width
    }

    pub(super) fn width(&self) -> usize {
        self.texts.last().map_or(0, |(start, row)| start + row_width(row))
    }

    pub(super) fn row(&self) -> Row {
        let (mut row, mut reached) = (Row::new(), 0);
        for (start, text) in &self.texts {
            row.extend((*start > reached).then(|| (" ".repeat(start - reached), Ink::Plain)));
            row.extend(text.iter().cloned());
            reached = reached.max(*start) + row_width(text);
        }
        row
    }
}

/// Columns for each rail, and for the corner or marker before a sequent.
pub(super) const GUTTER: usize = 2;

/// The room in a window. Rails may take only a part of it: where more pass, the outer ones are not drawn.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) width: usize,
    pub(super) most_rails: usize,
}

impl Room {
    /// The columns for what stands beside so many rails.
    pub(super) fn beside(self, rails: usize) -> usize {
        self.width.saturating_sub(GUTTER * (rails.min(self.most_rails) + 1))
    }
}

/// The tiers of some lines that follow each other in pre-order, each with the first line of its group.
#[derive(Default)]
pub(super) struct Tiers {
    pub(super) tiers: Vec<(usize, Tier)>,
    pub(super) lines: Range<usize>,
}

impl Tiers {
    pub(super) fn add(&mut self, lines: Range<usize>, tiers: impl IntoIterator<Item = Tier>) {
        self.lines = if self.tiers.is_empty() { lines.start } else { self.lines.start }..lines.end;
        self.tiers.extend(tiers.into_iter().map(|tier| (lines.start, tier)));
    }
}
