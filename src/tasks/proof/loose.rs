//! A text or JSON proof that has come on its own, and not in a hand-in.

use super::judge::Flaw;
use super::review::is_proof_of;
use super::review::{review_steps, review_text};
use crate::syntax::{Diagnostic, JsonProof, Source, TextProof, Vocabulary};
use crate::tasks::draft::StoredProof;
use crate::tasks::goal::Goal;

pub(crate) enum LooseProof<'a> {
    Json(JsonProof),
    Text(TextProof, &'a Source),
}

impl<'a> LooseProof<'a> {
    pub(crate) fn read(source: &'a Source, vocabulary: &Vocabulary) -> Result<Self, Diagnostic> {
        if JsonProof::is_meant(source) {
            return JsonProof::read(source).map(Self::Json);
        }
        let written =
            TextProof::read_over(source, vocabulary).map_err(|errors| errors.into_iter().next().unwrap_or_default())?;
        Ok(Self::Text(written, source))
    }

    /// The exercise that it says it is for.
    pub(crate) fn exercise(&self) -> Option<&str> {
        match self {
            Self::Json(written) => Some(&written.exercise),
            Self::Text(written, _) => written.exercise.as_deref(),
        }
    }

    /// Whether it speaks of this goal, as far as it speaks of any.
    pub(crate) fn is_about(&self, goal: &Goal) -> bool {
        match self {
            Self::Json(written) => {
                written.steps.iter().flatten().flat_map(|step| &step.to).all(|to| goal.model.state(to).is_some())
            }
            Self::Text(written, source) => is_proof_of(goal, written, &source.text),
        }
    }

    /// The proof as the kernel has rebuilt it, or else its first fault.
    pub(crate) fn checked(&self, goal: &Goal) -> Result<StoredProof, Flaw> {
        let reviewed = match self {
            Self::Json(written) => review_steps(goal, written.claim, &written.steps),
            Self::Text(written, source) => review_text(goal, written, &source.text),
        };
        reviewed
            .map(|accepted| StoredProof::of(accepted.claim, &accepted.proof))
            .map_err(|rejection| Flaw::first(rejection, goal))
    }
}
