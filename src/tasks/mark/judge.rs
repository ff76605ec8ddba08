//! Judges sets of states, and hints at them.

use super::sets::{AskedSet, Marking, Steps, round_formula, round_name};
use crate::logic::{Formula, Quantifier, Shape, StateId};
use crate::prover::Prover;
use crate::syntax::plural;
use crate::tasks::answer::{Objection, Verdict};
use crate::tasks::reply::Reply;
use crate::tasks::speech::{Speech, formula};
use crate::tasks::truth::truth_at;

pub(super) fn judge(mark: &Marking, given: &[Vec<StateId>]) -> Verdict {
    let (asked, given) = (mark.sets(), mark.without_round_zero(given));
    let objection = match mark.first_wrong(given) {
        Some(step) => objection(mark, step, &given[step]),
        None if given.len() < asked.len() => unfinished(mark, given),
        None => return Verdict::Right,
    };
    let right = asked.iter().zip(given).filter(|(asked, given)| asked.states == **given).count();
    // Rounds that go wrong after the last one that was needed cost as much as one more set.
    let share = (right, asked.len() + usize::from(right == asked.len()));
    Objection { share: (mark.steps != Steps::None).then_some(share), ..objection }.into()
}

fn unfinished(mark: &Marking, given: &[Vec<StateId>]) -> Objection {
    let (next, so_far) = (mark.set_at(given.len()), plural(given.len(), "set"));
    let last = given.last().map_or(&[][..], Vec::as_slice);
    let (text, state) = match mark.steps {
        Steps::Rounds => ("the next round still changes the set".into(), misplaced(mark, next, last).next()),
        _ => (format!("the set for {} is missing", formula(&next.formula)), next.states.first().copied()),
    };
    let objection = Objection::new(format!("So far right, with {so_far}, but {text}."));
    objection.shown_by(&mark.model, state.unwrap_or_default(), &next.formula, Vec::new())
}

/// The states that are in one of the two sets only.
fn misplaced<'a>(mark: &Marking, asked: &'a AskedSet, given: &'a [StateId]) -> impl Iterator<Item = StateId> + use<'a> {
    mark.model.states().filter(|state| asked.states.binary_search(state).is_ok() != given.binary_search(state).is_ok())
}

/// Explains one state, and leaves the others to the student.
fn objection(mark: &Marking, step: usize, given: &[StateId]) -> Objection {
    let (set, say) = (mark.set_at(step), Speech(&mark.model));
    let state = misplaced(mark, set, given).next().unwrap_or_default();
    let fault = if given.contains(&state) { "does not belong in" } else { "is missing from" };
    let (place, why, path) = match mark.steps {
        Steps::Rounds => (format!("round {}", step + 1), why_in_round(mark, step, state), Vec::new()),
        steps => {
            let truth = truth_at(&mark.model, state, &set.formula);
            let whose = if steps == Steps::None { String::new() } else { format!(" for {}", formula(&set.formula)) };
            (format!("the set{whose}"), truth.sentence, truth.path)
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
fn why_in_round(mark: &Marking, step: usize, state: StateId) -> String {
    let (say, before) = (Speech(&mark.model), round_name(step));
    let earlier = step.checked_sub(1).map_or_else(|| mark.round_zero(), |step| mark.set_at(step).states.clone());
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

/// The way to work it out, how far off the student is, and one state. `given` ends with the set in hand.
pub(super) fn hints(mark: &Marking, given: &[Vec<StateId>]) -> Vec<Reply> {
    let Some((marked, before)) = given.split_last() else { return Vec::new() };
    let (step, set) = (before.len(), mark.set_at(before.len()));
    let way = if mark.steps == Steps::Rounds { round_rule(mark, step) } else { method(&set.formula) };
    let is_right = Reply::neutral("The states that you have marked are the right ones. Check your answer.");
    let (count, one) = match misplaced(mark, set, marked).count() {
        0 => (is_right.clone(), is_right),
        wrong => {
            let count = format!(
                "The set has {}, and yours is wrong about {}.",
                plural(set.states.len(), "state"),
                plural(wrong, "state")
            );
            let one = objection(mark, step, marked);
            let path = one.evidence.map(|evidence| evidence.path).unwrap_or_default();
            (Reply::neutral(count), Reply { path, ..Reply::neutral(one.text) })
        }
    };
    vec![Reply::neutral(way), count, one]
}

/// How the labelling algorithm finds the set, from those of the operands.
fn method(asked: &Formula) -> String {
    let next = |quantifier: &Quantifier| if *quantifier == Quantifier::A { "all successors" } else { "a successor" };
    let stays = |quantifier: &Quantifier| if *quantifier == Quantifier::A { "an unmarked" } else { "no marked" };
    let (f, again) = (formula, "and repeat until nothing changes");
    match asked.shape() {
        Shape::True => "⊤ holds at every state.".into(),
        Shape::False => "⊥ holds at no state.".into(),
        Shape::Atom(_) => format!("Mark the states that list {} among their labels.", f(asked)),
        Shape::Not(a) => format!("Find where {} holds, and mark all the other states.", f(a)),
        Shape::And(a, b) => format!("Mark the states where both {} and {} hold.", f(a), f(b)),
        Shape::Or(a, b) => format!("Mark the states where {} holds, and also those where {} does.", f(a), f(b)),
        Shape::Implies(a, b) => format!("Mark the states where {} fails, and also those where {} holds.", f(a), f(b)),
        Shape::Iff(a, b) => format!("Mark the states where {} and {} both hold or both fail.", f(a), f(b)),
        Shape::Next(q, a) => format!("Find where {} holds, and mark each state that has {} there.", f(a), next(q)),
        Shape::Finally(q, a) => {
            format!("Mark where {} holds. Then add each state that has {} marked, {again}.", f(a), next(q))
        }
        Shape::Until(q, a, b) => {
            format!(
                "Mark where {} holds. Then add each state where {} holds that has {} marked, {again}.",
                f(b),
                f(a),
                next(q)
            )
        }
        Shape::Globally(q, a) => {
            format!("Mark where {} holds. Then unmark each state that has {} successor, {again}.", f(a), stays(q))
        }
        Shape::Release(q, a, b) => {
            format!(
                "Mark where {} holds. Then unmark each state where {} fails that has {} successor, {again}.",
                f(b),
                f(a),
                stays(q)
            )
        }
        Shape::WeakUntil(q, a, b) => format!(
            "Mark where {} or {} holds. Then unmark each state where {1} fails that has {} successor, {again}.",
            f(a),
            f(b),
            stays(q)
        ),
    }
}

/// The equation in words.
fn round_rule(mark: &Marking, step: usize) -> String {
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
