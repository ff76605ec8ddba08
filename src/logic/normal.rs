//! Negation normal form: the only formulas that the rules speak of.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::with_stack;
use super::{Formula, Shape};

/// The deepest formula that is read, as written and in normal form. Code may recurse this far over a formula.
pub(crate) const MAX_DEPTH: usize = 500;

/// The largest formula that is read, by [`Formula::size`] of its normal form or that of its negation.
pub(crate) const MAX_SIZE: usize = 100_000;

impl Formula {
    /// The equivalent formula without `→`, `↔` and `W`, in which `¬` stands only on atoms.
    pub fn normal(&self) -> Formula {
        Normaliser::default().normal(self, true)
    }

    /// The normal form of `¬self`: what a refutation proves.
    pub fn negation(&self) -> Formula {
        Normaliser::default().normal(self, false)
    }

    /// One step of unfolding, if the outermost operator is an abbreviation.
    pub(crate) fn expanded(&self) -> Option<Formula> {
        use Shape::*;
        let new = Formula::new;
        Some(new(match self.shape() {
            Implies(a, b) => Or(new(Not(a.clone())), b.clone()),
            Iff(a, b) => And(new(Implies(a.clone(), b.clone())), new(Implies(b.clone(), a.clone()))),
            WeakUntil(q, a, b) => Release(*q, b.clone(), new(Or(a.clone(), b.clone()))),
            _ => return None,
        }))
    }
}

/// `↔` and `W` repeat their operands. Remembering results keeps the work linear, and sharing equal
/// results makes comparing them a comparison of pointers.
#[derive(Default)]
struct Normaliser {
    done: FxHashMap<(Formula, bool), Formula>,
    shared: FxHashSet<Formula>,
}

impl Normaliser {
    fn normal(&mut self, formula: &Formula, positive: bool) -> Formula {
        let key = (formula.clone(), positive);
        if let Some(known) = self.done.get(&key) {
            return known.clone();
        }
        let fresh = with_stack(|| match formula.expanded() {
            Some(expanded) => self.normal(&expanded, positive),
            None => self.push_inwards(formula, positive),
        });
        let result = self.shared.get(&fresh).cloned().unwrap_or(fresh);
        self.shared.insert(result.clone());
        self.done.insert(key, result.clone());
        result
    }

    fn push_inwards(&mut self, formula: &Formula, positive: bool) -> Formula {
        use Shape::*;
        if let Not(inner) = formula.shape() {
            return self.normal(inner, !positive);
        }
        let inside = formula.map_operands(|operand| self.normal(operand, positive));
        if positive {
            return inside;
        }
        Formula::new(match inside.shape().clone() {
            True => False,
            False => True,
            And(a, b) => Or(a, b),
            Or(a, b) => And(a, b),
            Next(q, a) => Next(q.dual(), a),
            Finally(q, a) => Globally(q.dual(), a),
            Globally(q, a) => Finally(q.dual(), a),
            Until(q, a, b) => Release(q.dual(), a, b),
            Release(q, a, b) => Until(q.dual(), a, b),
            // Only an atom is left: negations and abbreviations were unfolded above.
            Atom(_) | Not(_) | Implies(..) | Iff(..) | WeakUntil(..) => Not(inside),
        })
    }
}
