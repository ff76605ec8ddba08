//! Writing: premises that are not in normal form, where a refusal points, and how long it stands.

use super::*;

fn answer(app: &mut App, text: &str) -> String {
    app.handle(Command::Answer(text.into()));
    message(app)
}

#[test]
fn a_premise_may_be_any_formula_with_the_right_normal_form() {
    for (written, normal) in [
        ("q -> r", "!q | r"),
        ("q <-> r", "(!q | r) & (!r | q)"),
        ("A[q W r]", "A[r R (q | r)]"),
        ("!AG !r", "EF r"),
        ("EX (r & !!(p -> !(q & p)))", "EX (r & (!p | (!q | !p)))"),
    ] {
        let mut app = on_paper(&format!("prove s0 |- EX ({written}) entry write help none"));
        let reply = type_lines(&mut app, &format!("EX\ns1 |- {written}"));
        let normal: crate::logic::Formula = normal.parse().unwrap();
        assert!(reply.starts_with(&format!("A premise is taken in normal form, as `{normal:#}`.")), "{reply}");
        assert_eq!(app.view().tree.unwrap().lines.proof.lines()[1].sequent.formula, normal);
    }
    let mut app = on_paper("prove s0 |- EX (q -> r) entry write");
    assert!(type_lines(&mut app, "EX s1 |- q -> r\nor2 s1 |- !!r\np").contains('★'));
}

#[test]
fn what_is_only_equivalent_is_refused_and_no_negation_is_given_away() {
    let mut app = on_paper("prove s0 |- EX (q -> r) entry write");
    for wrong in ["!r -> !q", "r -> q", "!EX (q -> r)"] {
        let reply = type_lines(&mut app, &format!("EX s1 |- {wrong}"));
        assert!(steps(&app) == 0 && !reply.contains("normal form") && !reply.contains("AX"), "{reply}");
    }
    let mut app = on_paper("refute s0 |- AG (p & q) entry write");
    assert!(answer(&mut app, "EF !(p & q)").starts_with("Not in normal form"));
}

#[test]
fn a_text_proof_needs_normal_form_on_its_first_line_only() {
    let rest = "  by EX\n  s1 |- q -> r  by or2\n    s1 |- r  by p\n";
    let mut app = on_paper("prove s0 |- EX (q -> r)");
    app.handle(Command::Edited(format!("s0 |- EX (!q | r){rest}")));
    assert!(message(&app).contains("as `!q | r`") && message(&app).contains('★'), "{}", message(&app));
    let mut app = on_paper("prove s0 |- EX (q -> r)");
    app.handle(Command::Edited(format!("s0 |- EX (q -> r){rest}")));
    assert!(message(&app).starts_with("Line 1: Not in normal form") && !message(&app).contains("Line 2"));
}

/// The exercise, the line that opens its field, and an answer with `‸` where the cursor has to go.
const FAULTS: [(&str, &str, &str); 14] = [
    ("prove s0 |- AF r entry write", "AF2", "s1 |-[‸] AF r\ns2 |-[s0] AF r"),
    ("prove s0 |- AF r entry write", "AF2", "s1 |-[s0] AF r\n\ns2 |-[s0, s2‸] AF r"),
    ("prove s0 |- AF r entry write", "AF2", "s1 ⊢[s0] AF r; s2 ⊢[s0] ‸r"),
    ("prove s0 |- AF r entry write", "AF2", "‸s0 |-[s0] AF r\ns2 |-[s0] AF r"),
    ("prove s0 |- AF r entry write", "AF2", "s1 |-[s0] AF r\n‸"),
    ("prove s0 |- AF r entry write", "AF2", "s1 |-[‸s9] AF r\ns2 |-[s0] AF r"),
    ("prove s0 |- AF r entry write", "AF2", "s1 |-[s0] AF r &‸\ns2 |-[s0] AF r"),
    ("prove s0 |- AF r entry write help none", "AF2", "s1 |-[] AF r‸\ns2 |-[s0] AF r"),
    ("prove s0 |- EX r entry write", "EX", "s1 |- r\ns2 |- r‸"),
    ("refute s0 |- AG q entry write", "", "EF (!q & ‸& p)"),
    ("refute s0 |- AG q entry write", "", "‸s9 |- EF !q"),
    ("express AG (p -> q) text \"Say it.\"", "", "AG (‸pp -> q)"),
    ("build EX p", "rows", "s0 {} -> s1\ns1 {p ‸-> s1\ns2 {} -> s2"),
    ("repair s0 |- AG q", "rows", "s0 {q} -> s1\ns1 {q} -> ‸s3\ns2 {} -> s2"),
];

#[test]
fn a_refusal_points_at_its_fault_and_ends_with_the_first_change() {
    for (body, opening, marked) in FAULTS {
        let (mut app, text) = (on_paper(body), marked.replace('‸', ""));
        type_lines(&mut app, opening);
        let reply = answer(&mut app, text.trim());
        let before = Vec::from_iter(marked[..marked.find('‸').unwrap()].split('\n'));
        let caret = app.view().field.unwrap().caret.map(|caret| (caret.line, caret.column));
        assert_eq!(caret, Some((before.len() - 1, before.last().unwrap().chars().count())), "{marked}: {reply}");
        assert!(app.view().field.unwrap().is_refused);
        app.handle(Command::Typing(text + "x"));
        assert!(!app.view().field.unwrap().is_refused, "{marked}");
    }
}

#[test]
fn advice_outlasts_the_verdict() {
    let mut app = on_paper("express AG (p -> AF q) text \"Say it.\"");
    assert!(answer(&mut app, "AG (p -> EF q)").starts_with("Not right"));
    app.handle(Command::Typing("AG (p -> q)".into()));
    let advice = message(&app);
    assert!(advice.starts_with("Last try: Can for must"), "{advice}");
    app.handle(Command::Why);
    app.handle(Command::Leave);
    assert_eq!(message(&app), advice);

    let mut app = on_paper("prove s0 |- AF r entry write help none");
    type_lines(&mut app, "AF2\ns1 |- r");
    app.handle(Command::Typing("s1 |-".into()));
    assert_eq!(message(&app), "");
}

#[test]
fn what_is_wrong_comes_before_how_it_was_read() {
    let mut app = on_paper("refute s0 |- AG q entry write");
    let reply = answer(&mut app, "EFq");
    assert!(reply.starts_with("Wrong De Morgan dual") && reply.lines().last().unwrap().contains("`EFq`"), "{reply}");
    let reply = type_lines(&mut on_paper("prove s0 |- EF q"), "where EF qq");
    assert!(reply.lines().next().unwrap().contains("Did you mean `q`?"), "{reply}");
}
