//! Formulas in plain English.

use crate::logic::{Formula, Model, Quantifier, Shape};
use crate::syntax::quoted;

/// Parts nested deeper than this stay in symbols: a longer sentence would not help anybody.
const DEEPEST: usize = 5;

/// A clause that says what `formula` claims of a state. In a `model` with dead ends, it says what becomes of the paths
/// that end.
pub(crate) fn english(formula: &Formula, model: Option<&Model>) -> String {
    clause(formula, model.is_some_and(|model| model.dead_ends().next().is_some()), 0)
}

fn clause(formula: &Formula, may_end: bool, depth: usize) -> String {
    if depth > DEEPEST {
        return format!("{} holds", super::ink::clipped(&formula.to_string(), 60));
    }
    let inner = |operand: &Formula| clause(operand, may_end, depth + 1);
    // Brackets keep a side that has commas and connectives of its own apart from the rest.
    let side = |operand: &Formula| {
        if operand.operands().any(|part| part.as_atom().is_none())
            || operand.operands().count() > 1
            || operand.quantifier().is_some()
        {
            format!("({})", inner(operand))
        } else {
            inner(operand)
        }
    };
    let last = |operand: &Formula| {
        if operand.operands().count() > 1 && operand.quantifier().is_none() { side(operand) } else { inner(operand) }
    };
    let paths = |quantifier: &Quantifier| if *quantifier == Quantifier::A { "on every path" } else { "on some path" };
    match formula.shape() {
        Shape::True => "true holds".into(),
        Shape::False => "false holds".into(),
        Shape::Atom(name) => format!("{} holds", quoted(name)),
        Shape::Not(a) => match a.as_atom() {
            Some(name) => format!("{} does not hold", quoted(name)),
            None => format!("it is not so that {}", last(a)),
        },
        Shape::And(a, b) => format!("{} and {}", side(a), side(b)),
        Shape::Or(a, b) => format!("{} or {}", side(a), side(b)),
        Shape::Implies(a, b) => format!("if {}, then {}", side(a), last(b)),
        Shape::Iff(a, b) => format!("{} exactly when {}", side(a), side(b)),
        Shape::Next(Quantifier::A, a) if may_end => format!("in every next state, if there is any, {}", last(a)),
        Shape::Finally(Quantifier::A, a) if may_end => {
            format!("on every path, now or later, the path ends or {}", last(a))
        }
        Shape::Globally(Quantifier::E, a) if may_end => format!("on some endless path, at every moment, {}", last(a)),
        Shape::Until(Quantifier::A, a, b) if may_end => {
            format!("on every path, {} until a moment comes when {}, or else up to the path's end", side(a), side(b))
        }
        Shape::Next(Quantifier::A, a) => format!("in every next state, {}", last(a)),
        Shape::Next(Quantifier::E, a) => format!("in some next state, {}", last(a)),
        Shape::Finally(q, a) => format!("{}, now or later, {}", paths(q), last(a)),
        Shape::Globally(q, a) => format!("{}, at every moment, {}", paths(q), last(a)),
        Shape::Until(q, a, b) => {
            format!("{}, a moment comes when {}, and at every moment before it, {}", paths(q), side(b), side(a))
        }
        Shape::WeakUntil(q, a, b) => format!("{}, {} until {}, or else for ever", paths(q), side(a), side(b)),
        Shape::Release(q, a, b) => {
            format!("{}, {} up to and including the first moment when {}, or else for ever", paths(q), side(b), side(a))
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn scope_shows_in_the_sentence() {
        let read = |text: &str| super::english(&text.parse().unwrap(), None);
        assert_eq!(read("AG (p -> q)"), "on every path, at every moment, (if p holds, then q holds)");
        assert_eq!(read("AG p -> q"), "if (on every path, at every moment, p holds), then q holds");
        assert_eq!(read("EF !p"), "on some path, now or later, p does not hold");
    }

    #[test]
    fn nothing_is_said_to_come_where_a_path_may_end_first() {
        let goal = crate::testing::goal_on("a {p}", "prove a |- A[p U q]");
        assert!(super::english(&goal.formula, None).contains("a moment comes when q holds, and"));
        assert!(super::english(&goal.formula, Some(&goal.model)).ends_with("or else up to the path's end"));
    }
}
