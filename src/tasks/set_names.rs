//! The names that students give to the sets of an answer. A name never lets a set pass for that of another step.

use super::speech::formula;
use crate::logic::{Formula, StateId};
use crate::syntax::{Diagnostic, NamedSet, Source, Vocabulary, cited, read_formula_over};

/// What tells the step that a set is for.
pub(crate) enum SetNames {
    /// There is only one set.
    Any,
    /// A number: `Z2`, `Round 2`.
    Rounds,
    /// One of these formulas, on its own or as in `Sat(EX p)`.
    Formulas(Vec<Formula>),
}

impl SetNames {
    /// The sets in the order of their steps. A set on its own has to be that of `step`.
    pub(super) fn in_order(
        &self,
        mut sets: Vec<NamedSet>,
        source: &Source,
        step: usize,
    ) -> Result<Vec<Vec<StateId>>, Diagnostic> {
        let (first, name) = (if sets.len() == 1 { step } else { 0 }, |set: &NamedSet| &source.text[set.name.clone()]);
        match (self, &sets[..]) {
            // Books count rounds from different numbers, so among several the order decides.
            (Self::Rounds, [only]) if number(name(only)).is_some_and(|number| number != step + 1) => {
                let error = Diagnostic::error(only.name.clone(), format!("round {} is asked for here", step + 1));
                return Err(error.hint(format!("this set is named {}", cited(name(only)))));
            }
            (Self::Formulas(asked), _) => {
                let place = |set: &NamedSet| place_among(asked, name(set));
                if sets.iter().all(|set| place(set).is_some()) {
                    sets.sort_by_cached_key(place);
                }
                if let Some((set, at)) =
                    sets.iter().zip(first..).find(|&(set, at)| place(set).is_some_and(|own| own != at))
                {
                    let wanted = asked.get(at).map(formula).unwrap_or_default();
                    let error = Diagnostic::error(set.name.clone(), format!("the set for {wanted} is asked for here"));
                    return Err(error.hint(format!("this set is named {}", cited(name(set)))));
                }
            }
            _ => {}
        }
        Ok(sets.into_iter().map(|set| set.states).collect())
    }
}

fn number(name: &str) -> Option<usize> {
    name[name.trim_end_matches(|last: char| last.is_ascii_digit()).len()..].parse().ok()
}

fn place_among(asked: &[Formula], name: &str) -> Option<usize> {
    let wrappers = [("Sat(", ")"), ("SAT(", ")"), ("sat(", ")"), ("[[", "]]"), ("⟦", "⟧"), ("", "")];
    let inside = wrappers.into_iter().find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close))?;
    let named = read_formula_over(&Source::new("", inside), &Vocabulary::only(asked.last()?.atoms())).ok()?.value;
    asked.iter().position(|formula| *formula == named)
}
