//! Whether a formula has a model of a given number of states, put to a SAT solver.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::sketch::{Row, Sketch};
use super::{Budget, TooLarge};
use crate::logic::{Formula, Quantifier, Shape};

/// The most variables in one encoding, which bounds its memory.
const MAX_VARIABLES: u64 = 1_000_000;
/// The steps that a variable costs to encode, and in each conflict of the search.
const STEPS_TO_ENCODE: usize = 200;
const STEPS_IN_A_CONFLICT: usize = 4;

/// A model with exactly `size` states, all reachable from the first. Copying a state makes any model one state
/// larger, so if there is none, there is no smaller one either.
pub(super) fn model_of_size(formula: &Formula, size: usize, budget: &mut Budget) -> Result<Option<Sketch>, TooLarge> {
    let mut encoding = Encoding::holding_at(&formula.normal(), 0, size, budget)?;
    encoding.number_breadth_first();
    Ok(encoding.solve(&[], budget)?.then(|| encoding.sketch()))
}

fn variables_at_most(normal: &Formula, size: u64) -> u64 {
    let step = size.saturating_mul(size.saturating_add(3));
    let each = normal.subformulas().into_iter().map(|part| match part.shape() {
        Shape::Finally(..) | Shape::Until(..) => step.saturating_mul(size),
        _ if part.quantifier().is_some() => step,
        _ => size,
    });
    each.fold(step, u64::saturating_add)
}

/// How many more conflicts the solver may meet.
struct ConflictsLeft(u64);

impl Callbacks for ConflictsLeft {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 = self.0.saturating_sub(u64::from(matches!(kind, ClauseKind::Learnt)));
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

/// A literal for each state. Where it is true, some formula holds; where it is false, nothing is said.
type Holds = Vec<Lit>;

pub(super) struct Encoding {
    solver: Solver<ConflictsLeft>,
    pub(super) arrows: Vec<Vec<Lit>>,
    pub(super) labels: IndexMap<String, Holds>,
    known: FxHashMap<Formula, Holds>,
    pub(super) always: Lit,
}

impl Encoding {
    /// The models of `size` states in which `normal` holds at this one.
    pub(super) fn holding_at(
        normal: &Formula,
        state: usize,
        size: usize,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let variables = variables_at_most(normal, size as u64);
        if variables > MAX_VARIABLES {
            return Err(TooLarge);
        }
        budget.spend(variables as usize, STEPS_TO_ENCODE)?;
        let mut encoding = Self::new(size);
        let root = encoding.formula(normal)[state];
        encoding.clause([root]);
        Ok(encoding)
    }

    /// Whether there is a model in which the `assumed` literals are true.
    pub(super) fn solve(&mut self, assumed: &[Lit], budget: &mut Budget) -> Result<bool, TooLarge> {
        let (conflict, before) = (self.solver.num_vars() as usize * STEPS_IN_A_CONFLICT, self.solver.num_conflicts());
        self.solver.cb_mut().0 = budget.left / conflict as u64;
        let outcome = self.solver.solve_limited(assumed);
        budget.spend((self.solver.num_conflicts() - before) as usize, conflict)?;
        if outcome == lbool::UNDEF { Err(TooLarge) } else { Ok(outcome == lbool::TRUE) }
    }

    /// In the model that was found last.
    pub(super) fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    pub(super) fn literal(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn new(size: usize) -> Self {
        let mut solver = Solver::new(SolverOpts::default(), ConflictsLeft(0));
        let mut fresh = || Lit::new(solver.new_var_default(), true);
        let (always, arrows) = (fresh(), (0..size).map(|_| (0..size).map(|_| fresh()).collect()).collect());
        let mut encoding = Self { solver, arrows, labels: IndexMap::new(), known: FxHashMap::default(), always };
        encoding.clause([always]);
        encoding.arrows.clone().into_iter().for_each(|leaving| encoding.clause(leaving));
        encoding
    }

    /// Each state has an earlier predecessor, and none has an earlier one than the state before it. This spares the
    /// solver most renumberings of one model.
    fn number_breadth_first(&mut self) {
        for state in 1..self.arrows.len() {
            let entering: Vec<Lit> = self.arrows[..state].iter().map(|leaving| leaving[state]).collect();
            self.clause(entering.iter().copied());
            for from in 0..state {
                if let Some(&to_next) = self.arrows[from].get(state + 1) {
                    self.clause(entering[..=from].iter().copied().chain([!to_next]));
                }
            }
        }
    }

    pub(super) fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut literals.into_iter().collect());
    }

