//! The map of a proof as SVG: states in their shapes, arrows for the moves, and an arrow back for each closed loop.

use super::graph::{Point, point};
use super::svg::{Drawing, START, STROKE, pair};
use crate::render::map::{Map, MapRow};
use crate::render::math::{self, Face, wrapped};
use crate::render::tree::LineStatus;
use crate::syntax::Notation;

/// All in ems.
const INDENT: f64 = 1.9;
const ROW: f64 = 1.9;
const HALF_SHAPE: f64 = 0.72;
/// Between the arrows that lead back to different rows.
const LANE: f64 = 0.7;
const WIDEST_FORMULA: f64 = 20.0;

pub(super) fn map(map: &Map, notation: Notation) -> Drawing {
    let (face, rows, mut drawing) = (Face::Screen(notation), &map.rows, Drawing::default());
    let formulas: Vec<Vec<String>> = Vec::from_iter(rows.iter().map(|row| {
        wrapped(&row.subject, face, WIDEST_FORMULA).iter().map(|line| math::plain(line, notation)).collect()
    }));
    // The left end of each state's shape, and its width.
    let mut shapes: Vec<(Point, f64)> = Vec::new();
    for (row, formula) in rows.iter().zip(&formulas) {
        let width = face.text(row.state.as_deref().unwrap_or_default()) + 1.2;
        shapes.push((point(0.2 + INDENT * row.level as f64, drawing.size.y + ROW / 2.0), width));
        drawing.size.y += ROW + 1.3 * formula.len().saturating_sub(1) as f64;
    }
    let right = |row: usize| shapes[row].0 + point(shapes[row].1, 0.0);
    let first_lane = (0..rows.len()).map(|row| right(row).x).fold(0.0, f64::max) + 1.0;
    let mut lanes: Vec<usize> = rows.iter().filter_map(|row| Some(rows[row.back?].level)).collect();
    lanes.sort_unstable_by_key(|&level| std::cmp::Reverse(level));
    lanes.dedup();
    let to_formula = first_lane + LANE * lanes.len() as f64 + 0.3;
    let to_rule = to_formula + formulas.iter().flatten().map(|line| face.text(line)).fold(0.0, f64::max) + 1.0;

    for (index, row) in rows.iter().enumerate() {
        let (left, width) = shapes[index];
        shape(&mut drawing, row, left, width);
        if let Some(parent) = row.parent {
            let from = shapes[parent].0 + point(HALF_SHAPE, HALF_SHAPE);
            let corner = point(from.x, left.y);
            let (end, dashes) =
                if row.is_move { (drawing.head(corner, left), "") } else { (left, " stroke-dasharray=\"1.5\"") };
            drawing.shapes +=
                &format!("<path d=\"M{}L{}L{}\" {STROKE}{dashes}/>\n", pair(from), pair(corner), pair(end));
        }
        if let Some(back) = row.back {
            let lane = first_lane + LANE * lanes.iter().take_while(|&&level| level != rows[back].level).count() as f64;
            let (from, to) = (right(index), right(back));
            drawing.shapes += "<g class=\"loop\">\n";
            let corners = [from, point(lane, from.y), point(lane, to.y), drawing.head(point(lane, to.y), to)];
            drawing.shapes += &format!("<path d=\"M{}\" {STROKE}/>\n</g>\n", corners.map(pair).join("L"));
        }
        let baseline = left.y + 0.35;
        for (line, text) in formulas[index].iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            drawing.text(point(to_formula, baseline + 1.3 * line as f64), START, text);
        }
        if let Some(rule) = row.rule {
            drawing.text(point(to_rule, baseline), &format!("{START} class=\"rule\" font-size=\"9\""), rule);
        }
        let mut next = if row.rule.is_none() && row.subject.is_empty() { to_formula } else { to_rule + 3.4 };
        for note in &row.notes {
            let class = if note.status > Some(LineStatus::Proved) { " class=\"unproved\"" } else { "" };
            let text = note.text(notation);
            drawing.text(point(next, baseline), &format!("{START}{class}"), &text);
            next += face.text(&text) + 1.0;
        }
        drawing.size.x = drawing.size.x.max(next);
    }
    drawing
}

fn shape(drawing: &mut Drawing, row: &MapRow, left: Point, width: f64) {
    let [x, y, width, radius] = [left.x, left.y - HALF_SHAPE, width, HALF_SHAPE].map(|ems| ems * 10.0);
    let paint = if row.has_selection { "class=\"marked\"" } else { STROKE };
    drawing.shapes += &format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{:.1}\" rx=\"{radius:.1}\" {paint}/>\n",
        2.0 * radius
    );
    drawing.text(left + point(width / 20.0, 0.35), "", row.state.as_deref().unwrap_or_default());
}
