//! Finds what is wrong or unwise in a `mark`, `build`, `compare` or `repair`, and sums up each question's answer.

use std::sync::Arc;

use super::BY_HAND;
use super::findings::Findings;
use crate::exercise::{Build, Compare, Mark, Repair};
use crate::logic::Model;
use crate::prover::{Prover, TooLarge, difference, is_satisfiable, model_within, small_model};
use crate::syntax::{listed, plural};
use crate::tutor::{fewest_changes, set_headings};

/// The most states that a student can be asked to think of.
const MOST_STATES: usize = 8;

pub(super) fn mark(mark: &Mark, findings: &mut Findings) -> String {
    let (states, sets) = (mark.model.state_count(), set_headings(mark).len());
    if states.saturating_mul(sets) > 2 * BY_HAND {
        let message =
            format!("asks for {} of {}, too much to do by hand", plural(sets, "set"), plural(states, "state"));
        findings.warning(&message, "use a smaller model, or leave `steps` out");
    }
    let holding = Prover::new(mark.model.clone()).states_where(&mark.formula).len();
    let steps = if sets > 1 { format!(", {}", plural(sets, "set")) } else { String::new() };
    format!("holds at {holding} of {}{steps}", plural(states, "state"))
}

pub(super) fn build(build: &Build, findings: &mut Findings) -> String {
    if is_satisfiable(&build.formula.negation()) == Ok(false) {
        findings
            .warning("asks for a model of a formula that holds in every model", "any answer but `impossible` is right");
    }
    match build.states.map_or_else(|| small_model(&build.formula), |states| model_within(&build.formula, states)) {
        Ok(Some(model)) => size_of(&model, findings),
        Ok(None) => {
            if let (Some(states), Ok(Some(larger))) = (build.states, small_model(&build.formula)) {
                let message = format!("has no model within {}, so its answer is `impossible`", plural(states, "state"));
                findings.warning(&message, &format!("there is one with {}", plural(larger.state_count(), "state")));
            }
            "impossible".into()
        }
        Err(TooLarge) => findings.too_large("is too large to decide, so `impossible` could not be marked"),
    }
}

pub(super) fn compare(compare: &Compare, findings: &mut Findings) -> String {
    if compare.first == compare.second {
        findings.warning("compares a formula with itself", "change one side of `==`");
    }
    match difference(&compare.first, &compare.second) {
        Ok(Some(found)) => size_of(&found.model, findings),
        Ok(None) => "equivalent".into(),
        Err(TooLarge) => findings.too_large("is too large to compare, so `equivalent` could not be marked"),
    }
}

fn size_of(model: &Arc<Model>, findings: &mut Findings) -> String {
    let states = plural(model.state_count(), "state");
    if model.state_count() > MOST_STATES {
        let message = format!("may be too hard to do by hand: the smallest model found has {states}");
        findings.warning(&message, &format!("keep to {MOST_STATES}"));
    }
    format!("a model of {states}")
}

pub(super) fn repair(repair: &Repair, findings: &mut Findings) -> String {
    let (model, state) = (&repair.model, repair.model.name(repair.state));
    if model.dead_ends().next().is_some() {
        let names = listed(model.dead_ends().map(|state| format!("`{}`", model.name(state))));
        findings
            .warning(&format!("starts with a dead end at {names}"), "an answer may have none, so each costs a change");
    }
    let Ok(found) = fewest_changes(&Repair { changes: None, ..repair.clone() }) else {
        match repair.changes {
            Some(_) => findings
                .warning("is too large to search for a repair", "check by hand that it can be done in `changes`"),
            None => findings
                .error("is too large to search for the fewest changes", "say how many are allowed, with `changes N`"),
        }
        return "too large".into();
    };
    let Some((fewest, _)) = found else {
        let message =
            format!("cannot be done: the formula has no model within {}", plural(model.state_count(), "state"));
        findings.error(&message, "a repair keeps the states, so add some, or change the formula");
        return "impossible".into();
    };
    match repair.changes {
        _ if fewest == 0 => {
            findings
                .error(&format!("needs no repair: the formula holds at `{state}`"), "change the formula or the model");
        }
        Some(allowed) if allowed < fewest => {
            findings.error(
                &format!("cannot be done in {}", plural(allowed, "change")),
                &format!("write `changes {fewest}`"),
            );
        }
        _ => {}
    }
    plural(fewest, "change")
}
