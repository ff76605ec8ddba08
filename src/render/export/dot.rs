//! A model in Graphviz's DOT language. Graphviz does the layout, so the model may be of any size.

use crate::logic::{Model, StateId};

pub(super) fn model(name: &str, model: &Model, start: StateId) -> String {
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
