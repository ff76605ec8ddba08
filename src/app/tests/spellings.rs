//! What students type when they have learnt their CTL elsewhere.

use super::{on_paper, steps, type_lines};

#[test]
fn a_step_may_name_its_atom_and_put_its_successor_in_brackets() {
    for lines in ["ef 2 (s2)\nEF1\nr", "EF2(s2)\nef1\n:by r", "EF2\n(s1)\nEF1\nr"] {
        assert!(type_lines(&mut on_paper("prove s0 |- EF r"), lines).contains("Proof complete"), "{lines}");
    }
    for lines in ["and\nq\n¬r", "and\nq\nnot r", "and\np\nnot-r"] {
        assert!(type_lines(&mut on_paper("prove s0 |- q & !r"), lines).contains("Proof complete"), "{lines}");
    }
    assert!(type_lines(&mut on_paper("prove s0 |- !r"), "r").contains("Use not-p"));
}

#[test]
fn words_from_elsewhere_are_led_to_ours() {
    for (line, expected) in [
        ("->", "There is no rule for `->`: normal form writes `p -> q` as `!p | q`, which takes or1 or or2"),
        ("→i", "There is no rule for `->`"),
        ("implies", "There is no rule for `->`"),
        ("disprove", "did you mean `refute`?"),
        ("hints off", "`help none`"),
        ("or1 s3", "Model `m` has no state `s3`"),
    ] {
        let said = type_lines(&mut on_paper("prove s0 |- q -> p"), line);
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn a_negation_may_have_its_own_order_and_the_tutor_says_how_it_goes_on() {
    let mut app = on_paper("refute s0 |- AG (q -> p) entry write");
    assert_eq!(
        type_lines(&mut app, "EF (!p & q)"),
        "Right: the negation is EF (¬p ∧ q). Any order and grouping of ∧ and ∨ will do, and the tutor goes on with EF (q ∧ ¬p). Now prove it."
    );
    type_lines(&mut app, "EF2 s1 |-[s0] EF (q & !p)");
    assert_eq!(steps(&app), 1);
}

#[test]
fn glued_words_are_read_wherever_a_formula_is_typed() {
    for (body, lines, expected) in [
        ("prove s0 |- EF r", "where EFr", "`EFr` is read as `EF r`.\nEF r holds"),
        ("prove s0 |- EF r", "explore\nEX A(qU¬q)", "`qU` is read as `q U`.\nRead as: EX A[q U ¬q]"),
        ("prove s0 |- EF r", "EF2 s1 |-[s0] EFr", "`EFr` is read as `EF r`.\nRule EF2 to s1 gives 1 new goal."),
        ("refute s0 |- AG !r entry write", "EFr", "`EFr` is read as `EF r`.\nRight: the negation is EF r."),
    ] {
        let said = type_lines(&mut on_paper(body), lines);
        assert!(said.starts_with(expected), "{said}");
    }
}

#[test]
fn a_false_premise_is_never_recommended() {
    let said =
        |help: &str, line: &str| type_lines(&mut on_paper(&format!("prove s0 |- EF r entry write help {help}")), line);
    assert!(said("full", "EF1\nnone").ends_with("But s0 ⊢[] r has no proof, so this step cannot work."));
    assert!(said("rules", "EF1\nnone").ends_with("The rule asks for s0 ⊢[] r."));
}
