//! What each wrong belief takes the outermost operator of a formula for. A formula that it is not about has no reading.

use crate::logic::Quantifier::{self, A, E};
use crate::logic::Shape::*;
use crate::logic::{Formula, Operator, Shape};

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
    kept.map(|(kept, _)| part.with_operands(&[along, kept])).collect()
}

/// Brackets where the formula has none.
pub(super) fn widen_scope(part: &Formula) -> Vec<Formula> {
    let Some((a, b)) = sides_of_connective(part) else { return vec![] };
    // `a ∧ (b → c)` for `(a ∧ b) → c`
    let regrouped = sides_of_connective(b).map(|(inner, c)| b.with_operands(&[&part.with_operands(&[a, inner]), c]));
    reaching_over(a, &|last| part.with_operands(&[last, b])).into_iter().chain(regrouped).collect()
}

/// `AG (a → b)` for `AG a → b`
pub(super) fn narrow_scope(part: &Formula) -> Vec<Formula> {
    let narrowed =
        |inner: &Formula| sides_of_connective(inner).map(|(a, b)| inner.with_operands(&[&part.with_operands(&[a]), b]));
    Vec::from_iter(under_prefix(part).and_then(narrowed))
}

pub(super) fn left_side_for_ever(part: &Formula) -> Vec<Formula> {
    let Until(q, along, target) = part.shape().clone() else { return vec![] };
    vec![new(And(new(Globally(q, along)), new(Finally(q, target))))]
}

/// Each way for an operator in `left` to reach over what follows `left`, which `go_on` appends.
fn reaching_over(left: &Formula, go_on: &dyn Fn(&Formula) -> Formula) -> Vec<Formula> {
    let within = |inner: &Formula| std::iter::once(go_on(inner)).chain(reaching_over(inner, go_on));
    if let Some(inner) = under_prefix(left) {
        return within(inner).map(|inner| left.with_operands(&[&inner])).collect();
    }
    let Some((a, b)) = sides_of_connective(left) else { return vec![] };
    let from_the_first = reaching_over(a, &|last| go_on(&left.with_operands(&[last, b])));
    within(b).map(|b| left.with_operands(&[a, &b])).chain(from_the_first).collect()
}

fn quantified(part: &Formula, quantifier: Quantifier) -> Vec<Formula> {
    let (first, last) = (part.operands().next(), part.operands().next_back());
    let other = Operator::of(part).filter(|operator| operator.quantifier() != quantifier);
    Vec::from_iter(other.zip(first.zip(last)).map(|(operator, (a, b))| operator.twin().joining(a.clone(), b.clone())))
}

pub(super) fn some_for_all(part: &Formula) -> Vec<Formula> {
    quantified(part, E)
}

pub(super) fn all_for_some(part: &Formula) -> Vec<Formula> {
    quantified(part, A)
}

pub(super) fn without_now(part: &Formula) -> Vec<Formula> {
    let Some(later) = part.quantifier().map(|q| new(Next(q, part.clone()))) else { return vec![] };
    match part.shape() {
        Next(..) => vec![],
        Until(_, along, _) | WeakUntil(_, along, _) => vec![later.clone(), new(And(along.clone(), later))],
        _ => vec![later],
    }
}

pub(super) fn one_step_only(part: &Formula) -> Vec<Formula> {
    let next = |q: &Quantifier, a: &Formula| new(Next(*q, a.clone()));
    match part.shape() {
        Finally(q, a) => vec![new(Or(a.clone(), next(q, a))), next(q, a)],
        Globally(q, a) => vec![new(And(a.clone(), next(q, a))), next(q, a)],
        Until(q, a, b) => vec![new(Or(b.clone(), new(And(a.clone(), next(q, b)))))],
        _ => vec![],
    }
}

pub(super) fn beyond_one_step(part: &Formula) -> Vec<Formula> {
    let Next(q, a) = part.shape().clone() else { return vec![] };
    let (some_time, always) = (new(Finally(q, a.clone())), new(Globally(q, a)));
    vec![some_time.clone(), new(Next(q, some_time)), always]
}

pub(super) fn now_only(part: &Formula) -> Vec<Formula> {
    Vec::from_iter(under_temporal_prefix(part).cloned())
}

pub(super) fn now_for_next(part: &Formula) -> Vec<Formula> {
    if let Next(_, a) = part.shape() { vec![a.clone()] } else { vec![] }
}

pub(super) fn without_left_side(part: &Formula) -> Vec<Formula> {
    if let Until(q, _, target) = part.shape() { vec![new(Finally(*q, target.clone()))] } else { vec![] }
}

/// F as a greatest fixed point.
pub(super) fn loop_counts(part: &Formula) -> Vec<Formula> {
    if let Finally(q, target) = part.shape() { vec![new(WeakUntil(*q, new(True), target.clone()))] } else { vec![] }
}

