//! Says why a formula is true or false at a state, by the labels, the path or the loop that shows it. It speaks of the
//! formula as it was written, and never of a normal form.

use std::sync::Arc;

use indexmap::IndexSet;

use super::reply::{Reply, Tone};
use super::speech::{Speech, formula};
use crate::kernel::{Sequent, Tag};
use crate::logic::{Claim, Formula, Model, Quantifier, Shape, StateId};
use crate::prover::{Ending, Prover, Trail};
use crate::syntax::listed;

/// How many temporal operators an explanation follows inwards.
const DEEPEST: usize = 3;

pub(super) struct Truth {
    pub(super) holds: bool,
    /// Such as `EG r is true at s1: the path s1 → s2 → s2 can loop for ever with r true all the way.`
    pub(super) sentence: String,
    /// What follows the colon, without the full stop.
    pub(super) why: String,
    pub(super) path: Vec<StateId>,
    /// Whether it matters that the path can go round for ever.
    pub(super) loops: bool,
    /// Each part of the formula that the reason goes through, with the state where it does, from the outside in.
    pub(super) parts: Vec<(StateId, Formula)>,
}

pub(super) fn truth_at(model: &Arc<Model>, state: StateId, asked: &Formula) -> Truth {
    truth_of(&mut Prover::new(model.clone()), model, &Sequent::untagged(state, asked.clone()))
}

/// The counterexample to a G- or R-goal stays clear of its tag, where the goal would close.
pub(super) fn truth_of(prover: &mut Prover, model: &Model, goal: &Sequent) -> Truth {
    let (say, holds) = (Speech(model), prover.holds(goal.state, &goal.formula));
    let mut reasoning = Reasoning { prover, say, path: vec![goal.state], loops: false, parts: Vec::new() };
    let why = match reasoning.why(goal, 0) {
        _ if goal.formula.is_literal() && !goal.formula.atoms().is_empty() => say.labels(goal.state),
        why if goal.formula.is_temporal() || goal.formula.atoms().is_empty() => why,
        why => format!("{why} there, as {}", say.labels(goal.state)),
    };
    let Reasoning { path, loops, parts, .. } = reasoning;
    let sentence = format!("{} is {holds} at {}: {why}.", formula(&goal.formula), say.state(goal.state));
    Truth { holds, sentence, why, path: if path.len() > 1 { path } else { Vec::new() }, loops, parts }
}

/// What a path does that gives F, G, U, R or W its truth value. The operands have that same value on it.
#[derive(Clone, Copy)]
struct Route<'a> {
    kept: Option<&'a Formula>,
    end: Option<&'a Formula>,
    may_loop: bool,
    is_kept_at_the_end: bool,
}

impl<'a> Route<'a> {
    fn of(formula: &'a Formula, holds: bool) -> Option<Self> {
        use crate::logic::Shape::*;
        let (kept, end, may_loop, is_kept_at_the_end) = match (formula.shape(), holds) {
            (Finally(_, a), true) | (Globally(_, a), false) => (None, Some(a), false, false),
            (Finally(_, a), false) | (Globally(_, a), true) => (Some(a), None, true, false),
            (Until(_, a, b), true) | (Release(_, a, b), false) => (Some(a), Some(b), false, false),
            (Until(_, a, b), false) | (Release(_, a, b), true) => (Some(b), Some(a), true, true),
            (WeakUntil(_, a, b), true) => (Some(a), Some(b), true, false),
            (WeakUntil(_, a, b), false) => (Some(b), Some(a), false, true),
            _ => return None,
        };
        Some(Self { kept, end, may_loop, is_kept_at_the_end })
    }
}

struct Reasoning<'a> {
    prover: &'a mut Prover,
    say: Speech<'a>,
    /// The walk so far, which ends at the state that is being spoken of.
    path: Vec<StateId>,
    loops: bool,
    parts: Vec<(StateId, Formula)>,
}

