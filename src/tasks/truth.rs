//! Says why a formula is true or false at a state, and why a proof cannot be finished, by the path or the loop that
//! shows it.

use std::sync::Arc;

use super::mistake::{Fault, Mistake};
use super::reply::{Reply, Tone};
use super::speech::{Speech, formula, operator};
use crate::kernel::{Proof, Sequent};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};
use crate::prover::{Defeat, Ending, Loss, Prover, Trail};

/// How far an explanation follows `∧` and `∨` inwards.
const DEEPEST: usize = 2;

pub(super) struct Truth {
    /// Such as `EG r is true at s1: the path s1 → s2 → s2 keeps r true for ever.`
    pub(super) sentence: String,
    pub(super) path: Vec<StateId>,
}

pub(super) fn truth_at(model: &Arc<Model>, state: StateId, asked: &Formula) -> Truth {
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
        return Truth { sentence, path };
    }
    Truth { sentence: format!("{} means {}. {sentence}", formula(asked), formula(&normal)), path }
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
    use crate::logic::Quantifier::{A, E};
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

pub(crate) fn explain_loss(prover: &mut Prover, proof: &Proof, loss: Loss) -> Fault {
    let (say, lines) = (Speech(proof.model()), proof.lines());
    let goal = &lines[loss.premise].sequent;
    let culprit =
        loss.step.and_then(|at| Some(format!("{} on {}", say.step(lines[at].step?), say.sequent(&lines[at].sequent))));
    let opening = culprit.map(|culprit| format!("The step that lost the proof is {culprit}. ")).unwrap_or_default();
    let (phi, s) = (formula(&goal.formula), say.state(goal.state));
    match prover.defeat(goal) {
        Defeat::FalseHere(trail) => {
            let (why, path) = why_false(prover, say, goal, trail, 0);
            Fault { path, ..Fault::new(Mistake::FalseGoal, format!("{opening}{phi} is false at {s}: {why}.")) }
        }
        Defeat::CutOff(trail) => {
            let (why, path) = why_cut_off(say, goal, trail);
            let text =
                format!("{opening}{phi} is true at {s}, but your own tag {} cuts it off: {why}.", say.tag(&goal.tag));
            Fault { path, ..Fault::new(Mistake::CutOffByTag, text) }
        }
    }
}

fn why_cut_off(say: Speech, goal: &Sequent, trail: Trail) -> (String, Vec<StateId>) {
    let target = goal.formula.operands().last().map(formula).unwrap_or_default();
    let last = trail.states.last().map(|&last| say.state(last)).unwrap_or_default();
    if goal.is_revisit() {
        let round = say.loop_of(goal);
        let walk = if round.is_empty() { String::new() } else { format!(" {}", say.walk(&round)) };
        return (
            format!("you have gone round the loop{walk}, and {} may not return to a state", operator(&goal.formula)),
            round,
        );
    }
    let walk = say.walk(&trail.states);
    let why = match goal.formula.quantifier() {
        Some(Quantifier::A) => format!("the path {walk} is back at the tagged state {last} before it meets {target}"),
        _ => format!("every way from here to {target} goes through a tagged state, as {walk} does"),
    };
    (why, trail.states)
}

