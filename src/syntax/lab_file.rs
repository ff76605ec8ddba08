//! Reads the lab format: Prolog terms for successors, labels, the start state and formulas.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Token, list_items};
use super::diagnostic::Diagnostic;
use super::formula::{after_formula, take_formula};
use super::labels::formula_as_label;
use super::name::quoted;
use super::report::Report;
use super::sequent::state_at;
use super::tables::{Format, Tables};
use super::vocabulary::Vocabulary;
use crate::exercise::{Exercise, ExerciseFile, NamedModel, Span, Task};
use crate::logic::{Model, StateId};

/// How much text one call of the grammar takes rows from.
const WINDOW: usize = 64 << 10;

const PARTS: &str = "a lab file has successors, labels, the start state and a formula, each ending in a full stop";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Table {
    Successors,
    Labels,
}

pub(super) fn read(text: &str, report: &mut Report) -> Option<ExerciseFile> {
    let mut reader = Reader { cursor: Cursor::new(text), tables: Tables::new(text, Format::LabFile), report };
    for table in [Table::Successors, Table::Labels] {
        let outcome = reader.table(table);
        reader.report.keep(outcome)?;
    }
    let Reader { mut cursor, mut tables, .. } = reader;
    if tables.is_empty() {
        return report.keep(Err(Diagnostic::error(Cursor::new(text).peek().span, "the model has no states")));
    }
    if tables.seem_swapped() {
        let error = Diagnostic::error(
            Cursor::new(text).peek().span,
            "this table seems to hold labels, and the next one successors",
        );
        return report.keep(Err(error.hint(PARTS)));
    }
    tables.report_missing_rows(report);
    let keywords = std::mem::take(&mut tables.keywords);
    let mut named = tables.finish("lab", report);
    let start = start_state(&mut cursor, &named.model, report);
    named.start = report.keep(start).unwrap_or_default();

    let exercises = goals(cursor, &named, keywords, report);
    Some(ExerciseFile { models: vec![named], ..exercises })
}

fn goals(mut cursor: Cursor, named: &NamedModel, keywords: FxHashSet<String>, report: &mut Report) -> ExerciseFile {
    let (mut file, vocabulary) = (ExerciseFile::default(), Vocabulary::of_model(&named.model).with_keywords(keywords));
    while !cursor.at_end() && !report.is_full() {
        if let Some(leftover) = leftover_list(&cursor) {
            report.add(leftover);
            break;
        }
        let goal =
            take_formula(&mut cursor, &vocabulary, report).and_then(|goal| end_of_formula(&mut cursor).map(|()| goal));
        match report.keep(goal) {
            Some((formula, span)) => {
                let name = (file.exercises.len() + 1).to_string();
                let exercise = Exercise::new(&name, Task::Decide, named.model.clone(), named.start, formula);
                report.admit(&mut file, Exercise { span, ..exercise });
            }
            None => skip_term(&mut cursor),
        }
    }
    file
}

/// What to say of a list where a formula should start. It does no harm at the very end, where a copied table is
/// often left behind. Anything after it would be meant for another model.
fn leftover_list(cursor: &Cursor) -> Option<Diagnostic> {
    let starts: [&[&str]; 4] = [&["[", "]"], &["[", "", ","], &["[", "[", "]"], &["[", "[", "", ","]];
    starts.iter().find(|start| cursor.looks_at(start))?;
    let (mut rest, opener, mut depth) = (cursor.clone(), cursor.peek().span, 0_usize);
    loop {
        let next = rest.advance();
        match next.text {
            "" => return Some(Diagnostic::warning(opener, "this list is left over, and is not read").hint(PARTS)),
            "[" => depth += 1,
            "]" => depth = depth.saturating_sub(1),
            "." | "," => {}
            _ if depth > 0 && next.kind == Token::name => {}
            _ => {
                let error = Diagnostic::error(opener, "expected a formula here, but found a list");
                return Some(error.hint("a lab file has one model; put a second one in a file of its own"));
            }
        }
    }
}

/// Moves past the next full stop, or gives up on a file that has none in sight.
fn skip_term(cursor: &mut Cursor) {
    cursor.at = cursor.ahead().find(|next| next.text == ".").map_or(cursor.text.len(), |stop| stop.span.end);
}

fn end_of_formula(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    // Between two formulas, `;` could be Prolog's "or". It closes one only where it cannot be that.
    let mut after = cursor.clone();
    if after.eat(";") && matches!(after.peek().text, "" | "." | "SPEC" | "CTLSPEC") {
        after.eat(".");
        *cursor = after;
        Ok(())
    } else if cursor.eat(".") || cursor.at_end() {
        Ok(())
    } else if cursor.line_goes_on() {
        Err(after_formula(cursor))
    } else {
        Err(Diagnostic::error(cursor.at..cursor.at, "a full stop or an operator is missing after this formula")
            .hint("without one, the next line could be a second formula or the rest of this one"))
    }
}

fn start_state(cursor: &mut Cursor, model: &Model, report: &mut Report) -> Result<StateId, Diagnostic> {
    let mut after = cursor.clone();
    let first = after.advance();
    let missing = Diagnostic::error(first.span.clone(), "the start state is missing").hint(format!(
        "put a state and a full stop before the formula, such as `{}.`",
        quoted(model.name(StateId::default()))
    ));
    if first.kind != Token::name || after.line_goes_on() && after.peek().text != "." {
        let error = match first.text {
            "/*" | "[" => cursor.expected("the start state").maybe_hint(missing.hint),
            _ if cursor.looks_at(&["", ","]) => after.expected("a full stop").hint("a lab file has one start state"),
            _ => missing,
        };
        skip_term(cursor);
        return Err(error);
    }
    *cursor = after;
    full_stop(cursor, report);
    let is_formula = cursor.at_end() && model.has_atom(first.text);
    state_at(cursor.text, first.span, model).map_err(|unknown| if is_formula { missing } else { unknown })
}

/// Prolog needs the stop, but here the meaning is clear without it.
fn full_stop(cursor: &mut Cursor, report: &mut Report) {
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
