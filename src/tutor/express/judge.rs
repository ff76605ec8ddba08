//! Judges a formula by its meaning. A wrong one is shown a model, and the sequent about it there.

use super::misconception::diagnose;
use crate::exercise::{Express, Operator};
use crate::logic::{Formula, Shape, StateId};
use crate::prover::{self, Difference, Prover, TooLarge};
use crate::syntax::listed;
use crate::tutor::settling::settle;
use crate::tutor::verdict::{Objection, Verdict};

pub(in crate::tutor) fn judge(express: &Express, given: &Formula) -> Verdict {
    if let Some(objection) = forbidden_operator(express, given) {
        return objection.into();
    }
    let Some(meant) = express.accepted.first() else { return Verdict::Recorded };
    let mut is_undecided = false;
    for reading in &express.accepted {
        match prover::are_equivalent(given, reading) {
            Ok(true) => return Verdict::Right,
            Ok(false) => {}
            Err(TooLarge) => is_undecided = true,
        }
    }
    if is_undecided { Verdict::TooLarge } else { objection(express, meant, given).into() }
}

pub(in crate::tutor) fn forbidden_operator(express: &Express, given: &Formula) -> Option<Objection> {
    let operator = express.forbidden_in(given)?;
    let allowed = listed(express.operators.iter().flatten().map(Operator::to_string));
    let rule = if allowed.is_empty() { "no temporal operator".to_owned() } else { format!("only {allowed}") };
    let text = format!("Your formula uses {operator}, and this exercise allows {rule}, beside ¬, ∧, ∨, → and ↔.");
    Some(Objection::new(text))
}

/// `given` is known to differ from every accepted formula, of which `meant` is the first.
fn objection(express: &Express, meant: &Formula, given: &Formula) -> Objection {
    let Some(Difference { model, first_holds }) = separation(express, meant, given) else {
        return Objection::new(
            "Your formula means something else, but no model that shows it is small enough to draw.",
        );
    };
    let start = StateId::default();
    let (yours, task) = if first_holds { ("holds", "does not") } else { ("fails", "holds") };
    let mut prover = Prover::new(model.clone());
    let is_one_reading = express.accepted.iter().any(|reading| prover.holds(start, reading) == first_holds);
    let reading = if is_one_reading { ", in its usual reading," } else { "" };
    let mut lines = vec![format!(
        "{} In this model it {yours} at {}, but what is meant{reading} {task}.",
        strength(meant, given, first_holds),
        model.name(start)
    )];
    let misconception = diagnose(express, given, &model);
    lines.extend(misconception.map(|found| format!("{}: {}", found.mistake.title(), found.explanation)));
    let settled = settle(&model, start, given);
    lines.push(settled.sentence);
    let objection = Objection::new(lines.join("\n")).shown_by(&model, start, given, settled.path);
    Objection { mistake: misconception.map(|found| found.mistake), ..objection }
}

/// A model on which `given` is wrong by every accepted reading, or failing that by the first. A student who had
/// another reading in mind would rightly doubt a model that suits it.
fn separation(express: &Express, meant: &Formula, given: &Formula) -> Option<Difference> {
    let each = express.accepted.iter().map(|reading| prover::exactly_one(given, reading));
    let from_all = each.reduce(|a, b| Formula::new(Shape::And(a, b)))?;
    match prover::small_model(&from_all) {
        Ok(Some(model)) => Some(Difference::on(model, given)),
        _ => prover::difference(given, meant).ok()?,
    }
}

/// The model has shown one direction of the difference: `holds` says which.
fn strength(meant: &Formula, given: &Formula, holds: bool) -> &'static str {
    let is_the_only_direction = if holds { prover::implies(meant, given) } else { prover::implies(given, meant) };
    match (is_the_only_direction, holds) {
        (Ok(true), true) => "Your formula is too weak: it allows too much.",
        (Ok(true), false) => "Your formula is too strong: it asks too much.",
        (Ok(false), _) => "Your formula is neither too weak nor too strong: it says something else.",
        (Err(TooLarge), _) => "Your formula says something else.",
    }
}
