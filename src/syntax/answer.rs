//! Reads a model as an answer: its rows, or that there is none.

use std::sync::Arc;

use super::cursor::{Cursor, Next, Token, is_arrow};
use super::diagnostic::{Diagnostic, Noted};
use super::exercise_file::read_rows;
use super::free_rows::in_our_rows;
use super::quotes::unquoted;
use super::report::Report;
use super::rereading::reread;
use super::source::{Source, Span};
use super::wording::cited;
use crate::logic::Model;

/// Rows as in an exercise file, with or without `model NAME { }` around them, or else the word `none`, which says that
/// no model will do.
pub(crate) fn read_model_or(source: &Source, none: &str) -> Result<Noted<Option<Arc<Model>>>, Diagnostic> {
    let whole = between_comments(&source.text);
    let (typed, words) = (&source.text[whole.clone()], source.text[whole.clone()].to_lowercase());
    let is_sentence =
        words.chars().all(|letter| letter.is_alphabetic() || letter.is_whitespace() || ".,!'".contains(letter));
    let words = Vec::from_iter(words.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()));
    match said_of_no_model(&words).filter(|_| is_sentence) {
        Some(said) if said == none => {
            let mut notes = Vec::new();
            if words != [none] {
                reread(typed, &whole, vec![(none.to_owned(), ())], &mut notes)?;
            }
            Ok(Noted { value: None, notes })
        }
        said if said.is_some() || is_sentence && words.len() > 1 && !typed.contains(['\n', ',']) => {
            Err(Diagnostic::error(whole, format!("the answer here is a model, or `{none}`")))
        }
        _ => or_reread(&source.text, |text| {
            let mut report = Report::default();
            let model = read_rows(text, &mut report).finish("", &mut report).model;
            unless_faulty(Some(model), report)
        }),
    }
}

/// From the first name or mark to the last.
fn between_comments(text: &str) -> Span {
    Cursor::new(text).ahead().map(|next| next.span).reduce(|first, last| first.start..last.end).unwrap_or_default()
}

/// The answer that these words amount to, if they say that no model will do.
fn said_of_no_model(words: &[&str]) -> Option<&'static str> {
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    match words
        .iter()
        .filter(|word| {
            matches!(**word, "no" | "not" | "t" | "never" | "neither" | "or" | "but" | "almost" | "only" | "if")
        })
        .count()
    {
        0 if has(&["equivalent", "equal", "same"]) => Some("equivalent"),
        0 if has(&["impossible", "unsatisfiable"]) => Some("impossible"),
        1 if has(&["no", "not"])
            && has(&["model", "possible", "satisfiable"])
            && !has(&["equivalent", "impossible"]) =>
        {
            Some("impossible")
        }
        _ => None,
    }
}

/// What `read` makes of the text, or failing that of the same model in our rows.
fn or_reread<T>(text: &str, read: impl Fn(&str) -> Result<Noted<T>, Diagnostic>) -> Result<Noted<T>, Diagnostic> {
    read(text).or_else(|error| {
        let Some((value, rows)) = in_our_rows(text).and_then(|rows| Some((read(&rows).ok()?.value, rows))) else {
            return Err(error);
        };
        let shown: String = rows.chars().take(200).collect();
        let note = Diagnostic::note(
            0..0,
            format!("the model is read as {shown}{}", if shown.len() < rows.len() { "…" } else { "" }),
        );
        Ok(Noted { value, notes: vec![Diagnostic { span: None, ..note }] })
    })
}

/// Rows that are still being written, so that a successor need not have its own yet. Also gives how many have.
pub(crate) fn read_loose_rows(source: &Source) -> Result<(Arc<Model>, usize), Diagnostic> {
    let read = |text: &str| {
        let mut report = Report::default();
        let mut tables = read_rows(text, &mut report);
        let written = tables.add_missing_rows(&mut report);
        unless_faulty((tables.finish("", &mut report).model, written), report)
    };
    or_reread(&source.text, read).map(|read| read.value)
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

/// Reads numbers from 1 to `most`, each of which is that of a `noun`, and gives them in order. `none` gives no number.
pub(crate) fn read_numbers(source: &Source, noun: &str, most: usize) -> Result<Vec<usize>, Diagnostic> {
    let (mut numbers, mut says_none) = (std::collections::BTreeSet::new(), false);
    let how = format!("give a number from 1 to {most}");
    for next in Cursor::new(&source.text).ahead() {
        match (next.text.to_lowercase().as_str(), next.text.parse::<usize>()) {
            (_, Ok(number)) if (1..=most).contains(&number) => _ = numbers.insert(number),
            (_, Ok(number)) => {
                return Err(Diagnostic::error(next.span, format!("there is no {noun} {number}")).hint(how));
            }
            ("none", _) => says_none = true,
            ("," | ";" | "." | "{" | "}" | "(" | ")" | "[" | "]" | "&" | "and", _) => {}
            (word, _) if word.trim_end_matches('s') == noun => {}
            _ => return Err(Diagnostic::error(next.span, format!("{} is no number", cited(next.text))).hint(how)),
        }
    }
    match (numbers.is_empty(), says_none) {
        (true, false) => Err(Diagnostic::file_error(format!("no {noun} is named")).hint(how)),
        (false, true) => Err(Diagnostic::file_error("this says `none`, and names a number too")),
        _ => Ok(Vec::from_iter(numbers)),
    }
}
