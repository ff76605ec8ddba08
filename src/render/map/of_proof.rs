//! The rows of a proof's map, in a pane or printed whole.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::folding::{Shape, Slot};
use super::notes::Space;
use super::visits::ProofMap;
use super::{Aim, Map, MapRow, Note, Role, Visits, Wording, cells};
use crate::kernel::{Line, Proof};

use crate::render::brief::formula_within;
use crate::render::ink::plain_text;
use crate::render::math::{Face, ems};
use crate::render::subtrees::Subtrees;
use crate::render::tree::{LineStatus, TreeView};
use crate::syntax::{Notation, grouped, quoted};

/// A printed map goes on in another part at this level, before it is indented off the page.
const MOST_LEVELS: usize = 20;
const PAGE_WIDTH: usize = 100;

impl Visits for ProofMap<'_> {
    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn is_unfinished(&self, visit: usize) -> bool {
        self.subtrees.open_goals(self.visits[visit].0) > 0
    }

    fn is_folded(&self, visit: usize) -> bool {
        self.view.is_folded(self.subtrees, self.visits[visit].0)
    }

    fn rows(&self, slots: &[Slot], face: Face, width: f64, wording: Wording) -> Map {
        let is_tight = wording == Wording::Tight;
        // A printed map selects a line past the last, unless one is to be marked.
        let (selected, is_any_selected) = (self.selected(), self.subtrees.holds(0, self.view.selected));
        let is_visit_selected = self.visits[selected].0 == self.view.selected;
        let row = |(index, slot): (usize, &Slot)| {
            let visit = slot.visits.start;
            let has_selection = is_any_selected && !slot.is_gap && visit == selected;
            let inside =
                (is_any_selected && slot.hidden().contains(&selected)).then(|| Note::new(None, "(▶ is in here)"));
            let row = MapRow { has_selection, ..MapRow::at(slot) };
            let line = width - face.leading() * slot.level as f64;
            // A note that has a line of its own need not leave room for the state.
            let space = |taken: f64| Space {
                face,
                width: line - if wording == Wording::Full { taken.min(3.5) } else { taken },
                is_tight,
            };
            if slot.is_gap {
                return MapRow {
                    notes: [self.fold(slot.hidden(), space(if wording == Wording::Full { 7.0 - line } else { 4.0 }))]
                        .into_iter()
                        .chain(inside)
                        .collect(),
                    aim: Some(Aim::Visit(visit)),
                    ..row
                };
            }
            let (Line { sequent, step, .. }, (at, is_move)) = (self.line(visit), self.visits[visit]);
            let state = quoted(self.view.proof.model().name(sequent.state));
            let above =
                || std::iter::successors(slot.parent, |&row| slots[row].parent).filter(|&row| !slots[row].is_gap);
            let neighbours = [above().next(), slots[..index].iter().rposition(|slot| !slot.is_gap)];
            let is_new = |row: &Option<usize>| {
                row.is_none_or(|row| self.line(slots[row].visits.start).sequent.formula != sequent.formula)
            };
            // An open goal has no rule before its note.
            let space = space(face.text(&state) + if step.is_some() { 5.5 } else { 3.0 } * face.leading());
            // The root's formula may take two lines.
            let room = space.width * if index == 0 && wording == Wording::Usual { 2.0 } else { 1.0 };
            let is_in_note =
                step.is_none() && self.status(at) == LineStatus::Open && self.written_out(visit, space).is_some();
            let is_needed = !is_in_note && neighbours.iter().any(is_new);
            let subject = if is_needed { formula_within(&sequent.formula, face, room) } else { Vec::new() };
            let is_return = |&row: &usize| {
                let earlier = slots[row].visits.start;
                self.is_in_tag(earlier, visit) && self.line(earlier).sequent.state == sequent.state
            };
            let mut notes = self.notes(visit, space);
            if !slot.hidden().is_empty() {
                let taken: f64 = notes.iter().map(|note| face.text(&note.text(self.view.notation)) + 1.0).sum();
                let fold =
                    self.fold(slot.hidden(), Space { width: space.width - taken - face.math(&subject) - 1.0, ..space });
                // One tick is enough for a row.
                let status = fold
                    .status
                    .filter(|&status| status != LineStatus::Proved || notes.iter().all(|note| note.status.is_none()));
                notes.extend([Note { status, ..fold }].into_iter().chain(inside));
            }
            MapRow {
                is_move,
                state: Some(state.into_owned()),
                subject,
                rule: step.map(|step| step.rule.name()),
                notes,
                role: match is_visit_selected {
                    true if visit == selected => Role::Selected,
                    true if self.is_in_tag(visit, selected) => Role::Tagged,
                    _ => Role::Plain,
                },
                back: step.and_then(|_| above().find(is_return)),
                aim: Some(Aim::Line(at)),
                lit: Some(self.lit(visit)),
                ..row
            }
        };
        Map { rows: slots.iter().enumerate().map(row).collect() }
    }
}

/// Hands `take` the whole map, part by part, until it declines one. Every part but the first has a number, by which
/// an earlier one refers to it.
pub(crate) fn in_parts(
    proof: &Proof,
    marked: Option<usize>,
    (face, width): (Face, f64),
    mut take: impl FnMut(usize, Map) -> Option<()>,
) -> Option<()> {
    let (subtrees, folded, selected) = (Subtrees::of(proof), FxHashSet::default(), marked.unwrap_or(usize::MAX));
    let map = ProofMap::of(
        TreeView { proof, selected, folded: &folded, hopeless: &[], undoubted: None, notation: Notation::Unicode },
        &subtrees,
    );
    let (Shape { nesting, levels, .. }, mut waiting, mut count) = (&map.shape, VecDeque::from([(1, 0)]), 1);
    while let Some((number, root)) = waiting.pop_front() {
        let after = |&visit: &usize| {
            let next = if levels[visit] - levels[root] < MOST_LEVELS { visit + 1 } else { nesting.end(visit) };
            Some(next).filter(|&next| next < nesting.end(root))
        };
        let slots = map.shape.slots(std::iter::successors(Some(root), after));
        let mut part = map.rows(&slots, face, width, Wording::Usual);
        for (row, slot) in part.rows.iter_mut().zip(&slots).filter(|(_, slot)| !slot.hidden().is_empty()) {
            count += 1;
            waiting.push_back((count, slot.visits.start));
            row.notes = vec![Note::new(None, format!("goes on in part {}", grouped(count as u64)))];
        }
        take(number, part)?;
    }
    Some(())
}

/// The whole map as plain text, or `None` as soon as that is longer than `max_bytes`.
pub(crate) fn printed(proof: &Proof, notation: Notation, max_bytes: usize) -> Option<String> {
    let mut text = String::new();
    in_parts(proof, None, (Face::Cells(notation), ems(PAGE_WIDTH)), |number, part| {
        text.extend((number > 1).then(|| format!("\nPart {}:\n", grouped(number as u64))));
        text += &plain_text(&cells::set(&part, notation, PAGE_WIDTH).rows);
        (text.len() <= max_bytes).then_some(())
    })?;
    Some(text)
}
