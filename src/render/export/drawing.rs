//! A model as a file of its own.

use super::graph::Graph;
pub(crate) use super::graph::MAX_STATES;
use super::latex::Latex;
use super::page::Document;
use super::{Printed, svg};
use crate::logic::StateId;
use crate::render::math::Face;
use crate::syntax::{NamedModel, Notation};

/// A picture to put in a document, or a whole document. `None` if the model is too large for a legible picture.
pub(crate) fn tikz(named: &NamedModel, start: StateId, whole_document: bool) -> Option<Printed> {
    let mut page = Latex::document();
    page.graph(&Graph::of(&named.model, Some(start), Face::Tex)?);
    Some(if whole_document { page.finish() } else { page.finish_fragment("tikz") })
}

/// `None` if the model is too large for a legible picture.
pub(crate) fn svg(named: &NamedModel, start: StateId, notation: Notation) -> Option<String> {
    let graph = Graph::of(&named.model, Some(start), Face::Screen(notation))?;
    Some(svg::graph(&graph, notation).file(format!("Model {}", named.name).trim_end()))
}

/// In Graphviz's DOT language. Graphviz does the layout, so the model may be of any size.
pub(crate) fn dot(NamedModel { name, model, .. }: &NamedModel, start: StateId) -> String {
    let id = |state| string(&escaped(model.name(state)));
    let mut out = format!("digraph {} {{\n  rankdir=LR;\n  node [shape=ellipse];\n", string(&escaped(name)));
    // No state has the empty name.
    out += &format!("  \"\" [shape=none, width=0, height=0];\n  \"\" -> {};\n", id(start));
    for state in model.states() {
        let labels = model.labels(state).collect::<Vec<_>>().join(", ");
        // Graphviz reads `&lt;` and the like in a label, even in a plain one.
        let label = format!("{}\\n{{{}}}", escaped(model.name(state)), escaped(&labels)).replace('&', "&amp;");
        out += &format!("  {} [label={}];\n", id(state), string(&label));
    }
    for state in model.states() {
        let from = id(state);
        out.extend(model.successors(state).iter().map(|&to| format!("  {from} -> {};\n", id(to))));
    }
    out + "}\n"
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// Escaped text in quotes. Graphviz refuses a string of over 16 kB, but joins shorter ones.
fn string(escaped: &str) -> String {
    let (mut out, mut length, mut in_escape) = (String::from('"'), 0, false);
    for letter in escaped.chars() {
        if length > 8000 && !in_escape {
            out += "\" + \"";
            length = 0;
        }
        out.push(letter);
        length += letter.len_utf8();
        in_escape = letter == '\\' && !in_escape;
    }
    out + "\""
}
