//! Tries several styles and placements in the room given, and keeps the one whose lines are easiest to follow.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use super::Size;
use super::graph::{Caption, Graph, Link, Style};
use super::place::{Grid, MAX_SIDE, Slot, extents, reading_order};
use super::route::{Board, Frame, Wire};

/// Each style, and how much worse its lines may be, for each state, than those of the best-looking style.
const STYLES: [(Style, u32); 3] = [(Style::Stacked, 0), (Style::Inline, 3), (Style::Terse, 8)];

// The effort spent on each style.
const GRIDS: usize = 4;
const FILLS: usize = 3;
const ROUTED: usize = 4;
const ROUTING_ORDERS: usize = 4;

/// Where everything in a picture is, in the router's cells.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub frames: Vec<Frame>,
    pub captions: Vec<Caption>,
    pub wires: Vec<Wire>,
    /// In columns and rows of the terminal.
    pub size: Size,
}

/// A layout that has not been cropped, with its cost.
struct Draft {
    cost: u32,
    frames: Vec<Frame>,
    wires: Vec<Wire>,
    room: Size,
}

impl Layout {
    /// The same graph and size always give the same layout.
    pub fn search(graph: &Graph, (width, height): Size) -> Option<Self> {
        let room = (width.div_ceil(2), height);
        let mut best: Option<(Draft, Vec<Caption>)> = None;
        for (style, handicap) in STYLES {
            let captions: Vec<Caption> = graph.nodes.iter().map(|node| node.caption(style)).collect();
            let size = |(node, caption)| box_size(caption, graph.ports(node));
            let boxes: Vec<Size> = captions.iter().enumerate().map(size).collect();
            let drafts = placements(graph, &boxes, room).into_iter().filter_map(|slots| {
                let (frames, room) = spread(graph, &boxes, &slots, room)?;
                let (cost, wires) = wired(graph, &frames, room)?;
                let cost = cost + 2 * reading_order(&slots) + handicap * boxes.len() as u32;
                Some(Draft { cost, frames, wires, room })
            });
            if let Some(draft) = drafts.min_by_key(|draft| draft.cost)
                && best.as_ref().is_none_or(|(best, _)| draft.cost < best.cost)
            {
                best = Some((draft, captions));
            }
        }
        best.map(|(draft, captions)| draft.tidied().cropped(captions))
    }
}

/// A box holds its caption, and has a port to spare if the state has many lines.
fn box_size(caption: &Caption, ports: usize) -> Size {
    let height = caption.below.len() + 3;
    ((caption.width() / 2 + 2).max((ports / 2 + 5).saturating_sub(height)), height)
}

/// The most promising ways to put the boxes in a grid.
fn placements(graph: &Graph, boxes: &[Size], room: Size) -> Vec<Vec<Slot>> {
    let count = boxes.len();
    let least = boxes.iter().fold((usize::MAX, usize::MAX), |least, size| (least.0.min(size.0), least.1.min(size.1)));
    let most = |room: usize, size: usize| (room.saturating_add(1) / size.saturating_add(1)).min(MAX_SIDE).min(count);
    let shapes =
        (1..=most(room.0, least.0)).flat_map(|columns| (1..=most(room.1, least.1)).map(move |rows| (columns, rows)));
    let mut shapes: Vec<Size> = shapes.filter(|(columns, rows)| columns * rows >= count).collect();
    // Half as many slots again as states leaves lines room to turn; a little wider than tall suits a screen.
    shapes.sort_by_key(|&(columns, rows)| {
        (2 * columns * rows).abs_diff(3 * count) + (4 * columns).abs_diff(4 * rows + 2)
    });
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut rounds: Vec<(usize, u32, Vec<Slot>)> = Vec::new();
    for &(columns, rows) in shapes.iter().take(GRIDS) {
        let grid = Grid { graph, boxes, room, columns, rows };
        let mut fills: Vec<_> = (0..FILLS).map(|_| grid.fill(&mut random)).collect();
        fills.sort();
        rounds.extend(fills.into_iter().enumerate().map(|(round, (cost, slots))| (round, cost, slots)));
    }
    // The estimate is rough, so every grid's best goes before any grid's second best.
    rounds.sort();
    let mut distinct = Vec::new();
    for (.., slots) in rounds {
        if distinct.len() < ROUTED && !distinct.contains(&slots) && spread(graph, boxes, &slots, room).is_some() {
            distinct.push(slots);
        }
    }
    distinct
}

