//! Faults in how a formula is put, wherever it is written: not in normal form, or with its brackets dropped.

use crate::logic::{Formula, Shape};
use crate::render::ink::clipped;
use crate::syntax::Notation;
use crate::tutor::mistake::{Fault, Mistake};
use crate::tutor::speech::formula;

pub(super) fn normal_form_fault(written: &Formula) -> Option<Fault> {
    let part = written.subformulas().into_iter().find(|part| !is_normal_step(part))?;
    let advice = match part.expanded() {
        Some(expanded) => format!("{} is short for {}", formula(part), formula(&expanded)),
        None => format!("push the ¬ of {} inwards, until it stands only on atoms", formula(part)),
    };
    Some(Fault::new(Mistake::NotNormalForm, format!("The rules know no →, ↔ or W, and ¬ only on atoms: {advice}.")))
}

/// The fault if `written` has the symbols of `meant` in their order, and only brackets differ.
pub(super) fn brackets_fault(written: &Formula, meant: &Formula) -> Option<Fault> {
    let unbracketed = |formula: &Formula| formula.to_string().replace(['(', ')'], "");
    (written != meant && written.size() == meant.size() && unbracketed(written) == unbracketed(meant)).then(|| {
        let read_as = clipped(&Notation::Unicode.bracketed(written), 200);
        Fault::new(Mistake::WrongBrackets, format!("The operators are right, but this is read as {read_as}."))
            .mended_by("Put brackets round all that an operator covers.")
    })
}

pub(super) fn is_literal(formula: &Formula) -> bool {
    formula.operands().all(|operand| matches!(formula.shape(), Shape::Not(_)) && operand.as_atom().is_some())
}

/// Whether the outermost operator may stand in a normal form.
fn is_normal_step(formula: &Formula) -> bool {
    is_literal(formula) || !matches!(formula.shape(), Shape::Not(_)) && formula.expanded().is_none()
}
