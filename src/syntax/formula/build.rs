//! Builds a formula from what the grammar matched.

use std::iter::Peekable;
use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::Built;
use super::advice::{PAIRING, expected, no_temporal_operator, several_formulas, unclear_until, unpaired};
use crate::logic::{Formula, MAX_DEPTH, Quantifier, Shape};
use crate::syntax::cursor::{Cursor, Piece, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::limits;
use crate::syntax::source::Span;
use crate::syntax::suggest::did_you_mean;
use crate::syntax::wording::cited;

pub(super) const FUNCTORS: [&str; 19] = [
    "neg", "not", "and", "or", "imp", "implies", "iff", "ax", "ex", "af", "ef", "ag", "eg", "au", "eu", "ar", "er",
    "aw", "ew",
];

/// Loosest first. Prefixes bind tighter than all of these.
static PRECEDENCE: LazyLock<PrattParser<Token>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Token::until, Assoc::Left))
        .op(Op::infix(Token::implies, Assoc::Right))
        .op(Op::infix(Token::iff, Assoc::Left))
        .op(Op::infix(Token::or, Assoc::Left)
            | Op::infix(Token::xor, Assoc::Left)
            | Op::infix(Token::xnor, Assoc::Left))
        .op(Op::infix(Token::and, Assoc::Left))
});

/// The formula that `piece` of `text` stands for.
pub(super) fn build<'a>(text: &'a str, piece: &Piece<'a>) -> Built<Formula> {
    Builder { text, depth: 0 }.term(piece)?.formula()
}

#[derive(Clone, Copy)]
struct Builder<'a> {
    text: &'a str,
    /// How many brackets are open.
    depth: usize,
}

impl<'a> Builder<'a> {
    fn deeper(self, at: Span) -> Built<Self> {
        if self.depth > MAX_DEPTH { Err(too_deep(at)) } else { Ok(Self { depth: self.depth + 1, ..self }) }
    }

    fn term(self, formula: &Piece<'a>) -> Built<Term<'a>> {
        // The Pratt parser recurses over a run of `->`, so that is counted first. Operands are built first too, so
        // that its recursion does not pile up from bracket to bracket. It is shown only the first pair of each.
        let (mut parts, mut operands, mut pairs, mut arrows) = (formula.parts().peekable(), Vec::new(), Vec::new(), 0);
        while let Some(first) = parts.peek().cloned() {
            operands.push(self.operand(&first, &mut parts)?);
            let infix = parts.next();
            arrows += usize::from(infix.as_ref().is_some_and(|infix| infix.kind() == Token::implies));
            if arrows > MAX_DEPTH {
                return Err(too_deep(formula.span()));
            }
            pairs.extend(std::iter::once(first).chain(infix).map(|part| part.pair));
        }
        let mut operands = operands.into_iter();
        PRECEDENCE
            .map_primary(|_| operands.next().ok_or_else(|| too_deep(formula.span())))
            .map_infix(|left, pair, right| {
                let (left, operator, right) = (left?.formula()?, Piece { pair, base: formula.base }, right?.formula()?);
                let shape = match operator.kind() {
                    Token::and => Shape::And(left, right),
                    Token::or => Shape::Or(left, right),
                    Token::implies => Shape::Implies(left, right),
                    Token::iff | Token::xnor => Shape::Iff(left, right),
                    Token::xor => Shape::Not(node(Shape::Iff(left, right), &operator)?),
                    _ => return Ok(Term::Binary(left, operator, right)),
                };
                node(shape, &operator).map(Term::Formula)
            })
            .parse(pairs.into_iter())
    }

    /// Takes the prefixes that come next, and what they stand before. The grammar puts them at or after `near`.
    fn operand(self, near: &Piece<'a>, parts: &mut Peekable<impl Iterator<Item = Piece<'a>>>) -> Built<Term<'a>> {
        let is_prefix = |part: &Piece| matches!(part.kind(), Token::not | Token::temporal | Token::unpaired);
        let mut prefixes: Vec<Piece> = std::iter::from_fn(|| parts.next_if(is_prefix)).collect();
        let primary = parts.next().unwrap_or_else(|| near.clone());
        let mut term = match (primary.part(Token::quantifier), primary.part(Token::group)) {
            _ if primary.kind() == Token::group => self.only(&primary, prefixes.last())?,
            (Some(quantifier), Some(group)) => {
                prefixes.push(quantifier);
                self.only(&group, None)?
            }
            _ => Term::Formula(self.primary(&primary)?),
        };
        for prefix in prefixes.iter().rev() {
            if prefix.kind() == Token::not {
                term = Term::Formula(node(Shape::Not(term.formula()?), prefix)?);
                continue;
            }
            for letter in prefix.text().chars().rev().filter(|letter| !letter.is_whitespace()) {
                term = match quantifier(letter) {
                    Some(paths) => Term::Formula(node(self.quantified(paths, prefix, term, parts)?, prefix)?),
                    None => Term::Unary(letter, prefix.clone(), term.formula()?),
                };
            }
        }
        Ok(term)
    }

