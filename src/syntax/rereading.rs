//! Reads what was meant. Where input cannot be read as it stands, one ordinary rereading is taken with a note, and
//! several are asked about. Every reader of a student's input decides that here.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::diagnostic::{Diagnostic, Noted};
use super::quotes::unquoted;
use super::source::Span;
use super::suggest::unknown_state;
use super::vocabulary::place_of;
use super::wording::{cited, listed};
use crate::logic::{Formula, Model, Shape, StateId, relabelled};

/// A way to take what was typed: how that is written properly, and its value.
pub(super) type Reading<T> = (String, T);

/// The only one of the `readings` of the text at `span`, with a note. `None` if there is none.
pub(super) fn reread<T>(
    typed: &str,
    span: &Span,
    mut readings: Vec<Reading<T>>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Option<T>, Diagnostic> {
    if readings.len() > 1 {
        let all = listed(readings.iter().map(|(proper, _)| cited(proper)));
        return Err(
            Diagnostic::error(span.clone(), format!("{} fits {all}", cited(typed))).hint("which one do you mean?")
        );
    }
    Ok(readings.pop().map(|(proper, value)| {
        notes.push(Diagnostic::note(span.clone(), format!("{} is read as {}", cited(typed), cited(&proper))));
        value
    }))
}

fn differs_in_case(typed: &str, name: &str) -> bool {
    typed.chars().flat_map(char::to_lowercase).eq(name.chars().flat_map(char::to_lowercase))
}

/// The constant that some books write in this way.
pub(super) fn as_constant(word: &str) -> Option<bool> {
    [("T", true), ("1", true), ("F", false), ("0", false)]
        .into_iter()
        .find_map(|(own, value)| (own == word).then_some(value))
}

/// The state named at `span`, in any case. Failing that, one of those that `others` gives for the name.
pub(super) fn state_meant(
    text: &str,
    span: &Span,
    model: &Model,
    others: impl FnOnce(&str) -> Vec<StateId>,
    notes: &mut Vec<Diagnostic>,
) -> Result<StateId, Diagnostic> {
    let name = unquoted(&text[span.clone()]);
    if let Some(state) = model.state(&name) {
        return Ok(state);
    }
    let alike = Vec::from_iter(model.states().filter(|&state| differs_in_case(&name, model.name(state))));
    let fitting = if alike.is_empty() { others(&name) } else { alike };
    let readings = fitting.into_iter().map(|state| (model.name(state).to_owned(), state)).collect();
    reread(&name, span, readings, notes)?.ok_or_else(|| unknown_state(model, &name, span.clone()))
}

/// The formula with each atom that is none of the `atoms` put as the one, or the constant, that was meant. It was read
/// from `span` in `text`.
pub(super) fn with_atoms_meant(
    formula: Formula,
    (text, span): (&str, &Span),
    atoms: &[&str],
    notes: &mut Vec<Diagnostic>,
) -> Result<Formula, Diagnostic> {
    let mut meant = FxHashMap::default();
    for stray in formula.atoms().into_iter().filter(|atom| !atoms.contains(atom)) {
        let alike = atoms.iter().filter(|atom| differs_in_case(stray, atom));
        let mut readings = Vec::from_iter(alike.map(|&atom| (atom.to_owned(), Formula::atom(atom))));
        let constant = as_constant(stray).filter(|_| readings.is_empty());
        readings.extend(
            constant.map(|value| (value.to_string(), Formula::new(if value { Shape::True } else { Shape::False }))),
        );
        meant.extend(reread(stray, &place_of(stray, text, span), readings, notes)?.map(|atom| (stray, atom)));
    }
    Ok(formula.with_atoms(&|atom| meant.get(atom).cloned()))
}

/// The model with each label that differs from one of the `atoms` only in case put as that one.
pub(crate) fn with_labels_meant(model: &Arc<Model>, atoms: &[&str]) -> Noted<Arc<Model>> {
    let (mut meant, mut notes) = (FxHashMap::default(), Vec::new());
    for stray in model.atoms().filter(|label| !atoms.contains(label)) {
        let alike = atoms.iter().filter(|atom| differs_in_case(stray, atom)).map(|&atom| (atom.to_owned(), atom));
        meant.extend(reread(stray, &(0..0), alike.collect(), &mut notes).ok().flatten().map(|atom| (stray, atom)));
    }
    notes.iter_mut().for_each(|note| note.span = None);
    let labels = |state: StateId| model.labels(state).map(|label| *meant.get(label).unwrap_or(&label)).collect();
    Noted { value: if meant.is_empty() { model.clone() } else { Arc::new(relabelled(model, labels)) }, notes }
}
