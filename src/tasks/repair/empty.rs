//! Empty repairs, which keep a rule by making its occasion impossible: every call is served, since none is made.

use std::sync::Arc;

use indexmap::IndexSet;

use super::{Repair, both};

use crate::logic::{Formula, Model, Quantifier, Shape, with_stack};
use crate::prover::{Prover, is_satisfiable};

/// What the model as given can do, which the formula asks something of and does not itself forbid. Each is said as
/// the `keep` that would guard it.
pub(super) fn occasions(repair: &Repair) -> Vec<Formula> {
    /// Each costs a search.
    const MOST: usize = 8;
    let (mut all, normal) = (IndexSet::new(), repair.formula.normal());
    conditions(&repair.formula, true, &mut all);
    all.extend(normal.subformulas().into_iter().filter_map(|part: &Formula| match part.shape() {
        Shape::Not(atom) => Some(possibly(atom)),
        _ => None,
    }));
    let (mut prover, wanted) = (Prover::new(repair.model.clone()), repair.with_kept(&repair.formula));
    let is_occasion =
        |keep: &Formula| prover.holds(repair.state, keep) && is_satisfiable(&both(&wanted, keep)) != Ok(false);
    all.into_iter().take(MOST).filter(is_occasion).collect()
}

/// The left sides of the implications that the formula asserts. Where it speaks of later states, that they can come true.
fn conditions(formula: &Formula, is_about_now: bool, found: &mut IndexSet<Formula>) {
    let is_about_now = is_about_now && formula.quantifier().is_none();
    match formula.shape() {
        Shape::Not(_) | Shape::Iff(..) => {}
        Shape::Implies(condition, demand) => {
            found.insert(if is_about_now { condition.clone() } else { possibly(condition) });
            with_stack(|| conditions(demand, false, found));
        }
        _ => formula.operands().for_each(|operand| with_stack(|| conditions(operand, is_about_now, found))),
    }
}

fn possibly(formula: &Formula) -> Formula {
    Formula::new(Shape::Finally(Quantifier::E, formula.clone()))
}

/// An occasion that some repair of at most so many changes does away with, and that repair.
pub(super) fn first_lost(repair: &Repair, most: usize) -> Option<(Formula, Arc<Model>)> {
    occasions(repair).into_iter().find_map(|keep| {
        let (_, repaired) = repair.smallest(&both(&repair.formula, &keep.negation()), most).ok()??;
        Some((keep, repaired))
    })
}

/// The repair that was `found` with so many changes, or if that is empty, one as small that is not.
pub(super) fn avoided(repair: &Repair, (changes, found): (usize, Arc<Model>)) -> Arc<Model> {
    let wanted = occasions(repair).iter().fold(repair.formula.clone(), |all, keep| both(&all, keep));
    if Prover::new(found.clone()).holds(repair.state, &wanted) {
        return found;
    }
    repair.smallest(&wanted, changes).ok().flatten().map_or(found, |(_, meaningful)| meaningful)
}
