//! Reads a model as an answer: its rows, or that there is none.

use std::sync::Arc;

use super::cursor::{Cursor, Next, Token};
use super::diagnostic::{Diagnostic, Noted};
use super::exercise_file::read_rows;
use super::quotes::unquoted;
use super::report::Report;
use super::source::Source;
use crate::logic::Model;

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

pub(super) fn is_arrow(next: &Next) -> bool {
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
