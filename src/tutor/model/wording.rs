//! What is said of a right model, and of a change to one.

use std::sync::Arc;

use crate::exercise::{Ask, Change, Compare, Part, changes};
use crate::logic::{Formula, Model, StateId};
use crate::prover::Prover;
use crate::syntax::{listed, plural, quoted};
use crate::tutor::speech::{Speech, formula};

/// `added the arrow s0 → s1`
pub(crate) fn change_in_words(change: Change) -> String {
    match change {
        Change::Added(Part::Arrow(from, to)) => format!("added the arrow {} → {}", quoted(from), quoted(to)),
        Change::Removed(Part::Arrow(from, to)) => format!("removed the arrow {} → {}", quoted(from), quoted(to)),
        Change::Added(Part::Label(state, atom)) => format!("added {} to {}", quoted(atom), quoted(state)),
        Change::Removed(Part::Label(state, atom)) => format!("removed {} from {}", quoted(atom), quoted(state)),
    }
}

/// The one of the two that holds at the start of a model that separates them, and the one that fails.
pub(super) fn holding_first<'a>(pair: &'a Compare, model: &Arc<Model>) -> (&'a Formula, &'a Formula) {
    let first_holds = Prover::new(model.clone()).holds(StateId::default(), &pair.first);
    if first_holds { (&pair.first, &pair.second) } else { (&pair.second, &pair.first) }
}

/// For a right answer, which is a model or that there is none.
pub(in crate::tutor) fn conclusion(ask: &Ask, given: Option<&Arc<Model>>) -> String {
    let start = given.map(|model| Speech(model).state(StateId::default())).unwrap_or_default();
    match (ask, given) {
        (Ask::Build(build), Some(_)) => format!("{} holds at {start}.", formula(&build.formula)),
        (Ask::Build(build), None) => {
            let limit = build.states.map(|most| format!(" with at most {}", plural(most, "state")));
            format!("{} has no model{}.", formula(&build.formula), limit.unwrap_or_default())
        }
        (Ask::Compare(pair), Some(model)) => {
            let (holds, fails) = holding_first(pair, model);
            format!("At {start}, {} holds and {} fails, so they are not equivalent.", formula(holds), formula(fails))
        }
        (Ask::Compare(_), None) => "The two are equivalent: no model tells them apart.".into(),
        (Ask::Repair(repair), Some(model)) => {
            let made = listed(changes(&repair.model, model).into_iter().map(change_in_words));
            let made = if made.is_empty() { "changed nothing" } else { &made };
            format!(
                "You have {made}, and {} holds at {}.",
                formula(&repair.formula),
                Speech(&repair.model).state(repair.state)
            )
        }
        _ => "It cannot be done.".into(),
    }
}
