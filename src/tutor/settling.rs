//! Says why a formula is true or false at a state, by the path or the loop that settles it.

use std::sync::Arc;

use super::proof::explain_loss;
use super::speech::{Speech, formula};
use crate::kernel::{Proof, Sequent};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};
use crate::prover::{Ending, Loss, Prover};

/// How far an explanation follows `∧` and `∨` inwards.
const DEEPEST: usize = 2;

pub(super) struct Settled {
    /// Such as `EG r is true at s1: the path s1 → s2 → s2 keeps r true for ever.`
    pub(super) sentence: String,
    pub(super) path: Vec<StateId>,
}

pub(super) fn settle(model: &Arc<Model>, state: StateId, asked: &Formula) -> Settled {
    let (mut prover, say, normal) = (Prover::new(model.clone()), Speech(model), asked.normal());
    let (sentence, path) = if prover.holds(state, &normal) {
        let (why, path) = why_true(&mut prover, say, state, &normal, 0);
        (format!("{} is true at {}: {why}.", formula(&normal), say.state(state)), path)
    } else {
        let proof = Proof::new(model.clone(), state, normal.clone());
        let fault = explain_loss(&mut prover, &proof, Loss { step: None, premise: 0 });
        (fault.text, fault.path)
    };
    if normal == *asked {
        return Settled { sentence, path };
    }
    Settled { sentence: format!("{} means {}. {sentence}", formula(asked), formula(&normal)), path }
}

fn why_true(
    prover: &mut Prover,
    say: Speech,
    state: StateId,
    normal: &Formula,
    depth: usize,
) -> (String, Vec<StateId>) {
    if normal.subformulas().iter().all(|part| part.quantifier().is_none()) {
        return (say.labels(state), Vec::new());
    }
    match normal.shape() {
        Shape::Or(left, right) if depth < DEEPEST => {
            let side = if prover.holds(state, left) { left } else { right };
            let (why, path) = why_true(prover, say, state, side, depth + 1);
            (format!("its side {} is true there, as {why}", formula(side)), path)
        }
        Shape::And(left, right) if depth < DEEPEST => {
            let side = if right.depth() >= left.depth() { right } else { left };
            let (why, path) = why_true(prover, say, state, side, depth + 1);
            (format!("both sides are true there; for {}, {why}", formula(side)), path)
        }
        Shape::Or(..) => ("one of its sides is true there".into(), Vec::new()),
        Shape::And(..) => ("both of its sides are true there".into(), Vec::new()),
        _ => why_temporal(prover, say, state, normal),
    }
}

fn why_temporal(prover: &mut Prover, say: Speech, state: StateId, normal: &Formula) -> (String, Vec<StateId>) {
    use Quantifier::{A, E};
    let trail = prover.trail(&Sequent::untagged(state, normal.clone()));
    let (s, walk) = (say.state(state), say.walk(&trail.states));
    let last = trail.states.last().map(|&last| say.state(last)).unwrap_or_default();
    let mut operands = normal.operands().rev().map(formula);
    let (main, other) = (operands.next().unwrap_or_default(), operands.next().unwrap_or_default());
    let pathless = |why: String| (why, Vec::new());
    let why = match normal.shape() {
        Shape::Finally(_, target) | Shape::Until(_, _, target) if prover.holds(state, target) => {
            return pathless(format!("{main} is true already at {s}"));
        }
        Shape::Release(_, release, _) if prover.holds(state, release) => {
            return pathless(format!("both {other} and {main} are true at {s}"));
        }
        _ if say.0.successors(state).is_empty() => return pathless(format!("{s} has no successor")),
        Shape::Next(A, _) => return pathless(format!("{}, and {main} is true there", say.successors(state))),
        Shape::Next(E, _) => format!("{main} is true at the successor {last}"),
        Shape::Finally(E, _) => format!("the path {walk} reaches {last}, where {main} is true"),
        Shape::Until(E, ..) => format!("the path {walk} keeps {other} true until {main} is true at {last}"),
        Shape::Finally(A, _) if trail.ending == Ending::Arrives => {
            format!("no path from {s} can avoid {main} for ever; for one, {walk} meets it at {last}")
        }
        Shape::Finally(A, _) => format!("no path from {s} can avoid {main} for ever; {walk} ends before it"),
        Shape::Until(A, ..) if say.0.dead_ends().next().is_some() => {
            format!("every path from {s} keeps {other} true until {main} is true or the path ends")
        }
        Shape::Until(A, ..) => format!("every path from {s} keeps {other} true until {main} is true, as {walk} does"),
        Shape::Globally(A, _) => {
            let reached = say.states(say.0.reachable([state]));
            return pathless(format!("from {s} you can reach only {reached}, and {main} is true there"));
        }
        Shape::Release(A, ..) => {
            return pathless(format!("on no path from {s} does {main} fail before {other} releases it"));
        }
        _ if trail.ending == Ending::Loops => format!("the path {walk} can loop for ever with {main} true all the way"),
        _ => format!("the path {walk} keeps {main} true until {other} releases it at {last}"),
    };
    (why, trail.states)
}
