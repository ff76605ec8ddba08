//! Gives each state a slot in a grid, so that its links promise to be short, straight and uncrossed.

use super::Effort;
use super::graph::Graph;
use crate::render::anneal::{Chance, anneal};

/// The most columns, and the most rows, that a grid has.
pub(super) const MAX_SIDE: usize = 8;

/// A column and a row of the grid.
pub(super) type Slot = (usize, usize);

const STEP: u32 = 4;
const BEND: u32 = 4;
const DETOUR: u32 = 14;
const CROSSING: u32 = 8;
const CRAMPED: u32 = 30;
const OVERFLOW: u32 = 60;

/// A grid to be filled. Sizes are in the router's cells.
pub(super) struct Grid<'a> {
    pub graph: &'a Graph,
    /// The width and height of each state's box.
    pub boxes: &'a [(usize, usize)],
    pub room: (usize, usize),
    pub squeeze: &'a Squeeze,
    pub columns: usize,
    pub rows: usize,
}

/// A width that a placement must be able to shrink to, in a room that is taller than the one it is made for.
pub(super) struct Squeeze {
    /// At their narrowest.
    pub boxes: Vec<(usize, usize)>,
    pub width: usize,
}

impl Squeeze {
    pub fn overflow(&self, slots: &[Slot]) -> usize {
        needed(&extents(&self.boxes, slots).0, 2).saturating_sub(self.width)
    }
}

/// The length of the columns (or rows) that are in use, with this gap between them.
fn needed(sizes: &[usize], gap: usize) -> usize {
    sizes.iter().filter(|&&size| size > 0).map(|size| size + gap).sum::<usize>() - gap
}

/// The widest box of each column and the tallest of each row; 0 where there is none.
pub(super) fn extents(boxes: &[(usize, usize)], slots: &[Slot]) -> ([usize; MAX_SIDE], [usize; MAX_SIDE]) {
    let (mut widths, mut heights) = ([0; MAX_SIDE], [0; MAX_SIDE]);
    for (&(column, row), &(width, height)) in slots.iter().zip(boxes) {
        widths[column] = widths[column].max(width);
        heights[row] = heights[row].max(height);
    }
    (widths, heights)
}

impl Grid<'_> {
    /// A good placement and its estimated cost, for no more than `share` of the effort.
    pub fn fill(&self, share: u64, effort: &Effort, chance: &mut Chance) -> (u32, Vec<Slot>) {
        let count = self.boxes.len();
        let slots: Vec<Slot> = (0..count).map(|at| (at % self.columns, at / self.columns)).collect();
        let mut current = self.cost(&slots, u32::MAX);
        let mut best = (current, slots.clone());
        let links = self.graph.links.len();
        let per_move = 12 + count + 4 * links + links * links / 4;
        let moves = (8 * count * count).min((share / per_move as u64) as usize);
        effort.spend(moves * per_move);
        let any_place = |chance: &mut Chance| (chance.below(self.columns), chance.below(self.rows));
        let clash = |one: Slot, other: Slot| one == other;
        anneal(&slots, moves, chance, any_place, clash, |change, _| {
            let limit = current + (20 * (moves - change.done - 1) / moves) as u32;
            let cost = self.cost(change.after, limit);
            if cost > limit {
                return false;
            }
            current = cost;
            if cost < best.0 {
                best = (cost, change.after.to_vec());
            }
            true
        });
        best
    }

    /// Stops counting once the cost is known to be over `limit`.
    fn cost(&self, slots: &[Slot], limit: u32) -> u32 {
        let bit = |(column, row): Slot| 1_u64 << (row * MAX_SIDE + column);
        let taken = slots.iter().fold(0, |taken, &slot| taken | bit(slot));
        let (widths, heights) = extents(self.boxes, slots);
        let overflow = needed(&widths, 1).saturating_sub(self.room.0) + needed(&heights, 1).saturating_sub(self.room.1);
        let squeezed = if self.squeeze.width < self.room.0 { self.squeeze.overflow(slots) } else { 0 };
        let mut cost = OVERFLOW * (overflow + squeezed) as u32 + reading_order(slots);
        if needed(&heights, 2) > self.room.1 {
            cost += CRAMPED * (taken & (taken >> MAX_SIDE)).count_ones();
        }
        let links = &self.graph.links;
        for link in links {
            let (from, to) = (slots[link.from], slots[link.to]);
            let (low, high) = (from.min(to), from.max(to));
            let is_clear = |corner: Slot| {
                let along_row = (low.0..=high.0).map(|column| bit((column, corner.1)));
                let along_column = (low.1.min(high.1)..=low.1.max(high.1)).map(|row| bit((corner.0, row)));
                along_row.chain(along_column).fold(0, |all, bit| all | bit) & taken == bit(from) | bit(to)
            };
            let is_straight = from.0 == to.0 || from.1 == to.1;
            cost += STEP * (from.0.abs_diff(to.0) + from.1.abs_diff(to.1)) as u32;
            cost += match (is_straight, is_clear((from.0, to.1)) || is_clear((to.0, from.1))) {
                (true, true) => 0,
                (true, false) => DETOUR,
                (false, true) => BEND,
                (false, false) => 2 * BEND,
            };
        }
        for (at, first) in links.iter().enumerate() {
            if cost > limit {
                break;
            }
            let (a, b) = (slots[first.from], slots[first.to]);
            for second in &links[..at] {
                let (c, d) = (slots[second.from], slots[second.to]);
                if side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0 {
                    cost += CROSSING;
                }
            }
        }
        cost
    }
}

/// A slight wish for the first state at the top left, and the others after it as on a page.
pub(super) fn reading_order(slots: &[Slot]) -> u32 {
    let backwards = slots.windows(2).filter(|pair| (pair[1].1, pair[1].0) < (pair[0].1, pair[0].0)).count();
    (backwards + slots.first().map_or(0, |first| first.0 + first.1)) as u32
}

/// Positive or negative according to the side of the line from `a` to `b` on which `point` lies.
fn side(a: Slot, b: Slot, point: Slot) -> i32 {
    let from_a = |slot: Slot| (slot.0 as i32 - a.0 as i32, slot.1 as i32 - a.1 as i32);
    let (line, point) = (from_a(b), from_a(point));
    line.0 * point.1 - line.1 * point.0
}