/// `trail` is a branch of the refutation of `goal`.
fn why_false(prover: &mut Prover, say: Speech, goal: &Sequent, trail: Trail, depth: usize) -> (String, Vec<StateId>) {
    use crate::logic::Quantifier::{A, E};
    let (state, s, walk) = (goal.state, say.state(goal.state), say.walk(&trail.states));
    let last = trail.states.last().map(|&last| say.state(last)).unwrap_or_default();
    let stays = trail.states.len() == 1;
    let why = match goal.formula.shape() {
        Shape::Atom(_) | Shape::Not(_) => return (say.labels(state), Vec::new()),
        Shape::And(left, right) | Shape::Or(left, right) => {
            let false_sides: Vec<_> = [left, right].into_iter().filter(|side| !prover.holds(state, side)).collect();
            let side = Sequent::untagged(state, false_sides.first().map_or(left, |side| side).clone());
            let is_and = matches!(goal.formula.shape(), Shape::And(..));
            let start = if is_and {
                format!("its side {} is false there", formula(&side.formula))
            } else {
                "both sides are false there".to_owned()
            };
            return match prover.defeat(&side) {
                _ if goal.formula.subformulas().iter().all(|part| part.quantifier().is_none()) => {
                    (format!("{start}, as {}", say.labels(state)), Vec::new())
                }
                Defeat::FalseHere(trail) if depth < DEEPEST => {
                    let (why, path) = why_false(prover, say, &side, trail, depth + 1);
                    (
                        if is_and {
                            format!("{start}, as {why}")
                        } else {
                            format!("{start}; for {}, {why}", formula(&side.formula))
                        },
                        path,
                    )
                }
                _ => (start, Vec::new()),
            };
        }
        Shape::Next(A, inner) => format!("{} is false at the successor {last}", formula(inner)),
        Shape::Next(E, _) if say.0.successors(state).is_empty() => format!("{s} has no successor"),
        Shape::Next(E, inner) => format!("{}, and {} is false there", say.successors(state), formula(inner)),
        Shape::Finally(E, target) => {
            let reached = say.states(say.0.reachable([state]));
            return (
                format!("from {s} you can reach only {reached}, and {} is false there", formula(target)),
                Vec::new(),
            );
        }
        Shape::Finally(A, target) => format!("the path {walk} can loop for ever without meeting {}", formula(target)),
        Shape::Globally(_, kept) | Shape::Release(_, _, kept) if !prover.holds(state, kept) => {
            format!("{} is false already at {s}", formula(kept))
        }
        Shape::Globally(A, kept) => format!("the path {walk} reaches {last}, where {} is false", formula(kept)),
        Shape::Release(A, release, kept) => {
            format!("on the path {walk}, {} fails at {last} before {} has released it", formula(kept), formula(release))
        }
        Shape::Globally(_, kept) | Shape::Release(_, _, kept) => {
            let unless = goal
                .formula
                .operands()
                .rev()
                .nth(1)
                .map(|release| format!(", or until {} releases it", formula(release)))
                .unwrap_or_default();
            let end = if trail.ending == Ending::DeadEnd { "which has no successor" } else { "where it is false" };
            let example =
                if stays { format!("{s} has no successor") } else { format!("for one, {walk} comes to {last}, {end}") };
            format!("no path from {s} keeps {} true for ever{unless}; {example}", formula(kept))
        }
        Shape::Until(quantifier, along, target) => {
            let (along, target) = (formula(along), formula(target));
            let example = match trail.ending {
                Ending::Arrives if stays => return (format!("neither {along} nor {target} holds at {s}"), Vec::new()),
                Ending::Arrives => format!("on the path {walk}, {along} fails at {last} before {target} is met"),
                Ending::Loops => format!("the path {walk} can loop for ever without meeting {target}"),
                Ending::DeadEnd if stays => {
                    return (format!("{target} is false at {s}, which has no successor"), Vec::new());
                }
                Ending::DeadEnd => format!("the path {walk} ends at {last} without meeting {target}"),
            };
            if *quantifier == A {
                example
            } else {
                format!("no path from {s} keeps {along} true until {target}; for one, {example}")
            }
        }
        _ => "⊥ holds nowhere".to_owned(),
    };
    (why, if stays { Vec::new() } else { trail.states })
}

/// Says and marks where a formula holds.
pub(crate) fn states_where(prover: &mut Prover, model: &Model, asked: &Formula, tone: Tone) -> Reply {
    let states = prover.states_where(&asked.normal());
    let place = match states.len() {
        0 => "at no state".to_owned(),
        count if count == model.state_count() => "at every state".to_owned(),
        _ => format!("at {}", Speech(model).states(states.iter().copied())),
    };
    Reply { satisfying: Some(states), ..Reply::new(tone, format!("{} holds {place}.", formula(asked))) }
}
