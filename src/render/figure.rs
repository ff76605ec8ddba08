//! A model or a proof that stands still in a page, drawn by the code that draws those of exercises.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::export::geometry::Geometry;
use super::ink::plain_text;
use super::pane_data::TreeData;
use super::picture::{Marks, ModelView};
use super::scroll::Scroll;
use super::tree::printed_within;
use crate::kernel::Proof;
use crate::logic::Model;
use crate::syntax::{Notation, model_rows};

/// The most rows of a model that has no picture.
const MOST_ROWS: usize = 60;
const MOST_BYTES: usize = 1 << 16;
/// Past this, a wider page is no help.
const WIDEST: usize = 100;

#[derive(Clone, Debug)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "ModelData"))]
pub(crate) struct ModelFigure(pub(crate) Arc<Model>);

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ModelData {
    geometry: Option<Geometry>,
    /// For those who listen, and in the place of a picture that would be too large.
    rows: String,
}

impl ModelFigure {
    pub(crate) fn rows(&self) -> String {
        model_rows(&self.0, MOST_ROWS)
    }

    pub(crate) fn lines(&self, notation: Notation, width: usize) -> Vec<String> {
        let (drawer, marks, width) = (ModelView::new(self.0.clone(), notation), Marks::default(), width.min(WIDEST));
        let table = || drawer.table(&marks, (width, MOST_ROWS), Scroll::default(), false).picture;
        let picture = [11, 20].into_iter().find_map(|height| drawer.picture(&marks, (width, height)));
        plain_text(&picture.unwrap_or_else(table).rows).lines().map(str::to_owned).collect()
    }
}

impl Serialize for ModelFigure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ModelData { geometry: Geometry::of(&self.0), rows: self.rows() }.serialize(serializer)
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "Vec<TreeData>"))]
pub(crate) struct ProofFigure(pub(crate) Arc<Proof>);

impl ProofFigure {
    pub(crate) fn lines(&self, notation: Notation, width: usize) -> Vec<String> {
        let printed = printed_within(width.min(WIDEST), &self.0, notation, MOST_BYTES);
        printed.as_deref().unwrap_or("(The proof is too large to draw.)").lines().map(str::to_owned).collect()
    }
}

impl Serialize for ProofFigure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        TreeData::still(&self.0).serialize(serializer)
    }
}

impl PartialEq for ModelFigure {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl PartialEq for ProofFigure {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for ModelFigure {}
impl Eq for ProofFigure {}
