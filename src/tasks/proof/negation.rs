//! Checks a normal form that a student wrote: the negated formula of a refutation, or a proof's first line.

use std::collections::BTreeSet;

use super::refusal::{brackets_fault, normal_form_fault};
use crate::logic::{Arrangements, Claim, Formula, Shape, with_stack};
use crate::prover::are_equivalent;
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::speech::{formula, operator};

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

const MOST_EXPLAINED: usize = 10;
/// How many members of a chain, or implications of a formula, are searched for the one that was meant.
const MOST_SEARCHED: usize = 64;

/// One place in the formula, in what it should become, and in what was written.
#[derive(Clone, Copy)]
struct Place<'a> {
    before: &'a Formula,
    wanted: &'a Formula,
    found: &'a Formula,
}

/// The first places where `written` is not the normal form `expected` of `original` or of its negation, each
/// explained as a slip in negating.
fn wrong_duals(original: &Formula, expected: &Formula, written: &Formula) -> Vec<Fault> {
    let (before, found, mut classes) = (original.normal(), written.normal(), Arrangements::default());
    let (mut faults, mut pending) = (Vec::new(), vec![Place { before: &before, wanted: expected, found: &found }]);
    while let Some(place) = pending.pop().filter(|_| faults.len() < MOST_EXPLAINED) {
        if classes.are_alike(place.wanted, place.found) {
            continue;
        }
        if let Some(fault) = place.negated_implication(original, written) {
            faults.push(fault);
            continue;
        }
        let is_wrong = !place.is_comparable() || operator(place.wanted) != operator(place.found);
        if is_wrong {
            faults.push(Fault::new(Mistake::WrongDual, place.wrong_dual(original)));
        }
        let inner = if place.is_comparable() { place.inner(&mut classes) } else { Vec::new() };
        // Another operator over two other operands is one other idea, and not three slips.
        let is_unrelated = inner.len() > 1 && inner.iter().all(|it| it.wanted.atoms() != it.found.atoms());
        if !(is_wrong && is_unrelated) {
            pending.extend(inner.into_iter().rev());
        }
    }
    faults
}

impl<'a> Place<'a> {
    fn is_comparable(self) -> bool {
        !self.wanted.is_literal()
            && !self.found.is_literal()
            && self.wanted.operands().count() == self.found.operands().count()
    }

    /// The places of the operands. Those of ∧ and ∨ are paired by likeness, since their order is free.
    fn inner(self, classes: &mut Arrangements) -> Vec<Place<'a>> {
        let all = [self.before, self.wanted, self.found];
        let mut parts = all.map(Formula::members);
        if parts[1].len() != parts[2].len() {
            parts = all.map(|formula| formula.operands().collect());
        }
        let [before, wanted, mut found] = parts;
        if self.wanted.chains_with(self.wanted) && self.found.chains_with(self.found) {
            // The exact partners last, so that they win.
            line_up(&wanted, &mut found, |formula| BTreeSet::from_iter(formula.atoms()));
            line_up(&wanted, &mut found, |formula| classes.class(formula));
        }
        before
            .into_iter()
            .zip(wanted)
            .zip(found)
            .map(|((before, wanted), found)| Place { before, wanted, found })
            .collect()
    }

    /// The fault if an implication of `original` has been negated into another one.
    fn negated_implication(self, original: &Formula, written: &Formula) -> Option<Fault> {
        let (Shape::And(left, right), Shape::Or(..) | Shape::And(..)) = (self.wanted.shape(), self.found.shape())
        else {
            return None;
        };
        let meant = implications(original).find(|implication| implication.negation() == *self.wanted)?;
        let has_sides = |sides: [&Formula; 2]| self.found.operands().eq(sides) || self.found.operands().rev().eq(sides);
        let as_implication = implications(written).find(|implication| implication.normal() == *self.found);
        // Unfolded, `¬φ → ¬ψ` is `φ ∨ ¬ψ`. And `¬φ ∧ ¬ψ` negates the left side as if → were ∨.
        let is_unfolded = has_sides([left, right]) || self.found.operands().any(|side| *side == left.negation());
        let found = as_implication.or(is_unfolded.then_some(self.found))?;
        let text = format!(
            "{} is not the negation of {}. An implication fails only where its left side holds and its right side fails.",
            formula(found),
            formula(meant)
        );
        Some(
            Fault::new(Mistake::NegatedImplication, text)
                .mended_by("So the left side stays as it is: ¬(φ → ψ) becomes φ ∧ ¬ψ."),
        )
    }

    /// It quotes only what stands in the `original`, since a part of its normal form may be negated once already.
    fn wrong_dual(self, original: &Formula) -> String {
        let (Self { wanted, found, .. }, comparable) = (self, self.is_comparable());
        let parts = || original.subformulas().into_iter().take(MOST_SEARCHED);
        let Some(before) = parts().rev().find(|part| part.normal() == *self.before) else {
            return match parts().rev().find(|part| part.normal() == *wanted) {
                Some(kept) => format!(
                    "{} is negated twice, counting once for each ¬ and for the left side of →. So it stays, and does not become {}.",
                    formula(kept),
                    formula(found)
                ),
                None => format!("{} is wrong. Write ↔ and W out first, and then negate each part.", formula(found)),
            };
        };
        if before.expanded().is_some() || matches!(before.shape(), Shape::Not(_)) && !wanted.is_literal() {
            return format!(
                "{} is not the negation of {}. Put that in normal form first, and then negate it.",
                formula(found),
                formula(before)
            );
        }
        if wanted.is_literal() {
            return format!(
                "The negation reaches every atom: {} becomes {}, not {}.",
                formula(before),
                formula(wanted),
                formula(found)
            );
        }
        let why = match before.shape() {
            Shape::And(..) => "\"not both\" means that at least one side fails",
            Shape::Or(..) => "\"neither\" means that both sides fail",
            Shape::Next(..) => "A and E swap, and X stays",
            Shape::Until(..) | Shape::Release(..) => "A and E swap, and so do U and R",
            _ => "A and E swap, and so do F and G",
        };
        let instead = if comparable { format!(", not {}", operator(found)) } else { String::new() };
        let misplaced = if comparable {
            String::new()
        } else {
            format!(" So {} must be the outermost operator where you have {}.", operator(wanted), formula(found))
        };
        format!(
            "Negating {} turns its {} into {}{instead}: {why}.{misplaced}",
            formula(before),
            operator(before),
            operator(wanted)
        )
    }
}

fn implications(formula: &Formula) -> impl Iterator<Item = &Formula> {
    formula.subformulas().into_iter().filter(|part| matches!(part.shape(), Shape::Implies(..))).take(MOST_SEARCHED)
}

/// Moves each of `found` that has the key of one of `wanted` to that one's position.
fn line_up<'a, K: PartialEq>(wanted: &[&'a Formula], found: &mut [&'a Formula], mut key: impl FnMut(&'a Formula) -> K) {
    let [wanted, mut keys] =
        [wanted, &*found].map(|all| Vec::from_iter(all.iter().take(MOST_SEARCHED).map(|&formula| key(formula))));
    for at in 0..wanted.len() {
        let is_unpaired = |other: usize| keys[other] != wanted[other];
        if let Some(other) =
            (0..keys.len()).find(|&other| is_unpaired(at) && is_unpaired(other) && keys[other] == wanted[at])
        {
            keys.swap(at, other);
            found.swap(at, other);
        }
    }
}
