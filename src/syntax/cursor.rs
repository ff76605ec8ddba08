//! Runs the pest grammars over a text one entry at a time.

use std::borrow::Cow;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::Diagnostic;
use super::name::{cited, unquoted};
use crate::exercise::Span;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/names.pest"]
#[grammar = "grammar/formula.pest"]
#[grammar = "grammar/exercise.pest"]
#[grammar = "grammar/lab.pest"]
#[grammar = "grammar/proof.pest"]
struct Grammar;

/// A rule of the grammars. The alias keeps `Rule` for the rules of the proof system.
pub(super) type Token = Rule;

/// Whether one of the `whole_…` rules finds what it looks for.
pub(super) fn matches_whole(rule: Token, text: &str) -> bool {
    Grammar::parse(rule, text).is_ok_and(|mut pairs| pairs.next().is_some())
}

/// A matched piece of the text.
#[derive(Clone)]
pub(super) struct Piece<'a> {
    pub(super) pair: Pair<'a, Token>,
    /// Where the slice that pest was given starts in the whole text.
    pub(super) base: usize,
}

impl<'a> Piece<'a> {
    pub(super) fn kind(&self) -> Token {
        self.pair.as_rule()
    }

    pub(super) fn text(&self) -> &'a str {
        self.pair.as_str()
    }

    pub(super) fn name(&self) -> Cow<'a, str> {
        unquoted(self.text())
    }

    pub(super) fn span(&self) -> Span {
        let span = self.pair.as_span();
        self.base + span.start()..self.base + span.end()
    }

    /// The empty place just after the piece.
    pub(super) fn after(&self) -> Span {
        self.span().end..self.span().end
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        pieces(self.pair.clone().into_inner(), self.base)
    }

    pub(super) fn part(&self, kind: Token) -> Option<Piece<'a>> {
        self.parts().find(|part| part.kind() == kind)
    }
}

fn pieces(pairs: Pairs<'_, Token>, base: usize) -> impl Iterator<Item = Piece<'_>> {
    pairs.map(move |pair| Piece { pair, base })
}

/// The next name or mark, or the end.
pub(super) struct Next<'a> {
    pub(super) kind: Token,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

/// A position in a text. Spans count from the start of `text`, which ends where reading must stop.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Matches `rule` on at most `window` bytes, and moves past the last piece. The rules that are called
    /// here match any text, because a failure makes pest copy the rest of the line. There are no pieces
    /// where brackets nest deeper than the stack allows.
    pub(super) fn take_within(&mut self, rule: Token, window: usize) -> Vec<Piece<'a>> {
        let end = self.text.floor_char_boundary(self.at.saturating_add(window));
        let found: Vec<Piece> = Grammar::parse(rule, &self.text[self.at..end])
            .into_iter()
            .flat_map(|pairs| pieces(pairs, self.at))
            .collect();
        self.at = found.last().map_or(self.at, |last| last.span().end);
        found
    }

    pub(super) fn take_all(&mut self, rule: Token) -> Vec<Piece<'a>> {
        self.take_within(rule, usize::MAX)
    }

    pub(super) fn take(&mut self, rule: Token) -> Option<Piece<'a>> {
        self.take_all(rule).into_iter().next()
    }

    pub(super) fn advance(&mut self) -> Next<'a> {
        let before = self.at;
        match self.take(Token::token).filter(|piece| piece.kind() != Token::end) {
            Some(piece) => Next { kind: piece.kind(), text: piece.text(), span: piece.span() },
            // The end is shown just after the last thing written, not on an empty line below.
            None => Next { kind: Token::end, text: "", span: before..before },
        }
    }

    pub(super) fn peek(&self) -> Next<'a> {
        self.clone().advance()
    }

    /// Moves past `mark` if it comes next.
    pub(super) fn eat(&mut self, mark: &str) -> bool {
        let next = self.peek();
        if next.text == mark {
            self.at = next.span.end;
        }
        next.text == mark
    }

    pub(super) fn at_end(&self) -> bool {
        self.peek().kind == Token::end
    }

    /// Whether the next thing stands on the line that the cursor is on.
    pub(super) fn line_goes_on(&self) -> bool {
        let next = self.peek();
        next.kind != Token::end && !self.text[self.at..next.span.start].contains('\n')
    }

    pub(super) fn skip_line(&mut self) {
        self.at = self.text[self.at..].find('\n').map_or(self.text.len(), |offset| self.at + offset);
    }

    /// The error for finding something other than `wanted` next.
    pub(super) fn expected(&self, wanted: &str) -> Diagnostic {
        let next = self.peek();
        let message = match next.text {
            "" => format!("expected {wanted} here, but nothing follows"),
            "/*" => "this comment is never closed with `*/`".to_owned(),
            "'" | "\"" | "‘" | "’" | "“" | "”" | "„" => {
                "this quote is not closed on its line, or has nothing in it".to_owned()
            }
            found => format!("expected {wanted} here, but found {}", cited(found)),
        };
        Diagnostic::error(next.span, message)
    }
}

/// The places of the names in a list that the grammar has matched.
pub(super) fn list_items(text: &str, list: Span) -> impl Iterator<Item = Span> {
    let plain = text[list.clone()].bytes().all(|byte| is_plain(byte) || matches!(byte, b',' | b' ' | b'\n'));
    let mut cursor = Cursor { text: &text[..list.end], at: list.start };
    std::iter::from_fn(move || {
        if !plain {
            return cursor.take(Token::list_item).map(|name| name.span());
        }
        let rest = &cursor.text.as_bytes()[cursor.at..];
        let start = rest.iter().position(|&byte| is_plain(byte))?;
        let length = rest[start..].iter().take_while(|&&byte| is_plain(byte)).count();
        cursor.at += start + length;
        Some(cursor.at - length..cursor.at)
    })
}

pub(super) fn is_plain(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The most errors that are reported for one file.
const MOST_ERRORS: usize = 20;

/// What a reader has found so far.
#[derive(Default)]
pub(super) struct Report {
    pub(super) diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// Symbols in all the formulas read so far.
    pub(super) symbols: usize,
}

impl Report {
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        if self.is_full() {
            return;
        }
        self.errors += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
        if self.is_full() {
            self.diagnostics.push(Diagnostic::file_error(format!("reading stopped after {MOST_ERRORS} errors")));
        }
    }

    /// Adds an error after which reading on makes no sense.
    pub(super) fn stop(&mut self, diagnostic: Diagnostic) {
        self.add(diagnostic);
        self.errors = MOST_ERRORS;
    }

    /// The value, or `None` with the error noted.
    pub(super) fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.add(diagnostic)).ok()
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    /// The diagnostics in the order of the text.
    pub(super) fn sorted(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.as_ref().map_or(usize::MAX, |span| span.start));
        self.diagnostics
    }
}
