//! Places premises side by side over a bar, with the conclusion under it.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::render::ink::{Ink, Row};
use crate::syntax::Notation;

/// Columns between two premises. The selection's marker fits in them.
pub(super) const GAP: usize = 3;

/// What stands directly over a sequent.
pub(super) enum Over {
    Bar(&'static str),
    /// A sign or a note in place of a step.
    Note(String, Ink),
}

/// One sequent of the picture. A list of them is in pre-order.
pub(super) struct Item {
    /// Its position in the proof.
    pub(super) line: usize,
    /// 0 for the lowest.
    pub(super) level: usize,
    pub(super) text: String,
    pub(super) ink: Ink,
    pub(super) over: Over,
}

/// The columns of a subtree, counted from its own left edge.
#[derive(Clone, Default)]
pub(super) struct Extent {
    pub(super) width: usize,
    text: Range<usize>,
    bar: Range<usize>,
    /// Where the first premise's subtree starts.
    premises_at: usize,
}

impl Extent {
    pub(super) fn of(item: &Item, premises: &[Extent]) -> Self {
        let text = item.text.width();
        let (own, label) = match &item.over {
            Over::Bar(rule) => (text, 1 + rule.len()),
            Over::Note(note, _) => (text.max(note.width()), 0),
        };
        let row = premises.iter().map(|premise| premise.width + GAP).sum::<usize>().saturating_sub(GAP);
        // The bar spans the premises' own sequents, not all that stands on them.
        let first = premises.first().map_or(0, |first| first.text.start);
        let span = premises.last().map_or(0, |last| row - last.width + last.text.end) - first;
        let overhang = own.saturating_sub(span) / 2;
        let premises_at = overhang.saturating_sub(first);
        let start = premises_at + first - overhang;
        let bar = start..start + own.max(span);
        let text_at = start + (bar.len() - text) / 2;
        Self { width: (premises_at + row).max(bar.end + label), text: text_at..text_at + text, bar, premises_at }
    }
}

/// Texts at their columns, row by row from the bottom.
pub(super) struct Layout {
    pub(super) width: usize,
    rows: Vec<Vec<(usize, String, Ink)>>,
    /// Each line with its row from the bottom and its columns.
    pub(super) lines: Vec<(usize, usize, Range<usize>)>,
}

impl Layout {
    /// `margin` columns are left free on the left.
    pub(super) fn of(items: Vec<Item>, margin: usize, notation: Notation) -> Self {
        let levels = items.iter().map(|item| item.level + 1).max().unwrap_or(0);
        let mut extents = vec![Extent::default(); items.len()];
        let mut waiting: Vec<Vec<Extent>> = vec![Vec::new(); levels + 1];
        for (index, item) in items.iter().enumerate().rev() {
            let mut premises = std::mem::take(&mut waiting[item.level + 1]);
            premises.reverse();
            extents[index] = Extent::of(item, &premises);
            waiting[item.level].push(extents[index].clone());
        }
        let width = margin + extents.first().map_or(0, |root| root.width);
        let mut layout = Self { width, rows: vec![Vec::new(); 2 * levels], lines: Vec::new() };
        // For each level, where its next subtree starts.
        let mut next = vec![margin; levels + 1];
        for (item, extent) in items.into_iter().zip(extents) {
            let (left, row) = (next[item.level], 2 * item.level);
            next[item.level] += extent.width + GAP;
            next[item.level + 1] = left + extent.premises_at;
            layout.lines.push((item.line, row, left + extent.text.start..left + extent.text.end));
            if item.ink == Ink::Current {
                layout.rows[row].push((
                    (left + extent.text.start).saturating_sub(2),
                    notation.pick("▶", ">").into(),
                    Ink::Open,
                ));
            }
            layout.rows[row].push((left + extent.text.start, item.text, item.ink));
            let over = &mut layout.rows[row + 1];
            match item.over {
                Over::Bar(rule) => {
                    over.push((left + extent.bar.start, notation.pick("─", "-").repeat(extent.bar.len()), Ink::Plain));
                    over.push((left + extent.bar.end + 1, rule.into(), Ink::Rule));
                }
                Over::Note(note, ink) => {
                    over.push((left + extent.bar.start + (extent.bar.len() - note.width()) / 2, note, ink))
                }
            }
        }
        layout
    }

    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    /// These columns of every row, from the top.
    pub(super) fn cropped(&self, columns: &Range<usize>) -> Vec<Row> {
        let crop = |texts: &Vec<(usize, String, Ink)>| {
            let (mut row, mut reached) = (Row::new(), columns.start);
            for (start, text, ink) in texts.iter().take_while(|(start, ..)| *start < columns.end) {
                let (mut column, mut shown) = (*start, String::new());
                for letter in text.chars() {
                    let after = column + letter.width().unwrap_or(0);
                    if column >= reached && after <= columns.end {
                        row.extend((column > reached).then(|| (" ".repeat(column - reached), Ink::Plain)));
                        shown.push(letter);
                        reached = after;
                    }
                    column = after;
                }
                row.push((shown, *ink));
            }
            row
        };
        self.rows.iter().rev().map(crop).collect()
    }
}
