//! Builds a model from rows of names, for both file formats, and says what is wrong with them.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::cursor::Report;
use super::name::{cited, is_reserved, unquoted};
use super::{Diagnostic, did_you_mean, plural};
use crate::exercise::{NamedModel, Span};
use crate::logic::{Adjacency, Model, Names, StateId};

/// Limits on one model, which keep the largest file within 2 GiB of memory.
const MAX_NAMES: usize = 4_000_000;
const MAX_ENTRIES: usize = 20_000_000;

/// A span in half the space. Texts are far shorter than 4 GiB.
type Place = Range<u32>;

fn place(span: Span) -> Place {
    span.start as u32..span.end as u32
}

fn span(place: &Place) -> Span {
    place.start as usize..place.end as usize
}

pub(super) struct Tables<'a> {
    text: &'a str,
    states: Names,
    rows: Vec<Place>,
    /// Successors stay as places until every state has had its row.
    successors: Adjacency<Place>,
    atoms: Names,
    /// For each state, the place of the name in its row of labels, and its stretch of `labels`.
    label_rows: Vec<Option<(Place, Range<u32>)>>,
    labels: Vec<u32>,
    /// The state after the one labelled last: both tables usually have the same order.
    next_labelled: usize,
    entries: usize,
}

impl<'a> Tables<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            states: Names::default(),
            rows: Vec::new(),
            successors: Adjacency::default(),
            atoms: Names::default(),
            label_rows: Vec::new(),
            labels: Vec::new(),
            next_labelled: 0,
            entries: 0,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Adds a state with its successors. False if it has a row already.
    pub(super) fn add_state(
        &mut self,
        name: Span,
        successors: impl Iterator<Item = Span>,
        report: &mut Report,
    ) -> bool {
        let (index, fresh) = self.states.insert_full(unquoted(&self.text[name.clone()]).into());
        if !fresh {
            report.add(self.twice(index, name, &self.rows[index], "successors"));
            return false;
        }
        for successor in successors.take(MAX_ENTRIES + 1) {
            self.successors.push(place(successor));
            self.entries += 1;
        }
        self.successors.end_row();
        self.rows.push(place(name.clone()));
        self.label_rows.push(None);
        self.check_limits(name, report);
        true
    }

    /// Gives a state that has been added its labels.
    pub(super) fn add_labels(&mut self, name: Span, atoms: impl Iterator<Item = Span>, report: &mut Report) {
        let written = unquoted(&self.text[name.clone()]);
        let expected = self.states.get_index(self.next_labelled).filter(|state| **state == *written);
        let Some(index) = expected.map(|_| self.next_labelled).or_else(|| self.states.get_index_of(&*written)) else {
            return report.add(self.unknown(name, "has labels but no row of successors"));
        };
        self.next_labelled = index + 1;
        if let Some((first, _)) = &self.label_rows[index] {
            return report.add(self.twice(index, name, first, "labels"));
        }
        let start = self.labels.len() as u32;
        for atom in atoms.take(MAX_NAMES + 1) {
            let written = &self.text[atom.clone()];
            let (number, fresh) = self.atoms.insert_full(unquoted(written).into());
            if fresh && written.len() < 16 && is_reserved(written) && !written.eq_ignore_ascii_case("by") {
                let warning = Diagnostic::warning(
                    atom,
                    format!("a formula reads `{written}` as an operator or a constant, not as this atom"),
                );
                report.add(warning.hint(format!("in formulas, write the atom in quotes: '{written}'")));
            }
            self.labels.push(number as u32);
            self.entries += 1;
        }
        if self.labels.len() - start as usize > MAX_NAMES {
            self.entries += MAX_ENTRIES;
        }
        self.label_rows[index] = Some((place(name.clone()), start..self.labels.len() as u32));
        self.check_limits(name, report);
    }

    fn check_limits(&self, at: Span, report: &mut Report) {
        if self.states.len().max(self.atoms.len()) > MAX_NAMES || self.entries > MAX_ENTRIES {
            let (names, entries) = (plural(MAX_NAMES, "state"), plural(MAX_ENTRIES, "edge"));
            report.stop(Diagnostic::error(
                at,
                format!("the model passes the limit of {names} or atoms, or of {entries} and labels"),
            ));
        }
    }

    fn twice(&self, index: usize, second: Span, first: &Place, what: &str) -> Diagnostic {
        Diagnostic::error(second, format!("state {} has a second row", cited(&self.states[index])))
            .also(span(first), "its first row is here")
            .hint(format!("put all of its {what} in one row"))
    }

    fn unknown(&self, at: Span, problem: &str) -> Diagnostic {
        let name = unquoted(&self.text[at.clone()]);
        Diagnostic::error(at, format!("state {} {problem}", cited(&name)))
            .hint("every state needs a row, even one that has no successors")
            .maybe_hint(did_you_mean(&name, self.states.iter().map(|state| state.as_str())))
    }

    /// Warns of states that the table of labels leaves out.
    pub(super) fn warn_of_unlabelled(&self, report: &mut Report) {
        let mut missing = (0..self.rows.len()).filter(|&index| self.label_rows[index].is_none()).peekable();
        if let Some(&first) = missing.peek() {
            let names = super::listed(missing.map(|index| cited(&self.states[index])));
            let warning = Diagnostic::warning(
                span(&self.rows[first]),
                format!("no labels are given for {names}, so no atom is true there"),
            );
            report.add(warning.hint(format!(
                "if that is meant, add the row `[{}, []]` to the labels",
                &self.text[span(&self.rows[first])]
            )));
        }
    }

    /// The model, without the edges that lead to unknown states.
    pub(super) fn finish(self, name: &str, report: &mut Report) -> NamedModel {
        let (mut successors, mut labels) = (Adjacency::default(), Adjacency::default());
        // The last row that each state or atom was seen in, so that a repeat counts once.
        let (mut state_seen, mut atom_seen) = (vec![u32::MAX; self.states.len()], vec![u32::MAX; self.atoms.len()]);
        let mut reported = FxHashSet::default();
        for row in 0..self.rows.len() {
            let is_new = |seen: &mut u32| std::mem::replace(seen, row as u32) != row as u32;
            for written in self.successors.row(row) {
                let target = unquoted(&self.text[span(written)]);
                match self.states.get_index_of(&*target) {
                    Some(target) if is_new(&mut state_seen[target]) => successors.push(StateId::new(target)),
                    None if !report.is_full() && reported.insert(target) => {
                        report.add(self.unknown(span(written), "is named as a successor but has no row of its own"));
                    }
                    _ => {}
                }
            }
            let atoms = self.label_rows[row].as_ref().map_or(&[][..], |(_, stretch)| &self.labels[span(stretch)]);
            atoms.iter().filter(|&&atom| is_new(&mut atom_seen[atom as usize])).for_each(|&atom| labels.push(atom));
            successors.end_row();
            labels.end_row();
        }
        let model = Arc::new(Model::from_tables(self.states, self.atoms, successors, labels));
        NamedModel { name: name.to_owned(), model, start: StateId::default(), rows: self.rows }
    }
}

/// The error for a label that is not a plain atom, such as `neg(p)` or `!p`.
pub(super) fn formula_as_label(at: Span) -> Diagnostic {
    Diagnostic::error(at, "a state's labels list only the atoms that are true there, not formulas")
        .hint("to make an atom false in a state, leave it out")
}
