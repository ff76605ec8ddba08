//! Which rows of a long list are in a window. Only the entries near the window are ever set as rows, so a position
//! is counted from an entry: a line of a proof, or a state.

use std::ops::Range;

/// Where a window stands, and where it is to go when it is next drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scroll {
    entry: usize,
    /// How many rows of the entry come before the window.
    row: usize,
    by: isize,
    follows: bool,
}

impl Default for Scroll {
    fn default() -> Self {
        Self { entry: 0, row: 0, by: 0, follows: true }
    }
}

/// What a window needs to know of a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rung {
    pub(super) entry: usize,
    /// Whether the row makes no sense without the one before it.
    pub(super) continues: bool,
}

/// The rows of the entries near a window.
pub(super) struct Stretch<'a> {
    pub(super) rungs: &'a [Rung],
    /// Whether the list has entries before these, and after them.
    pub(super) goes_on: [bool; 2],
    /// The rows to keep in sight while the window follows: those that must be, and those that had better be.
    pub(super) focus: Option<[Range<usize>; 2]>,
    /// Whether an edge with more beyond it gives its row to a sign.
    pub(super) has_signs: bool,
}

pub(super) struct Sight {
    /// The rows that the window lies over.
    pub(super) covered: Range<usize>,
    /// Those that are shown: all but the ones that a sign stands on, and the rest of what those are part of.
    pub(super) shown: Range<usize>,
    /// Whether the first row is a sign that there is more, and whether the last is.
    pub(super) signs: [bool; 2],
    pub(super) scroll: Scroll,
}

/// A lower window has no room for signs.
const LEAST_SIGNED: usize = 3;

impl Scroll {
    /// So many rows further on, wherever the focus is.
    pub(crate) fn moved(self, by: isize) -> Self {
        Self { by: self.by.saturating_add(by), follows: false, ..self }
    }

    /// Moved no more than it takes to have the focus in sight.
    pub(crate) fn following(self) -> Self {
        Self { by: 0, follows: true, ..self }
    }

    /// The entry that the window will be at.
    pub(super) fn middle(self, focus: Option<usize>) -> usize {
        focus.filter(|_| self.follows).unwrap_or(self.entry)
    }

    pub(super) fn sight(self, stretch: &Stretch, height: usize) -> Sight {
        let (rungs, count) = (stretch.rungs, stretch.rungs.len());
        let start_of = |row: usize| rungs.partition_point(|rung| rung.entry < rungs[row].entry);
        let after = rungs.partition_point(|rung| rung.entry <= self.entry);
        let was = after.checked_sub(1).map_or(0, |last| (start_of(last) + self.row).min(last));
        let mut first = was.saturating_add_signed(self.by.clamp(-(height as isize), height as isize));
        let sign = usize::from(stretch.has_signs && height >= LEAST_SIGNED);
        if let Some([needed, wanted]) = stretch.focus.as_ref().filter(|_| self.follows) {
            // The list's start is the easiest place to know, so the window rests there if it can.
            first = if wanted.end + sign <= height && !stretch.goes_on[0] { 0 } else { first };
            for rows in [wanted, needed] {
                first = first.max((rows.end + sign).saturating_sub(height)).min(rows.start.saturating_sub(sign));
            }
        }
        let first = first.min(count.saturating_sub(height));
        let covered = first..count.min(first + height);
        let signs = [first > 0 || stretch.goes_on[0], covered.end < count || stretch.goes_on[1]];
        let signs = signs.map(|more| more && sign > 0 && count > 0);
        let between = first + usize::from(signs[0])..covered.end - usize::from(signs[1]);
        let shown = whole_parts(rungs, between, height.saturating_sub(2 * sign));
        let (entry, row) = rungs.get(first).map_or((0, 0), |rung| (rung.entry, first - start_of(first)));
        Sight { covered, shown, signs, scroll: Self { entry, row, by: 0, ..self } }
    }
}

/// The entries of `count` that must be set, for a window at `middle` that shows at most `most` of them.
pub(super) fn near(middle: usize, count: usize, most: usize) -> Range<usize> {
    let most = most.max(1);
    // In steps, so that the same entries are set while the window moves a little.
    let step = middle.min(count) / most * most;
    step.saturating_sub(2 * most)..count.min(step + 3 * most)
}

/// The rows without those at each end that belong with rows outside, unless the window could never hold them all.
fn whole_parts(rungs: &[Rung], rows: Range<usize>, room: usize) -> Range<usize> {
    let part_across = |edge: usize| {
        let continues = |row: &usize| rungs.get(*row).is_some_and(|rung| rung.continues);
        let start = (0..=edge).rfind(|row| !continues(row)).unwrap_or(0);
        let end = (edge..=rungs.len()).find(|row| !continues(row)).unwrap_or(edge);
        Some(start..end).filter(|part| part.len() <= room).unwrap_or(edge..edge)
    };
    let start = part_across(rows.start).end.min(rows.end);
    start..part_across(rows.end).start.max(start)
}
