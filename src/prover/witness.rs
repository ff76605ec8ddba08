//! Paths and loops of the model that show why a sequent is valid or not.

use super::denotation::FixedPoint;
use super::model_prover::Prover;
use super::strategy::Strategy;
use crate::kernel::{Sequent, Tag, instantiate};
use crate::logic::{Formula, StateId};

/// A walk through the model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trail {
    /// Never empty; each state is a successor of the one before.
    pub(crate) states: Vec<StateId>,
    pub(crate) ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The last state is the one that was sought.
    Arrives,
    /// The last state was visited before, on this walk or in the tag.
    Loops,
    /// The last state has no successor.
    DeadEnd,
}

impl Prover {
    /// The states along one branch of the proof of a valid goal, as far as its outermost operator goes.
    /// It follows the steps that hints give.
    pub(crate) fn trail(&mut self, goal: &Sequent) -> Trail {
        let has_par = self.smallest_size(goal).is_some();
        let strategy = Strategy::new(&mut self.denotations, goal);
        let (mut goal, mut states) = (goal.clone(), vec![goal.state]);
        let ending = loop {
            if goal.is_revisit() {
                break Ending::Loops;
            }
            let step = if has_par { self.search.recall(&goal) } else { strategy.step(&mut self.denotations, &goal) };
            let Some(step) = step else { break Ending::Arrives };
            let premises = instantiate(&self.model, &goal, step).premises;
            let about_operands = premises.len();
            // Of several branches, one that closes at once keeps the walk short.
            let onward = premises.into_iter().filter(|premise| premise.formula == goal.formula);
            match onward.min_by_key(|premise| !premise.is_revisit()) {
                Some(next) => {
                    states.push(next.state);
                    goal = next;
                }
                None => {
                    states.extend(step.to);
                    let stuck = self.model.successors(goal.state).is_empty()
                        && goal.formula.quantifier().is_some()
                        && about_operands < 2;
                    let target_met = FixedPoint::of(&goal.formula) == Some(FixedPoint::Least)
                        && goal.formula.operands().last().is_some_and(|target| self.holds(goal.state, target));
                    break if stuck && !target_met { Ending::DeadEnd } else { Ending::Arrives };
                }
            }
        };
        Trail { states, ending }
    }

    /// A dead end that some path from `state` comes to without meeting `target` after `state`. AF and AU hold
    /// on such a path although it never arrives.
    pub(crate) fn dead_end_before(&mut self, state: StateId, target: &Formula) -> Option<StateId> {
        let (mut closed, mut pending) = ((*self.denotations.of(target)).clone(), vec![state]);
        while let Some(state) = pending.pop() {
            let successors = self.model.successors(state);
            if successors.is_empty() {
                return Some(state);
            }
            pending.extend(successors.iter().filter(|next| !closed.put(next.index())));
        }
        None
    }

    /// For a `goal` that is invalid although its formula holds at its state: the walk that ends at a tagged state.
    pub(crate) fn cut_off(&mut self, goal: &Sequent) -> Option<Trail> {
        if !self.holds(goal.state, &goal.formula) {
            return None;
        }
        // Fall in untagged rank through states that the tag cuts off. That can only end in the tag.
        let tagged = self.denotations.ranks(&goal.formula, &goal.tag);
        let untagged = self.denotations.ranks(&goal.formula, &Tag::default());
        let (mut state, mut states) = (goal.state, vec![goal.state]);
        while !goal.tag.contains(state) {
            let cut_off = self.model.successors(state).iter().filter(|&&to| tagged.of(to).is_none());
            let Some((_, next)) = cut_off.filter_map(|&to| Some((untagged.of(to)?, to))).min() else { break };
            state = next;
            states.push(state);
        }
        Some(Trail { states, ending: Ending::Loops })
    }
}
