//! Names what is wrong with a premise's tag.

use super::written::WrittenStep;
use crate::kernel::Tag;
use crate::logic::StateId;
use crate::tutor::mistake::{Fault, Mistake};
use crate::tutor::speech::{Speech, formula};

/// The one fault in the tag of the premise at `index`, unless that tag is the one `meant`.
pub(super) fn tag_fault(say: Speech, step: WrittenStep, index: usize, meant: &Tag) -> Option<Fault> {
    let written = &step.premises[index];
    let (tag, left, entered) = (&written.tag, step.goal.state, written.state);
    let (s, wanted) = (say.state(left), say.tag(meant));
    let lacking =
        |tag: &Tag, others: &Tag| Vec::from_iter(others.states().into_iter().filter(|&state| !tag.contains(state)));
    let (dropped, extra) = (lacking(tag, meant), lacking(meant, tag));
    let stray: Vec<StateId> = extra.iter().copied().filter(|&state| state != entered).collect();
    let is_from_other_branch = |&state: &StateId| {
        step.premises.iter().any(|other| other.state == state && other.formula == written.formula)
            || (step.visited_elsewhere)(index, state)
    };
    let (mistake, text) = if tag == meant {
        return None;
    } else if meant.is_empty() {
        let phi = formula(&written.formula);
        (
            Mistake::TagCarriedInside,
            format!("the tag should be []. A tag belongs to one operator, and the subformula {phi} starts afresh."),
        )
    } else if dropped.is_empty() && !stray.is_empty() && stray.iter().all(is_from_other_branch) {
        let states = say.states(stray);
        (
            Mistake::TagFromOtherBranch,
            format!(
                "the tag has {states} from another branch. Each branch has its own tag, of the states on the way to it: {wanted}."
            ),
        )
    } else if extra.contains(&entered) {
        let t = say.state(entered);
        (
            Mistake::EnteredStateTagged,
            format!("the tag should get {s}, the state being left, and not {t}, the one being entered: {wanted}."),
        )
    } else if dropped.contains(&left) {
        (
            Mistake::TagNotGrown,
            format!("the tag lacks {s}. Each move adds the state being left, so that a loop can be noticed: {wanted}."),
        )
    } else if !dropped.is_empty() {
        let states = say.states(dropped);
        (
            Mistake::EarlierStatesDropped,
            format!("the tag has lost {states}. It keeps every state visited for this operator: {wanted}."),
        )
    } else {
        let states = say.states(stray);
        (
            Mistake::StrayStateTagged,
            format!(
                "the tag has {states}, which this branch has not visited for this operator. It should be {wanted}."
            ),
        )
    };
    Some(Fault::new(mistake, format!("In {}, {text}", say.sequent(written))))
}