    /// A quantifier with its temporal operator, which in `E p U q` is among the parts still to come.
    fn quantified(
        self,
        paths: Quantifier,
        written: &Piece<'a>,
        term: Term<'a>,
        parts: &mut Peekable<impl Iterator<Item = Piece<'a>>>,
    ) -> Built<Shape> {
        let left = match term {
            Term::Unary(letter, _, operand) => return Ok(unary_temporal(paths, letter, operand)),
            Term::Binary(left, operator, right) => return Ok(binary_temporal(paths, operator.text(), left, right)),
            Term::Formula(left) => left,
        };
        let operator =
            parts.next_if(|part| part.kind() == Token::until).ok_or_else(|| no_temporal_operator(written))?;
        let right = self.deeper(operator.span())?.operand(&operator, parts)?.formula()?;
        match parts.peek().filter(|next| next.kind() != Token::until) {
            Some(connective) => Err(unclear_until(paths, &operator, connective)),
            None => Ok(binary_temporal(paths, operator.text(), left, right)),
        }
    }

    fn primary(self, piece: &Piece<'a>) -> Built<Formula> {
        let mut parts = piece.parts();
        match (piece.kind(), parts.next(), parts.next()) {
            (Token::top, ..) => Ok(Formula::new(Shape::True)),
            (Token::bottom, ..) => Ok(Formula::new(Shape::False)),
            (Token::name, ..) => {
                limits::NAME.check(piece.text().len(), &piece.span()).map(|()| Formula::atom(&piece.name()))
            }
            (Token::call, Some(functor), Some(group)) => self.call(&functor, &group),
            _ => Err(expected(&Cursor { text: self.text, at: piece.span().start }, "a formula")),
        }
    }

