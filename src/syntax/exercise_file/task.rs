//! Reads an exercise's task, such as `prove s0 |- EF p` or `compare φ == ψ`. Its model may not be known yet.

use super::block::EXERCISE_KEYWORDS;
use crate::exercise::{Span, Task};
use crate::logic::Model;
use crate::syntax::cursor::Cursor;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::formula::{Provisional, after_formula};
use crate::syntax::report::Report;
use crate::syntax::sequent::take_head;

/// A task as written.
pub(super) enum WrittenTask {
    Proof(Task, Goal),
    Question(WrittenAsk),
}

pub(super) enum WrittenAsk {
    Mark(Provisional),
    Express(Provisional),
    /// `express ?`, with the place of the mark.
    Published(Span),
    Build(Provisional),
    Compare(Provisional, Provisional),
    Repair(Goal),
}

pub(super) struct Goal {
    pub(super) state: Span,
    pub(super) formula: Provisional,
}

impl WrittenTask {
    /// Reads what follows the task's `word`. It is most `likely` about this model, if it is about any.
    pub(super) fn take(
        word: &str,
        cursor: &mut Cursor,
        likely: Option<&Model>,
        report: &mut Report,
    ) -> Result<Self, Diagnostic> {
        let task = match word {
            "prove" => Self::Proof(Task::Prove, goal(cursor, likely, report)?),
            "refute" => Self::Proof(Task::Refute, goal(cursor, likely, report)?),
            "decide" => Self::Proof(Task::Decide, goal(cursor, likely, report)?),
            "repair" => Self::Question(WrittenAsk::Repair(goal(cursor, likely, report)?)),
            "mark" => Self::Question(WrittenAsk::Mark(Provisional::take(cursor, likely, report)?)),
            "build" => Self::Question(WrittenAsk::Build(Provisional::take(cursor, None, report)?)),
            "compare" => Self::Question(pair(cursor, report)?),
            _ if cursor.eat("?") => Self::Question(WrittenAsk::Published(cursor.at - 1..cursor.at)),
            _ => Self::Question(WrittenAsk::Express(Provisional::take(cursor, None, report)?)),
        };
        end_of_entry(cursor).map(|()| task)
    }

    /// The settings that belong to this task and not to all.
    pub(super) fn own_settings(&self) -> &'static [&'static str] {
        match self {
            Self::Proof(..) => &["model", "entry", "menu"],
            Self::Question(WrittenAsk::Mark(_)) => &["model", "steps"],
            Self::Question(WrittenAsk::Express(_)) => &["accept", "atoms", "operators"],
            Self::Question(WrittenAsk::Published(_)) => &["atoms", "operators"],
            Self::Question(WrittenAsk::Build(_)) => &["states"],
            Self::Question(WrittenAsk::Compare(..)) => &[],
            Self::Question(WrittenAsk::Repair(_)) => &["model", "changes"],
        }
    }
}

/// Each setting that only some tasks have, and which those are.
pub(super) const OWNERS: [(&str, &str); 9] = [
    ("model", "`prove`, `refute`, `decide`, `mark` and `repair`"),
    ("entry", "`prove`, `refute` and `decide`"),
    ("menu", "`prove`, `refute` and `decide`"),
    ("steps", "`mark`"),
    ("accept", "an `express` that has its formula"),
    ("atoms", "`express`"),
    ("operators", "`express`"),
    ("states", "`build`"),
    ("changes", "`repair`"),
];

fn goal(cursor: &mut Cursor, likely: Option<&Model>, report: &mut Report) -> Result<Goal, Diagnostic> {
    let (state, tag) = take_head(cursor)?;
    let goal = Goal { state, formula: Provisional::take(cursor, likely, report)? };
    if tag.is_empty() { Ok(goal) } else { Err(Diagnostic::error(tag, "an exercise's goal has the empty tag")) }
}

fn pair(cursor: &mut Cursor, report: &mut Report) -> Result<WrittenAsk, Diagnostic> {
    let first = Provisional::take(cursor, None, report)?;
    if !cursor.looks_at(&["=", "="]) {
        let error = Diagnostic::error(cursor.at..cursor.at, "expected `==` and a second formula here");
        return Err(error.hint("write it as in `compare AF p == !EG !p`"));
    }
    cursor.eat("=");
    cursor.eat("=");
    Ok(WrittenAsk::Compare(first, Provisional::take(cursor, None, report)?))
}

/// After a formula, its line ends or another entry starts.
pub(super) fn end_of_entry(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    cursor.eat(".");
    let next = cursor.peek().text.to_lowercase();
    let is_over = matches!(next.as_str(), "}" | ";" | ",") || EXERCISE_KEYWORDS.contains(&next.as_str());
    if is_over || !cursor.line_goes_on() { Ok(()) } else { Err(after_formula(cursor)) }
}
