//! Judges a changed model, and hints at one.

use std::sync::Arc;

use super::Repair;
use crate::logic::{Change, Formula, Model, Part, StateId, changes, states_missing};
use crate::prover::{Prover, TooLarge, smallest_repair};
use crate::syntax::{listed, plural, quoted};
use crate::tasks::answer::{Answer, Objection, Verdict};
use crate::tasks::belief::{self, Misreading};
use crate::tasks::models;
use crate::tasks::models::{holds_but, refuted};
use crate::tasks::speech::{change_in_words, formula};
use crate::tasks::truth::truth_at;

/// The most misreadings for which a smaller repair is searched.
const MOST_SEARCHES: usize = 12;

pub(super) fn judge(repair: &Repair, answer: &Answer) -> Verdict {
    let Some(model) = answer.model() else { return judge_impossible(repair) };
    let misformed = other_states(repair, model).or_else(|| forbidden_change(repair, model)).map(Verdict::from);
    misformed.or_else(|| models::unfit(repair, model)).unwrap_or_else(|| judge_repaired(repair, model).into())
}

fn judge_impossible(repair: &Repair) -> Verdict {
    models::judge_none(repair.find(), |repaired| {
        let is_answer = |prover: &mut Prover, misread: &[Formula]| prover.holds(repair.state, &misread[0]);
        let has_none = |it: &Misreading| Ok(!is_repairable(repair, it, repair.changes.unwrap_or(usize::MAX))?);
        let belief = belief::behind_no_model(repaired, &[&repair.formula], is_answer, has_none);
        let objection = Objection::against("You say that it cannot be done.", "the model can be repaired.");
        (
            objection.advised(belief, "Find a path that breaks the formula, and spoil it."),
            repair.state,
            repair.with_kept(&repair.formula),
        )
    })
}

/// Whether `most` changes would do, if the exercise were as it is misread.
fn is_repairable(repair: &Repair, misread: &Misreading, most: usize) -> Result<bool, TooLarge> {
    let wanted = repair.with_kept(&misread.formulas[0]);
    Ok(smallest_repair(&misread.model(&repair.model), repair.state, &wanted, &repair.only, most)?.is_some())
}

fn other_states(repair: &Repair, repaired: &Model) -> Option<Objection> {
    let fault = [("lacks", states_missing(&repair.model, repaired)), ("adds", states_missing(repaired, &repair.model))];
    let (verb, names) = fault.into_iter().find(|(_, names)| !names.is_empty())?;
    let names = listed(names.into_iter().map(quoted));
    Some(Objection::new(format!("A repair keeps the same states, with a row for each, but yours {verb} {names}.")))
}

fn forbidden_change(repair: &Repair, repaired: &Model) -> Option<Objection> {
    let mut made = changes(&repair.model, repaired).into_iter();
    let change = made.find(|&change| !repair.only.iter().all(|only| only.permits(change)))?;
    let objection = Objection::against(
        &format!("You have {}.", change_in_words(change)),
        &format!("here you may only {}.", repair.means()?),
    );
    Some(objection.advised(None, "Take that change back, and look for another."))
}

/// The objection if the repair has cost something that was to be kept.
fn lost(repair: &Repair, model: &Arc<Model>, state: StateId) -> Option<Objection> {
    let truths = repair.kept.iter().map(|kept| (kept, truth_at(model, state, kept)));
    let (kept, truth) = truths.into_iter().find(|(_, truth)| !truth.holds)?;
    let objection =
        holds_but(model, state, &format!("{} has to hold there too, and it fails: {}.", formula(kept), truth.why));
    Some(
        objection
            .advised(None, "Mend what goes wrong, and keep what the system is for.")
            .shown_by(model, state, kept, truth.path),
    )
}

fn judge_repaired(repair: &Repair, model: &Arc<Model>) -> Result<Verdict, TooLarge> {
    let state = model.state(repair.model.name(repair.state)).unwrap_or_default();
    let (all, atoms) = (changes(&repair.model, model), repair.formula.atoms());
    let is_idle = |&(Change::Added(part) | Change::Removed(part)): &Change| matches!(part, Part::Label(_, atom) if !atoms.contains(&atom));
    let idle =
        "You have changed only labels that the formula does not speak of. Change an arrow, or one of its own atoms.";
    let made = all.len();
    if let Some(objection) =
        refuted(model, state, &repair.formula, (made > 0 && all.iter().all(is_idle)).then_some(idle))
    {
        return Ok(objection.into());
    }
    if let Some(objection) = lost(repair, model, state) {
        return Ok(objection.into());
    }
    let can_be_fewer = || repair.smallest(&repair.formula, made - 1);
    let fault = match repair.changes {
        Some(most) if made > most => format!("the limit is {most}"),
        None if made > 0 && can_be_fewer()?.is_some() => "fewer will do".to_owned(),
        _ => return Ok(Verdict::Right),
    };
    // Whoever takes the formula to ask for more has to change more.
    let (formulas, mut prover) = ([&repair.formula], Prover::new(model.clone()));
    let likely = belief::misreadings(&formulas).filter(|it| !it.is_of_arrows() && prover.holds(state, &it.formulas[0]));
    let belief = belief::first_decided(likely.take(MOST_SEARCHES), |it| Ok(!is_repairable(repair, it, made - 1)?));
    let objection = holds_but(model, state, &format!("you have made {}, and {fault}.", plural(made, "change")));
    Ok(objection.advised(belief.map(|it| it.unlocated()), "Look for one change that does the work of several.").into())
}

pub(super) fn towards_repair(repair: &Repair, repaired: &Model) -> Vec<String> {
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
