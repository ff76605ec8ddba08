//! Sequents and rules as runs of text, for a front end that sets them in its own fonts.

use serde::{Serialize, Serializer};

use crate::render::math::{self, Element};
use crate::render::rule_sheet::Figure;
use crate::render::schema::schema;
use crate::syntax::Notation;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Span {
    /// A state or an atom.
    Name(String),
    Operator(String),
    /// Symbols, spaces and words of ours.
    Plain(String),
    /// The prime and the index of a successor.
    Raised(char),
    Lowered(char),
    /// What stands under the turnstile, with its brackets.
    Tag(Vec<Span>),
}

/// For a field that holds mathematics.
pub(super) fn serialize<S: Serializer>(math: &[Element], serializer: S) -> Result<S::Ok, S::Error> {
    spans(math).serialize(serializer)
}

pub(crate) fn spans(math: &[Element]) -> Vec<Span> {
    let mut runs = Vec::new();
    for element in math.iter().filter(|element| !matches!(element, Element::Model | Element::Break)) {
        let text = || math::plain(std::slice::from_ref(element), Notation::Unicode);
        match (element, runs.last_mut()) {
            (Element::Tag(tag), _) => {
                let bracketed = [&[Element::Symbol('[')], &tag[..], &[Element::Symbol(']')]].concat();
                runs.extend([Span::Tag(spans(&bracketed)), Span::Plain(" ".into())]);
            }
            (Element::Symbol('′'), _) => runs.push(Span::Raised('′')),
            (Element::Symbol('ᵢ'), _) => runs.push(Span::Lowered('i')),
            (Element::Operator(_), _) => runs.push(Span::Operator(text())),
            (Element::Name(_), _) => runs.push(Span::Name(text())),
            (_, Some(Span::Plain(run))) => *run += &text(),
            _ => runs.push(Span::Plain(text())),
        }
    }
    runs
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct FigureData {
    name: &'static str,
    premises: Vec<Vec<Span>>,
    condition: Vec<Span>,
    conclusion: Vec<Span>,
    /// For those who listen.
    in_a_line: String,
}

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let schema = schema(self.rule);
        let data = FigureData {
            name: self.name,
            premises: schema.premises.iter().map(|premise| spans(&premise.0)).collect(),
            condition: spans(schema.condition()),
            conclusion: spans(&schema.conclusion.0),
            in_a_line: self.in_a_line(),
        };
        data.serialize(serializer)
    }
}
