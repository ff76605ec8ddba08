//! The sets that a `mark` asks for, and their names. Each is where some formula holds, so each state's place in it is a
//! sequent.

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;

use crate::logic::{Formula, Model, Quantifier, Shape, StateId, relabelled};
use crate::prover::Prover;
use crate::tasks::speech::formula;

#[derive(Debug)]
pub(super) struct Marking {
    pub(super) model: Arc<Model>,
    pub(super) formula: Formula,
    pub(super) steps: Steps,
    sets: OnceLock<Vec<AskedSet>>,
}

/// Which sets are asked for on the way to the formula's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Steps {
    #[default]
    None,
    /// One for each subformula, innermost first.
    Subformulas,
    /// One for each round of the outermost operator, which is F, G, U, R or W.
    Rounds,
}

impl Steps {
    /// What follows `steps` in a file.
    pub(super) fn word(self) -> Option<&'static str> {
        [None, Some("subformulas"), Some("rounds")][self as usize]
    }
}

#[derive(Debug)]
pub(super) struct AskedSet {
    /// For a round, the fixed point unfolded that many times.
    pub(super) formula: Formula,
    pub(super) states: Vec<StateId>,
}

impl Marking {
    pub(super) fn new(model: Arc<Model>, formula: Formula, steps: Steps) -> Self {
        Self { model, formula, steps, sets: OnceLock::new() }
    }

    /// Never empty. The rounds go from the first to the last that changes anything.
    pub(super) fn sets(&self) -> &[AskedSet] {
        self.sets.get_or_init(|| self.find_sets())
    }

    /// The set at this step. Past the last round it stays the same.
    pub(super) fn set_at(&self, step: usize) -> &AskedSet {
        &self.sets()[step.min(self.sets().len() - 1)]
    }

    /// The first step whose set is wrong.
    pub(super) fn first_wrong(&self, given: &[Vec<StateId>]) -> Option<usize> {
        (0..given.len()).find(|&step| given[step] != self.set_at(step).states)
    }

    /// Rounds may start with round zero, and may go on once they have stopped changing.
    pub(super) fn without_round_zero<'a>(&self, given: &'a [Vec<StateId>]) -> &'a [Vec<StateId>] {
        match given {
            [zero, rest @ ..] if self.steps == Steps::Rounds && !rest.is_empty() && *zero == self.round_zero() => rest,
            _ => given,
        }
    }

    /// The marks that a set starts with: a round starts as the one before it, and any other set empty.
    pub(super) fn opening_set(&self, before: &[Vec<StateId>]) -> Vec<StateId> {
        match self.steps {
            Steps::Rounds => before.last().cloned().unwrap_or_else(|| self.round_zero()),
            Steps::None | Steps::Subformulas => Vec::new(),
        }
    }

    fn find_sets(&self) -> Vec<AskedSet> {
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
    pub(super) fn is_least_fixed_point(&self) -> bool {
        matches!(self.formula.shape(), Shape::Finally(..) | Shape::Until(..))
    }

    /// The set before the first round.
    pub(super) fn round_zero(&self) -> Vec<StateId> {
        self.model.states().filter(|_| !self.is_least_fixed_point()).collect()
    }

    /// What holds in a round, given what held in the round `before`.
    pub(super) fn unfolding(&self, before: Formula) -> Formula {
        use crate::logic::Shape::*;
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

    /// The model with the round before this step as a label, and what holds in it in the round at this step.
    pub(super) fn round_as_goal(&self, step: usize) -> (Arc<Model>, Formula) {
        let mut name = round_name(step);
        while self.model.has_atom(&name) || self.formula.atoms().contains(&name.as_str()) {
            name.push('_');
        }
        let before = self.round_before(step);
        let labels = |state: StateId| {
            self.model.labels(state).chain(before.binary_search(&state).is_ok().then_some(&*name)).collect()
        };
        let model = relabelled(&self.model, labels);
        (Arc::new(model), self.unfolding(Formula::atom(&name)))
    }

    pub(super) fn round_before(&self, step: usize) -> Vec<StateId> {
        step.checked_sub(1).map_or_else(|| self.round_zero(), |step| self.set_at(step).states.clone())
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
pub(super) fn innermost_first(formula: &Formula) -> Vec<Formula> {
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

/// The set after this many rounds.
pub(super) fn round_name(rounds: usize) -> String {
    format!("Z{rounds}")
}

/// What holds in the round at this step, counted from 0: `p ∨ EX Z0`.
pub(super) fn round_formula(mark: &Marking, step: usize) -> String {
    formula(&mark.unfolding(Formula::atom(&round_name(step))))
}

/// `Z1 = p ∨ EX Z0`
pub(super) fn round_equation(mark: &Marking, step: usize) -> String {
    format!("{} = {}", round_name(step + 1), round_formula(mark, step))
}

/// What each of the first so many sets is.
pub(super) fn headings(mark: &Marking, count: usize, shown: fn(&Formula) -> String) -> Vec<String> {
    match mark.steps {
        Steps::Rounds => (0..count).map(|step| round_equation(mark, step)).collect(),
        Steps::None | Steps::Subformulas => mark.sets().iter().take(count).map(|set| shown(&set.formula)).collect(),
    }
}
