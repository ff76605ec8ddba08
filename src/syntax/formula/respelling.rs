//! A formula's text with some words spelt as the grammar wants them, and the way back to what was written.

use super::Built;
use super::lexemes::Lexemes;
use crate::logic::Formula;
use crate::syntax::cursor::Cursor;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::source::Span;

/// How much is kept of what follows the last lexeme, for the grammar to look ahead at.
const TAIL: usize = 256;

/// A formula or the error in it, and how far the grammar got.
pub(super) struct Parsed {
    pub(super) formula: Built<Formula>,
    pub(super) span: Span,
    pub(super) notes: Vec<Diagnostic>,
}

struct Edit {
    written: Span,
    respelt: Span,
}

pub(super) struct Respelling<'a> {
    original: Cursor<'a>,
    end: usize,
    text: String,
    edits: Vec<Edit>,
    notes: Vec<Diagnostic>,
}

impl<'a> Respelling<'a> {
    pub(super) fn of(lexemes: &Lexemes<'a>) -> Self {
        let original = lexemes.start.clone();
        let end =
            original.text.floor_char_boundary(lexemes.all.last().map_or(original.at, |last| last.span.end) + TAIL);
        Self { original, end, text: String::new(), edits: Vec::new(), notes: Vec::new() }
    }

    /// Edits are made from left to right.
    pub(super) fn replace(&mut self, written: Span, by: &str) {
        self.copy_up_to(written.start);
        self.edits.push(Edit { written, respelt: self.text.len()..self.text.len() + by.len() });
        self.text.push_str(by);
    }

    /// Says how something was read, unless that has been said.
    pub(super) fn note(&mut self, written: Span, message: String) {
        const MOST_NOTES: usize = 10;
        if self.notes.len() < MOST_NOTES && self.notes.iter().all(|note| note.message != message) {
            self.notes.push(Diagnostic::note(written, message));
        }
    }

    pub(super) fn changes_anything(&self) -> bool {
        !self.edits.is_empty()
    }

    /// What `parse` makes of the new text, with every place taken back to the original.
    pub(super) fn read(mut self, parse: impl FnOnce(&Lexemes) -> Parsed) -> Parsed {
        self.copy_up_to(self.end);
        let parsed = parse(&Lexemes::at(Cursor::new(&self.text)));
        let span = self.with_closing_marks(self.written(&parsed.span));
        let moved = |diagnostic: Diagnostic| diagnostic.moved(|span| self.written(span));
        let own = self.notes.iter().filter(|note| note.starts_in(&span)).cloned();
        let notes = own.chain(parsed.notes.into_iter().map(moved)).collect();
        Parsed { formula: parsed.formula.map_err(moved), span, notes }
    }

    fn copy_up_to(&mut self, end: usize) {
        let copied = self.edits.last().map_or(self.original.at, |last| last.written.end);
        self.text.push_str(&self.original.text[copied..end]);
    }

    /// A place that touches an edit stands for all that the edit replaced.
    fn written(&self, respelt: &Span) -> Span {
        let last_from = |at: usize| self.edits[..self.edits.partition_point(|edit| edit.respelt.start <= at)].last();
        let byte = |at: usize| match last_from(at) {
            Some(edit) if at < edit.respelt.end => edit.written.clone(),
            Some(edit) => edit.written.end + at - edit.respelt.end..edit.written.end + at - edit.respelt.end + 1,
            None => self.original.at + at..self.original.at + at + 1,
        };
        match respelt.end.checked_sub(1).map(|last| byte(last).end) {
            Some(end) if respelt.is_empty() => end..end,
            Some(end) => byte(respelt.start).start..end,
            None => self.original.at..self.original.at,
        }
    }

    /// A closing `$` or `}` means nothing to the grammar, but belongs to the formula.
    fn with_closing_marks(&self, mut span: Span) -> Span {
        let end = span.end;
        for edit in self.edits.iter().filter(|edit| edit.written.start >= end) {
            let is_blank = |text: &str| text.trim().is_empty();
            if !is_blank(&self.text[edit.respelt.clone()])
                || !is_blank(&self.original.text[span.end..edit.written.start])
            {
                break;
            }
            span.end = edit.written.end;
        }
        span
    }
}
