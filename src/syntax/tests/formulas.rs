//! Every style of formula, and the errors for what is not one.

use crate::logic::Formula;
use crate::syntax::Notation;

/// Each text is read as the formula that is written after it with every bracket.
fn assert_read(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let formula: Formula = text.parse().unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(Notation::Unicode.bracketed(&formula), *expected, "{text}");
    }
}

#[test]
fn ascii_and_nusmv() {
    assert_read(&[
        ("AG (p -> AF !q)", "AG (p → (AF ¬q))"),
        ("A[p U q]", "A[p U q]"),
        ("E [ p R q ]", "E[p R q]"),
        ("A[p W q]", "A[p W q]"),
        ("TRUE | false", "⊤ ∨ ⊥"),
    ]);
}

#[test]
fn as_people_type() {
    assert_read(&[
        ("AGEF p", "AG EF p"),
        ("A G E F p", "AG EF p"),
        ("E(p U q)", "E[p U q]"),
        ("A[((p U q))]", "A[p U q]"),
        ("~p && q || r", "(¬p ∧ q) ∨ r"),
        ("p /\\ q \\/ r", "(p ∧ q) ∨ r"),
        ("not p and q", "¬p ∧ q"),
        ("NOT(p) Or q", "¬p ∨ q"),
        ("p => q <=> r", "p → (q ↔ r)"),
        ("p->q", "p → q"),
        ("p –> q", "p → q"),
        ("AG /* always */ p % so", "AG p"),
    ]);
}

#[test]
fn as_other_courses_print() {
    assert_read(&[
        ("E p U q", "E[p U q]"),
        ("E r U q", "E[r U q]"),
        ("AG (p -> E !p U AX (q | r))", "AG (p → E[¬p U (AX (q ∨ r))])"),
        ("A (p & q) W r", "A[(p ∧ q) W r]"),
        ("∃ p U ∀ q U r", "E[p U A[q U r]]"),
        ("A(G p) & E[F(p & q)] & ∀(□∃(○ p))", "((AG p) ∧ (EF (p ∧ q))) ∧ (AG EX p)"),
        ("AGE(p U q)", "AG E[p U q]"),
        ("∃Xr | ∀G door", "(EX r) ∨ (AG door)"),
        ("SPEC AG p;", "AG p"),
        ("CTLSPEC\n  !p; -- never", "¬p"),
        ("CTLSPEC NAME safe := (p)", "p"),
        ("SPEC & CTLSPEC", "SPEC ∧ CTLSPEC"),
    ]);
}

#[test]
fn pasted_from_latex() {
    assert_read(&[
        (r"$\mathbf{AG}\,(p \rightarrow \mathbf{AF}\;\neg q)$", "AG (p → (AF ¬q))"),
        (r"\[ \forall\Box\exists\Diamond p \land \exists\bigcirc\top. \]", "(AG EF p) ∧ (EX ⊤)"),
        (r"\(\mathsf{A}\left[p \mathbin{\mathcal{U}} \lnot q\right]\)", "A[p U ¬q]"),
        (r"{\bf E}\textbf{F}\hspace{0.5em}\mathit{door\_open} \vee p_{1}", "(EF door_open) ∨ p_1"),
        (r"\AG{p \iff q} \implies \E[p \U \bot]", "(AG (p ↔ q)) → E[p U ⊥]"),
        (r"$AG~p~\wedge~A[p ~U~ q]$", "(AG p) ∧ A[p U q]"),
        (r"~p \land ~q", "¬p ∧ ¬q"),
        (r"p /\neg q \/r", "(p ∧ ¬q) ∨ r"),
    ]);
}

#[test]
fn unicode() {
    assert_read(&[
        ("AG (p → AF ¬q) ∧ ⊤", "(AG (p → (AF ¬q))) ∧ ⊤"),
        ("∀□∃◇p", "AG EF p"),
        ("∀○p", "AX p"),
        ("∃(p U q)", "E[p U q]"),
        ("p ↔\u{FE0F}q", "p ↔ q"),
        ("EF (дверь ∨ 门)", "EF (дверь ∨ 门)"),
    ]);
}

