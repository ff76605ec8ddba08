//! Sets a textbook tree in a terminal's cells.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::node::{Basis, Node};
use super::parts::Part;
use super::view::LineStatus;
use crate::render::flow::Flow;
use crate::render::ink::{Ink, Row, row_width};
use crate::render::math::{self, Element, Face, columns};
use crate::syntax::Notation;

/// Columns on the left of a tree on the screen, for the selection's marker.
pub(in crate::render) const MARGIN: usize = 2;
/// Where the later rows of a sequent start.
const HANG: usize = 2;

/// A sequent, broken after a comma of its tag or before its formula, or else at a space.
pub(super) fn flowed(text: &[Element], notation: Notation, width: usize, ink: Ink) -> Vec<Row> {
    let (mut flow, mut rest) = (Flow::new(width, HANG), text);
    if let Some(at) = text.iter().position(|element| matches!(element, Element::Tag(_)))
        && let Element::Tag(tag) = &text[at]
    {
        let tag_ink = if matches!(ink, Ink::Plain | Ink::Open) && !tag.is_empty() { Ink::Tagged } else { ink };
        let members: Vec<&[Element]> = tag.split_inclusive(|element| *element == Element::Symbol(',')).collect();
        flow.word(&math::plain(&text[..at], notation), ink);
        for index in 0..members.len().max(1) {
            let member = members.get(index).map(|member| math::plain(member, notation)).unwrap_or_default();
            let [opening, closing] = [(index == 0, "["), (index + 1 >= members.len(), "]")]
                .map(|(is_due, bracket)| if is_due { bracket } else { "" });
            flow.word(&format!("{opening}{member}{closing}"), tag_ink);
        }
        flow.gap(1, ink);
        rest = &text[at + 1..];
    }
    let formula = math::plain(rest, notation);
    flow.keep_together(formula.width());
    flow.words(&formula, ink);
    flow.rows()
}

/// Rows of text, and where each line of the proof stands in them.
#[derive(Default)]
pub(in crate::render) struct Set {
    pub rows: Vec<Row>,
    /// Each with its row and columns.
    pub lines: Vec<(usize, usize, Range<usize>)>,
}

pub(in crate::render) struct Setter<'a> {
    pub notation: Notation,
    pub selected: Option<usize>,
    /// Of a line and all that stands on it.
    pub status: &'a dyn Fn(usize) -> LineStatus,
}

/// The texts on each row of a tree from the bottom up, each with its column and the line that it belongs to.
type Tiers = Vec<Vec<(usize, Row, Option<usize>)>>;

impl Setter<'_> {
    /// Adds a part at the bottom, with its name before it and its equations after it.
    pub(in crate::render) fn part(&self, set: &mut Set, part: &Part, left: usize, width: usize) {
        if let Some(name) = &part.name {
            let name = math::plain(std::slice::from_ref(name), self.notation);
            set.rows.extend([Row::new(), vec![(format!("Sub-proof {name}:"), Ink::Open)]]);
        }
        self.tree(set, &part.root, left);
        for (index, equation) in part.equations.iter().enumerate() {
            let mut flow = Flow::new(width, 8);
            flow.word(if index == 0 { "where " } else { "  and " }, Ink::Faint);
            flow.words(&math::plain(equation, self.notation), Ink::Plain);
            set.rows.extend(flow.rows());
        }
    }

    /// Adds a tree at the bottom, from column `left` on.
    pub(in crate::render) fn tree(&self, set: &mut Set, root: &Node, left: usize) {
        let mut tiers: Tiers = vec![Vec::new(); root.height(Face::Cells(self.notation)) as usize];
        self.place(&mut tiers, root, left, 0);
        for tier in tiers.into_iter().rev() {
            let (mut row, mut reached) = (Row::new(), 0);
            for (start, text, line) in tier {
                row.extend((start > reached).then(|| (" ".repeat(start - reached), Ink::Plain)));
                reached = reached.max(start) + row_width(&text);
                set.lines.extend(line.map(|line| (line, set.rows.len(), start..reached)));
                row.extend(text);
            }
            set.rows.push(row);
        }
    }

    fn place(&self, tiers: &mut Tiers, node: &Node, left: usize, floor: usize) {
        let (at, notation) = (|ems: f64| left + columns(ems), self.notation);
        let status = node.line.map_or(LineStatus::Proved, self.status);
        let is_selected = node.basis != Basis::Remark && node.line.is_some() && node.line == self.selected;
        let ink = match node.basis {
            _ if is_selected => Ink::Current,
            Basis::Open => status.ink(),
            Basis::Remark if node.line.is_some() => Ink::Faint,
            _ => Ink::Plain,
        };
        let rows = flowed(&node.text, notation, node.wrap.map_or(usize::MAX / 2, |(width, _)| columns(width)), ink);
        let (foot, (from, to), over) = (at(node.extent.foot.0), node.extent.bar, floor + rows.len());
        if is_selected {
            let marker = vec![(notation.prose("▶"), Ink::Open)];
            tiers[over - 1].push((foot.saturating_sub(MARGIN), marker, None));
        }
        for (index, row) in rows.into_iter().enumerate() {
            tiers[over - 1 - index].push((foot, row, node.line));
        }
        if let Basis::Rule(rule) = node.basis {
            let bar = notation.prose("─").repeat(columns(to - from));
            tiers[over].push((at(from), vec![(bar + " ", Ink::Plain), (rule.name().into(), Ink::Rule)], None));
        } else if let Some(note) = node.note() {
            let text = if node.basis == Basis::Open {
                status.sign(notation).to_owned()
            } else {
                math::plain(&note.text, notation)
            };
            let start = at(from) + columns(to - from).saturating_sub(text.width()) / 2;
            tiers[over].push((start, vec![(text, status.ink())], None));
        }
        let mut next = at(node.extent.indent);
        for premise in node.premises() {
            self.place(tiers, premise, next, over + 1);
            next += columns(premise.extent.width + Face::Cells(notation).gap());
        }
    }
}
