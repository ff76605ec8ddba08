//! A model as a file of its own.

use super::graph::Graph;
pub(crate) use super::graph::MAX_STATES;
use super::latex::Latex;
use super::measure::Face;
use super::page::Document;
use super::{dot, svg};
use crate::logic::StateId;
use crate::syntax::{NamedModel, Notation};

pub(crate) fn dot(named: &NamedModel, start: StateId) -> String {
    dot::model(&named.name, &named.model, start)
}

/// A picture to put in a document, or a whole document. `None` if the model is too large for a legible picture.
pub(crate) fn tikz(named: &NamedModel, start: StateId, whole_document: bool) -> Option<String> {
    let mut page = Latex::document();
    page.graph(&Graph::of(&named.model, Some(start), Face::Tex)?);
    Some(if whole_document { page.finish(&named.name) } else { page.finish_fragment() })
}

/// `None` if the model is too large for a legible picture.
pub(crate) fn svg(named: &NamedModel, start: StateId, notation: Notation) -> Option<String> {
    let graph = Graph::of(&named.model, Some(start), Face::Screen(notation))?;
    Some(svg::graph(&graph, notation).file(format!("Model {}", named.name).trim_end()))
}
