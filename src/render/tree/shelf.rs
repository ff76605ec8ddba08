//! What stands on one shelf of a stacked tree, and the rail that it hangs on.

use unicode_width::UnicodeWidthStr;

use super::layout::{Align, Item, extents};
use super::tier::{GUTTER, Tier};
use super::view::Over;
use super::writer::Writer;
use crate::render::ink::{Ink, row_width};

/// A subtree of more lines is set step by step, which bounds the work of finding out whether it fits.
const MOST_IN_ONE_PIECE: usize = 80;

/// How a shelf hangs on the rail of the step below it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    /// It is the only one, and there is no rail.
    Alone,
    Passing,
    Last,
}

#[derive(Clone, Copy)]
pub(super) enum Bar {
    /// The premises stand on it, and take so many columns.
    Under(usize),
    WithRail,
}

/// A subtree, if it fits with all its premises side by side.
pub(super) fn in_one_piece(writer: &mut Writer, root: usize, width: usize, align: Align) -> Option<Vec<Item>> {
    let (view, subtrees, lines) = (writer.view, writer.subtrees, writer.view.proof.lines());
    let end = subtrees.nesting.end(root);
    if end - root > MOST_IN_ONE_PIECE && !view.is_folded(subtrees, root) {
        return None;
    }
    let (mut items, mut leaves, mut at) = (Vec::new(), 0, root);
    while at < end {
        let (text, next) = (writer.on_one_row(at), view.after(subtrees, at));
        leaves += if next == subtrees.nesting.end(at) { row_width(text) } else { 0 };
        if leaves.max(row_width(text)) > width {
            return None;
        }
        let level = lines[at].depth - lines[root].depth;
        items.push(Item { line: at, level, text: text.clone(), over: view.over(subtrees, at) });
        at = next;
    }
    (extents(&items, align)[0].width <= width).then_some(items)
}

/// A conclusion, on as many rows as it takes, and what stands directly over it.
pub(super) fn step(writer: &mut Writer, at: usize, width: usize, joint: Joint, bar: Bar) -> Vec<Tier> {
    let (rows, notation) = (writer.flowing(at, width).rows(), writer.view.notation);
    let (widest, first_row) = (rows.iter().map(|row| row_width(row)).max().unwrap_or(0), rows.len() - 1);
    let mut tiers = vec![Tier::default(); rows.len() + 1];
    for (index, row) in rows.into_iter().rev().enumerate() {
        tiers[index].put_line(GUTTER, at, row);
        tiers[index].continues = index > 0;
    }
    let over = &mut tiers[first_row + 1];
    match writer.view.over(writer.subtrees, at) {
        Over::Note(note, ink) => over.put(GUTTER + widest.saturating_sub(note.width()) / 2, note, ink),
        Over::Bar(rule) => {
            // The premises' rail starts inside the one that passes this line, or else takes its place.
            let (has_rail, reach) = if let Bar::Under(premises) = bar { (false, premises) } else { (true, 0) };
            let start = if has_rail && joint != Joint::Passing { 0 } else { GUTTER };
            let end = GUTTER + widest.max(reach).min(width.saturating_sub(rule.len() + 2)).max(1);
            let corner = if has_rail { notation.pick("╰", "'") } else { notation.pick("─", "-") };
            over.put(start, corner.to_owned() + &notation.pick("─", "-").repeat(end - start - 1), Ink::Plain);
            over.put(end + 1, rule, Ink::Rule);
        }
    }
    hung(writer, tiers, first_row, joint)
}

/// Draws the rail of a shelf, which is joined to the tier `joined`.
pub(super) fn hung(writer: &Writer, mut tiers: Vec<Tier>, joined: usize, joint: Joint) -> Vec<Tier> {
    let [upright, fork, corner] = writer.view.notation.pick(["│", "├", "╭"], ["|", "+", "."]);
    for (index, tier) in tiers.iter_mut().enumerate() {
        match joint {
            Joint::Passing => tier.put(0, if index == joined { fork } else { upright }, Ink::Plain),
            Joint::Last if index <= joined => tier.put(0, if index == joined { corner } else { upright }, Ink::Plain),
            Joint::Last | Joint::Alone => {}
        }
    }
    tiers
}
