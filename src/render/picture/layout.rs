//! Tries several styles and placements in the room given, and keeps the one whose lines are easiest to follow.

use super::Effort;
use super::geometry::{Frame, Size, Wire};
use super::graph::{Caption, Graph, StateBox, Style};
use super::place::{Grid, MAX_SIDE, Slot, Squeeze, extents, reading_order};
use super::route::Board;
use crate::render::anneal::Chance;

/// Each style, and how much worse its lines may be, for each state, than those of the best-looking style.
const STYLES: [(Style, u32); 4] = [(Style::Stacked, 0), (Style::Inline, 3), (Style::Wide, 3), (Style::Narrow, 3)];

// The effort spent on each style.
const GRIDS: usize = 4;
const FILLS: usize = 2;
const ROUTED: usize = 4;
const EVICTIONS_TO_FIT: usize = 30;
const EVICTIONS_TO_IMPROVE: usize = 3;

/// With more states than this each try is slow, so there are fewer.
const MANY_STATES: usize = 12;

/// With no more crossings than this a picture is clear enough, and the plainer style is not tried.
const LINKS_PER_CROSSING: usize = 4;

/// With more crossings than this, and more than two for three links, a list of successors is easier to read.
const TOLERATED_CROSSINGS: usize = 9;

/// Where everything in a picture is, in the router's cells.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// Each state's place in the grid.
    pub slots: Vec<Slot>,
    pub frames: Vec<Frame>,
    pub captions: Vec<Caption>,
    pub wires: Vec<Wire>,
    /// In columns and rows of the terminal.
    pub size: Size,
    pub crossings: usize,
}

impl Layout {
    /// With the states wherever suits the room, and lets narrower boxes fit in `least_width` columns. The same
    /// arguments always give the same layout.
    pub fn search(graph: &Graph, room: Size, least_width: usize, effort: &Effort) -> Option<Self> {
        let squeeze = Squeeze { boxes: boxes(graph, Style::Narrow), width: least_width.div_ceil(2) };
        Self::best(graph, room, effort, &STYLES[..3], |boxes, cells| placements(graph, boxes, cells, &squeeze, effort))
    }

    /// With the states in these slots.
    pub fn arranged(graph: &Graph, slots: &[Slot], room: Size, effort: &Effort) -> Option<Self> {
        Self::best(graph, room, effort, &STYLES, |_, _| vec![slots.to_vec()])
    }

    pub fn fits(&self, (width, height): Size) -> bool {
        self.size.0 <= width && self.size.1 <= height
    }

    fn best(
        graph: &Graph,
        (width, height): Size,
        effort: &Effort,
        styles: &[(Style, u32)],
        placements: impl Fn(&[Size], Size) -> Vec<Vec<Slot>>,
    ) -> Option<Self> {
        let room = (width.div_ceil(2), height);
        let mut best: Option<(u32, Board, Style, Vec<Slot>)> = None;
        let mut tried: Vec<Vec<Size>> = Vec::new();
        for &(style, handicap) in styles {
            let boxes = boxes(graph, style);
            // With few labels, most styles come to the same.
            if tried.contains(&boxes) {
                continue;
            }
            tried.push(boxes.clone());
            for slots in placements(&boxes, room) {
                let Some((frames, used)) = spread(graph, &boxes, &slots, room) else { continue };
                let handicap = handicap * boxes.len() as u32 + 2 * reading_order(&slots) + used.1 as u32;
                let limit = best.as_ref().map_or(u32::MAX, |best| best.0).saturating_sub(handicap + 1);
                let evictions = if best.is_some() { EVICTIONS_TO_IMPROVE } else { EVICTIONS_TO_FIT };
                if let Some(board) = Board::bare(graph, frames, used, effort).wired(limit, evictions) {
                    best = Some((board.cost() + handicap, board, style, slots));
                }
            }
            if best.as_ref().is_some_and(|best| best.1.crossings() * LINKS_PER_CROSSING <= graph.links.len()) {
                break;
            }
        }
        let (_, mut board, style, slots) = best?;
        board.tidy();
        let crossings = board.crossings();
        let captions = graph.nodes.iter().map(|node| node.caption(style)).collect();
        let layout = Self { slots, frames: board.frames, captions, wires: board.wires, size: room, crossings };
        (crossings <= TOLERATED_CROSSINGS.max(graph.links.len() * 2 / 3)).then(|| layout.cropped())
    }

    fn cropped(mut self) -> Self {
        let Self { frames, wires, .. } = &mut self;
        let corners = frames.iter().flat_map(|frame| [(frame.left, frame.top), (frame.right, frame.bottom)]);
        let points = corners.chain(wires.iter().flat_map(|wire| wire.points.iter().copied()));
        let (low, high) = points.fold(((usize::MAX, usize::MAX), (0, 0)), |(low, high), (x, y)| {
            ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
        });
        for frame in frames {
            (frame.left, frame.right) = (frame.left - low.0, frame.right - low.0);
            (frame.top, frame.bottom) = (frame.top - low.1, frame.bottom - low.1);
        }
        for point in wires.iter_mut().flat_map(|wire| &mut wire.points) {
            *point = (point.0 - low.0, point.1 - low.1);
        }
        Self { size: (2 * (high.0 - low.0) + 1, high.1 - low.1 + 1), ..self }
    }
}

/// The size of each state's box, which holds its caption and has a port to spare if the state has many lines.
fn boxes(graph: &Graph, style: Style) -> Vec<Size> {
    let size = |(at, node): (usize, &StateBox)| {
        let (caption, ports) = (node.caption(style), graph.neighbours(at).count() + usize::from(node.has_loop));
        let height = caption.below.len() + 3;
        ((caption.width() / 2 + 2).max((ports / 2 + 5).saturating_sub(height)), height)
    };
    graph.nodes.iter().enumerate().map(size).collect()
}

