//! The fewest arrows and labels to add or remove so that a formula holds at a state, and no state is a dead end.

use std::sync::Arc;

use batsat::Lit;

use super::bounded::Encoding;
use super::{Budget, TooLarge};
use crate::logic::{Change, Formula, Model, Only, Part, StateId};
use crate::prover::denotation::Denotations;

/// The number of changes and the repaired model, unless it takes more than `most` changes or cannot be done at all.
/// Of equally small repairs it prefers one of arrows alone: that changes what a system does, and not what it reports.
pub(crate) fn smallest_repair(
    model: &Arc<Model>,
    state: StateId,
    formula: &Formula,
    only: &[Only],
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
    let atoms = normal.atoms();
    let possible = model.states().flat_map(|state| possible_changes(&encoding, model, state, &atoms));
    let (permitted, forbidden): (Vec<_>, Vec<_>) =
        possible.partition(|&(change, _)| only.iter().all(|it| it.permits(change)));
    forbidden.into_iter().for_each(|(_, is_made)| encoding.clause([!is_made]));
    if !encoding.solve(&[], &mut budget)? {
        return Ok(None);
    }
    let changes: Vec<Lit> = permitted.iter().map(|&(_, is_made)| is_made).collect();
    // After each change in turn: whether those so far are more than `allowed`.
    let mut more_than = vec![encoding.always; changes.len() + 1];
    for allowed in 0..=most.min(changes.len()) {
        budget.spend(changes.len(), STEPS_TO_COUNT)?;
        more_than = one_more(&mut encoding, &changes, &more_than);
        let within = !more_than[changes.len()];
        if allowed > 0 && encoding.solve(&[within], &mut budget)? {
            let any = repaired(&encoding, model);
            let relabellings = permitted.iter().filter(|&&(change, _)| Only::Labels.permits(change));
            let by_arrows: Vec<Lit> = [within].into_iter().chain(relabellings.map(|&(_, is_made)| !is_made)).collect();
            // A preference is no reason to give up a repair that has been found.
            let is_enough = encoding.solve(&by_arrows, &mut budget).unwrap_or(false);
            return Ok(Some((allowed, Arc::new(if is_enough { repaired(&encoding, model) } else { any }))));
        }
    }
    Ok(None)
}

const STEPS_TO_COUNT: usize = 200;

/// Each change to a state's arrows, or to its labels among `atoms`, with the literal that says that it is made.
fn possible_changes<'a>(
    encoding: &Encoding,
    model: &'a Model,
    from: StateId,
    atoms: &[&'a str],
) -> Vec<(Change<'a>, Lit)> {
    let toggle = |part, is_there: bool, literal: Lit| {
        (if is_there { Change::Removed(part) } else { Change::Added(part) }, literal ^ is_there)
    };
    let (name, at) = (model.name(from), from.index());
    let arrows = model.states().zip(&encoding.arrows[at]);
    let arrows = arrows
        .map(|(to, &arrow)| toggle(Part::Arrow(name, model.name(to)), model.successors(from).contains(&to), arrow));
    let labels = atoms
        .iter()
        .map(|&atom| toggle(Part::Label(name, atom), model.is_labelled(from, atom), encoding.labels[atom][at]));
    arrows.chain(labels).collect()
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
