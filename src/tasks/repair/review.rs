//! What `lint` says of a repair.

use super::{Repair, empty};
use crate::logic::changes;
use crate::render::ink::clipped;
use crate::syntax::{listed, plural};
use crate::tasks::speech::change_in_words;
use crate::tasks::task::Lint;

pub(super) fn review(repair: &Repair, lint: &mut Lint) -> String {
    let (model, state) = (&repair.model, repair.model.name(repair.state));
    if model.dead_ends().next().is_some() {
        let names = listed(model.dead_ends().map(|state| format!("`{}`", model.name(state))));
        lint.warning(&format!("starts with a dead end at {names}"), "an answer may have none, so each costs a change");
    }
    let Ok(found) = repair.smallest(&repair.formula, usize::MAX) else {
        match repair.changes {
            Some(_) => {
                lint.warning("is too large to search for a repair", "check by hand that it can be done in `changes`")
            }
            None => lint
                .error("is too large to search for the fewest changes", "say how many are allowed, with `changes N`"),
        }
        return "too large".into();
    };
    let Some((fewest, _)) = found else {
        if repair.kept.is_empty() && repair.only.is_empty() {
            let message =
                format!("cannot be done: the formula has no model within {}", plural(model.state_count(), "state"));
            lint.error(&message, "a repair keeps the states, so add some, or change the formula");
        } else {
            lint.error(
                "cannot be done by any number of changes",
                "ask for less with `keep` or `only`, or change the formula or the model",
            );
        }
        return "impossible".into();
    };
    match repair.changes {
        _ if fewest == 0 => {
            lint.error(&format!("needs no repair: the formula holds at `{state}`"), "change the formula or the model");
        }
        Some(allowed) if allowed < fewest => {
            lint.error(
                &format!("cannot be done in {}", plural(allowed, "change")),
                &format!("write `changes {fewest}`"),
            );
        }
        allowed => warn_if_empty(repair, allowed.unwrap_or(fewest), lint),
    }
    plural(fewest, "change")
}

fn warn_if_empty(repair: &Repair, most: usize, lint: &mut Lint) {
    let Some((keep, repaired)) = empty::first_lost(repair, most) else { return };
    let made = listed(changes(&repair.model, &repaired).into_iter().map(change_in_words));
    let (keep, state) = (clipped(&format!("{keep:#}"), 60), repair.model.name(repair.state));
    let predicate = format!("accepts an empty repair, after which `{keep}` fails at `{state}`");
    lint.warning(&predicate, &format!("a student who has {made} gets full marks; add `keep {keep}`"));
}
