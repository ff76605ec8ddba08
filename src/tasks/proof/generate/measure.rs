//! Measures the smallest proof of a goal in a [`Graph`], by trying every step.
//!
//! The prover could find par too, but a seed must give the same exercises whatever becomes of the prover's
//! budget and tie-breaks, and this is asked thousands of times for each exercise. Tests hold the two together.

use std::cell::Cell;

use crate::kernel::Rule;
use crate::kernel::Rule::*;
use crate::logic::Formula;
use crate::tasks::generate::{ATOMS, Graph, States};

/// Of two proofs, the lesser is the smaller, or else the duller: the one that an exercise is judged by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Measure {
    pub(super) steps: u32,
    /// Whether at some goal a legal step that looks right would lose the proof.
    pub(super) tempting: bool,
    pub(super) visited: States,
}

impl Measure {
    fn plus(self, other: Self) -> Self {
        Self {
            steps: self.steps.saturating_add(other.steps),
            tempting: self.tempting || other.tempting,
            visited: self.visited.union(other.visited),
        }
    }
}

/// A subformula. `left` and `right` are the positions of its operands, and the same if it has only one.
struct Part {
    rules: &'static [Rule],
    left: usize,
    right: usize,
    /// For a literal, its position in [`ATOMS`].
    atom: usize,
}

/// A formula in normal form, to be proved at state 0. The whole formula is part 0.
pub(super) struct Measured {
    parts: Vec<Part>,
    work: Cell<u64>,
}

impl Measured {
    pub(super) fn new(formula: &Formula) -> Self {
        let mut goal = Self { parts: Vec::new(), work: Cell::new(0) };
        goal.add(formula);
        goal
    }

    fn add(&mut self, formula: &Formula) -> usize {
        let (at, rules) = (self.parts.len(), Rule::for_formula(formula));
        let name = formula.operands().next().unwrap_or(formula).as_atom();
        let atom = ATOMS.iter().position(|&atom| Some(atom) == name).unwrap_or(0);
        self.parts.push(Part { rules, left: at, right: at, atom });
        if rules != [NotP] {
            let operands: Vec<usize> = formula.operands().map(|operand| self.add(operand)).collect();
            if let (Some(&left), Some(&right)) = (operands.first(), operands.last()) {
                (self.parts[at].left, self.parts[at].right) = (left, right);
            }
        }
        at
    }

    /// Whether a proof could have any use for the rule.
    pub(super) fn admits(&self, rule: Rule) -> bool {
        self.parts.iter().any(|part| part.rules.contains(&rule))
    }

    /// How many goals have been looked at so far, in all graphs.
    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    /// The smallest proof that uses none of the `banned` rules, if there is one.
    pub(super) fn smallest(&self, graph: &Graph, banned: &[Rule]) -> Option<Measure> {
        Search { parts: &self.parts, work: &self.work, graph, banned, known: vec![None; self.parts.len() * graph.size] }
            .untagged(0, 0)
    }
}

struct Search<'a> {
    parts: &'a [Part],
    work: &'a Cell<u64>,
    graph: &'a Graph,
    banned: &'a [Rule],
    /// The answers so far for goals with the empty tag.
    known: Vec<Option<Option<Measure>>>,
}

impl Search<'_> {
    fn untagged(&mut self, part: usize, state: usize) -> Option<Measure> {
        let slot = part * self.graph.size + state;
        if self.known[slot].is_none() {
            self.known[slot] = Some(self.tagged(part, state, States::default()));
        }
        self.known[slot].flatten()
    }

    fn tagged(&mut self, part: usize, state: usize, tag: States) -> Option<Measure> {
        self.work.update(|work| work + 1);
        let (rules, banned) = (self.parts[part].rules, self.banned);
        let allowed = rules.iter().filter(|rule| !banned.contains(rule));
        let premises = allowed.filter_map(|&rule| self.premises(rule, part, state, tag)).min()?;
        let tempting = !tag.contains(state) && self.invites_a_wrong_rule(part, state);
        Some(premises.plus(Measure { steps: 1, tempting, visited: States::default().with(state) }))
    }

    /// The proofs of a rule's premises together, if the rule is legal and they all have one.
    fn premises(&mut self, rule: Rule, part: usize, state: usize, tag: States) -> Option<Measure> {
        let Part { left, right, atom, .. } = self.parts[part];
        let closed_if = |condition: bool| condition.then(Measure::default);
        let again = |search: &mut Self, next| search.tagged(part, next, tag.with(state));
        match rule {
            AG1 | EG1 | AR1 | ER1 => closed_if(tag.contains(state)),
            _ if tag.contains(state) => None,
            P => closed_if(self.graph.labelled[atom].contains(state)),
            NotP => closed_if(!self.graph.labelled[atom].contains(state)),
            True => closed_if(true),
            And | AR3 | ER3 => Some(self.untagged(left, state)?.plus(self.untagged(right, state)?)),
            Or1 => self.untagged(left, state),
            Or2 | AF1 | EF1 | AU1 | EU1 => self.untagged(right, state),
            AX | EX => self.onwards(rule, state, |search, next| search.untagged(right, next)),
            AF2 | EF2 => self.onwards(rule, state, again),
            AU2 | EU2 => Some(self.untagged(left, state)?.plus(self.onwards(rule, state, again)?)),
            AG2 | EG2 | AR2 | ER2 => Some(self.untagged(right, state)?.plus(self.onwards(rule, state, again)?)),
        }
    }

    /// The premises at all successors, or at the best one if the rule chooses.
    fn onwards(
        &mut self,
        rule: Rule,
        state: usize,
        prove: impl Fn(&mut Self, usize) -> Option<Measure>,
    ) -> Option<Measure> {
        let mut proofs = self.graph.successors[state].iter().map(|next| prove(self, next));
        if !rule.chooses_successor() {
            return proofs.try_fold(Measure::default(), |sum, proof| Some(sum.plus(proof?)));
        }
        let mut some_choice_loses = false;
        let best = proofs.inspect(|proof| some_choice_loses |= proof.is_none()).flatten().min()?;
        Some(Measure { tempting: best.tempting || some_choice_loses, ..best })
    }

    /// Whether one side of an `∨` is false, or an F, U or R looks as if it could stop here and cannot.
    fn invites_a_wrong_rule(&mut self, part: usize, state: usize) -> bool {
        let Part { rules, left, right, .. } = self.parts[part];
        match rules.last() {
            Some(Or2) => self.untagged(left, state).is_none() || self.untagged(right, state).is_none(),
            Some(AF2 | EF2 | AU2 | EU2) => self.is_near_miss(right, state),
            Some(AR3 | ER3) => self.is_near_miss(left, state),
            _ => false,
        }
    }

    /// Whether a formula is false, but not so plainly that a glance at the state's atoms shows it.
    fn is_near_miss(&mut self, part: usize, state: usize) -> bool {
        let Part { rules, left, right, .. } = self.parts[part];
        self.untagged(part, state).is_none()
            && match rules.first() {
                None | Some(P | NotP) => false,
                Some(And) => self.untagged(left, state).or(self.untagged(right, state)).is_some(),
                Some(Or1) => self.is_near_miss(left, state) || self.is_near_miss(right, state),
                Some(_) => true,
            }
    }
}
