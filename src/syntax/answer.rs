//! Reads and writes answers: sets of states, a formula, a model's rows, or that there is no model.

use std::sync::Arc;

use super::cursor::{Cursor, Next, Token};
use super::diagnostic::{Diagnostic, Noted};
use super::exercise_file::read_rows;
use super::formula::read_formula_over;
use super::name::quoted;
use super::quotes::unquoted;
use super::report::Report;
use super::sequent::state_at;
use super::source::Source;
use super::suggest::did_you_mean;
use super::vocabulary::Vocabulary;
use super::warnings::place_of;
use super::wording::{cited, listed};
use crate::logic::{Formula, Model, StateId};

/// Rows as in an exercise file, with or without `model NAME { }` around them, or else the word `none`, which says that
/// no model will do.
pub(crate) fn read_model_or(source: &Source, none: &str) -> Result<Noted<Option<Arc<Model>>>, Diagnostic> {
    let mut cursor = Cursor::new(&source.text);
    let first = cursor.advance();
    cursor.eat(".");
    match first.text.to_lowercase().as_str() {
        word if word == none && cursor.at_end() => Ok(Noted { value: None, notes: Vec::new() }),
        "impossible" | "equivalent" if cursor.at_end() => {
            Err(Diagnostic::error(first.span, format!("the answer here is a model, or `{none}`")))
        }
        _ => {
            let mut report = Report::default();
            let model = read_rows(&source.text, &mut report).finish("", &mut report).model;
            unless_faulty(Some(model), report)
        }
    }
}

/// Rows that are still being written, so that a successor need not have its own yet. Also gives how many have.
pub(crate) fn read_loose_rows(source: &Source) -> Result<(Arc<Model>, usize), Diagnostic> {
    let mut report = Report::default();
    let mut tables = read_rows(&source.text, &mut report);
    let written = tables.add_missing_rows(&mut report);
    unless_faulty((tables.finish("", &mut report).model, written), report).map(|read| read.value)
}

fn unless_faulty<T>(value: T, report: Report) -> Result<Noted<T>, Diagnostic> {
    let (errors, notes): (Vec<_>, _) = report.sorted().into_iter().partition(Diagnostic::is_error);
    errors.into_iter().next().map_or(Ok(Noted { value, notes }), Err)
}

/// Whether a name comes first, and then its labels or an arrow.
pub(crate) fn starts_like_a_row(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    let (first, second) = (cursor.advance(), cursor.advance());
    first.kind == Token::name && (matches!(second.text, "{" | "∅") || is_arrow(&second))
}

fn is_arrow(next: &Next) -> bool {
    next.kind == Token::mark && next.text.len() > 1 && next.text.ends_with(['>', '→', '⟶'])
}

pub(crate) enum Word {
    Name(String),
    Arrow,
}

/// `None` if the text has anything but names and arrows.
pub(crate) fn read_words(source: &Source) -> Option<Vec<Word>> {
    let word = |next: Next| match next.kind {
        Token::name => Some(Word::Name(unquoted(next.text).into_owned())),
        _ => is_arrow(&next).then_some(Word::Arrow),
    };
    Cursor::new(&source.text).ahead().map(word).collect()
}

/// A formula that has no other atoms than these.
pub(crate) fn read_expression(source: &Source, names: &[String]) -> Result<Noted<Formula>, Diagnostic> {
    let atoms = || names.iter().map(String::as_str);
    let vocabulary = Vocabulary::of_atoms(atoms());
    let read = read_formula_over(source, &vocabulary)?;
    let Some(stray) = read.value.atoms().into_iter().find(|atom| !vocabulary.has(atom)) else { return Ok(read) };
    let at = place_of(stray, &source.text, &(0..source.text.len()));
    let allowed = match names.len() {
        0 => "it has none".to_owned(),
        _ => format!("use only {}", listed(atoms().map(quoted))),
    };
    Err(Diagnostic::error(at, format!("{} is not an atom of this exercise", cited(stray)))
        .hint(allowed)
        .maybe_hint(did_you_mean(stray, atoms())))
}

/// At `most` so many sets; `excess` is the error for one more. Where several are asked for, a line's end ends a set.
pub(crate) fn read_sets(
    source: &Source,
    model: &Model,
    most: usize,
    excess: &str,
) -> Result<Vec<Vec<StateId>>, Diagnostic> {
    let (mut cursor, mut sets) = (Cursor::new(&source.text), Vec::new());
    while sets.is_empty() || !cursor.at_end() {
        if sets.len() == most {
            return Err(Diagnostic::error(cursor.peek().span, excess));
        }
        sets.push(take_set(&mut cursor, model, most > 1)?);
        let _ = cursor.eat(";") || cursor.eat(",") || cursor.eat(".");
    }
    Ok(sets)
}

/// A text that is one set.
pub(crate) fn read_set(source: &Source, model: &Model) -> Result<Vec<StateId>, Diagnostic> {
    let mut cursor = Cursor::new(&source.text);
    let set = take_set(&mut cursor, model, false)?;
    if cursor.at_end() { Ok(set) } else { Err(cursor.expected("the end of the set")) }
}

fn take_set(cursor: &mut Cursor, model: &Model, ends_with_its_line: bool) -> Result<Vec<StateId>, Diagnostic> {
    const EXAMPLE: &str = "write a set as `{s1, s2}`, or `{}` for no state";
    if cursor.eat("∅") {
        return Ok(Vec::new());
    }
    let (is_braced, mut states) = (cursor.eat("{"), Vec::new());
    while cursor.peek().kind == Token::name {
        states.push(state_at(cursor.text, cursor.advance().span, model)?);
        if !cursor.eat(",") && !is_braced && ends_with_its_line && !cursor.line_goes_on() {
            break;
        }
    }
    if is_braced && !cursor.eat("}") {
        return Err(cursor.expected("a state or `}`").hint(EXAMPLE));
    }
    if !is_braced && (states.is_empty() || cursor.line_goes_on() && !matches!(cursor.peek().text, ";" | ".")) {
        return Err(cursor.expected("a state").hint(EXAMPLE));
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}
