//! Proofs on the paper's model, as students write them.

use super::page::{Place, random_proof, text_of};
use super::review;
use crate::kernel::Proof;
use crate::logic::{Formula, Shape};
use crate::testing::random::{Random, for_seeds};
use crate::testing::{PAPER, goal_on};

/// Each goal with a proof that has one slip. `/` ends a line.
const SLIPS: [(&str, &str); 16] = [
    ("EF r", "s0 |- EF r by EF1/ s2 |-[s0] EF r by EF1/  s2 |- r by p"),
    ("EF r", "s0 |- EF r by EF1"),
    ("AF r", "s0 |- AF r by EF2/ s2 |-[s0] AF r by AF1/  s2 |- r by p"),
    (
        "AF !q",
        "s0 |- AF !q by AF2/ s1 |-[s0] AF !q by AF2/  s0 |-[s0,s1] AF !q by AF1/  s2 |-[s0,s1] AF !q/ s2 |-[s0] AF !q",
    ),
    ("AG true", "s0 |- AG true by AG2/ s0 |- true/ s1 |-[s0] AG true/ s2 |-[s0,s1,s2] AG true by AG1"),
    ("EF r", "s0 |- EF r by EF2/ s0 |- !r by not-p/ s2 |-[s0] EF r"),
    ("EF r", "s0 |-[s0] EF r by EF2/ s2 |-[s0] EF r"),
    ("EF r", "r in L(s2)/s2 |- r by p/s2 |-[s0] EF r by EF1/s0 |- EF r by EF2"),
    ("p & q", "s0 |- p & q by and/  s0 |- p by p/    s0 |- q by p"),
    ("EX (p | r)", "s0 |- EX p | r by EX/ s1 |- p | r by or2/  s1 |- r by p"),
    (
        "EG (q | r)",
        "s0 |- EG q | r by EG2/ s0 |- q | r/ s2 |-[s0] EG q | r by EG2/  s2 |- q | r/  s2 |-[s0,s2] EG q | r by EG1",
    ),
    (
        "AX (p -> q)",
        "s0 |- AX (p -> q) by AX/ s1 |- p -> q by or2/  s1 |- q by p/ s2 |- p -> q by or1/  s2 |- !p by not-p",
    ),
    ("AG (q -> p)", "s0 |- EF (!q -> !p) by EF2/ s1 |-[s0] EF (!q -> !p)"),
    ("AG (q -> p)", "s0 |- EF (!p & q) by EF2/ s1 |-[s0] EF (q & !p)"),
    ("A[p U !q]", "s0 |- E[q U (!p & q)] | EG q by or2/ s0 |- EG q"),
    ("r", "s0 |- r by p/ r in L(s0)"),
];

#[test]
fn each_slip_gets_one_message() {
    let message = |(goal, proof): (&str, &str)| {
        let proof = proof.replace('/', "\n");
        let found = review(&goal_on(PAPER, &format!("decide s0 |- {goal}")), &proof).err().unwrap_or_default();
        let [(line, finding)] = &found[..] else { panic!("{proof}\n{found:#?}") };
        format!("{proof}\n=> line {line}: {}\n", finding.diagnostic.message)
    };
    insta::assert_snapshot!(SLIPS.map(message).join("\n"));
}

#[test]
fn side_conditions_are_checked() {
    let goal = goal_on(PAPER, "prove s2 |- EG r");
    let lines_at_fault = |condition: &str| {
        let proof = format!("s2 |- EG r (EG2)\n  s2 |- r (r)\n  s2 |-[s2] EG r [EG1]\n    {condition}");
        review(&goal, &proof).err().unwrap_or_default().into_iter().map(|(line, _)| line).collect::<Vec<_>>()
    };
    for condition in
        ["r in L(s2)", "(p ∉ L(s2) = {r})", "q not in L(s2)", "s2 ∈ [s2]", "s2 in U", "s0 notin {}", "s0 -> s2"]
    {
        assert_eq!(lines_at_fault(condition), [0; 0], "{condition}");
    }
    for condition in ["p in L(s2)", "r ∉ L(s2)", "r ∈ L(s2) = {q, r}", "s2 ∈ [s0]", "s0 ∈ U", "s2 → s0", "r in L(s9)"]
    {
        assert_eq!(lines_at_fault(condition), [4], "{condition}");
    }
}

fn shuffled(random: &mut Random, formula: &Formula) -> Formula {
    if !formula.chains_with(formula) {
        return formula.map_operands(|operand| shuffled(random, operand));
    }
    let mut members: Vec<Formula> = formula.members().into_iter().map(|member| shuffled(random, member)).collect();
    while members.len() > 1 {
        let [left, right] = [(); 2].map(|()| members.swap_remove(random.below(members.len())));
        let is_and = matches!(formula.shape(), Shape::And(..));
        members.push(Formula::new(if is_and { Shape::And(left, right) } else { Shape::Or(left, right) }));
    }
    members.remove(0)
}

#[test]
fn any_order_and_grouping_is_checked_as_written_and_carried_over_to_the_exercises_own() {
    let mut rearranged = 0;
    for_seeds(600, |random| {
        let exercise = random.goal(3, 4);
        let claim = exercise.verdict();
        let root = Proof::new(exercise.model.clone(), exercise.state, shuffled(random, &exercise.root(claim).formula));
        let Some(proof) = random_proof(random, &exercise, root) else { return };
        let place = Place { exercise: &exercise, claim, proof: &proof, at: random.below(proof.lines().len()) };
        let accepted = review(&exercise, &text_of(&place.rows())).unwrap_or_else(|found| panic!("{found:#?}"));
        assert!(accepted.as_written().steps().eq(proof.steps()) && accepted.proof.is_complete());
        assert_eq!((accepted.claim, &accepted.proof.lines()[0].sequent), (claim, &exercise.root(claim)));
        rearranged += usize::from(accepted.rearranged.is_some());
        let (unfinished, _) = place.replacing(place.subtree(), [place.row(place.sequent(), None)]);
        let accepted = review(&exercise, &text_of(&unfinished)).unwrap_or_else(|found| panic!("{found:#?}"));
        assert!(!accepted.as_written().is_complete() && exercise.prover().loss(&accepted.proof).is_none());
    });
    assert!(rearranged > 100, "{rearranged}");
}

#[test]
fn every_equivalent_first_line_is_told_from_a_wrong_one() {
    let many = |operator: &str, joint: &str| Vec::from_iter((0..30).map(|n| format!("{operator}p{n}"))).join(joint);
    let (large, large_negation) = (format!("AG ({})", many("AX ", " & ")), format!("EF EF ({})", many("EX !", " | ")));
    for (goal, root, expected) in [
        ("E[p U r]", "A[!r W (!p & !r)]", "Only equivalent: This is equivalent to the negation"),
        ("AG (p & q)", "EF !p | EF !q", "Push the ¬ inwards, and simplify nothing."),
        ("AG p", "E[true U !p]", "This is equivalent to the negation"),
        ("EF r", "r | EX EF r", "This is equivalent to the goal"),
        ("AF (p & q)", "EG !p | EG !q", "Wrong De Morgan dual"),
        ("A[p U !q]", "E[q U (!p & q)]", "Wrong De Morgan dual"),
        (&large, &large_negation, "too large to compare"),
    ] {
        let found = review(&goal_on(PAPER, &format!("decide s0 |- {goal}")), &format!("s0 |- {root}")).err().unwrap();
        let said: Vec<&str> = found.iter().map(|(_, finding)| finding.diagnostic.message.as_str()).collect();
        assert!(said.last().unwrap().contains(expected), "{root}: {said:#?}");
    }
}
