//! Reads formulas in every style.

mod advice;
mod lexemes;

use std::str::FromStr;
use std::sync::LazyLock;

use advice::{PAIRING, expected, unpaired};
use lexemes::shallow_end;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::cursor::{Cursor, Piece, Token, significant};
use super::diagnostic::{Diagnostic, ReadError};
use super::limits;
use super::report::Report;
use super::source::Source;
use super::suggest::did_you_mean;
use super::wording::{cited, plural};
use crate::exercise::Span;
use crate::logic::{Formula, MAX_DEPTH, MAX_SIZE, Quantifier, Shape};

/// Enough stack for pest to nest [`MAX_DEPTH`] brackets, also in a debug build.
const STACK: usize = 16 << 20;

const FUNCTORS: [&str; 19] = [
    "neg", "not", "and", "or", "imp", "implies", "iff", "ax", "ex", "af", "ef", "ag", "eg", "au", "eu", "ar", "er",
    "aw", "ew",
];

/// Loosest first.
static PRECEDENCE: LazyLock<PrattParser<Token>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Token::until, Assoc::Left))
        .op(Op::infix(Token::implies, Assoc::Right))
        .op(Op::infix(Token::iff, Assoc::Left))
        .op(Op::infix(Token::or, Assoc::Left))
        .op(Op::infix(Token::and, Assoc::Left))
        .op(Op::prefix(Token::not) | Op::prefix(Token::temporal) | Op::prefix(Token::unpaired))
});

type Built<T> = Result<T, Diagnostic>;

impl FromStr for Formula {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let source = Source::new("formula", text);
        read_formula(&source).map_err(|error| ReadError::new(&source, &[error]))
    }
}

/// Reads a text that is one formula.
pub(crate) fn read_formula(source: &Source) -> Built<Formula> {
    let mut cursor = Cursor::new(&source.text);
    let (formula, _) = take_formula(&mut cursor, &mut Report::default())?;
    cursor.eat(".");
    if cursor.at_end() { Ok(formula) } else { Err(after_formula(&cursor)) }
}

/// The error for what follows a formula where nothing more should.
pub(super) fn after_formula(cursor: &Cursor) -> Diagnostic {
    let next = cursor.peek();
    match next.text {
        ")" | "]" => Diagnostic::error(next.span, format!("this `{}` closes no bracket", next.text)),
        _ => expected(cursor, "an operator such as `&`, `|` or `->`"),
    }
}

/// Reads the formula at the cursor, within the limits.
pub(super) fn take_formula(cursor: &mut Cursor, report: &mut Report) -> Built<(Formula, Span)> {
    stacker::maybe_grow(STACK, STACK, || {
        let start = cursor.peek().span;
        // The grammar sees a little more than the limit, counted from where the formula starts.
        const SLACK: usize = 4 * limits::MAX_NAME_BYTES;
        if start.start > cursor.at + limits::MAX_NAME_BYTES {
            cursor.at = start.start;
        }
        let window = &cursor.text[..cursor.text.floor_char_boundary(cursor.at + limits::FORMULA.most + SLACK)];
        let end = shallow_end(&Cursor { text: window, at: cursor.at });
        let piece = cursor.take_within(Token::any_formula, end - cursor.at).pop();
        let piece = piece.ok_or_else(|| Diagnostic::error(start, "there is too little memory to read this formula"))?;
        let span = piece.span();
        let fatal = |report: &mut Report, error: &Diagnostic| report.stop(error.clone());
        limits::FORMULA
            .check(span.len(), &span)
            .and_then(|()| limits::FORMULA_BYTES.spend(&mut report.spent.formula_bytes, span.len(), &span))
            .inspect_err(|error| fatal(report, error))?;
        let formula = Builder { text: cursor.text, depth: 0 }.plain(&piece)?;
        for normal in [formula.normal(), formula.negation()] {
            if normal.size() > MAX_SIZE {
                let message =
                    format!("in normal form this formula is larger than the limit of {}", plural(MAX_SIZE, "symbol"));
                return Err(Diagnostic::error(span, message).hint("each nested `<->` or `W` doubles the size"));
            }
            if normal.depth() > MAX_DEPTH {
                return Err(too_deep(span));
            }
        }
        limits::SYMBOLS
            .spend(&mut report.spent.symbols, formula.size(), &span)
            .inspect_err(|error| fatal(report, error))?;
        Ok((formula, span))
    })
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this formula is nested deeper than the limit of {MAX_DEPTH} levels"))
        .hint("each operator in a chain such as `p & q & r` counts as a level")
}

fn node(shape: Shape, at: &Piece) -> Built<Formula> {
    Some(Formula::new(shape)).filter(|formula| formula.depth() <= MAX_DEPTH).ok_or_else(|| too_deep(at.span()))
}

/// `φ U ψ` is not a formula until a quantifier is put in front of it.
enum Term<'a> {
    Formula(Formula),
    Path(Formula, Piece<'a>, Formula),
}

