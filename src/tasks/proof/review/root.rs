//! The first line of a text proof, which says what the proof claims.

use super::finding::Finding;
use crate::kernel::Sequent;
use crate::logic::{Claim, Formula};
use crate::syntax::{Diagnostic, TextProof, WrittenLine};
use crate::tasks::goal::Goal;
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::proof::negation::root_faults;
use crate::tasks::speech::Speech;

const CLAIMS: [Claim; 2] = [Claim::Holds, Claim::Fails];
const NEITHER: &str = "the first line is neither the exercise's goal nor its negation";

pub(super) struct Root {
    /// The claim that the line makes, or comes closest to.
    pub(super) claim: Claim,
    pub(super) written: Sequent,
    /// What it should be, if it is not right.
    pub(super) meant: Option<Sequent>,
    pub(super) findings: Vec<Finding>,
}

/// Whether the first line of a text proof is this exercise's goal or its negation, or else the last line is.
pub(crate) fn is_proof_of(task: &Goal, written: &TextProof, text: &str) -> bool {
    [written.lines.first(), written.lines.last()].into_iter().flatten().any(|line| claim_of(task, line, text).is_some())
}

/// The claim whose goal has this line's state and formula, in any order and grouping of ∧ and ∨.
pub(crate) fn claim_of(task: &Goal, line: &WrittenLine, text: &str) -> Option<Claim> {
    line.sequent.state(text, &task.model).ok().filter(|&state| state == task.state)?;
    claim_about(task, &line.sequent.formula)
}

fn claim_about(task: &Goal, formula: &Formula) -> Option<Claim> {
    CLAIMS.into_iter().find(|&claim| formula.is_rearrangement_of(&task.root(claim).formula))
}

/// The one fault of a proof that stands as on paper, with its conclusion at the bottom.
pub(super) fn leaves_first(task: &Goal, written: &TextProof, text: &str) -> Option<Finding> {
    let [first, .., last] = &written.lines[..] else { return None };
    let is_root = |line: &WrittenLine| {
        claim_of(task, line, text).is_some()
            && line.sequent.resolve(text, &task.model).is_ok_and(|it| it.tag.is_empty())
    };
    (!is_root(first) && is_root(last)).then(|| {
        let text = "On paper the conclusion stands at the bottom, but in a text proof it comes first.".to_owned();
        let fault = Fault::new(Mistake::LeavesFirst, text)
            .mended_by("Turn the proof over, and indent each premise under its step.");
        Finding::of_fault(1, Some(first.sequent.span.clone()), &fault)
            .also(last.sequent.span.clone(), "this is the conclusion")
    })
}

impl Root {
    /// The error is for a state that the model does not have.
    pub(super) fn of(task: &Goal, proof: &TextProof, text: &str) -> Result<Self, Diagnostic> {
        let line = &proof.lines[0];
        let written = line.sequent.resolve(text, &task.model)?;
        let (claim, mut faults, formula) = match claim_about(task, &written.formula) {
            Some(claim) if written.tag.is_empty() && written.state == task.state => {
                return Ok(Self { claim, written, meant: None, findings: Vec::new() });
            }
            Some(claim) => (claim, Vec::new(), written.formula.clone()),
            None => {
                let (claim, faults) = closest_claim(task, &written);
                (claim, faults, task.root(claim).formula)
            }
        };
        let is_unexplained = faults.is_empty() && formula != written.formula;
        if written.state != task.state {
            let [here, there] = [written.state, task.state].map(|state| Speech(&task.model).state(state));
            let text = format!("This proof begins at {here}, but the exercise asks about {there}.");
            faults.push(
                Fault::new(Mistake::WrongStart, text)
                    .mended_by(format!("Begin at {there}: only a rule moves on to another state.")),
            );
        }
        if !written.tag.is_empty() {
            let text =
                "A proof starts from the empty tag. A state joins the tag only when a step leaves it.".to_owned();
            faults.push(Fault::new(Mistake::RootTagged, text).mended_by("Write [] here."));
        }
        let span = line.sequent.span.clone();
        let [goal, negation] = CLAIMS.map(|claim| Speech(&task.model).sequent(&task.root(claim)));
        let starts = format!("a proof starts with {goal}, and a refutation with {negation}");
        let mut findings: Vec<Finding> =
            faults.iter().map(|fault| Finding::of_fault(1, Some(span.clone()), fault)).collect();
        match findings.last_mut().filter(|_| !is_unexplained) {
            Some(last) => last.diagnostic.hint = Some(format!("as it stands, {NEITHER}; {starts}")),
            None => findings = vec![Finding::of_form(1, Diagnostic::error(span, NEITHER).hint(starts))],
        }
        Ok(Self { claim, written, meant: Some(Sequent::untagged(task.state, formula)), findings })
    }
}

/// The claim whose formula differs from the written one in the fewest places, and the faults if they are few.
fn closest_claim(task: &Goal, written: &Sequent) -> (Claim, Vec<Fault>) {
    let [holds, fails] = CLAIMS.map(|claim| root_faults(&task.formula, claim, &written.formula));
    // Only a negation's differences can be named, so it gets the benefit of the doubt unless a proof was asked for.
    let leans_to_fails = fails.1 < holds.1 || fails.1 == holds.1 && task.claim != Some(Claim::Holds);
    let (claim, (mut faults, differences)) = if leans_to_fails { (Claim::Fails, fails) } else { (Claim::Holds, holds) };
    if faults.len() > 2 || claim == Claim::Holds && differences > 0 {
        faults.clear();
    }
    (claim, faults)
}
