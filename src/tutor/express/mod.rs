//! Questions that ask for a formula.

use super::verdict::{Objection, Verdict};
use crate::exercise::{Express, Operator};
use crate::logic::{Formula, StateId};
use crate::prover::{self, TooLarge};

fn keeps_to_operators(express: &Express, formula: &Formula) -> bool {
    let mut used = formula.subformulas().into_iter().filter_map(Operator::of);
    express.operators.as_ref().is_none_or(|allowed| used.all(|operator| allowed.contains(&operator)))
}

pub(super) fn judge(express: &Express, given: &Formula) -> Verdict {
    if !keeps_to_operators(express, given) {
        return Objection::new("It uses a temporal operator that this exercise does not allow.").into();
    }
    let mut verdict = Verdict::Recorded;
    for accepted in express.accepted.iter().rev() {
        verdict = match (prover::difference(given, accepted), verdict) {
            (Ok(None), _) => return Verdict::Right,
            (Err(TooLarge), _) | (_, Verdict::TooLarge) => Verdict::TooLarge,
            (Ok(Some(difference)), _) => Objection::new("In this model it differs from what is meant.")
                .shown_by(&difference.model, StateId::default(), given, Vec::new())
                .into(),
        };
    }
    verdict
}

pub(super) fn solution(express: &Express) -> Option<Formula> {
    express.accepted.iter().find(|accepted| keeps_to_operators(express, accepted)).cloned()
}
