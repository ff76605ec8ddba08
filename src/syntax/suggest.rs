//! "Did you mean".

use super::diagnostic::Diagnostic;
use super::source::Span;
use super::wording::{cited, listed};
use crate::logic::Model;

/// Bounds that keep a suggestion quick in a model of a million states.
const MOST_CANDIDATES: usize = 50_000;
const MOST_COMPARISONS: usize = 2_000_000;
const LONGEST_NAME: usize = 64;

/// The candidate that `typed` is most likely a slip for, if any is close.
pub(crate) fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = Some(typed.chars().count()).filter(|&length| length <= LONGEST_NAME)?;
    let (lower, allowed) = (typed.to_lowercase(), (length + 1) / 3);
    let near = candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter(|candidate| candidate.len().abs_diff(typed.len()) <= 2 * allowed)
        .take(MOST_COMPARISONS / (length * length).max(1));
    let scored = near.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

pub(crate) fn did_you_mean<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(typed, candidates).map(|candidate| format!("did you mean `{candidate}`?"))
}

/// The error for a name that is not one of the model's states.
pub(crate) fn unknown_state(model: &Model, name: &str, span: Span) -> Diagnostic {
    let names = || model.states().map(|state| model.name(state));
    let searched = model.title().map_or("the model".to_owned(), |title| format!("model {}", cited(title)));
    Diagnostic::error(span, format!("{searched} has no state {}", cited(name)))
        .hint(did_you_mean(name, names()).unwrap_or_else(|| format!("its states are {}", listed(names()))))
}
