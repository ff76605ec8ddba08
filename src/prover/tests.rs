mod witnesses;

use std::sync::Arc;

use super::strategy::Strategy;
use super::{Prover, candidate_steps};
use crate::kernel::{MAX_LINES, Refusal, Sequent, Step, instantiate};
use crate::logic::{Claim, Model, StateId};
use crate::syntax::write_text_proof;
use crate::tasks::Goal;
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, goal_on, naive};

/// The size of the proof that `choose` builds, with each step checked by the kernel.
fn size_by(model: &Model, goal: &Sequent, mut choose: impl FnMut(&Sequent) -> Option<Step>) -> usize {
    let (mut pending, mut size) = (vec![goal.clone()], 0);
    while let Some(goal) = pending.pop() {
        let instance = instantiate(model, &goal, choose(&goal).unwrap_or_else(|| panic!("no step for {goal:?}")));
        assert_eq!(instance.refusals, [], "{goal:?}");
        pending.extend(instance.premises);
        size += 1;
    }
    size
}

fn size_by_strategy(prover: &mut Prover, goal: &Sequent) -> usize {
    let strategy = Strategy::new(&mut prover.denotations, goal);
    size_by(&prover.model, goal, |goal| strategy.step(&mut prover.denotations, goal))
}

/// `count` states, of which only the last has `q`.
fn family(count: usize, successors: impl Fn(usize) -> Vec<usize>, formula: &str) -> Goal {
    let labels = |state| ["p", "q"][..1 + usize::from(state + 1 == count)].iter().map(|&atom| atom.into()).collect();
    let model = Model::from_rows((0..count).map(|state| (format!("s{state}"), labels(state), successors(state))));
    Goal::new(None, Arc::new(model), StateId::new(0), formula.parse().unwrap())
}

#[test]
fn the_papers_example_gets_the_papers_tree() {
    let (claim, proof) = goal_on(PAPER, "decide s0 |- EF EG r").solve(5).unwrap();
    let tree = "\
s0 |-[] EF EG r  by EF2
  s2 |-[s0] EF EG r  by EF1
    s2 |-[] EG r  by EG2
      s2 |-[] r  by p
      s2 |-[s2] EG r  by EG1
";
    assert_eq!((claim, write_text_proof(&proof, usize::MAX).unwrap().as_str()), (Claim::Holds, tree));
}

#[test]
fn any_formula_holds_where_the_definition_says() {
    for_seeds(2_000, |random| {
        let (model, formula) = (random.model(5), random.formula(3));
        let expected: Vec<_> = model.states().filter(|&state| naive::holds(&model, state, &formula)).collect();
        assert_eq!(Prover::new(model).states_where(&formula), expected, "{formula}");
    });
}

/// One prover answers many questions, so that what it remembers is tested too.
#[test]
fn tagged_validity_is_that_of_the_definition() {
    for_seeds(1_000, |random| {
        let model = random.model(6);
        let (mut prover, formula) = (Prover::new(model.clone()), random.sequent(&model, 2).formula);
        for _ in 0..12 {
            let tag = model.states().filter(|_| random.one_in(4)).collect();
            let goal = Sequent { state: random.state(&model), tag, formula: formula.clone() };
            assert_eq!(prover.is_valid(&goal), naive::is_valid(&model, &goal), "{goal:?}");
        }
    });
}

#[test]
fn on_every_small_model_validity_is_right_and_the_strategy_proves_it() {
    naive::for_small_models(|model, goals| {
        let mut prover = Prover::new(model.clone());
        for goal in goals {
            assert_eq!(prover.is_valid(goal), naive::is_valid(model, goal), "{goal:?} in {model:?}");
            if prover.is_valid(goal) {
                size_by_strategy(&mut prover, goal);
            }
        }
    });
}

#[test]
fn par_is_the_smallest_size_and_hints_reach_it() {
    for_seeds(500, |random| {
        let model = random.model(5);
        let mut prover = Prover::new(model.clone());
        for _ in 0..4 {
            let goal = random.sequent(&model, 3);
            let smallest = naive::smallest(&model, &goal);
            assert_eq!(prover.smallest_size(&goal), smallest.map(|size| size as u64), "{goal:?}");
            match smallest {
                Some(size) => assert_eq!(size_by(&model, &goal, |goal| prover.next_step(goal)), size),
                None => assert_eq!(prover.next_step(&goal), None),
            }
        }
    });
}

