//! Builds a model from rows of names, for both file formats, and says what is wrong with them.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::diagnostic::Diagnostic;
use super::limits;
use super::name::is_reserved;
use super::quotes::unquoted;
use super::report::Report;
use super::source::Span;
use super::suggest::did_you_mean;
use super::wording::{cited, listed};
use crate::logic::{Adjacency, Model, NameTable, StateId};

/// A span in half the space. Texts are far shorter than 4 GiB.
type Place = Range<u32>;

fn place(span: Span) -> Place {
    span.start as u32..span.end as u32
}

fn span(place: &Place) -> Span {
    place.start as usize..place.end as usize
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Format {
    #[default]
    ExerciseFile,
    LabFile,
}

#[derive(Default)]
pub(super) struct Tables<'a> {
    text: &'a str,
    format: Format,
    /// Whether a label in capitals is worth a warning. One for a file is enough.
    warns_of_capitals: bool,
    /// The labels of a lab file that are spelt like an operator or a constant.
    pub(super) keywords: FxHashSet<String>,
    /// The states of a lab file that have been given a row because they have labels.
    rowless: Vec<usize>,
    states: NameTable,
    rows: Vec<Place>,
    /// Successors stay as places until every state has had its row.
    successors: Adjacency<Place>,
    atoms: NameTable,
    /// For each state, the place of the name in its row of labels, and its stretch of `labels`.
    label_rows: Vec<Option<(Place, Range<u32>)>>,
    labels: Vec<u32>,
    /// The state after the one labelled last: both tables usually have the same order.
    next_labelled: usize,
    /// Names without a row that have been reported, since one slip often shows in many places.
    unknown: FxHashSet<Cow<'a, str>>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(text: &'a str, format: Format) -> Self {
        Self { text, format, warns_of_capitals: format == Format::LabFile, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Adds a state with its successors. False if it has a row already.
    pub(super) fn add_state(
        &mut self,
        name: Span,
        successors: impl Iterator<Item = Span>,
        report: &mut Report,
    ) -> bool {
        let (index, fresh) = self.states.insert(&unquoted(&self.text[name.clone()]));
        if !fresh {
            report.add(self.twice(index, name, &self.rows[index], "successors"));
            return false;
        }
        let mut count = 0;
        for successor in successors.take(limits::ENTRIES.most + 1 - report.spent.entries.min(limits::ENTRIES.most)) {
            self.successors.push(place(successor));
            count += 1;
        }
        self.successors.end_row();
        self.rows.push(place(name.clone()));
        self.label_rows.push(None);
        let within = limits::NAME
            .check(name.len(), &name)
            .and_then(|()| limits::STATES.spend(&mut report.spent.states, 1, &name))
            .and_then(|()| limits::ENTRIES.spend(&mut report.spent.entries, count, &name));
        report.require(within).is_some()
    }

    /// Gives a state its labels. One that has no row of successors gets an empty one.
    pub(super) fn add_labels(&mut self, name: Span, atoms: impl Iterator<Item = Span>, report: &mut Report) {
        let written = unquoted(&self.text[name.clone()]);
        let expected =
            Some(self.next_labelled).filter(|&next| next < self.rows.len() && self.states.name(next) == written);
        let index = expected.or_else(|| self.states.number(&written)).unwrap_or_else(|| {
            self.add_state(name.clone(), std::iter::empty(), report);
            self.rowless.push(self.rows.len() - 1);
            self.rows.len() - 1
        });
        self.next_labelled = index + 1;
        if let Some((first, _)) = &self.label_rows[index] {
            return report.add(self.twice(index, name, first, "labels"));
        }
        let start = self.labels.len() as u32;
        for atom in atoms {
            let added = self.add_label(atom, report);
            if report.require(added).is_none() {
                break;
            }
        }
        self.label_rows[index] = Some((place(name), start..self.labels.len() as u32));
    }

    fn add_label(&mut self, atom: Span, report: &mut Report) -> Result<(), Diagnostic> {
        let written = &self.text[atom.clone()];
        limits::NAME.check(written.len(), &atom)?;
        let (number, fresh) = self.atoms.insert(&unquoted(written));
        self.labels.push(number as u32);
        if fresh && is_reserved(written) && !written.eq_ignore_ascii_case("by") {
            let word = cited(written);
            let (message, hint) = match self.format {
                Format::ExerciseFile => (
                    format!("a formula reads {word} as an operator or a constant, not as this atom"),
                    format!("in formulas, write the atom in quotes: '{written}'"),
                ),
                // A label is an atom there, as it is in Prolog.
                Format::LabFile => {
                    self.keywords.insert(written.to_owned());
                    (
                        format!("{word} is a label here, so this file's formulas read it as an atom"),
                        format!(
                            "anywhere else it is an operator or a constant, and the atom is written in quotes: '{written}'"
                        ),
                    )
                }
            };
            report.add(Diagnostic::warning(atom.clone(), message).hint(hint));
        }
        if fresh && self.warns_of_capitals && written.starts_with(char::is_uppercase) && !is_reserved(written) {
            let message =
                format!("{} is read as an atom here, but Prolog would take it for a variable", cited(written));
            report.add(Diagnostic::warning(atom.clone(), message).hint(format!("write it in quotes: '{written}'")));
            self.warns_of_capitals = false;
        }
        limits::ATOMS.spend(&mut report.spent.atoms, fresh.into(), &atom)?;
        limits::ENTRIES.spend(&mut report.spent.entries, 1, &atom)
    }

    fn twice(&self, index: usize, second: Span, first: &Place, what: &str) -> Diagnostic {
        Diagnostic::error(second, format!("state {} has a second row", cited(self.states.name(index))))
            .also(span(first), "its first row is here")
            .hint(format!("put all of its {what} in one row"))
    }

    fn report_unknown(&mut self, at: Span, report: &mut Report) {
        let name = unquoted(&self.text[at.clone()]);
        if !report.is_full() && self.unknown.insert(name.clone()) {
            let error = Diagnostic::error(
                at,
                format!("state {} is named as a successor but has no row of its own", cited(&name)),
            )
            .hint("every state needs a row, even one that has no successors");
            report.add(error.maybe_hint(did_you_mean(&name, self.states.iter())));
        }
    }

    /// Gives an empty row to each successor that has none, and says how many rows there were before.
    pub(super) fn add_missing_rows(&mut self, report: &mut Report) -> usize {
        let written = self.rows.len();
        for name in self.successors.items().to_vec() {
            if self.states.number(&unquoted(&self.text[span(&name)])).is_none() {
                self.add_state(span(&name), std::iter::empty(), report);
            }
        }
        written
    }

    /// Whether the labels are all states and no successor is one.
    pub(super) fn seem_swapped(&self) -> bool {
        let is_state = |name: &str| self.states.number(name).is_some();
        !self.labels.is_empty()
            && !self.successors.items().is_empty()
            && !self.successors.items().iter().any(|written| is_state(&unquoted(&self.text[span(written)])))
            && self.atoms.iter().all(is_state)
    }

    /// Reports the states that one of a lab file's tables has and the other leaves out. Two such states with
    /// almost the same name are one slip.
    pub(super) fn report_missing_rows(&self, report: &mut Report) {
        const MOST_REPORTED: usize = 20;
        let unlabelled: Vec<usize> = (0..self.rows.len()).filter(|&index| self.label_rows[index].is_none()).collect();
        for &index in self.rowless.iter().take(MOST_REPORTED) {
            let (name, at) = (self.states.name(index), span(&self.rows[index]));
            let message = format!("state {} has labels but no row of successors", cited(name));
            report.add(match did_you_mean(name, unlabelled.iter().map(|&index| self.states.name(index))) {
                Some(meant) => Diagnostic::error(at, message).hint(meant),
                None => Diagnostic::warning(at.clone(), format!("{message}, so it is taken to have none"))
                    .hint(format!("if that is meant, add the row `[{}, []]` to the successors", &self.text[at])),
            });
        }
        let mut missing = unlabelled.into_iter().peekable();
        if let Some(&first) = missing.peek() {
            let names = listed(missing.map(|index| cited(self.states.name(index))));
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
    pub(super) fn finish(mut self, name: &str, report: &mut Report) -> NamedModel {
        let (mut successors, mut labels) = (Adjacency::default(), Adjacency::default());
        // The last row that each state or atom was seen in, so that a repeat counts once.
        let (mut state_seen, mut atom_seen) = (vec![u32::MAX; self.states.len()], vec![u32::MAX; self.atoms.len()]);
        let written = std::mem::take(&mut self.successors);
        let targets = self.states.numbers(written.items().iter().map(|name| unquoted(&self.text[span(name)])));
        for row in 0..self.rows.len() {
            let is_new = |seen: &mut u32| std::mem::replace(seen, row as u32) != row as u32;
            let stretch = written.row_range(row);
            for edge in stretch.clone() {
                let Some(target) = targets[edge] else {
                    self.report_unknown(span(&written.items()[edge]), report);
                    continue;
                };
                // A short row is quicker to search than a table of all states is to reach.
                let is_first = match stretch.len() {
                    ..=8 => !targets[stretch.start..edge].contains(&Some(target)),
                    _ => is_new(&mut state_seen[target as usize]),
                };
                if is_first {
                    successors.push(StateId::new(target as usize));
                }
            }
            let atoms = self.label_rows[row].as_ref().map_or(&[][..], |(_, stretch)| &self.labels[span(stretch)]);
            atoms.iter().filter(|&&atom| is_new(&mut atom_seen[atom as usize])).for_each(|&atom| labels.push(atom));
            successors.end_row();
            labels.end_row();
        }
        let title = Some(name).filter(|name| self.format == Format::ExerciseFile && !name.is_empty());
        let model = Arc::new(Model::from_tables(self.states, self.atoms, successors, labels).titled(title));
        NamedModel { name: name.to_owned(), model, start: StateId::default(), rows: self.rows }
    }
}

/// The error for a label that is not a plain atom, such as `neg(p)` or `!p`.
pub(super) fn formula_as_label(at: Span) -> Diagnostic {
    Diagnostic::error(at, "a state's labels list only the atoms that are true there, not formulas")
        .hint("to make an atom false in a state, leave it out")
}

/// A model with the name that its file gives it.
#[derive(Clone, Debug)]
pub(crate) struct NamedModel {
    pub(crate) name: String,
    pub(crate) model: Arc<Model>,
    /// Where questions are asked when no goal says: a lab file's start state, or else the first state.
    pub(crate) start: StateId,
    /// Where each state's row names it. Empty for a model that was not read from a text.
    pub(crate) rows: Vec<Range<u32>>,
}

impl NamedModel {
    /// A model that was read from no text.
    pub(crate) fn new(name: impl Into<String>, model: Arc<Model>, start: StateId) -> Self {
        Self { name: name.into(), model, start, rows: Vec::new() }
    }

    pub(crate) fn span_of(&self, state: StateId) -> Span {
        self.rows.get(state.index()).map_or(0..0, span)
    }
}
