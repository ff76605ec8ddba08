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
use std::rc::Rc;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::layout::{Align, GAP, Item, extents, side_by_side};
use super::tier::{GUTTER, Room, Tier, Tiers};
use super::view::Over;
use super::writer::Writer;
use crate::render::ink::{Ink, row_width};

/// A finished proof of no more lines is packed closely, since it might then be seen whole.
const MOST_PACKED: usize = 40;

struct Shelf {
    lines: Range<usize>,
    /// Whole subtrees, side by side. None for one line, whose premises get shelves of their own.
    trees: Option<Vec<Tier>>,
}

struct Stacker<'a, 'w> {
    writer: &'a mut Writer<'w>,
    near: &'a Range<usize>,
    most_rails: usize,
    /// If the proof is packed: the tiers of each subtree, in each width that has been tried.
    tried: Option<FxHashMap<(usize, usize), Rc<Tiers>>>,
}

/// The tiers, from the bottom up, of at least the lines in `near`.
pub(super) fn textbook(writer: &mut Writer, room: Room, near: &Range<usize>) -> Tiers {
    let (lines, notation) = (0..writer.subtrees.nesting.end(0), writer.view.notation);
    if let Some(items) = in_one_piece(writer, 0, room.beside(0), Align::Centre) {
        let mut set = Tiers::default();
        set.add(lines, side_by_side(items, GUTTER, Align::Centre, notation));
        return set;
    }
    let is_packed = lines.len() <= MOST_PACKED && *near == lines && writer.subtrees.open_goals(0) == 0;
    Stacker { writer, near, most_rails: room.most_rails, tried: is_packed.then(FxHashMap::default) }
        .stack(0, room.width)
}

fn width_of(tiers: &[Tier]) -> usize {
    tiers.iter().map(Tier::width).max().unwrap_or(0)
}

impl Stacker<'_, '_> {
    fn stack(&mut self, root: usize, width: usize) -> Tiers {
        let (subtrees, room, mut set) =
            (self.writer.subtrees, Room { width, most_rails: self.most_rails }, Tiers::default());
        let mut pending = vec![(Joint::Alone, 0, Shelf { lines: root..subtrees.nesting.end(root), trees: None })];
        while let Some((joint, rails, Shelf { lines, trees })) = pending.pop() {
            if let Some(tiers) = trees {
                set.add(lines, hung(self.writer, tiers, 0, joint).into_iter().map(|tier| tier.beside(rails)));
                continue;
            }
            let (at, inner) = (lines.start, rails + usize::from(joint == Joint::Passing));
            let end = self.writer.view.after(subtrees, at);
            let shelves = self.shelves(subtrees.nesting.premises(at).filter(|_| end == at + 1), room.beside(inner));
            let bar = match shelves.first() {
                _ if end == lines.end => Bar::Under(0),
                Some(only) if only.lines == (end..lines.end) => Bar::Under(
                    only.trees.as_ref().map_or(0, |tiers| tiers[0].width() - GUTTER + GUTTER * (inner - rails)),
                ),
                _ => Bar::WithRail,
            };
            if end > self.near.start {
                let tiers = step(self.writer, at, room.beside(rails), joint, bar);
                set.add(at..end, tiers.into_iter().map(|tier| tier.beside(rails)));
            }
            let joint_of = |shelf: &Shelf| match bar {
                Bar::Under(_) => Joint::Alone,
                Bar::WithRail if shelf.lines.end < lines.end => Joint::Passing,
                Bar::WithRail => Joint::Last,
            };
            pending.extend(shelves.into_iter().rev().map(|shelf| (joint_of(&shelf), inner, shelf)));
        }
        set
    }

    /// Puts as many of the subtrees that are near on each shelf as fit there.
    fn shelves(&mut self, roots: impl Iterator<Item = usize>, width: usize) -> Vec<Shelf> {
        let (mut shelves, near, nesting) = (Vec::<Shelf>::new(), self.near, &self.writer.subtrees.nesting);
        for root in roots.take_while(|&root| root < near.end).filter(|&root| nesting.end(root) > near.start) {
            let (lines, notation) = (root..nesting.end(root), self.writer.view.notation);
            let piece = in_one_piece(self.writer, root, width, Align::Left);
            let trees = piece.map(|items| side_by_side(items, GUTTER, Align::Left, notation));
            if let Some(Shelf { lines: shelved, trees: Some(tiers) }) = shelves.last_mut()
                && self.put_beside(tiers, root, trees.as_deref(), width)
            {
                shelved.end = lines.end;
            } else {
                shelves.push(Shelf { lines, trees });
            }
        }
        shelves
    }

    /// Adds a subtree to a shelf if there is room for it in one piece, or if stacking it there saves rows.
    fn put_beside(&mut self, shelf: &mut Vec<Tier>, root: usize, piece: Option<&[Tier]>, width: usize) -> bool {
        let column = width_of(shelf) + GAP - GUTTER;
        let rest = (GUTTER + width).saturating_sub(column);
        let (column, added): (usize, Vec<Tier>) = match piece {
            Some(tiers) if width_of(tiers) <= rest => (column, tiers.to_vec()),
            _ if self.tried.is_none() || rest < width / 3 => return false,
            _ => {
                let (narrow, alone) = (self.stacked(root, rest - 1), self.stacked(root, GUTTER + width));
                let height_apart = shelf.len() + piece.map_or(alone.tiers.len(), <[Tier]>::len);
                if narrow.tiers.len() >= height_apart || narrow.tiers.iter().any(|(_, tier)| !tier.keeps_to(rest - 1)) {
                    return false;
                }
                (column + 1, narrow.tiers.iter().map(|(_, tier)| tier.clone()).collect())
            }
        };
        shelf.resize(shelf.len().max(added.len()), Tier::default());
        let rail = self.writer.view.notation.pick("│", "|");
        shelf.iter_mut().zip(&added).for_each(|(tier, added)| tier.put_tier(column, added, rail));
        true
    }

    fn stacked(&mut self, root: usize, width: usize) -> Rc<Tiers> {
        if let Some(known) = self.tried.as_ref().and_then(|tried| tried.get(&(root, width))) {
            return known.clone();
        }
        let tiers = Rc::new(self.stack(root, width));
        self.tried.iter_mut().for_each(|tried| _ = tried.insert((root, width), tiers.clone()));
        tiers
    }
}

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

#[derive(Clone, Copy)]
enum Bar {
    /// The premises stand on it, and take so many columns.
    Under(usize),
    WithRail,
}

/// A subtree, if it fits with all its premises side by side.
fn in_one_piece(writer: &mut Writer, root: usize, width: usize, align: Align) -> Option<Vec<Item>> {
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
fn step(writer: &mut Writer, at: usize, width: usize, joint: Joint, bar: Bar) -> Vec<Tier> {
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
fn hung(writer: &Writer, mut tiers: Vec<Tier>, joined: usize, joint: Joint) -> Vec<Tier> {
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
