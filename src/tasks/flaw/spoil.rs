//! Makes proofs with one slip in them. The slip is carried through, as whoever made it would.

use std::sync::Arc;

use super::Flaw;
use super::specimen::{Line, Specimen};
use crate::kernel::Rule::{self, *};
use crate::kernel::Tag;
use crate::logic::StateId;
use crate::tasks::generate::{Dice, QuestionRequest};
use crate::tasks::goal::Goal;
use crate::tasks::task::Item;

/// One slip at the line with this position, if it can be made there.
type Slip = fn(&mut Specimen, usize) -> Option<()>;

const SLIPS: [Slip; 8] = [
    |proof, at| retag(proof, at, |_| None),
    |proof, at| retag(proof, at, Some),
    carry_tag_inside,
    close_too_early,
    leave_out_premise,
    leave_out_premise,
    |proof, at| swap_rule(proof, at, &[(Or1, Or2), (EF1, EF2), (AF1, AF2), (EU1, EU2), (AU1, AU2)]),
    |proof, at| swap_rule(proof, at, &[(AX, EX), (AF2, EF2), (AG2, EG2), (AU2, EU2), (AR2, ER2)]),
];

pub(super) fn draw(request: &QuestionRequest, is_sound: bool, dice: &mut Dice) -> Option<Item> {
    let (goal, claim, proof) = request.goal_by_hand(dice, [4..=8, 7..=10, 9..=13])?;
    let (goal, mut specimen) = (Goal { claim: Some(claim), ..goal }, Specimen::of(&proof));
    if !is_sound {
        let (slip, first) = (dice.pick(&SLIPS), dice.below(specimen.0.len()));
        (first..specimen.0.len()).chain(0..first).find_map(|at| slip(&mut specimen, at))?;
    }
    let flaw = Flaw::new(goal, specimen);
    let is_fit = match &flaw.faults[..] {
        [only] => only.mistake.is_some(),
        faults => is_sound && faults.is_empty(),
    };
    is_fit.then(|| Item::new("", Arc::new(flaw)))
}

fn conclusion(proof: &Specimen, at: usize) -> Option<&Line> {
    proof.0[..at].iter().rfind(|line| line.depth < proof.0[at].depth)
}

/// Tags what `instead` makes of the state that is entered, and not the state that is left.
fn retag(proof: &mut Specimen, at: usize, instead: fn(StateId) -> Option<StateId>) -> Option<()> {
    let (left, own) = (conclusion(proof, at)?.sequent.state, proof.0[at].sequent.clone());
    let put = instead(own.state);
    if !own.tag.contains(left) || put == Some(left) {
        return None;
    }
    let subtree = proof.subtree(at);
    for line in proof.0[subtree].iter_mut().filter(|line| line.sequent.formula == own.formula) {
        line.sequent.tag = line
            .sequent
            .tag
            .states()
            .into_iter()
            .filter_map(|state| if state == left { put } else { Some(state) })
            .collect();
    }
    Some(())
}

fn carry_tag_inside(proof: &mut Specimen, at: usize) -> Option<()> {
    let (outer, own) = (conclusion(proof, at)?.sequent.clone(), proof.0[at].sequent.clone());
    if outer.tag.is_empty() || !own.tag.is_empty() {
        return None;
    }
    let subtree = proof.subtree(at);
    for line in proof.0[subtree].iter_mut().filter(|line| line.sequent.formula == own.formula) {
        line.sequent.tag = Tag::from_iter([outer.tag.states(), line.sequent.tag.states()].concat());
    }
    Some(())
}

fn close_too_early(proof: &mut Specimen, at: usize) -> Option<()> {
    conclusion(proof, at)?;
    let closing = [(EG2, EG1), (AG2, AG1), (ER2, ER1), (AR2, AR1)]
        .into_iter()
        .find(|(moving, _)| proof.0[at].rule == Some(*moving))?;
    proof.0[at].rule = Some(closing.1);
    proof.0.drain(at + 1..proof.subtree(at).end);
    Some(())
}

/// One of several.
fn leave_out_premise(proof: &mut Specimen, at: usize) -> Option<()> {
    let (subtree, depth) = (proof.subtree(at), proof.0[at].depth);
    let has_sibling =
        proof.0.get(subtree.end).is_some_and(|next| next.depth == depth) || at > 0 && proof.0[at - 1].depth >= depth;
    has_sibling.then(|| drop(proof.0.drain(subtree)))
}

/// Names the other rule of a pair.
fn swap_rule(proof: &mut Specimen, at: usize, pairs: &[(Rule, Rule)]) -> Option<()> {
    let rule = proof.0[at].rule?;
    let mut both_ways = pairs.iter().flat_map(|&(one, other)| [(one, other), (other, one)]);
    proof.0[at].rule = Some(both_ways.find(|(own, _)| *own == rule)?.1);
    Some(())
}
