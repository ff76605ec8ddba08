//! Puts states on a lattice or a ring, so that straight edges are short, cross seldom and pass no state closely.
//!
//! Lengths here are in steps: neighbouring places are one apart.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::point::{Point, point};
use crate::logic::{Model, StateId};
use crate::render::anneal::{Chance, anneal};

/// How near an edge may come to the middle of a state that it does not touch.
const CLEARANCE: f64 = 0.4;

/// A model without its directions and its names.
pub(crate) struct Skeleton {
    /// Each pair of distinct states with an edge between them, the lower first.
    pub(super) links: Vec<(usize, usize)>,
    looped: Vec<bool>,
    neighbours: Vec<Vec<usize>>,
    /// How far apart each two states would best be.
    ideal: Vec<Vec<f64>>,
}

impl Skeleton {
    pub(crate) fn of(model: &Model) -> Self {
        let leaving = |from: StateId| model.successors(from).iter().map(move |to| (from.index(), to.index()));
        Self::new(model.state_count(), model.states().flat_map(leaving))
    }

    pub(crate) fn link_count(&self) -> usize {
        self.links.len()
    }

    fn new(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut ideal = vec![vec![f64::INFINITY; count]; count];
        let mut looped = vec![false; count];
        for (from, to) in edges {
            looped[from] |= from == to;
            (ideal[from][to], ideal[to][from]) = (1.0, 1.0);
        }
        let neighbours: Vec<Vec<usize>> =
            (0..count).map(|a| (0..count).filter(|&b| a != b && ideal[a][b] == 1.0).collect()).collect();
        let links =
            (0..count).flat_map(|a| neighbours[a].iter().filter(move |&&b| a < b).map(move |&b| (a, b))).collect();
        for via in 0..count {
            for (a, b) in (0..count * count).map(|pair| (pair / count, pair % count)) {
                ideal[a][b] = ideal[a][b].min(ideal[a][via] + ideal[via][b]);
            }
        }
        ideal.iter_mut().flatten().filter(|far| far.is_infinite()).for_each(|far| *far = 2.0);
        Self { links, looped, neighbours, ideal }
    }

    /// The best placing found with at most `columns` states side by side, or else on a ring.
    pub(super) fn place(&self, columns: usize) -> Vec<Point> {
        self.best_placing(columns, None)
    }

    /// The same in at most so many rows, for a drawing whose edges can go round a state. Only a dense model gets a ring
    /// that is larger.
    pub(crate) fn place_within(&self, columns: usize, rows: usize) -> Vec<Point> {
        self.best_placing(columns, Some(rows))
    }

    fn best_placing(&self, columns: usize, most_rows: Option<usize>) -> Vec<Point> {
        let count = self.looped.len();
        // The more edges, the more empty places they need to pass through.
        let room = (count * 2).max(self.links.len() * 5 / 4);
        let columns = columns.min(room.isqrt() + 2).max(2);
        let rows = room.div_ceil(columns).clamp(2, count + 1);
        let rows = most_rows.map_or(rows, |most| rows.min(most).max(count.div_ceil(columns)));
        // Half steps allow triangles. Rows are a little far apart, so that a chain lies across the page.
        let lattice: Vec<Point> = (0..rows)
            .flat_map(|row| (0..2 * columns - 1).map(move |half| point(half as f64 / 2.0, row as f64 * 1.02)))
            .collect();
        let first_places: Vec<Point> = lattice.iter().copied().filter(|at| at.x.fract() == 0.0).take(count).collect();
        let mut ring = if count > 3 { ring(count) } else { Vec::new() };
        let is_outside =
            |at: &Point| most_rows.is_some_and(|rows| at.x > columns as f64 - 1.0 || at.y > rows as f64 - 1.0);
        if self.links.len() < 2 * count && ring.iter().any(is_outside) {
            ring.clear();
        }
        let mut chance = Chance::new();
        let mut improved = |start, slots, moves| self.improved(start, slots, moves, &mut chance);
        let tries = if self.links.len() > 3 * count { 0 } else { (count / 2).clamp(2, 5) };
        let mut placings: Vec<Vec<Point>> =
            (0..tries).map(|_| improved(&first_places, &lattice, 500 * count)).collect();
        placings.push(first_places.clone());
        if !ring.is_empty() {
            let moves = if self.links.len() > 4 * count { 0 } else { 40 * count };
            placings.extend([improved(&ring, &ring, moves), ring.clone()]);
        }
        let scored = placings.into_iter().map(|places| (self.score(&places), places));
        scored.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(first_places, |(_, places)| places)
    }

    /// A better placing than `start`, in which each state takes one of the `slots`.
    fn improved(&self, start: &[Point], slots: &[Point], moves: usize, chance: &mut Chance) -> Vec<Point> {
        let any_place = |chance: &mut Chance| slots[chance.below(slots.len())];
        let clash = |one: Point, other: Point| (one - other).length() < 0.99;
        anneal(start, moves, chance, any_place, clash, |change, chance| {
            let cost = |places| {
                let of = |state| self.cost(places, state);
                of(change.state) + change.swapped.map_or(0.0, of)
            };
            let left = 1.0 - change.done as f64 / moves as f64;
            let tolerance = 16.0 * left * left * left * chance.below(1000) as f64 / 1000.0;
            cost(change.after) <= cost(change.before) + tolerance
        })
    }

