//! What there is to draw: a box for each state, and a link for each pair of states that an edge joins.

use unicode_width::UnicodeWidthStr;

use crate::logic::Model;
use crate::syntax::quoted;

// Beyond these a picture is harder to read than a table, however large the screen.
const MAX_STATES: usize = 24;
const MAX_LINKS: usize = 40;
const MAX_LABELS: usize = 16;
const MAX_NAME_WIDTH: usize = 60;

/// A stacked box starts a new row of labels rather than grow wider than this, unless its name is wider.
const LABEL_ROW_WIDTH: usize = 14;
const WIDE_LABEL_ROW_WIDTH: usize = 32;

/// An edge, or an edge and its reverse, which share one line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub two_way: bool,
}

pub(super) struct StateBox {
    name: String,
    labels: Vec<String>,
    pub has_loop: bool,
}

pub(super) struct Graph {
    pub nodes: Vec<StateBox>,
    /// Self-loops are not among them.
    pub links: Vec<Link>,
}

/// How a state is written in its box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// `s0` over `{p,q}`.
    Stacked,
    /// `s0 {p,q}`.
    Inline,
    /// As `Stacked`, but the labels take as many rows as keep the box narrowest.
    Narrow,
    /// As `Stacked`, but with longer rows of labels, and so fewer.
    Wide,
}

/// The text in a box.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    pub name: String,
    pub beside: String,
    pub below: Vec<String>,
}

impl Graph {
    pub fn of(model: &Model) -> Option<Self> {
        if model.state_count() > MAX_STATES {
            return None;
        }
        let written = |name: &str| Some(quoted(name).into_owned()).filter(|name| name.width() <= MAX_NAME_WIDTH);
        let mut graph = Self { nodes: Vec::new(), links: Vec::new() };
        for state in model.states() {
            let labels: Vec<String> = model.labels(state).take(MAX_LABELS + 1).map(written).collect::<Option<_>>()?;
            for &next in model.successors(state) {
                let two_way = model.successors(next).contains(&state);
                if !two_way || state < next {
                    graph.links.push(Link { from: state.index(), to: next.index(), two_way });
                }
            }
            if labels.len() > MAX_LABELS || graph.links.len() > MAX_LINKS {
                return None;
            }
            let has_loop = model.successors(state).contains(&state);
            graph.nodes.push(StateBox { name: written(model.name(state))?, labels, has_loop });
        }
        Some(graph)
    }

    /// The other states that share a link with this one.
    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        let links = self.links.iter().filter(move |link| link.from == node || link.to == node);
        links.map(move |link| link.from + link.to - node)
    }
}

impl StateBox {
    pub fn caption(&self, style: Style) -> Caption {
        let labels = self.labels.join(",");
        let (beside, below) = match style {
            Style::Inline => (format!("{{{labels}}}"), Vec::new()),
            Style::Stacked => (String::new(), self.label_rows(LABEL_ROW_WIDTH)),
            Style::Wide => (String::new(), self.label_rows(WIDE_LABEL_ROW_WIDTH)),
            Style::Narrow => (String::new(), self.label_rows(0)),
        };
        Caption { name: self.name.clone(), beside, below }
    }

    fn label_rows(&self, width: usize) -> Vec<String> {
        let (mut rows, mut row) = (Vec::new(), "{".to_owned());
        for (at, label) in self.labels.iter().enumerate() {
            if at > 0 {
                row.push(',');
                if row.width() + label.width() >= width.max(self.name.width()) {
                    rows.push(std::mem::take(&mut row));
                }
            }
            row.push_str(label);
        }
        rows.push(row + "}");
        rows
    }
}

impl Caption {
    /// The columns of the first row, with room for the tag's brackets and a tick.
    pub fn heading_width(&self) -> usize {
        self.name.width() + self.beside.width() + 3
    }

    pub fn width(&self) -> usize {
        self.below.iter().map(|row| row.width()).fold(self.heading_width(), usize::max)
    }
}
