//! Checks a normal form that a student wrote: the negated formula of a refutation, or a proof's first line.

use crate::exercise::Claim;
use crate::logic::{Formula, Shape};
use crate::render::ink::clipped;
use crate::syntax::Notation;
use crate::tutor::mistake::{Fault, Mistake};
use crate::tutor::speech::{formula, operator};

const MOST_EXPLAINED: usize = 10;

/// What is wrong with `written` as the root formula of a proof that `original` holds or fails, and in
/// how many places it is another formula altogether.
pub(super) fn root_faults(original: &Formula, claim: Claim, written: &Formula) -> (Vec<Fault>, usize) {
    let (mut faults, mut differences) = (Vec::new(), 0);
    let normal = written.normal();
    if let Some(part) = written.subformulas().into_iter().find(|part| !is_normal_step(part)) {
        let advice = match part.expanded() {
            Some(expanded) => format!("{} is short for {}", formula(part), formula(&expanded)),
            None => format!("push the ¬ of {} inwards, until it stands only on atoms", formula(part)),
        };
        faults.push(Fault::new(
            Mistake::NotNormalForm,
            format!("The rules know no →, ↔ or W, and ¬ only on atoms: {advice}."),
        ));
    }
    let positive = original.normal();
    let expected = if claim == Claim::Holds { positive.clone() } else { original.negation() };
    let unbracketed = |formula: &Formula| formula.to_string().replace(['(', ')'], "");
    if normal != expected && unbracketed(&normal) == unbracketed(&expected) {
        let read_as = clipped(&Notation::Unicode.bracketed(&normal), 200);
        let text = format!(
            "The operators are right, but this is read as {read_as}. Put brackets round all that an operator covers."
        );
        faults.push(Fault::new(Mistake::WrongBrackets, text));
        return (faults, differences);
    }
    // The same place in the formula, in what it should become, and in what was written.
    let mut pending = vec![(&positive, &expected, &normal)];
    while let Some((before, wanted, found)) = pending.pop().filter(|_| faults.len() < MOST_EXPLAINED) {
        if wanted == found {
            continue;
        }
        let (wanted_parts, found_parts): (Vec<_>, Vec<_>) = (wanted.operands().collect(), found.operands().collect());
        let comparable = !is_literal(wanted) && !is_literal(found) && wanted_parts.len() == found_parts.len();
        if comparable
            && wanted_parts.len() == 2
            && operator(wanted) == operator(found)
            && wanted_parts.iter().eq(found_parts.iter().rev())
        {
            faults.push(Fault::new(
                Mistake::NotNormalForm,
                format!("Keep the two sides in their order: {}, not {}.", formula(wanted), formula(found)),
            ));
            continue;
        }
        if !comparable || operator(wanted) != operator(found) {
            // Without a negation nothing is swapped, so any other difference is simply another formula.
            faults.extend(
                (claim == Claim::Fails)
                    .then(|| Fault::new(Mistake::WrongDual, wrong_dual(before, wanted, found, comparable))),
            );
            differences += 1;
        }
        if comparable {
            pending.extend(
                before
                    .operands()
                    .rev()
                    .zip(wanted.operands().rev())
                    .zip(found.operands().rev())
                    .map(|((a, b), c)| (a, b, c)),
            );
        }
    }
    (faults, differences)
}

fn is_literal(formula: &Formula) -> bool {
    formula.operands().all(|operand| matches!(formula.shape(), Shape::Not(_)) && operand.as_atom().is_some())
}

/// Whether the outermost operator may stand in a normal form.
fn is_normal_step(formula: &Formula) -> bool {
    is_literal(formula) || !matches!(formula.shape(), Shape::Not(_)) && formula.expanded().is_none()
}

fn wrong_dual(before: &Formula, wanted: &Formula, found: &Formula, comparable: bool) -> String {
    if is_literal(wanted) {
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
