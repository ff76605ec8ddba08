//! Writes formulas and sequents so that they read back as they are.

use std::fmt;

use super::name::quoted;
use super::quotes::in_quotes;
use super::vocabulary::Vocabulary;
use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model, Shape, with_stack};

/// The characters that output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Unicode,
    Ascii,
}

/// What stands for each of our symbols under `--ascii`.
#[rustfmt::skip]
const IN_ASCII: [(char, &str); 23] = [
    ('⊢', "|-"), ('¬', "!"), ('∧', "&"), ('∨', "|"), ('→', "->"), ('↔', "<->"), ('⊤', "true"), ('⊥', "false"),
    ('∈', "in"), ('∉', "not in"), ('φ', "phi"), ('ψ', "psi"), ('…', "..."), ('·', "-"), ('←', "<-"), ('↑', "Up"),
    ('↓', "Down"), ('▶', ">"), ('✓', "+"), ('✗', "x"), ('★', "*"), ('─', "-"), ('↺', "^"),
];

impl Notation {
    /// The first if Unicode may be used, or else the second.
    pub(crate) fn pick<T>(self, unicode: T, ascii: T) -> T {
        if self == Self::Unicode { unicode } else { ascii }
    }

    /// A message, which is written with our Unicode symbols, in this notation.
    pub(crate) fn prose(self, text: &str) -> String {
        if self == Self::Unicode {
            return text.to_owned();
        }
        let (mut plain, mut letters) = (String::new(), text.chars().peekable());
        while let Some(letter) = letters.next() {
            // A Greek letter inside a word belongs to somebody's name.
            let in_word =
                plain.ends_with(char::is_alphanumeric) || letters.peek().is_some_and(|next| next.is_alphanumeric());
            match IN_ASCII.iter().find(|&&(symbol, _)| symbol == letter && !(in_word && letter.is_alphabetic())) {
                Some((_, ascii)) => plain.push_str(ascii),
                None => plain.push(letter),
            }
        }
        plain
    }

    pub(crate) fn formula(self, formula: &Formula) -> String {
        self.formula_over(formula, &Vocabulary::unknown())
    }

    /// With quotes round each atom that would be taken apart when it is read back over this vocabulary.
    pub(super) fn formula_over(self, formula: &Formula, vocabulary: &Vocabulary) -> String {
        let mut printer = Printer { notation: self, every_bracket: false, vocabulary, out: String::new() };
        printer.formula(formula);
        printer.out
    }

    /// With brackets that show how far each operator reaches, as in `(AG p) → q`.
    pub(crate) fn bracketed(self, formula: &Formula) -> String {
        let mut printer =
            Printer { notation: self, every_bracket: true, vocabulary: &Vocabulary::unknown(), out: String::new() };
        printer.formula(formula);
        printer.out
    }

    /// `s2 ⊢[s0] EF EG r`
    pub(crate) fn sequent(self, model: &Model, sequent: &Sequent) -> String {
        self.sequent_with(model, sequent, &Self::tag(model, &sequent.tag, usize::MAX))
    }

    /// For the screen: a long tag shows only its length and its newest states.
    pub(crate) fn brief_sequent(self, model: &Model, sequent: &Sequent) -> String {
        self.sequent_with(model, sequent, &Self::brief_tag(model, &sequent.tag))
    }

    pub(crate) fn brief_tag(model: &Model, tag: &Tag) -> String {
        Self::tag(model, tag, 12)
    }

    fn sequent_with(self, model: &Model, sequent: &Sequent, tag: &str) -> String {
        format!(
            "{} {}{tag} {}",
            quoted(model.name(sequent.state)),
            self.pick("⊢", "|-"),
            self.formula(&sequent.formula)
        )
    }

    fn tag(model: &Model, tag: &Tag, most: usize) -> String {
        let shown = if tag.len() > most { 3 } else { tag.len() };
        let mut names: Vec<_> = tag.newest_first().take(shown).map(|state| quoted(model.name(state))).collect();
        if shown < tag.len() {
            names.push(format!("({} earlier)", tag.len() - shown).into());
        }
        names.reverse();
        format!("[{}]", names.join(","))
    }
}

struct Printer<'a> {
    vocabulary: &'a Vocabulary<'a>,
    notation: Notation,
    every_bracket: bool,
    out: String,
}

impl Printer<'_> {
    fn formula(&mut self, formula: &Formula) {
        let pick = |unicode, ascii| self.notation.pick(unicode, ascii);
        match formula.shape() {
            Shape::True => self.out.push_str(pick("⊤", "true")),
            Shape::False => self.out.push_str(pick("⊥", "false")),
            Shape::Atom(name) if self.vocabulary.keeps(name) => self.out.push_str(&quoted(name)),
            Shape::Atom(name) => self.out.push_str(&in_quotes(name)),
            Shape::Not(a) => self.prefix(pick("¬", "!"), a),
            Shape::Next(q, a) => self.prefix(&format!("{q:?}X "), a),
            Shape::Finally(q, a) => self.prefix(&format!("{q:?}F "), a),
            Shape::Globally(q, a) => self.prefix(&format!("{q:?}G "), a),
            Shape::And(a, b) => self.infix(formula, a, pick(" ∧ ", " & "), b),
            Shape::Or(a, b) => self.infix(formula, a, pick(" ∨ ", " | "), b),
            Shape::Implies(a, b) => self.infix(formula, a, pick(" → ", " -> "), b),
            Shape::Iff(a, b) => self.infix(formula, a, pick(" ↔ ", " <-> "), b),
            Shape::Until(_, a, b) => self.infix(formula, a, " U ", b),
            Shape::Release(_, a, b) => self.infix(formula, a, " R ", b),
            Shape::WeakUntil(_, a, b) => self.infix(formula, a, " W ", b),
        }
    }

    fn prefix(&mut self, operator: &str, operand: &Formula) {
        self.out.push_str(operator);
        self.operand(operand, operand.is_connective());
    }

    fn infix(&mut self, whole: &Formula, left: &Formula, operator: &str, right: &Formula) {
        let every_bracket = self.every_bracket;
        let needs =
            |side: &Formula| side.is_connective() || every_bracket && side.operands().count() == 1 && !is_literal(side);
        let chains = whole.chains_with(left);
        self.out.extend(whole.quantifier().map(|quantifier| format!("{quantifier:?}[")));
        self.operand(left, needs(left) && (every_bracket || !chains));
        self.out.push_str(operator);
        self.operand(right, needs(right));
        self.out.extend(whole.quantifier().map(|_| ']'));
    }

    fn operand(&mut self, operand: &Formula, bracket: bool) {
        self.out.extend(bracket.then_some('('));
        with_stack(|| self.formula(operand));
        self.out.extend(bracket.then_some(')'));
    }
}

fn is_literal(formula: &Formula) -> bool {
    matches!(formula.shape(), Shape::Not(inner) if inner.as_atom().is_some())
}

/// `{}` uses the Unicode symbols, and `{:#}` keeps to ASCII operators.
impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = if out.alternate() { Notation::Ascii } else { Notation::Unicode };
        out.pad(&notation.formula(self))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}
