//! Checks a normal form that a student wrote: the negated formula of a refutation, or a proof's first line.

mod duals;

use duals::wrong_duals;

use super::spelling::{brackets_fault, normal_form_fault};
use crate::exercise::Claim;
use crate::logic::{Formula, Shape, with_stack};
use crate::prover::are_equivalent;
use crate::tutor::mistake::{Fault, Mistake};

/// What is wrong with `written` as the root formula of a proof that `original` holds or fails, and in how many
/// places it means something else. The order and grouping of ∧ and ∨ are the student's choice.
pub(super) fn root_faults(original: &Formula, claim: Claim, written: &Formula) -> (Vec<Fault>, usize) {
    let (positive, normal) = (original.normal(), written.normal());
    let expected = if claim == Claim::Holds { positive.clone() } else { original.negation() };
    if normal.is_rearrangement_of(&expected) {
        return (Vec::from_iter(normal_form_fault(written)), 0);
    }
    let brackets =
        [expected.clone(), mirrored(&expected)].into_iter().find_map(|meant| brackets_fault(&normal, &meant));
    if let Some(fault) = brackets {
        return (normal_form_fault(written).into_iter().chain([fault]).collect(), 0);
    }
    let equivalence = are_equivalent(&normal, &expected);
    if matches!(equivalence, Ok(true)) {
        return (vec![only_equivalent(original, claim, &expected)], 0);
    }
    let mut faults = wrong_duals(original, &expected, written);
    let differences = faults.len();
    // Without a negation nothing is swapped, so any difference is simply another formula.
    faults.retain(|_| claim == Claim::Fails);
    if claim == Claim::Fails && normal.is_rearrangement_of(&positive) {
        let text = "This is the formula itself. A refutation proves its negation.".to_owned();
        faults = vec![Fault::new(Mistake::WrongDual, text).mended_by("Put ¬ in front of it, and push that inwards.")];
    } else if faults.iter().all(|fault| fault.mistake != Mistake::NegatedImplication) {
        faults.splice(0..0, normal_form_fault(written));
    }
    if let Some(last) = faults.last_mut().filter(|_| equivalence.is_err()) {
        last.text += " (Whether yours means the same is not known: the two are too large to compare.)";
    }
    (faults, differences)
}

/// With the two sides of each ∧ and ∨ swapped.
fn mirrored(formula: &Formula) -> Formula {
    let inside = formula.map_operands(|operand| with_stack(|| mirrored(operand)));
    match inside.shape().clone() {
        Shape::And(left, right) => Formula::new(Shape::And(right, left)),
        Shape::Or(left, right) => Formula::new(Shape::Or(right, left)),
        _ => inside,
    }
}

fn only_equivalent(original: &Formula, claim: Claim, expected: &Formula) -> Fault {
    let quantifier_of_release =
        |part: &Formula| part.quantifier().filter(|_| matches!(part.shape(), Shape::Release(..)));
    let has_until = original.subformulas().iter().any(|part| matches!(part.shape(), Shape::Until(..)));
    let release = expected.subformulas().into_iter().find_map(quantifier_of_release).filter(|_| has_until);
    let (what, how) = match (claim, release) {
        (Claim::Fails, Some(q)) => (
            "negation",
            format!("These rules negate Until with Release: ¬{:?}[φ U ψ] becomes {q:?}[¬φ R ¬ψ].", q.dual()),
        ),
        (Claim::Fails, None) => ("negation", "Push the ¬ inwards, and simplify nothing.".to_owned()),
        (Claim::Holds, _) => ("goal", "Put the goal in normal form, and simplify nothing.".to_owned()),
    };
    let text =
        format!("This is equivalent to the {what} in models without dead ends, but a proof starts from another form.");
    Fault::new(Mistake::OnlyEquivalent, text).mended_by(how)
}
