//! Marks a whole proof that was written elsewhere. It is accepted only as the kernel rebuilds it; the rest
//! of this file finds the words for what is wrong.

use super::negation::root_faults;
use super::premises::compare;
use super::refusal::faults_of;
use crate::exercise::{Claim, Exercise, Span};
use crate::kernel::{MAX_LINES, Proof, Refusal, Sequent, Step, instantiate};
use crate::logic::Model;
use crate::syntax::{Diagnostic, JsonStep, TextProof, WrittenLine, plural, unknown_state};
use crate::tutor::mistake::{Fault, Mistake};
use crate::tutor::speech::Speech;

/// The most faults reported for one proof.
const MOST_FINDINGS: usize = 1_000;

/// A fault in a proof.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// The line or step, counted from 1 in the order written.
    pub(crate) step: usize,
    pub(crate) diagnostic: Diagnostic,
    /// `None` for a fault of form.
    pub(crate) mistake: Option<Mistake>,
}

impl Finding {
    fn of_fault(step: usize, span: Option<Span>, fault: &Fault) -> Self {
        Self {
            step,
            mistake: Some(fault.mistake),
            diagnostic: Diagnostic { span, ..Diagnostic::file_error(fault.to_string()) },
        }
    }

    fn of_form(step: usize, diagnostic: Diagnostic) -> Self {
        Self { step, diagnostic, mistake: None }
    }
}

#[derive(Debug)]
pub(crate) enum Rejection {
    /// At least one finding.
    Faulty(Vec<Finding>),
    /// The proof passes the limit on lines.
    TooLarge,
}

/// A proof whose steps are all legal. It may have open goals.
pub(crate) struct Accepted {
    pub(crate) claim: Claim,
    pub(crate) proof: Proof,
    /// For a text proof, where each line of `proof` is written.
    pub(crate) spans: Vec<Span>,
}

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
        Ok(()) if aligned && rest.len() == 0 => Ok(Accepted { claim, proof, spans: Vec::new() }),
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
            text: format!("{} (The goal is {}.)", fault.text, Speech(model).sequent(&goal)),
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

/// Checks each line of a text proof against the lines under it, and then replays it through the kernel.
pub(crate) fn review_text(exercise: &Exercise, written: &TextProof, text: &str) -> Result<Accepted, Rejection> {
    let mut marker = TextMarker { model: &exercise.model, lines: &written.lines, text, findings: Vec::new() };
    let Some(root) = marker.sequent(0) else { return Err(Rejection::Faulty(marker.findings)) };
    let claim = marker.claim(exercise, &root);
    let (mut pending, mut steps, mut spans) = (vec![(0, Some(root))], Vec::new(), Vec::new());
    while let Some((at, goal)) = pending.pop().filter(|_| marker.findings.len() < MOST_FINDINGS) {
        let (step, premises) = marker.line(at, goal.as_ref());
        pending.extend(premises.into_iter().rev());
        steps.push(step);
        spans.push(written.lines[at].sequent.span.clone());
    }
    let (mut findings, mut proof, mut rest) = (marker.findings, exercise.start(claim), steps.into_iter());
    if findings.is_empty() {
        match proof.extend(0, MAX_LINES, |_| rest.next().flatten()) {
            Ok(()) => return Ok(Accepted { claim, proof, spans }),
            Err(refusal) => findings.push(Finding::of_form(1, Diagnostic::file_error(refusal.to_string()))),
        }
    }
    findings.sort_by_key(|finding| finding.step);
    Err(Rejection::Faulty(findings))
}

/// Whether the first line of a text proof is this exercise's goal or its negation.
pub(crate) fn is_proof_of(exercise: &Exercise, written: &TextProof, text: &str) -> bool {
    let root = written.lines.first().and_then(|line| line.sequent.resolve(text, &exercise.model).ok());
    root.is_some_and(|root| [Claim::Holds, Claim::Fails].iter().any(|&claim| exercise.goal(claim) == root))
}

