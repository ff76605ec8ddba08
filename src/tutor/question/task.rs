//! What a question asks, in a line.

use crate::exercise::{Ask, Express, Item, Operator, Question, Steps};
use crate::logic::Formula;
use crate::render::ink::clipped;
use crate::syntax::{listed, plural, quoted};
use crate::tutor::proof::task_line;

pub(crate) fn item_line(item: Item) -> String {
    match item {
        Item::Proof(exercise) => task_line(exercise),
        Item::Question(question) => question_line(question),
    }
}

/// `Mark the states where EG r holds`. It never shows what an `express` means.
pub(crate) fn question_line(question: &Question) -> String {
    let shown = |formula: &Formula| clipped(&formula.to_string(), 2_000);
    match &question.ask {
        Ask::Mark(mark) => match (mark.steps, shown(&mark.formula)) {
            (Steps::None, phi) => format!("Mark the states where {phi} holds"),
            (Steps::Subformulas, phi) => format!("Mark where each subformula of {phi} holds"),
            (Steps::Rounds, phi) => format!("Mark each round of the fixed point {phi}"),
        },
        Ask::Express(express) => format!("Write a formula{}", means(express)),
        Ask::Build(build) => {
            let limit = build.states.map(|most| format!(" with at most {}", plural(most, "state")));
            format!("Build a model of {}{}", shown(&build.formula), limit.unwrap_or_default())
        }
        Ask::Compare(pair) => format!("Compare {} with {}", shown(&pair.first), shown(&pair.second)),
        Ask::Repair(repair) => {
            let limit = repair
                .changes
                .map_or("the fewest changes".into(), |most| format!("at most {}", plural(most, "change")));
            format!("Make {} ⊢ {} hold, with {limit}", quoted(repair.model.name(repair.state)), shown(&repair.formula))
        }
    }
}

/// What an answer may be made of.
fn means(Express { atoms, operators, .. }: &Express) -> String {
    let over = if atoms.is_empty() {
        String::new()
    } else {
        format!(" over {}", listed(atoms.iter().map(|atom| quoted(atom))))
    };
    match operators.as_deref() {
        None => over,
        Some([]) => format!("{over}, with no temporal operator"),
        Some(allowed) => {
            let names: Vec<String> = allowed.iter().map(Operator::to_string).collect();
            format!("{over}, with no temporal operator but {}", names.join(", "))
        }
    }
}
