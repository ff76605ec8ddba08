//! Random formulas of the kinds that a teacher would set.

use Pattern::{Connective, Literal, Temporal};

use super::graph::{ATOMS, Dice};
use super::request::{Request, Target};
use crate::kernel::Rule;
use crate::logic::Operator::*;
use crate::logic::{Formula, Operator, Shape};

/// A formula with its operators and atoms left open.
#[derive(Clone, Copy)]
enum Pattern {
    Literal,
    Connective(&'static Pattern, &'static Pattern),
    /// Until and Release get a literal as their other operand.
    Temporal(&'static Pattern),
}

const SIMPLE: Pattern = Temporal(&Literal); // EF p
const OF_TWO: Pattern = Temporal(&Connective(&Literal, &Literal)); // AG (p ∨ q)
const NESTED: Pattern = Temporal(&SIMPLE); // AG EF p
const RESPONSE: Pattern = Temporal(&Connective(&Literal, &SIMPLE)); // AG (p → AF q)

/// From short proofs to long ones. A pattern that is listed twice is twice as likely.
const PATTERNS: [Pattern; 14] = [
    SIMPLE,
    OF_TWO,
    OF_TWO,
    Connective(&SIMPLE, &SIMPLE),
    NESTED,
    NESTED,
    RESPONSE,
    RESPONSE,
    Temporal(&OF_TWO),                        // AG EF (p ∧ q)
    Temporal(&NESTED),                        // EF AG EX p
    Temporal(&Connective(&SIMPLE, &SIMPLE)),  // AG (EX p ∨ AF q)
    Temporal(&Connective(&Literal, &NESTED)), // AG (p → AX AF q)
    Connective(&NESTED, &SIMPLE),             // AG EF p ∧ EG q
    Temporal(&RESPONSE),                      // EF AG (p → AX q)
];

/// What the formulas that suit one exercise are drawn from.
pub(crate) struct FormulaRecipe {
    patterns: &'static [Pattern],
    operators: Vec<Operator>,
    /// One of these is put in every formula.
    featured: Vec<Operator>,
    /// Whether the featured operator is written as in `E[⊤ U p]` or `A[⊥ R p]`.
    constant: bool,
    most_atoms: usize,
}

impl FormulaRecipe {
    pub(crate) fn new(request: &Request, target: Target) -> Self {
        let (patterns, most_atoms) = match (*request.par.start(), *request.par.end()) {
            (_, ..=10) => (&PATTERNS[..8], 3),
            (..=18, _) => (&PATTERNS[..12], 3),
            _ => (&PATTERNS[4..], 4),
        };
        let featured = match target {
            Target::Any => vec![],
            Target::Operator(operator) => vec![operator],
            Target::Rule(Rule::True) => vec![AU, EU, AR, ER],
            Target::Rule(rule) => Operator::of_rule(rule).map_or(vec![], |operator| vec![operator, operator.dual()]),
        };
        // Fit models for AG and EF are the hardest to hit upon, so those are drawn more often.
        let operators = match &request.operators[..] {
            [] if *request.par.end() <= 10 => vec![AX, EX, AF, EF, EF, AG, AG, EG],
            [] => vec![AX, EX, AF, AF, EF, EF, EF, EF, AG, AG, AG, AG, EG, EG, AU, EU],
            chosen => chosen.to_vec(),
        };
        Self { patterns, operators, featured, constant: target == Target::Rule(Rule::True), most_atoms }
    }

    /// `None` if the draw gave a formula that is not worth setting.
    pub(crate) fn draw(&self, dice: &mut Dice) -> Option<Formula> {
        let pattern = dice.pick(self.patterns);
        let before_featured = (!self.featured.is_empty()).then(|| dice.below(pattern.temporal_count()));
        Filler { recipe: self, dice, before_featured, atoms: 0 }.fill(pattern, None)
    }
}

impl Pattern {
    fn temporal_count(self) -> usize {
        match self {
            Literal => 0,
            Connective(left, right) => left.temporal_count() + right.temporal_count(),
            Temporal(inner) => 1 + inner.temporal_count(),
        }
    }
}

struct Filler<'a> {
    recipe: &'a FormulaRecipe,
    dice: &'a mut Dice,
    /// How many temporal operators come before the featured one, while that is still to come.
    before_featured: Option<usize>,
    atoms: usize,
}