    /// The terms between a pair of brackets.
    fn arguments(self, group: &Piece<'a>) -> Built<Vec<Term<'a>>> {
        let opener = group.span().start..group.span().start + 1;
        let inner = self.deeper(opener.clone())?;
        let terms = group
            .parts()
            .filter(|part| part.kind() == Token::formula)
            .map(|part| inner.term(&part))
            .collect::<Built<_>>()?;
        let (open, close) = if group.text().starts_with('(') { ("(", ")") } else { ("[", "]") };
        let rest = Cursor { text: self.text, at: group.span().end };
        match group.part(Token::closer) {
            Some(closer) if closer.text() == close => Ok(terms),
            Some(closer) => {
                Err(Diagnostic::error(closer.span(), format!("expected `{close}` here, but found `{}`", closer.text()))
                    .also(opener, format!("this `{open}` is still open")))
            }
            None if rest.line_goes_on() && !matches!(rest.peek().text, "." | "}" | ";" | "by") => {
                Err(expected(&rest, &format!("an operator or `{close}`")))
            }
            None => Err(Diagnostic::error(opener, format!("this `{open}` is never closed"))
                .hint(format!("a `{close}` is missing"))),
        }
    }

    /// The one term between a pair of brackets, which may be those of `operator`.
    fn only(self, group: &Piece<'a>, operator: Option<&Piece>) -> Built<Term<'a>> {
        let mut terms = self.arguments(group)?;
        let count = terms.len();
        terms.pop().filter(|_| count == 1).ok_or_else(|| several_formulas(group, operator, count))
    }

    /// A lab term such as `and(p, q)`. The unary ones are prefixes, and never come here.
    fn call(self, functor: &Piece<'a>, group: &Piece<'a>) -> Built<Formula> {
        let word = functor.text().to_lowercase();
        if matches!(word.as_str(), "x" | "f" | "g" | "u" | "r" | "w") {
            return Err(unpaired(functor));
        }
        if !FUNCTORS.contains(&word.as_str()) {
            return Err(Diagnostic::error(functor.span(), format!("{} is not an operator", cited(functor.text())))
                .hint("an atom takes no arguments; the operators are neg, and, or, imp, iff, ax, ex, af, ef, ag, eg, au and eu")
                .maybe_hint(did_you_mean(&word, FUNCTORS)));
        }
        let arguments = self.arguments(group)?.into_iter().map(Term::formula).collect::<Built<Vec<_>>>()?;
        let chains = matches!(word.as_str(), "and" | "or");
        let (Some((first, rest)), true) =
            (arguments.split_first(), arguments.len() == 2 || chains && arguments.len() > 2)
        else {
            let wanted = if chains { "two or more" } else { "two" };
            return Err(Diagnostic::error(
                functor.span(),
                format!("`{word}` takes {wanted} formulas, but has {}", arguments.len()),
            ));
        };
        rest.iter().cloned().try_fold(first.clone(), |left, right| {
            let shape = match word.as_str() {
                "and" => Shape::And(left, right),
                "or" => Shape::Or(left, right),
                "imp" | "implies" => Shape::Implies(left, right),
                "iff" => Shape::Iff(left, right),
                "au" | "ar" | "aw" => binary_temporal(Quantifier::A, &word[1..], left, right),
                _ => binary_temporal(Quantifier::E, &word[1..], left, right),
            };
            node(shape, functor)
        })
    }
}

/// `G φ` and `φ U ψ` are not formulas until a quantifier is put in front of them.
enum Term<'a> {
    Formula(Formula),
    /// The letter or symbol, the operator that it is written in, and the operand.
    Unary(char, Piece<'a>, Formula),
    Binary(Formula, Piece<'a>, Formula),
}

impl Term<'_> {
    fn formula(self) -> Built<Formula> {
        match self {
            Term::Formula(formula) => Ok(formula),
            Term::Unary(_, operator, _) => Err(unpaired(&operator)),
            Term::Binary(_, operator, _) => {
                let letter = operator.text().to_uppercase();
                Err(Diagnostic::error(operator.span(), format!("`{letter}` stands without a quantifier: {PAIRING}"))
                    .hint(format!(
                        "write `A[p {letter} q]` or `E[p {letter} q]`, with one `{letter}` in each pair of brackets"
                    )))
            }
        }
    }
}

fn quantifier(letter: char) -> Option<Quantifier> {
    match letter {
        'A' | 'a' | '∀' => Some(Quantifier::A),
        'E' | 'e' | '∃' => Some(Quantifier::E),
        _ => None,
    }
}

fn unary_temporal(quantifier: Quantifier, letter: char, operand: Formula) -> Shape {
    match letter {
        'X' | 'x' | '○' | '◯' => Shape::Next(quantifier, operand),
        'G' | 'g' | '□' | '◻' | '☐' => Shape::Globally(quantifier, operand),
        _ => Shape::Finally(quantifier, operand),
    }
}

fn binary_temporal(quantifier: Quantifier, operator: &str, left: Formula, right: Formula) -> Shape {
    match operator {
        "U" | "u" => Shape::Until(quantifier, left, right),
        "R" | "r" => Shape::Release(quantifier, left, right),
        _ => Shape::WeakUntil(quantifier, left, right),
    }
}

fn node(shape: Shape, at: &Piece) -> Built<Formula> {
    Some(Formula::new(shape)).filter(|formula| formula.depth() <= MAX_DEPTH).ok_or_else(|| too_deep(at.span()))
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this formula is nested deeper than the limit of {MAX_DEPTH} levels"))
        .hint("each operator in a chain such as `p & q & r` counts as a level")
}
