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
            Self::Right => (x.wrapping_add(1), y),
            Self::Down => (x, y.wrapping_add(1)),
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

    /// The small loops that can hang on the box. Like any other line, each leaves by a port and ends in an arrowhead
    /// that points at the box, and never runs along the border: it would seem to be a part of it.
    pub fn loops(self) -> Vec<Vec<Point>> {
        use Way::{Down, Left, Right, Up};
        let walk = |start: Point, ways: &[Way]| {
            let steps = ways.iter().scan(start, |at, way| {
                *at = way.after(*at);
                Some(*at)
            });
            [start].into_iter().chain(steps).collect()
        };
        let mut loops = Vec::new();
        for (x, out) in [(self.right, Right), (self.left, Left)] {
            let back = out.reversed();
            loops.extend((self.top + 1..self.bottom - 1).map(|y| walk((x, y), &[out, Down, back])));
            for (y, off) in [(self.top, Up), (self.bottom, Down)] {
                let on = off.reversed();
                loops.push(walk(back.after((x, y)), &[off, out, out, on, on, back]));
            }
        }
        for (y, out) in [(self.top, Up), (self.bottom, Down)] {
            let back = out.reversed();
            loops.extend((self.left + 1..self.right - 1).map(|x| walk((x, y), &[out, out, Right, back, back])));
        }
        loops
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
