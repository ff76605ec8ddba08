//! Short ways to write the formulas that questions are made of.

use crate::exercise::generate::Operator::{self, *};
use crate::logic::Quantifier::A;
use crate::logic::{Formula, Quantifier, Shape};

pub(super) fn not(a: Formula) -> Formula {
    if let Shape::Not(plain) = a.shape() { plain.clone() } else { Formula::new(Shape::Not(a)) }
}

pub(super) fn and(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::And(a, b))
}

pub(super) fn or(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::Or(a, b))
}

pub(super) fn implies(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::Implies(a, b))
}

pub(super) fn until(quantifier: Quantifier, a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::Until(quantifier, a, b))
}

pub(super) fn weak_until(a: Formula, b: Formula) -> Formula {
    Formula::new(Shape::WeakUntil(A, a, b))
}

impl Operator {
    /// The operator over `a`. Until and Release take the atom `r` as their left side.
    pub(super) fn over(self, a: Formula) -> Formula {
        let quantifier = self.quantifier();
        Formula::new(match self {
            AX | EX => Shape::Next(quantifier, a),
            AF | EF => Shape::Finally(quantifier, a),
            AG | EG => Shape::Globally(quantifier, a),
            AU | EU => Shape::Until(quantifier, Formula::atom("r"), a),
            AR | ER => Shape::Release(quantifier, Formula::atom("r"), a),
        })
    }
}
