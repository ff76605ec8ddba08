//! Says why a proof cannot be finished: which step lost it, and what is wrong with the goal that it led to.

use super::mistake::{Fault, Mistake};
use super::speech::{Speech, formula, operator};
use super::truth::truth_of;
use crate::kernel::{Proof, Rule, Sequent, Step, instantiate};
use crate::logic::{Quantifier, StateId};
use crate::prover::{Loss, Prover, Trail};
use crate::syntax::listed;

pub(crate) fn explain_loss(prover: &mut Prover, proof: &Proof, loss: Loss) -> Fault {
    let (say, lines) = (Speech(proof.model()), proof.lines());
    let fault = explain_invalid(prover, say, &lines[loss.premise].sequent);
    let Some((goal, step)) = loss.step.and_then(|at| Some((&lines[at].sequent, lines[at].step?))) else { return fault };
    let passed = missed_stop(prover, say, goal, step).map(|passed| format!(" {passed}")).unwrap_or_default();
    let text =
        format!("The step that lost the proof is {} on {}. {}{passed}", say.step(step), say.sequent(goal), fault.text);
    Fault { text, ..fault }
}

/// Why a goal has no proof.
fn explain_invalid(prover: &mut Prover, say: Speech, goal: &Sequent) -> Fault {
    match prover.cut_off(goal) {
        None => {
            let truth = truth_of(prover, say.0, goal);
            Fault { path: truth.path, ..Fault::new(Mistake::FalseGoal, truth.sentence) }
        }
        Some(trail) => {
            let (phi, s, (why, path)) = (formula(&goal.formula), say.state(goal.state), why_cut_off(say, goal, trail));
            let text = format!("{phi} is true at {s}, but your own tag {} cuts it off: {why}.", say.tag(&goal.tag));
            Fault { path, ..Fault::new(Mistake::CutOffByTag, text) }
        }
    }
}

/// What to say if `step` moves on from a state where the goal could have been ended.
pub(super) fn missed_stop(prover: &mut Prover, say: Speech, goal: &Sequent, step: Step) -> Option<String> {
    use crate::kernel::Rule::*;
    let stop = [(AF2, AF1), (EF2, EF1), (AU2, AU1), (EU2, EU1), (AR2, AR3), (ER2, ER3)];
    let (_, stop) = stop.into_iter().find(|&(moving, _)| moving == step.rule)?;
    let premises = instantiate(say.0, goal, Step::by(stop)).premises;
    premises.iter().all(|premise| prover.is_valid(premise)).then(|| {
        let met = listed(premises.iter().map(|premise| formula(&premise.formula)));
        format!("Note that {} has {met} already, so {stop} can stop there.", say.state(goal.state))
    })
}

/// The same for the first state in the tag of an F- or U-goal where it could have been ended.
pub(super) fn missed_stop_on_the_way(prover: &mut Prover, say: Speech, goal: &Sequent) -> Option<String> {
    let (moving, target) = (*Rule::for_formula(&goal.formula).last()?, goal.formula.operands().next_back()?);
    let state = goal.tag.states().into_iter().find(|&state| prover.holds(state, target))?;
    missed_stop(prover, say, &Sequent::untagged(state, goal.formula.clone()), Step::by(moving))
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
