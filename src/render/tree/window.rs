//! A proof through a window: whole sequents, a sign at each edge that has more beyond it, and the names in use.

use std::ops::Range;

use super::abbreviations::Abbreviations;
use super::outline::outline;
use super::textbook::textbook;
use super::tier::{GUTTER, Room, Tier, Tiers};
use super::view::TreeView;
use super::writer::Writer;
use crate::render::ink::{Ink, Row};
use crate::render::scroll::{self, Rung, Scroll, Sight, Stretch};
use crate::render::subtrees::Subtrees;
use crate::syntax::{Notation, grouped, plural};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// The root is at the bottom, and scrolling on goes up.
    #[default]
    Textbook,
    Outline,
}

/// What fits in a window.
pub(crate) struct Window {
    /// From the top. There are fewer than the window has if the proof needs no more.
    pub(crate) rows: Vec<Row>,
    /// Each line in sight, with its row and columns.
    pub(crate) lines: Vec<(usize, usize, Range<usize>)>,
    /// The row that says that there is more above, and the one that says that there is more below.
    pub(crate) signs: [Option<usize>; 2],
    /// Where it stands now.
    pub(crate) scroll: Scroll,
}

/// No sequent with the gap after it and the bar over it takes fewer cells.
const LEAST_CELLS: usize = 22;

pub(crate) fn window(view: TreeView, style: Style, scroll: Scroll, (width, height): (usize, usize)) -> Window {
    let (subtrees, lines) = (Subtrees::of(view.proof), view.proof.lines());
    let names = Abbreviations::of(&lines[0].sequent.formula, width, view.notation);
    let definitions = names.all_definitions(height / 3);
    let height_of_tree = height - definitions.as_ref().map_or(height / 3, Vec::len);

    let room = Room { width, most_rails: width / if style == Style::Textbook { 8 } else { 4 } };
    let near = near(view, &subtrees, scroll, (width * height / LEAST_CELLS).max(height));
    let arrange = if style == Style::Textbook { textbook } else { outline };
    let mut set = arrange(&mut Writer::new(view, &subtrees, &names), room, &near);

    let rungs: Vec<Rung> =
        set.tiers.iter().map(|(entry, tier)| Rung { entry: *entry, continues: tier.continues }).collect();
    let focus = mark_selection(&mut set, view, style);
    let goes_on = [set.lines.start > 0, set.lines.end < lines.len()];
    let sight = scroll.sight(&Stretch { rungs: &rungs, goes_on, focus, has_signs: true }, height_of_tree);
    let mut window = Frame { view, subtrees: &subtrees, style, room, set: &set, sight: &sight }.window();

    window.rows.extend(definitions.unwrap_or_else(|| {
        let in_sight = [view.selected].into_iter().chain(window.lines.iter().map(|(line, ..)| *line));
        let formulas = in_sight.map(|line| &lines[line].sequent.formula);
        let (mut rows, all_fit) = names.definitions_for(formulas, (height / 3).saturating_sub(1));
        rows.extend((!all_fit).then(|| vec![("   and more: i writes a line out".to_owned(), Ink::Faint)]));
        rows.resize(height / 3, Row::new());
        rows
    }));
    window
}

/// The lines that must be set, if a window shows at most `most`. Those that are folded away take no room.
fn near(view: TreeView, subtrees: &Subtrees, scroll: Scroll, most: usize) -> Range<usize> {
    let unfolded: Vec<usize> = view.unfolded(subtrees).collect();
    let middle = scroll.middle(Some(view.selected));
    let places = scroll::near(unfolded.partition_point(|&line| line < middle), unfolded.len(), most);
    unfolded[places.start]..unfolded.get(places.end).copied().unwrap_or(view.proof.lines().len())
}

/// Marks the selected line, and gives its tiers: alone, and with the step that it belongs to and the one over it.
fn mark_selection(set: &mut Tiers, view: TreeView, style: Style) -> Option<[Range<usize>; 2]> {
    let column = |tier: &Tier| tier.lines.iter().find(|(line, _)| *line == view.selected).map(|(_, at)| at.start);
    let first = set.tiers.iter().position(|(_, tier)| column(tier).is_some())?;
    let end = first + set.tiers[first..].iter().take_while(|(_, tier)| column(tier).is_some()).count();
    let top = &mut set.tiers[if style == Style::Textbook { end - 1 } else { first }].1;
    top.mark(column(top)?, view.notation.pick("▶", ">"));
    let over = if view.proof.lines()[view.selected].step.is_some() { 2 } else { 1 };
    Some([first..end, first.saturating_sub(2)..set.tiers.len().min(end + over)])
}

