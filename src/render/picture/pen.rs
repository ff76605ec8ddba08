//! The characters that lines and borders are drawn with, in Unicode and in ASCII.

use super::geometry::Way;
use super::marks::Marker;
use crate::logic::StateId;
use crate::render::ink::Ink;

/// The characters of one kind of line.
pub(super) struct Pen {
    pub level: char,
    pub upright: char,
    /// Top left, top right, bottom left, bottom right.
    pub corners: [char; 4],
    /// Where a line leaves a border, for each `Way`.
    pub tees: [char; 4],
    /// Where a loop leaves a top corner.
    pub corner_tee: char,
}

const THIN: Pen =
    Pen {
        level: '─', upright: '│', corners: ['╭', '╮', '╰', '╯'], tees: ['├', '┬', '┤', '┴'], corner_tee: '┬'
    };
const HEAVY: Pen = Pen { level: '━', upright: '┃', corners: ['┏', '┓', '┗', '┛'], ..THIN };
const BOX: Pen = Pen { corners: ['┌', '┐', '└', '┘'], ..THIN };
const HEAVY_BOX: Pen = Pen { tees: ['┠', '┯', '┨', '┷'], corner_tee: '┳', ..HEAVY };
const DOUBLE_BOX: Pen =
    Pen {
        level: '═', upright: '║', corners: ['╔', '╗', '╚', '╝'], tees: ['╟', '╤', '╢', '╧'], corner_tee: '╦'
    };
const ASCII_THIN: Pen =
    Pen { level: '-', upright: '|', corners: ['.', '.', '\'', '\''], tees: ['+'; 4], corner_tee: '+' };
const ASCII_HEAVY: Pen = Pen { level: '=', upright: '!', ..ASCII_THIN };
const ASCII_BOX: Pen = Pen { corners: ['+'; 4], ..ASCII_THIN };
const ASCII_HEAVY_BOX: Pen = Pen { level: '*', upright: '*', corners: ['*'; 4], ..ASCII_THIN };
const ASCII_DOUBLE_BOX: Pen = Pen { level: '=', upright: '#', corners: ['#'; 4], ..ASCII_THIN };

impl Marker<'_> {
    pub fn box_pen(&self, state: StateId) -> (Pen, Ink) {
        if self.is_current(state) {
            return (self.notation.pick(DOUBLE_BOX, ASCII_DOUBLE_BOX), Ink::Current);
        }
        if self.marks.pointed == Some(state) {
            return (self.notation.pick(HEAVY_BOX, ASCII_HEAVY_BOX), Ink::Successor);
        }
        let ink = if self.role(state).1 == Ink::Plain { Ink::Faint } else { Ink::Successor };
        (self.notation.pick(BOX, ASCII_BOX), ink)
    }

    pub fn line_pen(&self, ink: Ink) -> Pen {
        if ink == Ink::Path { self.notation.pick(HEAVY, ASCII_HEAVY) } else { self.notation.pick(THIN, ASCII_THIN) }
    }

    pub fn arrowhead(&self, way: Way) -> char {
        self.notation.pick(['►', '▼', '◄', '▲'], ['>', 'v', '<', '^'])[way as usize]
    }
}