impl Filler<'_> {
    fn fill(&mut self, pattern: Pattern, parent: Option<Operator>) -> Option<Formula> {
        match pattern {
            Literal => self.literal(true),
            Connective(left, right) => self.connective(*left, *right, parent),
            Temporal(inner) => self.temporal(*inner, parent),
        }
    }

    /// No atom is used twice, so no part of a formula repeats or contradicts another.
    fn literal(&mut self, may_negate: bool) -> Option<Formula> {
        let atom = Formula::atom(ATOMS[..self.recipe.most_atoms].get(self.atoms)?);
        self.atoms += 1;
        Some(if may_negate && self.dice.one_in(4) { Formula::new(Shape::Not(atom)) } else { atom })
    }

    fn connective(&mut self, left: Pattern, right: Pattern, parent: Option<Operator>) -> Option<Formula> {
        // An implication says something when it must hold throughout; `EF (p → q)` is a known slip.
        let implies = match parent {
            Some(AG | EG) => self.dice.one_in(2),
            Some(AX) | None => self.dice.one_in(4),
            _ => false,
        };
        let left = match left {
            Literal => self.literal(!implies)?,
            _ => self.fill(left, None)?,
        };
        let right = self.fill(right, None)?;
        let both = if matches!(parent, Some(AG | EG)) { self.dice.one_in(4) } else { !self.dice.one_in(3) };
        Some(Formula::new(match (implies, both) {
            (true, _) => Shape::Implies(left, right),
            (false, true) => Shape::And(left, right),
            (false, false) => Shape::Or(left, right),
        }))
    }

    fn temporal(&mut self, inner: Pattern, parent: Option<Operator>) -> Option<Formula> {
        let featured = self.before_featured == Some(0);
        self.before_featured = self.before_featured.and_then(|count| count.checked_sub(1));
        let operator = self.dice.pick(if featured { &self.recipe.featured } else { &self.recipe.operators });
        if parent.is_some_and(|parent| is_poor_nesting(parent, operator)) {
            return None;
        }
        let quantifier = operator.quantifier();
        let constant = featured && self.recipe.constant;
        Some(Formula::new(match operator {
            AX | EX => Shape::Next(quantifier, self.fill(inner, Some(operator))?),
            AF | EF => Shape::Finally(quantifier, self.fill(inner, Some(operator))?),
            AG | EG => Shape::Globally(quantifier, self.fill(inner, Some(operator))?),
            AU | EU => {
                let (left, right) = self.operands(inner, operator, constant.then_some(Shape::True))?;
                Shape::Until(quantifier, left, right)
            }
            AR | ER | AW | EW => {
                let (left, right) = self.operands(inner, operator, constant.then_some(Shape::False))?;
                Shape::Release(quantifier, left, right)
            }
        }))
    }

    fn operands(&mut self, inner: Pattern, operator: Operator, left: Option<Shape>) -> Option<(Formula, Formula)> {
        Some(match left {
            Some(left) => (Formula::new(left), self.fill(inner, Some(operator))?),
            None if self.dice.one_in(3) => (self.fill(inner, Some(operator))?, self.literal(true)?),
            None => (self.literal(true)?, self.fill(inner, Some(operator))?),
        })
    }
}

/// `AF EF p`, `AG EG p` and `AF A[p U q]` say no more than one operator does, and nested U and R are hard to read.
pub(crate) fn is_poor_nesting(outer: Operator, inner: Operator) -> bool {
    let awaits = |operator| matches!(operator, AF | EF | AU | EU);
    let keeps = |operator| matches!(operator, AG | EG | AR | ER);
    let is_binary = |operator| matches!(operator, AU | EU | AR | ER);
    [awaits, keeps, is_binary].iter().any(|kind| kind(outer) && kind(inner))
}
