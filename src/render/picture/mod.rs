//! A model as a picture in the terminal: boxes and arrows where they fit, else a neighbourhood or a table.
//!
//! `graph` says what is to be drawn, `place` gives each state a slot in a grid, `route` finds a line for each edge,
//! and `layout` keeps the best of several tries. None of them sees the marks, so marks cannot move anything.

mod geometry;
mod graph;
mod layout;
mod listing;
mod marks;
mod neighbourhood;
mod paint;
mod pen;
mod place;
mod route;
mod table;

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ink::{Row, plain_text};
use crate::logic::{Model, StateId};
use crate::syntax::{Notation, quoted};
use graph::Graph;
use layout::Layout;
use marks::Marker;
pub(crate) use marks::Marks;

/// Columns and rows.
type Size = (usize, usize);

/// The panes in which a picture is tried when it may choose its own size, smallest first.
const PANES: [Size; 6] = [(36, 11), (44, 11), (60, 16), (78, 20), (100, 32), (100, 64)];

/// The room that a printed picture is offered first.
const PAGE: Size = (80, 32);

/// Dragging a window's edge asks for many sizes, of which few come back.
const MAX_CACHED_SIZES: usize = 32;

/// A drawing of a model, with no blank border.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub rows: Vec<Row>,
    /// Whether every state and edge is shown.
    pub whole: bool,
    /// The row and columns of each place that stands for a state. A box has an entry for each of its rows.
    pub states: Vec<(StateId, usize, Range<usize>)>,
}

/// Draws one model at any size, and remembers its layouts.
pub(crate) struct ModelView {
    model: Arc<Model>,
    notation: Notation,
    /// None if the model is too large to read as boxes and arrows.
    graph: Option<Graph>,
    layouts: RefCell<FxHashMap<Size, Option<Layout>>>,
    smallest: OnceCell<Option<Layout>>,
}

impl ModelView {
    pub(crate) fn new(model: Arc<Model>, notation: Notation) -> Self {
        Self { graph: Graph::of(&model), model, notation, layouts: RefCell::default(), smallest: OnceCell::new() }
    }

    /// The whole graph if it fits, or else the current state and its successors. Never larger than the size given.
    pub(crate) fn picture(&self, marks: &Marks, width: usize, height: usize) -> Picture {
        let marker = Marker::new(&self.model, marks, self.notation);
        match (self.layout((width, height)), marks.current) {
            (Some(layout), _) => paint::paint(&layout, &marker),
            (None, Some(current)) => neighbourhood::neighbourhood(&marker, current, width, height),
            (None, None) => table::table(&marker, width, height),
        }
    }

    /// A row for each state, with its labels and successors, scrolled so that the current state is in sight.
    pub(crate) fn table(&self, marks: &Marks, width: usize, height: usize) -> Picture {
        table::table(&Marker::new(&self.model, marks, self.notation), width, height)
    }

    /// What the marks in use mean.
    pub(crate) fn legend(&self, marks: &Marks) -> Row {
        Marker::new(&self.model, marks, self.notation).legend()
    }

    /// A small width and height at which, and above which, the picture is whole. None if it never is.
    pub(crate) fn wanted_size(&self) -> Option<(usize, usize)> {
        self.smallest().map(|layout| layout.size)
    }

    fn smallest(&self) -> Option<&Layout> {
        self.smallest.get_or_init(|| PANES.into_iter().find_map(|pane| self.searched(pane))).as_ref()
    }

    fn searched(&self, size: Size) -> Option<Layout> {
        let graph = self.graph.as_ref()?;
        let mut layouts = self.layouts.borrow_mut();
        if layouts.len() >= MAX_CACHED_SIZES && !layouts.contains_key(&size) {
            layouts.clear();
        }
        layouts.entry(size).or_insert_with(|| Layout::search(graph, size)).clone()
    }

    /// The search can miss at one size what it found at another, and `wanted_size` is a promise.
    fn layout(&self, size: Size) -> Option<Layout> {
        self.graph.as_ref().filter(|graph| Layout::might_fit(graph, size))?;
        let fits = |layout: &&Layout| layout.size.0 <= size.0 && layout.size.1 <= size.1;
        self.searched(size).or_else(|| self.smallest().filter(fits).cloned())
    }
}

/// The whole model for printing: a picture of at most 100 columns, or a table if it is too large for one.
pub(crate) fn text(model: &Arc<Model>, start: StateId, notation: Notation) -> String {
    let marks = Marks { current: Some(start), ..Marks::default() };
    let marker = Marker::new(model, &marks, notation).without_successors();
    let view = ModelView::new(Arc::clone(model), notation);
    let drawing = match view.searched(PAGE).or_else(|| view.smallest().cloned()) {
        Some(layout) => plain_text(&paint::paint(&layout, &marker).rows),
        None => table::unabridged(&marker),
    };
    format!("{drawing}{} start: {}\n", marker.role(start).0, quoted(model.name(start)))
}

#[cfg(test)]
mod tests;
