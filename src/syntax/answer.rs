//! Reads and writes the answers to questions: sets of states, a formula, a model's rows, or that there is no model.

use std::sync::Arc;

use super::cursor::{Cursor, Next, Token};
use super::diagnostic::{Diagnostic, Noted};
use super::exercise_file::read_rows;
use super::formula::read_formula_over;
use super::name::quoted;
use super::quotes::unquoted;
use super::report::Report;
use super::sequent::state_at;
use super::source::Source;
use super::suggest::did_you_mean;
use super::vocabulary::Vocabulary;
use super::warnings::place_of;
use super::wording::{cited, listed, plural};
use super::write_file::model_rows;
use crate::exercise::{Answer, Ask, Express, Mark, Question, Steps, innermost_first};
use crate::logic::{Formula, Model, StateId};

/// Bounds the work of judging one answer.
const MOST_SETS: usize = 100_000;

pub(crate) fn read_answer(source: &Source, question: &Question) -> Result<Noted<Answer>, Diagnostic> {
    let plain = |value| Noted { value, notes: Vec::new() };
    match &question.ask {
        Ask::Mark(mark) => read_sets(&source.text, mark).map(|sets| plain(Answer::States(sets))),
        Ask::Express(express) => Ok(read_expression(source, express)?.map(Answer::Formula)),
        ask => {
            let mut cursor = Cursor::new(&source.text);
            let (first, own) = (cursor.advance(), no_model_word(ask));
            cursor.eat(".");
            match first.text.to_lowercase().as_str() {
                word if word == own && cursor.at_end() => Ok(plain(Answer::NoModel)),
                "impossible" | "equivalent" if cursor.at_end() => {
                    Err(Diagnostic::error(first.span, format!("the answer here is a model, or `{own}`")))
                }
                _ => Ok(read_model(source)?.map(Answer::Model)),
            }
        }
    }
}

/// The answer that says that no model will do.
pub(crate) fn no_model_word(ask: &Ask) -> &'static str {
    if matches!(ask, Ask::Compare(_)) { "equivalent" } else { "impossible" }
}

/// Rows as in an exercise file, with or without `model NAME { }` around them.
fn read_model(source: &Source) -> Result<Noted<Arc<Model>>, Diagnostic> {
    let mut report = Report::default();
    let model = read_rows(&source.text, &mut report).finish("", &mut report).model;
    unless_faulty(model, report)
}

/// Rows that are still being written, so that a successor need not have its own yet. Also gives how many have.
pub(crate) fn read_loose_rows(source: &Source) -> Result<(Arc<Model>, usize), Diagnostic> {
    let mut report = Report::default();
    let mut tables = read_rows(&source.text, &mut report);
    let written = tables.add_missing_rows(&mut report);
    unless_faulty((tables.finish("", &mut report).model, written), report).map(|read| read.value)
}

fn unless_faulty<T>(value: T, report: Report) -> Result<Noted<T>, Diagnostic> {
    let (errors, notes): (Vec<_>, _) = report.sorted().into_iter().partition(Diagnostic::is_error);
    errors.into_iter().next().map_or(Ok(Noted { value, notes }), Err)
}

/// Whether a name comes first, and then its labels or an arrow.
pub(crate) fn starts_like_a_row(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    let (first, second) = (cursor.advance(), cursor.advance());
    first.kind == Token::name && (matches!(second.text, "{" | "∅") || is_arrow(&second))
}

fn is_arrow(next: &Next) -> bool {
    next.kind == Token::mark && next.text.len() > 1 && next.text.ends_with(['>', '→', '⟶'])
}

pub(crate) enum Word {
    Name(String),
    Arrow,
}

/// `None` if the text has anything but names and arrows.
pub(crate) fn read_words(source: &Source) -> Option<Vec<Word>> {
    let word = |next: Next| match next.kind {
        Token::name => Some(Word::Name(unquoted(next.text).into_owned())),
        _ => is_arrow(&next).then_some(Word::Arrow),
    };
    Cursor::new(&source.text).ahead().map(word).collect()
}