/// An operator on each side of the ∧ or ∨ under it, or else one for the two that stand on either side of it.
pub(super) fn distribute(part: &Formula) -> Vec<Formula> {
    let is_junction = |formula: &Formula| matches!(formula.shape(), And(..) | Or(..) | Implies(..));
    let Some(operator) = Operator::of(part) else {
        let Some((a, b)) = sides_of_connective(part).filter(|_| is_junction(part)) else { return vec![] };
        let inner =
            under_temporal_prefix(a).zip(under_temporal_prefix(b)).filter(|_| Operator::of(a) == Operator::of(b));
        return Vec::from_iter(inner.map(|(left, right)| a.with_operands(&[&part.with_operands(&[left, right])])));
    };
    let Some((first, last)) = part.operands().next().zip(part.operands().next_back()) else { return vec![] };
    let over = |junction: &Formula, with: &dyn Fn(Formula) -> Formula| {
        is_junction(junction).then(|| junction.map_operands(|side| with(side.clone())))
    };
    let on_the_left =
        over(first, &|side| operator.joining(side, last.clone())).filter(|_| part.operands().count() == 2);
    over(last, &|side| operator.joining(first.clone(), side)).into_iter().chain(on_the_left).collect()
}

/// A ¬ on each side of the ∧ or ∨ under it, which stays as it is.
pub(super) fn distribute_negation(part: &Formula) -> Vec<Formula> {
    let Not(inner) = part.shape() else { return vec![] };
    Vec::from_iter(inner.chains_with(inner).then(|| inner.map_operands(not)))
}

/// Release and W, each taken for the other with its sides swapped.
pub(super) fn release_as_weak_until(part: &Formula) -> Vec<Formula> {
    match part.shape().clone() {
        Release(q, a, b) => vec![new(WeakUntil(q, b, a))],
        WeakUntil(q, a, b) => vec![new(Release(q, b, a))],
        _ => vec![],
    }
}

pub(super) fn exclusive_or(part: &Formula) -> Vec<Formula> {
    if let Or(a, b) = part.shape() { vec![not(&new(Iff(a.clone(), b.clone())))] } else { vec![] }
}

pub(super) fn exclusive_until(part: &Formula) -> Vec<Formula> {
    let (Until(_, along, target) | WeakUntil(_, along, target)) = part.shape() else { return vec![] };
    vec![part.with_operands(&[along, &new(And(target.clone(), not(along)))])]
}

pub(super) fn swap_sides_of_until(part: &Formula) -> Vec<Formula> {
    if let Until(_, a, b) | WeakUntil(_, a, b) = part.shape() { vec![part.with_operands(&[b, a])] } else { vec![] }
}

pub(super) fn swap_sides_of_release(part: &Formula) -> Vec<Formula> {
    let Release(q, a, b) = part.shape().clone() else { return vec![] };
    vec![new(Release(q, b.clone(), a.clone())), new(WeakUntil(q, a, b))]
}

pub(super) fn implication_as_conjunction(part: &Formula) -> Vec<Formula> {
    if let Implies(a, b) = part.shape().clone() { vec![new(And(a, b))] } else { vec![] }
}

pub(super) fn conjunction_as_implication(part: &Formula) -> Vec<Formula> {
    if let And(a, b) = part.shape().clone() { vec![new(Implies(a, b))] } else { vec![] }
}

/// The two outermost prefixes, the other way round.
pub(super) fn swap_operators(part: &Formula) -> Vec<Formula> {
    let Some(inner) = under_temporal_prefix(part) else { return vec![] };
    Vec::from_iter(under_temporal_prefix(inner).map(|rest| inner.with_operands(&[&part.with_operands(&[rest])])))
}

pub(super) fn turn_implication(part: &Formula) -> Vec<Formula> {
    if let Implies(a, b) = part.shape() { vec![part.with_operands(&[b, a])] } else { vec![] }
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
        formula.with_operands(&operands)
    };
    let each =
        (0..operands.len()).flat_map(|at| changed_once(operands[at], change).into_iter().map(move |new| (at, new)));
    each.map(|(at, changed)| with(at, changed)).collect()
}

/// The formula changed at one place, in each way that `change` gives, from the outside in.
pub(super) fn changed_once(formula: &Formula, change: &dyn Fn(&Formula) -> Vec<Formula>) -> Vec<Formula> {
    [change(formula), changed_inside(formula, change)].concat()
}

/// The formula changed at every place where `change` gives anything, in the way that it gives `nth`, or else last.
pub(super) fn changed_everywhere(formula: &Formula, change: fn(&Formula) -> Vec<Formula>, nth: usize) -> Formula {
    let inside = formula.map_operands(|operand| changed_everywhere(operand, change, nth));
    let ways = if change(formula).is_empty() { Vec::new() } else { change(&inside) };
    ways.into_iter().take(nth + 1).next_back().unwrap_or(inside)
}
