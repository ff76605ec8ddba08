//! The names of a `mark`'s sets.

use crate::exercise::{Mark, Steps};
use crate::logic::Formula;
use crate::tutor::speech::formula;

/// The set after this many rounds.
pub(crate) fn round_name(rounds: usize) -> String {
    format!("Z{rounds}")
}

/// What holds in the round at this step, counted from 0: `p ∨ EX Z0`.
pub(crate) fn round_formula(mark: &Mark, step: usize) -> String {
    formula(&mark.unfolding(Formula::atom(&round_name(step))))
}

/// What each set of a model answer is.
pub(crate) fn set_headings(mark: &Mark) -> Vec<String> {
    let sets = mark.sets().into_iter().enumerate();
    match mark.steps {
        Steps::Rounds => {
            sets.map(|(step, _)| format!("{} = {}", round_name(step + 1), round_formula(mark, step))).collect()
        }
        _ => sets.map(|(_, set)| formula(&set.formula)).collect(),
    }
}
