//! The kernel's word that a formula holds in a model that was found for it.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::kernel::{Proof, Sequent};
use crate::logic::{Formula, Model, StateId};
use crate::prover::denotation::Denotations;
use crate::prover::strategy::Strategy;

/// The most lines in the proof of one lemma.
const MAX_LEMMA: usize = 200_000;

/// Whether the kernel accepts a proof of `formula` at the first state. One tree would repeat itself exponentially
/// often, so each premise about a smaller formula is left open, and proved once as a lemma.
pub(super) fn is_proved(model: &Arc<Model>, formula: &Formula) -> bool {
    let mut denotations = Denotations::new(model.clone());
    let (mut lemmas, mut proved) = (IndexSet::from([(StateId::new(0), formula.normal())]), 0);
    while let Some((state, formula)) = lemmas.get_index(proved).cloned() {
        let strategy = Strategy::new(&mut denotations, &Sequent::untagged(state, formula.clone()));
        let mut proof = Proof::new(model.clone(), state, formula.clone());
        let step = |goal: &Sequent| (goal.formula == formula).then(|| strategy.step(&mut denotations, goal))?;
        if proof.extend(0, MAX_LEMMA, step).is_err() {
            return false;
        }
        for open in proof.open_goals().map(|at| &proof.lines()[at].sequent) {
            if open.formula == formula {
                return false;
            }
            lemmas.insert((open.state, open.formula.clone()));
        }
        proved += 1;
    }
    true
}