/// The tiers that were set, and which of them are in sight.
struct Frame<'a> {
    view: TreeView<'a>,
    subtrees: &'a Subtrees,
    style: Style,
    room: Room,
    set: &'a Tiers,
    sight: &'a Sight,
}

impl Frame<'_> {
    fn window(&self) -> Window {
        let Sight { covered, shown, signs, scroll } = self.sight;
        let tiers = &self.set.tiers[shown.clone()];
        let deepest = tiers.iter().map(|(_, tier)| tier.rails).max().unwrap_or(0);
        let (undrawn, indent) = (deepest.saturating_sub(self.room.most_rails), self.indent());
        let from_top = |index: usize| match self.style {
            Style::Textbook => covered.end - 1 - index,
            Style::Outline => index - covered.start,
        };
        let (mut rows, mut lines) = (vec![Row::new(); covered.len()], Vec::new());
        for (index, (_, tier)) in shown.clone().zip(tiers) {
            let rails = tier.rails.saturating_sub(undrawn);
            let left = indent + GUTTER * rails;
            let ink = if self.style == Style::Textbook { Ink::Plain } else { Ink::Faint };
            let start = [(" ".repeat(indent), Ink::Plain), (self.rails(rails, undrawn > 0), ink)];
            rows[from_top(index)] = start.into_iter().chain(tier.row()).collect();
            lines.extend(tier.lines.iter().map(|(line, at)| (*line, from_top(index), left + at.start..left + at.end)));
        }
        let beyond = [
            (covered.start, 0..self.set.lines.start, 0..shown.start),
            (
                covered.end.saturating_sub(1),
                self.set.lines.end..self.view.proof.lines().len(),
                shown.end..self.set.tiers.len(),
            ),
        ];
        let mut sign_rows = [None; 2];
        for ((edge, unset, tiers), _) in beyond.into_iter().zip(signs).filter(|(_, is_due)| **is_due) {
            let row = from_top(edge);
            (rows[row], sign_rows[row.min(1)]) = (self.sign(unset, tiers, row == 0), Some(row));
        }
        Window { rows, lines, signs: sign_rows, scroll: *scroll }
    }

    /// A tree in one piece has its root in the middle, where it stays while the tree grows. Shelves stand at the left
    /// until the proof is finished.
    fn indent(&self) -> usize {
        let (tiers, width) = (&self.set.tiers, self.room.width);
        let widest = tiers.iter().map(|(_, tier)| GUTTER * tier.rails + tier.width()).max().unwrap_or(0);
        let spare = width.saturating_sub(widest);
        let root = tiers.first().and_then(|(_, tier)| tier.lines.first()).map_or(0..0, |(_, columns)| columns.clone());
        match self.style {
            _ if self.set.lines.len() < self.view.proof.lines().len() => 0,
            Style::Outline => 0,
            Style::Textbook if self.subtrees.open_goals(0) == 0 => spare.saturating_sub(GUTTER) / 2,
            Style::Textbook if tiers.iter().any(|(entry, _)| *entry > 0) => 0,
            Style::Textbook => (width.saturating_sub(root.start + root.end) / 2).min(spare),
        }
    }

    /// The outermost is dotted if it stands for several.
    fn rails(&self, count: usize, has_more: bool) -> String {
        let notation: Notation = self.view.notation;
        let rail =
            |index| if index == 0 && has_more { notation.pick("┊ ", ": ") } else { notation.pick("│ ", "| ") };
        (0..count).map(rail).collect()
    }

    /// `▲ 4 more lines, 1 open`, for the lines that were not set and those on the tiers out of sight.
    fn sign(&self, unset: Range<usize>, tiers: Range<usize>, is_over: bool) -> Row {
        let on_tiers =
            self.set.tiers[tiers].iter().filter(|(_, tier)| !tier.continues).flat_map(|(_, tier)| &tier.lines);
        let hidden = unset.chain(on_tiers.map(|(line, _)| *line));
        let is_open = |line: usize| self.view.proof.lines()[line].step.is_none();
        let (count, open) = hidden.fold((0, 0), |(count, open), line| (count + 1, open + u64::from(is_open(line))));
        let arrow = self.view.notation.pick(["▼", "▲"], ["v", "^"])[usize::from(is_over)];
        let lines = if count == 0 { "more".to_owned() } else { plural(count, "more line") };
        let open = if open == 0 { String::new() } else { format!(", {} open", grouped(open)) };
        vec![(format!("{arrow} {lines}{open}"), Ink::Sign)]
    }
}
