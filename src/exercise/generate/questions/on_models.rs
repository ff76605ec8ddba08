//! `mark` and `repair`: questions about a random model.

use std::sync::Arc;

use super::request::QuestionRequest;
use crate::exercise::generate::dice::Dice;
use crate::exercise::generate::formulas::FormulaRecipe;
use crate::exercise::generate::graph::Graph;
use crate::exercise::generate::request::{Difficulty, Target};
use crate::exercise::{Ask, Mark, Operator, Repair, Steps};
use crate::logic::{Formula, StateId};
use crate::prover::Prover;

/// A formula, a model for it, and how many atoms that has.
fn draw(request: &QuestionRequest, dice: &mut Dice) -> Option<(Formula, Graph, usize)> {
    let formula = FormulaRecipe::new(&request.for_proofs(), Target::Any).draw(dice)?;
    let (size, atoms) = (dice.within(&request.states), formula.atoms().len().max(2));
    Some((formula, Graph::random(dice, size, atoms, false), atoms))
}

/// Each part of the formula holds somewhere and fails somewhere, and no operator can be overlooked.
pub(super) fn mark(request: &QuestionRequest, dice: &mut Dice) -> Option<Ask> {
    let (formula, graph, _) = draw(request, dice)?;
    let model = Arc::new(graph.model());
    let mut prover = Prover::new(model.clone());
    let is_telling = |part: &Formula| {
        let states = prover.states_where(part);
        (1..graph.size).contains(&states.len()) && part.operands().all(|inner| prover.states_where(inner) != states)
    };
    if !formula.subformulas().into_iter().all(is_telling) {
        return None;
    }
    let is_nested = formula.operands().any(|inner| inner.depth() > 0);
    let steps = match dice.below(4) {
        0 if request.steps && is_nested => Steps::Subformulas,
        1 if request.steps && Operator::of(&formula).is_some_and(Operator::is_fixed_point) => Steps::Rounds,
        _ => Steps::None,
    };
    Some(Ask::Mark(Mark { model, formula, steps }))
}

/// A model of the formula is broken by a change or two, so that undoing them is one repair.
pub(super) fn repair(request: &QuestionRequest, dice: &mut Dice) -> Option<Ask> {
    let (formula, sound, atoms) = draw(request, dice)?;
    let start = StateId::new(0);
    let holds = |graph: Graph| Prover::new(Arc::new(graph.model())).holds(start, &formula);
    let changes = if request.difficulty == Difficulty::Hard { 2 } else { 1 };
    let broken = (0..changes).fold(sound, |graph, _| {
        let (state, other) = (dice.below(graph.size), dice.below(graph.size));
        if dice.one_in(3) {
            graph.with_label_toggled(other, dice.below(atoms))
        } else {
            graph.with_arrow_toggled(state, other)
        }
    });
    let model = Arc::new(broken.model());
    let is_whole = model.dead_ends().next().is_none()
        && model.reachable([start]).len() == broken.size
        && model.atoms().count() == atoms;
    // Relabelling the start state takes no thought.
    let is_trivial = || (0..atoms).any(|atom| holds(broken.with_label_toggled(0, atom)));
    let is_fit = is_whole && holds(sound) && !holds(broken) && !is_trivial();
    is_fit.then(|| Ask::Repair(Repair { model, state: start, formula: formula.clone(), changes: Some(changes) }))
}
