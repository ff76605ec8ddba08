//! Models and proof trees as SVG, to stand alone or inside an HTML page. The unit is a tenth of an em.

use super::graph::{Graph, LEADING, Point, point};
use super::page::{self, Span};
use crate::kernel::Proof;
use crate::render::math::{self, Element, Face, Math, wrapped};
use crate::render::tree::node::{Basis, LABEL_GAP, Node};
use crate::render::tree::parts::Parts;
use crate::syntax::{Notation, printable};

/// The widest tree, in ems.
const WIDTH: f64 = 64.0;
/// From one sequent to the one above it.
const LEVEL: f64 = 1.75;
/// Pixels to the em, unless the viewer scales the picture.
const PIXELS: f64 = 14.0;

/// Text for XML or HTML, between tags or in an attribute.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    for letter in printable(text).chars() {
        match letter {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\u{FFFE}' | '\u{FFFF}' => out.push('\u{FFFD}'),
            _ => out.push(letter),
        }
    }
    out
}

/// Shapes with the size, in ems, of the box that they are in.
#[derive(Default)]
pub(super) struct Drawing {
    pub(super) size: Point,
    pub(super) shapes: String,
}

impl Drawing {
    /// An element that takes its colours from the page around it.
    pub(super) fn inline(&self, label: &str) -> String {
        format!("<svg role=\"img\" aria-label=\"{}\" {}>\n{}</svg>\n", escaped(label), self.attributes(), self.shapes)
    }

    /// A file, on white paper of its own so that it can be read in a dark viewer.
    pub(super) fn file(self, title: &str) -> String {
        let framed = Self { size: self.size + point(2.0, 2.0), shapes: self.shapes };
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" color=\"#111\" {}>\n<title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n<g transform=\"translate(10 10)\">\n{}</g>\n</svg>\n",
            framed.attributes(),
            escaped(title),
            framed.shapes
        )
    }

    fn attributes(&self) -> String {
        let pixels = self.size * PIXELS;
        format!(
            "width=\"{:.0}\" height=\"{:.0}\" viewBox=\"0 0 {}\" font-family=\"'DejaVu Sans', Verdana, sans-serif\" \
             font-size=\"10\" text-anchor=\"middle\" fill=\"currentColor\"",
            pixels.x,
            pixels.y,
            pair(self.size)
        )
    }

    pub(super) fn text(&mut self, at: Point, attributes: &str, text: &str) {
        let (x, y) = (at.x * 10.0, at.y * 10.0);
        self.shapes += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{attributes}>{}</text>\n", escaped(text));
    }

    fn stroke(&mut self, path: &str) {
        self.shapes += &format!("<path d=\"{path}\" {STROKE}/>\n");
    }

    /// Draws an arrowhead, and gives the point inside it where the line should end.
    pub(super) fn head(&mut self, from: Point, tip: Point) -> Point {
        let back = (from - tip).unit();
        let (base, wing, notch) = (tip + back * 0.62, back.left() * 0.24, tip + back * 0.46);
        self.shapes +=
            &format!("<path d=\"M{}L{}L{}L{}Z\"/>\n", pair(tip), pair(base + wing), pair(notch), pair(base - wing));
        tip + back * 0.4
    }

    /// Adds lines of text at the bottom.
    fn paragraph(&mut self, math: &[Element], notation: Notation, indent: f64) {
        for line in wrapped(math, Face::Screen(notation), WIDTH - 8.0) {
            let line = math::plain(&line, notation);
            self.text(point(indent, self.size.y + 1.0), START, &line);
            self.size = point(self.size.x.max(indent + Face::Screen(notation).text(&line)), self.size.y + 1.4);
        }
    }

    /// Adds a tree at the bottom.
    fn tree(&mut self, root: &Node, notation: Notation, marked: Option<usize>) {
        self.size =
            point(self.size.x.max(root.extent.width + 0.2), self.size.y + root.extent.levels as f64 * LEVEL + 0.6);
        self.node(root, point(0.1, self.size.y - 0.5), notation, marked);
    }

    /// `corner` is the left end of the tree, on the baseline of its conclusion.
    fn node(&mut self, node: &Node, corner: Point, notation: Notation, marked: Option<usize>) {
        let extent = node.extent;
        if marked.is_some() && node.line == marked && node.basis != Basis::Elsewhere {
            let (from, width) = (corner + point(extent.foot.0, -1.0), extent.foot.1 - extent.foot.0);
            self.shapes += &format!("<path class=\"marked\" d=\"M{}h{:.1}v14h-{1:.1}z\"/>\n", pair(from), width * 10.0);
        }
        let style = if node.basis == Basis::Remark { " font-weight=\"bold\" font-size=\"9\"" } else { "" };
        self.text(
            corner + point((extent.foot.0 + extent.foot.1) / 2.0, 0.0),
            style,
            &math::plain(&node.text, notation),
        );
        let [left, right] = [extent.bar.0, extent.bar.1].map(|x| corner + point(x, -1.18));
        match node.basis {
            Basis::Rule(rule) => {
                self.stroke(&format!("M{}L{}", pair(left), pair(right)));
                self.text(
                    right + point(LABEL_GAP, 0.3),
                    &format!("{START} class=\"rule\" font-size=\"9\""),
                    rule.name(),
                );
            }
            Basis::Open => {
                self.shapes +=
                    &format!("<path d=\"M{}L{}\" {STROKE} stroke-dasharray=\"2\"/>\n", pair(left), pair(right))
            }
            Basis::Elsewhere | Basis::Remark => {}
        }
        let mut next = corner + point(extent.indent, -LEVEL);
        for premise in &node.above {
            self.node(premise, next, notation, marked);
            next.x += premise.extent.width + Face::Screen(notation).gap();
        }
    }
}

