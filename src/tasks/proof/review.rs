//! Marks a whole proof that was written elsewhere, as text or as its steps alone. It is accepted only as the kernel
//! rebuilds it; the rest of this folder finds the words for what is wrong.

mod conditions;
mod finding;
mod indentation;
mod lines;
mod reorder;
mod root;

pub(crate) use finding::{Accepted, Finding, Rejection};
pub(crate) use reorder::in_exercise_order;
pub(crate) use root::{claim_of, is_proof_of};

use conditions::untrue_conditions;
use finding::MOST_FINDINGS;
use indentation::Reindented;
use lines::{LineMarker, Marks};
use root::{Root, leaves_first};

use super::refusal::faults_of;
use crate::kernel::{MAX_LINES, Proof, Refusal, Step, instantiate};
use crate::logic::{Claim, Model};
use crate::prover::Foul;
use crate::syntax::{Diagnostic, JsonStep, TextProof, plural, unknown_state};
use crate::tasks::goal::Goal;
use crate::tasks::mistake::Fault;
use crate::tasks::speech::Speech;

pub(super) const DEPARTS: &str = "this proof does not start from the steps that the exercise gives";

/// Checks each line of a text proof against the lines under it, and then replays it through the kernel.
pub(crate) fn review_text(task: &Goal, written: &TextProof, text: &str) -> Result<Accepted, Rejection> {
    if let Some(finding) = leaves_first(task, written, text) {
        return Err(Rejection::Faulty(vec![finding]));
    }
    let root = Root::of(task, written, text)
        .map_err(|unknown| Rejection::Faulty(vec![Finding::of_unknown_name(1, unknown)]))?;
    let Marks { mut findings, steps, spans } = marks(task, written, text, &root);
    findings.extend(untrue_conditions(&task.model, written, text, &findings));
    findings.splice(0..0, root.findings);
    if !findings.is_empty() {
        findings.sort_by_key(|finding| finding.step);
        return Err(Rejection::Faulty(findings));
    }
    // The root has no findings, so it is the exercise's goal but for the order and grouping of ∧ and ∨.
    let (claim, mut steps) = (root.claim, steps.into_iter());
    let mut proof = Proof::new(task.model.clone(), task.state, root.written.formula.clone());
    proof.extend(0, MAX_LINES, |_| steps.next().flatten()).map_err(rejection)?;
    if root.written == task.root(claim) {
        return without_fouls(task, Accepted { claim, proof, rearranged: None, spans });
    }
    let reordered = in_exercise_order(task, claim, &proof).map_err(rejection)?;
    without_fouls(task, Accepted { claim, proof: reordered, rearranged: Some(proof), spans })
}

/// Rejects legal steps that depart from the given ones, or that make no play if the task is one.
fn without_fouls(task: &Goal, accepted: Accepted) -> Result<Accepted, Rejection> {
    if task.given_steps(&accepted.proof).is_none() {
        let found = Diagnostic::file_error(DEPARTS).hint("keep those steps, and finish the goals that they leave open");
        return Err(Rejection::Faulty(vec![Finding::of_form(
            1,
            Diagnostic { span: accepted.spans.first().cloned(), ..found },
        )]));
    }
    let (proof, mut prover) = (accepted.as_written(), task.prover());
    let Some(Err(Foul { line, dodged })) = task.is_play().then(|| prover.play(proof, 0)) else { return Ok(accepted) };
    let (message, hint) = match dodged.map(|at| &proof.lines()[at].sequent) {
        Some(goal) => (
            format!("{} is left open, but it has no proof", Speech(&task.model).sequent(goal)),
            "the tutor doubts a false premise if there is one, so the play has to go on there",
        ),
        None => (
            "this is a second branch".to_owned(),
            "a play carries on one premise of each step, and leaves the others open",
        ),
    };
    let at = dodged.unwrap_or(line);
    let found = Diagnostic { span: accepted.spans.get(at).cloned(), ..Diagnostic::file_error(message).hint(hint) };
    Err(Rejection::Faulty(vec![Finding::of_form(at + 1, found)]))
}

