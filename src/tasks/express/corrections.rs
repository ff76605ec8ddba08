//! The ways to correct each misconception at the outermost operator of a formula.

use super::meaning::rebuilt;
use crate::logic::Quantifier::{self, A, E};
use crate::logic::Shape::*;
use crate::logic::{Formula, Shape};

fn new(shape: Shape) -> Formula {
    Formula::new(shape)
}

fn not(formula: &Formula) -> Formula {
    new(Not(formula.clone()))
}

/// The operand of ¬, or of an operator with X, F or G.
fn under_prefix(formula: &Formula) -> Option<&Formula> {
    formula.operands().next().filter(|_| formula.operands().count() == 1)
}

fn under_temporal_prefix(formula: &Formula) -> Option<&Formula> {
    under_prefix(formula).filter(|_| formula.quantifier().is_some())
}

fn sides_of_connective(formula: &Formula) -> Option<(&Formula, &Formula)> {
    match formula.shape() {
        And(a, b) | Or(a, b) | Implies(a, b) | Iff(a, b) => Some((a, b)),
        _ => None,
    }
}

fn with_each_quantifier(operator: fn(Quantifier, Formula) -> Shape, operand: &Formula) -> Vec<Formula> {
    [A, E].map(|quantifier| new(operator(quantifier, operand.clone()))).into()
}

pub(super) fn add_always(part: &Formula) -> Vec<Formula> {
    with_each_quantifier(Globally, part)
}

pub(super) fn add_eventually(part: &Formula) -> Vec<Formula> {
    with_each_quantifier(Finally, part)
}

pub(super) fn add_step(part: &Formula) -> Vec<Formula> {
    with_each_quantifier(Next, part)
}

pub(super) fn change_step(part: &Formula) -> Vec<Formula> {
    match part.shape().clone() {
        Next(q, a) => vec![new(Finally(q, a.clone())), new(Globally(q, a.clone())), a],
        Finally(q, a) | Globally(q, a) => vec![new(Next(q, a))],
        _ => vec![],
    }
}

pub(super) fn change_strength(part: &Formula) -> Vec<Formula> {
    match part.shape().clone() {
        Until(q, a, b) => vec![new(WeakUntil(q, a, b))],
        WeakUntil(q, a, b) => vec![new(Until(q, a, b))],
        _ => vec![],
    }
}

pub(super) fn drop_exclusion(part: &Formula) -> Vec<Formula> {
    let (Until(_, along, target) | WeakUntil(_, along, target)) = part.shape() else { return vec![] };
    let And(a, b) = target.shape() else { return vec![] };
    let kept = [(a, b), (b, a)].into_iter().filter(|(_, dropped)| dropped.normal() == along.negation());
    kept.map(|(kept, _)| rebuilt(part, &[along, kept])).collect()
}

pub(super) fn move_brackets(part: &Formula) -> Vec<Formula> {
    let mut moved = Vec::new();
    if let Some((a, b)) = sides_of_connective(part) {
        moved.extend(reaching_over(a, &|last| rebuilt(part, &[last, b])));
        // `a ∧ (b → c)` for `(a ∧ b) → c`
        moved.extend(sides_of_connective(b).map(|(inner, c)| rebuilt(b, &[&rebuilt(part, &[a, inner]), c])));
    }
    // `AG (a → b)` for `AG a → b`
    if let Some(inner) = under_prefix(part) {
        moved.extend(sides_of_connective(inner).map(|(a, b)| rebuilt(inner, &[&rebuilt(part, &[a]), b])));
    }
    moved
}

/// Each way for an operator in `left` to reach over what follows `left`, which `go_on` appends.
fn reaching_over(left: &Formula, go_on: &dyn Fn(&Formula) -> Formula) -> Vec<Formula> {
    let within = |inner: &Formula| std::iter::once(go_on(inner)).chain(reaching_over(inner, go_on));
    if let Some(inner) = under_prefix(left) {
        return within(inner).map(|inner| rebuilt(left, &[&inner])).collect();
    }
    let Some((a, b)) = sides_of_connective(left) else { return vec![] };
    let from_the_first = reaching_over(a, &|last| go_on(&rebuilt(left, &[last, b])));
    within(b).map(|b| rebuilt(left, &[a, &b])).chain(from_the_first).collect()
}

pub(super) fn change_quantifier(part: &Formula) -> Vec<Formula> {
    vec![new(match part.shape().clone() {
        Next(q, a) => Next(q.dual(), a),
        Finally(q, a) => Finally(q.dual(), a),
        Globally(q, a) => Globally(q.dual(), a),
        Until(q, a, b) => Until(q.dual(), a, b),
        Release(q, a, b) => Release(q.dual(), a, b),
        WeakUntil(q, a, b) => WeakUntil(q.dual(), a, b),
        _ => return vec![],
    })]
}

/// The two outermost prefixes, the other way round.
fn swapped(part: &Formula) -> Option<Formula> {
    let inner = under_prefix(part)?;
    Some(rebuilt(inner, &[&rebuilt(part, &[under_prefix(inner)?])]))
}

pub(super) fn swap_operators(part: &Formula) -> Vec<Formula> {
    under_temporal_prefix(part).and_then(under_temporal_prefix).and_then(|_| swapped(part)).into_iter().collect()
}

pub(super) fn swap_sides_of_until(part: &Formula) -> Vec<Formula> {
    match part.shape() {
        Until(_, a, b) | WeakUntil(_, a, b) | Release(_, a, b) => vec![rebuilt(part, &[b, a])],
        _ => vec![],
    }
}

pub(super) fn swap_implication_and_conjunction(part: &Formula) -> Vec<Formula> {
    match part.shape().clone() {
        Implies(a, b) => vec![new(And(a, b))],
        And(a, b) => vec![new(Implies(a, b))],
        _ => vec![],
    }
}

pub(super) fn turn_implication(part: &Formula) -> Vec<Formula> {
    if let Implies(a, b) = part.shape() { vec![rebuilt(part, &[b, a])] } else { vec![] }
}

/// Moves a ¬ in or out past one or more operators, without turning them into their duals.
pub(super) fn move_negation(part: &Formula) -> Vec<Formula> {
    match part.shape() {
        Not(inner) => changed_inside(inner, &|deeper| vec![not(deeper)]),
        _ => {
            let without = |deeper: &Formula| if let Not(a) = deeper.shape() { vec![a.clone()] } else { vec![] };
            changed_inside(part, &without).iter().map(not).collect()
        }
    }
}

/// The formula with one of its proper subformulas, at one place, changed in each way that `change` gives.
fn changed_inside(formula: &Formula, change: &dyn Fn(&Formula) -> Vec<Formula>) -> Vec<Formula> {
    let operands: Vec<&Formula> = formula.operands().collect();
    let with = |position: usize, changed: Formula| {
        let mut operands = operands.clone();
        operands[position] = &changed;
        rebuilt(formula, &operands)
    };
    let each =
        (0..operands.len()).flat_map(|at| changed_once(operands[at], change).into_iter().map(move |new| (at, new)));
    each.map(|(at, changed)| with(at, changed)).collect()
}

/// The formula changed at one place, in each way that `change` gives, from the outside in.
pub(super) fn changed_once(formula: &Formula, change: &dyn Fn(&Formula) -> Vec<Formula>) -> Vec<Formula> {
    [change(formula), changed_inside(formula, change)].concat()
}
