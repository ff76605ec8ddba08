//! Turns a layout and its marks into characters, in Unicode or in ASCII.

use compact_str::{CompactString, ToCompactString};
use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::geometry::{Frame, Point, Way, Wire};
use super::graph::Caption;
use super::layout::Layout;
use super::marks::{Marker, Stroke};
use crate::logic::StateId;
use crate::render::ink::{Ink, Row};

/// One entry for each column. A text stands in its first column, and the others that it covers are empty.
struct Canvas<'a> {
    cells: Vec<Vec<(CompactString, Ink)>>,
    marker: &'a Marker<'a>,
}

pub(super) fn paint(layout: &Layout, marker: &Marker) -> Picture {
    let mut canvas = Canvas { cells: vec![vec![(" ".into(), Ink::Plain); layout.size.0]; layout.size.1], marker };
    let mut states = Vec::new();
    for (state, (&frame, caption)) in marker.model.states().zip(layout.frames.iter().zip(&layout.captions)) {
        canvas.border(state, frame);
        canvas.caption(state, frame, caption);
        states.extend((frame.top..=frame.bottom).map(|row| (state, row, 2 * frame.left..2 * frame.right + 1)));
    }
    for wire in &layout.wires {
        canvas.wire(wire);
    }
    Picture { rows: canvas.cells.into_iter().map(runs).collect(), states }
}

fn runs(cells: Vec<(CompactString, Ink)>) -> Row {
    let mut row = Row::new();
    for (text, ink) in cells {
        match row.last_mut() {
            Some((run, run_ink)) if *run_ink == ink => run.push_str(&text),
            _ => row.push((text.into(), ink)),
        }
    }
    row
}

impl Canvas<'_> {
    fn put(&mut self, column: usize, row: usize, glyph: char, ink: Ink) {
        self.cells[row][column] = (glyph.to_compact_string(), ink);
    }

    /// Returns the column after the text.
    fn write(&mut self, column: usize, row: usize, text: &str, ink: Ink) -> usize {
        let covered = &mut self.cells[row][column..column + text.width()];
        covered.fill((CompactString::default(), ink));
        if let Some(first) = covered.first_mut() {
            first.0 = text.into();
        }
        column + text.width()
    }

    /// Marks on the border stand between cells or on a bottom corner, where no line can start.
    fn border(&mut self, state: StateId, Frame { left, top, right, bottom }: Frame) {
        let (pen, ink) = self.marker.box_pen(state);
        let (left, right) = (2 * left, 2 * right);
        for (column, row) in (left..right).flat_map(|column| [(column, top), (column, bottom)]) {
            self.put(column, row, pen.level, ink);
        }
        for (column, row) in (top..bottom).flat_map(|row| [(left, row), (right, row)]) {
            self.put(column, row, pen.upright, ink);
        }
        for ((column, row), corner) in
            [(left, top), (right, top), (left, bottom), (right, bottom)].into_iter().zip(pen.corners)
        {
            self.put(column, row, corner, ink);
        }
        let (role, role_ink) = self.marker.role(state);
        if role != ' ' {
            self.put(left + 1, top, role, role_ink);
        }
        if let Some(step) = self.marker.step(state) {
            self.write(left + 2 - step.width(), bottom, &step, Ink::Path);
        }
        if let Some(knot) = self.marker.loop_sign(state).filter(|_| self.marker.is_knot(state)) {
            self.put(right - 1, bottom, knot, Ink::Path);
        }
    }

    fn caption(&mut self, state: StateId, frame: Frame, caption: &Caption) {
        let inside = 2 * (frame.right - frame.left) - 1;
        let centred = |width: usize| 2 * frame.left + 1 + (inside - width) / 2;
        let (name, ink) = self.marker.bracketed(state, &caption.name);
        let row = frame.top + 1;
        let column = self.write(centred(caption.heading_width()), row, &name, ink);
        let column = self.write(column, row, &caption.beside, Ink::Plain);
        let (tick, ink) = self.marker.tick(state);
        self.put(column, row, tick, ink);
        for (row, labels) in (row + 1..).zip(&caption.below) {
            self.write(centred(labels.width()), row, labels, Ink::Plain);
        }
    }

    fn wire(&mut self, Wire { link, points }: &Wire) {
        let (from, to) = (StateId::new(link.from), StateId::new(link.to));
        let forth = self.marker.stroke(from, to);
        let back = if link.two_way { self.marker.stroke(to, from) } else { Stroke::Plain };
        let (pen, ink) = (self.marker.line_pen(forth.max(back)), forth.max(back).ink());
        for step in points.windows(2).filter(|step| step[0].1 == step[1].1) {
            self.put(step[0].0 + step[1].0, step[0].1, pen.level, ink);
        }
        for run in points.windows(3) {
            let ends = [Way::between(run[1], run[0]), Way::between(run[1], run[2])];
            let (column, row) = (2 * run[1].0, run[1].1);
            let glyph = match ends.map(Way::is_vertical) {
                [true, true] => pen.upright,
                // The upright line of a crossing stays whole: a cross would look like a junction.
                [false, false] if self.cells[row][column].0 != " " => continue,
                [false, false] => pen.level,
                _ => pen.corners[2 * usize::from(ends.contains(&Way::Up)) + usize::from(ends.contains(&Way::Left))],
            };
            self.put(column, row, glyph, ink);
        }
        let last = points.len() - 1;
        if link.two_way {
            self.head(points[1], points[0], back);
        } else {
            self.tail(from, points[0], points[1]);
        }
        self.head(points[last - 1], points[last], forth);
    }

    fn head(&mut self, before: Point, end: Point, stroke: Stroke) {
        self.put(before.0 + end.0, before.1, self.marker.arrowhead(Way::between(before, end), stroke), stroke.ink());
    }

    fn tail(&mut self, state: StateId, port: Point, next: Point) {
        let (pen, ink) = self.marker.box_pen(state);
        self.put(2 * port.0, port.1, pen.tees[Way::between(port, next) as usize], ink);
    }
}

