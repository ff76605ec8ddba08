//! Smallest proofs: the paper's proof search, memoised on sequents, under a fixed budget of work.
//!
//! The budget counts work, not time, so an exercise has the same par on every machine. For the same reason
//! sizes have 64 bits everywhere: shared subproofs make a tree of billions of steps cheap to measure.

use rustc_hash::{FxHashMap, FxHashSet};

use super::denotation::{Denotations, FixedPoint};
use super::strategy::candidate_steps;
use crate::kernel::{Sequent, Step, Tag, instantiate};
use crate::logic::with_stack;

/// Work for one search. A premise costs one unit, and one more for every eight states in its tag.
const BUDGET: u64 = 40_000;
/// The search recurses, so it gives up on branches deeper than this.
const MAX_DEPTH: usize = 700;
/// Sequents remembered from earlier searches.
const MEMO_KEPT: usize = 300_000;
const NO_PROOF: u64 = u64::MAX;

/// The first step of a smallest proof, and the number of steps in that proof.
#[derive(Clone, Copy)]
pub(super) struct Best {
    pub(super) step: Step,
    pub(super) size: u64,
}

#[derive(Clone, Copy)]
enum Known {
    Smallest(Best),
    AtLeast(u64),
}

struct OutOfBudget;

#[derive(Default)]
pub(super) struct Search {
    memo: FxHashMap<Sequent, Known>,
    abandoned: FxHashSet<Sequent>,
    budget: u64,
}

impl Search {
    /// `None` if the goal is invalid or the budget runs out.
    pub(super) fn smallest(&mut self, denotations: &mut Denotations, goal: &Sequent) -> Option<Best> {
        if self.memo.len() > MEMO_KEPT {
            self.memo.clear();
        }
        if self.abandoned.contains(goal) || !denotations.is_valid(goal) {
            return None;
        }
        self.budget = BUDGET;
        self.below(denotations, goal, NO_PROOF, 0).unwrap_or_else(|OutOfBudget| {
            self.abandoned.insert(goal.clone());
            None
        })
    }

    /// The step for a goal inside the smallest proof that was found last.
    pub(super) fn recall(&self, goal: &Sequent) -> Option<Step> {
        match self.memo.get(goal)? {
            Known::Smallest(best) => Some(best.step),
            Known::AtLeast(_) => None,
        }
    }

    /// The smallest proof of `goal`, if it has fewer than `bound` steps.
    fn below(
        &mut self,
        denotations: &mut Denotations,
        goal: &Sequent,
        mut bound: u64,
        depth: usize,
    ) -> Result<Option<Best>, OutOfBudget> {
        match self.memo.get(goal) {
            Some(&Known::Smallest(best)) => return Ok(Some(best).filter(|best| best.size < bound)),
            Some(&Known::AtLeast(size)) if size >= bound => return Ok(None),
            _ if depth > MAX_DEPTH => return Err(OutOfBudget),
            _ => {}
        }
        let mut best = None;
        for (least, step, premises) in self.options(denotations, goal)? {
            if least >= bound {
                break;
            }
            let mut size = Some(least);
            for (premise, premise_least) in &premises {
                let Some(others) = size.map(|size| size - premise_least) else { break };
                let room = if bound == NO_PROOF { NO_PROOF } else { bound - others };
                let found = with_stack(|| self.below(denotations, premise, room, depth + 1))?;
                size = match found {
                    Some(found) => {
                        Some(others.checked_add(found.size).filter(|&sum| sum < NO_PROOF).ok_or(OutOfBudget)?)
                    }
                    None => None,
                };
            }
            if let Some(size) = size {
                (best, bound) = (Some(Best { step, size }), size);
            }
        }
        self.memo.insert(goal.clone(), best.map_or(Known::AtLeast(bound), Known::Smallest));
        Ok(best)
    }

    /// The legal steps that may lead to a proof, most promising first, with lower bounds on the sizes.
    fn options(&mut self, denotations: &mut Denotations, goal: &Sequent) -> Result<Vec<Choice>, OutOfBudget> {
        let model = denotations.model.clone();
        let degree = model.successors(goal.state).len() as u64;
        let mut options = Vec::new();
        for step in candidate_steps(&model, goal) {
            let instance = instantiate(&model, goal, step);
            let cost = instance.premises.len() as u64 * (1 + goal.tag.len() as u64 / 8) + degree / 64;
            self.budget = self.budget.checked_sub(cost).ok_or(OutOfBudget)?;
            if !instance.refusals.is_empty() {
                continue;
            }
            let bounded = |premise: Sequent| least_size(denotations, &premise).map(|least| (premise, least));
            if let Some(premises) = instance.premises.into_iter().map(bounded).collect::<Option<Vec<_>>>() {
                options.push((1 + premises.iter().map(|(_, least)| least).sum::<u64>(), step, premises));
            }
        }
        options.sort_by_key(|&(least, ..)| least);
        Ok(options)
    }
}

/// A lower bound on the size, the step, and each premise with its own lower bound.
type Choice = (u64, Step, Vec<(Sequent, u64)>);

/// A lower bound on the size of a proof that takes no tagged pass. `None` if there is plainly no proof.
fn least_size(denotations: &mut Denotations, goal: &Sequent) -> Option<u64> {
    match FixedPoint::of(&goal.formula) {
        Some(FixedPoint::Least) if goal.is_revisit() => None,
        Some(FixedPoint::Least) => {
            Some(denotations.ranks(&goal.formula, &Tag::default()).of(goal.state)?.max(1).into())
        }
        Some(FixedPoint::Greatest) if goal.is_revisit() => Some(1),
        Some(FixedPoint::Greatest) => {
            let kept = goal.formula.operands().last()?;
            denotations.holds(goal.state, kept).then_some(2)
        }
        None => denotations.holds(goal.state, &goal.formula).then_some(1),
    }
}
