//! Things in a readable file that are probably not meant.

use super::diagnostic::Diagnostic;
use super::rereading::as_constant;
use super::source::Span;
use super::suggest::did_you_mean;
use super::tables::NamedModel;
use super::vocabulary::{place_of, unglued};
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

/// Where there is no model, nothing tells `EFready` or `T` from an atom. The `atoms` were read from `span` in `text`.
pub(crate) fn doubtful_atom_warnings(atoms: Vec<&str>, span: &Span, text: &str) -> Vec<Diagnostic> {
    let doubtful = |atom: &str| {
        let is_glued = |(operator, rest): &(&str, &str)| {
            !operator.contains(char::is_lowercase) && (rest.starts_with(char::is_lowercase) || rest.len() == 1)
        };
        let glued = unglued(atom).filter(is_glued).map(|(operator, rest)| ("one atom", format!("{operator} {rest}")));
        let (what, meant) =
            glued.or(as_constant(atom).map(|value| ("an atom, and not as a constant", value.to_string())))?;
        let at = Some(place_of(atom, text, span)).filter(|at| text.get(at.clone()) == Some(atom))?;
        let warning = Diagnostic::warning(at, format!("{} is read as {what}", cited(atom)));
        Some(warning.hint(format!("write `{meant}`, or the atom in quotes: '{atom}'")))
    };
    atoms.into_iter().filter_map(doubtful).take(5).collect()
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
        .maybe_hint(as_constant(atom).map(|value| format!("for the constant, write `{value}`")))
        .maybe_hint(is_state)
        .maybe_hint(glued.map(|(operator, rest)| format!("did you mean `{} {rest}`?", operator.to_uppercase())))
    };
    unknown.map(warning).collect()
}
