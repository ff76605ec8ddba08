//! One HTML page that loads nothing and runs no script.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Printed;
use super::graph::Graph;
use super::page::{self, Document, Span};
use super::svg::{self, escaped};
use super::svg_map;
use crate::kernel::{Proof, Rule};
use crate::render::map;
use crate::render::math::{self, Element, Face, Math, Short};
use crate::render::schema::schema;
use crate::render::subtrees::{Repeats, Subtrees, least_bytes};
use crate::render::tree::parts::Parts;
use crate::syntax::{Notation, plural};

const STYLE: &str = include_str!("../../../assets/templates/page.css");

/// An outline goes on in a sub-proof at this depth, before it is indented off the page.
const MAX_DEPTH: usize = 20;
/// The width of the page's text, in the ems of a drawing.
const TREE_WIDTH: f64 = 58.0;
/// A subtree of more lines than this starts out folded.
const MANY_LINES: usize = 100;
/// The map of a longer proof would be no overview, and would only push the proof itself down the page.
const MOST_MAPPED: usize = 500;

const MAP: &str = "The map of the proof, with a row for each state that it visits:";

#[derive(Default)]
pub(super) struct Html {
    title: String,
    body: String,
    notation: Notation,
    foldable: bool,
}

impl Html {
    /// A page whose proofs fold.
    pub(super) fn for_screen(notation: Notation) -> Self {
        Self { notation, foldable: true, ..Self::default() }
    }

    /// A page whose proofs are drawn in full.
    pub(super) fn for_print(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    /// An empty page that is set as this one is.
    pub(super) fn alike(&self) -> Self {
        Self { notation: self.notation, foldable: self.foldable, ..Self::default() }
    }

    pub(super) fn into_body(self) -> String {
        self.body
    }

    fn math(&self, math: &[Element]) -> String {
        escaped(&math::plain(math, self.notation))
    }

    fn spans(&self, spans: &[Span]) -> String {
        let set = |span: &Span| match span {
            Span::Text(text) => escaped(text),
            Span::Strong(text) => format!("<strong>{}</strong>", escaped(text)),
            Span::Code(text) => format!("<code>{}</code>", escaped(text)),
            Span::Math(math) => format!("<span class=\"math\">{}</span>", self.math(math)),
        };
        spans.iter().map(set).collect()
    }

    /// Adds markup in which every text is escaped already.
    pub(super) fn markup(&mut self, html: &str) {
        self.body += html;
    }

    /// The map, with the visit of line `marked` framed. It is empty if it would be hardly more than the root.
    pub(super) fn map(&self, proof: &Proof, room: usize, marked: Option<usize>) -> Option<String> {
        let mut out = String::new();
        if proof.lines().len() > MOST_MAPPED {
            return Some(out);
        }
        map::in_parts(proof, marked, (self.face(), TREE_WIDTH), |number, part| {
            let caption = if number == 1 { MAP.to_owned() } else { format!("Part {number} of the map:") };
            if number > 1 || part.rows.len() > 2 {
                let drawing = svg_map::map(&part, self.notation).inline("Map of the proof");
                out += &format!("<figure><figcaption>{caption}</figcaption>{drawing}</figure>\n");
            }
            (out.len() <= room).then_some(())
        })?;
        Some(out)
    }

    pub(super) fn drawn(&self, proof: &Proof, room: usize, marked: Option<usize>) -> Option<String> {
        let mut out = String::new();
        for part in Parts::new(proof, self.face(), TREE_WIDTH) {
            let caption = part.name.map(|name| format!("<figcaption>Sub-proof {}:</figcaption>", self.math(&[name])));
            let tree = svg::tree(&part.root, self.notation, marked).inline("Proof tree");
            out += &format!("<figure>{}{tree}</figure>\n", caption.unwrap_or_default());
            for (at, equation) in part.equations.iter().enumerate() {
                let word = if at == 0 { "where " } else { "and " };
                out += &format!("<p class=\"line\">{word}<span class=\"math\">{}</span></p>\n", self.math(equation));
            }
            if out.len() > room {
                return None;
            }
        }
        Some(out)
    }

    /// Nested `<details>`, with the conclusion first and every sequent in full.
    fn outline(&self, proof: &Proof, room: usize) -> Option<String> {
        let (lines, subtrees) = (proof.lines(), Subtrees::of(proof));
        if least_bytes(proof, 2, 1) > room as u64 {
            return None;
        }
        let end = |at| subtrees.nesting.end(at);
        let name = |number| self.math(&[Element::Short(Short::Derivation, number)]);
        let repeats = Repeats::of(proof, &subtrees.nesting);
        let (mut out, mut waiting, mut numbers) = (String::new(), VecDeque::from([(0, 0)]), FxHashMap::default());
        while let Some((root, number)) = waiting.pop_front() {
            if number > 0 {
                out += &format!("<h3 id=\"d{number}\">Sub-proof {}</h3>\n", name(number));
            }
            out += "<div class=\"outline\">\n";
            let (mut at, mut unclosed) = (root, 0);
            while at < end(root) {
                let (line, size, open) = (&lines[at], end(at) - at, subtrees.open_goals(at));
                let depth = line.depth - lines[root].depth;
                out += &"</details>\n".repeat(unclosed - depth);
                unclosed = depth;
                let sequent = escaped(&self.notation.sequent(proof.model(), &line.sequent));
                let mut next = at + 1;
                out += &match line.step {
                    None => format!("<div>{sequent} <b class=\"open\">open</b></div>\n"),
                    Some(step) if size == 1 => format!("<div>{sequent} <b class=\"rule\">{}</b></div>\n", step.rule),
                    Some(_) if depth == MAX_DEPTH || depth > 0 && repeats.contains(at) => {
                        let (original, fresh) = (repeats.original(at), numbers.len() + 1);
                        let named = *numbers.entry(original).or_insert(fresh);
                        waiting.extend((named == fresh).then_some((original, named)));
                        next = end(at);
                        format!("<div>{sequent} <a href=\"#d{named}\">see {}</a></div>\n", name(named))
                    }
                    Some(step) => {
                        unclosed += 1;
                        // A line that holds most of its tree stays unfolded, or a chain would take a click for each step.
                        let folded = open == 0 && size > MANY_LINES && size * 2 < end(root) - root;
                        let still_open = if open > 0 { format!(", {open} open") } else { String::new() };
                        format!(
                            "<details{}><summary>{sequent} <b class=\"rule\">{}</b> <small>{}{still_open}</small></summary>\n",
                            if folded { "" } else { " open" },
                            step.rule,
                            plural(size - open, "step")
                        )
                    }
                };
                at = next;
                if out.len() > room {
                    return None;
                }
            }
            out += &"</details>\n".repeat(unclosed);
            out += "</div>\n";
        }
        Some(out)
    }
}

impl Document for Html {
    fn face(&self) -> Face {
        Face::Screen(self.notation)
    }

