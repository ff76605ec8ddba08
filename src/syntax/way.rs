//! Reads what follows a rule that is typed: a successor, an arrow, a path, a label, or a list of states.

use super::cursor::{Cursor, Token, is_arrow};
use super::diagnostic::{Diagnostic, Noted};
use super::name::{joined, read_successor};
use super::rereading::state_meant;
use super::source::Source;
use super::suggest::unknown_state;
use super::wording::cited;
use crate::logic::{Model, StateId};

/// The states that a step names.
pub(crate) enum Way {
    /// One successor after another.
    Path(Vec<StateId>),
    /// With commas or only spaces between them.
    Several(Vec<StateId>),
}

/// A path may begin with the state that it goes `from`. A label stands for the one successor that has it.
pub(crate) fn read_way(typed: &str, model: &Model, from: StateId) -> Result<Noted<Way>, Diagnostic> {
    let whole = read_successor(typed);
    if let Some(state) = model.state(&whole) {
        return Ok(Noted { value: Way::Path(vec![state]), notes: Vec::new() });
    }
    let text = Source::new("", typed).text;
    let tokens = Vec::from_iter(
        Cursor::new(&text).ahead().filter(|next| !matches!(next.text, "(" | ")" | "[" | "]" | "{" | "}" | "," | ".")),
    );
    let names = Vec::from_iter(tokens.iter().filter(|next| next.kind == Token::name));
    let arrows = tokens.iter().filter(|next| is_arrow(next)).count();
    if names.is_empty() || names.len() + arrows < tokens.len() || arrows > 0 && arrows + 1 < names.len() {
        return Err(unknown_state(model, &whole, 0..0));
    }
    let (mut states, mut notes) = (Vec::new(), Vec::new());
    for name in &names {
        let before = states.last().copied().filter(|_| arrows > 0).unwrap_or(from);
        let labelled =
            |atom: &str| model.successors(before).iter().copied().filter(|&to| model.is_labelled(to, atom)).collect();
        states.push(state_meant(&text, &name.span, model, labelled, &mut notes)?);
    }
    if arrows == 0 && states.len() > 1 {
        return Ok(Noted { value: Way::Several(states), notes });
    }
    if arrows + 1 == states.len() && arrows > 0 && states[0] == from {
        states.remove(0);
    }
    if arrows > 0 {
        let path = joined([from].iter().chain(&states).map(|&state| model.name(state)), " → ");
        notes.push(Diagnostic::note(0..text.len(), format!("that is read as the path {}", cited(&path))));
    }
    Ok(Noted { value: Way::Path(states), notes })
}
