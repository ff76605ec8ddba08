//! Satisfiability and equivalence over models without dead ends. Every answer is exact, or else [`TooLarge`].
//!
//! The tableau decides. The bounded search finds the small models that people can read, and alone never shows that
//! there is none.

mod bounded;
mod closure;
mod repair;
mod sketch;
mod tableau;
mod unfold;

use std::ops::RangeInclusive;
use std::sync::Arc;

use bounded::model_of_size;
use closure::Closure;
use indexmap::IndexSet;
pub(crate) use repair::smallest_repair;
use sketch::Sketch;
pub(crate) use tableau::MAX_WIDTH;
use tableau::Tableau;

use super::denotation::Denotations;
use super::strategy::Strategy;
use crate::kernel::{Proof, Sequent};
use crate::logic::{Formula, Model, Shape, StateId};

/// The sizes that are searched to the end, and those that are only given a quick try each.
const SEARCHED: RangeInclusive<usize> = 1..=3;
const TRIED: RangeInclusive<usize> = 4..=8;
const STEPS_FOR_A_TRY: u64 = 10_000_000;
/// Up to this width the tableau is quicker than a look for a small model.
const NARROW: usize = 10;

/// A model at whose first state exactly one of two formulas holds.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub(crate) model: Arc<Model>,
    pub(crate) first_holds: bool,
}

pub(crate) fn is_satisfiable(formula: &Formula) -> Result<bool, TooLarge> {
    let closure = Closure::of(formula);
    if closure.is_contradiction() {
        return Ok(false);
    }
    if closure.width() > NARROW && quick_model(formula, SEARCHED).is_some() {
        return Ok(true);
    }
    match Tableau::of(&closure, &mut Budget::full()) {
        Ok(tableau) => Ok(tableau.is_some()),
        Err(TooLarge) => {
            let found = smallest_of(formula, SEARCHED)?.or_else(|| quick_model(formula, TRIED));
            found.map(|_| true).ok_or(TooLarge)
        }
    }
}

pub(crate) fn implies(premise: &Formula, conclusion: &Formula) -> Result<bool, TooLarge> {
    Ok(!is_satisfiable(&not(Shape::Implies(premise.clone(), conclusion.clone())))?)
}

pub(crate) fn are_equivalent(first: &Formula, second: &Formula) -> Result<bool, TooLarge> {
    Ok(!is_satisfiable(&exactly_one(first, second))?)
}

/// A model at whose first state `formula` holds, if there is any. It has the fewest states whenever three or fewer
/// suffice, needs each of its arrows and labels, and has passed the kernel.
pub(crate) fn small_model(formula: &Formula) -> Result<Option<Arc<Model>>, TooLarge> {
    small_sketch(formula)?.map(|sketch| finished(sketch, formula)).transpose()
}

/// Like [`small_model`], among the models of at most `states` states.
pub(crate) fn model_within(formula: &Formula, states: usize) -> Result<Option<Arc<Model>>, TooLarge> {
    let sketch = match small_sketch(formula) {
        Ok(None) => None,
        Ok(Some(sketch)) if sketch.size() <= states => Some(sketch),
        _ if states == 0 => None,
        _ => model_of_size(formula, states, &mut Budget::full())?.map(|sketch| sketch.merged(formula)),
    };
    sketch.map(|sketch| finished(sketch, formula)).transpose()
}

/// A small model that separates two formulas, unless they are equivalent.
pub(crate) fn difference(first: &Formula, second: &Formula) -> Result<Option<Difference>, TooLarge> {
    Ok(small_model(&exactly_one(first, second))?.map(|model| Difference::on(model, first)))
}

impl Difference {
    pub(crate) fn on(model: Arc<Model>, first: &Formula) -> Self {
        Self { first_holds: Denotations::new(model.clone()).holds(StateId::new(0), first), model }
    }
}

