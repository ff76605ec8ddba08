//! Side conditions, which on paper stand above a rule as leaves: `r ∈ L(s2)`, `s2 ∈ [s0,s2]`.

use crate::logic::{Model, StateId};
use crate::syntax::cursor::{Cursor, Piece, Token, list_items};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::quotes::unquoted;
use crate::syntax::sequent::state_at;
use crate::syntax::source::Span;

/// What a side condition says, or with `∉` denies.
pub(crate) enum Fact {
    /// `p ∈ L(s)`, and the atoms after it if it goes on with `= {p, q}`.
    Labelled { atom: String, state: StateId, labels: Option<Vec<String>> },
    /// `s ∈ [s0,s1]` or `p ∈ {p, q}`
    Listed { name: String, names: Vec<String> },
    /// `s ∈ U`
    Tagged(StateId),
    /// `s → t`
    Edge(StateId, StateId),
}

/// A side condition whose names have not been looked up.
pub(crate) struct WrittenCondition {
    pub(crate) span: Span,
    pub(crate) is_denied: bool,
    /// The position of the line that it belongs to. `None` if it stands above them all.
    pub(crate) owner: Option<usize>,
    subject: Span,
    object: Object,
}

enum Object {
    LabelsOf(Span, Option<Span>),
    List(Span),
    OwnTag,
    Successor(Span),
}

impl WrittenCondition {
    /// Moves past the condition that comes next, if one does.
    pub(super) fn take(cursor: &mut Cursor) -> Option<Self> {
        let fact = cursor.take_all(Token::any_condition).into_iter().find(|piece| piece.kind() == Token::fact)?;
        let [subject, relation, last] = &fact.parts().collect::<Vec<_>>()[..] else { return None };
        let items = |list: &Piece| list.part(Token::name_list).map_or(0..0, |names| names.span());
        let object = match last.kind() {
            Token::labels_of => {
                Object::LabelsOf(last.part(Token::name)?.span(), last.part(Token::listed).as_ref().map(items))
            }
            Token::listed => Object::List(items(last)),
            Token::own_tag => Object::OwnTag,
            _ => Object::Successor(last.span()),
        };
        let is_denied = relation.kind() == Token::not_member;
        Some(Self { span: fact.span(), is_denied, owner: None, subject: subject.span(), object })
    }

    /// The fact in `model`. `text` is what it was read from.
    pub(crate) fn fact(&self, text: &str, model: &Model) -> Result<Fact, Diagnostic> {
        let name = |span: Span| unquoted(&text[span]).into_owned();
        let names = |list: &Span| list_items(text, list.clone()).map(name).collect();
        let state = |span: &Span| state_at(text, span.clone(), model);
        let subject = name(self.subject.clone());
        Ok(match &self.object {
            Object::LabelsOf(of, labels) => {
                Fact::Labelled { atom: subject, state: state(of)?, labels: labels.as_ref().map(names) }
            }
            Object::List(list) => Fact::Listed { name: subject, names: names(list) },
            Object::OwnTag => Fact::Tagged(state(&self.subject)?),
            Object::Successor(to) => Fact::Edge(state(&self.subject)?, state(to)?),
        })
    }
}
