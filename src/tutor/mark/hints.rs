//! The hints for one set.

use super::judge::{misplaced, objection, set_at};
use super::wording::round_rule;
use crate::exercise::{AskedSet, Mark, Steps};
use crate::logic::{Formula, Quantifier, Shape, StateId};
use crate::syntax::plural;
use crate::tutor::reply::Reply;
use crate::tutor::speech::formula;

/// The way to work it out, how far off the student is, and one state. `given` ends with the set in hand.
pub(in crate::tutor) fn hints(mark: &Mark, asked: &[AskedSet], given: &[Vec<StateId>]) -> Vec<Reply> {
    let Some((marked, before)) = given.split_last() else { return Vec::new() };
    let (step, set) = (before.len(), set_at(asked, before.len()));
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
            let one = objection(mark, asked, step, marked);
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
