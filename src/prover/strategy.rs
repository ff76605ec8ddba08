//! The steps that there are at a goal, and the strategy: from a valid goal to its next step, without search.

use std::rc::Rc;

use super::denotation::{Denotations, Ranks};
use crate::kernel::{Rule, Sequent, Step, Tag};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};

/// How many edges the strategy looks along for a way to close a loop.
const LOOKAHEAD: usize = 96;

/// A way to prove one valid goal, and every goal that its steps lead to.
///
/// One fixed point serves a whole run of steps although the tag grows: falling rank never returns to a
/// state, and a larger tag only enlarges a greatest fixed point.
pub(super) struct Strategy {
    formula: Formula,
    ranks: Rc<Ranks>,
}

impl Strategy {
    pub(super) fn new(denotations: &mut Denotations, goal: &Sequent) -> Self {
        Self { formula: goal.formula.clone(), ranks: denotations.ranks(&goal.formula, &goal.tag) }
    }

    pub(super) fn step(&self, denotations: &mut Denotations, goal: &Sequent) -> Option<Step> {
        let (model, state) = (denotations.model.clone(), goal.state);
        let rules = Rule::for_formula(&goal.formula);
        let by = |index: usize| rules.get(index).copied().map(Step::by);
        let successors = model.successors(state).iter().copied();
        let universal = goal.formula.quantifier() == Some(Quantifier::A);
        match goal.formula.shape() {
            Shape::Or(left, right) => {
                let prefer_right = right.depth() < left.depth() && denotations.holds(state, right);
                by(usize::from(prefer_right || !denotations.holds(state, left)))
            }
            Shape::Next(Quantifier::E, inner) => {
                successors.into_iter().find(|&to| denotations.holds(to, inner)).map(|to| Step::to(Rule::EX, to))
            }
            Shape::Finally(..) | Shape::Until(..) => {
                let ranks = self.ranks_for(denotations, &goal.formula);
                match ranks.of(state)? {
                    0 => by(0),
                    _ if universal => by(1),
                    _ => successors
                        .filter_map(|to| Some((ranks.of(to)?, to)))
                        .min_by_key(|&(rank, _)| rank)
                        .map(|(_, to)| Step::to(rules[1], to)),
                }
            }
            Shape::Globally(..) | Shape::Release(..) if goal.is_revisit() => by(0),
            Shape::Release(_, release, _) if denotations.holds(state, release) => by(2),
            Shape::Globally(..) | Shape::Release(..) if universal => by(1),
            Shape::Globally(..) | Shape::Release(..) => {
                let outside = self.ranks_for(denotations, &goal.formula);
                towards_a_loop(&model, goal, |to| outside.of(to).is_none()).map(|to| Step::to(rules[1], to))
            }
            _ => by(0),
        }
    }

    /// A subformula's run of steps starts with the empty tag.
    fn ranks_for(&self, denotations: &mut Denotations, formula: &Formula) -> Rc<Ranks> {
        if *formula == self.formula { self.ranks.clone() } else { denotations.ranks(formula, &Tag::default()) }
    }
}

/// The successor from which a loop closes soonest, as far as a short breadth-first look can tell.
fn towards_a_loop(model: &Model, goal: &Sequent, inside: impl Fn(StateId) -> bool) -> Option<StateId> {
    let closes = |state: StateId| state == goal.state || goal.tag.contains(state);
    let first: Vec<StateId> = model.successors(goal.state).iter().copied().filter(|&to| inside(to)).collect();
    if let Some(&to) = first.iter().find(|&&to| first.len() == 1 || closes(to)) {
        return Some(to);
    }
    // Each entry is a state, and the successor of the goal's state that it was reached through.
    let mut queue: Vec<(StateId, StateId)> = first.iter().take(LOOKAHEAD).map(|&to| (to, to)).collect();
    let (mut next, mut edges) = (0, LOOKAHEAD);
    while let Some(&(state, through)) = queue.get(next) {
        next += 1;
        for &to in model.successors(state).iter().take(edges) {
            edges -= 1;
            if to == state || to == through || closes(to) {
                return Some(through);
            }
            if inside(to) {
                queue.push((to, through));
            }
        }
    }
    first.first().copied()
}

/// Every step by a rule for the goal's operator, with each choice of successor, legal or not.
pub(crate) fn candidate_steps(model: &Model, goal: &Sequent) -> Vec<Step> {
    let mut steps = Vec::new();
    for &rule in Rule::for_formula(&goal.formula) {
        if rule.chooses_successor() {
            steps.extend(model.successors(goal.state).iter().map(|&to| Step::to(rule, to)));
        } else {
            steps.push(Step::by(rule));
        }
    }
    steps
}
