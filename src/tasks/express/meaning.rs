//! The meaning that an `express` asks for, and an answer that keeps to its `operators`.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, MAX_DEPTH, MAX_SIZE, Repertoire, Shape, Symbol, with_stack};

/// A formula with a given meaning.
#[derive(Clone, Debug)]
pub(super) struct Express {
    /// The formula that is meant, and then each `accept`. Empty in a published copy.
    pub(super) accepted: Vec<Formula>,
    /// The atoms that an answer may use. Those of every accepted formula are among them.
    pub(super) atoms: Vec<String>,
    /// The operators that an answer may use, if not all.
    pub(super) operators: Option<Repertoire>,
}

impl Express {
    /// The question whose vocabulary is the atoms of its formulas. They are sorted, so that their order tells nothing.
    pub(super) fn new(accepted: Vec<Formula>) -> Self {
        let mut atoms: Vec<String> = accepted.iter().flat_map(Formula::atoms).map(str::to_owned).collect();
        atoms.sort_unstable();
        atoms.dedup();
        Self { accepted, atoms, operators: None }
    }

    /// The first operator or connective in `formula` that an answer may not use.
    pub(super) fn forbidden_in(&self, formula: &Formula) -> Option<Symbol> {
        self.operators.as_ref()?.forbidden_in(formula)
    }
}

/// Each operator and connective over `p` and `q`, and the ways to say it with others.
#[rustfmt::skip]
pub(super) const IDENTITIES: [(&str, &[&str]); 17] = [
    ("!p", &["p -> false", "p <-> false"]),
    ("p & q", &["!(!p | !q)", "!(p -> !q)"]),
    ("p | q", &["!(!p & !q)", "!p -> q", "(p -> q) -> q"]),
    ("p -> q", &["!p | q", "!(p & !q)"]),
    ("p <-> q", &["(p -> q) & (q -> p)", "(p & q) | (!p & !q)"]),
    ("AX p", &["!EX !p"]),
    ("EX p", &["!AX !p"]),
    ("AF p", &["!EG !p", "A[true U p]"]),
    ("EF p", &["!AG !p", "E[true U p]"]),
    ("AG p", &["!EF !p", "A[false R p]", "A[p W false]"]),
    ("EG p", &["!AF !p", "E[false R p]", "E[p W false]"]),
    ("A[p U q]", &["!E[!p R !q]", "A[p W q] & AF q", "!E[!q W (!p & !q)]"]),
    ("E[p U q]", &["!A[!p R !q]", "!A[!q W (!p & !q)]"]),
    ("A[p R q]", &["!E[!p U !q]", "A[q W (p & q)]"]),
    ("E[p R q]", &["!A[!p U !q]", "E[q W (p & q)]"]),
    ("A[p W q]", &["A[q R (p | q)]", "!E[!q U (!p & !q)]"]),
    ("E[p W q]", &["E[q R (p | q)]", "E[p U q] | EG p", "!A[!q U (!p & !q)]"]),
];

/// For each operator that can be written, the shortest way known, over `p` and `q`.
type Definitions = FxHashMap<Symbol, Formula>;

/// An accepted formula that is allowed as it stands, or else one that the standard identities can rewrite.
pub(super) fn solution(express: &Express) -> Option<Formula> {
    express.accepted.iter().find(|formula| express.forbidden_in(formula).is_none()).cloned().or_else(|| {
        let definitions = definitions(express.operators.as_ref()?);
        express.accepted.iter().find_map(|formula| rewritten(formula, &definitions))
    })
}

fn definitions(allowed: &Repertoire) -> Definitions {
    let read = |text: &str| text.parse::<Formula>().ok();
    let plain = IDENTITIES.iter().filter_map(|(plain, ways)| {
        let plain = read(plain)?;
        Some((Symbol::of(&plain)?, plain, ways.iter().filter_map(|way| read(way)).collect::<Vec<_>>()))
    });
    let (given, wanted): (Vec<_>, Vec<_>) = plain.partition(|(operator, ..)| allowed.allows(*operator));
    let mut known: Definitions = given.into_iter().map(|(operator, plain, _)| (operator, plain)).collect();
    // No chain of identities is longer than there are operators.
    for _ in 0..wanted.len() {
        for (operator, _, ways) in &wanted {
            let found = ways.iter().filter_map(|way| rewritten(way, &known));
            let shortest = known.get(operator).cloned().into_iter().chain(found).min_by_key(Formula::size);
            known.extend(shortest.map(|way| (*operator, way)));
        }
    }
    known
}

fn rewritten(formula: &Formula, definitions: &Definitions) -> Option<Formula> {
    let operands = formula.operands().map(|operand| with_stack(|| rewritten(operand, definitions)));
    let operands: Vec<Formula> = operands.collect::<Option<_>>()?;
    let operands: Vec<&Formula> = operands.iter().collect();
    let result = match Symbol::of(formula) {
        Some(operator) => filled(definitions.get(&operator)?, &operands),
        None => formula.clone(),
    };
    (result.size() <= MAX_SIZE && result.depth() <= MAX_DEPTH).then_some(result)
}

fn filled(definition: &Formula, operands: &[&Formula]) -> Formula {
    match definition.as_atom() {
        Some(name) => operands[usize::from(name == "q")].clone(),
        None => tidied(definition.map_operands(|part| filled(part, operands))),
    }
}

/// Without the double negations and the constants that chains of identities leave.
fn tidied(formula: Formula) -> Formula {
    match formula.shape() {
        Shape::Not(inner) => match inner.shape() {
            Shape::Not(plain) => plain.clone(),
            Shape::True => Formula::new(Shape::False),
            Shape::False => Formula::new(Shape::True),
            _ => formula,
        },
        Shape::And(a, b) if *a.shape() == Shape::True => b.clone(),
        Shape::And(a, b) if *b.shape() == Shape::True => a.clone(),
        _ => formula,
    }
}
