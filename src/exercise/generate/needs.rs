//! For tests: whether a rule is needed, judged by the kernel alone.

use crate::exercise::Exercise;
use crate::kernel::{Rule, Sequent, instantiate};
use crate::logic::Model;
use crate::prover::candidate_steps;

/// Whether the exercise cannot be solved without any of `rules`.
pub(crate) fn needs(exercise: &Exercise, rules: &[Rule]) -> bool {
    !provable_without(&exercise.model, &exercise.goal(exercise.verdict()), rules)
}

fn provable_without(model: &Model, goal: &Sequent, banned: &[Rule]) -> bool {
    candidate_steps(model, goal).into_iter().filter(|step| !banned.contains(&step.rule)).any(|step| {
        let instance = instantiate(model, goal, step);
        instance.refusals.is_empty() && instance.premises.iter().all(|premise| provable_without(model, premise, banned))
    })
}