pub(super) const STROKE: &str = "fill=\"none\" stroke=\"currentColor\" stroke-width=\".7\"";
pub(super) const START: &str = " text-anchor=\"start\"";

pub(super) fn pair(at: Point) -> String {
    format!("{:.1} {:.1}", at.x * 10.0, at.y * 10.0)
}

pub(super) fn graph(graph: &Graph, notation: Notation) -> Drawing {
    let mut drawing = Drawing { size: graph.size, shapes: String::new() };
    for node in &graph.nodes {
        let (at, radius) = (node.at * 10.0, graph.radius * 10.0);
        drawing.shapes += &format!(
            "<ellipse cx=\"{:.1}\" cy=\"{:.1}\" rx=\"{:.1}\" ry=\"{:.1}\" {STROKE}/>\n",
            at.x, at.y, radius.x, radius.y
        );
        for (row, line) in node.lines.iter().enumerate() {
            let drop = (row as f64 - (node.lines.len() - 1) as f64 / 2.0) * LEADING + 0.3;
            let style = if row < node.name_lines { " font-weight=\"bold\"" } else { "" };
            drawing.text(node.at + point(0.0, drop), &format!(" font-size=\"9\"{style}"), &math::plain(line, notation));
        }
    }
    if let Some((state, tail)) = graph.start {
        let end = drawing.head(tail, graph.rim(state, tail));
        drawing.stroke(&format!("M{}L{}", pair(tail), pair(end)));
    }
    for edge in &graph.edges {
        let [from, first, second, to] = graph.curve(edge);
        let (from, to) = (if edge.two_way { drawing.head(first, from) } else { from }, drawing.head(second, to));
        let way = if edge.via.is_some() { format!("C{} {} ", pair(first), pair(second)) } else { "L".to_owned() };
        drawing.stroke(&format!("M{}{way}{}", pair(from), pair(to)));
    }
    drawing
}

/// The sequent of line `marked` is framed.
pub(super) fn tree(root: &Node, notation: Notation, marked: Option<usize>) -> Drawing {
    let mut drawing = Drawing::default();
    drawing.tree(root, notation, marked);
    drawing
}

/// A file with what the proof shows, and then its parts one under another.
pub(super) fn proof(
    title: &str,
    statement: &[Span],
    proof: &Proof,
    notation: Notation,
    max_bytes: usize,
) -> Option<String> {
    if !page::might_fit(proof, max_bytes) {
        return None;
    }
    let words = |span: &Span| match span {
        Span::Text(text) | Span::Strong(text) | Span::Code(text) => {
            text.split_inclusive(' ').flat_map(|word| [Element::Name(word.into()), Element::Break]).collect()
        }
        Span::Math(math) => math.clone(),
    };
    let mut drawing = Drawing::default();
    drawing.paragraph(&statement.iter().flat_map(words).collect::<Math>(), notation, 0.0);
    for part in Parts::new(proof, Face::Screen(notation), WIDTH) {
        drawing.size.y += 1.0;
        if let Some(name) = part.name {
            drawing.paragraph(&[Element::Word("Sub-proof "), name, Element::Symbol(':')], notation, 0.0);
        }
        drawing.tree(&part.root, notation, None);
        if !part.equations.is_empty() {
            drawing.text(point(0.0, drawing.size.y + 1.0), START, "where");
        }
        part.equations.iter().for_each(|equation| drawing.paragraph(equation, notation, 4.0));
        if drawing.shapes.len() > max_bytes {
            return None;
        }
    }
    Some(drawing.file(title))
}
