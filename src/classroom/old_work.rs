//! Saved work in the formats 1 and 2, which kept proofs and answers apart, and what it becomes.

use serde::Deserialize;

use super::hand_in::HandedProof;
use super::work::Work;
use crate::tasks::{Draft, Given, Run, Slips, Status, Tally};

#[derive(Deserialize)]
pub(crate) struct OldWork {
    exercise: String,
    current: Option<HandedProof>,
    others: Vec<HandedProof>,
    best: Option<HandedProof>,
    #[serde(default)]
    answers: Answers,
    tally: Tally,
    /// From while there was no proof yet to count them in.
    #[serde(default)]
    early_hints: usize,
    #[serde(default)]
    early_slips: Slips,
}

#[derive(Default, Deserialize)]
struct Answers {
    current: Option<OldAnswer>,
    /// The right answer with the best run, or the one that was recorded last.
    best: Option<OldAnswer>,
    others: Vec<OldAnswer>,
}

#[derive(Deserialize)]
struct OldAnswer {
    /// Empty if nothing had been done yet.
    text: String,
    #[serde(default)]
    answered: Option<String>,
    status: Status,
    hints: usize,
    assisted: bool,
    slips: Slips,
}

impl From<OldAnswer> for Draft {
    fn from(OldAnswer { text, answered, status, hints, assisted, slips }: OldAnswer) -> Self {
        let text = Some(text).filter(|text| !text.is_empty()).or(answered.clone());
        Self::new(
            text.map_or(Given::Nothing, |text| Given::Answer { text, answered }),
            status,
            Run { hints, assisted, slips },
        )
    }
}

impl From<OldWork> for Work {
    fn from(old: OldWork) -> Self {
        let early = Run { hints: old.early_hints, assisted: false, slips: old.early_slips };
        let mut current = (old.current.map(Draft::from).or(old.answers.current.map(Draft::from)))
            .or_else(|| (!early.is_clean()).then(|| Draft::new(Given::Nothing, Status::Open, early)));
        let mut others: Vec<Draft> =
            old.others.into_iter().map(Draft::from).chain(old.answers.others.into_iter().map(Draft::from)).collect();
        let mut best = old.best.map(Draft::from).or(old.answers.best.map(Draft::from));
        // The answer that was recorded last was the one to be handed in, whatever was in sight.
        if let Some(recorded) = best.take_if(|best| best.status == Status::Recorded) {
            others.extend(current.replace(recorded.clone()));
            others.retain(|other| !recorded.given.includes(&other.given));
        }
        let [current, best] = [current, best].map(|draft| draft.map(Draft::traceable));
        let others = others.into_iter().map(Draft::traceable).collect();
        Self { exercise: old.exercise, current, others, best, tally: old.tally, ..Self::default() }
    }
}
