//! Finds lines between boxes, on cells one row high and two columns wide.
//!
//! Lines never join or touch: two share a cell only to cross at right angles, and the spare column between cells
//! shows which way a corner turns even in ASCII. That is why a picture can be read in only one way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::Link;

/// A cell's column and row.
pub(super) type Point = (usize, usize);

const BEND: u32 = 5;
const CROSSING: u32 = 16;
/// For passing along a box, which looks crowded and blocks its ports.
const GRAZE: u32 = 3;
const STEP: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Right,
    Down,
    Left,
    Up,
}

const WAYS: [Way; 4] = [Way::Right, Way::Down, Way::Left, Way::Up];

impl Way {
    /// The way from a cell to its neighbour.
    pub fn between(from: Point, to: Point) -> Self {
        match (to.0 > from.0, to.0 < from.0, to.1 > from.1) {
            (true, ..) => Self::Right,
            (_, true, _) => Self::Left,
            (.., true) => Self::Down,
            _ => Self::Up,
        }
    }

    pub fn is_vertical(self) -> bool {
        matches!(self, Self::Down | Self::Up)
    }

    fn reversed(self) -> Self {
        WAYS[(self as usize + 2) % 4]
    }

    /// A step off the top or left edge wraps to a point that is on no board.
    fn after(self, (x, y): Point) -> Point {
        match self {
            Self::Right => (x + 1, y),
            Self::Down => (x, y + 1),
            Self::Left => (x.wrapping_sub(1), y),
            Self::Up => (x, y.wrapping_sub(1)),
        }
    }
}

/// The cells of a box, borders included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Frame {
    /// Each border cell but the corners, and the way out from it.
    fn ports(self) -> impl Iterator<Item = (Point, Way)> {
        let level =
            (self.left + 1..self.right).flat_map(move |x| [((x, self.top), Way::Up), ((x, self.bottom), Way::Down)]);
        let upright =
            (self.top + 1..self.bottom).flat_map(move |y| [((self.left, y), Way::Left), ((self.right, y), Way::Right)]);
        level.chain(upright)
    }

    /// The small loops that can hang on the box.
    fn loops(self) -> impl Iterator<Item = [Point; 4]> {
        let hook = |start: Point, end: Point, way: Way| [start, way.after(start), way.after(end), end];
        let level = (self.left + 1..self.right - 1).flat_map(move |x| {
            [hook((x, self.top), (x + 1, self.top), Way::Up), hook((x, self.bottom), (x + 1, self.bottom), Way::Down)]
        });
        // At the side, a loop starts from the corner if the box is too low for two ports.
        let y = self.bottom - 2;
        let side = |x: usize, way: Way| hook((x, y), (x, y + 1), way);
        level.chain([side(self.right, Way::Right), side(self.left, Way::Left)])
    }

    fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    fn distance(self, (x, y): Point) -> usize {
        x.abs_diff(x.clamp(self.left, self.right)) + y.abs_diff(y.clamp(self.top, self.bottom))
    }

    /// Twice the distance from the box's middle to a port, along its side.
    fn off_centre(self, (x, y): Point, way: Way) -> u32 {
        let (at, ends) = if way.is_vertical() { (x, self.left + self.right) } else { (y, self.top + self.bottom) };
        (2 * at).abs_diff(ends) as u32
    }
}

/// The line of a link, from a cell on one box's border to a cell on the other's.
#[derive(Clone, Debug)]
pub(super) struct Wire {
    pub link: Link,
    pub points: Vec<Point>,
}

/// What a cell holds: a set of these bits.
type Cell = u8;
const LEVEL: Cell = 1;
const UPRIGHT: Cell = 2;
/// A box, a corner, an arrowhead or a crossing: nothing more may pass.
const FULL: Cell = LEVEL | UPRIGHT;

fn along(way: Way) -> Cell {
    if way.is_vertical() { UPRIGHT } else { LEVEL }
}

/// Boxes, and the lines laid so far.
#[derive(Clone)]
pub(super) struct Board<'a> {
    frames: &'a [Frame],
    size: (usize, usize),
    cells: Vec<Cell>,
    beside_box: Vec<bool>,
}

impl<'a> Board<'a> {
    pub fn new(frames: &'a [Frame], size: (usize, usize)) -> Self {
        let mut board =
            Self { frames, size, cells: vec![0; size.0 * size.1], beside_box: vec![false; size.0 * size.1] };
        for frame in frames {
            for y in frame.top..=frame.bottom {
                board.cells[y * size.0..][frame.left..=frame.right].fill(FULL);
            }
            for (port, way) in frame.ports() {
                if let Some(at) = board.index(way.after(port)) {
                    board.beside_box[at] = true;
                }
            }
        }
        board
    }

    fn index(&self, (x, y): Point) -> Option<usize> {
        (x < self.size.0 && y < self.size.1).then(|| y * self.size.0 + x)
    }

