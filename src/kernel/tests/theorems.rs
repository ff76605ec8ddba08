//! The paper's theorems, for all 26 rules, against the naive semantics.

use std::collections::BTreeSet;

use crate::kernel::{Rule, Sequent};
use crate::logic::Model;
use crate::testing::naive::{for_small_models, is_valid, legal_steps, smallest};
use crate::testing::random::for_seeds;

/// Soundness, reversibility and termination at one goal. Gives the rules that lead to valid premises.
fn check_theorems(model: &Model, goal: &Sequent) -> Vec<Rule> {
    let measure = |sequent: &Sequent| (sequent.formula.size(), model.state_count() - sequent.tag.len());
    let mut winning = Vec::new();
    for (step, premises) in legal_steps(model, goal) {
        assert!(premises.iter().all(|premise| measure(premise) < measure(goal)), "{step:?} may never end on {goal:?}");
        if premises.iter().all(|premise| is_valid(model, premise)) {
            winning.push(step.rule);
        }
    }
    if is_valid(model, goal) {
        assert!(!winning.is_empty(), "no step keeps {goal:?} valid in {model:?}");
    } else {
        assert_eq!(winning, [], "unsound on {goal:?} in {model:?}");
    }
    winning
}

#[test]
fn the_rules_are_sound_reversible_and_terminating_on_random_sequents() {
    let mut used = BTreeSet::new();
    for_seeds(6_000, |random| {
        let model = random.model(5);
        used.extend(check_theorems(&model, &random.sequent(&model, 2)));
    });
    assert!(used.into_iter().eq(Rule::ALL));
}

#[test]
fn the_rules_are_sound_reversible_and_terminating_on_every_small_model() {
    let mut used = BTreeSet::new();
    for_small_models(|model, goals| used.extend(goals.iter().flat_map(|goal| check_theorems(model, goal))));
    assert!(used.into_iter().eq(Rule::ALL));
}

#[test]
fn a_sequent_is_provable_exactly_when_it_is_valid() {
    for_seeds(1_000, |random| {
        let model = random.model(4);
        let goal = random.sequent(&model, 3);
        assert_eq!(smallest(&model, &goal).is_some(), is_valid(&model, &goal), "{goal:?}");
    });
}

#[test]
fn exactly_one_of_a_formula_and_its_negation_is_provable() {
    for_seeds(1_000, |random| {
        let (model, formula) = (random.model(4), random.formula(3));
        let state = random.state(&model);
        let provable = |formula| smallest(&model, &Sequent::untagged(state, formula)).is_some();
        assert_ne!(provable(formula.normal()), provable(formula.negation()), "{formula}");
    });
}
