//! Reads what follows `toggle`, `remove` and the like. Where no state is named, the selected one is meant.

use crate::exercise::ModelEdit;
use crate::logic::{Model, StateId};
use crate::syntax::Word::{Arrow, Name};
use crate::syntax::{Diagnostic, Source, read_name, read_words, unknown_state};

fn named(model: &Model, name: &str) -> Result<usize, Diagnostic> {
    model.state(name).map(StateId::index).ok_or_else(|| unknown_state(model, name, 0..0))
}

pub(super) fn state(model: &Model, selected: StateId, typed: &str) -> Result<usize, Diagnostic> {
    if typed.is_empty() { Ok(selected.index()) } else { named(model, &read_name(typed)) }
}

/// `s0 -> s1` and `-> s1` are arrows; `s0 p` and `p` are labels.
pub(super) fn toggle(model: &Model, selected: StateId, typed: &str) -> Result<ModelEdit, Diagnostic> {
    let usage = || Diagnostic::file_error("type `toggle s0 -> s1` for an arrow, or `toggle s0 p` for a label");
    match &read_words(&Source::new("", typed)).ok_or_else(usage)?[..] {
        [Name(from), Arrow, Name(to)] => Ok(ModelEdit::ToggleArrow(named(model, from)?, named(model, to)?)),
        [Arrow, Name(to)] => Ok(ModelEdit::ToggleArrow(selected.index(), named(model, to)?)),
        [.., Name(last)] if model.state(last).is_some() && !model.has_atom(last) => Err(usage()),
        [Name(state), Name(atom)] => Ok(ModelEdit::ToggleLabel(named(model, state)?, atom.clone())),
        [Name(atom)] => Ok(ModelEdit::ToggleLabel(selected.index(), atom.clone())),
        _ => Err(usage()),
    }
}
