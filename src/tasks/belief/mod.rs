//! Explains a wrong answer to any task by a wrong belief, if the answer is exactly what one of them gives.
//!
//! `table` has the beliefs, `readings` their meanings, and `misreading` applies one to an exercise. A task says only how
//! to tell whether the student's answer is right for the misread exercise.

mod misreading;
mod readings;
mod table;

use std::cell::LazyCell;
use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
pub(super) use misreading::Misreading;
use misreading::Role;
use table::{BELIEFS, Belief, Meaning};

use crate::logic::{Formula, Model, StateId};
use crate::prover::{Prover, TooLarge, are_equivalent};
use crate::tasks::mistake::Mistake;
use crate::tasks::speech::{Speech, formula};
use crate::tasks::truth::{Truth, truth_at};

/// The most states, arrows and labels of a model that beliefs are tried on. Each try is a pass over it.
const LARGEST_MODEL: usize = 5_000;
/// The most misreadings that are decided by a search for models.
const MOST_DECIDED: usize = 100;

/// A belief that explains an answer.
#[derive(Clone, Debug)]
pub(crate) struct Diagnosis {
    pub(crate) mistake: Mistake,
    /// The belief, and where it matters.
    pub(super) finding: String,
    pub(super) lesson: &'static str,
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.finding.is_empty() { "" } else { " " };
        write!(out, "{}: {}{space}{}", self.mistake.title(), self.finding, self.lesson)
    }
}

/// Every way to misread these formulas, the likeliest first.
pub(super) fn misreadings<'a>(formulas: &'a [&Formula]) -> impl Iterator<Item = Misreading> + 'a {
    BELIEFS.iter().flat_map(|belief| Misreading::all(belief, formulas, Role::Read))
}

/// The misreading that leaves a model with dead ends where the student sees none.
pub(super) fn backwards(formulas: &[&Formula]) -> Option<Misreading> {
    let belief = BELIEFS.iter().find(|belief| belief.mistake == Mistake::ArrowsBackwards)?;
    Misreading::all(belief, formulas, Role::Read).pop()
}

/// The first misreading under which the answer `is_right`. That is given a prover for the model as it is misread.
pub(super) fn on_model(
    model: &Arc<Model>,
    formulas: &[&Formula],
    mut is_right: impl FnMut(&mut Prover, &Misreading) -> bool,
) -> Option<Misreading> {
    let mut prover = (model.size() <= LARGEST_MODEL).then(|| Prover::new(model.clone()))?;
    misreadings(formulas).find(|it| match it.is_of_arrows() {
        true => is_right(&mut Prover::new(it.model(model)), it),
        false => is_right(&mut prover, it),
    })
}

/// The belief behind the wrong claim that `truth` contradicts.
pub(super) fn behind_claim(model: &Arc<Model>, state: StateId, formula: &Formula, truth: &Truth) -> Option<Diagnosis> {
    let found = on_model(model, &[formula], |prover, it| prover.holds(state, &it.formulas[0]) != truth.holds)?;
    Some(found.located(model, state, &truth.parts))
}

/// The belief under which no model is an answer. `example` is one that is, and rules out most beliefs at little cost:
/// `is_answer` says whether it still is one. `has_none` decides the rest.
pub(super) fn behind_no_model(
    example: &Arc<Model>,
    formulas: &[&Formula],
    is_answer: impl Fn(&mut Prover, &[Formula]) -> bool,
    has_none: impl Fn(&Misreading) -> Result<bool, TooLarge>,
) -> Option<Diagnosis> {
    let mut prover = Prover::new(example.clone());
    let mut likely =
        Vec::from_iter(misreadings(formulas).filter(|it| it.is_of_arrows() || !is_answer(&mut prover, &it.formulas)));
    // Misread at every place, many formulas come to mean the same, so one place is the better explanation.
    likely.sort_by_key(|it| it.places.len() > 1);
    first_decided(likely.into_iter(), has_none).map(|found| found.unlocated())
}

/// A question that is too large to decide ends the search, since the others are as large.
pub(super) fn first_decided<T>(
    likely: impl Iterator<Item = T>,
    decide: impl Fn(&T) -> Result<bool, TooLarge>,
) -> Option<T> {
    let mut decided = likely.take(MOST_DECIDED).map_while(|it| Some((decide(&it).ok()?, it)));
    decided.find_map(|(is_so, it)| is_so.then_some(it))
}

