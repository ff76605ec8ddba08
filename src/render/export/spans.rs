//! Sequents and rules as runs of text, for a front end that sets them in its own fonts.

use serde::{Serialize, Serializer};

use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model};
use crate::render::math::{self, Element, Math};
use crate::render::rule_sheet::Figure;
use crate::render::schema::schema;
use crate::syntax::Notation;

/// The most symbols of a formula that are written. Its deeper parts give way to dots.
const MOST_SYMBOLS: usize = 80;
/// A longer tag shows only its newest states.
const MOST_TAGGED: usize = 8;
const NEWEST_TAGGED: usize = 3;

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

pub(crate) fn sequent(model: &Model, sequent: &Sequent) -> Vec<Span> {
    let state = math::name(model.name(sequent.state));
    spans(&math::sequent(state, brief_tag(model, &sequent.tag), brief_formula(&sequent.formula, MOST_SYMBOLS)))
}

fn brief_tag(model: &Model, tag: &Tag) -> Math {
    let shown = if tag.len() > MOST_TAGGED { NEWEST_TAGGED } else { tag.len() };
    let mut names: Vec<Math> = tag.newest_first().take(shown).map(|state| math::name(model.name(state))).collect();
    names.extend((shown < tag.len()).then(|| vec![Element::Symbol('…')]));
    names.reverse();
    names.join(&Element::Symbol(','))
}

fn brief_formula(formula: &Formula, room: usize) -> Math {
    let small: usize = formula.operands().map(Formula::size).filter(|&size| size <= room / 4).sum();
    let large = formula.operands().filter(|operand| operand.size() > room / 4).count();
    match room {
        _ if formula.size() <= room.max(1) => math::formula(formula),
        0..3 => vec![Element::Symbol('…')],
        _ => {
            let share = (room - 1 - small) / large.max(1);
            math::operator(formula, formula.visit_operands(|operand| brief_formula(operand, share)))
        }
    }
}

fn spans(math: &[Element]) -> Vec<Span> {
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
