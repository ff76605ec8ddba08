//! Reads formulas in every style.

mod advice;
mod build;
mod glued;
mod latex;
mod lexemes;
mod respelling;

use std::str::FromStr;

use advice::expected;
use build::too_deep;
use lexemes::Lexemes;
use respelling::Parsed;

use super::cursor::{Cursor, Token};
use super::diagnostic::{Diagnostic, Noted, ReadError};
use super::limits;
use super::report::Report;
use super::rereading::with_atoms_meant;
use super::source::{Source, Span};
use super::vocabulary::{Vocabulary, may_be_glued};
use super::wording::plural;
use crate::logic::{Formula, MAX_DEPTH, MAX_SIZE, Model};

type Built<T> = Result<T, Diagnostic>;

/// Enough stack for pest to nest [`MAX_DEPTH`] brackets, also in a debug build.
const STACK: usize = 16 << 20;

impl FromStr for Formula {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let source = Source::new("formula", text);
        read_formula_over(&source, &Vocabulary::unknown())
            .map(|read| read.value)
            .map_err(|error| ReadError::new(&source, &[error]))
    }
}

/// Reads a text that is one formula about these atoms. The notes say how glued words such as `EFr` were read.
pub(crate) fn read_formula_over(source: &Source, vocabulary: &Vocabulary) -> Built<Noted<Formula>> {
    let (mut cursor, mut report) = (Cursor::new(&source.text), Report::default());
    let (value, span) = take_formula(&mut cursor, vocabulary, &mut report)?;
    vocabulary.refuse_strays(&value, &source.text, &span)?;
    finish(source, cursor, Noted { value, notes: report.sorted() })
}

/// The last of some formulas with `=` between them. The others are the working that leads to it.
pub(crate) fn read_working(source: &Source, vocabulary: &Vocabulary) -> Built<Noted<Formula>> {
    let (mut cursor, mut report) = (Cursor::new(&source.text), Report::default());
    let mut has_working = false;
    loop {
        while cursor.eat("=") {}
        let (value, span) = take_formula(&mut cursor, vocabulary, &mut report)?;
        if cursor.peek().text != "=" {
            vocabulary.refuse_strays(&value, &source.text, &span)?;
            let working = has_working.then(|| Diagnostic::note(span, WORKING));
            return finish(
                source,
                cursor,
                Noted { value, notes: report.sorted().into_iter().chain(working).collect() },
            );
        }
        has_working = true;
    }
}

const WORKING: &str = "the last formula is taken as the answer, and the working before it is not checked";

/// What was `read`, unless more follows it.
fn finish(source: &Source, mut cursor: Cursor, read: Noted<Formula>) -> Built<Noted<Formula>> {
    let is_closed = cursor.eat(".") || cursor.eat(";");
    // After the closing mark, LaTeX may still end its mathematics, and NuSMV start a comment.
    let rest = source.text[cursor.at..].trim();
    let is_idle = matches!(rest, "$" | "$$" | "\\]" | "\\)") || rest.starts_with("-- ") && !rest.contains('\n');
    if cursor.at_end() || is_closed && is_idle { Ok(read) } else { Err(after_formula(&cursor)) }
}

/// The error for what follows a formula where nothing more should.
pub(super) fn after_formula(cursor: &Cursor) -> Diagnostic {
    let next = cursor.peek();
    match next.text {
        ")" | "]" => Diagnostic::error(next.span, format!("this `{}` closes no bracket", next.text)),
        _ => expected(cursor, "an operator such as `&`, `|` or `->`"),
    }
}

