//! The 26 rules: the 15 of the paper's Figure 1, and 11 for `⊤`, Until and Release.

use super::Sequent;
use crate::logic::Quantifier::{A, E};
use crate::logic::{Formula, Model, Shape, StateId};

/// A rule of the proof system. `{}` prints its name, such as `not-p` or `EF2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the paper's; docs/rules.md has the schemas")]
#[rustfmt::skip]
pub enum Rule {
    P, NotP, True, And, Or1, Or2, AX, EX,
    AG1, AG2, EG1, EG2, AF1, AF2, EF1, EF2,
    AU1, AU2, EU1, EU2, AR1, AR2, AR3, ER1, ER2, ER3,
}

/// A rule, with the successor `s'` if the rule chooses one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// The rule applied.
    pub rule: Rule,
    /// The chosen successor.
    pub to: Option<StateId>,
}

impl Step {
    /// A step by a rule that chooses no successor.
    pub fn by(rule: Rule) -> Self {
        Self { rule, to: None }
    }

    /// A step by a rule that chooses `successor`.
    pub fn to(rule: Rule, successor: StateId) -> Self {
        Self { rule, to: Some(successor) }
    }
}

/// Why a step was not taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The rule is not for the goal's outermost operator.
    WrongOperator,
    /// The rule's conclusion has the empty tag, and the goal does not.
    TagNotEmpty,
    /// The side condition `p ∈ L(s)` or `p ∉ L(s)` fails.
    LiteralFalse,
    /// The side condition `s ∈ U` fails.
    NotInTag,
    /// The side condition `s ∉ U` fails.
    AlreadyInTag,
    /// The rule chooses a successor, and none was given.
    SuccessorMissing,
    /// The rule chooses no successor, and one was given.
    SuccessorUnwanted,
    /// The chosen state is not a successor of the goal's state.
    NotASuccessor,
    /// That line of the proof is not an open goal.
    NotAnOpenGoal,
    /// The proof would have more lines than allowed.
    TooLarge,
}

/// A rule filled in for one goal. The step is legal exactly when there are no refusals. The premises
/// of an illegal step are given too, so that the rest of what a student wrote can be compared.
pub(crate) struct Instance {
    pub(crate) premises: Vec<Sequent>,
    pub(crate) refusals: Vec<Refusal>,
}

/// Fills in `step` for `goal`.
pub(crate) fn instantiate(model: &Model, goal: &Sequent, step: Step) -> Instance {
    use Rule::*;
    use Shape::{Atom, Finally, Globally, Next, Not, Release, Until};
    let (s, tag) = (goal.state, &goal.tag);

    // Premises. `all` ranges over s1 … sn, and `one` over s'.
    let (all, one) = (model.successors(s), step.to.as_slice());
    let at = |states: &[StateId], phi: &Formula| -> Vec<Sequent> {
        states.iter().map(|&state| Sequent::untagged(state, phi.clone())).collect() // si ⊢[] φ
    };
    let here = |phi: &Formula| at(&[s], phi); // s ⊢[] φ
    let again = |states: &[StateId]| -> Vec<Sequent> {
        let grown = tag.with(s);
        let premise = |&state| Sequent { state, tag: grown.clone(), formula: goal.formula.clone() };
        states.iter().map(premise).collect() // si ⊢[U,s] the goal's formula
    };

    // Side conditions.
    let require = |holds: bool, refusal: Refusal| (!holds).then_some(refusal);
    let empty_tag = require(tag.is_empty(), Refusal::TagNotEmpty); // U = ∅
    let visited = require(tag.contains(s), Refusal::NotInTag); // s ∈ U
    let fresh = require(!tag.contains(s), Refusal::AlreadyInTag); // s ∉ U
    let label = |p: &str, wanted: bool| empty_tag.or(require(model.is_labelled(s, p) == wanted, Refusal::LiteralFalse));

    #[rustfmt::skip]
    let (premises, side_condition) = match (step.rule, goal.formula.shape()) {
        (P,    Atom(p))                             => (vec![],                      label(p, true)),
        (NotP, Not(p)) if let Atom(p) = p.shape()   => (vec![],                      label(p, false)),
        (And,  Shape::And(phi, psi))                => (vec![here(phi), here(psi)],  empty_tag),
        (Or1,  Shape::Or(phi, _))                   => (vec![here(phi)],             empty_tag),
        (Or2,  Shape::Or(_, psi))                   => (vec![here(psi)],             empty_tag),
        (AX,   Next(A, phi))                        => (vec![at(all, phi)],          empty_tag),
        (EX,   Next(E, phi))                        => (vec![at(one, phi)],          empty_tag),
        (AG1,  Globally(A, _))                      => (vec![],                      visited),
        (AG2,  Globally(A, phi))                    => (vec![here(phi), again(all)], fresh),
        (EG1,  Globally(E, _))                      => (vec![],                      visited),
        (EG2,  Globally(E, phi))                    => (vec![here(phi), again(one)], fresh),
        (AF1,  Finally(A, phi))                     => (vec![here(phi)],             fresh),
        (AF2,  Finally(A, _))                       => (vec![again(all)],            fresh),
        (EF1,  Finally(E, phi))                     => (vec![here(phi)],             fresh),
        (EF2,  Finally(E, _))                       => (vec![again(one)],            fresh),
        // Not in the paper:
        (True, Shape::True)                         => (vec![],                      empty_tag),
        (AU1,  Until(A, _, psi))                    => (vec![here(psi)],             fresh),
        (AU2,  Until(A, phi, _))                    => (vec![here(phi), again(all)], fresh),
        (EU1,  Until(E, _, psi))                    => (vec![here(psi)],             fresh),
        (EU2,  Until(E, phi, _))                    => (vec![here(phi), again(one)], fresh),
        (AR1,  Release(A, _, _))                    => (vec![],                      visited),
        (AR2,  Release(A, _, psi))                  => (vec![here(psi), again(all)], fresh),
        (AR3,  Release(A, phi, psi))                => (vec![here(phi), here(psi)],  fresh),
        (ER1,  Release(E, _, _))                    => (vec![],                      visited),
        (ER2,  Release(E, _, psi))                  => (vec![here(psi), again(one)], fresh),
        (ER3,  Release(E, phi, psi))                => (vec![here(phi), here(psi)],  fresh),
        _ => return Instance { premises: vec![], refusals: vec![Refusal::WrongOperator] },
    };

    let choice = match (step.rule.chooses_successor(), step.to) {
        (true, Some(to)) => require(all.contains(&to), Refusal::NotASuccessor),
        (true, None) => Some(Refusal::SuccessorMissing),
        (false, Some(_)) => Some(Refusal::SuccessorUnwanted),
        (false, None) => None,
    };
    Instance {
        premises: premises.into_iter().flatten().collect(),
        refusals: side_condition.into_iter().chain(choice).collect(),
    }
}

impl Rule {
    /// Whether the rule has a premise about one chosen successor `s'`.
    pub fn chooses_successor(self) -> bool {
        matches!(self, Rule::EX | Rule::EG2 | Rule::EF2 | Rule::EU2 | Rule::ER2)
    }
}
