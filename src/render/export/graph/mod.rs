//! The layout of a model, which TikZ and SVG both draw. Lengths are in ems.

mod place;
mod point;

pub(crate) use place::Placings;
pub(super) use place::Skeleton;
pub(super) use point::{Point, point};

use crate::logic::{Model, StateId};
use crate::render::math::{self, Face, Math, wrapped};
use crate::syntax::Notation;

pub(crate) const MAX_STATES: usize = 30;
/// A larger picture would have to shrink to under half its size to fit on a page.
const MAX_SIZE: Point = point(96.0, 120.0);
/// The width that a picture tries to keep within.
const PAGE: f64 = 56.0;
/// From one line of a state's text to the next.
pub(super) const LEADING: f64 = 1.2;
pub(super) const MAX_LINES: usize = 8;
/// Between the rims of neighbouring states.
const GAP: f64 = 3.2;
/// Between a rim and an edge that passes it.
const MARGIN: f64 = 0.8;

pub(crate) struct Graph {
    /// Everything lies between the origin and this corner.
    pub(super) size: Point,
    /// The half axes of the ellipse that every state is drawn as.
    pub(super) radius: Point,
    pub(super) nodes: Vec<Oval>,
    pub(super) edges: Vec<Edge>,
    /// The start state, and where the arrow into it begins.
    pub(super) start: Option<(usize, Point)>,
}

pub(super) struct Oval {
    pub(super) at: Point,
    /// The name, then the labels.
    pub(super) lines: Vec<Math>,
    /// How many of the lines are the name.
    pub(super) name_lines: usize,
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The control points of a cubic curve, unless the edge is straight.
    pub(super) via: Option<[Point; 2]>,
    /// Whether it stands for the edge back too, and has a head at both ends.
    pub(super) two_way: bool,
}

impl Graph {
    /// `None` if the model has too many states, edges or labels for a legible picture.
    pub(super) fn of(model: &Model, start: Option<StateId>, face: Face) -> Option<Self> {
        Self::placed(model, start, face, Skeleton::place)
    }

    /// As [`Graph::of`], but placed like any earlier model whose states, taken in `order`, had the same edges.
    pub(super) fn remembered(model: &Model, order: &[StateId], face: Face, placings: &Placings) -> Option<Self> {
        Self::placed(model, None, face, |_, columns| placings.place(model, order, columns))
    }

    fn placed(
        model: &Model,
        start: Option<StateId>,
        face: Face,
        place: impl FnOnce(&Skeleton, usize) -> Vec<Point>,
    ) -> Option<Self> {
        if !is_drawable(model) {
            return None;
        }
        let (mut nodes, radius) = texts(model, face)?;
        let skeleton = Skeleton::of(model);
        // The columns are counted for one face, so that every format places the states alike.
        let usual = texts(model, Face::Screen(Notation::Unicode)).map_or(radius, |(_, radius)| radius);
        let places = place(&skeleton, (((PAGE + GAP) / (2.0 * usual.x + GAP)) as usize).max(3));
        let pitch = radius * 2.0 + point(GAP, GAP);
        let in_radii: Vec<Point> = places.iter().map(|at| at.stretched(pitch).shrunk(radius)).collect();
        let spread = ((1.0 + MARGIN / radius.y) / skeleton.clearance(&in_radii)).max(1.0);
        nodes.iter_mut().zip(places).for_each(|(node, at)| node.at = at.stretched(pitch) * spread);

        let mut graph = Self { size: Point::default(), radius, nodes, edges: Vec::new(), start: None };
        graph.connect(model, &skeleton.links);
        for state in model.states().filter(|state| model.successors(*state).contains(state)) {
            graph.add_loop(state.index());
        }
        if let Some(start) = start {
            graph.add_start(start.index());
        }
        graph.frame();
        (graph.size.x <= MAX_SIZE.x && graph.size.y <= MAX_SIZE.y).then_some(graph)
    }

    /// Edges both ways are two arcs, unless that would crowd a state: then they are one line with two heads.
    fn connect(&mut self, model: &Model, links: &[(usize, usize)]) {
        let leads = |from, to| model.successors(StateId::new(from)).contains(&StateId::new(to));
        let towards = |from: usize, to: usize| (self.nodes[to].at - self.nodes[from].at).shrunk(self.radius).unit();
        let ends = || links.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let crowded = ends().filter(|&(a, b)| leads(a, b) && leads(b, a)).any(|(a, b)| {
            ends().any(|(from, other)| from == a && other != b && towards(a, b).dot(towards(a, other)) > 0.8)
        });
        for (from, to) in ends().filter(|&(from, to)| leads(from, to)) {
            let two_way = leads(to, from);
            let (a, b) = (self.nodes[from].at, self.nodes[to].at);
            let (a, b) = (self.rim(from, b), self.rim(to, a));
            let aside = (b - a).unit().left() * 0.75;
            let via = (two_way && !crowded).then_some([a + (b - a) * 0.3 + aside, b + (a - b) * 0.3 + aside]);
            if !(two_way && crowded && from > to) {
                self.edges.push(Edge { from, to, via, two_way: two_way && crowded });
            }
        }
    }

    fn add_loop(&mut self, state: usize) {
        let (rim, out) = self.free_side(state, point(0.0, -1.0));
        let via = Some([rim + out * 1.9 + out.left() * 1.3, rim + out * 1.9 - out.left() * 1.3]);
        self.edges.push(Edge { from: state, to: state, via, two_way: false });
    }

    fn add_start(&mut self, state: usize) {
        let (rim, _) = self.free_side(state, point(-1.0, 0.0));
        self.start = Some((state, rim + (rim - self.nodes[state].at).unit() * 1.6));
    }

