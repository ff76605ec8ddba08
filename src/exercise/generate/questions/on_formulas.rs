//! `build` and `compare`: questions whose answer is a model of two or three states, or that there is none.

use super::request::QuestionRequest;
use super::terms::{and, implies, not, or};
use crate::exercise::generate::Operator::{self, *};
use crate::exercise::generate::dice::Dice;
use crate::exercise::generate::formulas::is_poor_nesting;
use crate::exercise::generate::request::Difficulty;
use crate::exercise::{Ask, Build, Compare};
use crate::logic::Formula;
use crate::prover::{self, exactly_one, is_satisfiable, small_model};

struct Parts<'a> {
    dice: &'a mut Dice,
    operators: Vec<Operator>,
}

impl<'a> Parts<'a> {
    fn new(request: &QuestionRequest, dice: &'a mut Dice) -> Self {
        let operators = match &request.operators[..] {
            [] if request.difficulty == Difficulty::Hard => vec![AX, EX, AF, EF, AG, EG, AU, EU],
            [] => vec![AX, EX, AF, EF, AG, EG],
            chosen => chosen.to_vec(),
        };
        Self { dice, operators }
    }

    fn operator(&mut self) -> Operator {
        self.dice.pick(&self.operators)
    }

    fn literal(&mut self, name: &str) -> Formula {
        if self.dice.one_in(3) { not(Formula::atom(name)) } else { Formula::atom(name) }
    }

    /// Two literals with different atoms.
    fn literals(&mut self) -> (Formula, Formula) {
        let (first, second) = self.dice.pick(&[("p", "q"), ("q", "p")]);
        (self.literal(first), self.literal(second))
    }

    /// One of the things that a model has to do.
    fn demand(&mut self, difficulty: Difficulty) -> Option<Formula> {
        let (outer, inner, (a, b)) = (self.operator(), self.operator(), self.literals());
        Some(outer.over(match self.dice.below(if difficulty == Difficulty::Easy { 3 } else { 6 }) {
            0 | 1 => a,
            2 => and(a, b),
            3 if matches!(outer, AG | EG | AX) => implies(a, inner.over(b)),
            3 => and(a, inner.over(b)),
            _ if is_poor_nesting(outer, inner) => return None,
            _ => inner.over(a),
        }))
    }

    /// Two formulas in the shape of a law: of distribution, duality, absorption, exchange or unfolding.
    fn would_be_law(&mut self, difficulty: Difficulty) -> Option<(Formula, Formula)> {
        let (one, other, connective) = (self.operator(), self.operator(), self.dice.pick(&[and, or]));
        let (mut a, b) = self.literals();
        if difficulty == Difficulty::Hard && self.dice.one_in(2) {
            a = Some(self.operator()).filter(|inner| !matches!(inner, AU | EU | AR | ER))?.over(a);
        }
        let is_next = |operator| matches!(operator, AX | EX);
        Some(match self.dice.below(if difficulty == Difficulty::Easy { 3 } else { 6 }) {
            // Nobody takes a step for the dual of a fixed point.
            1 if is_next(one) != is_next(other) => return None,
            0 => (one.over(connective(a.clone(), b.clone())), connective(one.over(a), one.over(b))),
            1 => (not(one.over(a.clone())), other.over(not(a))),
            2 => (one.over(other.over(a.clone())), self.dice.pick(&[one, other]).over(a)),
            3 => (one.over(other.over(a.clone())), other.over(one.over(a))),
            4 => (one.over(a.clone()), connective(a.clone(), other.over(one.over(a)))),
            _ => (one.over(implies(a.clone(), b.clone())), implies(other.over(a), one.over(b))),
        })
    }
}

/// The fewest states in a model, if that is two or three. One takes no thought, and above three it is not known.
fn fewest_states(formula: &Formula) -> Option<usize> {
    Some(small_model(formula).ok()??.state_count()).filter(|states| (2..=3).contains(states))
}

pub(super) fn build(request: &QuestionRequest, has_no_model: bool, dice: &mut Dice) -> Option<Ask> {
    let (difficulty, mut parts) = (request.difficulty, Parts::new(request, dice));
    let count = if difficulty == Difficulty::Hard { 3 } else { 2 };
    let demands: Vec<Formula> = (0..count).map(|_| parts.demand(difficulty)).collect::<Option<_>>()?;
    let formula = demands.iter().cloned().reduce(and)?;
    if is_satisfiable(&formula).ok()? == has_no_model {
        return None;
    }
    if !has_no_model {
        fewest_states(&formula)?;
    }
    for left_out in 0..count {
        let others = (0..count).filter(|&at| at != left_out).map(|at| demands[at].clone()).reduce(and)?;
        if prover::implies(&others, &demands[left_out]).ok()? {
            return None;
        }
    }
    // The same limit whether there is a model or not, so that it tells nothing.
    Some(Ask::Build(Build { formula, states: (difficulty != Difficulty::Easy).then_some(3) }))
}

pub(super) fn compare(request: &QuestionRequest, has_no_model: bool, dice: &mut Dice) -> Option<Ask> {
    let (first, second) = Parts::new(request, dice).would_be_law(request.difficulty)?;
    let differ = exactly_one(&first, &second);
    let is_fit = if has_no_model { !is_satisfiable(&differ).ok()? } else { fewest_states(&differ).is_some() };
    (is_fit && first != second).then_some(Ask::Compare(Compare { first, second }))
}
