//! What to tell someone who writes a formula in a notation that is not CTL's, or not ours.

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
        "xor" | "⊕" => "write `!(p <-> q)`",
        "until" | "au" | "eu" => "write `A[p U q]` or `E[p U q]`",
        "{" => "the brackets in a formula are `( )` and `[ ]`",
        "\\" => "LaTeX commands are not read; write `!`, `&`, `|` and `->`",
        "|-" | "⊢" | "|=" | "⊨" => "only a formula goes here, without a state",
        _ if pair.len() == 2 && pair.starts_with(['A', 'E']) && next.kind == Token::name => PAIRS,
        _ => return cursor.expected(wanted),
    };
    cursor.expected(wanted).hint(hint)
}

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
