//! The textbook view through a window. What is far from the selection shrinks until the rest fits.

use super::layout::{Item, Layout, Over};
use super::{Subtrees, TreeView, Window};
use crate::render::ink::Ink;
use crate::syntax::{plural, quoted};

/// How much is shown of the subtrees that do not hold the selection, from most to least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Detail {
    Everything,
    /// Finished subtrees show only their conclusion.
    FoldFinished,
    /// Every subtree shows only its conclusion.
    FoldAll,
    /// Beyond the selected line's own step and the step it belongs to, only the state is shown.
    ShortenFar,
    ShortenAll,
}

/// More sequents than this fit on no screen.
const MOST_ITEMS: usize = 400;
/// Room for the selection's marker.
const MARGIN: usize = 2;

pub(crate) fn textbook(view: TreeView, width: usize, height: usize) -> Window {
    let subtrees = Subtrees::of(view.proof);
    let branch = view.proof.branch(view.selected);
    // A level takes two rows. Keep one level over the selection if it has premises, and fill the rest from below.
    let levels = (height / 2).max(1);
    let wanted_above = usize::from(subtrees.nesting.end(view.selected) > view.selected + 1 && levels > 1);
    let lowest = (branch.len() + wanted_above).saturating_sub(levels);
    let parent = branch.len().saturating_sub(2).max(lowest);
    // Side branches shrink first, then tags, and then the lowest levels are left out. The rest is cropped.
    use Detail::*;
    let with_whole_tags = [Everything, FoldFinished, FoldAll, ShortenFar].map(|detail| (lowest, detail, false));
    let with_short_tags =
        (lowest..=parent).flat_map(|root| [FoldAll, ShortenFar, ShortenAll].map(|detail| (root, detail, true)));
    let mut best = None;
    for (root, detail, short_tags) in with_whole_tags.into_iter().chain(with_short_tags) {
        let picture = Picture { view, subtrees: &subtrees, branch: &branch, root: branch[root], levels, short_tags };
        best = picture.layout(detail).map(|(layout, complete)| (layout, complete && root == 0, root > lowest));
        if best.as_ref().is_some_and(|(layout, ..)| layout.width <= width) {
            break;
        }
    }
    let Some((layout, complete, raised)) = best else { return Window::default() };

    let selected = layout.lines.iter().find(|(line, ..)| *line == view.selected).cloned().unwrap_or_default();
    let centred = (selected.2.start + selected.2.len() / 2).saturating_sub(width / 2);
    let left = centred.min(layout.width.saturating_sub(width)).min(selected.2.start.saturating_sub(MARGIN));
    let indent = width.saturating_sub(layout.width) / 2;
    let mut rows = layout.cropped(&(left..left + width));
    rows.iter_mut().for_each(|row| row.insert(0, (" ".repeat(indent), Ink::Plain)));
    // The root rests on the bottom of the window, so that it stays put while the tree grows.
    let mut padded = vec![Vec::new(); height.saturating_sub(layout.height())];
    padded.extend(rows.into_iter().skip(layout.height().saturating_sub(height)));
    let shift = |column: usize| (column + indent).saturating_sub(left).min(width);
    let in_sight = layout.lines.iter().filter(|(_, row, _)| *row < height);
    let lines = in_sight
        .map(|(line, row, columns)| (*line, height - 1 - row, shift(columns.start)..shift(columns.end)))
        .collect();
    Window { rows: padded, lines, whole: complete && layout.width <= width, cropped: raised || layout.width > width }
}

struct Picture<'a> {
    view: TreeView<'a>,
    subtrees: &'a Subtrees,
    branch: &'a [usize],
    root: usize,
    levels: usize,
    short_tags: bool,
}

impl Picture<'_> {
    /// The layout, and whether it leaves out only what the student folded. `None` if it is hopelessly wide.
    fn layout(&self, detail: Detail) -> Option<(Layout, bool)> {
        let (view, lines) = (&self.view, self.view.proof.lines());
        let (mut items, mut complete, mut at) = (Vec::new(), !self.short_tags, self.root);
        while at < self.subtrees.nesting.end(self.root) {
            let (line, level) = (&lines[at], lines[at].depth - lines[self.root].depth);
            let on_branch = self.subtrees.holds(at, view.selected);
            if items.len() >= MOST_ITEMS && detail < Detail::ShortenAll {
                return None;
            }
            if at.abs_diff(view.selected) > MOST_ITEMS && items.len() >= MOST_ITEMS && !on_branch {
                at = self.subtrees.nesting.end(at);
                continue;
            }
            let is_leaf = self.subtrees.nesting.end(at) == at + 1;
            let (sign, sign_ink) = view.status(self.subtrees, at);
            let near = line.depth + 1 >= self.branch.len();
            let shortened = !on_branch && (detail == Detail::ShortenAll || detail == Detail::ShortenFar && !near);
            let shrunk =
                !on_branch && (detail >= Detail::FoldAll || detail == Detail::FoldFinished && sign_ink == Ink::Good);
            let crowded_out = shortened || !is_leaf && (shrunk || level + 1 == self.levels);
            let hidden = crowded_out || view.is_folded(self.subtrees, at);
            complete &= !crowded_out;
            let over = match line.step {
                Some(step) if !hidden => Over::Bar(step.rule.name()),
                Some(_) if !shortened => {
                    Over::Note(format!("{sign} {}", plural(self.subtrees.steps(at), "step")), sign_ink)
                }
                _ => Over::Note(sign.to_owned(), sign_ink),
            };
            let state = quoted(view.proof.model().name(line.sequent.state));
            let text = if shortened {
                format!("{state}{}", view.notation.pick("…", ".."))
            } else if self.short_tags {
                view.short_sequent(at)
            } else {
                view.sequent(at)
            };
            let ink = match line.step {
                _ if at == view.selected => Ink::Current,
                None => sign_ink,
                Some(_) => Ink::Plain,
            };
            items.push(Item { line: at, level, text, ink, over });
            at = if hidden { self.subtrees.nesting.end(at) } else { at + 1 };
        }
        Some((Layout::of(items, MARGIN, view.notation), complete))
    }
}
