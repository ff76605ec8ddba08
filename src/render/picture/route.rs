//! Finds a line for every link and loop between boxes that are already placed.
//!
//! Lines never join or touch: two share a cell only to cross at right angles, and the spare column between cells
//! shows which way a corner turns even in ASCII. That is why a picture can be read in only one way.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::Effort;
use super::geometry::{Frame, Point, Size, WAYS, Way, Wire};
use super::graph::{Graph, Link};

const STEP: u32 = 2;
const BEND: u32 = 5;
const CROSSING: u32 = 22;
/// For passing along a box, which looks crowded and blocks its ports.
const GRAZE: u32 = 3;
/// For taking a cell from another line, and again for each time that the cell was fought over.
const EVICTION: u32 = 10;

// The effort of setting out to find a line, and of each step of the search.
const LINE_EFFORT: usize = 1_000;
const VISIT_EFFORT: usize = 40;

/// What a cell holds: a set of these bits.
type Cell = u8;
const LEVEL: Cell = 1;
const UPRIGHT: Cell = 2;
/// A corner, an arrowhead or a crossing: nothing more may pass.
const FULL: Cell = LEVEL | UPRIGHT;
const BOX: Cell = 4;

fn along(way: Way) -> Cell {
    if way.is_vertical() { UPRIGHT } else { LEVEL }
}

/// The cells that a wire takes, and how.
fn footprint(wire: &Wire) -> impl Iterator<Item = (Point, Cell)> {
    let last = wire.points.len() - 3;
    wire.points.windows(3).enumerate().map(move |(at, run)| {
        let (way, next) = (Way::between(run[0], run[1]), Way::between(run[1], run[2]));
        let is_head = way.is_vertical() && (at == last || (at == 0 && wire.link.two_way));
        (run[1], if is_head { FULL } else { along(way) | along(next) })
    })
}

/// Boxes, and the lines laid so far.
pub(super) struct Board<'a> {
    graph: &'a Graph,
    effort: &'a Effort,
    pub frames: Vec<Frame>,
    pub wires: Vec<Wire>,
    size: Size,
    cells: Vec<Cell>,
    /// What it costs to pass through each cell.
    tolls: Vec<u32>,
}

impl<'a> Board<'a> {
    /// A board with every line laid, unless some line finds no way, they cost more than `limit` or the effort is spent.
    /// A line that is shut in pushes others aside, at most `evictions` times in all.
    pub fn wired(mut self, limit: u32, mut evictions: usize) -> Option<Self> {
        let (graph, frames) = (self.graph, &self.frames);
        let loops = (0..frames.len()).filter(|&node| graph.nodes[node].has_loop);
        let mut links = graph.links.clone();
        links.sort_by_key(|link| frames[link.from].least_cost_to(frames[link.to]));
        let mut waiting: VecDeque<Link> =
            loops.map(|node| Link { from: node, to: node, two_way: false }).chain(links).collect();
        while let Some(link) = waiting.pop_front() {
            let wire = match self.find(link, false) {
                Some(wire) => wire,
                None => {
                    evictions = evictions.checked_sub(1)?;
                    let wire = self.find(link, true)?;
                    self.evict_for(&wire).into_iter().for_each(|link| waiting.push_front(link));
                    wire
                }
            };
            self.toggle(&wire);
            self.wires.push(wire);
            let to_come = waiting.iter().map(|link| self.frames[link.from].least_cost_to(self.frames[link.to]));
            if self.cost() + to_come.sum::<u32>() > limit {
                return None;
            }
        }
        Some(self)
    }

    pub fn bare(graph: &'a Graph, frames: Vec<Frame>, size: Size, effort: &'a Effort) -> Self {
        let (mut cells, mut tolls) = (vec![0; size.0 * size.1], vec![STEP; size.0 * size.1]);
        for frame in &frames {
            for y in frame.top..=frame.bottom {
                cells[y * size.0..][frame.left..=frame.right].fill(BOX);
            }
            let doorsteps = frame.ports().map(|(port, way)| way.after(port));
            for (x, y) in doorsteps.filter(|&(x, y)| x < size.0 && y < size.1) {
                tolls[y * size.0 + x] = STEP + GRAZE;
            }
        }
        Self { graph, effort, frames, wires: Vec::new(), size, cells, tolls }
    }

