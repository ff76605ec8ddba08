//! Satisfiability and equivalence over models without dead ends. Every answer is exact, or else [`TooLarge`].
//!
//! The tableau decides. The bounded search finds the small models that people can read, and alone never shows that
//! there is none.

mod bounded;
mod certify;
mod closure;
mod repair;
mod sketch;
mod tableau;
mod unfold;
mod work;

use std::ops::RangeInclusive;
use std::sync::Arc;

use bounded::model_of_size;
use closure::Closure;
pub(crate) use repair::smallest_repair;
use sketch::Sketch;
pub(crate) use tableau::MAX_WIDTH;
use tableau::Tableau;
pub(crate) use work::TooLarge;
use work::Work;

use super::denotation::Denotations;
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
    match Tableau::of(&closure, &mut Work::full()) {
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
        _ => model_of_size(formula, states, &mut Work::full())?.map(|sketch| sketch.merged(formula)),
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
    let tableau = match Tableau::of(&closure, &mut Work::full()) {
        Ok(None) => return Ok(None),
        Ok(Some(tableau)) => Some(tableau),
        Err(TooLarge) => None,
    };
    // A larger model is only shown once the smallest sizes are ruled out.
    smallest?;
    let sketch = match quick_model(formula, TRIED) {
        Some(sketch) => sketch,
        None => unfold::unfold(&tableau.ok_or(TooLarge)?, &mut Work::full())?,
    };
    Ok(Some(sketch.merged(formula)))
}

fn smallest_of(formula: &Formula, sizes: RangeInclusive<usize>) -> Result<Option<Sketch>, TooLarge> {
    let mut work = Work::full();
    sizes.into_iter().find_map(|size| model_of_size(formula, size, &mut work).transpose()).transpose()
}

fn quick_model(formula: &Formula, sizes: RangeInclusive<usize>) -> Option<Sketch> {
    sizes.into_iter().find_map(|size| model_of_size(formula, size, &mut Work::of(STEPS_FOR_A_TRY)).ok()?)
}

/// A model that the kernel has not vouched for is never shown.
fn finished(sketch: Sketch, formula: &Formula) -> Result<Arc<Model>, TooLarge> {
    let model = sketch.pruned(formula, &mut Work::full())?.model();
    if certify::is_proved(&model, formula) { Ok(model) } else { Err(TooLarge) }
}

#[cfg(test)]
mod tests;
