//! A proof as a map. A visit is the root, a line whose operator is temporal, or a premise of AX or EX. The steps of
//! ∧, ∨ and literals belong to the visit that needs them.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::folding::{Shape, Slot};
use super::notes::Space;
use super::{Aim, Lit, MOST_LIT, Map, MapRow, Note, Role, Visits, Wording, cells};
use crate::kernel::{Line, Proof, Rule};

use crate::render::brief::formula_within;
use crate::render::ink::plain_text;
use crate::render::math::{Face, ems};
use crate::render::subtrees::Subtrees;
use crate::render::tree::{LineStatus, TreeView};
use crate::syntax::{Notation, grouped, quoted};

/// A printed map goes on in another part at this level, before it is indented off the page.
const MOST_LEVELS: usize = 20;
const PAGE_WIDTH: usize = 100;

pub(in crate::render) struct ProofMap<'a> {
    pub(super) view: TreeView<'a>,
    pub(super) subtrees: &'a Subtrees,
    /// The line of each visit, and whether an arrow leads there.
    pub(super) visits: Vec<(usize, bool)>,
    pub(super) shape: Shape,
}

pub(super) fn is_temporal(line: &Line) -> bool {
    line.sequent.formula.quantifier().is_some()
}

impl<'a> ProofMap<'a> {
    pub(in crate::render) fn of(view: TreeView<'a>, subtrees: &'a Subtrees) -> Self {
        let (mut visits, mut levels) = (Vec::new(), Vec::new());
        // For each line on the way from the root: the level of a visit among its premises, and whether all are moves.
        let mut branch: Vec<(usize, bool)> = Vec::new();
        for (at, line) in view.proof.lines().iter().enumerate() {
            branch.truncate(line.depth);
            let (level, is_next) = branch.last().copied().unwrap_or_default();
            let is_visit = at == 0 || is_next || is_temporal(line);
            if is_visit {
                visits.push((at, is_next || !line.sequent.tag.is_empty()));
                levels.push(level);
            }
            branch.push((
                level + usize::from(is_visit),
                line.step.is_some_and(|step| matches!(step.rule, Rule::AX | Rule::EX)),
            ));
        }
        Self { view, subtrees, visits, shape: Shape::of(levels) }
    }

    /// The visit that the selected line is, or belongs to.
    pub(in crate::render) fn selected(&self) -> usize {
        let selected = self.view.selected;
        let last = self.visits.partition_point(|&(line, _)| line <= selected) - 1;
        self.shape.way_back(last).find(|&visit| self.subtrees.holds(self.visits[visit].0, selected)).unwrap_or(0)
    }

    pub(super) fn line(&self, visit: usize) -> &Line {
        &self.view.proof.lines()[self.visits[visit].0]
    }

    /// The lines of ∧, ∨ and literals that belong to a visit.
    pub(super) fn own_lines(&self, visit: usize) -> impl Iterator<Item = usize> {
        let (at, children) = (self.visits[visit].0, self.shape.nesting.premises(visit));
        let mut from = at + 1;
        let ends = children.map(|child| self.visits[child].0).chain([self.subtrees.nesting.end(at)]);
        ends.flat_map(move |end| std::mem::replace(&mut from, self.subtrees.nesting.end(end))..end)
    }

    fn lit(&self, visit: usize) -> Lit {
        let way = self.shape.way_back(visit).filter(|&visit| visit == 0 || self.visits[visit].1);
        let mut path: Vec<usize> = way.take(MOST_LIT).map(|visit| self.line(visit).sequent.state.index()).collect();
        path.reverse();
        Lit { path, ..Lit::of(&self.line(visit).sequent) }
    }

    /// Whether a visit's state is in the tag of a later one, by being on the way to it.
    fn is_in_tag(&self, visit: usize, later: usize) -> bool {
        let steps = self.shape.levels[later].saturating_sub(self.shape.levels[visit]);
        (visit + 1..self.shape.nesting.end(visit)).contains(&later) && steps <= self.line(later).sequent.tag.len()
    }
}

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
            let is_in_note = step.is_none()
                && self.view.hopeless.binary_search(&at).is_err()
                && self.written_out(visit, space).is_some();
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
        TreeView { proof, selected, folded: &folded, hopeless: &[], notation: Notation::Unicode },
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
