//! What every reader reports: a message, the place it is about, and what to try.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::source::{Source, Span};
use super::wording::printable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Severity {
    #[default]
    Error,
    Warning,
    /// Nothing is amiss, but the reader has made a choice that the writer should know of.
    Note,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// `None` if it is about the file as a whole.
    pub(crate) span: Option<Span>,
    /// A second place, such as the first of two rows for one state.
    pub(crate) also: Option<Box<(Span, String)>>,
    pub(crate) hint: Option<String>,
    /// Whether the fault swallows the rest of the text, as a comment that is never closed does.
    pub(crate) ends_reading: bool,
}

/// Characters of an excerpt shown before and after the place, so that it fits in 80 columns.
const BEFORE: usize = 36;
const WIDTH: usize = 64;

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Self {
        Self { span: Some(span), ..Self::file_error(message) }
    }

    pub(crate) fn file_error(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub(crate) fn note(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, message) }
    }

    /// The same diagnostic about the places that `to` gives.
    pub(super) fn moved(self, to: impl Fn(&Span) -> Span) -> Self {
        let also = self.also.map(|also| Box::new((to(&also.0), also.1)));
        Self { span: self.span.as_ref().map(to), also, ..self }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        self.maybe_hint(Some(hint.into()))
    }

    pub(crate) fn maybe_hint(self, hint: Option<String>) -> Self {
        Self { hint: hint.or(self.hint), ..self }
    }

    pub(crate) fn also(self, span: Span, note: impl Into<String>) -> Self {
        Self { also: Some(Box::new((span, note.into()))), ..self }
    }

    pub(crate) fn starts_in(&self, outer: &Span) -> bool {
        self.span.as_ref().is_some_and(|span| outer.contains(&span.start))
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn is_warning(&self) -> bool {
        self.severity == Severity::Warning
    }

    /// `file:line:column: error: message`, which editors can jump to.
    pub(crate) fn headline(&self, source: &Source) -> String {
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        };
        format!("{}: {severity}: {}", place(source, self.span.as_ref()), printable(&self.message))
    }

    /// The headline, an excerpt with the place marked, and the hint.
    pub(crate) fn render(&self, source: &Source) -> String {
        ReadError::new(source, std::slice::from_ref(self)).to_string()
    }

    fn passages(&self, source: &Source) -> Vec<Passage> {
        let mut passages = vec![Passage::Line(self.headline(source))];
        passages.extend(self.span.as_ref().map(|span| excerpt(source, span)));
        if let Some((span, note)) = self.also.as_deref() {
            passages.push(Passage::Line(format!("{}: note: {}", place(source, Some(span)), printable(note))));
            passages.push(excerpt(source, span));
        }
        passages.extend(self.hint.as_ref().map(|hint| Passage::Line(format!("  hint: {}", printable(hint)))));
        passages
    }

    /// The message and the hint as sentences, for a line that the student has just typed.
    pub(crate) fn sentences(&self) -> String {
        let sentence = |text: &String| {
            let mut letters = text.chars();
            let first: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
            format!("{first}{}{}", letters.as_str(), if text.ends_with(['?', '.']) { "" } else { "." })
        };
        printable(&std::iter::once(&self.message).chain(&self.hint).map(sentence).collect::<Vec<_>>().join(" "))
    }
}

/// What was read, with notes on how.
#[derive(Debug)]
pub(crate) struct Noted<T> {
    pub(crate) value: T,
    pub(crate) notes: Vec<Diagnostic>,
}

impl<T> Noted<T> {
    pub(crate) fn map<U>(self, change: impl FnOnce(T) -> U) -> Noted<U> {
        Noted { value: change(self.value), notes: self.notes }
    }

    /// The notes as sentences, for a line that the student has just typed. Empty if there are none.
    pub(crate) fn remarks(&self) -> String {
        let distinct: indexmap::IndexSet<String> = self.notes.iter().map(Diagnostic::sentences).collect();
        Vec::from_iter(distinct).join(" ")
    }
}

fn place(source: &Source, span: Option<&Span>) -> String {
    match span.map(|span| source.position(span.start)) {
        Some((line, column)) => format!("{}:{line}:{column}", source.name),
        None => source.name.clone(),
    }
}

fn excerpt(source: &Source, span: &Span) -> Passage {
    let start = source.text.floor_char_boundary(span.start);
    let (head, tail) = source.text.split_at(start);
    let mut before: Vec<char> = head.chars().rev().take_while(|&letter| letter != '\n').take(BEFORE + 1).collect();
    let opening = if before.len() > BEFORE { "..." } else { "" };
    before.truncate(BEFORE);
    let room = WIDTH - before.len();
    let mut after = tail.chars().take_while(|&letter| letter != '\n');
    let shown: String = after.by_ref().take(room).collect();
    let closing = if after.next().is_some() { "..." } else { "" };
    let before = printable(&format!("{opening}{}", before.iter().rev().collect::<String>()));
    let marked = printable(&shown[..shown.floor_char_boundary(span.len())]).width().max(1);
    let number = format!("{:>4}", source.position(start).0);
    let (margin, indent) = (" ".repeat(number.len()), " ".repeat(before.width()));
    let line = format!("{number} | {before}{}{closing}", printable(&shown));
    Passage::Excerpt([line.trim_end().to_owned(), format!("{margin} | {indent}{}", "^".repeat(marked))])
}

/// A part of a diagnostic as it is shown.
#[derive(Clone, Debug)]
pub(crate) enum Passage {
    /// Words, which may be wrapped.
    Line(String),
    /// A line of the source and the marks under it, whose spacing matters.
    Excerpt([String; 2]),
}

/// Why a text could not be read. `{}` prints each problem with its place and an excerpt.
#[derive(Clone, Debug)]
pub struct ReadError {
    pub(crate) passages: Vec<Passage>,
}

impl ReadError {
    pub(crate) fn new(source: &Source, diagnostics: &[Diagnostic]) -> Self {
        Self { passages: diagnostics.iter().flat_map(|diagnostic| diagnostic.passages(source)).collect() }
    }

    /// An error about the file called `name` as a whole.
    pub(crate) fn about(name: &str, message: impl Into<String>) -> Self {
        Self::new(&Source::new(name, ""), &[Diagnostic::file_error(message)])
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.passages.iter().flat_map(|passage| match passage {
            Passage::Line(line) => std::slice::from_ref(line),
            Passage::Excerpt(lines) => lines,
        });
        out.write_str(&lines.map(String::as_str).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for ReadError {}
