//! The fewest arrows and labels to add or remove so that a formula holds at a state, and no state is a dead end.

use std::sync::Arc;

use batsat::Lit;

use super::bounded::Encoding;
use super::{Budget, TooLarge};
use crate::logic::{Formula, Model, StateId};
use crate::prover::denotation::Denotations;

/// The number of changes and the repaired model, unless it takes more than `most` changes or cannot be done at all.
/// Of equally small repairs it prefers one of arrows alone: that changes what a system does, and not what it reports.
pub(crate) fn smallest_repair(
    model: &Arc<Model>,
    state: StateId,
    formula: &Formula,
    most: usize,
) -> Result<Option<(usize, Arc<Model>)>, TooLarge> {
    if model.dead_ends().next().is_none() && Denotations::new(model.clone()).holds(state, formula) {
        return Ok(Some((0, model.clone())));
    }
    if most == 0 {
        return Ok(None);
    }
    let (normal, mut budget) = (formula.normal(), Budget::full());
    let mut encoding = Encoding::holding_at(&normal, state.index(), model.state_count(), &mut budget)?;
    if !encoding.solve(&[], &mut budget)? {
        return Ok(None);
    }
    let changes_at = |state| arrow_changes(&encoding, model, state).chain(label_changes(&encoding, model, state));
    let changes: Vec<Lit> = model.states().flat_map(changes_at).collect();
    // After each change in turn: whether those so far are more than `allowed`.
    let mut more_than = vec![encoding.always; changes.len() + 1];
    for allowed in 0..=most.min(changes.len()) {
        budget.spend(changes.len(), STEPS_TO_COUNT)?;
        more_than = one_more(&mut encoding, &changes, &more_than);
        let within = !more_than[changes.len()];
        if allowed > 0 && encoding.solve(&[within], &mut budget)? {
            let any = repaired(&encoding, model);
            let relabellings = model.states().flat_map(|state| label_changes(&encoding, model, state));
            let by_arrows: Vec<Lit> = [within].into_iter().chain(relabellings.map(|change| !change)).collect();
            // A preference is no reason to give up a repair that has been found.
            let is_enough = encoding.solve(&by_arrows, &mut budget).unwrap_or(false);
            return Ok(Some((allowed, Arc::new(if is_enough { repaired(&encoding, model) } else { any }))));
        }
    }
    Ok(None)
}

const STEPS_TO_COUNT: usize = 200;

/// For each arrow from a state, the literal that says it is not as it was.
fn arrow_changes(encoding: &Encoding, model: &Model, from: StateId) -> impl Iterator<Item = Lit> {
    let arrows = encoding.arrows[from.index()].iter().zip(model.states());
    arrows.map(move |(&arrow, to)| arrow ^ model.successors(from).contains(&to))
}

/// The same for each label that the formula speaks of.
fn label_changes(encoding: &Encoding, model: &Model, state: StateId) -> impl Iterator<Item = Lit> {
    encoding.labels.iter().map(move |(atom, at)| at[state.index()] ^ model.is_labelled(state, atom))
}

/// One more column of a sequential counter. Entry `i` of `at_least` is true if `n` of the first `i` changes are made,
/// and that of the result if `n + 1` are.
fn one_more(encoding: &mut Encoding, changes: &[Lit], at_least: &[Lit]) -> Vec<Lit> {
    let mut column = vec![!encoding.always];
    for (index, &change) in changes.iter().enumerate() {
        let reached = encoding.literal();
        encoding.clause([!column[index], reached]);
        encoding.clause([!change, !at_least[index], reached]);
        column.push(reached);
    }
    column
}

/// What stays keeps its order, and what is new comes after it.
fn repaired(encoding: &Encoding, model: &Model) -> Model {
    let row = |state: StateId| {
        let has_arrow = |to: &usize| encoding.is_true(encoding.arrows[state.index()][*to]);
        let has_label = |atom: &&str| encoding.labels.get(*atom).is_none_or(|at| encoding.is_true(at[state.index()]));
        let successors = model.successors(state).iter().copied().chain(model.states()).map(StateId::index);
        let labels = model.labels(state).chain(encoding.labels.keys().map(String::as_str));
        (
            model.name(state).to_owned(),
            labels.filter(has_label).map(str::to_owned).collect(),
            successors.filter(has_arrow).collect(),
        )
    };
    Model::from_rows(model.states().map(row)).titled(model.title())
}
