//! What a student has to have done by hand before the tutor takes the steps of ∧, ∨ and literals for them.

use crate::kernel::Rule;

/// The right steps that it takes with each kind of rule. The course's first chapter has them with some to spare.
const NEEDED: [(&str, &[Rule], usize); 3] =
    [("∧", &[Rule::And], 3), ("∨", &[Rule::Or1, Rule::Or2], 4), ("literals", &[Rule::P, Rule::NotP], 6)];

/// How many right steps the student has taken with each kind of rule.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Groundwork([usize; 3]);

impl Groundwork {
    /// `right` gives the right uses of a rule.
    pub(crate) fn of(right: impl Fn(Rule) -> usize) -> Self {
        Self(NEEDED.map(|(_, rules, _)| rules.iter().map(|&rule| right(rule)).fold(0, usize::saturating_add)))
    }

    /// Each kind of rule that is not done yet, with the steps that are left.
    pub(super) fn owed(self) -> impl Iterator<Item = (&'static str, usize)> {
        let left = NEEDED.into_iter().zip(self.0).map(|((name, _, needed), done)| (name, needed.saturating_sub(done)));
        left.filter(|&(_, count)| count > 0)
    }
}
