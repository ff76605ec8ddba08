//! The semantics and the proof search, written as they are defined and sharing no code with the prover.
//! Both take exponential time, so models have a handful of states.

use std::collections::HashMap;
use std::sync::Arc;

use crate::kernel::{Rule, Sequent, Step, Tag, instantiate};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId};

/// A set of states, one bit each.
type Set = u32;

fn set(states: impl IntoIterator<Item = StateId>) -> Set {
    states.into_iter().fold(0, |set, state| set | 1 << state.index())
}

pub(crate) fn takes_tag(formula: &Formula) -> bool {
    matches!(formula.shape(), Shape::Finally(..) | Shape::Globally(..) | Shape::Until(..) | Shape::Release(..))
}

pub(crate) fn is_valid(model: &Model, sequent: &Sequent) -> bool {
    denotation(model, &sequent.formula, set(sequent.tag.states())) & set([sequent.state]) != 0
}

pub(crate) fn holds(model: &Model, state: StateId, formula: &Formula) -> bool {
    is_valid(model, &Sequent::untagged(state, formula.clone()))
}

/// Definition 2.3 of the paper, with the operators that it leaves out.
fn denotation(model: &Model, formula: &Formula, tag: Set) -> Set {
    let all = set(model.states());
    let pre = |quantifier: &Quantifier, y: Set| {
        set(model.states().filter(|&state| {
            let successors = set(model.successors(state).iter().copied());
            if *quantifier == Quantifier::A { successors & !y == 0 } else { successors & y != 0 }
        }))
    };
    // The intersection of all X with f(X) ⊆ X, and the union of all X with f(X) ⊇ X.
    let mu = |f: &dyn Fn(Set) -> Set| (0..=all).filter(|&x| f(x) & !x == 0).fold(all, |meet, x| meet & x);
    let nu = |f: &dyn Fn(Set) -> Set| (0..=all).filter(|&x| x & !f(x) == 0).fold(0, |join, x| join | x);
    let mut operands = formula.operands().map(|operand| denotation(model, operand, 0));
    let (phi, psi) = (operands.next().unwrap_or(0), operands.next().unwrap_or(0));
    match formula.shape() {
        Shape::Finally(q, _) => mu(&|y| (phi | pre(q, y)) & !tag),
        Shape::Globally(q, _) => nu(&|y| (phi & pre(q, y)) | tag),
        Shape::Until(q, ..) => mu(&|y| (psi | (phi & pre(q, y))) & !tag),
        Shape::Release(q, ..) => nu(&|y| (psi & (phi | pre(q, y))) | tag),
        _ if tag != 0 => 0,
        Shape::True => all,
        Shape::False => 0,
        Shape::Atom(p) => set(model.states().filter(|&state| model.labels(state).any(|label| label == &**p))),
        Shape::Not(_) => all & !phi,
        Shape::And(..) => phi & psi,
        Shape::Or(..) => phi | psi,
        Shape::Implies(..) => (all & !phi) | psi,
        Shape::Iff(..) => all & !(phi ^ psi),
        Shape::Next(q, _) => pre(q, phi),
        Shape::WeakUntil(q, ..) => nu(&|y| psi | (phi & pre(q, y))),
    }
}

/// Every step that the kernel takes on `goal`, with its premises: all 26 rules are tried, with every state.
pub(crate) fn legal_steps(model: &Model, goal: &Sequent) -> Vec<(Step, Vec<Sequent>)> {
    let steps = |rule| model.states().map(move |to| Step::to(rule, to)).chain([Step::by(rule)]);
    let instances = Rule::ALL.into_iter().flat_map(steps).map(|step| (step, instantiate(model, goal, step)));
    instances.filter(|(_, instance)| instance.refusals.is_empty()).map(|(step, legal)| (step, legal.premises)).collect()
}

/// The size of a smallest proof, by trying every derivation.
pub(crate) fn smallest(model: &Model, goal: &Sequent) -> Option<usize> {
    type Memo = HashMap<(StateId, Set, Formula), Option<usize>>;
    fn search(model: &Model, goal: &Sequent, memo: &mut Memo) -> Option<usize> {
        let key = (goal.state, set(goal.tag.states()), goal.formula.clone());
        if let Some(&known) = memo.get(&key) {
            return known;
        }
        let size =
            |premises: Vec<Sequent>| premises.iter().try_fold(1, |sum, next| Some(sum + search(model, next, memo)?));
        let best = legal_steps(model, goal).into_iter().map(|(_, premises)| premises).filter_map(size).min();
        memo.insert(key, best);
        best
    }
    search(model, goal, &mut Memo::new())
}

/// Every transition relation on `count` states, with each labelling by `atoms` that `keep` lets through.
fn models(count: usize, atoms: &'static [&str], keep: fn(usize) -> bool) -> impl Iterator<Item = Arc<Model>> {
    let labellings = (0..1 << (count * atoms.len())).filter(move |&labelling| keep(labelling));
    labellings.flat_map(move |labelling| {
        (0..1_usize << (count * count)).map(move |relation| {
            let row = |bits: usize, state: usize, width: usize| {
                (0..width).filter(move |column| bits >> (state * width + column) & 1 == 1)
            };
            Arc::new(Model::from_rows((0..count).map(|state| {
                let labels = row(labelling, state, atoms.len()).map(|atom| atoms[atom].to_owned());
                (format!("s{state}"), labels.collect(), row(relation, state, count).collect())
            })))
        })
    })
}

/// Calls `test` with each small model and all the sequents on it that have one operator, under every tag:
/// every model of one or two states over `p` and `q`, and up to renaming every one of three states over `p`.
pub(crate) fn for_small_models(mut test: impl FnMut(&Arc<Model>, &[Sequent])) {
    const UNARY: &str = "p; !p; true; false; AX p; EX p; AF p; EF p; AG p; EG p";
    const BINARY: &str = "p & q; p | q; A[p U q]; E[p U q]; A[p R q]; E[p R q]";
    let read = |list: &str| list.split(';').map(|text| text.parse().unwrap()).collect::<Vec<Formula>>();
    let (unary, every) = (read(UNARY), read(&format!("{UNARY};{BINARY}")));
    let two_atoms = (1..=2).flat_map(|count| models(count, &["p", "q"], |_| true)).map(|model| (model, &every));
    let three_states = models(3, &["p"], |labelling| (labelling + 1).is_power_of_two()).map(|model| (model, &unary));
    for (model, formulas) in two_atoms.chain(three_states) {
        let mut sequents = Vec::new();
        for formula in formulas {
            for members in 0..=if takes_tag(formula) { set(model.states()) } else { 0 } {
                let tag: Tag = model.states().filter(|&state| members & set([state]) != 0).collect();
                sequents.extend(model.states().map(|state| Sequent {
                    state,
                    tag: tag.clone(),
                    formula: formula.clone(),
                }));
            }
        }
        test(&model, &sequents);
    }
}

/// Whether the goal cannot be settled without any of `rules`.
pub(crate) fn needs(goal: &crate::tasks::Goal, rules: &[Rule]) -> bool {
    !provable_without(&goal.model, &goal.root(goal.verdict()), rules)
}

fn provable_without(model: &Model, goal: &Sequent, banned: &[Rule]) -> bool {
    crate::prover::candidate_steps(model, goal).into_iter().filter(|step| !banned.contains(&step.rule)).any(|step| {
        let instance = crate::kernel::instantiate(model, goal, step);
        instance.refusals.is_empty() && instance.premises.iter().all(|premise| provable_without(model, premise, banned))
    })
}
