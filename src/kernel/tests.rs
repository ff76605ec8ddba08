mod rules;
mod theorems;

use std::collections::HashSet;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Proof, Refusal, Rule, Step, Tag};
use crate::logic::{Claim, StateId};
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, goal_on};

/// `s0 ⊢ AG (q ∨ r)` unfolded once, with the second of its three premises unfolded too.
fn unfinished() -> Proof {
    let mut proof = goal_on(PAPER, "prove s0 |- AG (q | r)").start(Claim::Holds);
    proof.apply(0, Step::by(Rule::AG2)).unwrap();
    proof.apply(2, Step::by(Rule::AG2)).unwrap();
    proof
}

#[test]
fn lines_are_in_pre_order() {
    let proof = unfinished();
    assert_eq!(proof.lines().iter().map(|line| line.depth).collect::<Vec<_>>(), [0, 1, 1, 2, 2, 2, 1]);
    assert_eq!(proof.open_goals().collect::<Vec<_>>(), [1, 3, 4, 5, 6]);
    assert_eq!(proof.premises(0).collect::<Vec<_>>(), [1, 2, 6]);
    assert_eq!((proof.subtree(2), proof.branch(5), proof.branch(6)), (2..6, vec![0, 2, 5], vec![0, 6]));
    assert_eq!((proof.step_count(), proof.is_complete()), (2, false));
}

#[test]
fn a_cut_reopens_one_goal_and_leaves_the_rest() {
    let mut proof = unfinished();
    proof.cut(99);
    proof.cut(2);
    assert_eq!(proof.steps().collect::<Vec<_>>(), [Some(Step::by(Rule::AG2)), None, None, None]);
}

#[test]
fn a_refusal_leaves_the_proof_unchanged() {
    let mut proof = unfinished();
    assert_eq!(proof.apply(0, Step::by(Rule::AG2)), Err(Refusal::NotAnOpenGoal));
    assert_eq!(proof.apply(7, Step::by(Rule::AG2)), Err(Refusal::NotAnOpenGoal));
    assert_eq!(proof.extend(1, 7, |_| Some(Step::by(Rule::Or1))), Err(Refusal::TooLarge));
    assert_eq!(proof.extend(1, 8, |_| Some(Step::by(Rule::Or1))), Err(Refusal::WrongOperator));
    assert!(proof.steps().eq(unfinished().steps()));
}

#[test]
fn a_tag_is_an_ordered_set_at_every_length() {
    for_seeds(10, |random| {
        let universe = random.pick(&[150, 100_000]);
        let (mut tags, mut members) = (vec![Tag::default()], Vec::new());
        while members.len() < 140 {
            let state = StateId::new(random.below(universe));
            let grown = tags[members.len()].with(state);
            if members.contains(&state) {
                assert_eq!(grown.states(), members);
            } else {
                members.push(state);
                tags.push(grown);
            }
        }
        // Checked afterwards, since growing a tag must not change those that it shares storage with.
        for (length, tag) in tags.iter().enumerate() {
            assert_eq!(tag.states(), members[..length]);
            let inside: HashSet<_> = members[..length].iter().collect();
            for state in members.iter().flat_map(|&state| [state, StateId::new(state.index() + 64)]) {
                assert_eq!(tag.contains(state), inside.contains(&state));
            }
            let reversed: Tag = tag.newest_first().collect();
            assert!(*tag == reversed && FxBuildHasher.hash_one(tag) == FxBuildHasher.hash_one(&reversed));
            assert!(length == 0 || length == members.len() || *tag != members[1..=length].iter().copied().collect());
        }
    });
}