    /// How hard the lines are to follow.
    pub fn cost(&self) -> u32 {
        let turns =
            |wire: &Wire| wire.points.windows(3).filter(|run| run[0].0 != run[2].0 && run[0].1 != run[2].1).count();
        let links = self.wires.iter().filter(|wire| wire.link.from != wire.link.to);
        let own: u32 = links.map(|wire| STEP * (wire.points.len() as u32 - 2) + BEND * turns(wire) as u32).sum();
        own + CROSSING * self.crossings() as u32
    }

    pub fn crossings(&self) -> usize {
        let level = self.wires.iter().flat_map(footprint).filter(|&(_, cell)| cell == LEVEL);
        level.filter(|&((x, y), _)| self.cells[y * self.size.0 + x] == FULL).count()
    }

    /// Lays each line again, now that it can see all the others and old fights are forgotten.
    pub fn tidy(&mut self) {
        self.tolls = Self::bare(self.graph, self.frames.clone(), self.size, self.effort).tolls;
        for _ in 0..2 * self.wires.len() {
            let old = self.wires.remove(0);
            self.toggle(&old);
            let wire = self.find(old.link, false).unwrap_or(old);
            self.toggle(&wire);
            self.wires.push(wire);
        }
    }

    /// Lays a wire, or lifts it if it is laid.
    fn toggle(&mut self, wire: &Wire) {
        for ((x, y), cell) in footprint(wire) {
            self.cells[y * self.size.0 + x] ^= cell;
        }
    }

    /// Lifts the wires that are in the way of this one, and returns their links.
    fn evict_for(&mut self, wire: &Wire) -> Vec<Link> {
        let mut evicted = Vec::new();
        for (point, cell) in footprint(wire) {
            let clashes = |other: &mut Wire| footprint(other).any(|taken| taken.0 == point && taken.1 & cell != 0);
            for other in self.wires.extract_if(.., clashes).collect::<Vec<_>>() {
                self.toggle(&other);
                self.tolls[point.1 * self.size.0 + point.0] += EVICTION;
                evicted.push(other.link);
            }
        }
        evicted
    }

    /// What it costs to use a cell in this manner. None if it cannot be had.
    fn toll(&self, (x, y): Point, manner: Cell, may_evict: bool) -> Option<u32> {
        let at = (x < self.size.0 && y < self.size.1).then(|| y * self.size.0 + x)?;
        match self.cells[at] {
            0 => Some(self.tolls[at]),
            BOX => None,
            // Beside a box a crossing is worse, as an arrowhead there could seem to belong to either line.
            taken if taken & manner == 0 => Some(3 * self.tolls[at] + CROSSING),
            _ => may_evict.then(|| 3 * self.tolls[at] + CROSSING + EVICTION),
        }
    }

    fn find(&self, link: Link, may_evict: bool) -> Option<Wire> {
        let points =
            if link.from == link.to { self.find_loop(link.from, may_evict) } else { self.find_line(link, may_evict) };
        points.map(|points| Wire { link, points })
    }

    /// A self-loop, on a side that faces few of the boxes that the state's other lines must reach.
    fn find_loop(&self, node: usize, may_evict: bool) -> Option<Vec<Point>> {
        let frame = self.frames[node];
        let is_on_board = |points: &Vec<Point>| points.iter().all(|&(x, y)| x < self.size.0 && y < self.size.1);
        let demerit = |points: &[Point]| {
            let (way, outside) = (Way::between(points[0], points[1]), &points[1..points.len() - 1]);
            let tolls = outside.iter().map(|&point| Some(self.toll(point, FULL, may_evict)? / EVICTION));
            let ends = [[points[0], points[1]], [points[points.len() - 1], points[points.len() - 2]]];
            let is_towards = |other: &Frame| ends.iter().any(|&[port, out]| other.distance(out) < other.distance(port));
            let facing = self.graph.neighbours(node).map(|other| self.frames[other]).filter(is_towards).count();
            // A loop that reaches another box could be taken for an edge to it.
            let others = self.frames.iter().filter(|other| !other.contains(points[0]));
            let crowds = others.filter(|other| outside.iter().any(|&point| other.distance(point) < 2)).count();
            // Columns are dearer than rows, since a proof stands beside the picture.
            let widening = outside.iter().any(|&(x, _)| self.frames.iter().all(|frame| x < frame.left))
                || outside.iter().any(|&(x, _)| self.frames.iter().all(|frame| x > frame.right));
            let off_centre = frame.off_centre(points[0], way);
            Some((tolls.sum::<Option<u32>>()?, facing, crowds, widening, points.len(), off_centre, way != Way::Up))
        };
        let loops = frame.loops().into_iter().filter(is_on_board);
        loops.filter_map(|points| Some((demerit(&points)?, points))).min().map(|(_, points)| points)
    }

