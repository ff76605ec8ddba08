//! Sequents and formulas that are shortened to suit their room. What is left out gives way to dots.

use super::math::{DOTS, Element, Face, Math, formula, name, operator, sequent};
use crate::kernel::Sequent;
use crate::logic::{Formula, Model};

/// How much of a sequent is written.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    /// Of the formula, from the outside in.
    pub(super) symbols: usize,
    /// Of the tag, from the newest back.
    pub(super) states: usize,
}

pub(super) fn brief_sequent(model: &Model, whole: &Sequent, detail: Detail) -> Math {
    let mut tag: Vec<Math> = whole.tag.newest_first().take(detail.states).map(|it| name(model.name(it))).collect();
    tag.extend((tag.len() < whole.tag.len()).then(|| vec![DOTS]));
    tag.reverse();
    let tag = tag.join(&[Element::Symbol(','), Element::Break][..]);
    sequent(name(model.name(whole.state)), tag, brief_formula(&whole.formula, detail.symbols))
}

fn brief_formula(whole: &Formula, symbols: usize) -> Math {
    let small: usize = whole.operands().map(Formula::size).filter(|&size| size <= symbols / 4).sum();
    let large = whole.operands().filter(|operand| operand.size() > symbols / 4).count();
    match symbols {
        _ if whole.size() <= symbols => formula(whole),
        0..3 => vec![DOTS],
        _ if whole.is_literal() => formula(whole),
        _ => {
            let share = (symbols - 1 - small) / large.max(1);
            operator(whole, whole.visit_operands(|operand| brief_formula(operand, share)))
        }
    }
}

/// As much of a formula as fits in `width` ems, and at least its outermost operator.
pub(super) fn formula_within(whole: &Formula, face: Face, width: f64) -> Math {
    let most = whole.size().min((2.0 * width) as usize).max(3);
    let fewer = std::iter::successors(Some(most), |&symbols| (symbols > 3).then(|| (symbols * 4 / 5).max(3)));
    let mut fitting = fewer.map(|symbols| brief_formula(whole, symbols)).filter(|math| face.math(math) <= width);
    fitting.next().unwrap_or_else(|| {
        if whole.is_literal() { formula(whole) } else { operator(whole, whole.visit_operands(|_| vec![DOTS])) }
    })
}
