//! Emerson and Halpern's procedure. A candidate state fixes each atom and each formula `EX φ` of the closure.
//! Candidates that lack a successor they need, or cannot fulfil an Until, are removed until none can be. The formula
//! is satisfiable exactly if it is true in a candidate that is left.
//!
//! Sets of next-step formulas are bit masks over the positions of [`Closure::nexts`].

use super::closure::{Closure, Eventuality};
use super::{Budget, TooLarge};
use crate::logic::Quantifier;

/// The most atoms and distinct temporal operators, together, for which the candidates are listed.
pub(crate) const MAX_WIDTH: usize = 22;

/// Stands for `EX ⊤`, which every candidate needs and offers: no state is a dead end.
const A_SUCCESSOR: u32 = 1 << 31;

pub(super) const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// The `φ` for which `EX φ` is true here. For all others, `AX ¬φ` is.
    pub(super) needs: u32,
    /// The `φ` that are true here.
    pub(super) offers: u32,
    /// The Untils that are true here and not yet fulfilled.
    pub(super) owes: u32,
    /// The atoms that are true here.
    pub(super) labels: u32,
    pub(super) satisfies_root: bool,
}

impl Candidate {
    /// Whether `next` breaks none of the AX-formulas.
    pub(super) fn may_go_to(&self, next: &Candidate) -> bool {
        next.offers & !self.needs == 0
    }

    pub(super) fn is_owing(&self, until: &Eventuality) -> bool {
        self.owes >> until.next & 1 == 1
    }

    fn is_claiming(&self, until: &Eventuality) -> bool {
        (self.offers >> until.next & 1 == 1) == (until.quantifier == Quantifier::E)
    }
}

/// For each set of needs, what is offered by the candidates of one set that may follow it.
struct Supply(Vec<u32>);

impl Supply {
    fn empty(closure: &Closure) -> Self {
        Self(vec![0; 1 << closure.nexts.len()])
    }

    fn add(&mut self, candidate: &Candidate) {
        self.0[(candidate.offers & !A_SUCCESSOR) as usize] = candidate.offers;
    }

    /// Passes each offer on to every larger set of needs, one bit at a time. This spares a look at every pair of
    /// candidates.
    fn spread(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        let bits = self.0.len().ilog2() as usize;
        budget.spend(self.0.len(), 1 + bits / 4)?;
        for bit in 0..bits {
            for block in self.0.chunks_exact_mut(2 << bit) {
                let (without, with) = block.split_at_mut(1 << bit);
                with.iter_mut().zip(without).for_each(|(larger, smaller)| *larger |= *smaller);
            }
        }
        Ok(())
    }

    fn to(&self, candidate: &Candidate) -> u32 {
        self.0[(candidate.needs & !A_SUCCESSOR) as usize]
    }
}

pub(super) struct Tableau<'a> {
    pub(super) closure: &'a Closure,
    pub(super) candidates: Vec<Candidate>,
}

impl<'a> Tableau<'a> {
    /// The candidates that cannot be removed, or `None` if the formula is true in none of them.
    pub(super) fn of(closure: &'a Closure, budget: &mut Budget) -> Result<Option<Self>, TooLarge> {
        let mut tableau = Self { closure, candidates: every_candidate(closure, budget)? };
        loop {
            let before = tableau.candidates.len();
            tableau.remove_stranded(budget)?;
            for until in &closure.eventualities {
                let mut ranks = tableau.ranks(until, budget)?.into_iter();
                tableau.candidates.retain(|candidate| ranks.next() != Some(NEVER) || !candidate.is_owing(until));
            }
            if !tableau.candidates.iter().any(|candidate| candidate.satisfies_root) {
                return Ok(None);
            }
            if tableau.candidates.len() == before {
                return Ok(Some(tableau));
            }
        }
    }

    fn remove_stranded(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        loop {
            let (before, mut supply) = (self.candidates.len(), Supply::empty(self.closure));
            budget.spend(before, 3)?;
            self.candidates.iter().for_each(|candidate| supply.add(candidate));
            supply.spread(budget)?;
            self.candidates.retain(|candidate| supply.to(candidate) == candidate.needs);
            if self.candidates.len() == before {
                return Ok(());
            }
        }
    }

    /// For each candidate, within how many steps it can fulfil `until`: a least fixed point.
    pub(super) fn ranks(&self, until: &Eventuality, budget: &mut Budget) -> Result<Vec<u32>, TooLarge> {
        budget.spend(self.candidates.len(), 4)?;
        let (mut ranks, mut supply) = (vec![NEVER; self.candidates.len()], Supply::empty(self.closure));
        let claiming = (0..self.candidates.len()).filter(|&at| self.candidates[at].is_claiming(until));
        let (mut waiting, mut round): (Vec<usize>, _) = claiming.partition(|&at| self.candidates[at].is_owing(until));
        let mut rank = 0;
        while !round.is_empty() {
            for at in round.drain(..) {
                ranks[at] = rank;
                supply.add(&self.candidates[at]);
            }
            supply.spread(budget)?;
            budget.spend(waiting.len(), 3)?;
            round.extend(waiting.extract_if(.., |&mut at| {
                let candidate = &self.candidates[at];
                let wanted = if until.quantifier == Quantifier::E { 1 << until.next } else { candidate.needs };
                supply.to(candidate) & wanted == wanted
            }));
            rank += 1;
        }
        Ok(ranks)
    }
}

/// A candidate's number holds its truth values: those of the next-step formulas, and above them those of the atoms.
fn every_candidate(closure: &Closure, budget: &mut Budget) -> Result<Vec<Candidate>, TooLarge> {
    let width = closure.width();
    if width > MAX_WIDTH {
        return Err(TooLarge);
    }
    let count = 1_u32 << width;
    budget.spend(count as usize, 2 * width + closure.gate_count() / 8)?;
    let (mut candidates, mut values) = (Vec::with_capacity(count as usize), Vec::new());
    for first in (0..count).step_by(64) {
        let inputs: Vec<u64> = (0..width).map(|bit| bit_of_each(first, bit)).collect();
        closure.evaluate(&inputs, &mut values);
        let offers: Vec<u64> = closure.nexts.iter().map(|body| body.read(&values)).collect();
        let mut owes = vec![0; offers.len()];
        for until in &closure.eventualities {
            owes[until.next] = until.whole.read(&values) & !until.target.read(&values);
        }
        candidates.extend((0..count.min(64)).map(|lane| Candidate {
            needs: (first + lane) & ((1 << offers.len()) - 1) | A_SUCCESSOR,
            offers: mask_at(&offers, lane) | A_SUCCESSOR,
            owes: mask_at(&owes, lane),
            labels: (first + lane) >> offers.len(),
            satisfies_root: closure.root.read(&values) >> lane & 1 == 1,
        }));
    }
    Ok(candidates)
}

/// That bit of each of the 64 numbers from `first`, a multiple of 64.
fn bit_of_each(first: u32, bit: usize) -> u64 {
    match bit {
        0..6 => !(u64::MAX / ((1 << (1 << bit)) + 1)),
        _ => u64::from(first >> bit & 1) * u64::MAX,
    }
}

fn mask_at(words: &[u64], lane: u32) -> u32 {
    words.iter().rev().fold(0, |mask, word| mask << 1 | (word >> lane & 1) as u32)
}
