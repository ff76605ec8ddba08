//! A model as a TikZ picture. It needs no TikZ library, and its edges follow a state that is moved by hand.

use super::formula;
use crate::render::export::graph::{Graph, LEADING, Point};

pub(super) fn picture(graph: &Graph) -> String {
    let at = |at: Point| format!("({:.2},{:.2})", at.x, at.y);
    let mut out = format!(
        "\\begin{{tikzpicture}}[x=1em, y=-1em, >=latex, semithick,\n    \
         ctl state/.style={{circle, draw, inner sep=0pt, minimum size={:.2}em, xscale={:.2}}}]\n",
        2.0 * graph.radius.y,
        graph.radius.x / graph.radius.y
    );
    for (number, node) in graph.nodes.iter().enumerate() {
        out += &format!("  \\node[ctl state] (n{number}) at {} {{}};\n", at(node.at));
        for (row, line) in node.lines.iter().enumerate() {
            let rise = ((node.lines.len() - 1) as f64 / 2.0 - row as f64) * LEADING - 0.25;
            let text = formula::unbroken(line);
            out += &format!("    \\node[anchor=base, yshift={rise:.2}em] at (n{number}) {{${text}$}};\n");
        }
    }
    if let Some((state, tail)) = graph.start {
        out += &format!("  \\draw[->] {} -- (n{state});\n", at(tail));
    }
    for edge in &graph.edges {
        let way = edge.via.map_or_else(|| "--".to_owned(), |[a, b]| format!(".. controls {} and {} ..", at(a), at(b)));
        out +=
            &format!("  \\draw[{}] (n{}) {way} (n{});\n", if edge.two_way { "<->" } else { "->" }, edge.from, edge.to);
    }
    // TikZ would count the control points of curves as part of the picture.
    out + &format!("  \\pgfresetboundingbox\\path (0,0) rectangle {};\n\\end{{tikzpicture}}", at(graph.size))
}
