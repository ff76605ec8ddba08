//! Marks a proof that is given as its steps alone.

use super::finding::{Accepted, Finding, MOST_FINDINGS, Rejection};
use crate::exercise::{Claim, Exercise};
use crate::kernel::{MAX_LINES, Refusal, Step, instantiate};
use crate::logic::Model;
use crate::syntax::{Diagnostic, JsonStep, plural, unknown_state};
use crate::tutor::mistake::{Advice, Fault};
use crate::tutor::proof::refusal::faults_of;
use crate::tutor::speech::Speech;

fn resolve(model: &Model, step: &JsonStep) -> Result<Step, Diagnostic> {
    let state =
        |name: &String| model.state(name).ok_or_else(|| Diagnostic { span: None, ..unknown_state(model, name, 0..0) });
    Ok(Step { rule: step.rule, to: step.to.as_ref().map(state).transpose()? })
}

/// Replays steps in pre-order through the kernel. There must be exactly one, or `None`, for each goal.
pub(crate) fn review_steps(
    exercise: &Exercise,
    claim: Claim,
    steps: &[Option<JsonStep>],
) -> Result<Accepted, Rejection> {
    let (mut proof, mut rest, mut aligned) = (exercise.start(claim), steps.iter(), true);
    let outcome = proof.extend(0, MAX_LINES, |_| {
        let step =
            rest.next().and_then(|step| step.as_ref().map(|step| resolve(&exercise.model, step)).transpose().ok());
        aligned &= step.is_some();
        step.flatten()
    });
    match outcome {
        Ok(()) if aligned && rest.len() == 0 => Ok(Accepted { claim, proof, rearranged: None, spans: Vec::new() }),
        Err(Refusal::TooLarge) => Err(Rejection::TooLarge),
        _ => Err(Rejection::Faulty(step_findings(exercise, claim, steps))),
    }
}

/// Goes on after a fault for as long as it is clear which goal the next step is meant for.
fn step_findings(exercise: &Exercise, claim: Claim, steps: &[Option<JsonStep>]) -> Vec<Finding> {
    let (model, mut findings, mut pending) = (&*exercise.model, Vec::new(), vec![exercise.goal(claim)]);
    let form = |step, message: String| Finding::of_form(step, Diagnostic::file_error(message));
    for (number, step) in (1..).zip(steps) {
        let Some(goal) = pending.pop() else {
            findings.push(form(number, "every goal has been dealt with before this step, so it proves nothing".into()));
            return findings;
        };
        let step = match step.as_ref().map(|step| resolve(model, step)) {
            None => continue,
            Some(Ok(step)) => step,
            Some(Err(unknown)) => {
                findings.push(Finding::of_form(number, unknown));
                return findings;
            }
        };
        let instance = instantiate(model, &goal, step);
        let on_goal = |fault: Fault| Fault {
            text: format!("{} (The goal is {}.)", fault.on_paper(), Speech(model).sequent(&goal)),
            advice: Advice::None,
            ..fault
        };
        findings.extend(
            faults_of(model, &goal, step).into_iter().map(|fault| Finding::of_fault(number, None, &on_goal(fault))),
        );
        let shape_unknown = instance
            .refusals
            .iter()
            .any(|refusal| matches!(refusal, Refusal::WrongOperator | Refusal::SuccessorMissing));
        if shape_unknown || findings.len() >= MOST_FINDINGS || !findings.is_empty() && pending.len() > MAX_LINES {
            return findings;
        }
        pending.extend(instance.premises.into_iter().rev());
    }
    if let Some(goal) = pending.last() {
        let message = format!(
            "the steps end with {} still to come, the first being {}",
            plural(pending.len(), "goal"),
            Speech(model).sequent(goal)
        );
        findings.push(Finding::of_form(
            steps.len() + 1,
            Diagnostic::file_error(message).hint("write null for a goal that is left open"),
        ));
    }
    findings
}
