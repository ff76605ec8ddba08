//! What a printed proof says, apart from how LaTeX or HTML sets it.

use super::graph::Graph;
use super::math::{self, Element, Math};
use super::measure::Face;
use crate::exercise::markup::{Marks, Stretch, stretches};
use crate::exercise::{Claim, Exercise};
use crate::kernel::Proof;
use crate::logic::{Formula, Model, StateId};
use crate::render::page::Block;
use crate::syntax::{Names, plural};

/// The most states, edges and labels of a model that is listed because it cannot be drawn.
const MAX_LISTED: usize = 3_000;

/// A stretch of a paragraph.
pub(super) enum Span {
    Text(String),
    Strong(String),
    Code(String),
    Math(Math),
}

pub(super) fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub(super) fn strong(text: impl Into<String>) -> Span {
    Span::Strong(text.into())
}

/// An author's words, where backticks mark a name, and dollars a formula about these `names`.
pub(super) fn authored(words: &str, names: &Names) -> Vec<Span> {
    // Otherwise they are quotation marks, as LaTeX has them.
    let has_code = words.matches('`').count().is_multiple_of(2) && !words.contains("``");
    let span = |stretch: Stretch| match stretch.mark {
        Some(Marks::Backticks) if has_code => Span::Code(stretch.inner.to_owned()),
        Some(Marks::Dollars) => {
            names.readable(stretch.inner).map_or_else(|| text(stretch.written), |read| Span::Math(math::mention(&read)))
        }
        _ => text(names.shown(stretch.written)),
    };
    stretches(words).into_iter().map(span).collect()
}

pub(super) fn state(model: &Model, state: StateId) -> Span {
    Span::Math(math::name(model.name(state)))
}

pub(super) fn formula(formula: &Formula) -> Span {
    Span::Math(math::formula(formula))
}

/// A document being written, from top to bottom.
pub(super) trait Page {
    fn face(&self) -> Face;
    /// The bytes written so far.
    fn size(&self) -> usize;
    fn title(&mut self, title: &str);
    /// `aside` stands at the right margin.
    fn heading(&mut self, heading: &str, aside: &str);
    fn paragraph(&mut self, spans: &[Span]);
    fn bullet(&mut self, spans: &[Span]);
    /// A formula or a row of a model, on a line of its own.
    fn line(&mut self, math: &[Element]);
    /// A line to write a name on.
    fn blank(&mut self, label: &str);
    fn graph(&mut self, graph: &Graph);
    /// Writes nothing, and gives `None`, if the page would then be longer than `max_bytes`.
    fn tree(&mut self, proof: &Proof, max_bytes: usize) -> Option<()>;
    /// The table of all the rules, under a heading and a legend that stay with it.
    fn rules(&mut self, heading: &str, legend: &[Span]);
    /// The whole document.
    fn finish(self, title: &str) -> String;

    /// An author's text.
    fn prose(&mut self, prose: Option<&str>, names: &Names) {
        for block in Block::read(prose.unwrap_or_default()) {
            match block {
                Block::Items(items) => items.iter().for_each(|item| self.bullet(&authored(item, names))),
                Block::Paragraph(text) => self.paragraph(&authored(&text, names)),
                // The reader of exercise files trims each line, so no other block comes out.
                _ => {}
            }
        }
    }

    /// A picture of the model if one would be legible, or else its rows, or else its size.
    fn model(&mut self, model: &Model, start: Option<StateId>) {
        match Graph::of(model, start, self.face()) {
            Some(graph) => self.graph(&graph),
            None => self.rows(model),
        }
    }

    /// The rows of a model, or else its size.
    fn rows(&mut self, model: &Model) {
        let size = format!("{} and {}", plural(model.state_count(), "state"), plural(model.edge_count(), "edge"));
        if model.size() > MAX_LISTED {
            return self.paragraph(&[text(format!("The model has {size}, and is too large to print."))]);
        }
        self.paragraph(&[text(format!(
            "The model has {size}. Each line gives a state, its labels and its successors."
        ))]);
        model.states().for_each(|state| self.line(&math::row(model, state)));
    }
}

/// The exercise's title, or else its name.
pub(super) fn title(exercise: &Exercise) -> String {
    let shown = exercise.title.as_deref().map(|title| Names::of_item(exercise).shown(title).into_owned());
    shown.unwrap_or_else(|| format!("Exercise {}", exercise.name))
}

/// What a proof shows. An unfinished one shows nothing yet, and its claim may even be false.
pub(super) fn statement(exercise: &Exercise, claim: Claim, proof: &Proof) -> Vec<Span> {
    let steps = plural(proof.step_count(), "step");
    let (opening, size) = match proof.open_goals().count() {
        0 => ("A proof that ", steps),
        open => ("An unfinished attempt to show that ", format!("{steps}, {}", plural(open, "open goal"))),
    };
    let mut spans = vec![text(opening), formula(&exercise.formula), text(" "), Span::Strong(claim.word().into())];
    spans.extend([text(" at "), state(&exercise.model, exercise.state), text(format!(" ({size})."))]);
    if claim == Claim::Fails {
        spans.push(text(" The goal is the normal form of its negation."));
    } else if exercise.goal(claim).formula != exercise.formula {
        spans.push(text(" The goal is its normal form."));
    }
    spans
}

/// Whether the proof could be written in `bytes`. This is quick, and it bounds the work of finding out for sure.
pub(super) fn might_fit(proof: &Proof, bytes: usize) -> bool {
    proof.lines().len() <= bytes / 40
}

/// A whole document about one proof.
pub(super) fn proof(
    mut page: impl Page,
    exercise: &Exercise,
    claim: Claim,
    proof: &Proof,
    max_bytes: usize,
) -> Option<String> {
    let title = title(exercise);
    page.title(&title);
    page.prose(exercise.text.as_deref(), &Names::of_item(exercise));
    page.heading("Model", "");
    page.model(&exercise.model, Some(exercise.state));
    page.heading(if claim == Claim::Holds { "Proof" } else { "Refutation" }, "");
    page.paragraph(&statement(exercise, claim, proof));
    page.tree(proof, max_bytes)?;
    Some(page.finish(&title))
}
