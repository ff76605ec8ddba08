//! What a printed document is made of, and what it says of a proof, apart from how LaTeX or HTML sets it.

use super::Printed;
use super::graph::Graph;
use crate::kernel::Proof;
use crate::logic::{Claim, Formula, Model, StateId};
use crate::render::math::{self, Element, Face, Math};

use crate::render::schema::{self, EACH_SUCCESSOR, ONE_SUCCESSOR, letter};
use crate::syntax::markup::{Marks, Stretch, stretches};
use crate::syntax::{Names, plural};

/// The most states, edges and labels of a model that is listed because it cannot be drawn.
const MAX_LISTED: usize = 3_000;

/// A stretch of a paragraph.
pub(crate) enum Span {
    Text(String),
    Strong(String),
    Code(String),
    Math(Math),
}

pub(crate) fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub(crate) fn strong(text: impl Into<String>) -> Span {
    Span::Strong(text.into())
}

/// An author's words, where backticks mark a name, and dollars a formula about these `names`.
pub(crate) fn authored(words: &str, names: &Names) -> Vec<Span> {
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

pub(crate) fn state(model: &Model, state: StateId) -> Span {
    Span::Math(math::name(model.name(state)))
}

pub(crate) fn formula(formula: &Formula) -> Span {
    Span::Math(math::formula(formula))
}

/// A document being written, from top to bottom.
pub(crate) trait Document {
    fn face(&self) -> Face;
    /// The bytes written so far.
    fn size(&self) -> usize;
    fn title(&mut self, title: &str);
    /// What follows starts on a fresh sheet of paper.
    fn new_sheet(&mut self);
    /// `aside` stands at the right margin.
    fn heading(&mut self, heading: &str, aside: &str);
    fn paragraph(&mut self, spans: &[Span]);
    fn bullet(&mut self, spans: &[Span]);
    /// A formula or a row of a model, on a line of its own.
    fn line(&mut self, math: &[Element]);
    /// Numbered lines, each indented to its level.
    fn numbered_lines(&mut self, rows: &[(usize, Math)]);

    /// A line to write a name on.
    fn blank(&mut self, label: &str);
    fn graph(&mut self, graph: &Graph);
    /// Writes nothing, and gives `None`, if the page would then be longer than `max_bytes`.
    fn tree(&mut self, proof: &Proof, max_bytes: usize) -> Option<()>;
    /// The table of all the rules, under [`RULES`] and the [`legend`], which stay with it.
    fn rules(&mut self);
    /// The whole document.
    fn finish(&self) -> Printed;

    /// An author's text.
    fn prose(&mut self, prose: Option<&str>, names: &Names) {
        for line in prose.unwrap_or_default().lines() {
            match line.strip_prefix("- ") {
                Some(item) => self.bullet(&authored(item, names)),
                None => self.paragraph(&authored(line, names)),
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

/// The exercise that a printed proof is for.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) name: &'a str,
    pub(crate) title: Option<&'a str>,
    pub(crate) text: Option<&'a str>,
    pub(crate) model: &'a Model,
    pub(crate) formula: &'a Formula,
    /// Whether one branch of the proof is all that is asked for.
    pub(crate) is_play: bool,
}

impl Subject<'_> {
    fn names(&self) -> Names<'_> {
        Names::new([self.model], self.formula.atoms())
    }

    /// Its title, or else its name.
    pub(super) fn title(&self) -> String {
        self.title.map_or_else(|| format!("Exercise {}", self.name), |title| self.names().shown(title).into_owned())
    }
}

/// A paragraph that opens with a label in bold.
pub(crate) fn labelled(label: &str, rest: impl IntoIterator<Item = Span>) -> Vec<Span> {
    [strong(label), text(" ")].into_iter().chain(rest).collect()
}

/// What a proof shows. An unfinished one shows nothing yet, and its claim may even be false.
pub(crate) fn statement(asked: &Formula, is_play: bool, claim: Claim, proof: &Proof) -> Vec<Span> {
    let steps = plural(proof.step_count(), "step");
    let (opening, size) = match proof.open_goals().count() {
        0 => ("A proof that ", steps),
        open if is_play => ("One branch of a proof that ", format!("{steps}, {} left open", plural(open, "goal"))),
        open => ("An unfinished attempt to show that ", format!("{steps}, {}", plural(open, "open goal"))),
    };
    let mut spans = vec![text(opening), formula(asked), text(" "), Span::Strong(claim.word().into())];
    spans.extend([text(" at "), state(proof.model(), proof.lines()[0].sequent.state), text(format!(" ({size})."))]);
    if claim == Claim::Fails {
        spans.push(text(" The goal is the normal form of its negation."));
    } else if claim.root(asked) != *asked {
        spans.push(text(" The goal is its normal form."));
    }
    spans
}

/// Whether the proof could be written in `bytes`. This is quick, and it bounds the work of finding out for sure.
pub(crate) fn might_fit(proof: &Proof, bytes: usize) -> bool {
    proof.lines().len() <= bytes / 40
}

/// A whole document about one proof.
pub(crate) fn proof(
    mut page: impl Document,
    subject: Subject,
    claim: Claim,
    proof: &Proof,
    max_bytes: usize,
) -> Option<Printed> {
    page.title(&subject.title());
    page.prose(subject.text, &subject.names());
    page.heading("Model", "");
    page.model(subject.model, Some(proof.lines()[0].sequent.state));
    page.heading(if claim == Claim::Holds { "Proof" } else { "Refutation" }, "");
    page.paragraph(&statement(subject.formula, subject.is_play, claim, proof));
    page.tree(proof, max_bytes)?;
    Some(page.finish())
}

pub(super) const RULES: &str = "The rules";

/// What the letters in the table of rules stand for.
pub(super) fn legend() -> Vec<Span> {
    let state = |mark: Option<Element>| Span::Math([letter("s")].into_iter().chain(mark).collect());
    vec![
        text("The tag "),
        Span::Math(math::name("U")),
        text(" holds the states that the branch has passed for the outermost operator, and "),
        Span::Math(schema::labels()),
        text(" the atoms true in "),
        state(None),
        text(". The state "),
        state(Some(ONE_SUCCESSOR)),
        text(" is one successor of "),
        state(None),
        text(" that you choose, and "),
        state(Some(EACH_SUCCESSOR)),
        text(" stands for every successor. The rules are for normal forms, where "),
        Span::Math(vec![Element::Symbol('¬')]),
        text(" stands only before atoms."),
    ]
}
