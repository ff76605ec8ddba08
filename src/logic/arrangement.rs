//! Formulas that differ only in the order and grouping of `∧` and `∨`.

use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::formula::{Formula, Shape, with_stack};

impl Formula {
    /// Whether the two are the same but for the order and grouping of `∧` and `∨`. They then mean the same in every
    /// model, so a proof may start from either.
    pub(crate) fn is_rearrangement_of(&self, other: &Formula) -> bool {
        self == other || Arrangements::default().are_alike(self, other)
    }

    /// Whether both are conjunctions, or both disjunctions.
    pub(crate) fn chains_with(&self, other: &Formula) -> bool {
        matches!(self.shape(), Shape::And(..) | Shape::Or(..))
            && discriminant(self.shape()) == discriminant(other.shape())
    }

    /// The operands, where a chain such as `(p ∧ q) ∧ r` has three.
    pub(crate) fn members(&self) -> Vec<&Formula> {
        let (mut members, mut pending) = (Vec::new(), Vec::from_iter(self.operands().rev()));
        while let Some(operand) = pending.pop() {
            if operand.chains_with(self) { pending.extend(operand.operands().rev()) } else { members.push(operand) }
        }
        members
    }
}

/// Sorts formulas into classes of rearrangements, and remembers those it has seen.
#[derive(Default)]
pub(crate) struct Arrangements {
    known: FxHashMap<Formula, usize>,
    /// The number of a class, by its operator and the classes of its members.
    numbers: FxHashMap<(Formula, Vec<usize>), usize>,
}

impl Arrangements {
    pub(crate) fn are_alike(&mut self, one: &Formula, other: &Formula) -> bool {
        self.class(one) == self.class(other)
    }

    /// A number that two formulas share exactly when one is a rearrangement of the other.
    pub(crate) fn class(&mut self, formula: &Formula) -> usize {
        if let Some(&class) = self.known.get(formula) {
            return class;
        }
        let class_of = |member| with_stack(|| self.class(member));
        let mut members: Vec<usize> = formula.members().into_iter().map(class_of).collect();
        if formula.chains_with(formula) {
            members.sort_unstable();
        }
        let (operator, fresh) = (formula.map_operands(|_| Formula::new(Shape::True)), self.numbers.len());
        let class = *self.numbers.entry((operator, members)).or_insert(fresh);
        self.known.insert(formula.clone(), class);
        class
    }
}
