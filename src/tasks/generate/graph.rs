//! Random choices that are the same on every platform and in every release, and random models, in a form that is
//! cheap enough to make and throw away by the thousand.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::request::STATES;
use crate::logic::Model;

/// The atoms of generated formulas. `s` is left out because it looks like a state.
pub(crate) const ATOMS: [&str; 4] = ["p", "q", "r", "t"];

/// A set of states: bit `i` stands for state `i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct States(u16);

impl States {
    pub(crate) fn with(self, state: usize) -> Self {
        Self(self.0 | 1 << state)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn contains(self, state: usize) -> bool {
        self.0 & 1 << state != 0
    }

    pub(crate) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub(crate) fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
            self.0 &= self.0 - 1;
            Some(lowest)
        })
    }
}

/// A model whose every state can be reached from state 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Graph {
    pub(crate) size: usize,
    pub(crate) successors: [States; *STATES.end()],
    /// For each of [`ATOMS`], the states that have it.
    pub(crate) labelled: [States; ATOMS.len()],
}

impl Graph {
    /// Each of the first `atoms` atoms is true somewhere and false somewhere.
    pub(crate) fn random(dice: &mut Dice, size: usize, atoms: usize, dead_end: bool) -> Self {
        let mut graph = Self { size, successors: Default::default(), labelled: Default::default() };
        // A parent among the last few states gives longer paths than any earlier state would.
        for state in 1..size {
            graph.link(state - 1 - dice.below(state.min(3)), state);
        }
        for state in 0..size {
            // The last state is nobody's parent, so it can be left without successors.
            let is_dead_end = dead_end && graph.successors[state].len() == 0 && (state + 1 == size || dice.one_in(4));
            let degree = if is_dead_end { 0 } else { dice.pick(&[1, 1, 1, 2, 2, 2, 2, 3]).min(size) };
            while graph.successors[state].len() < degree {
                graph.link(state, dice.below(size));
            }
        }
        // G needs an atom that is nearly everywhere, and F is dull unless its atom is rare.
        for labelled in &mut graph.labelled[..atoms] {
            let quarters = 1 + dice.below(3);
            while !(1..size).contains(&labelled.len()) {
                *labelled = (0..size).filter(|_| dice.below(4) < quarters).fold(States::default(), States::with);
            }
        }
        graph
    }

    fn link(&mut self, from: usize, to: usize) {
        self.successors[from] = self.successors[from].with(to);
    }

    pub(crate) fn with_arrow_toggled(mut self, from: usize, to: usize) -> Self {
        self.successors[from].0 ^= 1 << to;
        self
    }

    pub(crate) fn with_label_toggled(mut self, state: usize, atom: usize) -> Self {
        self.labelled[atom].0 ^= 1 << state;
        self
    }

    /// The same with an edge from each dead end to itself, as a textbook would have it.
    pub(crate) fn without_dead_ends(mut self) -> Self {
        for state in 0..self.size {
            if self.successors[state].len() == 0 {
                self.link(state, state);
            }
        }
        self
    }

    pub(crate) fn model(&self) -> Model {
        Model::from_rows((0..self.size).map(|state| {
            let atoms = ATOMS.iter().zip(self.labelled).filter(|(_, states)| states.contains(state));
            (
                format!("s{state}"),
                atoms.map(|(&atom, _)| atom.to_owned()).collect(),
                self.successors[state].iter().collect(),
            )
        }))
    }
}

/// Uses only the cipher's raw stream: a library's ways of drawing from it may change between versions.
pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// One of `0..bound`, for a bound far below 2³².
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub(crate) fn within(&mut self, range: &RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub(crate) fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Removes and returns any one item.
    pub(crate) fn remove_any<T>(&mut self, items: &mut Vec<T>) -> T {
        items.remove(self.below(items.len()))
    }
}
