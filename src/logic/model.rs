//! Kripke structures, stored flat so that a million states fit in tens of megabytes.

use std::ops::Range;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::NameTable;

/// A state of one [`Model`]. It has no meaning in another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(u32);

impl StateId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The state's position among the model's rows.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One list for each state, laid end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Adjacency<T> {
    ends: Vec<u32>,
    items: Vec<T>,
}

impl<T> Adjacency<T> {
    /// Adds to the list being written.
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Ends the list being written and starts the next.
    pub(crate) fn end_row(&mut self) {
        self.ends.push(self.items.len() as u32);
    }

    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// Where one list lies among all the items.
    pub(crate) fn row_range(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before]) as usize..self.ends[index] as usize
    }

    fn row(&self, index: usize) -> &[T] {
        &self.items[self.row_range(index)]
    }
}

/// A finite Kripke structure. A state may have no successor.
#[derive(Clone, Debug)]
pub struct Model {
    /// What its file calls it, for messages.
    title: Option<Box<str>>,
    states: NameTable,
    atoms: NameTable,
    successors: Adjacency<StateId>,
    labels: Adjacency<u32>,
    predecessors: OnceLock<Adjacency<StateId>>,
}

impl Model {
    /// Both tables have one row for each state, and no row repeats an item.
    pub(crate) fn from_tables(
        states: NameTable,
        atoms: NameTable,
        successors: Adjacency<StateId>,
        labels: Adjacency<u32>,
    ) -> Self {
        Self { title: None, states, atoms, successors, labels, predecessors: OnceLock::new() }
    }

    pub(crate) fn titled(self, title: Option<&str>) -> Self {
        Self { title: title.map(Box::from), ..self }
    }

    pub(crate) fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// A model from rows of name, atoms and successor positions. Names must be distinct.
    pub(crate) fn from_rows(rows: impl IntoIterator<Item = (String, Vec<String>, Vec<usize>)>) -> Self {
        let mut model =
            Self::from_tables(NameTable::default(), NameTable::default(), Adjacency::default(), Adjacency::default());
        for (name, atoms, successors) in rows {
            model.states.insert(&name);
            for atom in atoms.into_iter().collect::<IndexSet<String>>() {
                model.labels.push(model.atoms.insert(&atom).0 as u32);
            }
            for successor in successors.into_iter().collect::<IndexSet<usize>>() {
                model.successors.push(StateId::new(successor));
            }
            model.labels.end_row();
            model.successors.end_row();
        }
        model
    }

    /// Every state, in the file's order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The state with this name.
    pub fn state(&self, name: &str) -> Option<StateId> {
        self.states.number(name).map(StateId::new)
    }

    /// The name of a state of this model.
    pub fn name(&self, state: StateId) -> &str {
        self.states.name(state.index())
    }

    /// The successors of a state of this model, in the file's order.
    pub fn successors(&self, state: StateId) -> &[StateId] {
        self.successors.row(state.index())
    }

    /// The atoms that are true in a state of this model, in the file's order.
    pub fn labels(&self, state: StateId) -> impl Iterator<Item = &str> {
        self.labels.row(state.index()).iter().map(|&atom| self.atoms.name(atom as usize))
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.successors.items.len()
    }

    /// States, edges and labels together: the cost of one pass over the model.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.edge_count() + self.labels.items.len()
    }

    /// Every atom that is true somewhere.
    pub(crate) fn atoms(&self) -> impl Iterator<Item = &str> {
        self.atoms.iter()
    }

    pub(crate) fn has_atom(&self, atom: &str) -> bool {
        self.atoms.number(atom).is_some()
    }

    /// Whether `atom ∈ L(state)`.
    pub(crate) fn is_labelled(&self, state: StateId, atom: &str) -> bool {
        self.atoms.number(atom).is_some_and(|atom| self.labels.row(state.index()).contains(&(atom as u32)))
    }

    /// The states where `atom` is true.
    pub(crate) fn states_with(&self, atom: &str) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.state_count());
        if let Some(atom) = self.atoms.number(atom) {
            set.extend((0..self.state_count()).filter(|&row| self.labels.row(row).contains(&(atom as u32))));
        }
        set
    }

    pub(crate) fn dead_ends(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.successors(state).is_empty())
    }

    pub(crate) fn predecessors(&self, state: StateId) -> &[StateId] {
        self.predecessors.get_or_init(|| self.reversed()).row(state.index())
    }

    /// The states that can be reached from `starts`, those included, nearest first.
    pub(crate) fn reachable(&self, starts: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = FixedBitSet::with_capacity(self.state_count());
        let mut order: Vec<StateId> = starts.into_iter().filter(|start| !seen.put(start.index())).collect();
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            order.extend(self.successors(state).iter().filter(|successor| !seen.put(successor.index())));
            next += 1;
        }
        order
    }

    /// A counting sort of the edges by target.
    fn reversed(&self) -> Adjacency<StateId> {
        let mut ends = vec![0_u32; self.state_count()];
        for target in &self.successors.items {
            ends[target.index()] += 1;
        }
        let mut total = 0;
        for slot in &mut ends {
            total += std::mem::replace(slot, total);
        }
        let mut items = vec![StateId::default(); self.edge_count()];
        for state in self.states() {
            for target in self.successors(state) {
                items[ends[target.index()] as usize] = state;
                ends[target.index()] += 1;
            }
        }
        Adjacency { ends, items }
    }
}
