use super::judge::{hints, judge};
use super::meaning::{IDENTITIES, solution};
use super::*;
use crate::logic::{Claim, Formula, Operator, Repertoire, Symbol};
use crate::prover::are_equivalent;
use crate::syntax::model_rows;
use crate::tasks::Mistake::*;
use crate::tasks::{Mistake, Objection, Verdict, judge_text};
use crate::testing::question;
use crate::testing::random::for_seeds;

fn express(body: &str) -> Express {
    let asked = question(&format!("express {body}"));
    let Input::Formula { atoms, operators } = asked.input() else { panic!("{body}") };
    Express {
        accepted: asked.formulas().into_iter().cloned().collect(),
        atoms: atoms.to_vec(),
        operators: operators.cloned(),
    }
}

fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

fn objection(body: &str, written: &str) -> Objection {
    match judge_text(&express(body), written) {
        Verdict::Wrong(objection) => *objection,
        other => panic!("{body} <= {written}: {other:?}"),
    }
}

/// Each misconception, with what was meant and what was written.
const MISCONCEPTIONS: &[(Mistake, &str, &str)] = &[
    (AlwaysImplicit, "AG (p -> AF q)", "p -> AF q"),
    (EventuallyImplicit, "AG (p -> AF q)", "AG (p -> q)"),
    (WrongStep, "AG (p -> AF q)", "AG (p -> AX q)"),
    (WrongUntil, "A[p U q]", "A[p W q]"),
    (WrongUntil, "A[p U q]", "A[p U (q & !p)]"),
    (WrongScope, "AG (p -> q)", "AG p -> q"),
    (CanForMust, "AG EF p", "AG AF p"),
    (WrongOrder, "AG AF p", "AF AG p"),
    (WrongImplication, "EF (p & q)", "EF (p -> q)"),
    (WrongImplication, "AG (p -> q)", "AG (q -> p)"),
    (MisplacedNegation, "AG !p", "!AG p"),
];

