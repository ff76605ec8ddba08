//! Things in a readable file that are probably not meant.

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::quotes::unquoted;
use super::report::Report;
use super::suggest::did_you_mean;
use super::wording::{cited, listed};
use crate::exercise::{Exercise, ExerciseFile, NamedModel, Span};

pub(super) fn add_all(file: &ExerciseFile, text: &str, report: &mut Report) {
    let atoms = file.exercises.iter().flat_map(|exercise| unknown_atom_warnings(exercise, text));
    for warning in file.models.iter().filter_map(dead_end_warning).chain(atoms) {
        if !report.wants_warnings() {
            return;
        }
        report.add(warning);
    }
}

fn dead_end_warning(named: &NamedModel) -> Option<Diagnostic> {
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

/// A warning for each atom of the goal that no state has. `text` is what the goal was read from.
pub(crate) fn unknown_atom_warnings(exercise: &Exercise, text: &str) -> Vec<Diagnostic> {
    let model = &exercise.model;
    let unknown = exercise.formula.atoms().into_iter().filter(|atom| !model.has_atom(atom)).take(5);
    let warning = |atom: &str| {
        let glued = atom.split_at_checked(2).filter(|(operator, rest)| {
            ["AX", "EX", "AF", "EF", "AG", "EG"].contains(&operator.to_uppercase().as_str()) && model.has_atom(rest)
        });
        let is_state = model.state(atom).map(|_| format!("{} is a state, and formulas speak of atoms", cited(atom)));
        Diagnostic::warning(
            place_of(atom, text, &exercise.span),
            format!("no state has the atom {}, so it is false everywhere", cited(atom)),
        )
        .maybe_hint(did_you_mean(atom, model.atoms()))
        .maybe_hint(is_state)
        .maybe_hint(glued.map(|(operator, rest)| format!("did you mean `{} {rest}`?", operator.to_uppercase())))
    };
    unknown.map(warning).collect()
}

/// Where an atom is first written within a goal.
fn place_of(atom: &str, text: &str, goal: &Span) -> Span {
    let mut cursor = Cursor { text: text.get(..goal.end).unwrap_or(""), at: 0 };
    cursor.at = goal.start.min(cursor.text.len());
    let mut tokens = std::iter::from_fn(|| Some(cursor.advance()).filter(|next| next.kind != Token::end));
    tokens.find(|next| next.kind == Token::name && unquoted(next.text) == atom).map_or(goal.clone(), |next| next.span)
}