impl Term<'_> {
    fn formula(self) -> Built<Formula> {
        match self {
            Term::Formula(formula) => Ok(formula),
            Term::Path(_, operator, _) => {
                let letter = operator.text().to_uppercase();
                Err(Diagnostic::error(operator.span(), format!("`{letter}` stands without a quantifier: {PAIRING}"))
                    .hint(format!(
                        "write `A[p {letter} q]` or `E[p {letter} q]`, with one `{letter}` in each pair of brackets"
                    )))
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Builder<'a> {
    text: &'a str,
    /// How many brackets are open.
    depth: usize,
}

impl<'a> Builder<'a> {
    fn plain(self, formula: &Piece<'a>) -> Built<Formula> {
        self.term(formula)?.formula()
    }

    fn term(self, formula: &Piece<'a>) -> Built<Term<'a>> {
        // Spare brackets, as in `A[(p U q)]`, change nothing.
        let mut parts = formula.parts();
        if let (Some(group), None) = (parts.next().filter(|part| part.kind() == Token::group), parts.next()) {
            return self.only(&group);
        }
        // The Pratt parser recurses over runs of prefixes and of `->`, so those are counted first. Operands
        // are built first too, so that its recursion does not pile up from bracket to bracket.
        let (mut operands, mut prefixes, mut arrows) = (Vec::new(), 0, 0);
        for part in formula.parts() {
            match part.kind() {
                Token::not | Token::temporal | Token::unpaired => prefixes += 1,
                Token::implies => arrows += 1,
                Token::and | Token::or | Token::iff | Token::until => prefixes = 0,
                _ if prefixes > MAX_DEPTH || arrows > MAX_DEPTH => return Err(too_deep(formula.span())),
                _ => {
                    operands.push(self.primary(&part)?);
                    prefixes = 0;
                }
            }
        }
        let mut operands = operands.into_iter();
        let piece = |pair| Piece { pair, base: formula.base };
        PRECEDENCE
            .map_primary(|pair| operands.next().map(Term::Formula).ok_or_else(|| too_deep(piece(pair).span())))
            .map_prefix(|operator, operand| prefixed(&piece(operator), operand?.formula()?).map(Term::Formula))
            .map_infix(|left, operator, right| {
                let (left, operator, right) = (left?.formula()?, piece(operator), right?.formula()?);
                let shape = match operator.kind() {
                    Token::and => Shape::And(left, right),
                    Token::or => Shape::Or(left, right),
                    Token::implies => Shape::Implies(left, right),
                    Token::iff => Shape::Iff(left, right),
                    _ => return Ok(Term::Path(left, operator, right)),
                };
                node(shape, &operator).map(Term::Formula)
            })
            .parse(significant(formula.pair.clone().into_inner()))
    }

    fn primary(self, piece: &Piece<'a>) -> Built<Formula> {
        let mut parts = piece.parts();
        match (piece.kind(), parts.next(), parts.next()) {
            (Token::top, ..) => Ok(Formula::new(Shape::True)),
            (Token::bottom, ..) => Ok(Formula::new(Shape::False)),
            (Token::name, ..) => {
                limits::NAME.check(piece.text().len(), &piece.span()).map(|()| Formula::atom(&piece.name()))
            }
            (Token::group, ..) => self.only(piece)?.formula(),
            (Token::quantified, Some(quantifier), Some(group)) => match self.only(&group)? {
                Term::Path(left, operator, right) => {
                    node(binary_temporal(quantifier.text(), operator.text(), left, right), piece)
                }
                Term::Formula(_) => {
                    let letter = quantifier.text();
                    Err(Diagnostic::error(
                        piece.span(),
                        format!("`{letter}` has no temporal operator to go with: {PAIRING}"),
                    )
                    .hint(format!(
                        "write `{letter}[p U q]`, or `{letter}X`, `{letter}F` or `{letter}G` before a formula"
                    )))
                }
            },
            (Token::call, Some(functor), Some(group)) => self.call(&functor, &group),
            _ => Err(expected(&Cursor { text: self.text, at: piece.span().start }, "a formula")),
        }
    }

    /// The terms between a pair of brackets.
    fn arguments(self, group: &Piece<'a>) -> Built<Vec<Term<'a>>> {
        let opener = group.span().start..group.span().start + 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(opener));
        }
        let inner = Self { depth: self.depth + 1, ..self };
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

    fn only(self, group: &Piece<'a>) -> Built<Term<'a>> {
        let mut terms = self.arguments(group)?;
        terms.pop().filter(|_| terms.is_empty()).ok_or_else(|| {
            Diagnostic::error(group.span(), "these brackets take one formula, not several with commas between")
                .hint("join them with `&` or `|`, or write `and(p, q)`")
        })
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
                _ => binary_temporal(&word[..1], &word[1..], left, right),
            };
            node(shape, functor)
        })
    }
}

fn quantifier(letter: char) -> Quantifier {
    if matches!(letter, 'A' | 'a' | '∀') { Quantifier::A } else { Quantifier::E }
}

fn binary_temporal(written_quantifier: &str, operator: &str, left: Formula, right: Formula) -> Shape {
    let quantifier = written_quantifier.chars().next().map_or(Quantifier::E, quantifier);
    match operator {
        "U" | "u" => Shape::Until(quantifier, left, right),
        "R" | "r" => Shape::Release(quantifier, left, right),
        _ => Shape::WeakUntil(quantifier, left, right),
    }
}

fn prefixed(operator: &Piece, operand: Formula) -> Built<Formula> {
    match operator.kind() {
        Token::not => node(Shape::Not(operand), operator),
        Token::temporal => {
            let letters: Vec<char> = operator.text().chars().filter(|letter| !letter.is_whitespace()).collect();
            letters.chunks_exact(2).rev().try_fold(operand, |inner, pair| {
                let shape = match pair[1] {
                    'X' | 'x' | '○' | '◯' => Shape::Next(quantifier(pair[0]), inner),
                    'G' | 'g' | '□' | '◻' | '☐' => Shape::Globally(quantifier(pair[0]), inner),
                    _ => Shape::Finally(quantifier(pair[0]), inner),
                };
                node(shape, operator)
            })
        }
        _ => Err(unpaired(operator)),
    }
}
