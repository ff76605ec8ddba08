//! What the prover says about a lost proof, and the walks that it shows.

use crate::kernel::{MAX_LINES, Sequent};
use crate::logic::{Claim, Model, Quantifier, Shape, StateId};
use crate::prover::{Ending, Prover, Trail};
use crate::testing::naive;
use crate::testing::random::for_seeds;

fn assert_is_a_walk(model: &Model, goal: &Sequent, trail: &Trail) {
    assert_eq!(trail.states[0], goal.state);
    assert!(trail.states.windows(2).all(|edge| model.successors(edge[0]).contains(&edge[1])), "{trail:?}");
}

/// Asserts that the trail is a path on which the valid `goal` comes true.
fn assert_shows(model: &Model, goal: &Sequent, trail: &Trail, holds: &mut impl FnMut(StateId, usize) -> bool) {
    assert_is_a_walk(model, goal, trail);
    let (&last, before) = trail.states.split_last().unwrap();
    let stuck = model.successors(last).is_empty() && goal.formula.quantifier() == Some(Quantifier::A);
    let seen = before.contains(&last) || goal.tag.contains(last);
    let mut along = |operand| before.iter().all(|&state| !goal.tag.contains(state) && holds(state, operand));
    let shown = match (goal.formula.shape(), trail.ending) {
        (Shape::Finally(..), Ending::Arrives) => !seen && holds(last, 0),
        (Shape::Finally(..), Ending::DeadEnd) => !seen && stuck,
        (Shape::Until(..), Ending::Arrives) => along(0) && !seen && holds(last, 1),
        (Shape::Until(..), Ending::DeadEnd) => along(0) && !seen && stuck && holds(last, 0),
        (Shape::Globally(..), Ending::Loops) => along(0) && seen,
        (Shape::Globally(..), Ending::DeadEnd) => along(0) && stuck && holds(last, 0),
        (Shape::Release(..), Ending::Loops) => along(1) && seen,
        (Shape::Release(..), Ending::Arrives) => along(1) && holds(last, 0) && holds(last, 1),
        (Shape::Release(..), Ending::DeadEnd) => along(1) && stuck && holds(last, 1),
        (Shape::Next(Quantifier::E, _), Ending::Arrives) => before.len() == 1 && holds(last, 0),
        (Shape::Next(Quantifier::A, _), ending) => before.is_empty() && (ending == Ending::DeadEnd) == stuck,
        (_, ending) => goal.formula.quantifier().is_none() && before.is_empty() && ending == Ending::Arrives,
    };
    assert!(shown, "{trail:?} does not show {goal:?} in {model:?}");
}

fn check_witness(prover: &mut Prover, goal: &Sequent) -> Option<Option<Trail>> {
    let model = prover.model.clone();
    let mut judge = Prover::new(model.clone());
    let mut shows = |goal: &Sequent, trail: &Trail| {
        let operands: Vec<_> = goal.formula.operands().collect();
        assert_shows(&model, goal, trail, &mut |state, operand| judge.holds(state, operands[operand]));
    };
    if prover.is_valid(goal) {
        shows(goal, &prover.trail(goal));
        return None;
    }
    let defeat = prover.cut_off(goal);
    assert_eq!(defeat.is_some(), prover.holds(goal.state, &goal.formula));
    match &defeat {
        None => {
            let closes_on_its_tag = matches!(goal.formula.shape(), Shape::Globally(..) | Shape::Release(..));
            let tag = goal.tag.newest_first().filter(|_| closes_on_its_tag).collect();
            let negation = Sequent { state: goal.state, tag, formula: goal.formula.negation() };
            shows(&negation, &prover.trail(&negation));
        }
        Some(trail) => {
            assert_is_a_walk(&model, goal, trail);
            let first_tagged = trail.states.iter().position(|&state| goal.tag.contains(state));
            assert_eq!(first_tagged, Some(trail.states.len() - 1));
            for &state in &trail.states {
                assert!(prover.holds(state, &goal.formula) && !prover.is_valid(&Sequent { state, ..goal.clone() }));
            }
        }
    }
    Some(defeat)
}

#[test]
fn every_trail_is_a_walk_that_shows_what_it_claims() {
    let (mut false_here, mut long_cut_offs) = (0, 0);
    for_seeds(1_500, |random| {
        let model = random.model(9);
        let mut prover = Prover::new(model.clone());
        for _ in 0..6 {
            match check_witness(&mut prover, &random.sequent(&model, 2)) {
                Some(None) => false_here += 1,
                Some(Some(trail)) => long_cut_offs += usize::from(trail.states.len() > 1),
                None => {}
            }
        }
    });
    assert!(false_here > 100 && long_cut_offs > 10, "{false_here} and {long_cut_offs}");
}

#[test]
fn trails_are_right_past_the_budget_too() {
    for formula in ["AG p", "AG !q", "EG p", "AF q", "AF !p", "E[p U q]", "A[q R p]", "E[!p R p]"] {
        let ring = super::family(1_000, |state| vec![(state + 1) % 1_000], formula);
        assert_eq!(ring.par(), None);
        check_witness(&mut ring.prover(), &ring.root(Claim::Holds));
    }
}

#[test]
fn a_proof_is_lost_exactly_when_it_cannot_be_finished_and_the_step_is_named() {
    let mut lost_by_a_step = 0;
    for_seeds(1_000, |random| {
        let exercise = random.goal(5, 2);
        let claim = if random.one_in(8) { exercise.verdict().opposite() } else { exercise.verdict() };
        let (model, mut prover, mut proof) = (&*exercise.model, exercise.prover(), exercise.start(claim));
        for _ in 0..random.below(6) {
            let open: Vec<usize> = proof.open_goals().collect();
            let Some(&at) = open.get(random.below(open.len().max(1))) else { break };
            let steps = naive::legal_steps(model, &proof.lines()[at].sequent);
            if !steps.is_empty() {
                proof.apply(at, random.pick(&steps).0).unwrap();
            }
        }
        let is_valid = |at: usize| naive::is_valid(model, &proof.lines()[at].sequent);
        let loss = prover.loss(&proof);
        assert_eq!(loss.is_none(), proof.open_goals().all(is_valid));
        if let Some(loss) = loss {
            let mut branch = proof.branch(loss.premise);
            branch.pop();
            assert!(!is_valid(loss.premise) && branch.iter().all(|&at| is_valid(at)));
            assert_eq!(loss.step, branch.last().copied());
            lost_by_a_step += usize::from(loss.step.is_some());
        }
        prover.finish_all(&mut proof, MAX_LINES).unwrap();
        assert_eq!(proof.is_complete(), loss.is_none());
    });
    assert!(lost_by_a_step > 100, "{lost_by_a_step}");
}