    fn fresh(&mut self) -> Holds {
        (0..self.arrows.len()).map(|_| self.literal()).collect()
    }

    /// At each state, `holds` implies one of the `options`.
    fn require(&mut self, holds: &[Lit], options: &[&Holds]) {
        for (state, &here) in holds.iter().enumerate() {
            self.clause(options.iter().map(|option| option[state]).chain([!here]));
        }
    }

    fn formula(&mut self, normal: &Formula) -> Holds {
        if let Some(known) = self.known.get(normal) {
            return known.clone();
        }
        let [a, b] = normal.visit_operands(|operand| self.formula(operand));
        let holds = self.operator(normal, &a, &b);
        self.known.insert(normal.clone(), holds.clone());
        holds
    }

    fn operator(&mut self, normal: &Formula, a: &Holds, b: &Holds) -> Holds {
        let (everywhere, nowhere) = (vec![self.always; self.arrows.len()], vec![!self.always; self.arrows.len()]);
        match *normal.shape() {
            Shape::True => everywhere,
            Shape::False => nowhere,
            Shape::Atom(ref name) => {
                let holds = self.fresh();
                self.labels.insert(name.to_string(), holds.clone());
                holds
            }
            // In normal form this stands on an atom, whose literals are exact.
            Shape::Not(_) => a.iter().map(|&label| !label).collect(),
            Shape::And(..) => self.all_of(&[&[a], &[b]]),
            Shape::Or(..) => self.all_of(&[&[a, b]]),
            Shape::Next(q, _) => self.next(q, a),
            Shape::Finally(q, _) => self.until(q, &everywhere, a),
            Shape::Until(q, ..) => self.until(q, a, b),
            Shape::Globally(q, _) => self.release(q, &nowhere, a),
            Shape::Release(q, ..) => self.release(q, a, b),
            Shape::Implies(..) | Shape::Iff(..) | Shape::WeakUntil(..) => self.formula(&normal.normal()),
        }
    }

    /// A conjunction of disjunctions.
    fn all_of(&mut self, conjuncts: &[&[&Holds]]) -> Holds {
        let holds = self.fresh();
        conjuncts.iter().for_each(|options| self.require(&holds, options));
        holds
    }

    fn next(&mut self, quantifier: Quantifier, body: &Holds) -> Holds {
        let holds = self.fresh();
        for (leaving, &here) in self.arrows.clone().iter().zip(&holds) {
            if quantifier == Quantifier::A {
                leaving.iter().zip(body).for_each(|(&arrow, &there)| self.clause([!here, !arrow, there]));
            } else {
                let witnesses = self.all_of(&[&[leaving], &[body]]);
                self.clause(witnesses.into_iter().chain([!here]));
            }
        }
        holds
    }

    /// A least fixed point, unrolled: the target is never further away than there are other states.
    fn until(&mut self, quantifier: Quantifier, along: &Holds, target: &Holds) -> Holds {
        (1..self.arrows.len()).fold(target.clone(), |sooner, _| {
            let next = self.next(quantifier, &sooner);
            self.all_of(&[&[target, along], &[target, &next]])
        })
    }

    /// Any set that keeps to the equation lies inside its greatest fixed point.
    fn release(&mut self, quantifier: Quantifier, release: &Holds, invariant: &Holds) -> Holds {
        let holds = self.all_of(&[&[invariant]]);
        let next = self.next(quantifier, &holds);
        self.require(&holds, &[release, &next]);
        holds
    }

    fn sketch(&self) -> Sketch {
        let is_true = |literal| self.is_true(literal);
        let row = |(state, leaving): (usize, &Vec<Lit>)| Row {
            labels: self.labels.iter().filter(|(_, at)| is_true(at[state])).map(|(atom, _)| atom.clone()).collect(),
            successors: (0..leaving.len()).filter(|&to| is_true(leaving[to])).collect(),
        };
        Sketch::new(self.arrows.iter().enumerate().map(row).collect())
    }
}
