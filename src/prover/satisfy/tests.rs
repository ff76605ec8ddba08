use std::sync::LazyLock;

use super::*;
use crate::kernel::{MAX_LINES, Proof};
use crate::prover::Prover;
use crate::testing::naive;
use crate::testing::random::{Random, for_seeds};

fn read(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn pair(text: &str) -> (Formula, Formula) {
    let (first, second) = text.split_once("==").unwrap();
    (read(first), read(second))
}

fn holds(model: &Arc<Model>, formula: &Formula) -> bool {
    Prover::new(model.clone()).holds(StateId::default(), formula)
}

fn kernel_accepts(model: &Arc<Model>, normal: Formula) -> bool {
    let mut proof = Proof::new(model.clone(), StateId::default(), normal);
    Prover::new(model.clone()).finish(&mut proof, 0, MAX_LINES).is_ok() && proof.is_complete()
}

/// The size of the separating model, on which the kernel accepts one proof and one refutation.
fn separated(first: &Formula, second: &Formula) -> Option<usize> {
    let found = difference(first, second).unwrap();
    assert_eq!(are_equivalent(first, second), Ok(found.is_none()), "{first} == {second}");
    let Difference { model, first_holds } = found?;
    let (holding, failing) = if first_holds { (first, second) } else { (second, first) };
    assert!(kernel_accepts(&model, holding.normal()) && kernel_accepts(&model, failing.negation()));
    assert_eq!(model.dead_ends().count(), 0);
    Some(model.state_count())
}

/// Every model of `count` states over `p` and `q` that has no dead end, side by side in one.
fn all_of_size(count: usize) -> Arc<Model> {
    let bits = |word: usize, at: usize, width: usize| (0..width).filter(move |bit| word >> (at * width + bit) & 1 == 1);
    let relations = (0..1 << (count * count)).filter(|&word| (0..count).all(|at| bits(word, at, count).count() > 0));
    let models = relations.flat_map(|relation| (0..1 << (2 * count)).map(move |labelling| (relation, labelling)));
    Arc::new(Model::from_rows(models.enumerate().flat_map(|(number, (relation, labelling))| {
        (0..count).map(move |at| {
            let labels = bits(labelling, at, 2).map(|atom| ["p", "q"][atom].to_owned()).collect();
            (format!("{number}.{at}"), labels, bits(relation, at, count).map(|to| number * count + to).collect())
        })
    })))
}

fn fewest_states_by_trying_all(formula: &Formula) -> Option<usize> {
    static ALL: LazyLock<[Arc<Model>; 3]> = LazyLock::new(|| [1, 2, 3].map(all_of_size));
    Some(1 + ALL.iter().position(|models| !Prover::new(models.clone()).states_where(formula).is_empty())?)
}

/// Two formulas that differ in one place, so that they are often equivalent or hard to tell apart.
fn near_pair(random: &mut Random) -> (Formula, Formula) {
    fn altered(formula: &Formula, random: &mut Random) -> Formula {
        let count = formula.operands().count();
        if count == 0 || random.one_in(4) {
            return random.formula(1);
        }
        let (chosen, mut positions) = (random.below(count), 0..);
        formula.map_operands(|part| if positions.next() == Some(chosen) { altered(part, random) } else { part.clone() })
    }
    let first = random.formula(3);
    (altered(&first, random), first)
}

const LAWS: &[&str] = &[
    "!AF p == EG !p",
    "!EF p == AG !p",
    "!AX p == EX !p",
    "AF p == A[true U p]",
    "AG p == p & AX AG p",
    "EG p == p & EX EG p",
    "AF p == p | AX AF p",
    "E[p U q] == q | (p & EX E[p U q])",
    "A[p U q] == !(E[!q U (!p & !q)] | EG !q)",
    "A[p U q] == A[p W q] & AF q",
    "E[p W q] == E[p U q] | EG p",
    "A[p R q] == A[q W (p & q)]",
    "AG (p & q) == AG p & AG q",
    "EF (p | q) == EF p | EF q",
    "AG AG p == AG p",
    "AF AF p == AF p",
    "EF EX p == EX EF p",
    "AG AX p == AX AG p",
    "AG AF AG AF p == AG AF p",
    "A[p U A[p U q]] == A[p U q]",
    "EX true == true",
    "AX p -> EX p == true",
    "p & AG (p -> AX p) -> AG p == true",
    "p & AG (p -> EX p) -> EG p == true",
    "AG p & AF !p == false",
    "EG p & A[q U !p] == false",
];

/// Each with the fewest states that tell its sides apart.
const NON_LAWS: &[(&str, usize)] = &[
    ("A[p U q] == A[p W q]", 1),
    ("AF p == EF p", 2),
    ("AG (p | q) == AG p | AG q", 2),
    ("EF (p & q) == EF p & EF q", 2),
    ("AG AF p == AF AG p", 2),
    ("AG EF p == AG AF p", 2),
    ("AF AX p == AX AF p", 2),
    ("EG (p & q) == EG p & EG q", 3),
    ("EX (p & q) & EX (p & !q) & EX (!p & q) == false", 3),
];

#[test]
fn the_laws_of_ctl_hold() {
    for law in LAWS {
        let (first, second) = pair(law);
        assert_eq!(separated(&first, &second), None, "{law}");
    }
}

#[test]
fn the_non_laws_are_refuted_by_a_smallest_model() {
    for &(claim, states) in NON_LAWS {
        let (first, second) = pair(claim);
        assert_eq!(separated(&first, &second), Some(states), "{claim}");
    }
}

#[test]
fn some_pairs_need_five_or_more_states() {
    let five_kinds = "EX (p & q & r) & EX (p & q & !r) & EX (p & !q & r) & EX (!p & q & r) & EX (!p & !q)";
    let late = "!p & AX (!p & AX (!p & AX (!p & AX (!p & AX p))))";
    for (text, states) in [(five_kinds, 5), (late, 6)] {
        let (first, second) = (read(&format!("({text}) | AG z")), read("AG z"));
        assert_eq!(separated(&first, &second), Some(states), "{text}");
        assert!(model_within(&exactly_one(&first, &second), states - 1).unwrap().is_none());
        assert!(model_within(&exactly_one(&first, &second), states).unwrap().is_some());
    }
}

#[test]
fn a_counter_is_unfolded_where_no_search_would_find_it() {
    let bit = |name: &str, carry: &str| {
        format!("(({name} <-> ({carry})) -> AX !{name}) & (!({name} <-> ({carry})) -> AX {name})")
    };
    let bits = [bit("a", "true"), bit("b", "a"), bit("c", "a & b"), bit("d", "a & b & c")];
    let model = small_model(&read(&format!("AG ({})", bits.join(" & ")))).unwrap().unwrap();
    assert_eq!((model.state_count(), model.edge_count()), (16, 16));
}

#[test]
fn verdicts_and_sizes_agree_with_trying_every_model_of_up_to_three_states() {
    let mut equivalent = 0;
    for_seeds(120, |random| {
        let (first, second) = near_pair(random);
        let size = separated(&first, &second);
        assert_eq!(size.filter(|&size| size <= 3), fewest_states_by_trying_all(&exactly_one(&first, &second)));
        equivalent += usize::from(size.is_none());
    });
    assert!(equivalent >= 10, "only {equivalent} pairs were equivalent");
}

#[test]
fn no_larger_model_contradicts_an_equivalence() {
    for_seeds(400, |random| {
        let (first, second) = near_pair(random);
        if separated(&first, &second).is_none() {
            for model in (0..60).map(|_| random.model(7)).filter(|model| model.dead_ends().count() == 0) {
                assert_eq!(
                    naive::holds(&model, StateId::default(), &first),
                    naive::holds(&model, StateId::default(), &second)
                );
            }
        }
    });
}

/// The two procedures share no code, and the kernel checks what the tableau claims.
#[test]
fn the_tableau_unfolds_into_a_model_or_else_the_search_finds_none() {
    for_seeds(500, |random| {
        let mut conjunct = || random.formula(2);
        let formula = read(&format!("({}) & ({}) & AG ({})", conjunct(), conjunct(), conjunct()));
        match Tableau::of(&Closure::of(&formula), &mut Budget::full()).unwrap() {
            Some(tableau) => {
                let model = unfold::unfold(&tableau, &mut Budget::full()).unwrap().model();
                assert!(model.dead_ends().count() == 0 && is_proved(&model, &formula), "{formula}");
            }
            None => assert!(model_of_size(&formula, 4, &mut Budget::full()).unwrap().is_none(), "{formula}"),
        }
    });
}

#[test]
fn a_model_has_no_needless_arrow_or_label() {
    let model = small_model(&read("AG EF p & EG !p & (q | !q)")).unwrap().unwrap();
    assert_eq!((model.state_count(), model.edge_count(), model.atoms().collect::<Vec<_>>()), (2, 3, vec!["p"]));
    for_seeds(100, |random| {
        let formula = read(&format!("({}) & ({})", random.formula(3), random.formula(3)));
        let Some(model) = small_model(&formula).unwrap() else { return };
        let rows = || model.states().map(|state| (state, model.labels(state), model.successors(state)));
        // The model without its piece of this number.
        let without = |piece: usize| {
            let mut numbers = 0..;
            let mut is_kept = || numbers.next() != Some(piece);
            Arc::new(Model::from_rows(rows().map(|(state, labels, successors)| {
                let labels = labels.filter(|_| is_kept()).map(str::to_owned).collect();
                (
                    model.name(state).to_owned(),
                    labels,
                    successors.iter().filter(|_| is_kept()).map(|to| to.index()).collect(),
                )
            })))
        };
        let mut smaller = (0..model.size() - model.state_count()).map(without);
        assert!(smaller.all(|smaller| smaller.dead_ends().next().is_some() || !holds(&smaller, &formula)), "{formula}");
    });
}

#[test]
fn the_kernel_vouches_for_no_false_formula() {
    for_seeds(200, |random| {
        let (model, formula) = (random.model(4), random.formula(3));
        assert_eq!(is_proved(&model, &formula), holds(&model, &formula));
    });
}

#[test]
fn past_the_limit_there_is_no_guess() {
    let each = |operator: &str| (0..12).map(|n| format!("{operator} p{n}")).collect::<Vec<_>>().join(" & ");
    let (apart, together) = (read(&each("AG")), read(&format!("AG ({})", each(""))));
    assert_eq!(are_equivalent(&apart, &together), Err(TooLarge));
    assert!(difference(&apart, &together).is_err());
    assert_eq!(are_equivalent(&apart, &apart), Ok(true));
    assert_eq!(separated(&apart, &read(&each("AF"))), Some(2));
    assert_eq!(model_within(&read("EF p"), usize::MAX).unwrap().unwrap().state_count(), 1);
}