#[test]
fn a_step_wins_exactly_when_it_is_legal_and_its_premises_are_valid() {
    for_seeds(1_000, |random| {
        let model = random.model(5);
        let (mut prover, goal) = (Prover::new(model.clone()), random.sequent(&model, 2));
        let mut winning = naive::legal_steps(&model, &goal);
        winning.retain(|(_, premises)| premises.iter().all(|premise| naive::is_valid(&model, premise)));
        let found: Vec<Step> =
            candidate_steps(&model, &goal).into_iter().filter(|&step| prover.wins(&goal, step)).collect();
        assert!(found.len() == winning.len() && winning.iter().all(|(step, _)| found.contains(step)), "{goal:?}");
    });
}

#[test]
fn the_strategy_proves_every_valid_sequent_in_one_run_or_asked_afresh_at_each_goal() {
    for_seeds(3_000, |random| {
        let model = random.model(12);
        let (mut prover, goal) = (Prover::new(model.clone()), random.sequent(&model, 2));
        if prover.is_valid(&goal) {
            size_by_strategy(&mut prover, &goal);
            let denotations = &mut prover.denotations;
            size_by(&model, &goal, |goal| Strategy::new(denotations, goal).step(denotations, goal));
        }
    });
}

#[test]
fn past_the_budget_there_is_no_par_but_still_a_proof_of_any_depth() {
    const LENGTH: usize = 100_000;
    for (formula, claim, steps) in [("AF q", Claim::Holds, LENGTH + 1), ("EF !p", Claim::Fails, 2 * LENGTH + 1)] {
        let ring = family(LENGTH, |state| vec![(state + 1) % LENGTH], formula);
        let (found, proof) = ring.solve(MAX_LINES).unwrap();
        assert_eq!((ring.par(), found, proof.is_complete(), proof.step_count()), (None, claim, true, steps));
    }
}

#[test]
fn a_proof_too_large_to_hold_is_refused_but_can_be_walked() {
    let clique = family(30, |_| (0..30).collect(), "AG p");
    assert_eq!((clique.par(), clique.solve(10_000).err()), (None, Some(Refusal::TooLarge)));
    let (mut prover, mut goal) = (clique.prover(), clique.root(Claim::Holds));
    for _ in 0..3 {
        let step = prover.next_step(&goal).unwrap();
        assert!(prover.wins(&goal, step));
        goal = instantiate(&clique.model, &goal, step).premises.into_iter().rfind(|next| !next.is_revisit()).unwrap();
    }
}

#[test]
fn past_the_budget_the_strategy_goes_round_a_detours_tag() {
    // A line of states with edges both ways, and an edge from the middle to the goal at the far end.
    let edges = |state: usize| match state {
        0 => vec![1],
        1 => vec![0, 2, 1_999],
        1_999 => vec![],
        _ => vec![state - 1, state + 1],
    };
    let line = family(2_000, edges, "EF q");
    let (mut prover, mut proof) = (line.prover(), line.start(Claim::Holds));
    for (at, to) in [1, 2].into_iter().enumerate() {
        proof.apply(at, Step::to(crate::kernel::Rule::EF2, StateId::new(to))).unwrap();
    }
    assert_eq!(prover.smallest_size(&proof.lines()[2].sequent), None);
    prover.finish_all(&mut proof, MAX_LINES).unwrap();
    assert_eq!((proof.is_complete(), proof.step_count()), (true, 2_001));
}

#[test]
fn a_size_is_exact_beyond_32_bits() {
    let goal = crate::testing::goal_on("a {p} -> a, b; b {p} -> a, b", &format!("prove a |- {}p", "AX ".repeat(40)));
    assert_eq!(goal.prover().smallest_size(&goal.root(Claim::Holds)), Some((1 << 41) - 1));
}
