//! Judges sets of states, and hints at them.

use super::sets::{AskedSet, Marking, Steps, round_formula, round_name};
use crate::kernel::Sequent;
use crate::logic::{Formula, Operator, Quantifier, Shape, StateId};
use crate::prover::Prover;
use crate::syntax::plural;
use crate::tasks::answer::{Objection, Verdict};
use crate::tasks::belief::{self, Diagnosis, Misreading};
use crate::tasks::reply::Reply;
use crate::tasks::speech::{Speech, formula};
use crate::tasks::truth::truth_of;

/// The most misplaced states among which the one to explain is chosen.
const MOST_COMPARED: usize = 8;

pub(super) fn judge(mark: &Marking, given: &[Vec<StateId>]) -> Verdict {
    let (asked, given) = (mark.sets(), mark.without_round_zero(given));
    let objection = match mark.first_wrong(given) {
        Some(step) => objection(mark, step, &given[step]),
        None if given.len() < asked.len() => Objection { is_unfinished: true, ..unfinished(mark, given) },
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
    let Steps::Rounds = mark.steps else {
        return Objection::new(format!(
            "So far right, with {so_far}, but the set for {} is missing.",
            formula(&next.formula)
        ));
    };
    let (model, equation) = mark.round_as_goal(given.len());
    Objection::new(format!("So far right, with {so_far}, but the next round still changes the set.")).shown_by(
        &model,
        misplaced(mark, next, last).next().unwrap_or_default(),
        &equation,
        Vec::new(),
    )
}

/// The states that are in one of the two sets only.
fn misplaced<'a>(mark: &Marking, asked: &'a AskedSet, given: &'a [StateId]) -> impl Iterator<Item = StateId> + use<'a> {
    mark.model.states().filter(|state| asked.states.binary_search(state).is_ok() != given.binary_search(state).is_ok())
}

/// Explains the state with the shortest reason, and leaves the others to the student.
fn objection(mark: &Marking, step: usize, given: &[StateId]) -> Objection {
    let (set, say, is_round) = (mark.set_at(step), Speech(&mark.model), mark.steps == Steps::Rounds);
    let (model, asked) = if is_round { mark.round_as_goal(step) } else { (mark.model.clone(), set.formula.clone()) };
    let mut prover = Prover::new(model.clone());
    let truths = misplaced(mark, set, given)
        .take(MOST_COMPARED)
        .map(|state| (state, truth_of(&mut prover, &model, &Sequent::untagged(state, asked.clone()))));
    let Some((state, truth)) = truths.min_by_key(|(_, truth)| truth.path.len()) else { return Objection::default() };
    let (s, did) = (say.state(state), if truth.holds { "left out" } else { "marked" });
    let remedy = format!("{} {s}, and ask the same of the other states.", if truth.holds { "Mark" } else { "Unmark" });
    if is_round {
        let (belief, own_remedy) = advice_on_round(mark, step, given, state);
        return Objection::against(&format!("You {did} {s} in round {}.", step + 1), &why_in_round(mark, step, state))
            .advised(belief, &own_remedy.unwrap_or(remedy))
            .shown_by(&model, state, &asked, Vec::new());
    }
    let belief = misreading(mark, step, given).map(|it| it.located(&model, state, &truth.parts));
    let fact = format!("{} is {} there: {}.", formula(&asked), truth.holds, truth.why);
    Objection::against(&format!("You {did} {s}."), &fact)
        .advised(belief, &remedy)
        .shown_by(&model, state, &asked, truth.path)
}

/// The belief behind a round that has `state` misplaced, and the remedy if it is the method that went wrong.
fn advice_on_round(
    mark: &Marking,
    step: usize,
    given: &[StateId],
    state: StateId,
) -> (Option<Diagnosis>, Option<String>) {
    if mark.sets().iter().skip(step + 1).any(|later| later.states == given) {
        let remedy =
            format!("Your set is that of a later round. Look only one arrow ahead, into {}.", round_name(step));
        return (None, Some(remedy));
    }
    let (before, belongs) = (mark.round_before(step), !given.contains(&state));
    let is_the_other_end =
        given.len() + before.len() == mark.model.state_count() && (given.is_empty() || before.is_empty());
    if step == 0 && is_the_other_end {
        let remedy = "Start from the other end: F and U grow from no state, and G, R and W shrink from all.";
        return (None, Some(remedy.to_owned()));
    }
    let was_settled = step > 0 && before.contains(&state) == belongs && mark.is_least_fixed_point() == belongs;
    let side = if belongs { "in" } else { "out" };
    let remedy = was_settled.then(|| format!("Give the whole set each round: once a state is {side}, it stays so."));
    (misreading(mark, step, given).map(|it| it.unlocated()), remedy)
}

/// The misreading that gives this set, and the earlier ones as they are.
fn misreading(mark: &Marking, step: usize, given: &[StateId]) -> Option<Misreading> {
    let asked = if mark.steps == Steps::Rounds { &mark.formula } else { &mark.set_at(step).formula };
    belief::on_model(&mark.model, &[asked], |prover, it| match mark.steps {
        Steps::None => prover.states_where(&it.formulas[0]) == given,
        Steps::Subformulas => {
            let earlier = mark.sets()[..step].iter().all(|set| it.keeps(prover, &set.formula, &set.states));
            earlier && prover.states_where(&it.formulas[0]) == given
        }
        Steps::Rounds => {
            Operator::of(&it.formulas[0]).is_some_and(Operator::is_fixed_point)
                && !it.formulas[0].operands().any(|inner| inner == asked)
                && {
                    let misread = Marking::new(it.model(&mark.model), it.formulas[0].clone(), Steps::Rounds);
                    misread.set_at(step).states == given
                        && (0..step).all(|at| misread.set_at(at).states == mark.set_at(at).states)
                }
        }
    })
}

/// The facts that the round's equation asks for at one state.
fn why_in_round(mark: &Marking, step: usize, state: StateId) -> String {
    let (say, before) = (Speech(&mark.model), round_name(step));
    let earlier = mark.round_before(step);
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
    let wrong = plural(misplaced(mark, set, marked).count(), "state");
    let count = format!("The set has {}, and yours is wrong about {wrong}.", plural(set.states.len(), "state"));
    let Objection { text, path, .. } = objection(mark, step, marked);
    vec![Reply::neutral(way), Reply::neutral(count), Reply { path, ..Reply::neutral(text) }]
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
