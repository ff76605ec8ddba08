//! Boxes and lines on a sheet of cells, each one row high and two columns wide.

use super::graph::Link;

/// Columns and rows.
pub(super) type Size = (usize, usize);

/// A cell's column and row.
pub(super) type Point = (usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Right,
    Down,
    Left,
    Up,
}

pub(super) const WAYS: [Way; 4] = [Way::Right, Way::Down, Way::Left, Way::Up];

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

    pub fn reversed(self) -> Self {
        WAYS[(self as usize + 2) % 4]
    }

    /// A step off the top or left edge wraps to a point that is on no board.
    pub fn after(self, (x, y): Point) -> Point {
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
    pub fn ports(self) -> impl Iterator<Item = (Point, Way)> {
        let level =
            (self.left + 1..self.right).flat_map(move |x| [((x, self.top), Way::Up), ((x, self.bottom), Way::Down)]);
        let upright =
            (self.top + 1..self.bottom).flat_map(move |y| [((self.left, y), Way::Left), ((self.right, y), Way::Right)]);
        level.chain(upright)
    }

    /// The small loops that can hang on the box.
    pub fn loops(self) -> impl Iterator<Item = [Point; 4]> {
        let hook = |start: Point, end: Point, way: Way| [start, way.after(start), way.after(end), end];
        let level = (self.left + 1..self.right - 1).flat_map(move |x| {
            [hook((x, self.top), (x + 1, self.top), Way::Up), hook((x, self.bottom), (x + 1, self.bottom), Way::Down)]
        });
        // At the side, a loop starts from the corner if the box is too low for two ports.
        let y = self.bottom - 2;
        let side = |x: usize, way: Way| hook((x, y), (x, y + 1), way);
        level.chain([side(self.right, Way::Right), side(self.left, Way::Left)])
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn is_corner(self, (x, y): Point) -> bool {
        (x == self.left || x == self.right) && (y == self.top || y == self.bottom)
    }

    /// The fewest turns that take a line from a point, heading this way, to the box.
    pub fn turns_from(self, (x, y): Point, way: Way) -> u32 {
        let wanted = [x < self.left, y < self.top, x > self.right, y > self.bottom];
        WAYS.into_iter().filter(|&other| other != way && wanted[other as usize]).count() as u32
    }

    pub fn distance(self, (x, y): Point) -> usize {
        x.abs_diff(x.clamp(self.left, self.right)) + y.abs_diff(y.clamp(self.top, self.bottom))
    }

    /// Twice the distance from the box's middle to a port, along its side.
    pub fn off_centre(self, (x, y): Point, way: Way) -> u32 {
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
