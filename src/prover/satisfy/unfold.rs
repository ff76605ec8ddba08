//! A model from the candidates that a tableau has left. It always exists, but may be far from the smallest.
//!
//! A state is a candidate and the Until that it works on. Untils take turns, and the one whose turn it is falls in
//! rank at each step, so none is put off for ever.

use indexmap::IndexSet;

use super::sketch::{Row, Sketch};
use super::tableau::{Candidate, Tableau};
use super::{Budget, TooLarge};
use crate::logic::Quantifier;

/// The most states that are unfolded.
const MAX_STATES: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    candidate: usize,
    /// A position among the eventualities, unless the candidate owes none.
    turn: Option<usize>,
}

struct Unfolding<'a> {
    tableau: &'a Tableau<'a>,
    /// For each eventuality, once it has had a turn.
    ranks: Vec<Vec<u32>>,
    used: Vec<bool>,
}

pub(super) fn unfold(tableau: &Tableau, budget: &mut Budget) -> Result<Sketch, TooLarge> {
    let candidates = &tableau.candidates;
    let ranks = vec![Vec::new(); tableau.closure.eventualities.len()];
    let mut unfolding = Unfolding { tableau, ranks, used: vec![false; candidates.len()] };
    let roots = (0..candidates.len()).filter(|&at| candidates[at].satisfies_root);
    let root = roots.min_by_key(|&at| burden(&candidates[at])).ok_or(TooLarge)?;
    let (mut states, mut rows) = (IndexSet::from([unfolding.enter(root, 0)]), Vec::new());
    while let Some(&state) = states.get_index(rows.len()) {
        if states.len() > MAX_STATES {
            return Err(TooLarge);
        }
        let successors = unfolding.successors(state, budget)?.into_iter().map(|next| states.insert_full(next).0);
        let atoms = tableau.closure.atoms.iter().enumerate();
        let labels = atoms.filter(|(atom, _)| candidates[state.candidate].labels >> atom & 1 == 1);
        rows.push(Row { labels: labels.map(|(_, name)| name.clone()).collect(), successors: successors.collect() });
    }
    Ok(Sketch::new(rows))
}

/// A guess at how many more states a candidate will call for.
fn burden(candidate: &Candidate) -> u32 {
    candidate.owes.count_ones() + candidate.needs.count_ones()
}

impl Unfolding<'_> {
    /// The state in which the turn goes to the first Until that the candidate owes, counting round from `from`.
    fn enter(&mut self, candidate: usize, from: usize) -> State {
        self.used[candidate] = true;
        let untils = &self.tableau.closure.eventualities;
        let mut turns = (from..untils.len()).chain(0..from);
        State { candidate, turn: turns.find(|&turn| self.tableau.candidates[candidate].is_owing(&untils[turn])) }
    }

    fn successors(&mut self, state: State, budget: &mut Budget) -> Result<Vec<State>, TooLarge> {
        let tableau = self.tableau;
        let (mut unmet, mut successors) = (tableau.candidates[state.candidate].needs, Vec::new());
        while unmet != 0 {
            // For AU every successor must come nearer to the target; for EU, the first.
            let pursued = state.turn.filter(|&turn| {
                successors.is_empty() || tableau.closure.eventualities[turn].quantifier == Quantifier::A
            });
            let next = self.best_successor(state.candidate, unmet, pursued, budget)?;
            unmet &= !tableau.candidates[next].offers;
            successors.push(self.enter(next, pursued.or(state.turn.map(|turn| turn + 1)).unwrap_or(0)));
        }
        Ok(successors)
    }

    /// A successor that meets one of the `unmet` needs and, if an Until is pursued, has a lower rank for it.
    fn best_successor(
        &mut self,
        from: usize,
        unmet: u32,
        pursued: Option<usize>,
        budget: &mut Budget,
    ) -> Result<usize, TooLarge> {
        let candidates = &self.tableau.candidates;
        if let Some(turn) = pursued.filter(|&turn| self.ranks[turn].is_empty()) {
            self.ranks[turn] = self.tableau.ranks(&self.tableau.closure.eventualities[turn], budget)?;
        }
        budget.spend(candidates.len(), 2)?;
        let is_nearer = |to: usize| pursued.is_none_or(|turn| self.ranks[turn][to] < self.ranks[turn][from]);
        (0..candidates.len())
            .filter(|&to| candidates[from].may_go_to(&candidates[to]) && candidates[to].offers & unmet != 0)
            .filter(|&to| is_nearer(to))
            .min_by_key(|&to| (!self.used[to], (unmet & !candidates[to].offers).count_ones(), burden(&candidates[to])))
            .ok_or(TooLarge)
    }
}