    /// The cheapest line, by A* over visits: a cell and the way it is entered. A cell is paid for on leaving it.
    fn find_line(&self, link: Link, may_evict: bool) -> Option<Vec<Point>> {
        const START: u32 = u32::MAX;
        let (source, target) = (self.frames[link.from], self.frames[link.to]);
        let width = self.size.0 as u32;
        let place =
            |visit: u32| (((visit / 4 % width) as usize, (visit / 4 / width) as usize), WAYS[visit as usize % 4]);
        let estimate =
            |point: Point, way: Way| STEP * target.distance(point) as u32 + BEND * target.turns_from(point, way);
        self.effort.spend(self.cells.len() + LINE_EFFORT).then_some(())?;
        // The cost of each visit, and the visit before it.
        let mut reached = vec![(u32::MAX, START); self.cells.len() * 4];
        let mut queue = BinaryHeap::new();
        let enter =
            |reached: &mut [(u32, u32)], queue: &mut BinaryHeap<_>, point: Point, way, mut cost: u32, before| {
                if target.contains(point) && !target.is_corner(point) {
                    cost += target.off_centre(point, way) / 2;
                } else if self.toll(point, along(way), may_evict).is_none() {
                    return;
                }
                let visit = (point.1 * self.size.0 + point.0) * 4 + way as usize;
                if cost < reached[visit].0 {
                    reached[visit] = (cost, before);
                    queue.push(Reverse(u64::from(cost + estimate(point, way)) << 32 | visit as u64));
                }
            };
        for (port, way) in source.ports().filter(|&(port, way)| !target.contains(way.after(port))) {
            enter(&mut reached, &mut queue, way.after(port), way, source.off_centre(port, way) / 2, START);
        }
        while let Some(Reverse(entry)) = queue.pop() {
            self.effort.spend(VISIT_EFFORT).then_some(())?;
            let visit = entry as u32;
            let ((point, way), (cost, before)) = (place(visit), reached[visit as usize]);
            if (entry >> 32) as u32 > cost + estimate(point, way) {
                continue;
            }
            if target.contains(point) {
                let earlier = |&visit: &u32| Some(reached[visit as usize].1).filter(|&before| before != START);
                let visits = std::iter::successors(Some(visit), earlier).map(place);
                let mut points = vec![point];
                points.extend(visits.map(|(point, way)| way.reversed().after(point)));
                points.reverse();
                let meets_itself = (1..points.len()).any(|at| points[..at].contains(&points[at]));
                return (!meets_itself).then_some(points);
            }
            for next in WAYS.into_iter().filter(|&next| next != way.reversed()) {
                // An upright arrowhead takes a whole cell, so the line can neither turn nor cross there.
                let heads = u8::from(before == START && link.two_way && way.is_vertical())
                    + u8::from(next.is_vertical() && target.contains(next.after(point)));
                let manner = match (heads, next == way) {
                    (0, true) => along(way),
                    (0, false) | (1, true) => FULL,
                    _ => continue,
                };
                if let Some(toll) = self.toll(point, manner, may_evict) {
                    let cost = cost + toll + BEND * u32::from(next != way);
                    enter(&mut reached, &mut queue, next.after(point), next, cost, visit);
                }
            }
        }
        None
    }
}

impl Frame {
    /// No line between the two boxes costs less.
    fn least_cost_to(self, other: Frame) -> u32 {
        let across = other.left.saturating_sub(self.right) + self.left.saturating_sub(other.right);
        let down = other.top.saturating_sub(self.bottom) + self.top.saturating_sub(other.bottom);
        let steps = (across + down) as u32;
        if across > 0 && down > 0 { STEP * (steps + 1) + BEND } else { STEP * steps.saturating_sub(1) }
    }
}
