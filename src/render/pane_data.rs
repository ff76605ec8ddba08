//! The proof's pane as plain data, for the page, which sets it in its own fonts.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::map::{Lit, Map, Unfolding};
use super::math::{self, Element, Face};
use super::pane::{Figure, Pane, Room, Style, TAKEOVER};
use super::spans::{Span, spans};
use super::subtrees::Subtrees;
use super::tree::node::{Basis, Node};
use super::tree::parts::{Part, Parts};
use super::tree::{LineStatus, TreeView};
use crate::kernel::Proof;
use crate::syntax::Notation;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Pane"))]
pub(crate) struct PaneData {
    /// `None` for an unfolding, which has only one.
    style: Option<Style>,
    /// Says that the map has just taken over.
    news: Option<&'static str>,
    map: Option<Map>,
    /// The whole tree, its parts, or the close-up.
    trees: Vec<TreeData>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Derivation"))]
pub(super) struct TreeData {
    heading: Option<String>,
    /// In pre-order.
    lines: Vec<LineData>,
    /// What its abbreviations stand for.
    equations: Vec<Vec<Span>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Line"))]
struct LineData {
    /// Its place in the whole proof. A line that stands for others has the place of the nearest of them.
    at: Option<usize>,
    /// Counted from the lowest line in sight.
    level: usize,
    sequent: Vec<Span>,
    /// The width in ems at which it is broken, if it is too long.
    wrap: Option<f64>,
    /// The name of the bar over it.
    rule: Option<&'static str>,
    /// What stands over it in the place of a bar.
    note: Option<String>,
    /// Of it and all that is over it. `None` if it is no sequent, and stands for some that are out of sight.
    status: Option<LineStatus>,
    is_selected: bool,
    lit: Option<Lit>,
}

impl PaneData {
    pub(crate) fn of_unfolding(pane: &mut Pane, unfolding: &Unfolding, room: Room) -> Self {
        Self { style: None, news: None, map: Some(pane.unfolding(unfolding, room)), trees: Vec::new() }
    }

    pub(crate) fn of_proof(pane: &mut Pane, view: TreeView, room: Room) -> Self {
        let subtrees = Subtrees::of(view.proof);
        let tree = |heading: Option<String>, root: &Node| TreeData::of(heading, root, view, &subtrees);
        let (news, map, trees) = match pane.proof(view, &subtrees, room) {
            Figure::Whole(root) => (None, None, vec![tree(None, &root)]),
            Figure::Parts(parts, selected) => {
                let view = TreeView { selected, ..view };
                (None, None, parts.iter().map(|part| TreeData::of_part(part, view, &subtrees)).collect())
            }
            Figure::Map { is_news, map, close_up } => {
                let close_up = close_up.map(|(heading, root)| tree(Some(heading), &root));
                (is_news.then_some(TAKEOVER), map, Vec::from_iter(close_up))
            }
        };
        Self { style: Some(pane.style()), news, map, trees }
    }
}

impl TreeData {
    /// The width in ems at which a proof in a page is cut into parts, and the most lines that it may have.
    const STILL: (f64, usize) = (34.0, 600);

    fn of(heading: Option<String>, root: &Node, view: TreeView, subtrees: &Subtrees) -> Self {
        let mut lines = Vec::new();
        add(&mut lines, root, 0, view, subtrees);
        Self { heading, lines, equations: Vec::new() }
    }

    fn of_part(part: &Part, view: TreeView, subtrees: &Subtrees) -> Self {
        let heading = |name: Element| format!("Sub-proof {}", math::plain(&[name], Notation::Unicode));
        let equations = part.equations.iter().map(|equation| spans(equation)).collect();
        Self { equations, ..Self::of(part.name.clone().map(heading), &part.root, view, subtrees) }
    }

    /// A whole proof in which nothing is selected.
    pub(super) fn still(proof: &Proof) -> Vec<Self> {
        let ((width, most), folded, notation) = (Self::STILL, FxHashSet::default(), Notation::Unicode);
        let view = TreeView { proof, selected: usize::MAX, folded: &folded, hopeless: &[], undoubted: None, notation };
        let (parts, subtrees) =
            ((proof.lines().len() <= most).then(|| Parts::new(proof, Face::Tex, width)), Subtrees::of(proof));
        parts.into_iter().flatten().map(|part| Self::of_part(&part, view, &subtrees)).collect()
    }
}

fn add(lines: &mut Vec<LineData>, node: &Node, level: usize, view: TreeView, subtrees: &Subtrees) {
    let own = node.line.filter(|_| node.basis != Basis::Remark);
    let status = own.map(|at| view.status(subtrees, &subtrees.lines(at)));
    lines.push(LineData {
        at: node.line,
        level,
        sequent: spans(&node.text),
        wrap: node.wrap.map(|(width, _)| width),
        rule: if let Basis::Rule(rule) = node.basis { Some(rule.name()) } else { None },
        note: match node.basis {
            Basis::Open => status.map(|status| status.sign(Notation::Unicode).to_owned()),
            _ => node.note().map(|note| math::plain(&note.text, Notation::Unicode)),
        },
        status,
        is_selected: own == Some(view.selected),
        lit: own.map(|at| Lit::of(&view.proof.lines()[at].sequent)),
    });
    node.premises().iter().for_each(|premise| add(lines, premise, level + 1, view, subtrees));
}
