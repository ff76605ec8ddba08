//! CTL formulas as immutable trees that share their subformulas.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

/// Which paths a temporal operator speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    /// All paths.
    A,
    /// Some path.
    E,
}

impl Quantifier {
    pub(crate) fn dual(self) -> Self {
        match self {
            Self::A => Self::E,
            Self::E => Self::A,
        }
    }
}

/// The outermost operator of a formula, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// `⊤`
    True,
    /// `⊥`
    False,
    /// An atomic proposition.
    Atom(Box<str>),
    /// `¬φ`
    Not(Formula),
    /// `φ ∧ ψ`
    And(Formula, Formula),
    /// `φ ∨ ψ`
    Or(Formula, Formula),
    /// `φ → ψ`
    Implies(Formula, Formula),
    /// `φ ↔ ψ`
    Iff(Formula, Formula),
    /// `AX φ` or `EX φ`
    Next(Quantifier, Formula),
    /// `AF φ` or `EF φ`
    Finally(Quantifier, Formula),
    /// `AG φ` or `EG φ`
    Globally(Quantifier, Formula),
    /// `A[φ U ψ]` or `E[φ U ψ]`
    Until(Quantifier, Formula, Formula),
    /// `A[φ R ψ]` or `E[φ R ψ]`
    Release(Quantifier, Formula, Formula),
    /// `A[φ W ψ]` or `E[φ W ψ]`
    WeakUntil(Quantifier, Formula, Formula),
}

impl Shape {
    fn operands(&self) -> impl DoubleEndedIterator<Item = &Formula> {
        use Shape::*;
        let pair = match self {
            True | False | Atom(_) => [None, None],
            Not(a) | Next(_, a) | Finally(_, a) | Globally(_, a) => [Some(a), None],
            And(a, b) | Or(a, b) | Implies(a, b) | Iff(a, b) => [Some(a), Some(b)],
            Until(_, a, b) | Release(_, a, b) | WeakUntil(_, a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

/// A CTL formula. Read one with [`str::parse`] and print it with `{}`. Clones are cheap.
#[derive(Clone)]
pub struct Formula(Arc<Measured>);

/// A shape, with what would otherwise take a walk over it to find.
struct Measured {
    shape: Shape,
    hash: u64,
    size: usize,
    depth: usize,
}

impl Formula {
    pub(crate) fn new(shape: Shape) -> Self {
        let own = match &shape {
            Shape::Atom(name) => name.chars().count().max(1),
            _ => 1,
        };
        let size = shape.operands().fold(own, |sum, operand| sum.saturating_add(operand.size()));
        let depth = shape.operands().map(|operand| operand.depth() + 1).max().unwrap_or(0);
        let hash = FxBuildHasher.hash_one(&shape);
        Self(Arc::new(Measured { shape, hash, size, depth }))
    }

    pub(crate) fn atom(name: &str) -> Self {
        Self::new(Shape::Atom(name.into()))
    }

    /// The outermost operator and its operands.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Symbols when written out: one for each operator and each letter of an atom.
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    /// The most operators that stand above any one atom.
    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    pub(crate) fn operands(&self) -> impl DoubleEndedIterator<Item = &Formula> {
        self.shape().operands()
    }

    /// What `visit` makes of each operand, with the default where there is none. It may recurse to any depth.
    pub(crate) fn visit_operands<T: Default>(&self, mut visit: impl FnMut(&Formula) -> T) -> [T; 2] {
        let mut made = self.operands().map(|operand| with_stack(|| visit(operand)));
        [made.next().unwrap_or_default(), made.next().unwrap_or_default()]
    }

    /// Each distinct subformula once, from the outside in and from left to right.
    pub(crate) fn subformulas(&self) -> Vec<&Formula> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![self]);
        while let Some(formula) = pending.pop() {
            if seen.insert(formula) {
                found.push(formula);
                pending.extend(formula.operands().rev());
            }
        }
        found
    }

    /// Each distinct atom once, from left to right.
    pub(crate) fn atoms(&self) -> Vec<&str> {
        self.subformulas().into_iter().filter_map(Formula::as_atom).collect()
    }

    /// Whether it is an atom, a negated atom, ⊤ or ⊥.
    pub(crate) fn is_literal(&self) -> bool {
        self.operands().all(|operand| matches!(self.shape(), Shape::Not(_)) && operand.as_atom().is_some())
    }

    pub(crate) fn as_atom(&self) -> Option<&str> {
        match self.shape() {
            Shape::Atom(name) => Some(name),
            _ => None,
        }
    }

    /// Whether the outermost operator is `∧`, `∨`, `→` or `↔`.
    pub(crate) fn is_connective(&self) -> bool {
        matches!(self.shape(), Shape::And(..) | Shape::Or(..) | Shape::Implies(..) | Shape::Iff(..))
    }

    /// Whether it has a temporal operator anywhere.
    pub(crate) fn is_temporal(&self) -> bool {
        self.quantifier().is_some() || self.subformulas().iter().any(|part| part.quantifier().is_some())
    }

    /// The quantifier of the outermost operator, if that is temporal.
    pub(crate) fn quantifier(&self) -> Option<Quantifier> {
        use Shape::*;
        match self.shape() {
            Next(q, _) | Finally(q, _) | Globally(q, _) => Some(*q),
            Until(q, ..) | Release(q, ..) | WeakUntil(q, ..) => Some(*q),
            _ => None,
        }
    }

    /// The formula with what `replacement` gives in the place of each atom, where it gives anything.
    pub(crate) fn with_atoms(&self, replacement: &dyn Fn(&str) -> Option<Formula>) -> Formula {
        match self.as_atom() {
            Some(atom) => replacement(atom).unwrap_or_else(|| self.clone()),
            None => self.map_operands(|operand| with_stack(|| operand.with_atoms(replacement))),
        }
    }

    /// The same operator over other operands.
    pub(crate) fn with_operands(&self, operands: &[&Formula]) -> Formula {
        let mut operands = operands.iter();
        self.map_operands(|old| operands.next().map_or(old, |&new| new).clone())
    }

    /// The same operator over the operands that `change` gives.
    pub(crate) fn map_operands(&self, mut change: impl FnMut(&Formula) -> Formula) -> Formula {
        use Shape::*;
        Formula::new(match self.shape() {
            True | False | Atom(_) => return self.clone(),
            Not(a) => Not(change(a)),
            And(a, b) => And(change(a), change(b)),
            Or(a, b) => Or(change(a), change(b)),
            Implies(a, b) => Implies(change(a), change(b)),
            Iff(a, b) => Iff(change(a), change(b)),
            Next(q, a) => Next(*q, change(a)),
            Finally(q, a) => Finally(*q, change(a)),
            Globally(q, a) => Globally(*q, change(a)),
            Until(q, a, b) => Until(*q, change(a), change(b)),
            Release(q, a, b) => Release(*q, change(a), change(b)),
            WeakUntil(q, a, b) => WeakUntil(*q, change(a), change(b)),
        })
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.shape() == other.shape())
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Runs one level of a recursion over a deep formula or proof, on a new stretch of stack if little is left.
pub(crate) fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, level)
}
