//! What to say of a label that is not a plain atom.

use super::diagnostic::Diagnostic;
use super::source::Span;
use super::wording::cited;

/// The error for a label that is not a plain atom, such as `neg(p)` or `!p`.
pub(super) fn formula_as_label(at: Span) -> Diagnostic {
    Diagnostic::error(at, "a state's labels list only the atoms that are true there, not formulas")
        .hint("to make an atom false in a state, leave it out")
}

/// The warning for a label such as `true` or `AG` in an exercise file.
pub(super) fn keyword_as_label(word: &str, at: Span) -> Diagnostic {
    Diagnostic::warning(at, format!("a formula reads {} as an operator or a constant, not as this atom", cited(word)))
        .hint(format!("in formulas, write the atom in quotes: '{word}'"))
}

/// The same in a lab file, where a label is an atom as it is in Prolog.
pub(super) fn keyword_as_lab_label(word: &str, at: Span) -> Diagnostic {
    Diagnostic::warning(at, format!("{} is a label here, so this file's formulas read it as an atom", cited(word)))
        .hint(format!("anywhere else it is an operator or a constant, and the atom is written in quotes: '{word}'"))
}
