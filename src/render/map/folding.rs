//! Chooses the visits of a tree that are shown in so many rows. Whatever is left out is folded into the row that it
//! hangs under, or else has a gap that stands for it, so every visit is accounted for.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use super::Visits;
use crate::syntax::Nesting;

/// The root, the focus and the visit before it, with a gap after each.
pub(super) const LEAST_ROWS: usize = 6;

/// Visits are numbered in pre-order.
pub(in crate::render) struct Shape {
    pub(super) nesting: Nesting,
    pub(super) levels: Vec<usize>,
    parents: Vec<usize>,
}

impl Shape {
    pub(super) fn of(levels: Vec<usize>) -> Self {
        let mut branch: Vec<usize> = Vec::new();
        let parent = |(visit, &level): (usize, &usize)| {
            branch.truncate(level);
            branch.push(visit);
            branch[level.saturating_sub(1)]
        };
        let parents = levels.iter().enumerate().map(parent).collect();
        Self { nesting: Nesting::of(levels.len(), |visit| levels[visit]), levels, parents }
    }

    /// From the visit itself back to the root.
    pub(super) fn way_back(&self, visit: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(visit), |&visit| (visit > 0).then(|| self.parents[visit]))
    }

    /// The rows that show these visits, which are in order and hang under the first of them.
    pub(super) fn slots(&self, shown: impl Iterator<Item = usize>) -> Vec<Slot> {
        let (mut slots, mut shown) = (Vec::new(), shown.peekable());
        let last = shown.peek().map_or(0, |&root| self.nesting.end(root));
        // The rows that others may hang under, each with the visit at which its subtree ends.
        let mut branch: Vec<(usize, usize)> = Vec::new();
        let mut add = |visits: Range<usize>, is_gap: bool, reach: usize| {
            while branch.pop_if(|&mut (_, end)| end < visits.end).is_some() {}
            let parent = branch.last().map(|&(row, _)| row);
            let has_later = !is_gap && parent.is_some() && reach < self.nesting.end(self.parents[visits.start]);
            slots.push(Slot { visits, is_gap, parent, has_later, level: branch.len() });
            branch.push((slots.len() - 1, reach));
        };
        while let Some(visit) = shown.next() {
            let (next, end) = (shown.peek().copied().unwrap_or(last), self.nesting.end(visit));
            let covered = if next >= end { end } else { visit + 1 };
            add(visit..covered, false, end);
            if covered < next {
                let leads_on = next < last && self.parents[next] >= covered;
                add(covered..next, true, if leads_on { self.nesting.end(next) } else { next });
            }
        }
        slots
    }
}

/// A row, and the visits that it accounts for: its own with any that are folded into it, or those of a gap.
pub(in crate::render) struct Slot {
    pub(super) visits: Range<usize>,
    pub(super) is_gap: bool,
    pub(super) parent: Option<usize>,
    pub(super) has_later: bool,
    pub(super) level: usize,
}

impl Slot {
    pub(super) fn hidden(&self) -> Range<usize> {
        self.visits.start + usize::from(!self.is_gap)..self.visits.end
    }
}

/// The nearest visits before and after `focus` that have no row.
pub(super) fn out_of_sight(slots: &[Slot], focus: usize) -> [Option<usize>; 2] {
    let hidden = || slots.iter().map(Slot::hidden).filter(|visits| !visits.is_empty());
    let before = hidden().rfind(|visits| visits.start < focus).map(|visits| visits.end - 1);
    [before, hidden().find(|visits| visits.start > focus).map(|visits| visits.start)]
}

struct Choice<'a, V: ?Sized> {
    tree: &'a V,
    focus: usize,
    rows: usize,
    levels: usize,
    /// Nearest to the focus first.
    order: Vec<usize>,
    shown: BTreeSet<usize>,
}

/// The root and the focus are always shown. Then come the focus's neighbours, the way to it, the work that is left, and
/// last what is done.
pub(super) fn choose(tree: &(impl Visits + ?Sized), focus: usize, rows: usize, levels: usize) -> Vec<Slot> {
    let mut choice = Choice { tree, focus, rows, levels, order: vec![focus], shown: [0, focus].into() };
    choice.add(&[tree.shape().parents[focus]]);
    if tree.shape().nesting.end(focus) > focus + 1 && !tree.is_folded(focus) {
        choice.add(&[focus + 1]);
    }
    for reach in [rows / 2, rows] {
        for visit in tree.shape().way_back(focus).take(reach + 1) {
            if !choice.add(&[visit]) {
                break;
            }
        }
        choice.order.extend((!choice.order.contains(&0)).then_some(0));
        choice.spread(|visit| tree.is_unfinished(visit));
    }
    choice.spread(|_| true);
    tree.shape().slots(choice.shown.iter().copied())
}

impl<V: Visits + ?Sized> Choice<'_, V> {
    /// Shows all of these visits, or none.
    fn add(&mut self, visits: &[usize]) -> bool {
        let new: Vec<usize> = visits.iter().copied().filter(|&visit| self.shown.insert(visit)).collect();
        let fits = new.is_empty()
            || self.shown.len() <= self.rows && {
                let slots = self.tree.shape().slots(self.shown.iter().copied());
                slots.len() <= self.rows && slots.iter().all(|slot| slot.level <= self.levels)
            };
        if fits {
            self.order.extend(new);
        } else {
            new.iter().for_each(|visit| _ = self.shown.remove(visit));
        }
        fits
    }

    /// Shows the wanted visits that hang under those in sight, level by level.
    fn spread(&mut self, is_wanted: impl Fn(usize) -> bool) {
        let (nesting, focus) = (&self.tree.shape().nesting, self.focus);
        let mut next = 0;
        while let Some(&visit) = self.order.get(next) {
            next += 1;
            let has_focus = (visit..nesting.end(visit)).contains(&focus);
            if self.tree.is_folded(visit) && (visit == focus || !has_focus) {
                continue;
            }
            let (mut before, mut after) = (VecDeque::new(), Vec::new());
            for child in nesting.premises(visit).filter(|&child| is_wanted(child)) {
                if child > focus || !has_focus {
                    after.push(child);
                } else {
                    before.push_front(child);
                    before.truncate(self.rows);
                }
                if after.len() > self.rows {
                    break;
                }
            }
            // A finished branch is opened whole or not at all.
            if !self.add(&[before.make_contiguous(), &after[..]].concat())
                && (has_focus || self.tree.is_unfinished(visit))
            {
                for side in [&after[..], before.make_contiguous()] {
                    side.iter().take_while(|&&child| self.add(&[child])).for_each(drop);
                }
            }
        }
    }
}
