//! Documents and fragments for pdflatex and lualatex.

mod escape;
mod formula;

use escape::Unusual;

use super::Printed;
use super::graph::{Graph, LEADING, Point};
use super::page::{self, Document, Span};
use crate::kernel::{Proof, Rule};
use crate::render::math::{Element, Face, Math};
use crate::render::tree::parts::Parts;
use crate::syntax::listed;

const PREAMBLE: &str = include_str!("../../../../assets/templates/preamble.tex");
const FIT: &str = include_str!("../../../../assets/templates/fit.tex");
const CHAR: &str = include_str!("../../../../assets/templates/char.tex");

/// The text width of our own documents, in ems.
const DOCUMENT_WIDTH: f64 = 48.0;
/// The text width of LaTeX's `article`, which a fragment is likely to be put in.
const FRAGMENT_WIDTH: f64 = 35.0;

/// The packages that trees and formulas need.
pub(super) const FOR_TREES: &str = "amsmath,amssymb,graphicx,proof";

#[derive(Default)]
pub(super) struct Latex {
    body: String,
    width: f64,
    has_picture: bool,
    unusual: Unusual,
}

impl Latex {
    pub(super) fn document() -> Self {
        Self { width: DOCUMENT_WIDTH, ..Self::default() }
    }

    pub(super) fn fragment() -> Self {
        Self { width: FRAGMENT_WIDTH, ..Self::default() }
    }

    /// The text to put in somebody else's document, after the macros that it uses.
    pub(super) fn finish_fragment(&self, packages: &str) -> Printed {
        self.framed(&format!("% Needs \\usepackage{{{packages}}}\n"), "", "")
    }

    fn framed(&self, preamble: &str, begin: &str, end: &str) -> Printed {
        let Unusual { any, boxed } = &self.unusual;
        let warning = (!boxed.is_empty()).then(|| {
            let letters = listed(boxed.iter().map(char::to_string));
            format!("warning: pdflatex prints {letters} as numbered boxes\n  hint: compile with lualatex")
        });
        Printed { text: [preamble, FIT, if *any { CHAR } else { "" }, begin, &self.body, end].concat(), warning }
    }
}

fn spans(spans: &[Span], unusual: &mut Unusual) -> String {
    let set = |span: &Span| match span {
        Span::Text(text) => escape::prose(text, unusual),
        Span::Strong(text) => format!(r"\textbf{{{}}}", escape::prose(text, unusual)),
        Span::Code(text) => format!(r"\texttt{{{}}}", escape::prose(text, unusual)),
        Span::Math(math) => formula::inline(math, unusual),
    };
    spans.iter().map(set).collect()
}

impl Document for Latex {
    fn face(&self) -> Face {
        Face::Tex
    }

    fn size(&self) -> usize {
        self.body.len()
    }

    fn title(&mut self, title: &str) {
        self.body += &format!("{{\\LARGE\\bfseries {}\\par}}\\medskip\n\n", escape::prose(title, &mut self.unusual));
    }

    fn new_sheet(&mut self) {
        self.body += "\\clearpage\\setcounter{page}{1}\n\n";
    }

    fn heading(&mut self, heading: &str, aside: &str) {
        self.body += &format!(
            "\\ctlheading{{{}}}{{{}}}\n",
            escape::prose(heading, &mut self.unusual),
            escape::word(aside, &mut self.unusual)
        );
    }

    fn paragraph(&mut self, text: &[Span]) {
        self.body += &format!("{}\n\n", spans(text, &mut self.unusual));
    }

    fn bullet(&mut self, text: &[Span]) {
        self.body += &format!("\\ctlbullet {}\n\n", spans(text, &mut self.unusual));
    }

    fn line(&mut self, math: &[Element]) {
        self.body += &format!("\\ctlline {}\n\n", formula::inline(math, &mut self.unusual));
    }

    fn numbered_lines(&mut self, rows: &[(usize, Math)]) {
        for ((level, math), number) in rows.iter().zip(1..) {
            let (indent, math) = ((1 + 2 * level).min(25), formula::inline(math, &mut self.unusual));
            self.body += &format!("\\ctlline \\makebox[1.5em][r]{{{number}.}}\\hspace{{{indent}em}}{math}\n\n");
        }
    }

    fn blank(&mut self, label: &str) {
        self.body +=
            &format!("\\medskip {} \\rule[-2pt]{{20em}}{{0.4pt}}\\medskip\n\n", escape::word(label, &mut self.unusual));
    }

    fn graph(&mut self, graph: &Graph) {
        self.body += &format!("\\ctlfit{{{}}}\n\n", picture(graph, &mut self.unusual));
        self.has_picture = true;
    }

    fn tree(&mut self, proof: &Proof, max_bytes: usize) -> Option<()> {
        let room = max_bytes.checked_sub(self.size()).filter(|&room| page::might_fit(proof, room))?;
        let (mut out, mut unusual) = (String::new(), self.unusual.clone());
        for part in Parts::new(proof, Face::Tex, self.width) {
            if let Some(name) = part.name {
                out += &format!(
                    "\\par\\noindent Sub-proof ${}$:\\par\\nobreak\\vskip-\\medskipamount\n",
                    formula::unbroken(&[name], &mut unusual)
                );
            }
            out += "\\ctlfit{$\n";
            formula::tree(&part.root, 0, &mut out, &mut unusual);
            out += "\n$}\n";
            for (at, equation) in part.equations.iter().enumerate() {
                let (glue, word) = if at == 0 { ("\\nobreak", "where") } else { ("", "") };
                let equation = formula::inline(equation, &mut unusual);
                out += &format!(
                    "{glue}{{\\raggedright\\noindent\\hangindent5em\\makebox[3em][l]{{{word}}}{equation}\\par}}\n"
                );
            }
            out += if part.equations.is_empty() { "\n" } else { "\\medskip\n\n" };
            if out.len() > room {
                return None;
            }
        }
        self.body += &out;
        self.unusual = unusual;
        Some(())
    }

    fn rules(&mut self) {
        self.body += "\\par\\bigskip\\noindent\\begin{minipage}{\\linewidth}\\raggedright\n";
        self.heading(page::RULES, "");
        self.paragraph(&page::legend());
        self.body += "\\ctlfit{\\begin{tabular}{@{}c@{\\quad}c@{}}\n";
        for pair in Rule::ALL.chunks(2) {
            let cells: Vec<String> =
                pair.iter().map(|&rule| format!("${}$", formula::rule(rule, &mut self.unusual))).collect();
            self.body += &format!("{} \\\\[1.5ex]\n", cells.join(" &\n"));
        }
        self.body += "\\end{tabular}}\n\\end{minipage}\n\n";
    }

    fn finish(&self) -> Printed {
        // A worksheet may have formulas and pictures but no tree.
        let packages = [FOR_TREES, if self.has_picture { ",tikz" } else { "" }].concat();
        self.framed(&PREAMBLE.replace("PACKAGES", &packages), "\\begin{document}\n\n", "\\end{document}\n")
    }
}

/// A model as a TikZ picture. It needs no TikZ library, and its edges follow a state that is moved by hand.
fn picture(graph: &Graph, unusual: &mut Unusual) -> String {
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
            let text = formula::unbroken(line, unusual);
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