fn not(shape: Shape) -> Formula {
    Formula::new(Shape::Not(Formula::new(shape)))
}

/// The formula that holds where these two differ.
pub(crate) fn exactly_one(first: &Formula, second: &Formula) -> Formula {
    not(Shape::Iff(first.clone(), second.clone()))
}

fn small_sketch(formula: &Formula) -> Result<Option<Sketch>, TooLarge> {
    let closure = Closure::of(formula);
    if closure.is_contradiction() {
        return Ok(None);
    }
    let smallest = smallest_of(formula, SEARCHED);
    if let Ok(Some(_)) = smallest {
        return smallest;
    }
    let tableau = match Tableau::of(&closure, &mut Budget::full()) {
        Ok(None) => return Ok(None),
        Ok(Some(tableau)) => Some(tableau),
        Err(TooLarge) => None,
    };
    // A larger model is only shown once the smallest sizes are ruled out.
    smallest?;
    let sketch = match quick_model(formula, TRIED) {
        Some(sketch) => sketch,
        None => unfold::unfold(&tableau.ok_or(TooLarge)?, &mut Budget::full())?,
    };
    Ok(Some(sketch.merged(formula)))
}

fn smallest_of(formula: &Formula, sizes: RangeInclusive<usize>) -> Result<Option<Sketch>, TooLarge> {
    let mut budget = Budget::full();
    sizes.into_iter().find_map(|size| model_of_size(formula, size, &mut budget).transpose()).transpose()
}

fn quick_model(formula: &Formula, sizes: RangeInclusive<usize>) -> Option<Sketch> {
    sizes.into_iter().find_map(|size| model_of_size(formula, size, &mut Budget { left: STEPS_FOR_A_TRY }).ok()?)
}

/// A model that the kernel has not vouched for is never shown.
fn finished(sketch: Sketch, formula: &Formula) -> Result<Arc<Model>, TooLarge> {
    let model = sketch.pruned(formula, &mut Budget::full())?.model();
    if is_proved(&model, formula) { Ok(model) } else { Err(TooLarge) }
}

/// The most lines in the proof of one lemma.
const MAX_LEMMA: usize = 200_000;

/// Whether the kernel accepts a proof of `formula` at the first state. One tree would repeat itself exponentially
/// often, so each premise about a smaller formula is left open, and proved once as a lemma.
fn is_proved(model: &Arc<Model>, formula: &Formula) -> bool {
    let mut denotations = Denotations::new(model.clone());
    let (mut lemmas, mut proved) = (IndexSet::from([(StateId::new(0), formula.normal())]), 0);
    while let Some((state, formula)) = lemmas.get_index(proved).cloned() {
        let strategy = Strategy::new(&mut denotations, &Sequent::untagged(state, formula.clone()));
        let mut proof = Proof::new(model.clone(), state, formula.clone());
        let step = |goal: &Sequent| (goal.formula == formula).then(|| strategy.step(&mut denotations, goal))?;
        if proof.extend(0, MAX_LEMMA, step).is_err() {
            return false;
        }
        for open in proof.open_goals().map(|at| &proof.lines()[at].sequent) {
            if open.formula == formula {
                return false;
            }
            lemmas.insert((open.state, open.formula.clone()));
        }
        proved += 1;
    }
    true
}

/// The most steps that one question may take. A step is about one pass of an inner loop.
const MAX_STEPS: u64 = 2_000_000_000;

/// The question was not settled within the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;

/// The steps that are left for one question. They are counted and never timed, so every machine gives the same answer.
struct Budget {
    left: u64,
}

impl Budget {
    fn full() -> Self {
        Self { left: MAX_STEPS }
    }

    /// Pays for `each` steps on `count` items.
    fn spend(&mut self, count: usize, each: usize) -> Result<(), TooLarge> {
        let left = self.left.checked_sub((count as u64).saturating_mul(each as u64));
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(TooLarge)
    }
}

#[cfg(test)]
mod tests;