    /// The point of a state's rim with the most room outside it, and the way out from there.
    fn free_side(&self, state: usize, liked: Point) -> (Point, Point) {
        let drawn: Vec<Vec<Point>> = self.edges.iter().map(|edge| self.trace(edge)).collect();
        let middle =
            self.nodes.iter().fold(Point::default(), |sum, node| sum + node.at) * (1.0 / self.nodes.len() as f64);
        let outwards = self.nodes[state].at - middle;
        let sides = (0..24).map(|hour| {
            let clock = Point::on_clock(f64::from(hour) / 24.0);
            let (rim, out) = (self.nodes[state].at + clock.stretched(self.radius), clock.shrunk(self.radius).unit());
            let probe = rim + out * 0.9;
            let to_edges =
                drawn.iter().flat_map(|trace| trace.windows(2)).map(|line| probe.distance_to_line(line[0], line[1]));
            let to_states = (0..self.nodes.len())
                .filter(|&other| other != state)
                .map(|other| (self.rim(other, probe) - probe).length());
            let room = to_edges.chain(to_states).fold(2.2, f64::min);
            let squareness = if hour % 6 == 0 { 0.25 } else { 0.0 };
            (room + squareness + clock.dot(liked * 0.1 + outwards * 0.01), (rim, out))
        });
        sides.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
    }

    /// Moves the picture into the corner and measures it.
    fn frame(&mut self) {
        let mut points: Vec<Point> =
            self.nodes.iter().flat_map(|node| [node.at - self.radius, node.at + self.radius]).collect();
        points.extend(self.edges.iter().flat_map(|edge| self.trace(edge)).chain(self.start.map(|(_, tail)| tail)));
        let corner =
            |pick: fn(f64, f64) -> f64| points.iter().fold(points[0], |a, b| point(pick(a.x, b.x), pick(a.y, b.y)));
        let border = point(0.4, 0.4);
        let origin = corner(f64::min) - border;
        self.size = corner(f64::max) + border - origin;
        let controls = self.edges.iter_mut().flat_map(|edge| edge.via.iter_mut().flatten());
        let tail = self.start.iter_mut().map(|(_, tail)| tail);
        self.nodes.iter_mut().map(|node| &mut node.at).chain(controls).chain(tail).for_each(|at| *at = *at - origin);
    }

    /// Where the line from the middle of a state to `target` crosses its rim. TikZ ends its edges there too.
    pub(super) fn rim(&self, state: usize, target: Point) -> Point {
        let at = self.nodes[state].at;
        at + (target - at).shrunk(self.radius).unit().stretched(self.radius)
    }

    /// An edge as a cubic curve from rim to rim.
    pub(super) fn curve(&self, edge: &Edge) -> [Point; 4] {
        let [first, second] = edge.via.unwrap_or([(self.nodes[edge.from].at + self.nodes[edge.to].at) * 0.5; 2]);
        [self.rim(edge.from, first), first, second, self.rim(edge.to, second)]
    }

    /// Points along an edge.
    pub(super) fn trace(&self, edge: &Edge) -> Vec<Point> {
        let [a, b, c, d] = self.curve(edge);
        let at = |t: f64, u: f64| a * (u * u * u) + b * (3.0 * u * u * t) + c * (3.0 * u * t * t) + d * (t * t * t);
        let steps = if edge.via.is_some() { 8 } else { 1 };
        (0..=steps).map(|step| f64::from(step) / f64::from(steps)).map(|t| at(t, 1.0 - t)).collect()
    }
}

/// Whether the model has few enough states, with little enough text, for a picture to be tried.
pub(super) fn is_drawable(model: &Model) -> bool {
    let is_wordy =
        |state| model.labels(state).chain([model.name(state)]).map(|name| name.len() + 2).sum::<usize>() > 1000;
    (1..=MAX_STATES).contains(&model.state_count()) && !model.states().any(is_wordy)
}

/// The text of each state, and the smallest ellipse of a pleasant shape that holds any of them.
fn texts(model: &Model, face: Face) -> Option<(Vec<Oval>, Point)> {
    let wrapped_at = |width: f64| {
        let node = |state| {
            let name = wrapped(&math::name(model.name(state)), face, width);
            let labels = wrapped(&math::labels(model, state), face, width);
            Oval { at: Point::default(), name_lines: name.len(), lines: [name, labels].concat() }
        };
        let nodes: Vec<Oval> = model.states().map(node).collect();
        let corners = nodes.iter().flat_map(|node| {
            node.lines.iter().enumerate().map(|(row, line)| {
                let from_middle = (row as f64 - (node.lines.len() - 1) as f64 / 2.0).abs() * LEADING;
                point(face.math(line) / 2.0 + 0.1, from_middle + 0.55)
            })
        });
        let corners: Vec<Point> = corners.collect();
        let shapes = [1.0, 1.25, 1.5, 1.75, 2.0].map(|ratio| point(ratio, 1.0));
        let radii =
            shapes.map(|shape| shape * corners.iter().map(|corner| corner.shrunk(shape).length()).fold(1.6, f64::max));
        (nodes, radii.into_iter().min_by(|a, b| bulk(*a).total_cmp(&bulk(*b))).unwrap_or_default())
    };
    let choices = [9.0, 6.5, 13.0].map(wrapped_at).into_iter();
    let legible = choices.filter(|(nodes, _)| nodes.iter().all(|node| node.lines.len() <= MAX_LINES));
    legible.min_by(|a, b| bulk(a.1).total_cmp(&bulk(b.1)))
}

/// Width counts for more than height, since pages are upright and circles look best.
fn bulk(radius: Point) -> f64 {
    radius.x + 0.9 * radius.y
}

#[cfg(test)]
mod tests;
