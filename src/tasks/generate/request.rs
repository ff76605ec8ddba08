//! What can be asked of the generator of proofs, and how any generator says no.

use std::fmt;
use std::ops::RangeInclusive;

use crate::kernel::Rule;
use crate::logic::Operator;

/// The sizes of model that can be asked for. Measuring a proof follows every path, so they stay small.
pub(super) const STATES: RangeInclusive<usize> = 2..=12;
/// The sizes of proof that can be asked for.
const PAR: RangeInclusive<usize> = 2..=100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Difficulty {
    pub(crate) const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub(crate) fn word(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize]
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.word().eq_ignore_ascii_case(word))
    }

    /// The level whose models suit proofs of this many steps.
    pub(crate) fn of_par(par: usize) -> Self {
        [Self::Easy, Self::Medium].into_iter().find(|&level| par <= *Request::at(level).par.end()).unwrap_or(Self::Hard)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Request {
    /// Each exercise needs one of them, in turn. Empty for any.
    pub(crate) rules: Vec<Rule>,
    /// The temporal operators that formulas may have, beside those that `rules` call for. Without `rules`,
    /// each exercise turns on one of them, in turn. Empty for a mix that suits the par.
    pub(crate) operators: Vec<Operator>,
    pub(crate) states: RangeInclusive<usize>,
    pub(crate) par: RangeInclusive<usize>,
    /// Whether every model has a dead end that matters to the proof. Otherwise none has a dead end.
    pub(crate) dead_ends: bool,
}

/// Between easy and medium: a range of par that every rule and every operator on its own can reach.
impl Default for Request {
    fn default() -> Self {
        Self { par: 6..=16, ..Self::at(Difficulty::Medium) }
    }
}

impl Request {
    pub(crate) fn at(difficulty: Difficulty) -> Self {
        let (states, par) = match difficulty {
            Difficulty::Easy => (2..=4, 4..=10),
            Difficulty::Medium => (3..=5, 11..=18),
            Difficulty::Hard => (4..=7, 19..=32),
        };
        Self { rules: Vec::new(), operators: Vec::new(), states, par, dead_ends: false }
    }

    pub(crate) fn check(&self) -> Result<(), Unmet> {
        let within = |asked: &RangeInclusive<usize>, limits: RangeInclusive<usize>| {
            !asked.is_empty() && limits.contains(asked.start()) && limits.contains(asked.end())
        };
        // No proof is that short, so a range that starts at 0 or 1 only says "at most".
        let par = *self.par.start().max(PAR.start())..=*self.par.end();
        if within(&self.states, STATES) && within(&par, PAR) { Ok(()) } else { Err(Unmet::OutOfRange) }
    }

    /// What the exercise at this position in a set is to practise.
    pub(crate) fn target(&self, position: usize) -> Target {
        let rule = self.rules.iter().cycle().nth(position).copied().map(Target::Rule);
        rule.or_else(|| self.operators.iter().cycle().nth(position).copied().map(Target::Operator))
            .unwrap_or(Target::Any)
    }
}

/// What one exercise is to practise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Any,
    Rule(Rule),
    Operator(Operator),
}

impl Target {
    /// The rules without which there must be no proof. A refutation meets an operator as its dual.
    pub(crate) fn rules(self) -> Vec<Rule> {
        match self {
            Self::Any => vec![],
            Self::Rule(rule) => vec![rule],
            Self::Operator(operator) => vec![operator.moving_rule(), operator.dual().moving_rule()],
        }
    }
}

/// Why a request was not met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unmet {
    /// The number of states is not within [`STATES`], or the par not within [`PAR`].
    OutOfRange,
    /// The search ended after `made` exercises, with no new one for `target`.
    NotFound { made: usize, target: Target, request: Request },
    /// The search ended after `made` questions, with no new one of this kind.
    NoQuestion { made: usize, kind: &'static str },
}

impl fmt::Display for Unmet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |range: &RangeInclusive<usize>| match (range.start(), range.end()) {
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least} to {most}"),
        };
        let none_after = |made: usize| match made {
            0 => "found no exercise".to_owned(),
            _ => format!("after {made}, found no further exercise"),
        };
        let (made, target, request) = match self {
            Self::OutOfRange => {
                return write!(out, "a generated exercise has {} states and par {}", range(&STATES), range(&PAR));
            }
            Self::NoQuestion { made, kind } => {
                return write!(out, "{} of the kind `{kind}`", none_after(*made));
            }
            Self::NotFound { made, target, request } => (*made, target, request),
        };
        out.write_str(&none_after(made))?;
        match target {
            Target::Any => {}
            Target::Rule(rule) => write!(out, " that needs the rule {rule}")?,
            Target::Operator(operator) => write!(out, " on {}", operator.name())?,
        }
        let dead_end = if request.dead_ends { ", a dead end" } else { "" };
        write!(out, " with {} states{dead_end} and par {}", range(&request.states), range(&request.par))
    }
}

impl Operator {
    /// Its rule that moves along an edge.
    pub(crate) fn moving_rule(self) -> Rule {
        use crate::kernel::Rule::*;
        [AX, EX, AF2, EF2, AG2, EG2, AU2, EU2, AR2, ER2, AR2, ER2][self as usize]
    }

    /// The operator that a rule is for, if that is temporal.
    pub(crate) fn of_rule(rule: Rule) -> Option<Self> {
        Self::WITH_RULES.into_iter().find(|operator| rule.name().starts_with(operator.name()))
    }
}
