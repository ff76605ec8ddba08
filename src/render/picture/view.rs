//! One model at any size.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::arrangement::{Arrangement, clearest};
use super::geometry::Size;
use super::graph::Graph;
use super::layout::Layout;
use super::listing::Columns;
use super::marks::{Marker, Marks};
use super::paint::paint;
use super::table::{self, Table};
use super::{Effort, Picture};
use crate::logic::{Model, StateId};
use crate::render::ink::{Row, plain_text};
use crate::render::scroll::Scroll;
use crate::syntax::{Notation, quoted};

/// The rooms in which a printed picture is tried, in turn.
const PAGES: [Size; 7] = [(80, 32), (36, 11), (44, 11), (60, 16), (78, 20), (100, 32), (100, 64)];

/// Dragging a window's edge asks for many sizes, of which few come back.
const MAX_CACHED_SIZES: usize = 32;

/// Draws one model, and remembers its layouts.
pub(crate) struct ModelView {
    model: Arc<Model>,
    notation: Notation,
    /// None if the model is too large to read as boxes and arrows.
    arrangement: OnceCell<Option<Arrangement>>,
    layouts: RefCell<FxHashMap<Size, Option<Layout>>>,
}

impl ModelView {
    pub(crate) fn new(model: Arc<Model>, notation: Notation) -> Self {
        Self { arrangement: OnceCell::new(), model, notation, layouts: RefCell::default() }
    }

    pub(crate) fn shows(&self, model: &Arc<Model>) -> bool {
        Arc::ptr_eq(&self.model, model)
    }

    /// Every state as a box and every edge as an arrow, if the model's arrangement fits the room.
    pub(crate) fn picture(&self, marks: &Marks, room: Size) -> Option<Picture> {
        Some(paint(&self.layout(room)?, &self.marker(marks)))
    }

    /// The first of these rooms that gives a clear picture, or else the last that gives any, and the columns it takes.
    pub(crate) fn best_room(&self, rooms: &[Size]) -> Option<(Size, usize)> {
        let layouts = rooms.iter().filter_map(|&room| Some((room, self.layout(room)?)));
        clearest(layouts, |(_, layout)| layout).map(|(room, layout)| (room, layout.size.0))
    }

    /// Each state with its labels and successors. With `pins`, the current state and its successors stay in sight
    /// while the rest scrolls.
    pub(crate) fn table(&self, marks: &Marks, size: Size, scroll: Scroll, pins: bool) -> Table {
        table::table(&self.marker(marks), size, scroll, pins)
    }

    /// The columns in which the table has a row for each state.
    pub(crate) fn table_width(&self) -> usize {
        Columns::natural_width(&self.model)
    }

    /// What the marks in use mean. The plainest are left out if they do not all fit.
    pub(crate) fn legend(&self, marks: &Marks, width: usize) -> Row {
        self.marker(marks).legend(width)
    }

    fn marker<'a>(&'a self, marks: &'a Marks) -> Marker<'a> {
        Marker::new(&self.model, marks, self.notation)
    }

    fn layout(&self, room: Size) -> Option<Layout> {
        let arrangement = self.arrangement.get_or_init(|| Arrangement::of(Graph::of(&self.model)?)).as_ref()?;
        let mut layouts = self.layouts.borrow_mut();
        if layouts.len() >= MAX_CACHED_SIZES && !layouts.contains_key(&room) {
            layouts.clear();
        }
        layouts.entry(room).or_insert_with(|| arrangement.layout(room)).clone()
    }
}

/// The whole model for printing: a picture of at most 100 columns, or a table if it is too large for one.
pub(crate) fn text(model: &Model, start: StateId, notation: Notation) -> String {
    let marks = Marks { current: Some(start), ..Marks::default() };
    let marker = Marker::new(model, &marks, notation).without_successors();
    let effort = Effort::for_printing();
    let arrangement = Graph::of(model).and_then(Arrangement::of);
    let arranged = arrangement.and_then(|arrangement| PAGES.into_iter().find_map(|page| arrangement.layout(page)));
    // Printing has time for a model that the tutor gives up on.
    let searched = |graph: Graph| PAGES.into_iter().find_map(|page| Layout::search(&graph, page, page.0, &effort));
    let layout = arranged.or_else(|| Graph::of(model).and_then(searched));
    let drawing = layout.map_or_else(|| table::printed(&marker), |layout| plain_text(&paint(&layout, &marker).rows));
    format!("{drawing}{} start: {}\n", marker.role(start).0, quoted(model.name(start)))
}