fn read_expression(source: &Source, express: &Express) -> Result<Noted<Formula>, Diagnostic> {
    let atoms = || express.atoms.iter().map(String::as_str);
    let vocabulary = Vocabulary::of_atoms(atoms());
    let read = read_formula_over(source, &vocabulary)?;
    let Some(stray) = read.value.atoms().into_iter().find(|atom| !vocabulary.has(atom)) else { return Ok(read) };
    let at = place_of(stray, &source.text, &(0..source.text.len()));
    let allowed = match express.atoms.len() {
        0 => "it has none".to_owned(),
        _ => format!("use only {}", listed(atoms().map(quoted))),
    };
    Err(Diagnostic::error(at, format!("{} is not an atom of this exercise", cited(stray)))
        .hint(allowed)
        .maybe_hint(did_you_mean(stray, atoms())))
}

/// With `steps`, a line's end or a `;` ends a set. Fewer sets than are asked for make an unfinished answer.
fn read_sets(text: &str, mark: &Mark) -> Result<Vec<Vec<StateId>>, Diagnostic> {
    let (most, excess) = match mark.steps {
        Steps::None => (1, "one set is asked for, and this is a second".to_owned()),
        Steps::Subformulas => {
            let count = innermost_first(&mark.formula).len();
            (count, format!("this is one set too many: the formula has {}", plural(count, "subformula")))
        }
        Steps::Rounds => (MOST_SETS, format!("this passes the limit of {}", plural(MOST_SETS, "round"))),
    };
    let (mut cursor, mut sets) = (Cursor::new(text), Vec::new());
    while sets.is_empty() || !cursor.at_end() {
        if sets.len() == most {
            return Err(Diagnostic::error(cursor.peek().span, excess));
        }
        sets.push(take_set(&mut cursor, &mark.model, mark.steps != Steps::None)?);
        let _ = cursor.eat(";") || cursor.eat(",") || cursor.eat(".");
    }
    Ok(sets)
}

/// A text that is one set.
pub(crate) fn read_set(source: &Source, model: &Model) -> Result<Vec<StateId>, Diagnostic> {
    let mut cursor = Cursor::new(&source.text);
    let set = take_set(&mut cursor, model, false)?;
    if cursor.at_end() { Ok(set) } else { Err(cursor.expected("the end of the set")) }
}

fn take_set(cursor: &mut Cursor, model: &Model, ends_with_its_line: bool) -> Result<Vec<StateId>, Diagnostic> {
    const EXAMPLE: &str = "write a set as `{s1, s2}`, or `{}` for no state";
    if cursor.eat("∅") {
        return Ok(Vec::new());
    }
    let (is_braced, mut states) = (cursor.eat("{"), Vec::new());
    while cursor.peek().kind == Token::name {
        states.push(state_at(cursor.text, cursor.advance().span, model)?);
        if !cursor.eat(",") && !is_braced && ends_with_its_line && !cursor.line_goes_on() {
            break;
        }
    }
    if is_braced && !cursor.eat("}") {
        return Err(cursor.expected("a state or `}`").hint(EXAMPLE));
    }
    if !is_braced && (states.is_empty() || cursor.line_goes_on() && !matches!(cursor.peek().text, ";" | ".")) {
        return Err(cursor.expected("a state").hint(EXAMPLE));
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// The text that reads back as `answer`, with no line end after it.
pub(crate) fn write_answer(question: &Question, answer: &Answer) -> String {
    match answer {
        Answer::States(sets) => {
            let lines = question.ask.model().into_iter().flat_map(|model| sets.iter().map(|set| write_set(model, set)));
            lines.collect::<Vec<_>>().join("\n")
        }
        Answer::Formula(formula) => format!("{formula:#}"),
        Answer::Model(model) => write_rows(model),
        Answer::NoModel => no_model_word(&question.ask).to_owned(),
    }
}

/// `{s1, s2}`
pub(crate) fn write_set(model: &Model, states: &[StateId]) -> String {
    format!("{{{}}}", states.iter().map(|&state| quoted(model.name(state))).collect::<Vec<_>>().join(", "))
}

pub(crate) fn write_rows(model: &Model) -> String {
    model_rows(model, usize::MAX).lines().map(str::trim_start).collect::<Vec<_>>().join("\n")
}