#[test]
fn each_misconception_is_named_with_a_model_and_a_sequent() {
    let said = |&(mistake, meant, written): &(Mistake, &str, &str)| {
        let objection = objection(meant, written);
        assert_eq!(objection.mistake, Some(mistake), "{meant} <= {written}");
        let proof = objection.evidence.unwrap().goal;
        let rows = model_rows(&proof.model, usize::MAX);
        format!("{meant}  <=  {written}\n{}\n{rows}{}\n", objection.text, proof.write()[0][0])
    };
    insta::assert_snapshot!(MISCONCEPTIONS.iter().map(said).collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_misconception_is_found_however_the_answer_is_put() {
    for (meant, written, mistake) in [
        ("AG (p -> AF q); accept AG (p -> AX AF q)", "AG (p -> AX q)", Some(WrongStep)),
        ("!EF (p & EG !q)", "AG (p -> EF q)", Some(CanForMust)),
        ("AG ((p & q) -> AF r)", "AG p & q -> AF r", Some(WrongScope)),
        ("AG EF (p & q)", "AG EF p & q", Some(WrongScope)),
        ("EF p & q", "EF (p & q)", Some(WrongScope)),
        ("AG !(p & q)", "!AG (p & q)", Some(MisplacedNegation)),
        ("!AG (p -> q)", "AG (p -> !q)", Some(MisplacedNegation)),
        ("A[p W q]", "A[p U q]", Some(WrongUntil)),
        ("A[p U q]", "A[q U p]", Some(WrongOrder)),
        ("AG (p -> AX q)", "AG (p -> q)", Some(WrongStep)),
        ("AG (p -> q)", "AG (p & q)", Some(WrongImplication)),
        ("AF p; operators EF, EG", "EF p", Some(CanForMust)),
        ("AG AF p", "EG EF p", Some(CanForMust)),
        ("A[p R q]", "A[q R p]", Some(SwappedRelease)),
        ("AG (a -> E[b R c])", "AG (a -> E[c R b])", Some(SwappedRelease)),
        ("AG (a -> b | c)", "AG (a -> (b & !c) | (!b & c))", Some(ExclusiveOr)),
        ("AG (p | q)", "AG p | AG q", Some(Distributed)),
        ("A[p U q]", "AF q", Some(UntilWithoutLeft)),
        ("AG !(p & q)", "AG (!p & !q)", Some(MisplacedNegation)),
        ("A[p W q]", "A[q R p]", Some(WrongUntil)),
        ("A[p U q]", "AG p & AF q", Some(WrongUntil)),
        ("AG (p -> AF q)", "AG (p -> AX AF q)", Some(FutureWithoutNow)),
        // Two slips, or one that has no name.
        ("AG (p -> AF q)", "p -> EF q", None),
        ("AG (p -> AF q)", "p -> q", None),
        ("EF p; atoms p, q", "EF q", None),
    ] {
        assert_eq!(objection(meant, written).mistake, mistake, "{meant} <= {written}");
    }
}

#[test]
fn it_says_whether_a_formula_is_too_weak_or_too_strong() {
    for (written, said) in [("EF p", "is too weak"), ("AG p", "is too strong"), ("EX p", "is neither")] {
        assert!(objection("AF p", written).text.contains(said), "{written}");
    }
}

#[test]
fn any_accepted_reading_is_right_in_any_allowed_words() {
    let verdict = |body, written| format!("{:?}", judge(&express(body), &read(written)));
    assert_eq!(verdict("AG (p -> AF q); accept AG (p -> AX AF q)", "!EF (p & EX EG !q)"), "Right");
    assert_eq!(verdict("AF p; operators EG", "!EG !p"), "Right");
    assert_eq!(verdict("?; atoms p; help none", "AF p"), "Recorded");
    for body in ["AF p; operators EG", "?; atoms p; operators EG; help none"] {
        assert!(objection(body, "AF p").text.starts_with("Your formula uses AF, and this exercise allows only EG"));
    }
}

#[test]
fn an_answer_that_is_too_large_is_not_guessed_at() {
    let each = |operator: &str| (0..12).map(|n| format!("{operator} p{n}")).collect::<Vec<_>>().join(" & ");
    assert!(matches!(judge(&express(&format!("AG ({})", each(""))), &read(&each("AG"))), Verdict::TooLarge));
}

#[test]
fn the_model_suits_no_accepted_reading_unless_it_has_to() {
    let two = express("AG (p -> AF q); accept AG (p -> AX AF q)");
    let Verdict::Wrong(wrong) = judge(&two, &read("AG (p -> EF q)")) else { panic!() };
    let mut prover = wrong.evidence.unwrap().goal.prover();
    assert!(two.accepted.iter().all(|reading| !prover.holds(Default::default(), reading)));
    assert!(objection("AX p; accept EF p", "EX p").text.contains("in its usual reading"));
}

#[test]
fn every_wrong_formula_leads_into_a_proof_about_itself() {
    for_seeds(150, |random| {
        let (meant, written) = (random.formula(2), random.formula(2));
        match judge(&Express::new(vec![meant.clone()]), &written) {
            Verdict::Wrong(objection) => {
                let proof = objection.evidence.unwrap().goal;
                let (claim, tree) = proof.solve(10_000).unwrap();
                assert!(tree.is_complete() && proof.formula == written && proof.claim == Some(claim));
                assert_ne!(Claim::of(proof.prover().holds(proof.state, &meant)), claim);
            }
            other => assert!(matches!(other, Verdict::Right) && are_equivalent(&meant, &written) == Ok(true)),
        }
    });
}

#[test]
fn the_identities_hold() {
    for (plain, way) in IDENTITIES.iter().flat_map(|(plain, ways)| ways.iter().map(move |way| (plain, way))) {
        assert_eq!(are_equivalent(&read(plain), &read(way)), Ok(true), "{plain} == {way}");
    }
}

#[test]
fn a_solution_keeps_to_the_operators() {
    let solved = |body| solution(&express(body)).map(|formula| format!("{formula:#}"));
    assert_eq!(solved("AF p; operators EG").as_deref(), Some("!EG !p"));
    assert_eq!(solved("AG !p; operators EU").as_deref(), Some("!E[true U p]"));
    assert_eq!(solved("A[q U p]; operators EU, EG").as_deref(), Some("!E[!p U !(q | p)] & !EG !p"));
    assert_eq!(solved("AF p; operators EF, AX"), None);
    for_seeds(30, |random| {
        let operators = ["EX", "EU", "EG"].map(|name| Symbol::Temporal(Operator::named(name).unwrap()));
        let connectives = [&[][..], &[Symbol::Not, Symbol::And], &[Symbol::Implies]][random.below(3)];
        let asked = Express {
            operators: Some(Repertoire([&operators[..], connectives].concat())),
            ..Express::new(vec![random.formula(2)])
        };
        assert!(matches!(judge(&asked, &solution(&asked).unwrap()), Verdict::Right));
    });
}

#[test]
fn the_hints_give_the_answer_away_by_degrees() {
    let ladders = ["AG (req -> AF !ack)", "AF p; operators EG"].map(|body| hints(&express(body)).join("\n"));
    insta::assert_snapshot!(ladders.join("\n\n"));
}

#[test]
fn a_list_with_a_connective_allows_no_other() {
    for list in ["AG, AF, !, |", "{AG, AF, not, or}", "AG, AF, ¬, ∨"] {
        let body = format!("AG (p -> AF q); operators {list}");
        assert_eq!(solution(&express(&body)), Some(read("AG (!p | AF q)")), "{list}");
        assert_eq!(
            objection(&body, "AG (p -> AF q)").text,
            "Your formula uses →, and this exercise allows only AG, AF, ¬ and ∨."
        );
    }
    assert_eq!(solution(&express("p <-> q; operators ->, &")), Some(read("(p -> q) & (q -> p)")));
}
