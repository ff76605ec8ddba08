//! What to tell someone who writes a formula in a notation that is not CTL's, or not ours.

use super::latex;
use crate::logic::Quantifier;
use crate::syntax::cursor::{Cursor, Piece, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::wording::cited;

pub(super) const PAIRING: &str = "CTL pairs each temporal operator with A (on all paths) or E (on some path)";

/// The error for finding something other than `wanted` next, inside or just after a formula.
pub(super) fn expected(cursor: &Cursor, wanted: &str) -> Diagnostic {
    let next = cursor.peek();
    if next.kind != Token::end && next.text != "/*" && !cursor.line_goes_on() && cursor.at > 0 {
        return Diagnostic::error(cursor.at..cursor.at, format!("expected {wanted} here, but the line ends"));
    }
    let before = cursor.text[..next.span.start].trim_end();
    let pair = before.rsplit(|letter: char| !letter.is_alphanumeric()).next().unwrap_or("");
    let hint = match next.text.to_lowercase().as_str() {
        "]" if before.ends_with('[') => "for `[]`, write `AG` or `EG`",
        "<" if cursor.looks_at(&["<", ">"]) => "for `<>`, write `AF` or `EF`",
        "-" | "–" | "−" => "write `!p` for negation, and `p -> q` for implication",
        "^" | "*" | "+" => "write `&` for and, and `|` for or",
        "=" => "an atom is a plain name, with no value; write `<->` for equivalence",

        "until" | "au" | "eu" => "write `A[p U q]` or `E[p U q]`",
        "{" => "the brackets in a formula are `( )` and `[ ]`",
        "\\" => return expected_not_command(cursor, wanted),
        "|-" | "⊢" | "|=" | "⊨" => NO_STATE,
        _ if pair == "LTLSPEC" => "that is a formula of LTL; in CTL, each temporal operator needs its own A or E",
        _ if pair.len() == 2 && pair.starts_with(['A', 'E']) && next.kind == Token::name => PAIRS,
        _ => return cursor.expected(wanted),
    };
    cursor.expected(wanted).hint(hint)
}

fn expected_not_command(cursor: &Cursor, wanted: &str) -> Diagnostic {
    let command = cursor.clone().advance_by(Token::lexeme);
    let error = Diagnostic::error(command.span, format!("expected {wanted} here, but found {}", cited(command.text)));
    match command.text {
        "\\models" | "\\vdash" | "\\vDash" => error.hint(NO_STATE),
        known if command.kind != Token::command || latex::is_known(known) => error,
        _ => error.hint("this LaTeX command is not read; write `!`, `&`, `|`, `->` and operators such as `AG`"),
    }
}

const NO_STATE: &str = "only a formula goes here, without a state";
const PAIRS: &str = "the temporal operators are AX, EX, AF, EF, AG and EG, and U, R and W as in `A[p U q]`";

pub(super) fn unpaired(operator: &Piece) -> Diagnostic {
    let last = operator.text().chars().last().map(|letter| letter.to_ascii_uppercase());
    let hint = match last {
        Some(letter @ ('X' | 'F' | 'G')) => {
            format!("write `A{letter}` or `E{letter}`; each of X, F and G needs its own A or E")
        }
        Some(letter @ ('U' | 'R' | 'W')) => format!("write `A[p {letter} q]` or `E[p {letter} q]`"),
        _ => PAIRS.to_owned(),
    };
    Diagnostic::error(operator.span(), format!("{} is not a CTL operator: {PAIRING}", cited(operator.text())))
        .hint(hint)
}

/// The error for a quantifier before a plain formula.
pub(super) fn no_temporal_operator(quantifier: &Piece) -> Diagnostic {
    if quantifier.kind() != Token::quantifier {
        return unpaired(quantifier);
    }
    let letter = quantifier.text();
    Diagnostic::error(quantifier.span(), format!("`{letter}` has no temporal operator to go with: {PAIRING}"))
        .hint(format!("write `{letter}[p U q]`, or `{letter}X`, `{letter}F` or `{letter}G` before a formula"))
}

/// The error for `E p U q & r`. Textbooks disagree on which of the two binds tighter.
pub(super) fn unclear_until(paths: Quantifier, until: &Piece, connective: &Piece) -> Diagnostic {
    let (letter, mark) = (until.text(), connective.text());
    Diagnostic::error(
        connective.span(),
        format!("without brackets, it is unclear whether `{letter}` reaches past this `{mark}`"),
    )
    .hint(format!("write `{paths:?}[p {letter} q] {mark} r` or `{paths:?}[p {letter} (q {mark} r)]`"))
}

/// The error for commas between brackets that hold one formula.
pub(super) fn several_formulas(group: &Piece, operator: Option<&Piece>, count: usize) -> Diagnostic {
    match operator {
        Some(operator) => {
            let message = format!("{} takes one formula, but has {count}", cited(operator.text()));
            Diagnostic::error(operator.span(), message).hint("a `)` may be missing before the comma")
        }
        None => Diagnostic::error(group.span(), "these brackets take one formula, not several with commas between")
            .hint("join them with `&` or `|`, or write `and(p, q)`"),
    }
}
