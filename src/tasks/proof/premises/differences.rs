//! Matches written premises with those of one rule, and counts what is left over on either side as faults.

use rustc_hash::FxHashMap;

use super::pairing::{Pairing, WrittenStep};
use crate::kernel::{Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Formula, Model, Shape, StateId};
use crate::tasks::mistake::{Advice, Fault, Mistake};
use crate::tasks::proof::refusal::{explain, not_a_successor};
use crate::tasks::speech::Speech;

/// The most wrong premises of one step that are explained one by one.
const MOST_EXPLAINED: usize = 50;

pub(crate) struct Comparison {
    /// The step, with its successor read off the premises.
    pub(crate) step: Step,
    /// Each premise that was written rightly, in the rule's order, with its position among the written ones.
    pub(crate) matched: Vec<(usize, Sequent)>,
    /// The position of a wrong premise, with what may have been meant there.
    pub(crate) readings: Vec<(usize, Sequent)>,
    /// Empty exactly when the step is legal and the written premises are its own, in any order.
    pub(crate) faults: Vec<Fault>,
    /// Whether the rule fits the goal and its side condition holds.
    pub(super) is_legal: bool,
}

/// Whether the two are the same premises, in any order.
pub(super) fn are_premises(written: &[Sequent], expected: &[Sequent]) -> bool {
    written.len() == expected.len() && matching(written, expected.to_vec()).1.is_empty()
}

/// The expected premises that are among the written ones, each with its position there, and those that are not.
pub(super) fn matching(written: &[Sequent], expected: Vec<Sequent>) -> (Vec<(usize, Sequent)>, Vec<Sequent>) {
    let mut unclaimed: FxHashMap<&Sequent, Vec<usize>> = FxHashMap::default();
    written.iter().enumerate().rev().for_each(|(index, premise)| unclaimed.entry(premise).or_default().push(index));
    let (mut matched, mut missing) = (Vec::new(), Vec::new());
    for premise in expected {
        match unclaimed.get_mut(&premise).and_then(Vec::pop) {
            Some(index) => matched.push((index, premise)),
            None => missing.push(premise),
        }
    }
    (matched, missing)
}

/// The formula of the premises that are about successors, if the rule has such.
fn onward(rule: Rule, goal: &Sequent) -> Option<&Formula> {
    use Rule::*;
    match (rule, goal.formula.shape()) {
        (AX | EX, Shape::Next(_, inner)) => Some(inner),
        (AG2 | EG2 | AF2 | EF2 | AU2 | EU2 | AR2 | ER2, _) => Some(&goal.formula),
        _ => None,
    }
}

/// The states that the student moves on to, by a rule that chooses one.
fn chosen_successors(written: WrittenStep) -> Vec<StateId> {
    let WrittenStep { goal, step: Step { rule, .. }, premises, .. } = written;
    let states =
        premises.iter().filter(|premise| Some(&premise.formula) == onward(rule, goal)).map(|premise| premise.state);
    let mut chosen: Vec<StateId> = states.collect::<indexmap::IndexSet<_>>().into_iter().take(MOST_EXPLAINED).collect();
    if chosen.is_empty() {
        // The formula is wrong too, but the state shows which successor was meant.
        let meant = |premise: &&Sequent| rule == Rule::EX || premise.state != goal.state || !premise.tag.is_empty();
        chosen.extend(premises.iter().find(meant).map(|premise| premise.state));
    }
    chosen
}

/// The faults of the step if its rule is the one that was meant.
pub(super) fn differences(model: &Model, written: WrittenStep) -> Comparison {
    let (say, goal, rule) = (Speech(model), written.goal, written.step.rule);
    let chosen = if rule.chooses_successor() { chosen_successors(written) } else { Vec::new() };
    let step = Step { rule, to: chosen.first().copied().or(written.step.to) };
    let instance = instantiate(model, goal, step);
    let is_about_choice = |refusal: &Refusal| {
        matches!(refusal, Refusal::SuccessorMissing | Refusal::SuccessorUnwanted | Refusal::NotASuccessor)
    };
    // A rule that cannot be used here has no premises to get right.
    if let Some(&refusal) = instance.refusals.iter().find(|refusal| !is_about_choice(refusal)) {
        let faults = vec![explain(say, written.claim, goal, step, refusal)];
        return Comparison { step, matched: Vec::new(), readings: Vec::new(), faults, is_legal: false };
    }
    let mended = (!instance.refusals.contains(&Refusal::NotASuccessor)).then(|| (goal.clone(), step));
    let mut expected = instance.premises;
    expected
        .extend(chosen.iter().skip(1).filter_map(|&to| instantiate(model, goal, Step::to(rule, to)).premises.pop()));
    let (matched, missing) = matching(written.premises, expected);
    let mut is_right = vec![false; written.premises.len()];
    matched.iter().for_each(|&(index, _)| is_right[index] = true);
    let wrong = (0..is_right.len()).filter(|&index| !is_right[index]).take(MOST_EXPLAINED).collect();

    let mut pairing =
        Pairing { say, written, onward: onward(rule, goal), missing, faults: Vec::new(), readings: Vec::new() };
    let refusals =
        instance.refusals.into_iter().filter(|&refusal| refusal != Refusal::NotASuccessor || chosen.is_empty());
    pairing.faults.extend(refusals.map(|refusal| explain(say, written.claim, goal, step, refusal)));
    choice_faults(&mut pairing, &chosen);
    pairing.explain(wrong);
    let faults = pairing.faults.into_iter().map(|fault| Fault { mended: mended.clone(), ..fault }).collect();
    Comparison { step, matched, readings: pairing.readings, faults, is_legal: true }
}

/// What is wrong with the successors that the premises have `chosen`.
fn choice_faults(pairing: &mut Pairing, chosen: &[StateId]) {
    let (say, WrittenStep { goal, step, premises, .. }) = (pairing.say, pairing.written);
    let successors = say.0.successors(goal.state);
    let named = step.to.filter(|named| !chosen.contains(named));
    if let Some((named, &used)) = named.zip(chosen.first()).filter(|(_, used)| successors.contains(used)) {
        let text = format!(
            "The step names {} as its successor, but its premise is about {}.",
            say.state(named),
            say.state(used)
        );
        pairing.faults.push(Fault::new(Mistake::WrongPremise, text).mended_by("Make them agree."));
    }
    let (real, unreal): (Vec<StateId>, Vec<StateId>) = chosen.iter().partition(|to| successors.contains(to));
    if real.len() > 1 {
        let text = format!(
            "{} follows one path, so it takes exactly one successor, not {}.",
            step.rule,
            say.states(real.clone())
        );
        let advice = Advice::Steps(
            "Keep one of them.".into(),
            goal.clone(),
            real.iter().map(|&to| Step::to(step.rule, to)).collect(),
        );
        pairing.faults.push(Fault::new(Mistake::SeveralSuccessors, text).advising(advice));
    }
    for to in unreal {
        let premise =
            premises.iter().position(|premise| premise.state == to && Some(&premise.formula) == pairing.onward);
        pairing.faults.push(Fault { premise, ..not_a_successor(say, goal.state, to) });
        let at = |index: usize, state| (index, Sequent { state, ..premises[index].clone() });
        pairing.readings.extend(successors.iter().take(MOST_EXPLAINED).filter_map(|&state| Some(at(premise?, state))));
    }
}
