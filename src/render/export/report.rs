//! An HTML page of results: words, tables, tasks and proofs. Every text that it is given stays text.

use super::graph::Graph;
pub(crate) use super::graph::Placings;
use super::html::Html;
use super::page::{self, Document, Span, text};
use super::svg::escaped;
use crate::kernel::Proof;
use crate::logic::{Model, StateId};
use crate::render::ink::clipped;
use crate::syntax::{NamedModel, Notation, plural};

/// The most that one proof adds to a page, in bytes.
const MAX_TREE_BYTES: usize = 2 << 20;
const MAX_QUOTED_LINES: usize = 200;

pub(crate) struct Report {
    page: Html,
}

/// A part that several reports have in common.
#[derive(Debug, Default)]
pub(crate) struct SharedPart(std::sync::OnceLock<String>);

/// A cell of a table.
#[derive(Clone, Default)]
pub(crate) struct Cell {
    text: String,
    is_number: bool,
    link: Option<String>,
}

impl Cell {
    pub(crate) fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    /// Set to the right.
    pub(crate) fn number(text: impl ToString) -> Self {
        Self { is_number: true, ..Self::text(text) }
    }

    /// Leads to the report in `file`, beside this one or this one if empty, and there to a numbered section.
    pub(crate) fn linked(self, file: &str, section: Option<usize>) -> Self {
        let in_address = |byte: u8| match byte {
            b'.' | b'_' | b'-' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        let section = section.map(|number| format!("#section-{number}")).unwrap_or_default();
        Self { link: Some(file.bytes().map(in_address).chain([section]).collect()), ..self }
    }

    fn html(&self, tag: &str) -> String {
        let (class, text) = (if self.is_number { " class=\"number\"" } else { "" }, escaped(&self.text));
        match &self.link {
            Some(link) => format!("<{tag}{class}><a href=\"{link}\">{text}</a></{tag}>"),
            None => format!("<{tag}{class}>{text}</{tag}>"),
        }
    }
}

impl Report {
    pub(crate) fn new(title: &str, notation: Notation) -> Self {
        let mut page = Html::for_print(notation);
        page.title(title);
        Self { page }
    }

    pub(crate) fn heading(&mut self, heading: &str) {
        self.page.heading(heading, "");
    }

    /// A heading that a [`Cell::linked`] can lead to. `aside` stands at the right margin.
    pub(crate) fn section(&mut self, number: usize, heading: &str, aside: &str) {
        self.page.markup(&format!("<div id=\"section-{number}\"></div>\n"));
        self.page.heading(heading, aside);
    }

    /// The page itself, for what any document can hold.
    pub(crate) fn document(&mut self) -> &mut dyn Document {
        &mut self.page
    }

    /// Adds what `write` writes. It is called only once for all the pages that share this `part`.
    pub(crate) fn shared(&mut self, part: &SharedPart, write: impl FnOnce(&mut Self)) {
        let html = part.0.get_or_init(|| {
            let mut apart = Self { page: self.page.alike() };
            write(&mut apart);
            apart.page.into_body()
        });
        self.page.markup(html);
    }

    /// Someone's own text, line for line.
    pub(crate) fn quotation(&mut self, text: &str) {
        let lines: Vec<String> =
            text.lines().take(MAX_QUOTED_LINES).map(|line| escaped(&clipped(line, 2_000))).collect();
        let rest = if text.lines().nth(MAX_QUOTED_LINES).is_some() { "\n..." } else { "" };
        self.page.markup(&format!("<pre>{}{rest}</pre>\n", lines.join("\n")));
    }

    pub(crate) fn paragraph(&mut self, words: &str) {
        self.page.paragraph(&[text(words)]);
    }

    /// A paragraph that opens in bold.
    pub(crate) fn verdict(&mut self, opening: &str, rest: &str) {
        self.page.paragraph(&[Span::Strong(opening.to_owned()), text(format!(" {rest}"))]);
    }

    pub(crate) fn bullet(&mut self, words: &str) {
        self.page.bullet(&[text(words)]);
    }

    /// A model of a file. Its states stand where those of the teacher's own do, whatever variant it is.
    pub(crate) fn model(&mut self, named: &NamedModel, placings: &Placings) {
        let mut as_written: Vec<StateId> = named.model.states().collect();
        as_written.sort_by_key(|&state| named.span_of(state).start);
        self.model_in_order(&named.model, &as_written, placings);
    }

    /// A model that is in no file, such as a student's own.
    pub(crate) fn other_model(&mut self, model: &Model, placings: &Placings) {
        self.model_in_order(model, &model.states().collect::<Vec<_>>(), placings);
    }

    fn model_in_order(&mut self, model: &Model, order: &[StateId], placings: &Placings) {
        match Graph::remembered(model, order, self.page.face(), placings) {
            Some(graph) => self.page.graph(&graph),
            None => self.page.rows(model),
        }
    }

    /// The proof as a map and as a tree, with a frame round line `marked`.
    pub(crate) fn tree(&mut self, proof: &Proof, marked: Option<usize>) {
        let map = self.page.map(proof, MAX_TREE_BYTES, marked);
        self.page.markup(&map.unwrap_or_default());
        let drawn = page::might_fit(proof, MAX_TREE_BYTES).then(|| self.page.drawn(proof, MAX_TREE_BYTES, marked));
        match drawn.flatten() {
            Some(drawn) => self.page.markup(&drawn),
            None => self.paragraph(&format!("With {}, it is too large to show.", plural(proof.step_count(), "step"))),
        }
    }

    pub(crate) fn table(&mut self, header: &[Cell], rows: impl IntoIterator<Item = Vec<Cell>>) {
        let row =
            |cells: &[Cell], tag| format!("<tr>{}</tr>\n", cells.iter().map(|cell| cell.html(tag)).collect::<String>());
        let (head, body): (_, String) = (row(header, "th"), rows.into_iter().map(|cells| row(&cells, "td")).collect());
        self.page.markup(&format!(
            "<div class=\"table\"><table>\n<thead>\n{head}</thead>\n<tbody>\n{body}</tbody>\n</table></div>\n"
        ));
    }

    pub(crate) fn finish(self) -> String {
        self.page.finish().text
    }
}