/// The belief by which `written` says what is `meant`: it misreads the one as the other, or the other as the one. On
/// `model` the two differ. Neither the place nor the correction is told, since that would give the answer away.
pub(super) fn behind_formula(written: &Formula, meant: &Formula, model: &Arc<Model>) -> Option<Diagnosis> {
    let mut prover = Prover::new(model.clone());
    let both_ways = |belief| {
        let ways = [(written, meant, Role::Written), (meant, written, Role::Read)].into_iter();
        let ways = ways.filter(move |(.., role)| *role == Role::Written || is_habit(belief));
        ways.flat_map(move |(misread, other, role)| {
            Misreading::all(belief, &[misread], role).into_iter().map(move |it| (it, other))
        })
    };
    let all = BELIEFS.iter().flat_map(both_ways);
    let likely = all.filter(|(it, other)| prover.states_where(&it.formulas[0]) == prover.states_where(other));
    let (found, _) = first_decided(likely, |(it, other)| are_equivalent(&it.formulas[0], other))?;
    Some(found.diagnosis(String::new()))
}

fn is_habit(belief: &Belief) -> bool {
    matches!(belief.meaning, Meaning::Habit(_))
}

/// The beliefs that could lead astray in reading these formulas, or in writing them, where there is no model to try.
pub(super) fn invited_by(formulas: &[&Formula], are_written: bool) -> IndexSet<Mistake> {
    let role = if are_written { Role::Written } else { Role::Read };
    let applies =
        |belief: &&'static Belief| Misreading::all(belief, formulas, role).iter().any(|it| !it.is_of_arrows());
    BELIEFS.iter().filter(applies).map(|belief| belief.mistake).collect()
}

/// The beliefs that are wrong about where `formula` holds, or about this one `state`.
pub(super) fn invited_on(model: &Arc<Model>, state: Option<StateId>, formula: &Formula) -> IndexSet<Mistake> {
    let answer = |prover: &mut Prover, formula: &Formula| {
        Vec::from_iter(prover.states_where(formula).into_iter().filter(|&each| state.is_none_or(|own| own == each)))
    };
    let (right, mut invited) = (LazyCell::new(|| answer(&mut Prover::new(model.clone()), formula)), IndexSet::new());
    on_model(model, &[formula], |prover, it| {
        invited.extend((answer(prover, &it.formulas[0]) != *right).then(|| it.mistake()));
        false
    });
    invited
}

impl Misreading {
    fn diagnosis(&self, finding: String) -> Diagnosis {
        Diagnosis { mistake: self.mistake(), finding, lesson: self.belief.lesson }
    }

    pub(super) fn unlocated(&self) -> Diagnosis {
        self.diagnosis(self.words(None))
    }

    /// With the smallest place where it matters, in a model that is seen from `start`. The parts that the student has
    /// just been `shown` need no second explanation, and are preferred.
    pub(super) fn located(&self, model: &Arc<Model>, start: StateId, shown: &[(StateId, Formula)]) -> Diagnosis {
        let (say, mut real, mut believed) = (Speech(model), Prover::new(model.clone()), Prover::new(self.model(model)));
        let mut matters = |state: StateId, part: &Formula| {
            let mut readings = self.places.iter().filter(|(misread, _)| misread == part);
            readings.any(|(_, taken)| real.holds(state, part) != believed.holds(state, taken))
        };
        if let Some(at) = shown.iter().rposition(|(state, part)| matters(*state, part)) {
            let ((state, part), is_whole) = (&shown[at], shown[at] == shown[0]);
            let place = if is_whole {
                String::new()
            } else {
                format!(" It matters for {} at {}.", formula(part), say.state(*state))
            };
            return self.diagnosis(self.words(Some(part)) + &place);
        }
        let (innermost_first, reached) = (self.places.iter().map(|(part, _)| part), model.reachable([start]));
        let mut places = innermost_first.flat_map(|part| reached.iter().map(move |&state| (state, part)));
        match places.find(|&(state, part)| matters(state, part)) {
            Some((state, part)) => {
                let truth = truth_at(model, state, part).sentence;
                self.diagnosis(format!("{} It matters that {truth}", self.words(Some(part))))
            }
            None => self.unlocated(),
        }
    }
}

#[cfg(test)]
mod tests;
