//! Things in a readable file that are probably not meant.

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::quotes::unquoted;
use super::source::Span;
use super::suggest::did_you_mean;
use super::tables::NamedModel;
use super::wording::{cited, listed};
use crate::logic::{Formula, Model};

pub(super) fn dead_end_warning(named: &NamedModel) -> Option<Diagnostic> {
    let first = named.model.dead_ends().next()?;
    let names = listed(named.model.dead_ends().map(|state| cited(named.model.name(state))));
    let verb = if named.model.dead_ends().nth(1).is_some() { "have" } else { "has" };
    let message = format!(
        "{names} {verb} no successor, so every AX and AF formula holds there, and every EX and EG formula fails"
    );
    Some(
        Diagnostic::warning(named.span_of(first), message)
            .hint("textbooks forbid such states; an edge from the state to itself avoids them"),
    )
}

/// Where there is no model, nothing tells `EFp` from an atom. The `atoms` were read from `span` in `text`.
pub(crate) fn glued_atom_warnings(atoms: Vec<&str>, span: &Span, text: &str) -> Vec<Diagnostic> {
    let glued = |atom: &str| {
        let (operator, rest) = unglued(atom).filter(|(operator, _)| !operator.contains(char::is_lowercase))?;
        let at = place_of(atom, text, span);
        let is_doubtful = rest.starts_with(char::is_lowercase) && text.get(at.clone()) == Some(atom);
        let warning = Diagnostic::warning(at, format!("{} is read as one atom", cited(atom)));
        is_doubtful.then(|| warning.hint(format!("write `{operator} {rest}`, or the atom in quotes: '{atom}'")))
    };
    atoms.into_iter().filter_map(glued).take(5).collect()
}

/// The operator that a word starts with, and the rest.
fn unglued(word: &str) -> Option<(&str, &str)> {
    let is_operator = |start: &str| ["AX", "EX", "AF", "EF", "AG", "EG"].contains(&start.to_uppercase().as_str());
    word.split_at_checked(2).filter(|(start, _)| is_operator(start))
}

/// A warning for each atom of the formula that no state has. It was read from `span` in `text`.
pub(crate) fn unknown_atom_warnings(model: &Model, formula: &Formula, span: &Span, text: &str) -> Vec<Diagnostic> {
    let unknown = formula.atoms().into_iter().filter(|atom| !model.has_atom(atom)).take(5);
    let warning = |atom: &str| {
        let glued = unglued(atom).filter(|(_, rest)| model.has_atom(rest));
        let is_state = model.state(atom).map(|_| format!("{} is a state, and formulas speak of atoms", cited(atom)));
        Diagnostic::warning(
            place_of(atom, text, span),
            format!("no state has the atom {}, so it is false everywhere", cited(atom)),
        )
        .maybe_hint(did_you_mean(atom, model.atoms()))
        .maybe_hint(is_state)
        .maybe_hint(glued.map(|(operator, rest)| format!("did you mean `{} {rest}`?", operator.to_uppercase())))
    };
    unknown.map(warning).collect()
}

/// Where an atom is first written within a goal.
pub(crate) fn place_of(atom: &str, text: &str, goal: &Span) -> Span {
    let mut cursor = Cursor { text: text.get(..goal.end).unwrap_or(""), at: 0 };
    cursor.at = goal.start.min(cursor.text.len());
    let mut tokens = std::iter::from_fn(|| Some(cursor.advance()).filter(|next| next.kind != Token::end));
    tokens.find(|next| next.kind == Token::name && unquoted(next.text) == atom).map_or(goal.clone(), |next| next.span)
}