/// The columns and rows of each grid that has enough slots and might fit.
fn shapes(boxes: &[Size], room: Size) -> Vec<Size> {
    let most = |room: usize, least: Option<usize>| {
        least.map_or(0, |least| room.saturating_add(1) / (least + 1)).min(MAX_SIDE).min(boxes.len())
    };
    let columns = most(room.0, boxes.iter().map(|size| size.0).min());
    let rows = most(room.1, boxes.iter().map(|size| size.1).min());
    let shapes = (1..=columns).flat_map(|columns| (1..=rows).map(move |rows| (columns, rows)));
    shapes.filter(|(columns, rows)| columns * rows >= boxes.len()).collect()
}

/// The most promising ways to put the boxes in a grid.
fn placements(graph: &Graph, boxes: &[Size], room: Size, squeeze: &Squeeze, effort: &Effort) -> Vec<Vec<Slot>> {
    let (count, mut shapes) = (boxes.len(), shapes(boxes, room));
    if boxes.iter().map(|size| (size.0 + 1) * (size.1 + 1)).sum::<usize>() > (room.0 + 1) * (room.1 + 1) {
        return Vec::new();
    }
    if squeeze.width < room.0 {
        let narrowest = |columns: usize| {
            let mut widths: Vec<usize> = squeeze.boxes.iter().map(|size| size.0 + 2).collect();
            widths.sort_unstable();
            widths.pop().into_iter().chain(widths.into_iter().take(columns - 1)).sum::<usize>() - 2
        };
        shapes.retain(|&(columns, _)| narrowest(columns) <= squeeze.width);
    }
    // Half as many slots again as states leaves lines room to turn; a little wider than tall suits a screen.
    shapes.sort_by_key(|&(columns, rows)| {
        (2 * columns * rows).abs_diff(3 * count) + (4 * columns).abs_diff(4 * rows + 2)
    });
    let (grids, fills) = if count > MANY_STATES { (GRIDS / 2, FILLS / 2) } else { (GRIDS, FILLS) };
    // Most of the effort is kept for the lines, and for the other style.
    let share = effort.left() / (3 * grids * fills) as u64;
    let mut chance = Chance::new();
    let mut rounds: Vec<(usize, u32, Vec<Slot>)> = Vec::new();
    for &(columns, rows) in shapes.iter().take(grids) {
        let grid = Grid { graph, boxes, room, squeeze, columns, rows };
        let mut fills: Vec<_> = (0..fills).map(|_| grid.fill(share, effort, &mut chance)).collect();
        fills.sort();
        rounds.extend(fills.into_iter().enumerate().map(|(round, (cost, slots))| (round, cost, slots)));
    }
    // The estimate is rough, so every grid's best goes before any grid's second best.
    rounds.sort();
    let mut distinct = Vec::new();
    for (.., slots) in rounds {
        let is_too_wide = squeeze.width < room.0 && squeeze.overflow(&slots) > 0;
        if !is_too_wide
            && distinct.len() < ROUTED
            && !distinct.contains(&slots)
            && spread(graph, boxes, &slots, room).is_some()
        {
            distinct.push(slots);
        }
    }
    distinct
}

/// The boxes of a placement with gaps between them, and the part of the room that they and their lines may use.
fn spread(graph: &Graph, boxes: &[Size], slots: &[Slot], room: Size) -> Option<(Vec<Frame>, Size)> {
    let (mut widths, heights) = extents(boxes, slots);
    let gap = (2 + graph.links.len() / 6).clamp(3, 5);
    // With width to spare, boxes get some air and two more ports.
    let padded = widths.map(|width| width + usize::from(width > 0));
    if padded.iter().filter(|&&width| width > 0).map(|width| width + 3).sum::<usize>() < room.0 {
        widths = padded;
    }
    let (lefts, width) = spaced(&widths, room.0, gap)?;
    let (tops, height) = spaced(&heights, room.1, gap)?;
    let frame = |&(column, row): &Slot| {
        let (left, top) = (lefts[column], tops[row]);
        Frame { left, top, right: left + widths[column] - 1, bottom: top + heights[row] - 1 }
    };
    Some((slots.iter().map(frame).collect(), (width, height)))
}

/// Where each of the columns (or rows) starts, and where the margin after them ends.
fn spaced(sizes: &[usize; MAX_SIDE], room: usize, widest_gap: usize) -> Option<([usize; MAX_SIDE], usize)> {
    let used: Vec<usize> = (0..MAX_SIDE).filter(|&at| sizes[at] > 0).collect();
    let count = used.len();
    let mut spare = room.checked_sub(sizes.iter().sum::<usize>() + count - 1)?;
    let mut gaps = vec![1; count + 1];
    (gaps[0], gaps[count]) = (0, 0);
    // Inner gaps come first, since two arrowheads need two cells; then the margins, for loops and detours.
    for round in 2..=widest_gap.max(4) {
        let inner = (1..count).filter(|_| round <= widest_gap);
        for at in inner.chain([0, count].into_iter().filter(|_| round <= 4)).take(spare) {
            gaps[at] += 1;
            spare -= 1;
        }
    }
    let (mut starts, mut end) = ([0; MAX_SIDE], 0);
    for (&at, gap) in used.iter().zip(&gaps) {
        starts[at] = end + gap;
        end = starts[at] + sizes[at];
    }
    Some((starts, end + gaps[count]))
}
