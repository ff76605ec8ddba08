//! Tagged sequents `s ⊢[U] φ`.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rpds::{HashTrieMapSync, ListSync};
use rustc_hash::FxBuildHasher;

use crate::logic::{Formula, StateId};

/// The claim that `state` is in the denotation of `formula` relative to `tag`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sequent {
    /// Where the formula is claimed to hold.
    pub state: StateId,
    /// The states already visited for the formula's outermost operator.
    pub tag: Tag,
    /// What is claimed.
    pub formula: Formula,
}

impl Sequent {
    /// The sequent with the empty tag.
    pub(crate) fn untagged(state: StateId, formula: Formula) -> Self {
        Self { state, tag: Tag::default(), formula }
    }

    /// Whether `s ∈ U`.
    pub(crate) fn is_revisit(&self) -> bool {
        self.tag.contains(self.state)
    }
}

/// A set of states that remembers the order they were added in. Tags compare as sets.
///
/// A tag shares its storage with the tag it grew from, so a proof 100,000 steps deep holds each
/// state once, not 100,000 times.
#[derive(Clone, Debug, Default)]
pub struct Tag {
    newest_first: ListSync<StateId>,
    /// All but the newest `len % BATCH` states, as bit masks. Short tags never need it.
    index: Option<Arc<HashTrieMapSync<usize, u64>>>,
    /// A hash that does not depend on the order.
    digest: u64,
}

const BATCH: usize = 32;

fn word_and_bit(state: StateId) -> (usize, u64) {
    (state.index() / 64, 1 << (state.index() % 64))
}

impl Tag {
    /// Whether the state is in the tag.
    pub fn contains(&self, state: StateId) -> bool {
        let (word, bit) = word_and_bit(state);
        self.newest_first().take(self.len() % BATCH).any(|member| member == state)
            || self.index.as_ref().and_then(|index| index.get(&word)).is_some_and(|mask| mask & bit != 0)
    }

    /// The states, oldest first.
    pub fn states(&self) -> Vec<StateId> {
        let mut states: Vec<StateId> = self.newest_first().collect();
        states.reverse();
        states
    }

    pub(crate) fn newest_first(&self) -> impl Iterator<Item = StateId> {
        self.newest_first.iter().copied()
    }

    pub(crate) fn len(&self) -> usize {
        self.newest_first.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.newest_first.is_empty()
    }

    /// `U, s`.
    pub(crate) fn with(&self, state: StateId) -> Tag {
        let mut grown = self.clone();
        if self.contains(state) {
            return grown;
        }
        grown.newest_first.push_front_mut(state);
        grown.digest ^= FxBuildHasher.hash_one((state, state));
        if grown.len().is_multiple_of(BATCH) {
            let mut index = self.index.as_deref().cloned().unwrap_or_else(|| HashTrieMapSync::new_sync_with_degree(8));
            for (word, bit) in grown.newest_first().take(BATCH).map(word_and_bit) {
                index.insert_mut(word, index.get(&word).unwrap_or(&0) | bit);
            }
            grown.index = Some(Arc::new(index));
        }
        grown
    }
}

impl FromIterator<StateId> for Tag {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        states.into_iter().fold(Tag::default(), |tag, state| tag.with(state))
    }
}

impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.digest == other.digest
            // Equal tags have usually grown in the same order, which is quicker to see.
            && (self.newest_first == other.newest_first || self.newest_first().all(|state| other.contains(state)))
    }
}

impl Eq for Tag {}

impl Hash for Tag {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest);
    }
}