/// The boxes of a placement with gaps between them, and the part of the room that they and their lines may use.
fn spread(graph: &Graph, boxes: &[Size], slots: &[Slot], room: Size) -> Option<(Vec<Frame>, Size)> {
    let (widths, heights) = extents(boxes, slots);
    let gap = 2 + graph.links.len().saturating_sub(1) / 6;
    let (lefts, width) = spaced(&widths, room.0, gap.clamp(3, 5))?;
    let (tops, height) = spaced(&heights, room.1, gap.clamp(2, 6))?;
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

/// A line for every loop and link, and their cost. Short links go first, but one that was shut in jumps the queue.
fn wired(graph: &Graph, frames: &[Frame], room: Size) -> Option<(u32, Vec<Wire>)> {
    let mut bare = Board::new(frames, room);
    let mut loops = Vec::new();
    for node in (0..frames.len()).filter(|&node| graph.nodes[node].has_loop) {
        let other_end = |link: &Link| (link.from == node).then_some(link.to).or((link.to == node).then_some(link.from));
        let wire = bare.find_loop(node, &graph.links.iter().filter_map(other_end).collect::<Vec<_>>())?;
        bare.toggle(&wire);
        loops.push(wire);
    }
    let mut order = graph.links.clone();
    order.sort_by_key(|link| {
        let (from, to) = (frames[link.from], frames[link.to]);
        from.left.abs_diff(to.left) + from.top.abs_diff(to.top)
    });
    for _ in 0..ROUTING_ORDERS {
        let (mut board, mut wires, mut total) = (bare.clone(), loops.clone(), 0);
        let stuck = order.iter().position(|&link| {
            let Some((cost, wire)) = board.find(link) else { return true };
            board.toggle(&wire);
            wires.push(wire);
            total += cost;
            false
        });
        match stuck {
            Some(at) => order[..=at].rotate_right(1),
            None => return Some((total, wires)),
        }
    }
    None
}

impl Draft {
    /// Lays each line again, now that it can see all the others.
    fn tidied(mut self) -> Self {
        let mut board = Board::new(&self.frames, self.room);
        self.wires.iter().for_each(|wire| board.toggle(wire));
        for wire in self.wires.iter_mut().filter(|wire| wire.link.from != wire.link.to) {
            board.toggle(wire);
            if let Some((_, better)) = board.find(wire.link) {
                *wire = better;
            }
            board.toggle(wire);
        }
        self
    }

    fn cropped(self, captions: Vec<Caption>) -> Layout {
        let Self { mut frames, mut wires, .. } = self;
        let corners = frames.iter().flat_map(|frame| [(frame.left, frame.top), (frame.right, frame.bottom)]);
        let points = corners.chain(wires.iter().flat_map(|wire| wire.points.iter().copied()));
        let (low, high) = points.fold((self.room, (0, 0)), |(low, high), (x, y)| {
            ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
        });
        for frame in &mut frames {
            (frame.left, frame.right) = (frame.left - low.0, frame.right - low.0);
            (frame.top, frame.bottom) = (frame.top - low.1, frame.bottom - low.1);
        }
        for point in wires.iter_mut().flat_map(|wire| &mut wire.points) {
            *point = (point.0 - low.0, point.1 - low.1);
        }
        Layout { frames, captions, wires, size: (2 * (high.0 - low.0) + 1, high.1 - low.1 + 1) }
    }
}
