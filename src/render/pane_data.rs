//! The proof's pane as plain data, for the page, which sets it in its own fonts.

use serde::Serialize;

use super::map::{Lit, Map, Unfolding};
use super::math::{self, Element};
use super::pane::{Figure, Pane, Room, Style, TAKEOVER};
use super::spans::{Span, spans};
use super::subtrees::Subtrees;
use super::tree::node::{Basis, Node};
use super::tree::{LineStatus, TreeView};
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
struct TreeData {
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
        let tree = |heading: Option<String>, root: &Node, selected: usize| {
            let mut lines = Vec::new();
            add(&mut lines, root, 0, TreeView { selected, ..view }, &subtrees);
            TreeData { heading, lines, equations: Vec::new() }
        };
        let (news, map, trees) = match pane.proof(view, &subtrees, room) {
            Figure::Whole(root) => (None, None, vec![tree(None, &root, view.selected)]),
            Figure::Parts(parts, selected) => {
                let heading = |name: Element| format!("Sub-proof {}", math::plain(&[name], Notation::Unicode));
                let parts = parts.into_iter().map(|part| TreeData {
                    equations: part.equations.iter().map(|equation| spans(equation)).collect(),
                    ..tree(part.name.map(heading), &part.root, selected)
                });
                (None, None, parts.collect())
            }
            Figure::Map { is_news, map, close_up } => {
                let close_up = close_up.map(|(heading, root)| tree(Some(heading), &root, view.selected));
                (is_news.then_some(TAKEOVER), map, Vec::from_iter(close_up))
            }
        };
        Self { style: Some(pane.style()), news, map, trees }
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
