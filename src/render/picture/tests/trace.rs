//! Reads a picture back from its characters alone, as a student would.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthChar;

type Point = (i32, i32);

const RIGHT: Point = (1, 0);
const LEFT: Point = (-1, 0);
const DOWN: Point = (0, 1);
const UP: Point = (0, -1);

/// The states in a picture, each as its name and labels, and the edges between their names.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Reading {
    pub states: BTreeSet<Vec<String>>,
    pub edges: BTreeSet<(String, String)>,
}

struct Sheet {
    rows: Vec<Vec<char>>,
    /// Top left, bottom right, and the words inside.
    boxes: Vec<(Point, Point, Vec<String>)>,
}

/// Panics if a line breaks off, could be followed in two ways, or has no arrowhead that points straight at a box.
/// Names must be plain words.
pub(super) fn read(text: &str) -> Reading {
    let columns = |letter: char| [letter, '\0'].into_iter().take(letter.width().unwrap());
    let mut sheet =
        Sheet { rows: text.lines().map(|line| line.chars().flat_map(columns).collect()).collect(), boxes: vec![] };
    let points: Vec<Point> =
        (0..).zip(&sheet.rows).flat_map(|(y, row)| (0..row.len() as i32).map(move |x| (x, y))).collect();
    for &point in &points {
        // A heavy or double corner belongs to a box only if the mark of its role follows it.
        let is_corner = "┌+#*".contains(sheet.at(point)) || "◆●".contains(sheet.at((point.0 + 1, point.1)));
        if is_corner && sheet.name_at(point).is_none() {
            sheet.add_box(point);
        }
    }
    let mut unexplained: BTreeSet<Point> =
        points.into_iter().filter(|&point| sheet.at(point) != ' ' && sheet.name_at(point).is_none()).collect();
    let mut edges = BTreeSet::new();
    for point in unexplained.clone() {
        let heads = [("►>▷)", RIGHT), ("◄<◁(", LEFT), ("▼v▽V", DOWN), ("▲^△A", UP)];
        if let Some((_, way)) = heads.into_iter().find(|(heads, _)| heads.contains(sheet.at(point))) {
            assert!(sheet.name_at((point.0 + way.0, point.1 + way.1)).is_some(), "{point:?} points at no box\n{text}");
            let [from, to] = [(-way.0, -way.1), way].map(|way| sheet.follow(point, way, &mut unexplained));
            let edge = from.zip(to).unwrap_or_else(|| panic!("the line through {point:?} is unclear\n{text}"));
            assert!(edges.insert(edge), "an edge is drawn twice\n{text}");
        }
    }
    assert!(unexplained.is_empty(), "stray characters at {unexplained:?}\n{text}");
    Reading { states: sheet.boxes.into_iter().map(|(.., words)| words).collect(), edges }
}

impl Sheet {
    fn at(&self, (x, y): Point) -> char {
        self.rows.get(y as usize).and_then(|row| row.get(x as usize)).copied().unwrap_or(' ')
    }

    fn name_at(&self, (x, y): Point) -> Option<String> {
        let holds =
            |(low, high, _): &&(Point, Point, _)| (low.0..=high.0).contains(&x) && (low.1..=high.1).contains(&y);
        self.boxes.iter().find(holds).map(|(.., words)| words[0].clone())
    }

    fn add_box(&mut self, (left, top): Point) {
        // No line may be welded to a corner, so the top border ends at a space.
        let right = (left + 1..).find(|&x| self.at((x + 1, top)) == ' ').unwrap();
        assert!("┐┓╗+#*".contains(self.at((right, top))), "the box at {left}, {top} runs into a line");
        let is_bottom = |&y: &i32| "─━═-=*↺&".contains(self.at((right - 1, y)));
        let bottom = (top + 2..self.rows.len() as i32).find(is_bottom).unwrap();
        let inside = (top + 1..bottom).flat_map(|y| (left + 1..=right).map(move |x| (x, y)));
        let text: String = inside.map(|point| self.at(point)).filter(|&letter| letter != '\0').collect();
        let words =
            text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty());
        self.boxes.push(((left, top), (right, bottom), words.map(str::to_owned).collect()));
    }

    /// The state at the end of the line.
    fn follow(&self, mut point: Point, mut way: Point, unexplained: &mut BTreeSet<Point>) -> Option<String> {
        loop {
            unexplained.remove(&point);
            point = (point.0 + way.0, point.1 + way.1);
            if let Some(name) = self.name_at(point) {
                return Some(name);
            }
            let is_level = way.1 == 0;
            let ends = match self.at(point) {
                '│' | '┃' | '|' | '!' | '║' | ':' => continue,
                '─' | '━' | '-' | '=' | '►' | '◄' | '>' | '<' if is_level => continue,
                '═' | '~' | '▷' | '◁' | ')' | '(' if is_level => continue,
                '▼' | '▲' | 'v' | '^' | '▽' | '△' | 'V' | 'A' if !is_level => continue,
                '╭' | '┏' | '╔' => [DOWN, RIGHT],
                '╮' | '┓' | '╗' => [DOWN, LEFT],
                '╰' | '┗' | '╚' => [UP, RIGHT],
                '╯' | '┛' | '╝' => [UP, LEFT],
                '.' => [DOWN, self.only_side(point)?],
                '\'' => [UP, self.only_side(point)?],
                _ => return None,
            };
            way = ends[1 - ends.iter().position(|&end| end == (-way.0, -way.1))?];
        }
    }

    fn only_side(&self, (x, y): Point) -> Option<Point> {
        match (self.at((x - 1, y)), self.at((x + 1, y))) {
            (' ', _) => Some(RIGHT),
            (_, ' ') => Some(LEFT),
            _ => None,
        }
    }
}
