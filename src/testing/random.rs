//! Seeded random models, formulas and sequents for the property tests.

use std::sync::Arc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};
use crate::tasks::Goal;

pub(crate) struct Random {
    rng: ChaCha8Rng,
    /// The atoms of its models and formulas.
    pub(crate) atoms: &'static [&'static str],
}

/// Runs `test` once for each of the seeds below `count`. A failing test's output ends with its seed.
pub(crate) fn for_seeds(count: u64, mut test: impl FnMut(&mut Random)) {
    for seed in 0..count {
        let run = std::panic::AssertUnwindSafe(|| test(&mut Random::new(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "failed with seed {seed}");
    }
}

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed), atoms: &["p", "q"] }
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    pub(crate) fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    pub(crate) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Up to `most` states named `s0`, `s1`, …, with up to three successors each. Some are dead ends.
    pub(crate) fn model(&mut self, most: usize) -> Arc<Model> {
        let count = 1 + self.below(most);
        self.model_on((0..count).map(|index| format!("s{index}")).collect())
    }

    pub(crate) fn model_on(&mut self, names: Vec<String>) -> Arc<Model> {
        let count = names.len();
        Arc::new(Model::from_rows(names.into_iter().map(|name| {
            let atoms = self.atoms.iter().filter(|_| self.below(5) < 3).map(|&atom| atom.to_owned()).collect();
            let degree = self.pick(&[0, 1, 1, 1, 2, 2, 2, 3]);
            (name, atoms, (0..degree).map(|_| self.below(count)).collect())
        })))
    }

    pub(crate) fn state(&mut self, model: &Model) -> StateId {
        StateId::new(self.below(model.state_count()))
    }

    /// A formula over every operator, at most `depth` deep. It is seldom in normal form.
    pub(crate) fn formula(&mut self, depth: usize) -> Formula {
        use Shape::*;
        if depth == 0 || self.one_in(8) {
            return match self.below(12) {
                0 => Formula::new(True),
                1 => Formula::new(False),
                _ => Formula::atom(self.pick(self.atoms)),
            };
        }
        let (q, operator) = (self.pick(&[Quantifier::A, Quantifier::E]), self.below(16));
        let mut operand = || self.formula(depth - 1);
        Formula::new(match operator {
            0 => Not(operand()),
            1 => And(operand(), operand()),
            2 => Or(operand(), operand()),
            3 => Implies(operand(), operand()),
            4 => Iff(operand(), operand()),
            5 => WeakUntil(q, operand(), operand()),
            6 | 7 => Next(q, operand()),
            8 | 9 => Finally(q, operand()),
            10 | 11 => Globally(q, operand()),
            12 | 13 => Until(q, operand(), operand()),
            _ => Release(q, operand(), operand()),
        })
    }

    /// A sequent in normal form, valid or not. If its operator takes a tag, that is any set of states.
    pub(crate) fn sequent(&mut self, model: &Model, depth: usize) -> Sequent {
        let formula = self.formula(depth).normal();
        let tagged = super::naive::takes_tag(&formula) && !self.one_in(4);
        let tag: Tag = model.states().filter(|_| tagged && self.one_in(3)).collect();
        Sequent { state: self.state(model), tag, formula }
    }

    /// A goal to decide.
    pub(crate) fn goal(&mut self, most_states: usize, depth: usize) -> Goal {
        let model = self.model(most_states);
        Goal::new(None, model.clone(), self.state(&model), self.formula(depth))
    }
}
