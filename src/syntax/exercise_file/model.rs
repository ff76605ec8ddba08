//! Reads the rows of a `model` block.

use crate::syntax::cursor::{Cursor, Piece, Token, list_items};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::limits;
use crate::syntax::report::Report;
use crate::syntax::source::Span;
use crate::syntax::tables::{Format, Tables, formula_as_label};

const EXAMPLE: &str = "a row is a state, its atoms and its successors, as in `s0 {p, q} -> s1, s2`";

/// What a state may list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labels {
    Atoms,
    /// In a student's answer, an atom that is false may be listed with its negation.
    Literals,
}

/// Reads a text that is one model: its rows, or a whole block.
pub(in crate::syntax) fn read_rows<'a>(text: &'a str, report: &mut Report) -> Tables<'a> {
    let mut cursor = Cursor::new(text);
    let is_block = cursor.peek().text.eq_ignore_ascii_case("model") && at_heading(&cursor);
    let opener = is_block.then(|| cursor.take(Token::entry)?.part(Token::block_start)).flatten();
    let tables = read(&mut cursor, opener.map(|opener| opener.span()), Labels::Literals, report);
    if !cursor.at_end() {
        report.add(cursor.expected("the end of the model"));
    }
    tables
}

/// Reads up to and including the `}` that matches `opener`, or without one to the end.
pub(super) fn read<'a>(
    cursor: &mut Cursor<'a>,
    opener: Option<Span>,
    labels: Labels,
    report: &mut Report,
) -> Tables<'a> {
    let mut tables = Tables::new(cursor.text, Format::ExerciseFile);
    // The last row, unless a `;` closed it.
    let mut open_row: Option<Piece> = None;
    let (last_token, wanted) =
        if opener.is_some() { (Token::block_end, "a state or `}`") } else { (Token::end, "a state") };
    while let Some(entry) = next_entry(cursor).filter(|entry| entry.kind() != last_token && !report.is_full()) {
        let start = Cursor { at: entry.span().start, ..*cursor };
        if entry.kind() == Token::end || starts_next_block(&entry, &start) {
            *cursor = start;
            opener.iter().for_each(|opener| report.add(never_closed(opener.clone())));
            break;
        }
        let is_row = entry.kind() == Token::row;
        let is_bare = entry.parts().all(|part| matches!(part.kind(), Token::name | Token::row_end));
        let beside = open_row.take().filter(|last| !cursor.text[last.span().end..start.at].contains('\n'));
        let outcome = match beside.and_then(|last| last.parts().last()).map(|part| part.kind()) {
            Some(Token::arrow) if is_row => Err(Diagnostic::error(
                entry.span(),
                "this looks like a new row, but the arrow before it has no successor",
            )
            .hint("give each state a row of its own, as in `s0 {p, q} -> s1, s2`")),
            Some(last) if !is_row || is_bare => Err(start.expected(wanted_after(last)).hint(EXAMPLE)),
            _ if is_row => row(&entry, cursor, labels, &mut tables, report),
            _ => Err(start.expected(wanted).hint(EXAMPLE)),
        };
        if report.keep(outcome).is_none() {
            // From the start, so that the braces of the row's labels are seen to pair up.
            *cursor = start;
            cursor.skip_entry();
            cursor.at = cursor.at.max(entry.span().end);
        } else if !entry.text().ends_with(';') {
            open_row = Some(entry);
        }
    }
    if tables.is_empty() && !report.has_errors() {
        report.add(Diagnostic::error(opener.unwrap_or(0..0), "this model has no states").hint(EXAMPLE));
    }
    tables
}

fn next_entry<'a>(cursor: &mut Cursor<'a>) -> Option<Piece<'a>> {
    // pest keeps an index of every line that it passes, so a long gap is passed without it.
    cursor.skip_gap();
    cursor.take(Token::model_entry)
}

/// What may follow on its line when a row ends with this part.
fn wanted_after(last: Token) -> &'static str {
    match last {
        Token::name => "`{` or `->`",
        Token::label_set => "`->`",
        Token::successors => "`,` or a new line",
        _ => "a state",
    }
}

/// Whether a row is really `exercise NAME {`, after a model whose `}` was forgotten.
fn starts_next_block(entry: &Piece, start: &Cursor) -> bool {
    ["model", "exercise"].iter().any(|word| entry.text().eq_ignore_ascii_case(word)) && at_heading(start)
}

fn row(
    row: &Piece,
    cursor: &Cursor,
    labels: Labels,
    tables: &mut Tables,
    report: &mut Report,
) -> Result<(), Diagnostic> {
    let items = |list: Option<Piece>| list_items(cursor.text, list.map_or(0..0, |list| list.span()));
    let name = row.part(Token::name).map_or(row.span(), |name| name.span());
    let label_set = row.part(Token::label_set);
    let atoms = || items(label_set.as_ref().and_then(|set| set.part(Token::name_list)));
    let (denied, affirmed): (Vec<Piece>, Vec<Piece>) = label_set
        .iter()
        .flat_map(Piece::parts)
        .filter(|part| matches!(part.kind(), Token::denied | Token::name))
        .partition(|part| part.kind() == Token::denied);
    if tables.add_state(name.clone(), items(row.part(Token::successors)), report) {
        tables.add_labels(name, atoms().chain(affirmed.iter().map(Piece::span)), report);
    }
    for literal in &denied {
        let atom = literal.part(Token::name).map(|atom| atom.name());
        if labels == Labels::Atoms {
            return Err(formula_as_label(literal.span()));
        } else if affirmed.iter().any(|other| Some(other.name()) == atom) {
            return Err(Diagnostic::error(literal.span(), "this state lists both the atom and its negation")
                .hint("which one do you mean?"));
        }
    }
    let note = |literal: &Piece| {
        Diagnostic::note(literal.span(), "a negated label is left out: an atom is false wherever it is not listed")
    };
    denied.first().into_iter().for_each(|literal| report.add(note(literal)));
    match &label_set {
        Some(set) if set.part(Token::block_end).or(set.part(Token::no_labels)).is_none() => {
            let rest = Cursor { at: set.span().end, ..*cursor };
            let next = rest.peek();
            Err(match next.text {
                "(" => formula_as_label(atoms().last().unwrap_or(next.span)),
                "!" | "~" | "¬" | "-" | "&" | "|" => formula_as_label(next.span),
                _ => rest.expected("`,` or `}`").hint(EXAMPLE),
            })
        }
        _ => Ok(()),
    }
}

/// Whether `model NAME {` or `exercise NAME {` comes next.
pub(super) fn at_heading(cursor: &Cursor) -> bool {
    let heading = cursor.clone().take_within(Token::entry, 4 * limits::MAX_NAME_BYTES).pop();
    heading.is_some_and(|heading| heading.part(Token::label).and(heading.part(Token::block_start)).is_some())
}

pub(super) fn never_closed(opener: Span) -> Diagnostic {
    Diagnostic::error(opener, "this `{` is never closed").hint("a `}` is missing")
}