/// The characters of one kind of line.
struct Pen {
    pub level: char,
    pub upright: char,
    /// Top left, top right, bottom left, bottom right.
    pub corners: [char; 4],
    /// Where a line leaves a border, for each `Way`.
    pub tees: [char; 4],
}

const THIN: Pen =
    Pen { level: '─', upright: '│', corners: ['╭', '╮', '╰', '╯'], tees: ['├', '┬', '┤', '┴'] };
const HEAVY: Pen = Pen { level: '━', upright: '┃', corners: ['┏', '┓', '┗', '┛'], ..THIN };
const BOX: Pen = Pen { corners: ['┌', '┐', '└', '┘'], ..THIN };
const HEAVY_BOX: Pen = Pen { tees: ['┠', '┯', '┨', '┷'], ..HEAVY };
const DOUBLE: Pen =
    Pen { level: '═', upright: '║', corners: ['╔', '╗', '╚', '╝'], tees: ['╟', '╤', '╢', '╧'] };
const ASCII_THIN: Pen = Pen { level: '-', upright: '|', corners: ['.', '.', '\'', '\''], tees: ['+'; 4] };
const ASCII_HEAVY: Pen = Pen { level: '=', upright: '!', ..ASCII_THIN };
const ASCII_LOOP: Pen = Pen { level: '~', upright: ':', ..ASCII_THIN };
const ASCII_BOX: Pen = Pen { corners: ['+'; 4], ..ASCII_THIN };
const ASCII_HEAVY_BOX: Pen = Pen { level: '*', upright: '*', corners: ['*'; 4], ..ASCII_THIN };
const ASCII_DOUBLE_BOX: Pen = Pen { level: '=', upright: '#', corners: ['#'; 4], ..ASCII_THIN };

impl Marker<'_> {
    fn box_pen(&self, state: StateId) -> (Pen, Ink) {
        if self.is_current(state) {
            return (self.notation.pick(DOUBLE, ASCII_DOUBLE_BOX), Ink::Current);
        }
        if self.marks.pointed == Some(state) {
            return (self.notation.pick(HEAVY_BOX, ASCII_HEAVY_BOX), Ink::Successor);
        }
        let ink = if self.role(state).1 == Ink::Plain { Ink::Faint } else { Ink::Successor };
        (self.notation.pick(BOX, ASCII_BOX), ink)
    }

    fn line_pen(&self, stroke: Stroke) -> Pen {
        match stroke {
            Stroke::Plain | Stroke::Next => self.notation.pick(THIN, ASCII_THIN),
            Stroke::Path => self.notation.pick(HEAVY, ASCII_HEAVY),
            Stroke::Loop | Stroke::Closing => self.notation.pick(DOUBLE, ASCII_LOOP),
        }
    }

    fn arrowhead(&self, way: Way, stroke: Stroke) -> char {
        let heads = match stroke {
            Stroke::Closing => self.notation.pick(['▷', '▽', '◁', '△'], [')', 'V', '(', 'A']),
            _ => self.notation.pick(['►', '▼', '◄', '▲'], ['>', 'v', '<', '^']),
        };
        heads[way as usize]
    }
}