    /// The free place that is nearest to all of these.
    pub(crate) fn place_beside(taken: &[Point]) -> Point {
        let steps = [(1.0, 0.0), (0.5, 1.0), (-0.5, 1.0), (0.0, 1.0), (-1.0, 0.0), (0.5, -1.0), (-0.5, -1.0)];
        let near = taken.iter().flat_map(|&at| steps.map(|(x, y)| at + point(x, y)));
        let is_free = |at: &Point| taken.iter().all(|other| (other.x - at.x).abs().max((other.y - at.y).abs()) > 0.99);
        let remoteness = |at: &Point| taken.iter().map(|&other| (other - *at).length()).sum::<f64>();
        near.filter(is_free).min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))).unwrap_or_default()
    }

    /// All the faults of the picture that depend on where one state is.
    fn cost(&self, places: &[Point], state: usize) -> f64 {
        let here = places[state];
        let blocked = |at: Point, from, to| match at.distance_to_line(from, to) / CLEARANCE {
            1.0.. => 0.0,
            share => 8.0 + 24.0 * (1.0 - share),
        };
        // The first state is drawn towards the top left corner, where reading begins.
        let mut cost = if state == 0 { 0.1 * here.x + 0.3 * here.y } else { 0.0 };
        for (other, &there) in places.iter().enumerate().filter(|&(other, _)| other != state) {
            let strain = (there - here).length() / self.ideal[state][other] - 1.0;
            let against_reading = (other < state) == ((here.y, here.x) < (there.y, there.x));
            cost += strain * strain + if against_reading { 0.01 } else { 0.0 };
        }
        for &(a, b) in self.links.iter().filter(|&&(a, b)| a != state && b != state) {
            cost += blocked(here, places[a], places[b]);
        }
        for &end in &self.neighbours[state] {
            let there = places[end];
            cost += 0.5 * (there - here).length();
            for other in (0..places.len()).filter(|&other| other != state && other != end) {
                cost += blocked(places[other], here, there);
            }
            for &(a, b) in &self.links {
                let (p, q) = (places[a], places[b]);
                cost += match (a == state || b == state, a == end || b == end) {
                    (true, true) => 0.0,
                    (true, false) => narrowness(there - here, p + q - here * 2.0) / 2.0,
                    (false, true) => narrowness(here - there, p + q - there * 2.0),
                    (false, false) => (parts(here, there, p, q) && parts(p, q, here, there)) as u8 as f64 * 2.5,
                };
            }
        }
        cost
    }

    fn score(&self, places: &[Point]) -> f64 {
        let has_room = |state: usize| {
            let towards: Vec<Point> =
                self.neighbours[state].iter().map(|&end| (places[end] - places[state]).unit()).collect();
            (0..24).any(|hour| towards.iter().all(|edge| edge.dot(Point::on_clock(f64::from(hour) / 24.0)) < 0.8))
        };
        let cramped = (0..places.len()).filter(|&state| self.looped[state] && !has_room(state)).count();
        // No spreading of the picture moves an edge off a state that lies right on it.
        let hopeless = if self.clearance(places) < CLEARANCE / 2.0 { 1e9 } else { 0.0 };
        (0..places.len()).map(|state| self.cost(places, state)).sum::<f64>() + 10.0 * cramped as f64 + hopeless
    }

    /// The least distance between an edge and a state that it does not touch.
    pub(super) fn clearance(&self, places: &[Point]) -> f64 {
        let passes = self.links.iter().flat_map(|&(a, b)| {
            let others = (0..places.len()).filter(move |&other| other != a && other != b);
            others.map(move |other| places[other].distance_to_line(places[a], places[b]))
        });
        passes.fold(f64::INFINITY, f64::min)
    }
}

/// Places on a circle that is wide enough for every chord to clear the places that it passes.
fn ring(count: usize) -> Vec<Point> {
    let at = |place: usize| Point::on_clock((place as f64 - if count == 4 { 0.5 } else { 0.0 }) / count as f64);
    let radius = (1.0 / (at(1) - at(0)).length()).max(1.01 * CLEARANCE / at(1).distance_to_line(at(0), at(2)));
    (0..count).map(|place| (at(place) + point(1.0, 1.0)) * radius).collect()
}

/// The cost of two edges that leave a state in nearly the same direction.
fn narrowness(one: Point, other: Point) -> f64 {
    let excess = ((one.dot(other) / (one.dot(one) * other.dot(other)).sqrt() - 0.75) / 0.25).max(0.0);
    2.0 * excess * excess
}

/// Whether `p` and `q` are on opposite sides of the line through `from` and `to`.
fn parts(from: Point, to: Point, p: Point, q: Point) -> bool {
    (to - from).cross(p - from) * (to - from).cross(q - from) < 0.0
}

/// A number of states, the edges between their ranks, and a number of columns.
type Shape = (usize, Vec<(usize, usize)>, usize);

/// Remembers where states were put. Finding that takes ten times as long as the rest of a page of proofs, and every
/// student's variant of a model has the same shape.
#[derive(Default)]
pub(crate) struct Placings(Mutex<FxHashMap<Shape, Vec<Point>>>);

impl Placings {
    /// As [`Skeleton::place`]. Models are alike if their states, taken in `order`, have the same edges.
    pub(super) fn place(&self, model: &Model, order: &[StateId], columns: usize) -> Vec<Point> {
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, state)| ranks[state.index()] = rank);
        let rank = |state: StateId| ranks[state.index()];
        let leaving = |from| model.successors(from).iter().map(move |&to| (rank(from), rank(to)));
        let mut edges: Vec<(usize, usize)> = model.states().flat_map(leaving).collect();
        edges.sort_unstable();
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let by_rank = (known.entry((order.len(), edges, columns)))
            .or_insert_with_key(|(count, edges, _)| Skeleton::new(*count, edges.iter().copied()).place(columns));
        ranks.iter().map(|&rank| by_rank[rank]).collect()
    }
}
