//! The textbook tree in a given width. Premises stand side by side where they fit. Where they do not, they stand on
//! shelves, the first one lowest, and a rail joins each shelf to the bar:
//!
//! ```text
//!   ──────── p   ──────────────── AG1
//!   s2 ⊢[] p     s2 ⊢[s0,s2] AG p
//!   ───────────────────────────── AG2
//! ╭ s2 ⊢[s0] AG p
//! │ ──────── p
//! ├ s0 ⊢[] p
//! ╰──────────── AG2
//!   s0 ⊢[] AG p
//! ```
//!
//! The rail ends at the last shelf, so a proof that goes on in its last premise never drifts to the right.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::layout::{Align, GAP, Item, extents, side_by_side};
use super::tier::{GUTTER, Room, Tier, Tiers};
use super::view::Over;
use super::writer::Writer;
use crate::render::ink::{Ink, row_width};

/// A subtree of more lines is set step by step, which bounds the work of finding out whether it fits.
const MOST_IN_ONE_PIECE: usize = 80;

/// How a shelf hangs on the rail of the step below it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    /// It is the only one, and there is no rail.
    Alone,
    Passing,
    Last,
}

enum Load {
    /// Whole subtrees, side by side.
    Trees(Vec<Item>),
    /// A line whose premises get shelves of their own.
    Step,
}

struct Shelf {
    lines: Range<usize>,
    load: Load,
}

/// The tiers, from the bottom up, of at least the lines in `near`.
pub(super) fn textbook(writer: &mut Writer, room: Room, near: &Range<usize>) -> Tiers {
    let mut set = Tiers::default();
    let root = Shelf { lines: 0..writer.subtrees.nesting.end(0), load: Load::Step };
    if let Some((items, _)) = in_one_piece(writer, 0, room.beside(0), Align::Centre) {
        set.add(root.lines, side_by_side(items, GUTTER, Align::Centre, writer.view.notation));
        return set;
    }
    let mut pending = vec![(Joint::Alone, 0, root)];
    while let Some((joint, rails, Shelf { lines, load })) = pending.pop() {
        let (at, notation) = (lines.start, writer.view.notation);
        if let Load::Trees(items) = load {
            set.add(lines, hung(writer, side_by_side(items, GUTTER, Align::Left, notation), 0, rails, joint));
            continue;
        }
        let inner = rails + usize::from(joint == Joint::Passing);
        let (subtrees, end) = (writer.subtrees, writer.view.after(writer.subtrees, at));
        let premises = subtrees.nesting.premises(at).filter(|_| end == at + 1);
        let shelves = shelves(writer, premises, room.beside(inner), near);
        let has_rail = end < lines.end && shelves.first().is_none_or(|first| first.lines != (end..lines.end));
        if end > near.start {
            set.add(at..end, step(writer, at, room.beside(rails), rails, joint, has_rail));
        }
        let joint_of = |shelf: &Shelf| match (has_rail, shelf.lines.end == lines.end) {
            (false, _) => Joint::Alone,
            (true, false) => Joint::Passing,
            (true, true) => Joint::Last,
        };
        pending.extend(shelves.into_iter().rev().map(|shelf| (joint_of(&shelf), inner, shelf)));
    }
    set
}

/// Puts as many of the subtrees that reach into `near` on each shelf as fit there.
fn shelves(writer: &mut Writer, roots: impl Iterator<Item = usize>, width: usize, near: &Range<usize>) -> Vec<Shelf> {
    let (mut shelves, mut used, nesting) = (Vec::<Shelf>::new(), 0, &writer.subtrees.nesting);
    for root in roots.take_while(|&root| root < near.end).filter(|&root| nesting.end(root) > near.start) {
        let lines = root..nesting.end(root);
        match (in_one_piece(writer, root, width, Align::Left), shelves.last_mut()) {
            (Some((items, needed)), Some(Shelf { lines: shelved, load: Load::Trees(beside) }))
                if used + GAP + needed <= width =>
            {
                beside.extend(items);
                (shelved.end, used) = (lines.end, used + GAP + needed);
            }
            (Some((items, needed)), _) => {
                shelves.push(Shelf { lines, load: Load::Trees(items) });
                used = needed;
            }
            (None, _) => shelves.push(Shelf { lines, load: Load::Step }),
        }
    }
    shelves
}

/// A subtree and its width, if it fits with all its premises side by side.
fn in_one_piece(writer: &mut Writer, root: usize, width: usize, align: Align) -> Option<(Vec<Item>, usize)> {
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
    let needed = extents(&items, align)[0].width;
    (needed <= width).then_some((items, needed))
}

/// A conclusion, on as many rows as it takes, and what stands directly over it.
fn step(writer: &mut Writer, at: usize, width: usize, rails: usize, joint: Joint, has_rail: bool) -> Vec<Tier> {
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
            let start = if has_rail && joint != Joint::Passing { 0 } else { GUTTER };
            let end = GUTTER + widest.min(width.saturating_sub(rule.len() + 2)).max(1);
            let corner = if has_rail { notation.pick("╰", "'") } else { notation.pick("─", "-") };
            over.put(start, corner.to_owned() + &notation.pick("─", "-").repeat(end - start - 1), Ink::Plain);
            over.put(end + 1, rule, Ink::Rule);
        }
    }
    hung(writer, tiers, first_row, rails, joint)
}

/// Draws the rail of a shelf, which is joined to the tier `joined`.
fn hung(writer: &Writer, mut tiers: Vec<Tier>, joined: usize, rails: usize, joint: Joint) -> Vec<Tier> {
    let [upright, fork, corner] = writer.view.notation.pick(["│", "├", "╭"], ["|", "+", "."]);
    for (index, tier) in tiers.iter_mut().enumerate() {
        tier.rails = rails;
        match joint {
            Joint::Passing => tier.put(0, if index == joined { fork } else { upright }, Ink::Plain),
            Joint::Last if index <= joined => tier.put(0, if index == joined { corner } else { upright }, Ink::Plain),
            Joint::Last | Joint::Alone => {}
        }
    }
    tiers
}
