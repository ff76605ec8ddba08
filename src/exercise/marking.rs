//! The sets that a `mark` asks for. Each is where some formula holds, so each state's place in it is a sequent.

use indexmap::IndexSet;

use super::question::{Mark, Steps};
use crate::logic::{Formula, Quantifier, Shape, StateId};
use crate::prover::Prover;

/// The most states in a model whose sets are asked for step by step. Each round nests the formula of the one before.
pub(crate) const MAX_STATES_WITH_STEPS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct AskedSet {
    /// For a round, the fixed point unfolded that many times.
    pub(crate) formula: Formula,
    pub(crate) states: Vec<StateId>,
}

impl Mark {
    /// Never empty. The rounds go from the first to the last that changes anything.
    pub(crate) fn sets(&self) -> Vec<AskedSet> {
        let mut prover = Prover::new(self.model.clone());
        let mut set_of = |formula: Formula| AskedSet { states: prover.states_where(&formula), formula };
        match self.steps {
            Steps::None => vec![set_of(self.formula.clone())],
            Steps::Subformulas => innermost_first(&self.formula).into_iter().map(set_of).collect(),
            Steps::Rounds => {
                let mut rounds = vec![set_of(self.first_round())];
                while let Some(last) = rounds.last() {
                    let next = set_of(self.unfolding(last.formula.clone()));
                    if next.states == last.states {
                        break;
                    }
                    rounds.push(next);
                }
                rounds
            }
        }
    }

    /// Whether the rounds grow from no state, and do not shrink from all.
    pub(crate) fn is_least_fixed_point(&self) -> bool {
        matches!(self.formula.shape(), Shape::Finally(..) | Shape::Until(..))
    }

    /// The set before the first round.
    pub(crate) fn round_zero(&self) -> Vec<StateId> {
        self.model.states().filter(|_| !self.is_least_fixed_point()).collect()
    }

    /// What holds in a round, given what held in the round `before`.
    pub(crate) fn unfolding(&self, before: Formula) -> Formula {
        use Shape::*;
        let (new, quantifier) = (Formula::new, self.formula.quantifier().unwrap_or(Quantifier::E));
        let next = new(Next(quantifier, before));
        match self.formula.shape().clone() {
            Finally(_, target) => new(Or(target, next)),
            Globally(_, kept) => new(And(kept, next)),
            Until(_, along, target) | WeakUntil(_, along, target) => new(Or(target, new(And(along, next)))),
            Release(_, release, kept) => new(And(kept, new(Or(release, next)))),
            _ => self.formula.clone(),
        }
    }

    /// Where every state has a successor, the step to round zero can be left out of the formula.
    fn first_round(&self) -> Formula {
        let zero = Formula::new(if self.is_least_fixed_point() { Shape::False } else { Shape::True });
        match (self.formula.shape().clone(), self.formula.operands().last()) {
            _ if self.model.dead_ends().next().is_some() => self.unfolding(zero),
            (Shape::WeakUntil(_, along, target), _) => Formula::new(Shape::Or(target, along)),
            (_, last) => last.cloned().unwrap_or(zero),
        }
    }
}

/// Each distinct subformula after its operands, from left to right.
pub(crate) fn innermost_first(formula: &Formula) -> Vec<Formula> {
    fn visit(formula: &Formula, found: &mut IndexSet<Formula>) {
        if !found.contains(formula) {
            formula.operands().for_each(|operand| visit(operand, found));
            found.insert(formula.clone());
        }
    }
    let mut found = IndexSet::new();
    visit(formula, &mut found);
    found.into_iter().collect()
}
