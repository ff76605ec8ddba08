//! Judges a model, or the claim that there is none.

use std::sync::Arc;

use super::solution::solution;
use super::wording::holding_first;
use crate::exercise::{Ask, Build, Compare, Repair, changes};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};
use crate::prover::{self, MAX_WORK, Prover, TooLarge};
use crate::syntax::{listed, plural, quoted};
use crate::tutor::settling::settle;
use crate::tutor::speech::{Speech, formula};
use crate::tutor::verdict::{Objection, Verdict};

pub(in crate::tutor) fn judge(ask: &Ask, model: &Arc<Model>) -> Verdict {
    let parts: usize = ask.formulas().iter().map(|formula| formula.normal().subformulas().len()).sum();
    if model.size().saturating_mul(parts) > MAX_WORK {
        return Verdict::TooLarge;
    }
    let other_states = if let Ask::Repair(repair) = ask { other_states(&repair.model, model) } else { None };
    if let Some(objection) = other_states.or_else(|| dead_end(model)) {
        return objection.into();
    }
    match ask {
        Ask::Build(build) => judge_built(build, model),
        Ask::Compare(compare) => judge_separating(compare, model),
        Ask::Repair(repair) => judge_repaired(repair, model).into(),
        Ask::Mark(_) | Ask::Express(_) => Objection::new("This exercise does not ask for a model.").into(),
    }
}

/// Judges `impossible` or `equivalent`.
pub(in crate::tutor) fn judge_none(ask: &Ask) -> Verdict {
    let model = match solution(ask) {
        Ok(Some(model)) => model,
        Ok(None) => return Verdict::Right,
        Err(TooLarge) => return Verdict::TooLarge,
    };
    let (start, size) = (StateId::default(), plural(model.state_count(), "state"));
    let (text, state, shown) = match ask {
        Ask::Compare(pair) => {
            let (holds, fails) = holding_first(pair, &model);
            let both = Formula::new(Shape::And(holds.clone(), Formula::new(Shape::Not(fails.clone()))));
            (format!("They are not equivalent: a model with {size} tells them apart."), start, both)
        }
        Ask::Repair(repair) => ("The model can be repaired.".to_owned(), repair.state, repair.formula.clone()),
        _ => (format!("It is possible: there is such a model with {size}."), start, ask.formulas()[0].clone()),
    };
    let mut objection = Objection::new(text).shown_by(&model, state, &shown, Vec::new());
    objection.evidence.iter_mut().for_each(|evidence| evidence.gives_answer_away = true);
    objection.into()
}

fn dead_end(model: &Arc<Model>) -> Option<Objection> {
    let (first, say) = (model.dead_ends().next()?, Speech(model));
    let verb = if model.dead_ends().nth(1).is_some() { "have" } else { "has" };
    let text = format!(
        "{} {verb} no successor. CTL speaks of paths that go on for ever, so every state needs an arrow out, if only to itself.",
        say.states(model.dead_ends())
    );
    let can_move = Formula::new(Shape::Next(Quantifier::E, Formula::new(Shape::True)));
    Some(Objection::new(text).shown_by(model, first, &can_move, Vec::new()))
}

pub(crate) fn has_the_states_of(given: &Model, repaired: &Model) -> bool {
    other_states(given, repaired).is_none()
}

fn other_states(given: &Model, repaired: &Model) -> Option<Objection> {
    let only_in = |one: &Model, other: &Model| {
        let names = one.states().map(|state| one.name(state)).filter(|name| other.state(name).is_none());
        Some(listed(names.map(quoted))).filter(|names| !names.is_empty())
    };
    let lost = only_in(given, repaired).map(|names| format!("lacks {names}"));
    let fault = lost.or_else(|| only_in(repaired, given).map(|names| format!("adds {names}")))?;
    Some(Objection::new(format!("A repair keeps the same states, with a row for each, but yours {fault}.")))
}

/// The refutation, if `wanted` fails at `state`.
fn refuted(model: &Arc<Model>, state: StateId, wanted: &Formula) -> Option<Objection> {
    (!Prover::new(model.clone()).holds(state, wanted)).then(|| {
        let settled = settle(model, state, wanted);
        Objection::new(settled.sentence).shown_by(model, state, wanted, settled.path)
    })
}

/// For a model in which the formula holds, but which passes a limit.
fn holds_but(model: &Arc<Model>, state: StateId, wanted: &Formula, fault: &str) -> Verdict {
    let text = format!("{} holds at {}, but {fault}.", formula(wanted), Speech(model).state(state));
    Objection::new(text).shown_by(model, state, wanted, Vec::new()).into()
}

fn judge_built(build: &Build, model: &Arc<Model>) -> Verdict {
    let (start, count) = (StateId::default(), model.state_count());
    match (refuted(model, start, &build.formula), build.states) {
        (Some(objection), _) => objection.into(),
        (None, Some(most)) if count > most => {
            holds_but(model, start, &build.formula, &format!("your model has {count} states, and the limit is {most}"))
        }
        (None, _) => Verdict::Right,
    }
}

fn judge_separating(Compare { first, second }: &Compare, model: &Arc<Model>) -> Verdict {
    let (start, mut prover) = (StateId::default(), Prover::new(model.clone()));
    let holds = prover.holds(start, first);
    if holds != prover.holds(start, second) {
        return Verdict::Right;
    }
    let (one, other) = (settle(model, start, first), settle(model, start, second));
    let (word, joined): (_, fn(_, _) -> _) = if holds { ("hold", Shape::And) } else { ("fail", Shape::Or) };
    let opening = format!("Both formulas {word} at {}, and exactly one should hold.", Speech(model).state(start));
    let path = if one.path.is_empty() { other.path } else { one.path };
    Objection::new(format!("{opening}\n{}\n{}", one.sentence, other.sentence))
        .shown_by(model, start, &Formula::new(joined(first.clone(), second.clone())), path)
        .into()
}

fn judge_repaired(repair: &Repair, model: &Arc<Model>) -> Result<Verdict, TooLarge> {
    let state = model.state(repair.model.name(repair.state)).unwrap_or_default();
    if let Some(objection) = refuted(model, state, &repair.formula) {
        return Ok(objection.into());
    }
    let made = changes(&repair.model, model).len();
    let can_be_fewer = || prover::smallest_repair(&repair.model, repair.state, &repair.formula, made - 1);
    let fault = match repair.changes {
        Some(most) if made > most => format!("the limit is {most}"),
        None if made > 0 && can_be_fewer()?.is_some() => "fewer will do".to_owned(),
        _ => return Ok(Verdict::Right),
    };
    Ok(holds_but(model, state, &repair.formula, &format!("you have made {}, and {fault}", plural(made, "change"))))
}
