//! The visits of a proof. A visit is the root, a line whose operator is temporal, or a premise of AX or EX. The steps of
//! ∧, ∨ and literals belong to the visit that needs them.

use super::folding::Shape;
use super::{Lit, MOST_LIT};
use crate::kernel::{Line, Rule};
use crate::render::subtrees::Subtrees;
use crate::render::tree::TreeView;

pub(in crate::render) struct ProofMap<'a> {
    pub(super) view: TreeView<'a>,
    pub(super) subtrees: &'a Subtrees,
    /// The line of each visit, and whether an arrow leads there.
    pub(super) visits: Vec<(usize, bool)>,
    pub(super) shape: Shape,
}

pub(super) fn is_temporal(line: &Line) -> bool {
    line.sequent.formula.quantifier().is_some()
}

impl<'a> ProofMap<'a> {
    pub(in crate::render) fn of(view: TreeView<'a>, subtrees: &'a Subtrees) -> Self {
        let (mut visits, mut levels) = (Vec::new(), Vec::new());
        // For each line on the way from the root: the level of a visit among its premises, and whether all are moves.
        let mut branch: Vec<(usize, bool)> = Vec::new();
        for (at, line) in view.proof.lines().iter().enumerate() {
            branch.truncate(line.depth);
            let (level, is_next) = branch.last().copied().unwrap_or_default();
            let is_visit = at == 0 || is_next || is_temporal(line);
            if is_visit {
                visits.push((at, is_next || !line.sequent.tag.is_empty()));
                levels.push(level);
            }
            branch.push((
                level + usize::from(is_visit),
                line.step.is_some_and(|step| matches!(step.rule, Rule::AX | Rule::EX)),
            ));
        }
        Self { view, subtrees, visits, shape: Shape::of(levels) }
    }

    /// The visit that the selected line is, or belongs to.
    pub(in crate::render) fn selected(&self) -> usize {
        let selected = self.view.selected;
        let last = self.visits.partition_point(|&(line, _)| line <= selected) - 1;
        self.shape.way_back(last).find(|&visit| self.subtrees.holds(self.visits[visit].0, selected)).unwrap_or(0)
    }

    pub(super) fn line(&self, visit: usize) -> &Line {
        &self.view.proof.lines()[self.visits[visit].0]
    }

    /// The lines of ∧, ∨ and literals that belong to a visit.
    pub(super) fn own_lines(&self, visit: usize) -> impl Iterator<Item = usize> {
        let (at, children) = (self.visits[visit].0, self.shape.nesting.premises(visit));
        let mut from = at + 1;
        let ends = children.map(|child| self.visits[child].0).chain([self.subtrees.nesting.end(at)]);
        ends.flat_map(move |end| std::mem::replace(&mut from, self.subtrees.nesting.end(end))..end)
    }

    pub(super) fn lit(&self, visit: usize) -> Lit {
        let way = self.shape.way_back(visit).filter(|&visit| visit == 0 || self.visits[visit].1);
        let mut path: Vec<usize> = way.take(MOST_LIT).map(|visit| self.line(visit).sequent.state.index()).collect();
        path.reverse();
        Lit { path, ..Lit::of(&self.line(visit).sequent) }
    }

    /// Whether a visit's state is in the tag of a later one, by being on the way to it.
    pub(super) fn is_in_tag(&self, visit: usize, later: usize) -> bool {
        let steps = self.shape.levels[later].saturating_sub(self.shape.levels[visit]);
        (visit + 1..self.shape.nesting.end(visit)).contains(&later) && steps <= self.line(later).sequent.tag.len()
    }
}
