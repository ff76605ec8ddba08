//! An exercise as it looks to someone who holds one wrong belief.

use std::sync::Arc;

use indexmap::IndexSet;

use super::readings::{changed_everywhere, changed_once};
use super::table::{Belief, Meaning};
use crate::logic::{Formula, Model, StateId, rewired};
use crate::prover::Prover;
use crate::tasks::mistake::Mistake;
use crate::tasks::speech::operator;

/// The most operators and atoms in a formula that is misread. The ways to do so grow with their square.
const MOST_SYMBOLS: usize = 60;

pub(crate) struct Misreading {
    pub(super) belief: &'static Belief,
    /// What each of the exercise's formulas is taken for.
    pub(crate) formulas: Vec<Formula>,
    /// Each part that is misread, with what it is taken for.
    pub(super) places: Vec<(Formula, Formula)>,
}

/// Whether a formula is read by the student, or is one that they have written and take to mean something else.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Read,
    Written,
}

impl Misreading {
    pub(crate) fn mistake(&self) -> Mistake {
        self.belief.mistake
    }

    /// Whether it is the arrows that are misread, and not a formula.
    pub(crate) fn is_of_arrows(&self) -> bool {
        matches!(self.belief.meaning, Meaning::Arrows(_))
    }

    /// What the model is taken for.
    pub(crate) fn model(&self, model: &Arc<Model>) -> Arc<Model> {
        let Meaning::Arrows(successors) = self.belief.meaning else { return model.clone() };
        Arc::new(rewired(model, |state| successors(model, state)))
    }

    /// Whether a part of the formula still holds at just these states. `prover` is for the model as it is misread.
    pub(crate) fn keeps(&self, prover: &mut Prover, part: &Formula, states: &[StateId]) -> bool {
        let taken = self.places.iter().find(|(misread, _)| misread == part).map_or(part, |(_, taken)| taken);
        prover.states_where(taken) == states
    }

    /// Every way for `belief` to misread these formulas: at each one place, and then everywhere.
    pub(super) fn all(belief: &'static Belief, formulas: &[&Formula], role: Role) -> Vec<Self> {
        if formulas.iter().any(|formula| symbols(formula).nth(MOST_SYMBOLS).is_some()) {
            return Vec::new();
        }
        let own = || Vec::from_iter(formulas.iter().map(|&formula| formula.clone()));
        let mut parts: IndexSet<&Formula> = formulas.iter().flat_map(|formula| formula.subformulas()).collect();
        let (readings, is_habit) = match (belief.meaning, role) {
            (Meaning::Arrows(_), Role::Read) => {
                let temporal = parts.into_iter().rev().filter(|part| part.quantifier().is_some());
                return vec![Self {
                    belief,
                    formulas: own(),
                    places: temporal.map(|part| (part.clone(), part.clone())).collect(),
                }];
            }
            (Meaning::Habit(readings), _)
            | (Meaning::ReadingHabit(readings) | Meaning::Conviction(readings), Role::Read) => (readings, true),
            (Meaning::Implicit(readings), Role::Read) => {
                parts.retain(|part| formulas.contains(part) && part.is_temporal());
                (readings, false)
            }
            (Meaning::Slip(readings), _)
            | (Meaning::WritingSlip(readings) | Meaning::Implicit(readings), Role::Written) => (readings, false),
            _ => return Vec::new(),
        };
        // A reader's fault is most often in the innermost operator that decides, which is also the smallest place to show.
        if role == Role::Read {
            parts.reverse();
        }
        let places = parts.into_iter().flat_map(|part| readings(part).into_iter().map(|taken| (part.clone(), taken)));
        let (places, mut all): (Vec<(Formula, Formula)>, _) = (places.collect(), Vec::new());
        for (place, (at, formula)) in
            places.iter().flat_map(|place| formulas.iter().enumerate().map(move |each| (place, each)))
        {
            for changed in changed_once(formula, &|part| Vec::from_iter((*part == place.0).then(|| place.1.clone()))) {
                let mut formulas = own();
                formulas[at] = changed;
                all.push(Self { belief, formulas, places: vec![place.clone()] });
            }
        }
        let ways = if is_habit && all.len() > 1 { 2 } else { 0 };
        all.retain(|_| ways == 0 || !matches!(belief.meaning, Meaning::Conviction(_)));
        for nth in 0..ways {
            let formulas = formulas.iter().map(|formula| changed_everywhere(formula, readings, nth)).collect();
            if all.iter().all(|other| other.formulas != formulas) {
                all.push(Self { belief, formulas, places: places.clone() });
            }
        }
        // Distributing at every place can double a formula many times over.
        all.retain(|it| it.formulas.iter().all(|formula| symbols(formula).nth(4 * MOST_SYMBOLS).is_none()));
        all
    }

    /// The belief by name, and the answer that it gives. `part` is what it misreads.
    pub(super) fn words(&self, part: Option<&Formula>) -> String {
        let part = part.or(self.places.first().map(|(part, _)| part));
        let as_if = self.belief.as_if.replace('%', &part.map(operator).unwrap_or_default());
        format!("That would be right if {as_if}.")
    }
}

/// Every place in the formula, shared or not.
fn symbols(formula: &Formula) -> impl Iterator<Item = &Formula> {
    let mut pending = vec![formula];
    std::iter::from_fn(move || pending.pop().inspect(|next| pending.extend(next.operands())))
}