/// Reads the formula at the cursor, within the limits. Its notes go to the report.
pub(super) fn take_formula(
    cursor: &mut Cursor,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Built<(Formula, Span)> {
    let parsed = parse(cursor, vocabulary);
    let (formula, span) = pass_within_limits(&parsed, cursor, report)?;
    let mut notes = parsed.notes;
    let formula = match vocabulary.closed.as_ref().filter(|_| vocabulary.stray_in(&formula).is_some()) {
        Some(atoms) => with_atoms_meant(formula, (cursor.text, &span), atoms, &mut notes)?,
        None => formula,
    };
    notes.into_iter().for_each(|note| report.add(note));
    Ok((formula, span))
}

/// A formula of an exercise file, whose model may stand further down. Only its extent is sure.
pub(crate) struct Provisional {
    from: usize,
    pub(crate) span: Span,
    /// The formula, if it is the same whatever the atoms are.
    settled: Option<Formula>,
}

impl Provisional {
    /// One whose atoms were known when it was read.
    pub(super) fn settled(formula: Formula, span: Span) -> Self {
        Self { from: span.start, span, settled: Some(formula) }
    }

    /// Moves past the formula at the cursor, which is most `likely` about this model.
    pub(super) fn take(cursor: &mut Cursor, likely: Option<&Model>, report: &mut Report) -> Built<Self> {
        let from = cursor.at;
        let mut parsed = parse(cursor, &likely.map_or_else(Vocabulary::unknown, Vocabulary::of_model));
        let is_settled = parsed.notes.is_empty()
            && parsed.formula.as_ref().is_ok_and(|formula| !formula.atoms().into_iter().any(may_be_glued));
        if !is_settled {
            for other in [Vocabulary::unknown(), Vocabulary::guessed()].map(|vocabulary| parse(cursor, &vocabulary)) {
                if other.formula.is_ok() && (parsed.formula.is_err() || other.span.end > parsed.span.end) {
                    parsed = other;
                }
            }
        }
        let (formula, span) = pass_within_limits(&parsed, cursor, report)?;
        Ok(Self { from, span, settled: Some(formula).filter(|_| is_settled) })
    }

    /// The formula, now that its atoms are known. `text` is what it was taken from.
    pub(super) fn settle(self, text: &str, vocabulary: &Vocabulary, report: &mut Report) -> Built<Formula> {
        if let Some(formula) = self.settled {
            return Ok(formula);
        }
        let mut cursor = Cursor { text: &text[..self.span.end], at: self.from };
        // The file's limits have been charged for it already.
        let mut own = Report::default();
        let (formula, _) = take_formula(&mut cursor, vocabulary, &mut own)?;
        own.sorted().into_iter().for_each(|note| report.add(note));
        if cursor.at_end() { Ok(formula) } else { Err(after_formula(&cursor)) }
    }
}

fn parse(cursor: &Cursor, vocabulary: &Vocabulary) -> Parsed {
    // The grammar sees a little more than the limit, counted from where the formula starts.
    const SLACK: usize = 4 * limits::MAX_NAME_BYTES;
    let start = cursor.peek().span.start;
    let at = if start > cursor.at + limits::MAX_NAME_BYTES { start } else { cursor.at };
    let text = &cursor.text[..cursor.text.floor_char_boundary(at + limits::FORMULA.most + SLACK)];
    let lexemes = Lexemes::at(Cursor { text, at });
    stacker::maybe_grow(STACK, STACK, || match latex::respelling(&lexemes) {
        Some(respelling) => respelling.read(|lexemes| parse_words(lexemes, vocabulary)),
        None => parse_words(&lexemes, vocabulary),
    })
}

/// Words are taken apart only if they make no formula over the vocabulary as they stand.
fn parse_words(lexemes: &Lexemes, vocabulary: &Vocabulary) -> Parsed {
    let whole = parse_as_spelt(lexemes);
    if whole.formula.as_ref().is_ok_and(|formula| vocabulary.confirms(formula)) {
        return whole;
    }
    let respelling = glued::respelling(lexemes, vocabulary);
    if respelling.changes_anything() { respelling.read(parse_as_spelt) } else { whole }
}

fn parse_as_spelt(lexemes: &Lexemes) -> Parsed {
    let mut cursor = lexemes.start.clone();
    let (formula, span) = match cursor.take_within(Token::any_formula, lexemes.shallow_end() - cursor.at).pop() {
        Some(piece) => (build::build(cursor.text, &piece), piece.span()),
        None => (
            Err(Diagnostic::error(cursor.peek().span, "there is too little memory to read this formula")),
            cursor.at..cursor.at,
        ),
    };
    Parsed { formula, span, notes: Vec::new() }
}

/// Moves past what was parsed, and holds it to the limits.
fn pass_within_limits(parsed: &Parsed, cursor: &mut Cursor, report: &mut Report) -> Built<(Formula, Span)> {
    let span = parsed.span.clone();
    cursor.at = span.end;
    limits::FORMULA
        .check(span.len(), &span)
        .and_then(|()| limits::FORMULA_BYTES.spend(&mut report.spent.formula_bytes, span.len(), &span))
        .inspect_err(|error| report.stop(error.clone()))?;
    let formula = parsed.formula.clone()?;
    check_normal_forms(&formula, &span)?;
    limits::SYMBOLS
        .spend(&mut report.spent.symbols, formula.size(), &span)
        .inspect_err(|error| report.stop(error.clone()))?;
    Ok((formula, span))
}

fn check_normal_forms(formula: &Formula, span: &Span) -> Built<()> {
    for normal in [formula.normal(), formula.negation()] {
        if normal.size() > MAX_SIZE {
            let message =
                format!("in normal form this formula is larger than the limit of {}", plural(MAX_SIZE, "symbol"));
            return Err(Diagnostic::error(span.clone(), message).hint("each nested `<->` or `W` doubles the size"));
        }
        if normal.depth() > MAX_DEPTH {
            return Err(too_deep(span.clone()));
        }
    }
    Ok(())
}
