//! Judges sets of states.

use super::wording::{round_formula, round_name};
use crate::exercise::{AskedSet, Mark, Steps};
use crate::logic::StateId;
use crate::prover::Prover;
use crate::syntax::plural;
use crate::tutor::settling::settle;
use crate::tutor::speech::{Speech, formula};
use crate::tutor::verdict::{Objection, Verdict};

/// Rounds may start with round zero, and may go on once they have stopped changing.
pub(in crate::tutor) fn without_round_zero<'a>(mark: &Mark, given: &'a [Vec<StateId>]) -> &'a [Vec<StateId>] {
    match given {
        [zero, rest @ ..] if mark.steps == Steps::Rounds && !rest.is_empty() && *zero == mark.round_zero() => rest,
        _ => given,
    }
}

/// The marks that a set starts with: a round starts as the one before it, and any other set empty.
pub(in crate::tutor) fn opening_set(mark: &Mark, before: &[Vec<StateId>]) -> Vec<StateId> {
    match mark.steps {
        Steps::Rounds => before.last().cloned().unwrap_or_else(|| mark.round_zero()),
        Steps::None | Steps::Subformulas => Vec::new(),
    }
}

/// The set at this step. Past the last round it stays the same.
pub(in crate::tutor) fn set_at(asked: &[AskedSet], step: usize) -> &AskedSet {
    &asked[step.min(asked.len() - 1)]
}

/// The first step whose set is wrong.
pub(in crate::tutor) fn first_wrong(asked: &[AskedSet], given: &[Vec<StateId>]) -> Option<usize> {
    (0..given.len()).find(|&step| given[step] != set_at(asked, step).states)
}

pub(in crate::tutor) fn judge(mark: &Mark, given: &[Vec<StateId>]) -> Verdict {
    let (asked, given) = (mark.sets(), without_round_zero(mark, given));
    let objection = match first_wrong(&asked, given) {
        Some(step) => objection(mark, &asked, step, &given[step]),
        None if given.len() < asked.len() => unfinished(mark, &asked, given),
        None => return Verdict::Right,
    };
    let right = asked.iter().zip(given).filter(|(asked, given)| asked.states == **given).count();
    // Rounds that go wrong after the last one that was needed cost as much as one more set.
    let share = (right, asked.len() + usize::from(right == asked.len()));
    Objection { share: (mark.steps != Steps::None).then_some(share), ..objection }.into()
}

fn unfinished(mark: &Mark, asked: &[AskedSet], given: &[Vec<StateId>]) -> Objection {
    let (next, so_far) = (&asked[given.len()], plural(given.len(), "set"));
    let last = given.last().map_or(&[][..], Vec::as_slice);
    let (text, state) = match mark.steps {
        Steps::Rounds => ("the next round still changes the set".into(), misplaced(mark, next, last).next()),
        _ => (format!("the set for {} is missing", formula(&next.formula)), next.states.first().copied()),
    };
    let objection = Objection::new(format!("So far right, with {so_far}, but {text}."));
    objection.shown_by(&mark.model, state.unwrap_or_default(), &next.formula, Vec::new())
}

/// The states that are in one of the two sets only.
pub(super) fn misplaced<'a>(
    mark: &Mark,
    asked: &'a AskedSet,
    given: &'a [StateId],
) -> impl Iterator<Item = StateId> + use<'a> {
    mark.model.states().filter(|state| asked.states.binary_search(state).is_ok() != given.binary_search(state).is_ok())
}

/// Explains one state, and leaves the others to the student.
pub(super) fn objection(mark: &Mark, asked: &[AskedSet], step: usize, given: &[StateId]) -> Objection {
    let (set, say) = (set_at(asked, step), Speech(&mark.model));
    let state = misplaced(mark, set, given).next().unwrap_or_default();
    let fault = if given.contains(&state) { "does not belong in" } else { "is missing from" };
    let (place, why, path) = match mark.steps {
        Steps::Rounds => (format!("round {}", step + 1), why_in_round(mark, asked, step, state), Vec::new()),
        steps => {
            let settled = settle(&mark.model, state, &set.formula);
            let whose = if steps == Steps::None { String::new() } else { format!(" for {}", formula(&set.formula)) };
            (format!("the set{whose}"), settled.sentence, settled.path)
        }
    };
    Objection::new(format!("{} {fault} {place}. {why}", say.state(state))).shown_by(
        &mark.model,
        state,
        &set.formula,
        path,
    )
}

/// The facts that the round's equation asks for at one state.
fn why_in_round(mark: &Mark, asked: &[AskedSet], step: usize, state: StateId) -> String {
    let (say, before) = (Speech(&mark.model), round_name(step));
    let earlier = step.checked_sub(1).map_or_else(|| mark.round_zero(), |step| set_at(asked, step).states.clone());
    let mut prover = Prover::new(mark.model.clone());
    let truth = |operand| format!("{} is {}", formula(operand), prover.holds(state, operand));
    let operands = mark.formula.operands().map(truth).collect::<Vec<_>>().join(" and ");
    let (inside, outside): (Vec<StateId>, Vec<StateId>) =
        mark.model.successors(state).iter().partition(|next| earlier.contains(next));
    let verb = if inside.len() == 1 { "is" } else { "are" };
    let successors = match (&inside[..], &outside[..]) {
        ([], []) => "it has no successor".to_owned(),
        ([], _) => format!("none of its successors is in {before}"),
        (_, []) => format!("all of its successors are in {before}"),
        _ => format!("of its successors {} {verb} in {before}, but not {}", say.states(inside), say.states(outside)),
    };
    format!(
        "{} is where {} holds. At {}, {operands}, and {successors}.",
        round_name(step + 1),
        round_formula(mark, step),
        say.state(state)
    )
}