fn rejection(refusal: Refusal) -> Rejection {
    match refusal {
        Refusal::TooLarge => Rejection::TooLarge,
        _ => Rejection::Faulty(vec![Finding::of_form(1, Diagnostic::file_error(refusal.to_string()))]),
    }
}

/// The marks for the tree that the indentation makes, unless moving some lines sideways leaves fewer faults.
fn marks(task: &Goal, written: &TextProof, text: &str, root: &Root) -> Marks {
    let mut marker = LineMarker::new(&task.model, &written.lines, text);
    let as_indented = match &written.ragged {
        None => marker.mark(root, |at| &written.lines[at].premises),
        Some(ragged) => Marks { findings: vec![Finding::of_form(1, ragged.clone())], ..Marks::default() },
    };
    // Where no line is indented at all, the reader's one sentence says more than a place for each.
    let is_flat = written.lines.len() > 2 && written.lines.iter().all(|line| line.indent == written.lines[0].indent);
    if is_flat || as_indented.findings.is_empty() {
        return as_indented;
    }
    let Some(tree) = Reindented::of(&task.model, &written.lines, text) else {
        return as_indented;
    };
    if written.ragged.is_none() && tree.premises.iter().eq(written.lines.iter().map(|line| &line.premises)) {
        return as_indented;
    }
    let mut findings = marker.mark(root, |at| &tree.premises[at]).findings;
    findings.extend(tree.misplaced(&written.lines, &findings));
    let is_better = !findings.is_empty() && (written.ragged.is_some() || findings.len() < as_indented.findings.len());
    if is_better { Marks { findings, ..Marks::default() } } else { as_indented }
}

fn resolve(model: &Model, step: &JsonStep) -> Result<Step, Diagnostic> {
    let state =
        |name: &String| model.state(name).ok_or_else(|| Diagnostic { span: None, ..unknown_state(model, name, 0..0) });
    Ok(Step { rule: step.rule, to: step.to.as_ref().map(state).transpose()? })
}

/// Replays steps in pre-order through the kernel. There must be exactly one, or `None`, for each goal.
pub(crate) fn review_steps(task: &Goal, claim: Claim, steps: &[Option<JsonStep>]) -> Result<Accepted, Rejection> {
    let (mut proof, mut rest, mut aligned) = (task.start(claim), steps.iter(), true);
    let outcome = proof.extend(0, MAX_LINES, |_| {
        let step = rest.next().and_then(|step| step.as_ref().map(|step| resolve(&task.model, step)).transpose().ok());
        aligned &= step.is_some();
        step.flatten()
    });
    match outcome {
        Ok(()) if aligned && rest.len() == 0 => {
            without_fouls(task, Accepted { claim, proof, rearranged: None, spans: Vec::new() })
        }
        Err(Refusal::TooLarge) => Err(Rejection::TooLarge),
        _ => Err(Rejection::Faulty(step_findings(task, claim, steps))),
    }
}

/// Goes on after a fault for as long as it is clear which goal the next step is meant for.
fn step_findings(task: &Goal, claim: Claim, steps: &[Option<JsonStep>]) -> Vec<Finding> {
    let (model, mut findings, mut pending) = (&*task.model, Vec::new(), vec![task.root(claim)]);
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
                findings.push(Finding::of_unknown_name(number, unknown));
                return findings;
            }
        };
        let instance = instantiate(model, &goal, step);
        let on_goal = |fault: Fault| Fault {
            text: format!("{} (The goal is {}.)", fault.text, Speech(model).sequent(&goal)),
            ..fault
        };
        findings.extend(
            faults_of(model, Some(claim), &goal, step)
                .into_iter()
                .map(|fault| Finding::of_fault(number, None, &on_goal(fault))),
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

#[cfg(test)]
mod tests;
