//! Reads the value of one setting, such as `help none` or `text "…"`.

use indexmap::IndexSet;

use super::block::{EXERCISE_KEYWORDS, keyword, meant_setting};
use crate::exercise::{Operator, Points, Span};
use crate::syntax::cursor::{Cursor, Piece, Token, list_items};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::json::Formats;
use crate::syntax::limits;
use crate::syntax::quotes::{unescaped, unquoted};
use crate::syntax::suggest::did_you_mean;
use crate::syntax::wording::{cited, printable};

/// A quoted text. Its lines run together; a blank line or a line that starts with `- ` begins a new one.
pub(super) fn text(setting: &Piece, after: &Cursor) -> Result<String, Diagnostic> {
    let unclosed =
        |at: usize| Diagnostic::error(at..after.text.ceil_char_boundary(at + 1), "this quote is never closed");
    let Some(string) = setting.part(Token::string) else {
        let next = after.peek();
        return Err(if next.text.starts_with(['"', '“', '”', '„']) {
            unclosed(next.span.start)
        } else {
            after.expected("a text in double quotes").maybe_hint(meant_setting(&keyword(setting).0, next.text))
        });
    };
    // If a word follows at once, what closed the text was meant to open the next one.
    if after.text[after.at..].starts_with(char::is_alphanumeric) {
        return Err(
            unclosed(string.span().start).hint("end the text with `\"`, and write `\\\"` for a quote inside it")
        );
    }
    limits::TEXT.check(string.text().len(), &string.span())?;
    let mut paragraphs: Vec<String> = Vec::new();
    let mut runs_on = false;
    for line in unescaped(string.text()).lines().map(|line| printable(line.trim())) {
        let is_blank = line.is_empty();
        match paragraphs.last_mut() {
            _ if is_blank => {}
            Some(last) if runs_on && !line.starts_with("- ") => last.extend([" ", &line]),
            _ => paragraphs.push(line),
        }
        runs_on = !is_blank;
    }
    Ok(paragraphs.join("\n"))
}

/// A quoted text on one line.
pub(super) fn title(setting: &Piece, after: &Cursor) -> Result<String, Diagnostic> {
    Ok(text(setting, after)?.replace('\n', " "))
}

/// A quoted text, or else the rest of the line as it stands.
pub(super) fn line(setting: &Piece, after: &Cursor) -> Result<String, Diagnostic> {
    let Some(rest) = setting.part(Token::rest_of_line) else { return title(setting, after) };
    limits::TEXT.check(rest.text().len(), &rest.span())?;
    Ok(printable(rest.text().trim()))
}

fn value<T>(setting: &Piece, wanted: &str, read: impl Fn(&str) -> Option<T>) -> Result<T, Diagnostic> {
    let value = setting.part(Token::value);
    value.as_ref().and_then(|value| read(value.text())).ok_or_else(|| {
        Diagnostic::error(
            value.map_or(setting.after(), |value| value.span()),
            format!("`{}` takes {wanted}", keyword(setting).0),
        )
    })
}

pub(super) fn choice<T: Copy>(setting: &Piece, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let words: Vec<String> = choices.iter().map(|(word, _)| format!("`{word}`")).collect();
    let last = words.last().map_or("", String::as_str);
    let typed = setting.part(Token::value).map_or("", |value| value.text());
    value(setting, &words.join(", ").replace(&format!(", {last}"), &format!(" or {last}")), |typed| {
        choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(typed)).map(|&(_, choice)| choice)
    })
    .map_err(|error| error.maybe_hint(did_you_mean(typed, choices.iter().map(|&(word, _)| word))))
    .map_err(|error| error.maybe_hint(meant_setting(&keyword(setting).0, typed)))
}

pub(super) fn points(setting: &Piece) -> Result<Points, Diagnostic> {
    value(setting, "a number such as 2 or 0.5, below a million and with at most two decimals", Points::parse)
}

pub(super) fn count(setting: &Piece, least: usize) -> Result<usize, Diagnostic> {
    let read = |typed: &str| typed.parse().ok().filter(|count| (least..1_000_000).contains(count));
    value(setting, &format!("a whole number from {least} to 999999"), read)
}

/// The places of the names in a list.
fn list(setting: &Piece, after: &Cursor, example: &str) -> Result<Vec<Span>, Diagnostic> {
    let hint = || format!("write it as in `{example}`");
    let spans: Vec<Span> = match setting.part(Token::bare_list).or(setting.part(Token::name_list)) {
        Some(list) => list_items(after.text, list.span()).collect(),
        None if setting.part(Token::block_end).is_some() => Vec::new(),
        None => return Err(after.expected("a list of names").hint(hint())),
    };
    spans.iter().try_for_each(|span| limits::NAME.check(span.len(), span))?;
    let next = after.peek();
    if next.kind == Token::name && after.line_goes_on() && !EXERCISE_KEYWORDS.contains(&&*next.text.to_lowercase()) {
        return Err(after.expected("`,`").hint(hint()));
    }
    Ok(spans)
}

pub(super) fn atoms(setting: &Piece, after: &Cursor) -> Result<Vec<String>, Diagnostic> {
    let names = list(setting, after, "atoms req, ack")?.into_iter().map(|at| unquoted(&after.text[at]).into_owned());
    Ok(names.collect::<IndexSet<String>>().into_iter().collect())
}

pub(super) fn operators(setting: &Piece, after: &Cursor) -> Result<Vec<Operator>, Diagnostic> {
    let operator = |at: Span| {
        Operator::named(&after.text[at.clone()]).ok_or_else(|| {
            let all: Vec<String> = Operator::all().map(|operator| operator.to_string()).collect();
            Diagnostic::error(at.clone(), format!("{} is not a temporal operator", cited(&after.text[at])))
                .hint(format!("they are {}", all.join(", ")))
        })
    };
    let operators = list(setting, after, "operators EX, EU, EG")?.into_iter().map(operator);
    Ok(operators.collect::<Result<IndexSet<Operator>, _>>()?.into_iter().collect())
}

const FORMATS: Formats = Formats { newest: 1 };

pub(super) fn format(setting: &Piece) -> Result<(), Diagnostic> {
    let version = value(setting, "a whole number", |typed| typed.parse().ok())?;
    FORMATS.check(version).map_err(|message| Diagnostic::error(setting.span(), message))
}
