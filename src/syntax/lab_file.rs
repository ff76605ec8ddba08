//! Reads the lab format: Prolog terms for successors, labels, the start state and formulas.

mod rows;

use indexmap::IndexMap;
use rows::{PARTS, full_stop, read_tables};
use rustc_hash::FxHashSet;

use super::block::{Block, Outline};
use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::formula::{Provisional, after_formula, take_formula};
use super::limits;
use super::name::quoted;
use super::report::Report;
use super::sequent::state_at;
use super::vocabulary::Vocabulary;
use crate::logic::{Model, StateId};

pub(super) fn read(text: &str, report: &mut Report) -> Option<Outline> {
    let mut cursor = Cursor::new(text);
    let mut tables = read_tables(&mut cursor, report)?;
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
    let (at, start) = (cursor.peek().span, start_state(&mut cursor, &named.model, report));
    let start = report.keep(start);
    named.start = start.unwrap_or_default();
    let goals = goals(cursor, &named.model, keywords, report).into_iter().filter(|_| start.is_some());
    let exercises = goals.zip(1..).map(|(goal, number)| Block::of_lab(number, at.clone(), goal)).collect();
    Some(Outline { models: IndexMap::from([(named.name.clone(), named)]), exercises, ..Outline::default() })
}

fn goals(mut cursor: Cursor, model: &Model, keywords: FxHashSet<String>, report: &mut Report) -> Vec<Provisional> {
    let (mut goals, vocabulary) = (Vec::new(), Vocabulary::of_model(model).with_keywords(keywords));
    while !cursor.at_end() && !report.is_full() {
        if let Some(leftover) = leftover_list(&cursor) {
            report.add(leftover);
            break;
        }
        let goal =
            take_formula(&mut cursor, &vocabulary, report).and_then(|goal| end_of_formula(&mut cursor).map(|()| goal));
        match report.keep(goal) {
            Some((formula, span)) => {
                report.require(limits::GOALS.check(goals.len() + 1, &span));
                goals.push(Provisional::settled(formula, span));
            }
            None => skip_term(&mut cursor),
        }
    }
    goals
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
