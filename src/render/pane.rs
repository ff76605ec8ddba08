//! What the proof's pane shows in the room that it has, whichever front end draws it.
//!
//! While the whole textbook tree fits, that is the view. Once it does not, the map takes over, above a close-up of the
//! selected line, and stays until the student asks for the tree again.

use serde::{Deserialize, Serialize};

use super::map::{Map, ProofMap, Unfolding, Visits};
use super::math::{Face, ems};
use super::subtrees::Subtrees;
use super::tree::TreeView;
use super::tree::cells::MARGIN;
use super::tree::close_up::CloseUp;
use super::tree::node::Node;
use super::tree::parts::{Part, Parts};

/// Of a longer proof, the tree is shown only round the selected line. Nobody reads it through, and a key must be quick.
const MOST_IN_PARTS: usize = 600;
/// Rows that the close-up leaves to the map, however long its sequents are.
const LEAST_MAP_ROWS: f64 = 4.0;

pub(crate) const TAKEOVER: &str = "The tree is too large: this is its map.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Style {
    Tree,
    Map,
}

/// The width is in ems. The height is in a terminal's rows, or else in ems too.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) face: Face,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Room {
    /// In a terminal, a tree leaves a margin for the selection's marker.
    fn for_tree(self) -> f64 {
        if let Face::Cells(_) = self.face { (self.width - ems(MARGIN)).max(0.0) } else { self.width }
    }
}

/// What a front end remembers of the pane during one run.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pane {
    /// `None` until the student has chosen, or the tree has outgrown the pane.
    style: Option<Style>,
    /// Whether the map has taken over at this very position.
    is_news: bool,
    /// The visit that the map is folded round, if the student has looked away from the selection.
    focus: Option<usize>,
    /// The nearest visits before and after the focus that were last out of sight.
    beyond: [Option<usize>; 2],
    /// The size of the proof and the selected line, when it was last shown.
    position: (usize, usize),
}

pub(super) enum Figure {
    /// The whole tree in one piece.
    Whole(Node),
    /// With the line that stands for the selected one.
    Parts(Vec<Part>, usize),
    /// The close-up comes with its heading.
    Map { is_news: bool, map: Option<Map>, close_up: Option<(String, Node)> },
}

impl Pane {
    pub(crate) fn style(&self) -> Style {
        self.style.unwrap_or(Style::Tree)
    }

    pub(crate) fn choose(&mut self, style: Style) {
        (self.style, self.is_news, self.focus) = (Some(style), false, None);
    }

    pub(crate) fn switch(&mut self) {
        self.choose(if self.style() == Style::Tree { Style::Map } else { Style::Tree });
    }

    pub(crate) fn reveal(&mut self, visit: usize) {
        self.focus = Some(visit);
    }

    /// Brings into sight what is folded away next, forwards or backwards. At either end, nothing changes.
    pub(crate) fn turn(&mut self, by: isize) {
        self.focus = self.beyond[usize::from(by > 0)].or(self.focus);
    }

    /// Whether anything was folded away in the map that was last shown.
    pub(crate) fn has_more(&self) -> bool {
        self.beyond != [None; 2]
    }

    /// Catches up with the proof, and lets the map take over for a play, or if the tree does not fit in this room.
    pub(crate) fn settle(&mut self, view: TreeView, room: Room) {
        let position = (view.proof.lines().len(), view.selected);
        if std::mem::replace(&mut self.position, position) != position {
            (self.is_news, self.focus) = (false, None);
        }
        self.style = self.style.or(view.undoubted.map(|_| Style::Map));
        if self.style.is_none() && whole(view, &Subtrees::of(view.proof), room).is_none() {
            (self.style, self.is_news) = (Some(Style::Map), true);
        }
    }

    pub(super) fn proof(&mut self, view: TreeView, subtrees: &Subtrees, room: Room) -> Figure {
        let Room { face, width, height } = room;
        self.beyond = [None; 2];
        if self.style() == Style::Tree {
            return match whole(view, subtrees, room) {
                Some(root) => Figure::Whole(root),
                None if view.proof.lines().len() <= MOST_IN_PARTS => {
                    let parts = Parts::new(view.proof, face, room.for_tree());
                    let selected = parts.printed_for(view.selected);
                    Figure::Parts(parts.collect(), selected)
                }
                None => {
                    let height = height - face.leading();
                    let close_up = CloseUp::least(view, subtrees, face, room.for_tree(), [height; 2]).grown(height);
                    Figure::Map { is_news: false, map: None, close_up: Some(close_up) }
                }
            };
        }
        // The sentence takes a line, and so does the heading of the close-up.
        let height = height - if self.is_news { face.leading() } else { 0.0 };
        let (shared, visits) = (height - face.leading(), ProofMap::of(view, subtrees));
        let most = shared - LEAST_MAP_ROWS * face.leading();
        let mut close_up = CloseUp::least(view, subtrees, face, room.for_tree(), [(shared / 2.0).min(most), most]);
        // A finished proof is there to be seen whole, until the student looks at a line of it.
        let mut least = close_up.height();
        let is_overview = view.selected == 0 && subtrees.open_goals(0) == 0;
        let focus = self.focus.filter(|&visit| visit < visits.count()).unwrap_or_else(|| visits.selected());
        let (mut map, beyond) =
            visits.folded(focus, face, width, if is_overview || least > shared { height } else { shared - least });
        let left = shared - map.height(face, width);
        self.beyond = beyond;
        // The page scrolls if it must, and a terminal cannot.
        let is_cramped = matches!(face, Face::Cells(_)) && !is_overview && left < least;
        if is_cramped {
            close_up = CloseUp::least(view, subtrees, face, room.for_tree(), [left; 2]);
            least = close_up.height();
        }
        if is_cramped && left < least {
            // There is no room for both, and the goal is what the student cannot do without.
            let mut alone = CloseUp::least(view, subtrees, face, room.for_tree(), [shared; 2]);
            if alone.height() <= shared {
                return Figure::Map { is_news: false, map: None, close_up: Some(alone.grown(shared)) };
            }
        }
        let has_room = if is_overview { left >= least + 2.0 } else { !is_cramped || left >= least };
        let close_up = has_room.then(|| close_up.grown(left.max(least)));
        for (line, label) in close_up.iter().flat_map(|(_, root)| root.labels()) {
            map.label(line, label, face, width);
        }
        Figure::Map { is_news: self.is_news, map: Some(map), close_up }
    }

    pub(crate) fn unfolding(&mut self, unfolding: &Unfolding, Room { face, width, height }: Room) -> Map {
        let focus = self.focus.filter(|&visit| visit < unfolding.count()).unwrap_or(0);
        let (map, beyond) = unfolding.folded(focus, face, width, height);
        self.beyond = beyond;
        map
    }
}

fn whole(view: TreeView, subtrees: &Subtrees, room: Room) -> Option<Node> {
    CloseUp::whole(view, subtrees, room.face, room.for_tree(), room.height)
}
