use super::{Formula, Shape};
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, goal_on, naive};

fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

#[test]
fn the_normal_form_unfolds_abbreviations_and_simplifies_nothing_else() {
    for (written, normal) in [
        ("p -> q", "!p | q"),
        ("p <-> q", "(!p | q) & (!q | p)"),
        ("A[p W q]", "A[q R (p | q)]"),
        ("E[p W q]", "E[q R (p | q)]"),
        ("!!p & true & p", "p & true & p"),
        ("!(p <-> q)", "(p & !q) | (q & !p)"),
        ("!A[p W q]", "E[!q U (!p & !q)]"),
    ] {
        assert_eq!(read(written).normal(), read(normal), "{written}");
    }
}

#[test]
fn negation_swaps_each_operator_with_its_dual() {
    for (one, other) in [
        ("p", "!p"),
        ("true", "false"),
        ("p & q", "!p | !q"),
        ("AX p", "EX !p"),
        ("AG p", "EF !p"),
        ("AF p", "EG !p"),
        ("A[p U q]", "E[!p R !q]"),
        ("A[p R q]", "E[!p U !q]"),
    ] {
        assert_eq!((read(one).negation(), read(other).negation()), (read(other), read(one)));
    }
}

#[test]
fn normal_forms_are_normal_and_keep_the_meaning() {
    for_seeds(1_000, |random| {
        let (model, formula) = (random.model(4), random.formula(3));
        let (normal, negation) = (formula.normal(), formula.negation());
        for part in normal.subformulas().into_iter().chain(negation.subformulas()) {
            assert!(part.expanded().is_none());
            assert!(!matches!(part.shape(), Shape::Not(inner) if inner.as_atom().is_none()));
        }
        for state in model.states() {
            let holds = |formula| naive::holds(&model, state, formula);
            assert_eq!((holds(&normal), !holds(&negation)), (holds(&formula), holds(&formula)), "{formula}");
        }
    });
}

#[test]
fn predecessors_are_the_edges_reversed() {
    for_seeds(200, |random| {
        let model = random.model(9);
        for state in model.states() {
            let before: Vec<_> = model.states().filter(|&from| model.successors(from).contains(&state)).collect();
            assert_eq!(model.predecessors(state), before);
        }
    });
}

#[test]
fn reachable_states_come_nearest_first() {
    let model = goal_on(PAPER, "decide s0 |- p").model;
    let from = |name| model.reachable(model.state(name)).into_iter().map(|state| model.name(state)).collect::<Vec<_>>();
    assert_eq!((from("s1"), from("s2")), (vec!["s1", "s0", "s2"], vec!["s2"]));
}

#[test]
fn only_the_order_and_grouping_of_and_and_or_are_free() {
    let alike =
        |one: &str, other: &str| one.parse::<super::Formula>().unwrap().is_rearrangement_of(&other.parse().unwrap());
    assert!(alike("EF (p & (q | r | AX s) & !t)", "EF (!t & ((r | (AX s | q)) & p))"));
    for (one, other) in [
        ("p & p", "p"),
        ("p & q", "p | q"),
        ("A[p U q]", "A[q U p]"),
        ("p -> q", "q -> p"),
        ("p & q | r", "p & (q | r)"),
        ("AX p", "EX p"),
    ] {
        assert!(!alike(one, other), "{one}");
    }
}
