//! The hints for finding a model.

use std::sync::Arc;

use super::solution::solution;
use super::wording::holding_first;
use crate::exercise::{Ask, Change, Part, Repair, changes};
use crate::logic::Model;
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::syntax::{plural, quoted, write_rows};
use crate::tutor::settling::settle;
use crate::tutor::speech::formula;

const BUILDING: &str = "Each E asks you to draw one path, and each A limits every path that you draw. A path goes on for ever by running into a loop.";
const COMPARING: &str = "Try to make one formula true and the other false, and then the other way round. Branching helps: two E's may use different paths. So does a loop: two F's may come true at different times.";

/// The way to go about it, then whether there is an answer and how large, and then a part of one.
pub(in crate::tutor) fn hints(ask: &Ask) -> Vec<String> {
    let idea = match ask {
        Ask::Compare(_) => COMPARING.to_owned(),
        Ask::Repair(Repair { model, state, formula, .. }) => {
            format!("In the model as it was given, {}", settle(model, *state, formula).sentence)
        }
        _ => BUILDING.to_owned(),
    };
    let closer = match (solution(ask), ask) {
        (Err(_), _) => Vec::new(),
        (Ok(None), _) => vec!["Do not look for too long: there may be no such model.".to_owned()],
        (Ok(Some(repaired)), Ask::Repair(repair)) => towards_repair(repair, &repaired),
        (Ok(Some(model)), ask) => towards_model(ask, &model),
    };
    [vec![idea], closer].concat()
}

fn towards_model(ask: &Ask, model: &Arc<Model>) -> Vec<String> {
    let size = format!("It can be done with {}.", plural(model.state_count(), "state"));
    let aim = match ask {
        Ask::Compare(pair) => {
            let (holds, fails) = holding_first(pair, model);
            let denial = clipped(&english(&fails.negation()), 300);
            format!(" Make {} true and {} false, so that {denial}.", formula(holds), formula(fails))
        }
        _ => String::new(),
    };
    let rows = write_rows(model);
    let first = rows.lines().next().unwrap_or_default();
    let first = first.split_whitespace().collect::<Vec<_>>().join(" ");
    vec![size + &aim, format!("One such model has this start state: {first}.")]
}

fn towards_repair(repair: &Repair, repaired: &Model) -> Vec<String> {
    let needed = changes(&repair.model, repaired);
    let Some(&first) = needed.first() else { return vec!["The model as it was given needs no change.".into()] };
    let place = match first {
        Change::Added(Part::Arrow(from, _)) => format!("adds an arrow from {}", quoted(from)),
        Change::Removed(Part::Arrow(from, _)) => format!("removes an arrow from {}", quoted(from)),
        Change::Added(Part::Label(state, _)) => format!("adds a label to {}", quoted(state)),
        Change::Removed(Part::Label(state, _)) => format!("removes a label from {}", quoted(state)),
    };
    let size = format!("It takes {}, counted from the model as it was given.", plural(needed.len(), "change"));
    // A task that allows one change has said so already.
    let size = (repair.changes != Some(1)).then_some(size);
    size.into_iter().chain([format!("One repair {place}.")]).collect()
}
