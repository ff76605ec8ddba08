//! Finds the place in written premises where a correction starts.

use super::Comparison;
use crate::syntax::{Premises, Source};
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::reply::Caret;

/// The place of the first fault. Unless it `may_tell` what is wrong on a line, that is the line's end.
pub(crate) fn caret(source: &Source, premises: &Premises, comparison: &Comparison, may_tell: bool) -> Option<Caret> {
    let place = |fault: &Fault| match premise_of(fault, premises, comparison) {
        None => Caret { line: source.text.lines().count(), column: 0, is_only_fault: false },
        Some(index) => {
            let (written, sequent) = (&premises.written[index], &premises.sequents[index]);
            let meant = comparison.readings.iter().find(|(at, _)| *at == index).map(|(_, meant)| meant);
            let offset = match meant.filter(|_| may_tell) {
                Some(meant) if meant.state != sequent.state => written.state.start,
                Some(meant) if meant.formula != sequent.formula => written.span.start,
                Some(_) => written.tag.end,
                None => written.span.end,
            };
            Caret::at(source, offset)
        }
    };
    let first = place(comparison.faults.first()?);
    let is_alone = comparison.faults.iter().all(|fault| place(fault).line == first.line);
    Some(Caret { is_only_fault: first.is_only_fault && is_alone, ..first })
}

/// `None` if a premise is missing.
fn premise_of(fault: &Fault, premises: &Premises, comparison: &Comparison) -> Option<usize> {
    if fault.premise.is_some() || matches!(fault.mistake, Mistake::OperandForgotten | Mistake::SuccessorMissing) {
        return fault.premise;
    }
    let is_right = |index: &usize| comparison.matched.iter().any(|(at, _)| at == index);
    (0..premises.sequents.len()).find(|index| !is_right(index)).or(premises.sequents.len().checked_sub(1))
}
