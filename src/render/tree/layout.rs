//! Places premises side by side over a bar, with the conclusion under it.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::tier::Tier;
use super::view::Over;
use crate::render::ink::{Ink, Row, row_width};
use crate::syntax::Notation;

/// Columns between two premises. The selection's marker fits in them.
pub(super) const GAP: usize = 3;

/// One sequent of the picture. A list of them is in pre-order.
pub(super) struct Item {
    /// Its position in the proof.
    pub(super) line: usize,
    /// 0 for the lowest.
    pub(super) level: usize,
    pub(super) text: Row,
    pub(super) over: Over,
}

/// Where a sequent stands under a bar that is wider, and premises over one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Align {
    Centre,
    /// For trees that hang on a rail, where the eye looks for them.
    Left,
}

impl Align {
    fn before(self, spare: usize) -> usize {
        if self == Self::Centre { spare / 2 } else { 0 }
    }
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
    pub(super) fn of(item: &Item, premises: &[Extent], align: Align) -> Self {
        let text = row_width(&item.text);
        let (own, label) = match &item.over {
            Over::Bar(rule) => (text, 1 + rule.len()),
            Over::Note(note, _) => (text.max(note.width()), 0),
        };
        let row = premises.iter().map(|premise| premise.width + GAP).sum::<usize>().saturating_sub(GAP);
        // The bar spans the premises' own sequents, not all that stands on them.
        let first = premises.first().map_or(0, |first| first.text.start);
        let span = premises.last().map_or(0, |last| row - last.width + last.text.end) - first;
        let overhang = align.before(own.saturating_sub(span));
        let premises_at = overhang.saturating_sub(first);
        let start = premises_at + first - overhang;
        let bar = start..start + own.max(span);
        let text_at = start + align.before(bar.len() - text);
        Self { width: (premises_at + row).max(bar.end + label), text: text_at..text_at + text, bar, premises_at }
    }
}

fn levels(items: &[Item]) -> usize {
    items.iter().map(|item| item.level + 1).max().unwrap_or(0)
}

/// The extent of each item.
pub(super) fn extents(items: &[Item], align: Align) -> Vec<Extent> {
    let mut extents = vec![Extent::default(); items.len()];
    let mut waiting: Vec<Vec<Extent>> = vec![Vec::new(); levels(items) + 1];
    for (index, item) in items.iter().enumerate().rev() {
        let mut premises = std::mem::take(&mut waiting[item.level + 1]);
        premises.reverse();
        extents[index] = Extent::of(item, &premises, align);
        waiting[item.level].push(extents[index].clone());
    }
    extents
}

/// One tree, or several side by side, from the bottom up. `margin` columns are left free on the left.
pub(super) fn side_by_side(items: Vec<Item>, margin: usize, align: Align, notation: Notation) -> Vec<Tier> {
    let (extents, levels) = (extents(&items, align), levels(&items));
    let mut tiers = vec![Tier::default(); 2 * levels];
    // For each level, where its next subtree starts.
    let mut next = vec![margin; levels + 1];
    for (item, extent) in items.into_iter().zip(extents) {
        let left = next[item.level];
        next[item.level] += extent.width + GAP;
        next[item.level + 1] = left + extent.premises_at;
        tiers[2 * item.level].put_line(left + extent.text.start, item.line, item.text);
        let (over, bar) = (&mut tiers[2 * item.level + 1], extent.bar);
        match item.over {
            Over::Bar(rule) => {
                over.put(left + bar.start, notation.pick("─", "-").repeat(bar.len()), Ink::Plain);
                over.put(left + bar.end + 1, rule, Ink::Rule);
            }
            Over::Note(note, ink) => over.put(left + bar.start + (bar.len() - note.width()) / 2, note, ink),
        }
    }
    tiers
}
