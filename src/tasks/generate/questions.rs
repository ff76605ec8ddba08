//! What a question's generator provides and is asked for, and short ways to draw its formulas.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::formulas::FormulaRecipe;
use super::graph::{Dice, Graph};
use super::request::{Difficulty, Request, Target};
use crate::kernel::Proof;
use crate::logic::Operator::*;
use crate::logic::{Claim, Formula, Operator, Shape, StateId};
use crate::tasks::goal::Goal;

/// Makes questions of one kind, each a `T`.
pub(crate) struct Generator<T> {
    /// What practice calls them, and what they are about.
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    /// One draw, which may fail. The flag asks for a question whose answer is no: that there is no model, or that the formula fails.
    pub(crate) draw: fn(&QuestionRequest, bool, &mut Dice) -> Option<T>,
    /// How many of every six questions are to have that answer.
    pub(crate) without_model: usize,

    /// The ways of working that it asks for if the request has `steps`.
    pub(crate) methods: &'static [&'static str],
    /// How many of its questions a mock exam has.
    pub(crate) in_exam: usize,
    /// Whether it has the student write whole proofs.
    pub(crate) is_writing: bool,
}

impl<T> Generator<T> {
    pub(crate) const fn new(
        title: &'static str,
        summary: &'static str,
        draw: fn(&QuestionRequest, bool, &mut Dice) -> Option<T>,
    ) -> Self {
        Self { title, summary, draw, without_model: 1, methods: &[], in_exam: 0, is_writing: false }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct QuestionRequest {
    pub(crate) difficulty: Difficulty,
    /// The temporal operators that formulas may have. Empty for a mix.
    pub(crate) operators: Vec<Operator>,
    /// The sizes of the models to mark or repair.
    pub(crate) states: RangeInclusive<usize>,
    /// Whether a question may ask for the steps on the way.
    pub(crate) steps: bool,
    /// Whether a proof may be that of a negation.
    pub(crate) refutations: bool,
    /// Whether a model has a state with no successor.
    pub(crate) dead_ends: bool,
}

impl QuestionRequest {
    pub(crate) fn at(difficulty: Difficulty) -> Self {
        let states = match difficulty {
            Difficulty::Easy => 3..=4,
            Difficulty::Medium => 4..=5,
            Difficulty::Hard => 5..=7,
        };
        Self { difficulty, operators: Vec::new(), states, steps: true, refutations: true, dead_ends: false }
    }

    pub(crate) fn allows(&self, operator: Operator) -> bool {
        self.operators.is_empty() || self.operators.contains(&operator)
    }

    /// A formula, a model for it, and how many atoms that has.
    pub(crate) fn formula_and_graph(&self, dice: &mut Dice) -> Option<(Formula, Graph, usize)> {
        let formula = FormulaRecipe::new(&self.for_proofs(), Target::Any).draw(dice)?;
        let (size, atoms) = (dice.within(&self.states), formula.atoms().len().max(2));
        Some((formula, Graph::random(dice, size, atoms, self.dead_ends), atoms))
    }

    /// A goal to decide, with its verdict and a smallest proof that uses tags and leaves its state. `sizes` has the
    /// number of its steps for each difficulty.
    pub(crate) fn goal_by_hand(
        &self,
        dice: &mut Dice,
        sizes: [RangeInclusive<usize>; 3],
    ) -> Option<(Goal, Claim, Proof)> {
        let ((formula, graph, _), size) = (self.formula_and_graph(dice)?, &sizes[self.difficulty as usize]);
        let goal = Goal::new(None, Arc::new(graph.model()), StateId::default(), formula);
        let (claim, proof) = goal.solve(*size.end()).ok()?;
        let may_tag = self.operators.is_empty() || self.operators.iter().any(|it| it.is_fixed_point());
        let is_worth_it = proof
            .lines()
            .iter()
            .any(|line| line.sequent.state != goal.state && (!may_tag || !line.sequent.tag.is_empty()));
        (size.contains(&proof.step_count()) && is_worth_it && (self.refutations || claim == Claim::Holds))
            .then_some((goal, claim, proof))
    }

    /// The request for proofs whose formulas and models suit these questions too.
    pub(crate) fn for_proofs(&self) -> Request {
        Request { operators: self.operators.clone(), states: self.states.clone(), ..Request::at(self.difficulty) }
    }
}

/// Draws the parts of a formula that is set without a model.
pub(crate) struct Parts<'a> {
    pub(crate) dice: &'a mut Dice,
    operators: Vec<Operator>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(request: &QuestionRequest, dice: &'a mut Dice) -> Self {
        let operators = match &request.operators[..] {
            [] if request.difficulty == Difficulty::Hard => vec![AX, EX, AF, EF, AG, EG, AU, EU],
            [] => vec![AX, EX, AF, EF, AG, EG],
            chosen => chosen.to_vec(),
        };
        Self { dice, operators }
    }

    pub(crate) fn operator(&mut self) -> Operator {
        self.dice.pick(&self.operators)
    }

    fn literal(&mut self, name: &str) -> Formula {
        if self.dice.one_in(3) { not(Formula::atom(name)) } else { Formula::atom(name) }
    }

    /// Two literals with different atoms.
    pub(crate) fn literals(&mut self) -> (Formula, Formula) {
        let (first, second) = self.dice.pick(&[("p", "q"), ("q", "p")]);
        (self.literal(first), self.literal(second))
    }
}

pub(crate) fn not(a: Formula) -> Formula {
    if let Shape::Not(plain) = a.shape() { plain.clone() } else { Formula::new(Shape::Not(a)) }
}

pub(crate) fn and(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::And(a, b))
}

pub(crate) fn or(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::Or(a, b))
}

pub(crate) fn implies(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::Implies(a, b))
}

impl Operator {
    /// The operator over `a`. Until and Release take the atom `r` as their left side.
    pub(crate) fn over(self, a: Formula) -> Formula {
        self.joining(Formula::atom("r"), a)
    }
}
