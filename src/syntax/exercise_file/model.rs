//! Reads the rows of a `model` block.

use super::never_closed;
use crate::exercise::{NamedModel, Span};
use crate::syntax::Diagnostic;
use crate::syntax::cursor::{Cursor, Piece, Report, Token, list_items};
use crate::syntax::tables::{Tables, formula_as_label};

const EXAMPLE: &str = "a row is a state, its atoms and its successors, as in `s0 {p, q} -> s1, s2`";

/// Reads up to and including the `}` that matches `opener`.
pub(super) fn read(cursor: &mut Cursor, name: &str, opener: Span, report: &mut Report) -> NamedModel {
    let mut tables = Tables::new(cursor.text);
    // Where the last row ended, unless a `;` closed it.
    let mut open_row_end = None;
    while let Some(entry) =
        cursor.take(Token::model_entry).filter(|entry| entry.kind() != Token::block_end && !report.is_full())
    {
        let start = Cursor { at: entry.span().start, ..*cursor };
        if entry.kind() == Token::end || starts_next_block(&entry, &start) {
            *cursor = start;
            report.add(never_closed(opener.clone()));
            break;
        }
        let is_bare = entry.parts().all(|part| matches!(part.kind(), Token::name | Token::row_end));
        let outcome = match open_row_end {
            _ if entry.kind() != Token::row => Err(start.expected("a state or `}`").hint(EXAMPLE)),
            Some(end) if is_bare && !cursor.text[end..start.at].contains('\n') => {
                Err(start.expected("`,`, `->` or a new line").hint(EXAMPLE))
            }
            _ => row(&entry, cursor, &mut tables, report),
        };
        open_row_end = Some(entry.span().end).filter(|_| !entry.text().ends_with(';'));
        if report.keep(outcome).is_none() {
            cursor.skip_line();
        }
    }
    if tables.is_empty() && !report.has_errors() {
        report.add(Diagnostic::error(opener, "this model has no states").hint(EXAMPLE));
    }
    tables.finish(name, report)
}

/// Whether a row is really `exercise NAME {`, after a model whose `}` was forgotten.
fn starts_next_block(entry: &Piece, start: &Cursor) -> bool {
    ["model", "exercise"].iter().any(|word| entry.text().eq_ignore_ascii_case(word))
        && start
            .clone()
            .take(Token::entry)
            .is_some_and(|heading| heading.part(Token::label).and(heading.part(Token::block_start)).is_some())
}

fn row(row: &Piece, cursor: &Cursor, tables: &mut Tables, report: &mut Report) -> Result<(), Diagnostic> {
    let items = |list: Option<Piece>| list_items(cursor.text, list.map_or(0..0, |list| list.span()));
    let name = row.part(Token::name).map_or(row.span(), |name| name.span());
    let label_set = row.part(Token::label_set);
    let atoms = || items(label_set.as_ref().and_then(|set| set.part(Token::name_list)));
    if tables.add_state(name.clone(), items(row.part(Token::successors)), report) {
        tables.add_labels(name, atoms(), report);
    }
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
