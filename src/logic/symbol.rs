//! The operators and connectives that a formula may be written with.

use super::formula::{Formula, Shape};
use super::operator::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Temporal(Operator),
    Not,
    And,
    Or,
    Implies,
    Iff,
}

impl Symbol {
    /// The outermost one of a formula. An atom, ⊤ and ⊥ have none.
    pub(crate) fn of(formula: &Formula) -> Option<Self> {
        match formula.shape() {
            Shape::Not(_) => Some(Self::Not),
            Shape::And(..) => Some(Self::And),
            Shape::Or(..) => Some(Self::Or),
            Shape::Implies(..) => Some(Self::Implies),
            Shape::Iff(..) => Some(Self::Iff),
            _ => Operator::of(formula).map(Self::Temporal),
        }
    }

    pub(crate) fn is_connective(self) -> bool {
        !matches!(self, Self::Temporal(_))
    }

    pub(crate) fn name(self) -> &'static str {
        self.spellings()[0]
    }

    pub(crate) fn ascii(self) -> &'static str {
        self.spellings()[1]
    }

    fn spellings(self) -> [&'static str; 2] {
        match self {
            Self::Temporal(operator) => [operator.name(); 2],
            Self::Not => ["¬", "!"],
            Self::And => ["∧", "&"],
            Self::Or => ["∨", "|"],
            Self::Implies => ["→", "->"],
            Self::Iff => ["↔", "<->"],
        }
    }
}

/// What an answer may be written with. Unless it lists a connective, all connectives are allowed.
#[derive(Clone, Debug)]
pub(crate) struct Repertoire(pub(crate) Vec<Symbol>);

impl Repertoire {
    pub(crate) fn restricts_connectives(&self) -> bool {
        self.0.iter().any(|symbol| symbol.is_connective())
    }

    pub(crate) fn allows(&self, symbol: Symbol) -> bool {
        self.0.contains(&symbol) || symbol.is_connective() && !self.restricts_connectives()
    }

    /// The first symbol in `formula` that is not allowed.
    pub(crate) fn forbidden_in(&self, formula: &Formula) -> Option<Symbol> {
        formula.subformulas().into_iter().filter_map(Symbol::of).find(|&symbol| !self.allows(symbol))
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|symbol| symbol.name())
    }

    /// What its list is the whole of.
    pub(crate) fn kind(&self) -> &'static str {
        if self.restricts_connectives() { "operator or connective" } else { "temporal operator" }
    }
}
