//! Finds good places for the states of a drawing by moving and swapping them at random, and putting up with less
//! and less of a change for the worse. The pictures in the terminal and in exports differ only in what is good.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The same numbers in every run and on every platform, so that a model always gets the same picture.
pub(super) struct Chance(ChaCha8Rng);

impl Chance {
    pub(super) fn new() -> Self {
        Self(ChaCha8Rng::seed_from_u64(0))
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u32() % bound as u32) as usize
    }
}

/// A state has moved, and the one that was in its way, if any, has taken its old place.
pub(super) struct Move<'a, Place> {
    pub(super) state: usize,
    pub(super) swapped: Option<usize>,
    pub(super) before: &'a [Place],
    pub(super) after: &'a [Place],
    /// How many moves were tried before this one.
    pub(super) done: usize,
}

/// The place of each state after so many moves were tried. `clash` says whether two states cannot stand in these places
/// at once.
pub(super) fn anneal<Place: Copy>(
    start: &[Place],
    moves: usize,
    chance: &mut Chance,
    any_place: impl Fn(&mut Chance) -> Place,
    clash: impl Fn(Place, Place) -> bool,
    mut accepts: impl FnMut(Move<Place>, &mut Chance) -> bool,
) -> Vec<Place> {
    let (mut before, mut after) = (start.to_vec(), start.to_vec());
    for done in 0..moves {
        let (state, target) = (chance.below(before.len()), any_place(chance));
        let mut in_the_way = (0..before.len()).filter(|&other| other != state && clash(before[other], target));
        let (swapped, None) = (in_the_way.next(), in_the_way.next()) else { continue };
        after.copy_from_slice(&before);
        match swapped {
            Some(other) => after.swap(state, other),
            None => after[state] = target,
        }
        if accepts(Move { state, swapped, before: &before, after: &after, done }, chance) {
            std::mem::swap(&mut before, &mut after);
        }
    }
    before
}