impl Reasoning<'_> {
    /// A clause that can follow "at s," or "where".
    fn why(&mut self, goal: &Sequent, depth: usize) -> String {
        let (state, holds) = (goal.state, self.prover.holds(goal.state, &goal.formula));
        self.parts.push((state, goal.formula.clone()));
        let Some(quantifier) = goal.formula.quantifier() else { return self.why_connective(goal, depth) };
        let is_about_one_path = (quantifier == Quantifier::E) == holds;
        match (Route::of(&goal.formula, holds), goal.formula.operands().next_back()) {
            _ if depth >= DEEPEST => self.value(state, &goal.formula),
            (Some(route), _) if self.ends_at(route, state, holds) => self.why_at_once(route, state, depth),
            _ if self.say.0.successors(state).is_empty() => {
                let so =
                    if quantifier == Quantifier::A { "nothing is asked of later states" } else { "no path goes on" };
                format!("{} has no successor, so {so}", self.say.state(state))
            }
            (Some(route), _) => self.why_fixed_point(goal, route, is_about_one_path, depth),
            (None, Some(inner)) if is_about_one_path => {
                let mut successors = self.say.0.successors(state).iter().copied();
                let to = successors.find(|&to| self.prover.holds(to, inner) == holds).unwrap_or(state);
                self.path.push(to);
                let there = self.why(&Sequent::untagged(to, inner.clone()), depth + 1);
                format!("an arrow leads from {} to {}, where {there}", self.say.state(state), self.say.state(to))
            }
            (None, inner) => {
                format!(
                    "{}, and {} is {holds} there",
                    self.say.successors(state),
                    inner.map(formula).unwrap_or_default()
                )
            }
        }
    }

    fn value(&mut self, state: StateId, part: &Formula) -> String {
        format!("{} is {}", formula(part), self.prover.holds(state, part))
    }

    /// The atoms and temporal parts that are enough to settle a formula, from left to right.
    fn deciding<'f>(&mut self, state: StateId, whole: &'f Formula) -> Vec<&'f Formula> {
        let (mut pending, mut found) = (vec![whole], IndexSet::new());
        while let Some(part) = pending.pop() {
            let (a, b, settling) = match part.shape() {
                Shape::And(a, b) => (a, b, [Some(false), Some(false)]),
                Shape::Or(a, b) => (a, b, [Some(true), Some(true)]),
                Shape::Implies(a, b) => (a, b, [Some(false), Some(true)]),
                Shape::Iff(a, b) => (a, b, [None; 2]),
                Shape::Not(a) => (a, a, [None; 2]),
                _ => {
                    found.insert(part);
                    continue;
                }
            };
            self.parts.push((state, part.clone()));
            match [a, b].into_iter().zip(settling).find(|&(side, value)| value == Some(self.prover.holds(state, side)))
            {
                Some((side, _)) => pending.push(side),
                None => pending.extend([b].into_iter().chain((a != b).then_some(a))),
            }
        }
        found.into_iter().collect()
    }

    fn why_connective(&mut self, goal: &Sequent, depth: usize) -> String {
        let (state, deciding) = (goal.state, self.deciding(goal.state, &goal.formula));
        let (temporal, plain): (Vec<&Formula>, _) = deciding.into_iter().partition(|part| part.quantifier().is_some());
        let (last, others) = temporal.split_last().map_or((None, &[][..]), |(&last, others)| (Some(last), others));
        let mut clauses = Vec::new();
        for value in [true, false] {
            let named = plain.iter().chain(others).filter(|part| self.prover.holds(state, part) == value);
            let named: Vec<String> = named.map(|part| formula(part)).collect();
            let verb = if named.len() == 1 { "is" } else { "are" };
            clauses.extend((!named.is_empty()).then(|| format!("{} {verb} {value}", listed(&named))));
        }
        if let Some(last) = last {
            let why = self.why(&Sequent::untagged(state, last.clone()), depth);
            // Inside a path's description, the reason alone says enough.
            let is_named = depth == 0 || depth < DEEPEST && !others.is_empty();
            clauses.push(if is_named { format!("{}, as {why}", self.value(state, last)) } else { why });
        }
        let is_vacuous = matches!(goal.formula.shape(), Shape::Implies(left, _) if !self.prover.holds(state, left));
        clauses.join(" and ") + if is_vacuous { ", so the implication asks nothing" } else { "" }
    }

    fn ends_at(&mut self, route: Route, state: StateId, holds: bool) -> bool {
        let mut has_value = |part: &Formula| self.prover.holds(state, part) == holds;
        route.end.is_some_and(&mut has_value) && route.kept.filter(|_| route.is_kept_at_the_end).is_none_or(has_value)
    }

    fn why_at_once(&mut self, route: Route, state: StateId, depth: usize) -> String {
        let Some(end) = route.end else { return String::new() };
        let kept = route.kept.filter(|_| route.is_kept_at_the_end).map(|kept| self.value(state, kept) + " and ");
        let why = kept.unwrap_or_default() + &self.why(&Sequent::untagged(state, end.clone()), depth + 1);
        if end.is_temporal() { why } else { format!("{why} already at {}", self.say.state(state)) }
    }

    fn why_fixed_point(&mut self, goal: &Sequent, route: Route, is_about_one_path: bool, depth: usize) -> String {
        let (say, holds) = (self.say, self.prover.holds(goal.state, &goal.formula));
        let (s, kept) = (say.state(goal.state), route.kept.map(formula).unwrap_or_default());
        if !is_about_one_path && route.end.is_none() {
            return format!(
                "from {s} you can reach only {}, and {kept} is {holds} there",
                say.states(say.0.reachable([goal.state]))
            );
        }
        let tag = if route.may_loop { Tag::default() } else { goal.tag.clone() };
        let shown = Sequent { state: goal.state, tag, formula: Claim::of(holds).root(&goal.formula) };
        let Trail { mut states, ending } = self.prover.trail(&shown);
        let arrival = states.iter().position(|&state| self.ends_at(route, state, holds));
        states.truncate(arrival.map_or(usize::MAX, |at| at + 1));
        self.path.extend(&states[1..]);
        self.loops = arrival.is_none() && ending == Ending::Loops;
        let (walk, last) = (say.walk(&states), states[states.len() - 1]);
        let example = match route.end.filter(|_| arrival.is_some()) {
            Some(end) => {
                let there = self.why(&Sequent::untagged(last, end.clone()), depth + 1);
                let how = match route.kept {
                    None => "reaches".into(),
                    Some(_) if holds => format!("keeps {kept} true on its way to"),
                    Some(_) => format!("has not met {kept} when it reaches"),
                };
                format!("the path {walk} {how} {}, where {there}", say.state(last))
            }
            None if ending != Ending::Loops => {
                format!("the path {walk} ends at {}, which has no successor", say.state(last))
            }
            None if holds => format!("the path {walk} can loop for ever with {kept} true all the way"),
            None => format!("the path {walk} can loop for ever without meeting {kept}"),
        };
        let all = match (goal.formula.shape(), holds) {
            _ if is_about_one_path => return example,
            (Shape::Finally(_, target), _) => format!("can avoid {} for ever", formula(target)),
            (Shape::Globally(_, lasting), _) => format!("keeps {} true for ever", formula(lasting)),
            (_, true) => "breaks it".to_owned(),
            (_, false) => "does what it asks".to_owned(),
        };
        format!("no path from {s} {all}; for one, {example}")
    }
}

/// Says and marks where a formula holds.
pub(crate) fn states_where(prover: &mut Prover, model: &Model, asked: &Formula, tone: Tone) -> Reply {
    let states = prover.states_where(&asked.normal());
    let place = match states.len() {
        0 => "at no state".to_owned(),
        count if count == model.state_count() => "at every state".to_owned(),
        _ => format!("at {}", Speech(model).states(states.iter().copied())),
    };
    Reply { satisfying: Some(states), ..Reply::new(tone, format!("{} holds {place}.", formula(asked))) }
}