#[test]
fn lab_terms() {
    assert_read(&[
        ("ag(or(neg(p), af(q)))", "AG (¬p ∨ (AF q))"),
        ("not(imp(p, q))", "¬(p → q)"),
        ("au(p, eu(q, r))", "A[p U E[q U r]]"),
        ("and(p, q, r,)", "(p ∧ q) ∧ r"),
        ("Ag(busy -> AX(NEG(on)))", "AG (busy → (AX ¬on))"),
        ("and(e, ex(and(f, ex(ex))))", "e ∧ (EX (f ∧ (EX ex)))"),
    ]);
}

#[test]
fn precedence_is_that_of_nusmv() {
    assert_read(&[
        ("AG p -> q", "(AG p) → q"),
        ("p | q & r", "p ∨ (q ∧ r)"),
        ("p <-> q | r", "p ↔ (q ∨ r)"),
        ("p <-> q -> r", "(p ↔ q) → r"),
        ("p -> q -> r", "p → (q → r)"),
        ("A[p -> q U r | p]", "A[(p → q) U (r ∨ p)]"),
    ]);
    assert_eq!("p | q & r".parse::<Formula>().unwrap().to_string(), "p ∨ (q ∧ r)");
}

#[test]
fn names_that_look_like_operators_are_atoms() {
    for name in ["a", "e", "f", "g", "r", "u", "x", "ex", "Error", "AGENT", "notice", "order", "true1", "neg"] {
        let formula: Formula = format!("AG {name} & E[{name} U !{name}] -> A[{name} R ({name})]").parse().unwrap();
        assert_eq!(formula.atoms(), [name]);
        assert_eq!(formula.subformulas().len(), 7, "{formula}");
    }
}

#[test]
fn a_temporal_operator_without_its_quantifier_is_explained() {
    for text in [
        "G p",
        "p U q",
        "A F G p",
        "AFG p",
        "A(p -> F q)",
        "g(p)",
        "□p",
        "A p",
        "A(G p & q)",
        "E p & q U r",
        "E[p]",
        "A[p U q U r]",
    ] {
        let error = text.parse::<Formula>().unwrap_err().to_string();
        assert!(error.contains("CTL pairs each temporal operator with A"), "{error}");
    }
}

#[test]
fn other_mistakes_name_their_cause() {
    for (text, expected) in [
        ("", "1:1: error: expected a formula here, but nothing follows"),
        ("p &", "1:4: error: expected a formula here, but nothing follows"),
        ("p q", "1:3: error: expected an operator"),
        ("AG (p", "1:4: error: this `(` is never closed"),
        ("AG p)", "1:5: error: this `)` closes no bracket"),
        ("A[p U q)", "1:8: error: expected `]` here, but found `)`"),
        ("nge(p)", "did you mean `neg`?"),
        ("and(p)", "`and` takes two or more formulas, but has 1"),
        ("imp(p, q, r)", "`imp` takes two formulas, but has 3"),
        ("ag(p, q)", "1:1: error: `ag` takes one formula, but has 2"),
        ("and(neg(p, q))", "1:5: error: `neg` takes one formula, but has 2"),
        ("(p, q)", "these brackets take one formula"),
        ("E p U q & r", "write `E[p U q] & r` or `E[p U (q & r)]`"),
        ("LTLSPEC G p", "a formula of LTL"),
        ("$p \\land (q \\lor$", "1:17: error: expected a formula"),
        ("$s \\models p$", "without a state"),
        ("'p", "this quote is not closed"),
        ("-p", "write `!p`"),
        ("p ^ q", "write `&`"),
        ("A[] p", "write `AG` or `EG`"),
        ("E<> p", "write `AF` or `EF`"),
        ("AH p", "the temporal operators are"),
        ("A[p until q]", "write `A[p U q]`"),
        ("state = idle", "an atom is a plain name"),
        ("$\\neg \\overline{p}$", "1:7: error: expected a formula here, but found `\\overline`"),
        ("s0 |- p", "without a state"),
    ] {
        let error = text.parse::<Formula>().unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}
