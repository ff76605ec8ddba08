//! A formula written with ¬, ∧, EX, EU and AU alone, as a circuit over its atoms and its next-step formulas.

use std::ops::Not;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::logic::{Formula, Quantifier, Shape};

/// A gate's output, or its negation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Wire {
    gate: usize,
    negated: bool,
}

const TRUE: Wire = Wire { gate: 0, negated: false };
const FALSE: Wire = Wire { gate: 0, negated: true };

impl Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        Self { negated: !self.negated, ..self }
    }
}

impl Wire {
    /// Its value in 64 candidates at once, given those of the gates.
    pub(super) fn read(self, values: &[u64]) -> u64 {
        if self.negated { !values[self.gate] } else { values[self.gate] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Gate {
    True,
    Atom(usize),
    And(Wire, Wire),
    SomeNext(Wire),
    Until(Quantifier, Wire, Wire),
}

/// An Until, which a candidate may put off, but not for ever.
pub(super) struct Eventuality {
    pub(super) quantifier: Quantifier,
    pub(super) whole: Wire,
    pub(super) target: Wire,
    /// The position in [`Closure::nexts`] of `EX whole` for E, and of `EX ¬whole` for A.
    pub(super) next: usize,
}

pub(super) struct Closure {
    /// Each gate comes after those that it reads.
    gates: IndexSet<Gate>,
    pub(super) atoms: IndexSet<String>,
    /// Each `φ` for which a candidate fixes `EX φ`.
    pub(super) nexts: IndexSet<Wire>,
    pub(super) eventualities: Vec<Eventuality>,
    pub(super) root: Wire,
}

impl Closure {
    pub(super) fn of(formula: &Formula) -> Self {
        let (atoms, nexts) = (IndexSet::new(), IndexSet::new());
        let mut closure = Self { gates: [Gate::True].into(), atoms, nexts, eventualities: Vec::new(), root: TRUE };
        closure.root = closure.wire(formula, &mut FxHashMap::default());
        closure
    }

    /// Whether the formula is false by its form alone, like `φ ∧ ¬φ`.
    pub(super) fn is_contradiction(&self) -> bool {
        self.root == FALSE
    }

    /// How many truth values a candidate fixes.
    pub(super) fn width(&self) -> usize {
        self.atoms.len() + self.nexts.len()
    }

    pub(super) fn gate_count(&self) -> usize {
        self.gates.len()
    }

    /// The value of every gate in 64 candidates, given their values for each next-step formula and then each atom.
    pub(super) fn evaluate(&self, inputs: &[u64], values: &mut Vec<u64>) {
        let next = |body: Wire| self.nexts.get_index_of(&body).map_or(0, |position| inputs[position]);
        values.clear();
        for (position, &gate) in self.gates.iter().enumerate() {
            let own = Wire { gate: position, negated: false };
            values.push(match gate {
                Gate::True => !0,
                Gate::Atom(atom) => inputs[self.nexts.len() + atom],
                Gate::And(a, b) => a.read(values) & b.read(values),
                Gate::SomeNext(body) => next(body),
                Gate::Until(Quantifier::E, a, b) => b.read(values) | a.read(values) & next(own),
                Gate::Until(Quantifier::A, a, b) => b.read(values) | a.read(values) & !next(!own),
            });
        }
    }

    fn wire(&mut self, formula: &Formula, known: &mut FxHashMap<Formula, Wire>) -> Wire {
        if let Some(&wire) = known.get(formula) {
            return wire;
        }
        let operands = formula.visit_operands(|operand| self.wire(operand, known));
        let wire = self.operator(formula.shape(), operands);
        known.insert(formula.clone(), wire);
        wire
    }

    fn operator(&mut self, shape: &Shape, [a, b]: [Wire; 2]) -> Wire {
        match *shape {
            Shape::True => TRUE,
            Shape::False => FALSE,
            Shape::Atom(ref name) => {
                let atom = self.atoms.insert_full(name.to_string()).0;
                self.gate(Gate::Atom(atom))
            }
            Shape::Not(_) => !a,
            Shape::And(..) => self.and(a, b),
            Shape::Or(..) => !self.and(!a, !b),
            Shape::Implies(..) => !self.and(a, !b),
            Shape::Iff(..) => {
                let (only_first, only_second) = (self.and(a, !b), self.and(!a, b));
                self.and(!only_first, !only_second)
            }
            Shape::Next(Quantifier::E, _) => self.some_next(a),
            Shape::Next(Quantifier::A, _) => !self.some_next(!a),
            Shape::Finally(q, _) => self.until(q, TRUE, a),
            Shape::Globally(q, _) => !self.until(q.dual(), TRUE, !a),
            Shape::Until(q, ..) => self.until(q, a, b),
            Shape::Release(q, ..) => !self.until(q.dual(), !a, !b),
            Shape::WeakUntil(q, ..) => {
                let neither = self.and(!a, !b);
                !self.until(q.dual(), !b, neither)
            }
        }
    }

    fn gate(&mut self, gate: Gate) -> Wire {
        Wire { gate: self.gates.insert_full(gate).0, negated: false }
    }

    fn and(&mut self, a: Wire, b: Wire) -> Wire {
        match (a.min(b), a.max(b)) {
            (TRUE, other) => other,
            (FALSE, _) => FALSE,
            (a, b) if a == b => a,
            (a, b) if a == !b => FALSE,
            (a, b) => self.gate(Gate::And(a, b)),
        }
    }

    fn some_next(&mut self, body: Wire) -> Wire {
        // Every state has a successor, so EX ⊤ is true.
        if body == TRUE || body == FALSE {
            return body;
        }
        self.nexts.insert(body);
        self.gate(Gate::SomeNext(body))
    }

    fn until(&mut self, quantifier: Quantifier, along: Wire, target: Wire) -> Wire {
        if target == TRUE || target == FALSE {
            return target;
        }
        let whole = self.gate(Gate::Until(quantifier, along, target));
        let (next, is_new) = self.nexts.insert_full(if quantifier == Quantifier::E { whole } else { !whole });
        if is_new {
            self.eventualities.push(Eventuality { quantifier, whole, target, next });
        }
        whole
    }
}
