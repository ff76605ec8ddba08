//! The proof's pane as the rows of a terminal.

use super::ink::{Ink, Row, clipped, plain_text};
pub(crate) use super::map::cells::Drawn;
use super::map::{Aim, Unfolding, cells};
use super::math::{Face, columns, ems};
use super::pane::{Figure, Pane, Room, Style, TAKEOVER};
use super::scroll::{Rung, Scroll, Stretch};
use super::subtrees::Subtrees;
use super::tree::TreeView;
use super::tree::cells::{MARGIN, Set, Setter};
use super::tree::node::Node;
use crate::syntax::{Notation, plural};

#[derive(Clone, Copy, Default)]
pub(crate) struct Window {
    pub(crate) pane: Pane,
    /// Of a proof in parts.
    scroll: Scroll,
    selected: usize,
}

/// What fits in a window. Any rows that it does not need lie between the two.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) top: Drawn,
    /// What the first row of `floor` is left empty for, if it is a close-up.
    pub(crate) heading: Option<String>,
    pub(crate) floor: Drawn,
}

fn room(notation: Notation, width: usize, height: usize) -> Room {
    Room { face: Face::Cells(notation), width: ems(width), height: height as f64 }
}

impl From<Set> for Drawn {
    fn from(Set { rows, lines }: Set) -> Self {
        Self { rows, targets: lines.into_iter().map(|(line, row, columns)| (Aim::Line(line), row, columns)).collect() }
    }
}

impl Window {
    /// Goes on by so many rows, or to the next that is folded away.
    pub(crate) fn turn(&mut self, rows: isize) {
        self.scroll = self.scroll.moved(rows);
        self.pane.turn(rows);
    }

    pub(crate) fn settle(&mut self, view: TreeView, (width, height): (usize, usize)) {
        self.pane.settle(view, room(view.notation, width, height));
    }

    pub(crate) fn unfolding(
        &mut self,
        unfolding: &Unfolding,
        notation: Notation,
        (width, height): (usize, usize),
    ) -> Drawn {
        cells::set(&self.pane.unfolding(unfolding, room(notation, width, height)), notation, width)
    }

    /// The map and the close-up as plain text.
    pub(crate) fn printed_map(view: TreeView, size: (usize, usize)) -> String {
        let mut window = Self::default();
        window.pane.choose(Style::Map);
        let Contents { top, heading, mut floor } = window.proof(view, size);
        floor.rows.splice(..floor.rows.len().min(1), heading.map(|heading| vec![(heading + ":", Ink::Plain)]));
        plain_text(&[top.rows, floor.rows].concat())
    }

    pub(crate) fn proof(&mut self, view: TreeView, (width, height): (usize, usize)) -> Contents {
        let (subtrees, notation, inner) = (Subtrees::of(view.proof), view.notation, width.saturating_sub(MARGIN));
        let status = |line: usize| view.status(&subtrees, &subtrees.lines(line));
        let setter = Setter { notation, selected: Some(view.selected), status: &status };
        let is_finished = subtrees.open_goals(0) == 0;
        // While a tree grows, its root stays in the middle.
        let centred = |root: &Node| {
            let (spare, (from, to)) = (inner.saturating_sub(columns(root.extent.width)), root.extent.foot);
            let left = if is_finished {
                spare.saturating_sub(MARGIN) / 2
            } else {
                inner.saturating_sub(columns(from + to) + MARGIN) / 2
            };
            let mut set = Set::default();
            setter.tree(&mut set, root, MARGIN + left.min(spare));
            Drawn::from(set)
        };
        let mut contents = Contents::default();
        match self.pane.proof(view, &subtrees, room(notation, width, height)) {
            Figure::Whole(root) => contents.floor = centred(&root),
            Figure::Parts(parts, selected) => {
                let (mut set, setter) = (Set::default(), Setter { selected: Some(selected), ..setter });
                parts.iter().for_each(|part| setter.part(&mut set, part, MARGIN, width));
                contents.top = self.scrolled(set, selected, notation, height);
            }
            Figure::Map { is_news, map, close_up } => {
                contents.top.rows.extend(
                    is_news.then(|| vec![(format!(" {}", clipped(TAKEOVER, width.saturating_sub(1))), Ink::Sign)]),
                );
                contents.top.append(map.map(|map| cells::set(&map, notation, width)).unwrap_or_default());
                if let Some((heading, root)) = close_up {
                    contents.heading = Some(heading);
                    contents.floor.rows.push(Row::new());
                    contents.floor.append(centred(&root));
                }
            }
        }
        contents
    }

    /// The rows that are in sight, with a sign at each edge that has more beyond it.
    fn scrolled(&mut self, Set { rows, lines }: Set, selected: usize, notation: Notation, height: usize) -> Drawn {
        if std::mem::replace(&mut self.selected, selected) != selected {
            self.scroll = self.scroll.following();
        }
        let rungs: Vec<Rung> = (0..rows.len()).map(|entry| Rung { entry, continues: false }).collect();
        let focus = lines.iter().find(|(line, ..)| *line == selected);
        let focus = focus.map(|&(_, row, _)| [row..row + 1, row.saturating_sub(1)..rows.len().min(row + 3)]);
        let sight = self.scroll.sight(&Stretch { rungs: &rungs, goes_on: [false; 2], focus, has_signs: true }, height);
        self.scroll = sight.scroll;
        let sign = |is_due: bool, arrow: &str, count: usize| -> Option<Row> {
            is_due.then(|| vec![(format!("{arrow} {}", plural(count, "more row")), Ink::Sign)])
        };
        let above = sign(sight.signs[0], notation.pick("▲ PgUp:", "^ PgUp:"), sight.shown.start);
        let below = sign(sight.signs[1], notation.pick("▼ PgDn:", "v PgDn:"), rows.len() - sight.shown.end);
        let in_sight = lines.into_iter().filter(|(_, row, _)| sight.shown.contains(row));
        let lines = in_sight.map(|(line, row, columns)| (line, row - sight.covered.start, columns)).collect();
        Set { rows: above.into_iter().chain(rows[sight.shown.clone()].to_vec()).chain(below).collect(), lines }.into()
    }
}

#[cfg(test)]
mod tests;
