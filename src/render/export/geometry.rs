//! The picture of a model as numbers, for a front end that draws it itself. Lengths are in ems.

use serde::Serialize;

use super::graph::{Graph, LEADING, Point};
use crate::logic::{Model, StateId};
use crate::render::math::{self, Face, Math};
use crate::syntax::Notation;

const FACE: Face = Face::Screen(Notation::Unicode);

type Pair = [f32; 2];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Geometry {
    size: Pair,
    /// The half axes of every state's ellipse.
    radius: Pair,
    /// From one line of a state's text to the next.
    leading: f64,
    /// In the order of the model's states.
    nodes: Vec<PlacedState>,
    edges: Vec<Edge>,
    /// The tail and the tip of the arrow into the start state.
    start: Option<[Pair; 2]>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PlacedState {
    at: Pair,
    name: Vec<String>,
    labels: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Edge {
    from: usize,
    to: usize,
    /// A cubic curve from rim to rim.
    curve: [Pair; 4],
    two_way: bool,
}

fn pair(at: Point) -> Pair {
    [at.x as f32, at.y as f32]
}

impl Geometry {
    /// `None` if the model is too large for a legible picture.
    pub(crate) fn of(model: &Model) -> Option<Self> {
        Graph::of(model, None, FACE).map(Self::new)
    }

    /// For a model that is being edited: its states keep their places when arrows come and go.
    pub(crate) fn steady(model: &Model, start: Option<StateId>) -> Option<Self> {
        Graph::steady(model, start, FACE).map(Self::new)
    }

    fn new(graph: Graph) -> Self {
        let plain = |lines: &[Math]| lines.iter().map(|line| math::plain(line, Notation::Unicode)).collect();
        let nodes = graph.nodes.iter().map(|node| {
            let (name, labels) = node.lines.split_at(node.name_lines);
            PlacedState { at: pair(node.at), name: plain(name), labels: plain(labels) }
        });
        let edges = graph.edges.iter().map(|edge| Edge {
            from: edge.from,
            to: edge.to,
            curve: graph.curve(edge).map(pair),
            two_way: edge.two_way,
        });
        Self {
            size: pair(graph.size),
            radius: pair(graph.radius),
            leading: LEADING,
            nodes: nodes.collect(),
            edges: edges.collect(),
            start: graph.start.map(|(state, tail)| [tail, graph.rim(state, tail)].map(pair)),
        }
    }
}
