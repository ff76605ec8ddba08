//! A proof as a map. A visit is the root, a line whose operator is temporal, or a premise of AX or EX. The steps of
//! ∧, ∨ and literals belong to the visit that needs them.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::folding::{Shape, Slot};
use super::{Aim, Lit, MOST_LIT, Map, MapRow, Note, Role, Visits, cells};
use crate::kernel::{Line, Proof, Rule};

use crate::render::ink::plain_text;
use crate::render::math::{self, COMMA, DOTS, Face, ems};
use crate::render::subtrees::Subtrees;
use crate::render::tree::{LineStatus, TreeView, tally};
use crate::syntax::{Notation, grouped, quoted};

/// The most open goals that a row lists at its own state, and the most literals.
const MOST_NOTES: usize = 3;
/// A printed map goes on in another part at this level, before it is indented off the page.
const MOST_LEVELS: usize = 20;
const PAGE_WIDTH: usize = 100;

pub(in crate::render) struct ProofMap<'a> {
    view: TreeView<'a>,
    subtrees: &'a Subtrees,
    /// The line of each visit, and whether an arrow leads there.
    visits: Vec<(usize, bool)>,
    shape: Shape,
}

fn is_temporal(line: &Line) -> bool {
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

    fn line(&self, visit: usize) -> &Line {
        &self.view.proof.lines()[self.visits[visit].0]
    }

    /// The lines of ∧, ∨ and literals that belong to a visit.
    fn own_lines(&self, visit: usize) -> impl Iterator<Item = usize> {
        let (at, children) = (self.visits[visit].0, self.shape.nesting.premises(visit));
        let mut from = at + 1;
        let ends = children.map(|child| self.visits[child].0).chain([self.subtrees.nesting.end(at)]);
        ends.flat_map(move |end| std::mem::replace(&mut from, self.subtrees.nesting.end(end))..end)
    }

    /// Says what these visits hold, with all that belongs to them.
    fn summary(&self, visits: Range<usize>, is_tight: bool) -> Note {
        let (mut lines, mut open, mut standing, mut visit) = (0, 0, LineStatus::Proved, visits.start);
        let mut count = |part: Range<usize>| {
            (lines, open) = (lines + part.len(), open + self.subtrees.open_among(&part));
            standing = standing.max(self.view.standing(self.subtrees, &part));
        };
        while visit < visits.end {
            let (at, end) = (self.visits[visit].0, self.shape.nesting.end(visit));
            if end <= visits.end {
                count(self.subtrees.lines(at));
                visit = end;
            } else {
                self.own_lines(visit).chain([at]).for_each(|line| count(line..line + 1));
                visit += 1;
            }
        }
        let words = format!("{}{}", if is_tight { "+" } else { "folded: " }, tally(lines, open));
        Note { aim: Some(Aim::Visit(visits.start)), ..Note::new(Some(standing), words) }
    }

    /// How the visit itself stands, and what it needs at its own state: literals that are closed, and open goals.
    fn notes(&self, visit: usize, face: Face, room: f64, is_tight: bool) -> Vec<Note> {
        let (lines, at, selected) = (self.view.proof.lines(), self.visits[visit].0, self.view.selected);
        let standing = |at: usize| self.view.standing(self.subtrees, &self.subtrees.lines(at));
        if self.subtrees.lines(at).len() == 1 {
            let words = match (standing(at), lines[at].step) {
                (LineStatus::Open, _) => "open",
                (LineStatus::Hopeless, _) => "has no proof",
                _ if lines[at].sequent.is_revisit() => "loop closed ↺",
                _ if is_temporal(&lines[at]) => "dead end",
                _ => "",
            };
            return vec![Note::new(Some(standing(at)), words)];
        }
        let is_noted = |&at: &usize| at == selected || self.subtrees.lines(at).len() == 1;
        let (goals, closed): (Vec<usize>, Vec<usize>) =
            self.own_lines(visit).filter(is_noted).partition(|&at| at == selected || lines[at].step.is_none());
        let written = |at: usize| math::formula_within(&lines[at].sequent.formula, face, room);
        let mut notes = Vec::new();
        if let Some(&first) = closed.first() {
            let mut literals: Vec<_> = closed.iter().take(MOST_NOTES).map(|&at| written(at)).collect();
            literals.extend((closed.len() > MOST_NOTES).then(|| vec![DOTS]));
            let (formula, aim) =
                (if is_tight { Vec::new() } else { literals.join(&COMMA[..]) }, Some(Aim::Line(first)));
            notes.push(Note { formula, aim, ..Note::new(Some(LineStatus::Proved), "") });
        }
        let first =
            goals.iter().position(|&at| at == selected).unwrap_or(0).min(goals.len().saturating_sub(MOST_NOTES));
        notes.extend(goals.iter().skip(first).take(MOST_NOTES).map(|&at| {
            let (formula, aim) = (written(at), Some(Aim::Line(at)));
            Note { formula, is_selected: at == selected, aim, ..Note::new(Some(standing(at)), "") }
        }));
        let rest = goals.len().checked_sub(MOST_NOTES).filter(|&rest| rest > 0);
        notes.extend(rest.map(|rest| Note::new(None, format!("+{} more", grouped(rest as u64)))));
        notes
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

    fn rows(&self, slots: &[Slot], face: Face, width: f64, is_tight: bool) -> Map {
        // A printed map selects a line past the last, unless one is to be marked.
        let (selected, is_any_selected) = (self.selected(), self.subtrees.holds(0, self.view.selected));
        let is_visit_selected = self.visits[selected].0 == self.view.selected;
        let row = |(index, slot): (usize, &Slot)| {
            let (visit, has_selection) = (slot.visits.start, is_any_selected && slot.visits.contains(&selected));
            let row = MapRow { level: slot.level, parent: slot.parent, has_selection, ..MapRow::default() };
            if slot.is_gap {
                // A tick would seem to be for the rows under the gap too.
                let (note, leads_on) = (
                    self.summary(slot.hidden(), false),
                    slots.get(index + 1).is_some_and(|next| next.level > slot.level),
                );
                let standing = note.standing.filter(|&standing| standing != LineStatus::Proved || !leads_on);
                return MapRow { notes: vec![Note { standing, ..note }], aim: Some(Aim::Visit(visit)), ..row };
            }
            let (Line { sequent, step, .. }, (at, is_move)) = (self.line(visit), self.visits[visit]);
            let state = quoted(self.view.proof.model().name(sequent.state));
            let above =
                || std::iter::successors(slot.parent, |&row| slots[row].parent).filter(|&row| !slots[row].is_gap);
            let neighbours = [above().next(), slots[..index].iter().rposition(|slot| !slot.is_gap)];
            let is_new = |row: &Option<usize>| {
                row.is_none_or(|row| self.line(slots[row].visits.start).sequent.formula != sequent.formula)
            };
            let room = (width - slot.level as f64 - face.text(&state) - 5.0).max(6.0);
            let share: f64 = match (is_tight, index) {
                (false, 0) => 2.0,
                (false, _) => 1.0,
                (true, _) => 0.6,
            };
            let is_return = |&row: &usize| {
                let earlier = slots[row].visits.start;
                self.is_in_tag(earlier, visit) && self.line(earlier).sequent.state == sequent.state
            };
            let mut notes = self.notes(visit, face, room * share.min(0.8), is_tight);
            notes.extend((!slot.hidden().is_empty()).then(|| self.summary(slot.hidden(), is_tight)));
            MapRow {
                is_move,
                state: Some(state.into_owned()),
                subject: if neighbours.iter().any(is_new) {
                    math::formula_within(&sequent.formula, face, room * share)
                } else {
                    Vec::new()
                },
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
        let mut part = map.rows(&slots, face, width, false);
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
