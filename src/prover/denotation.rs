//! Denotations by fixed points with worklists: one linear pass for each subformula, and one for a tag.

use std::rc::Rc;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model, Quantifier, Shape, StateId, with_stack};

/// The round in which each state enters a least fixed point.
pub(super) struct Ranks(Vec<u32>);

const NEVER: u32 = u32::MAX;

impl Ranks {
    pub(super) fn of(&self, state: StateId) -> Option<u32> {
        Some(self.0[state.index()]).filter(|&rank| rank != NEVER)
    }

    fn members(&self) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.0.len());
        set.extend((0..self.0.len()).filter(|&state| self.0[state] != NEVER));
        set
    }
}

/// F and U are least fixed points; G and R are greatest ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FixedPoint {
    Least,
    Greatest,
}

impl FixedPoint {
    pub(super) fn of(formula: &Formula) -> Option<Self> {
        match formula.shape() {
            Shape::Finally(..) | Shape::Until(..) => Some(Self::Least),
            Shape::Globally(..) | Shape::Release(..) => Some(Self::Greatest),
            _ => None,
        }
    }
}

/// Ranks take four bytes a state, so only this many states' worth are kept.
const RANKS_KEPT: usize = 32 << 20;
/// Verdicts on tagged sequents that are kept, each of which saves a pass.
const VERDICTS_KEPT: usize = 200_000;

pub(super) struct Denotations {
    pub(super) model: Arc<Model>,
    sets: FxHashMap<Formula, Rc<FixedBitSet>>,
    untagged: FxHashMap<Formula, Rc<Ranks>>,
    /// The premises of one step share a tag, so the last tagged pass is often wanted again.
    last_tagged: Option<(Formula, Tag, Rc<Ranks>)>,
    verdicts: FxHashMap<Sequent, bool>,
}

impl Denotations {
    pub(super) fn new(model: Arc<Model>) -> Self {
        Self {
            model,
            sets: FxHashMap::default(),
            untagged: FxHashMap::default(),
            last_tagged: None,
            verdicts: FxHashMap::default(),
        }
    }

    pub(super) fn holds(&mut self, state: StateId, formula: &Formula) -> bool {
        self.of(formula).contains(state.index())
    }

    /// `⟦formula⟧` with the empty tag.
    pub(super) fn of(&mut self, formula: &Formula) -> Rc<FixedBitSet> {
        if let Some(known) = self.sets.get(formula) {
            return known.clone();
        }
        let set = Rc::new(with_stack(|| self.compute(formula)));
        self.sets.insert(formula.clone(), set.clone());
        set
    }

    fn compute(&mut self, formula: &Formula) -> FixedBitSet {
        let nothing = FixedBitSet::with_capacity(self.model.state_count());
        match formula.shape() {
            Shape::False => nothing,
            Shape::True => complement(nothing),
            Shape::Atom(atom) => self.model.states_with(atom),
            Shape::Not(a) => complement(self.owned(a)),
            Shape::And(a, b) => &*self.of(a) & &*self.of(b),
            Shape::Or(a, b) => &*self.of(a) | &*self.of(b),
            Shape::Next(quantifier, a) => {
                let (target, mut set) = (self.of(a), nothing);
                let inside = |state: &StateId| target.contains(state.index());
                let qualifies = |&state: &StateId| match quantifier {
                    Quantifier::A => self.model.successors(state).iter().all(inside),
                    Quantifier::E => self.model.successors(state).iter().any(inside),
                };
                set.extend(self.model.states().filter(qualifies).map(StateId::index));
                set
            }
            Shape::Finally(..) | Shape::Until(..) => self.ranks(formula, &Tag::default()).members(),
            Shape::Globally(..) | Shape::Release(..) => complement(self.ranks(formula, &Tag::default()).members()),
            Shape::Implies(..) | Shape::Iff(..) | Shape::WeakUntil(..) => self.owned(&formula.normal()),
        }
    }

    fn owned(&mut self, formula: &Formula) -> FixedBitSet {
        Rc::unwrap_or_clone(self.of(formula))
    }

