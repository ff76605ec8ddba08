//! Compares the premises that a student wrote with those that the kernel gives for the rule, and looks for the
//! smallest change that would make them agree.

mod caret;
mod differences;
mod pairing;

pub(super) use caret::caret;
pub(super) use differences::Comparison;
use differences::{are_premises, differences, matching};

use crate::kernel::{Rule, Sequent, Step, instantiate};
use crate::logic::Model;
use crate::prover::candidate_steps;
use crate::tasks::mistake::{Advice, Fault, Mistake};
use crate::tasks::speech::{Speech, rule_name};
pub(super) use pairing::WrittenStep;

/// A skipped step is looked for only among this many successors of a state.
const MOST_SUCCESSORS: usize = 32;

/// The faults of a written step. Their advice has yet to pass the help policy.
pub(super) fn compare(model: &Model, written: WrittenStep) -> Comparison {
    let compare_as = |step| differences(model, WrittenStep { step, ..written });
    let own = compare_as(written.step);
    let rules = Rule::for_formula(&written.goal.formula);
    // A leaf that unfolds a closed loop is better told about the loop than about the rule's number.
    let is_leaf_on_loop = written.premises.is_empty() && written.goal.is_revisit();
    if own.faults.is_empty() || !rules.contains(&written.step.rule) || is_leaf_on_loop {
        return own;
    }
    let siblings = rules.iter().filter(|&&rule| rule != written.step.rule).map(|&rule| compare_as(Step::by(rule)));
    let better = siblings
        .filter(|other| other.is_legal && (other.faults.is_empty() || other.faults.len() + 1 < own.faults.len()));
    if let Some(mut other) = better.min_by_key(|other| other.faults.len()) {
        let mended = Some((written.goal.clone(), other.step));
        other.faults.insert(0, Fault { mended, ..wrong_number(written, other.step.rule) });
        return other;
    }
    match skipped_step(model, written).filter(|_| own.is_legal && !is_one_small_slip(&own.faults)) {
        Some(fault) => Comparison { faults: vec![fault], readings: Vec::new(), ..own },
        None => own,
    }
}

fn wrong_number(written: WrittenStep, meant: Rule) -> Fault {
    let (named, meant) = (rule_name(written.step.rule), rule_name(meant));
    let text = match written.premises.len() {
        0 => format!("{named} needs a premise, and the rule that has none here is {meant}."),
        1 => format!("This is the premise of {meant}, not of {named}."),
        _ => format!("These are the premises of {meant}, not of {named}."),
    };
    Fault::new(Mistake::WrongRuleNumber, text).mended_by(format!("Change the rule to {meant}."))
}

/// Whether the faults come to one change within a line, which is less than a line more.
fn is_one_small_slip(faults: &[Fault]) -> bool {
    matches!(faults, [only] if !matches!(only.mistake, Mistake::WrongPremise | Mistake::StepSkipped))
}

/// The fault if one premise is missing, and its own premises stand in its place.
fn skipped_step(model: &Model, written: WrittenStep) -> Option<Fault> {
    let is_small = |goal: &&Sequent| model.successors(goal.state).len() <= MOST_SUCCESSORS;
    let legal_steps = |goal: &Sequent| {
        let steps = Some(goal).filter(is_small).map(|goal| candidate_steps(model, goal)).unwrap_or_default();
        let instances = steps.into_iter().map(|step| (step, instantiate(model, goal, step)));
        Vec::from_iter(instances.filter(|(_, it)| it.refusals.is_empty()).map(|(step, it)| (step, it.premises)))
    };
    let rule = written.step.rule;
    for (step, premises) in legal_steps(written.goal).into_iter().filter(|(other, _)| other.rule == rule) {
        let (_, missing) = matching(written.premises, premises.clone());
        let Some(skipped) = premises.iter().position(|premise| missing.contains(premise)) else { continue };
        for (next, inner) in legal_steps(&premises[skipped]).into_iter().filter(|(_, inner)| !inner.is_empty()) {
            if are_premises(written.premises, &[&premises[..skipped], &inner, &premises[skipped + 1..]].concat()) {
                let (shown, rule, next) =
                    (Speech(model).sequent(&premises[skipped]), rule_name(rule), rule_name(next.rule));
                let text =
                    format!("This takes two steps at once: {rule} gives {shown}, and {next} goes on from there.");
                let advice = Advice::Prove(format!("Put {shown} in between."), vec![premises[skipped].clone()]);
                return Some(Fault {
                    mended: Some((written.goal.clone(), step)),
                    ..Fault::new(Mistake::StepSkipped, text).advising(advice)
                });
            }
        }
    }
    None
}
