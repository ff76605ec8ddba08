//! The one arrangement of a model's states. It depends on the model alone: a room decides only how the boxes are
//! written, how far apart they stand and where the lines run. In a room that it does not fit, the model is a table.

use super::Effort;
use super::geometry::Size;
use super::graph::Graph;
use super::layout::Layout;

/// The rooms that an arrangement is sought for, in turn, each with the width that it must be able to shrink to. What
/// fits a small room serves all the larger ones. Of a group, the first clear picture is taken, or else the last.
const HOMES: [&[(Size, usize)]; 7] = [
    // Beside a proof at 80×24.
    &[((30, 12), 30), ((40, 12), 40)],
    // In the explorer there, or else in the widened pane, and beside a proof at 120×40 too.
    &[((80, 12), 60)],
    &[((80, 20), 60)],
    // At 80×24 the widened pane is the only one left, so it comes before the pane beside a proof at 120×40.
    &[((80, 20), 80)],
    &[((60, 27), 60)],
    &[((120, 27), 120)],
    &[((180, 50), 180)],
];

pub(super) struct Arrangement {
    graph: Graph,
    /// In the room that it was found for.
    home: Layout,
}

impl Arrangement {
    /// `None` if a short search finds no picture in any room.
    pub fn of(graph: Graph) -> Option<Self> {
        let effort = Effort::for_a_model();
        let search = |&(room, least): &(Size, usize)| effort.lend(|share| Layout::search(&graph, room, least, share));
        let home = HOMES.into_iter().find_map(|rooms| clearest(rooms.iter().filter_map(search), |it| it))?;
        Some(Self { graph, home })
    }

    /// Any room that holds the layout in which the arrangement was found has a picture, and none that is less clear.
    pub fn layout(&self, room: Size) -> Option<Layout> {
        let own = Layout::arranged(&self.graph, &self.home.slots, room, &Effort::for_a_key());
        let home = self.home.fits(room).then(|| self.home.clone());
        own.into_iter().chain(home).min_by_key(|layout| layout.crossings)
    }
}

/// The first whose lines do not cross, or else the last.
pub(super) fn clearest<T>(tries: impl Iterator<Item = T>, layout: impl Fn(&T) -> &Layout) -> Option<T> {
    let mut last = None;
    for each in tries {
        if layout(&each).crossings == 0 {
            return Some(each);
        }
        last = Some(each);
    }
    last
}
