//! Names the misconception behind a wrong formula, if undoing it at one place makes the formula right.

use std::sync::Arc;

use super::corrections::*;
use super::meaning::Express;
use crate::logic::{Formula, Model};
use crate::prover::{Prover, are_equivalent};
use crate::tasks::mistake::Mistake;
use crate::tasks::mistake::Mistake::*;

/// The most operators and atoms in a formula that is diagnosed, and the most corrections that are decided exactly.
const MOST_SYMBOLS: usize = 60;
const MOST_DECIDED: usize = 100;

pub(super) struct Misconception {
    pub(super) mistake: Mistake,
    undo: fn(&Formula) -> Vec<Formula>,
    /// It speaks of neither the place nor the correction, which would give the answer away.
    pub(super) explanation: &'static str,
}

const fn row(mistake: Mistake, undo: fn(&Formula) -> Vec<Formula>, explanation: &'static str) -> Misconception {
    Misconception { mistake, undo, explanation }
}

const STEPS: &str =
    "X looks exactly one step ahead, F and G look at now and at all later moments, and a bare atom only at now.";

/// The first that fits is named. Adding an operator comes last, since it can also make up for a wrong one.
#[rustfmt::skip]
const TABLE: &[Misconception] = &[
    row(CanForMust, change_quantifier, "E says that something can happen, on some path. A says that it must, on every path."),
    row(WrongUntil, change_strength, "U promises that its right side comes. W also lets the left side go on for ever."),
    row(WrongUntil, drop_exclusion, "Until does not ask the left side to stop when the right side comes: both may hold then."),
    row(WrongOrder, swap_operators, "The outer operator picks the moments, and the inner one starts afresh from each of them."),
    row(WrongOrder, swap_sides_of_until, "The two sides of U, W and R differ: one has to last, and the other ends the wait."),
    row(WrongImplication, swap_implication_and_conjunction, "An implication is true wherever its left side is false. A conjunction needs both sides."),
    row(WrongImplication, turn_implication, "The condition stands on the left of →, and what it calls for on the right."),
    row(MisplacedNegation, move_negation, "A ¬ denies all that stands under it: \"not always\" is not \"always not\", nor \"not both\" \"neither\"."),
    row(WrongScope, move_brackets, "A prefix such as AG or ¬ takes only what comes right after it, and ∧ and ∨ bind tighter than →."),
    row(WrongStep, change_step, STEPS),
    row(AlwaysImplicit, add_always, "English often leaves \"always\" unsaid. A formula speaks only of the moment at hand, unless an operator says otherwise."),
    row(EventuallyImplicit, add_eventually, "English often leaves \"sooner or later\" unsaid. A formula speaks only of the moment at hand, unless an operator says otherwise."),
    row(WrongStep, add_step, STEPS),
];

/// `model` is one on which `written` is wrong. It rules out most corrections at little cost.
pub(super) fn diagnose(express: &Express, written: &Formula, model: &Arc<Model>) -> Option<&'static Misconception> {
    if symbols(written).nth(MOST_SYMBOLS).is_some() {
        return None;
    }
    let mut prover = Prover::new(model.clone());
    let corrections =
        |row: &'static Misconception| changed_once(written, &row.undo).into_iter().map(move |new| (row, new));
    let allowed: Vec<_> =
        TABLE.iter().flat_map(corrections).filter(|(_, new)| express.forbidden_in(new).is_none()).collect();
    express.accepted.iter().find_map(|meant| {
        let expected = prover.states_where(meant);
        let likely = allowed.iter().filter(|(_, corrected)| prover.states_where(corrected) == expected);
        // A correction that is too large to compare ends the search, since the others are as large.
        let mut decided =
            likely.take(MOST_DECIDED).map_while(|(row, new)| Some((*row, are_equivalent(new, meant).ok()?)));
        decided.find_map(|(row, is_right)| is_right.then_some(row))
    })
}

/// Every place in the formula, shared or not.
fn symbols(formula: &Formula) -> impl Iterator<Item = &Formula> {
    let mut pending = vec![formula];
    std::iter::from_fn(move || pending.pop().inspect(|next| pending.extend(next.operands())))
}