    fn size(&self) -> usize {
        self.body.len()
    }

    fn title(&mut self, title: &str) {
        self.title = escaped(title);
        self.body += &format!("<h1>{}</h1>\n", self.title);
    }

    fn new_sheet(&mut self) {
        self.body += "<hr>\n";
    }

    fn heading(&mut self, heading: &str, aside: &str) {
        let aside = if aside.is_empty() { String::new() } else { format!(" <small>{}</small>", escaped(aside)) };
        self.body += &format!("<h2><span>{}</span>{aside}</h2>\n", escaped(heading));
    }

    fn paragraph(&mut self, spans: &[Span]) {
        self.body += &format!("<p>{}</p>\n", self.spans(spans));
    }

    fn bullet(&mut self, spans: &[Span]) {
        match self.body.strip_suffix("</ul>\n") {
            Some(list) => self.body.truncate(list.len()),
            None => self.body += "<ul>\n",
        }
        self.body += &format!("<li>{}</li>\n</ul>\n", self.spans(spans));
    }

    fn line(&mut self, math: &[Element]) {
        self.body += &format!("<p class=\"line math\">{}</p>\n", self.math(math));
    }

    fn numbered_lines(&mut self, rows: &[(usize, Math)]) {
        let item = |(level, math): &(usize, Math)| {
            let [open, close] = ["<div class=\"deeper\">", "</div>"].map(|tag| tag.repeat((*level).min(MAX_DEPTH)));
            format!("<li class=\"math\">{open}{}{close}</li>\n", self.math(math))
        };
        self.body += &format!("<ol>\n{}</ol>\n", String::from_iter(rows.iter().map(item)));
    }

    fn blank(&mut self, label: &str) {
        self.body += &format!("<p>{} <span class=\"blank\"></span></p>\n", escaped(label));
    }

    fn graph(&mut self, graph: &Graph) {
        // For a screen reader, the picture is described as a list of its edges.
        let name = |state: usize| {
            math::plain(&graph.nodes[state].lines[..graph.nodes[state].name_lines].concat(), self.notation)
        };
        let states = graph.nodes.iter().enumerate().map(|(state, node)| {
            format!("{} {}", name(state), math::plain(&node.lines[node.name_lines..].concat(), self.notation))
        });
        let edges = graph.edges.iter().map(|edge| {
            format!("{} to {}{}", name(edge.from), name(edge.to), if edge.two_way { " and back" } else { "" })
        });
        let label = format!("Model: {}", states.chain(edges).collect::<Vec<_>>().join("; "));
        self.body += &format!("<figure>{}</figure>\n", svg::graph(graph, self.notation).inline(&label));
    }

    fn tree(&mut self, proof: &Proof, max_bytes: usize) -> Option<()> {
        let room = max_bytes.checked_sub(self.size()).filter(|&room| page::might_fit(proof, room))?;
        let mut out = String::new();
        // With no cut in either, the drawing and the outline give their sub-proofs the same names.
        let needs_no_cut = || {
            let parts = Parts::new(proof, self.face(), TREE_WIDTH);
            let (repeated, is_shallow) = (parts.repeated(), proof.lines().iter().all(|line| line.depth < MAX_DEPTH));
            (repeated == 0 || is_shallow) && parts.count() == 1 + repeated
        };
        if self.foldable {
            out += &self.map(proof, room, None)?;
        }
        if !self.foldable || proof.lines().len() <= MANY_LINES && needs_no_cut() {
            out += &self.drawn(proof, room, None)?;
        }
        if self.foldable {
            out += "<p>Below, premises are indented under their conclusion. Click a line to fold or unfold it.</p>\n";
            out += &self.outline(proof, room.checked_sub(out.len())?)?;
        }
        self.body += &out;
        Some(())
    }

    fn rules(&mut self) {
        self.body += "<section>\n";
        self.heading(page::RULES, "");
        self.paragraph(&page::legend());
        self.body += "<div class=\"rules math\">\n";
        for rule in Rule::ALL {
            let schema = schema(rule);
            let premises: String =
                schema.premises.iter().map(|premise| format!("<span>{}</span> ", self.math(&premise.0))).collect();
            self.body += &format!(
                "<div><div><div class=\"premises\">{premises}</div><div>{}</div></div> <b class=\"rule\">{rule}</b> <span>{}</span></div>\n",
                self.math(&schema.conclusion.0),
                self.math(schema.condition())
            );
        }
        self.body += "</div>\n</section>\n";
    }

    fn finish(&self) -> Printed {
        format!(
            "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
            self.title, self.body
        )
        .into()
    }
}