    pub(super) fn is_valid(&mut self, goal: &Sequent) -> bool {
        let holds = self.holds(goal.state, &goal.formula);
        let Some(kind) = FixedPoint::of(&goal.formula).filter(|_| !goal.tag.is_empty()) else {
            // Only a fixed point has a meaning, and a rule, under a tag.
            return holds && goal.tag.is_empty();
        };
        // A tag only shrinks a least fixed point, and only enlarges a greatest one.
        let greatest = kind == FixedPoint::Greatest;
        if holds == greatest || goal.is_revisit() {
            return greatest;
        }
        if let Some(&known) = self.verdicts.get(goal) {
            return known;
        }
        // A state's rank rests only on states of lower rank. If none of them is tagged, it stands.
        let untagged = self.ranks(&goal.formula, &Tag::default());
        let rank = |state: StateId| untagged.0[state.index()];
        let ranked = goal.tag.newest_first().all(|tagged| rank(tagged) >= rank(goal.state))
            || self.ranks(&goal.formula, &goal.tag).of(goal.state).is_some();
        if self.verdicts.len() >= VERDICTS_KEPT {
            self.verdicts.clear();
        }
        self.verdicts.insert(goal.clone(), ranked != greatest);
        ranked != greatest
    }

    /// For F and U, the ranks of the tagged denotation. For G and R, those of its complement, which is the
    /// tagged denotation of the dual U-formula. Other formulas have no ranked states.
    pub(super) fn ranks(&mut self, formula: &Formula, tag: &Tag) -> Rc<Ranks> {
        let known = match &self.last_tagged {
            _ if tag.is_empty() => self.untagged.get(formula),
            Some((last, last_tag, ranks)) if last == formula && last_tag == tag => Some(ranks),
            _ => None,
        };
        if let Some(ranks) = known {
            return ranks.clone();
        }
        let count = self.model.state_count();
        let everywhere = || complement(FixedBitSet::with_capacity(count));
        let (quantifier, along, target) = match formula.shape() {
            Shape::Finally(q, a) => (*q, everywhere(), self.owned(a)),
            Shape::Until(q, a, b) => (*q, self.owned(a), self.owned(b)),
            Shape::Globally(q, a) => (q.dual(), everywhere(), complement(self.owned(a))),
            Shape::Release(q, a, b) => (q.dual(), complement(self.owned(a)), complement(self.owned(b))),
            _ => return Rc::new(Ranks(vec![NEVER; count])),
        };
        let ranks = Rc::new(until(&self.model, quantifier, along, target, tag));
        if tag.is_empty() {
            if self.untagged.len() * count > RANKS_KEPT {
                self.untagged.clear();
            }
            self.untagged.insert(formula.clone(), ranks.clone());
        } else {
            self.last_tagged = Some((formula.clone(), tag.clone(), ranks.clone()));
        }
        ranks
    }
}

fn complement(mut set: FixedBitSet) -> FixedBitSet {
    set.toggle_range(..);
    set
}

/// `μY. (target ∪ (along ∩ pre(Y))) \ tag`, breadth first from the target.
fn until(model: &Model, quantifier: Quantifier, mut along: FixedBitSet, mut target: FixedBitSet, tag: &Tag) -> Ranks {
    for state in tag.newest_first() {
        along.remove(state.index());
        target.remove(state.index());
    }
    // From here on, `along` holds the states that may still enter.
    along.difference_with(&target);
    let mut ranks = vec![NEVER; model.state_count()];
    let (mut round, mut next): (Vec<StateId>, _) = (target.ones().map(StateId::new).collect(), Vec::new());
    // For A, how many successors each state still waits for. A dead end waits for none.
    let mut waiting: Vec<u32> = Vec::new();
    if quantifier == Quantifier::A {
        waiting.extend(model.states().map(|state| model.successors(state).len() as u32));
        next.extend(model.dead_ends().filter(|state| along.contains(state.index())));
    }
    let mut rank = 0;
    while !(round.is_empty() && next.is_empty()) {
        // In the model's order a round walks through memory one way, which is much faster in a large model.
        if round.len() > ranks.len() / 64 {
            let mut members = FixedBitSet::with_capacity(ranks.len());
            members.extend(round.drain(..).map(StateId::index));
            round.extend(members.ones().map(StateId::new));
        }
        for state in round.drain(..) {
            ranks[state.index()] = rank;
            for &before in model.predecessors(state) {
                if !along.contains(before.index()) {
                    continue;
                }
                if let Some(count) = waiting.get_mut(before.index()) {
                    *count -= 1;
                    if *count > 0 {
                        continue;
                    }
                }
                along.remove(before.index());
                next.push(before);
            }
        }
        std::mem::swap(&mut round, &mut next);
        rank += 1;
    }
    Ranks(ranks)
}
