//! The names of a `mark`'s sets, and what is said when one has been found.

use crate::exercise::{AskedSet, Mark, Steps};
use crate::logic::{Formula, Quantifier, Shape, StateId};
use crate::tutor::speech::{Speech, formula};

/// The set after this many rounds.
pub(crate) fn round_name(rounds: usize) -> String {
    format!("Z{rounds}")
}

/// What holds in the round at this step, counted from 0: `p ∨ EX Z0`.
pub(super) fn round_formula(mark: &Mark, step: usize) -> String {
    formula(&mark.unfolding(Formula::atom(&round_name(step))))
}

/// `Z1 = p ∨ EX Z0`
pub(crate) fn round_equation(mark: &Mark, step: usize) -> String {
    format!("{} = {}", round_name(step + 1), round_formula(mark, step))
}

/// The equation in words.
pub(super) fn round_rule(mark: &Mark, step: usize) -> String {
    let which = if mark.formula.quantifier() == Some(Quantifier::A) { "every" } else { "some" };
    let next = format!("{which} successor is in {}", round_name(step));
    let test = match mark.formula.shape() {
        Shape::Finally(_, target) => format!("{} holds there, or {next}", formula(target)),
        Shape::Globally(_, kept) => format!("{} holds there, and {next}", formula(kept)),
        Shape::Until(_, along, target) | Shape::WeakUntil(_, along, target) => {
            format!("{} holds there, or else {} holds there and {next}", formula(target), formula(along))
        }
        Shape::Release(_, release, kept) => {
            format!("{} holds there, and either {} does too or {next}", formula(kept), formula(release))
        }
        _ => next,
    };
    format!("A state is in {} if {test}. Look only one arrow ahead.", round_name(step + 1))
}

/// What each set of a model answer is.
pub(crate) fn set_headings(mark: &Mark) -> Vec<String> {
    let sets = mark.sets();
    match mark.steps {
        Steps::Rounds => (0..sets.len()).map(|step| round_equation(mark, step)).collect(),
        _ => sets.iter().map(|set| formula(&set.formula)).collect(),
    }
}

fn place(mark: &Mark, states: &[StateId]) -> String {
    if states.is_empty() { "no state".into() } else { Speech(&mark.model).states(states.iter().copied()) }
}

/// After a right set that is not the last.
pub(in crate::tutor) fn after_step(mark: &Mark, asked: &[AskedSet], step: usize) -> String {
    let found = place(mark, &asked[step].states);
    match (mark.steps, asked.get(step + 1)) {
        (Steps::Subformulas, Some(next)) => {
            format!("{} holds at {found}. Now mark {}.", formula(&asked[step].formula), formula(&next.formula))
        }
        _ => format!(
            "{} has {found}. Now change the marks to {}, or check them as they are if nothing changes.",
            round_name(step + 1),
            round_name(step + 2)
        ),
    }
}

pub(in crate::tutor) fn conclusion(mark: &Mark, asked: &[AskedSet]) -> String {
    let states = asked.last().map_or(&[][..], |last| &last.states);
    let holds = format!("{} holds at {}.", formula(&mark.formula), place(mark, states));
    if mark.steps != Steps::Rounds {
        return holds;
    }
    let kind = if mark.is_least_fixed_point() { "least" } else { "greatest" };
    format!("{} = {}, so that is the {kind} fixed point: {holds}", round_name(asked.len() + 1), round_name(asked.len()))
}
