//! Reads a lab file's two tables, row by row.

use crate::syntax::cursor::{Cursor, Token, list_items};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::report::Report;
use crate::syntax::source::Span;
use crate::syntax::tables::{Format, Tables, formula_as_label};

/// How much text one call of the grammar takes rows from.
const WINDOW: usize = 64 << 10;

pub(super) const PARTS: &str =
    "a lab file has successors, labels, the start state and a formula, each ending in a full stop";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Table {
    Successors,
    Labels,
}

/// Reads the successors and the labels. `None` after an error that leaves it unclear where they end.
pub(super) fn read_tables<'a>(cursor: &mut Cursor<'a>, report: &mut Report) -> Option<Tables<'a>> {
    let mut reader = Reader { cursor: cursor.clone(), tables: Tables::new(cursor.text, Format::LabFile), report };
    for table in [Table::Successors, Table::Labels] {
        let outcome = reader.table(table);
        reader.report.keep(outcome)?;
    }
    *cursor = reader.cursor;
    Some(reader.tables)
}

/// Prolog needs the stop, but here the meaning is clear without it.
pub(super) fn full_stop(cursor: &mut Cursor, report: &mut Report) {
    if !cursor.eat(".") && !cursor.at_end() {
        report.add(Diagnostic::warning(cursor.at..cursor.at, "a full stop is missing here").hint(PARTS));
    }
}

struct Reader<'a, 'r> {
    cursor: Cursor<'a>,
    tables: Tables<'a>,
    report: &'r mut Report,
}

impl Reader<'_, '_> {
    fn table(&mut self, table: Table) -> Result<(), Diagnostic> {
        let opener = self.cursor.peek().span;
        if !self.cursor.eat("[") {
            return Err(self.cursor.expected("the table of labels").hint(PARTS));
        }
        loop {
            self.plain_rows(table);
            if self.report.is_full() {
                return Err(Diagnostic::file_error("reading stopped"));
            }
            if self.cursor.eat("]") {
                break;
            }
            let start = self.cursor.clone();
            if let Err(error) = self.row(table) {
                self.cursor.at = end_of_row(&start).ok_or_else(|| error.clone())?;
                self.report.add(error);
            }
            if !self.cursor.eat(",") {
                let here = self.cursor.at..self.cursor.at;
                match self.cursor.peek().text {
                    "]" => {}
                    "[" => self.report.add(Diagnostic::error(here, "a comma is missing after this row")),
                    "." if self.cursor.looks_at(&[".", "[", "", ","]) => {
                        self.report.add(self.cursor.expected("`,`").hint("only the whole table ends in a full stop"));
                        self.cursor.advance();
                    }
                    "." | "" => return Err(never_closed(opener, here)),
                    _ => return Err(self.cursor.expected("`,` or `]`")),
                }
            }
        }
        if self.cursor.looks_at(&[",", "[", "["]) || self.cursor.looks_at(&[",", ""]) {
            return Err(self.cursor.expected("a full stop").hint(PARTS));
        }
        if matches!(self.cursor.peek().text, "]" | ",") {
            return Err(self
                .cursor
                .expected("a full stop")
                .also(opener, "this `[` is closed already, so there is one `]` too many"));
        }
        full_stop(&mut self.cursor, self.report);
        Ok(())
    }

    /// The grammar vouches for a run of rows, so their names can be picked out without a token for each.
    fn plain_rows(&mut self, table: Table) {
        let text = self.cursor.text;
        while let Some(run) =
            self.cursor.take_within(Token::plain_rows, WINDOW).pop().filter(|run| !run.text().is_empty())
        {
            let (bytes, mut at) = (&text.as_bytes()[..run.span().end], run.span().start);
            let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
            // The next name before a `]`.
            let next_name = |at: &mut usize| {
                let start = *at + bytes[*at..].iter().position(|&byte| is_plain(byte) || byte == b']')?;
                *at = start + bytes[start..].iter().take_while(|&&byte| is_plain(byte)).count();
                Some(start..*at).filter(|name| !name.is_empty())
            };
            while let Some(name) = next_name(&mut at).filter(|_| !self.report.is_full()) {
                let mut items = std::iter::from_fn(|| next_name(&mut at));
                self.add(table, name, items.by_ref());
                items.for_each(drop);
                at += bytes[at..].iter().take_while(|&&byte| byte != b',').count();
            }
        }
    }

    fn add(&mut self, table: Table, name: Span, items: impl Iterator<Item = Span>) {
        match table {
            Table::Successors => drop(self.tables.add_state(name, items, self.report)),
            Table::Labels => self.tables.add_labels(name, items, self.report),
        }
    }

    fn row(&mut self, table: Table) -> Result<(), Diagnostic> {
        let example = match table {
            Table::Successors => "a row is a state and the list of its successors, as in `[s0, [s1, s2]]`",
            Table::Labels => "a row is a state and the list of its atoms, as in `[s0, [p, q]]`",
        };
        let mark = |cursor: &mut Cursor, mark: &str| {
            let span = cursor.peek().span;
            if cursor.eat(mark) { Ok(span) } else { Err(cursor.expected(&format!("`{mark}`")).hint(example)) }
        };
        let opener = mark(&mut self.cursor, "[")?;
        if self.cursor.peek().kind != Token::name {
            return Err(self.cursor.expected("a state").hint(example));
        }
        let name = self.cursor.advance().span;
        let list_opener = mark(&mut self.cursor, ",").and_then(|_| mark(&mut self.cursor, "["));
        let list =
            list_opener.is_ok().then(|| self.cursor.take(Token::any_list)).flatten().map_or(0..0, |list| list.span());
        // The state counts even if its row is faulty, so that it is not reported as unknown as well.
        let text = self.cursor.text;
        self.add(table, name, list_items(text, list.clone()));
        for (opener, in_list) in [(list_opener?, true), (opener, false)] {
            let wanted = match self.cursor.eat(",") {
                _ if !in_list => "`]`",
                false if !list.is_empty() => "`,` or `]`",
                _ => "a name or `]`",
            };
            let next = self.cursor.peek();
            match next.text {
                "]" => self.cursor.at = next.span.end,
                "(" if table == Table::Labels => {
                    return Err(formula_as_label(list_items(text, list).last().unwrap_or(next.span)));
                }
                "!" | "~" | "¬" | "-" | "\\" | "&" | "|" if table == Table::Labels => {
                    return Err(formula_as_label(next.span));
                }
                "." | "" => return Err(never_closed(opener, next.span)),
                "[" if self.cursor.looks_at(&["[", "", ",", "["]) => return Err(never_closed(opener, next.span)),
                _ => return Err(self.cursor.expected(wanted).hint(example)),
            }
        }
        Ok(())
    }
}

fn never_closed(opener: Span, noticed: Span) -> Diagnostic {
    Diagnostic::error(opener, "this `[` is never closed").also(noticed, "a `]` is missing before this point")
}

/// The position after the row at the cursor, if its brackets are balanced.
fn end_of_row(cursor: &Cursor) -> Option<usize> {
    let mut depth = 0;
    for next in cursor.ahead() {
        match (next.text, depth) {
            ("[", ..2) => depth += 1,
            ("]", 1) => return Some(next.span.end),
            ("]", 2) => depth -= 1,
            ("[" | ".", _) | (_, 0) => return None,
            _ => {}
        }
    }
    None
}