    /// A self-loop for the state, as far as can be from the boxes that its other lines must reach.
    pub fn find_loop(&self, node: usize, neighbours: &[usize]) -> Option<Wire> {
        let is_free = |point: Point| self.index(point).is_some_and(|at| self.cells[at] == 0);
        let frame = self.frames[node];
        let merit = |points: &[Point; 4]| {
            let way = Way::between(points[0], points[1]);
            let faces = |other: &&usize| {
                let other = self.frames[**other];
                other.distance(points[1]) < other.distance(points[0])
            };
            let nearest = neighbours.iter().map(|&other| self.frames[other].distance(points[1])).min();
            let facing = neighbours.iter().filter(faces).count();
            let off_centre = frame.off_centre(points[0], way) + frame.off_centre(points[3], way);
            (Reverse(facing), way.is_vertical(), nearest.filter(|_| facing > 0), Reverse(off_centre), way == Way::Up)
        };
        let points = frame.loops().filter(|points| is_free(points[1]) && is_free(points[2])).max_by_key(merit)?;
        Some(Wire { link: Link { from: node, to: node, two_way: false }, points: points.to_vec() })
    }

    /// The cheapest line for a link, and its cost, by A* over cells and the ways they are entered.
    pub fn find(&self, link: Link) -> Option<(u32, Wire)> {
        const START: usize = usize::MAX;
        let (source, target) = (self.frames[link.from], self.frames[link.to]);
        let mut reached = vec![(u32::MAX, START); self.cells.len() * 4];
        let mut queue = BinaryHeap::new();
        let place = |visit: usize| ((visit / 4 % self.size.0, visit / 4 / self.size.0), WAYS[visit % 4]);
        let estimate = |point: Point| STEP * target.distance(point) as u32;
        let enter = |reached: &mut [(u32, usize)], queue: &mut BinaryHeap<_>, point, way, cost: u32, before| {
            let Some(at) = self.index(point) else { return };
            let toll = if target.contains(point) {
                let is_corner =
                    [target.left, target.right].contains(&point.0) && [target.top, target.bottom].contains(&point.1);
                if is_corner {
                    return;
                }
                target.off_centre(point, way) / 2
            } else if self.cells[at] & along(way) != 0 {
                return;
            } else {
                STEP + CROSSING * u32::from(self.cells[at] != 0) + GRAZE * u32::from(self.beside_box[at])
            };
            let visit = at * 4 + way as usize;
            if cost + toll < reached[visit].0 {
                reached[visit] = (cost + toll, before);
                queue.push(Reverse((cost + toll + estimate(point), visit as u32)));
            }
        };
        for (port, way) in source.ports() {
            let is_crossed = self.index(way.after(port)).is_some_and(|at| self.cells[at] != 0);
            if !(is_crossed && link.two_way && way.is_vertical()) {
                enter(&mut reached, &mut queue, way.after(port), way, source.off_centre(port, way) / 2, START);
            }
        }
        while let Some(Reverse((promise, visit))) = queue.pop() {
            let visit = visit as usize;
            let ((point, way), (cost, before)) = (place(visit), reached[visit]);
            if promise > cost + estimate(point) {
                continue;
            }
            if target.contains(point) {
                let visits =
                    std::iter::successors(Some(visit), |&visit| Some(reached[visit].1).filter(|&v| v != START));
                let mut points = vec![point];
                points.extend(visits.map(place).map(|(point, way)| way.reversed().after(point)));
                points.reverse();
                let crosses_itself = (1..points.len()).any(|at| points[..at].contains(&points[at]));
                return (!crosses_itself).then_some((cost, Wire { link, points }));
            }
            // An upright arrowhead takes a whole cell, so the line can neither turn nor cross there.
            let is_head = before == START && link.two_way && way.is_vertical();
            let is_crossing = self.cells[visit / 4] != 0;
            for next in WAYS.into_iter().filter(|&next| next != way.reversed()) {
                let turns = next != way;
                let ends_upright = next.is_vertical() && target.contains(next.after(point));
                if u8::from(turns) + u8::from(is_head) + u8::from(is_crossing) + u8::from(ends_upright) <= 1 {
                    enter(&mut reached, &mut queue, next.after(point), next, cost + BEND * u32::from(turns), visit);
                }
            }
        }
        None
    }

    /// Lays a wire, or lifts it if it is laid.
    pub fn toggle(&mut self, wire: &Wire) {
        let last = wire.points.len() - 3;
        for (at, run) in wire.points.windows(3).enumerate() {
            let (way, next) = (Way::between(run[0], run[1]), Way::between(run[1], run[2]));
            let is_head = way.is_vertical() && (at == last || (at == 0 && wire.link.two_way));
            self.cells[run[1].1 * self.size.0 + run[1].0] ^= if is_head { FULL } else { along(way) | along(next) };
        }
    }
}