struct TextMarker<'a> {
    model: &'a Model,
    lines: &'a [WrittenLine],
    text: &'a str,
    findings: Vec<Finding>,
}

impl TextMarker<'_> {
    fn sequent(&mut self, at: usize) -> Option<Sequent> {
        let resolved = self.lines[at].sequent.resolve(self.text, self.model);
        resolved.map_err(|unknown| self.findings.push(Finding::of_form(at + 1, unknown))).ok()
    }

    /// A fault in the step of line `at`. If one premise is to blame, that line is shown first.
    fn add(&mut self, at: usize, fault: &Fault, premise: Option<usize>) {
        let span = |line: usize| self.lines[line].sequent.span.clone();
        let mut finding = Finding::of_fault(premise.unwrap_or(at) + 1, Some(span(premise.unwrap_or(at))), fault);
        if premise.is_some() {
            finding.diagnostic = finding.diagnostic.also(span(at), "it is a premise of this step");
        }
        self.findings.push(finding);
    }

    /// The claim that the first line makes, or comes closest to.
    fn claim(&mut self, exercise: &Exercise, root: &Sequent) -> Claim {
        let [holds, fails] =
            [Claim::Holds, Claim::Fails].map(|claim| root_faults(&exercise.formula, claim, &root.formula));
        let leans_to_fails = fails.1 < holds.1 || fails.1 == holds.1 && exercise.task.claim() == Some(Claim::Fails);
        let (claim, faults) = if leans_to_fails { (Claim::Fails, fails.0) } else { (Claim::Holds, holds.0) };
        if *root != exercise.goal(claim) {
            let [goal, negation] =
                [Claim::Holds, Claim::Fails].map(|claim| Speech(self.model).sequent(&exercise.goal(claim)));
            let error = Diagnostic::error(
                self.lines[0].sequent.span.clone(),
                "the first line is neither the exercise's goal nor its negation",
            );
            self.findings.push(Finding::of_form(
                1,
                error.hint(format!("a proof starts with {goal}, and a refutation with {negation}")),
            ));
            // Naming the differences helps only where the formula is nearly right.
            faults.iter().filter(|_| faults.len() <= 2).for_each(|fault| self.add(0, fault, None));
        }
        claim
    }

    /// The line's step, and its premises in the rule's order. A sequent is `None` if it names an unknown state.
    fn line(&mut self, at: usize, goal: Option<&Sequent>) -> (Option<Step>, Vec<(usize, Option<Sequent>)>) {
        let line = &self.lines[at];
        let mut premises: Vec<(usize, Option<Sequent>)> =
            line.premises.iter().map(|&premise| (premise, self.sequent(premise))).collect();
        let step =
            line.step(self.text, self.model).map_err(|unknown| self.findings.push(Finding::of_form(at + 1, unknown)));
        let written: Option<Vec<Sequent>> = premises.iter().map(|(_, sequent)| sequent.clone()).collect();
        match (goal, step, written) {
            (Some(goal), Ok(Some(step)), Some(written)) => {
                let comparison = compare(self.model, goal, step, &written);
                for fault in &comparison.faults {
                    let culprit = written.iter().position(|premise| Some(premise) == fault.premise.as_ref());
                    self.add(at, fault, culprit.map(|index| line.premises[index]));
                }
                if comparison.faults.is_empty() {
                    // The kernel's own sequents share their tags and know the order of the walk.
                    premises = comparison
                        .matched
                        .into_iter()
                        .map(|(index, sequent)| (line.premises[index], Some(sequent)))
                        .collect();
                }
                (Some(comparison.step), premises)
            }
            (_, Ok(None), _) if !premises.is_empty() => {
                let error =
                    Diagnostic::error(line.sequent.span.clone(), "this line has premises under it, but names no rule");
                self.findings.push(Finding::of_form(at + 1, error.hint("end it with `by` and the rule")));
                (None, premises)
            }
            _ => (None, premises),
        }
    }
}
