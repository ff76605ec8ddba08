//! Runs the pest grammars over a text one entry at a time.

use std::borrow::Cow;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::diagnostic::Diagnostic;
use super::limits::MAX_NAME_BYTES;
use super::quotes::{QUOTES, unquoted};

use super::source::Span;
use super::wording::cited;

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

/// What a rule matched, without the white space and comments.
fn pieces(pairs: Pairs<'_, Token>, base: usize) -> impl Iterator<Item = Piece<'_>> {
    let significant = pairs.filter(|pair| !matches!(pair.as_rule(), Token::gap | Token::pad | Token::entry_gap));
    significant.map(move |pair| Piece { pair, base })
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
    /// here match any text, because a failure makes pest copy the rest of the line.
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

    pub(super) fn skip_gap(&mut self) {
        let rest = self.text[self.at..].trim_ascii_start();
        self.at = self.text.len() - rest.len();
        if rest.starts_with(['#', '%', '/']) {
            self.at += Grammar::parse(Token::gap, rest).map_or(0, |gap| gap.as_str().len());
        }
    }

    pub(super) fn advance(&mut self) -> Next<'a> {
        self.advance_by(Token::token)
    }

    /// Moves past the next thing, as `rule` cuts the text into things.
    pub(super) fn advance_by(&mut self, rule: Token) -> Next<'a> {
        let before = self.at;
        self.skip_gap();
        // Most marks are these, and a call of the grammar costs as much as a whole plain row.
        if self.text[self.at..].starts_with(['[', ']', ',', '.', '(', ')']) {
            self.at += 1;
            return Next { kind: Token::mark, text: &self.text[self.at - 1..self.at], span: self.at - 1..self.at };
        }
        // A lexeme is cut exactly as a formula's grammar cuts it, however long it is.
        let window = if rule == Token::lexeme { usize::MAX } else { 4 * MAX_NAME_BYTES };
        match self.take_within(rule, window).pop().filter(|piece| piece.kind() != Token::end) {
            Some(piece) => {
                if piece.text() == "/*" {
                    self.at = self.text.len();
                }
                Next { kind: piece.kind(), text: piece.text(), span: piece.span() }
            }
            // The end is shown just after the last thing written, not on an empty line below.
            None => Next { kind: Token::end, text: "", span: before..before },
        }
    }

    /// The names and marks from here on, as far as it is worth looking for a way past an error.
    pub(super) fn ahead(&self) -> impl Iterator<Item = Next<'a>> + use<'a> {
        let mut cursor = self.clone();
        std::iter::repeat_with(move || cursor.advance()).take_while(|next| next.kind != Token::end).take(2_000)
    }

    /// Whether these marks come next, where `""` stands for any name.
    pub(super) fn looks_at(&self, marks: &[&str]) -> bool {
        let seen = self.ahead().map(|next| if next.kind == Token::name { "" } else { next.text });
        seen.take(marks.len()).eq(marks.iter().copied())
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

    /// Moves to the end of a faulty entry: its line's end, a `;`, or the `}` of the block around it.
    pub(super) fn skip_entry(&mut self) {
        let start = self.at;
        let mut depth = 0;
        for next in self.ahead() {
            if self.text[self.at..next.span.start].contains('\n') || depth == 0 && next.text == "}" {
                return;
            }
            self.at = next.span.end;
            match next.text {
                "{" => depth += 1,
                "}" => depth -= 1,
                ";" => return,
                _ => {}
            }
        }
        if self.at > start {
            self.skip_line();
        }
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
        Diagnostic { ends_reading: next.text == "/*", ..Diagnostic::error(next.span, message) }
    }
}

/// The places of the names in a list that the grammar has matched.
pub(super) fn list_items(text: &str, list: Span) -> impl Iterator<Item = Span> {
    // Without quotes or comments, the names are what stands between the commas and spaces.
    let is_simple =
        !text[list.clone()].contains(|letter| matches!(letter, '#' | '%' | '/') || QUOTES.contains(&letter));
    let in_name = |byte: &u8| !matches!(byte, b',' | b' ' | b'\n' | b'\t');
    let mut cursor = Cursor { text: &text[..list.end], at: list.start };
    std::iter::from_fn(move || {
        if !is_simple {
            return cursor.take(Token::list_item).map(|name| name.span());
        }
        let rest = &cursor.text.as_bytes()[cursor.at..];
        let start = rest.iter().position(in_name)?;
        let length = rest[start..].iter().take_while(|byte| in_name(byte)).count();
        cursor.at += start + length;
        Some(cursor.at - length..cursor.at)
    })
}

pub(super) fn is_arrow(next: &Next) -> bool {
    next.kind == Token::mark && next.text.len() > 1 && next.text.ends_with(['>', '→', '⟶'])
}
