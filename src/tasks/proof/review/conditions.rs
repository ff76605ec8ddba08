//! Checks the side conditions that a text proof writes out. The kernel checks its own, so these prove nothing, but
//! a proof may not say what is untrue.

use std::collections::BTreeSet;

use super::finding::{Finding, MOST_FINDINGS};
use crate::kernel::Tag;
use crate::logic::Model;
use crate::syntax::{Fact, TextProof, WrittenCondition, quoted};
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::speech::{Speech, sentence};

/// The faults of the untrue conditions, but for those that only repeat one of the `others`.
pub(super) fn untrue_conditions(model: &Model, proof: &TextProof, text: &str, others: &[Finding]) -> Vec<Finding> {
    let step = |condition: &WrittenCondition| condition.owner.map_or(1, |owner| owner + 1);
    let finding = |condition: &WrittenCondition| {
        let tag =
            || condition.owner.and_then(|owner| proof.lines[owner].sequent.resolve(text, model).ok()).map(|it| it.tag);
        let why = match condition.fact(text, model) {
            Ok(fact) => contradiction(Speech(model), &fact, condition.is_denied, tag)?,
            Err(unknown) => return Some(Finding::of_unknown_name(step(condition), unknown)),
        };
        let is_repeat =
            |other: &Finding| other.step == step(condition) && other.mistake().is_some_and(is_of_side_condition);
        let fault = Fault::new(Mistake::UntrueCondition, why);
        (!others.iter().any(is_repeat))
            .then(|| Finding::of_fault(step(condition), Some(condition.span.clone()), &fault))
    };
    proof.conditions.iter().filter_map(finding).take(MOST_FINDINGS).collect()
}

fn is_of_side_condition(mistake: Mistake) -> bool {
    matches!(
        mistake,
        Mistake::LiteralFalse | Mistake::ClosedTooEarly | Mistake::UnfoldedAgain | Mistake::LoopIsNotSuccess
    )
}

/// Why it is wrong to state the fact, or to deny it. `tag` gives that of the line that it belongs to.
fn contradiction(say: Speech, fact: &Fact, is_denied: bool, tag: impl Fn() -> Option<Tag>) -> Option<String> {
    let is_in = if is_denied { "is in" } else { "is not in" };
    let (holds, why) = match fact {
        Fact::Labelled { state, labels: Some(labels), .. }
            if BTreeSet::from_iter(labels.iter().map(String::as_str)) != say.0.labels(*state).collect() =>
        {
            return Some(format!("In the model, {}.", say.labels(*state)));
        }
        Fact::Labelled { atom, state, .. } => {
            (say.0.is_labelled(*state, atom), format!("{} {is_in} {}.", quoted(atom), say.labels(*state)))
        }
        Fact::Listed { name, names } => (names.contains(name), format!("{} {is_in} this list.", quoted(name))),
        Fact::Tagged(state) => {
            let tag = tag()?;
            (tag.contains(*state), format!("{} {is_in} the tag {}.", say.state(*state), say.tag(&tag)))
        }
        Fact::Edge(from, to) => (say.0.successors(*from).contains(to), sentence(&say.successors(*from))),
    };
    (holds == is_denied).then_some(why)
}
