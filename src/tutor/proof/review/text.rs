//! Marks a text proof.

use super::conditions::untrue_conditions;
use super::finding::{Accepted, Finding, Rejection};
use super::indentation::Reindented;
use super::lines::{LineMarker, Marks};
use super::reorder::in_exercise_order;
use super::root::{Root, leaves_first};
use crate::exercise::Exercise;
use crate::kernel::{MAX_LINES, Proof, Refusal};
use crate::syntax::{Diagnostic, TextProof};

/// Checks each line of a text proof against the lines under it, and then replays it through the kernel.
pub(crate) fn review_text(exercise: &Exercise, written: &TextProof, text: &str) -> Result<Accepted, Rejection> {
    if let Some(finding) = leaves_first(exercise, written, text) {
        return Err(Rejection::Faulty(vec![finding]));
    }
    let root = Root::of(exercise, written, text).map_err(|unknown| Rejection::Faulty(vec![unknown]))?;
    let Marks { mut findings, steps, spans } = marks(exercise, written, text, &root);
    findings.extend(untrue_conditions(&exercise.model, written, text, &findings));
    findings.splice(0..0, root.findings);
    if !findings.is_empty() {
        findings.sort_by_key(|finding| finding.step);
        return Err(Rejection::Faulty(findings));
    }
    // The root has no findings, so it is the exercise's goal but for the order and grouping of ∧ and ∨.
    let (claim, mut steps) = (root.claim, steps.into_iter());
    let mut proof = Proof::new(exercise.model.clone(), exercise.state, root.written.formula.clone());
    proof.extend(0, MAX_LINES, |_| steps.next().flatten()).map_err(rejection)?;
    if root.written == exercise.goal(claim) {
        return Ok(Accepted { claim, proof, rearranged: None, spans });
    }
    let reordered = in_exercise_order(exercise, claim, &proof).map_err(rejection)?;
    Ok(Accepted { claim, proof: reordered, rearranged: Some(proof), spans })
}

fn rejection(refusal: Refusal) -> Rejection {
    match refusal {
        Refusal::TooLarge => Rejection::TooLarge,
        _ => Rejection::Faulty(vec![Finding::of_form(1, Diagnostic::file_error(refusal.to_string()))]),
    }
}

/// The marks for the tree that the indentation makes, unless moving some lines sideways leaves fewer faults.
fn marks(exercise: &Exercise, written: &TextProof, text: &str, root: &Root) -> Marks {
    let mut marker = LineMarker::new(exercise, &written.lines, text);
    let as_indented = match &written.ragged {
        None => marker.mark(root, |at| &written.lines[at].premises),
        Some(ragged) => Marks { findings: vec![Finding::of_form(1, ragged.clone())], ..Marks::default() },
    };
    // Where no line is indented at all, the reader's one sentence says more than a place for each.
    let is_flat = written.lines.len() > 2 && written.lines.iter().all(|line| line.indent == written.lines[0].indent);
    if is_flat || as_indented.findings.is_empty() {
        return as_indented;
    }
    let Some(tree) = Reindented::of(&exercise.model, &written.lines, text) else {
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
