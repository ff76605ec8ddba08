//! What a card or an exercise shows beside its task's model. Nothing here is drawn by hand, so no figure can be untrue.

use std::sync::Arc;

use super::goal::Goal;
use super::speech::formula;
use crate::kernel::Rule;
use crate::logic::{Formula, Model, StateId};
use crate::prover::Prover;
use crate::render::export::page::{self, Document, text};
use crate::render::figure::ProofFigure;
use crate::render::map::Unfolding;
use crate::render::page::Block;
use crate::render::rule_sheet;
use crate::syntax::{listed, quoted};

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    Rules(Vec<Rule>),
    Tree(ComputationTree),
    /// The given steps of this goal.
    Example(Goal),
}

/// Every path from a state, with a mark wherever the formula holds.
#[derive(Clone, Debug)]
pub(crate) struct ComputationTree {
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    pub(crate) steps: usize,
    pub(crate) marking: Option<Formula>,
}

impl ComputationTree {
    fn unfolded(&self) -> Unfolding {
        let marked = self.marking.iter().flat_map(|formula| Prover::new(self.model.clone()).states_where(formula));
        Unfolding::new(self.model.clone(), self.state, self.steps, marked.collect())
    }
}

impl Figure {
    pub(crate) fn blocks(&self) -> Vec<Block> {
        match self {
            Self::Rules(rules) => vec![Block::Figures(rules.iter().copied().map(rule_sheet::Figure::of).collect())],
            Self::Tree(tree) => vec![Block::Map(tree.unfolded().whole())],
            Self::Example(goal) => goal.given.iter().map(|proof| Block::Proof(ProofFigure(proof.clone()))).collect(),
        }
    }

    pub(crate) fn caption(&self) -> String {
        match self {
            Self::Rules(rules) => if rules.len() == 1 { "The rule" } else { "The rules" }.into(),
            Self::Tree(ComputationTree { model, state, marking, .. }) => {
                let marks = marking.as_ref().map(|marking| format!("; ✓ marks {}", formula(marking)));
                format!("The paths from {}{}", quoted(model.name(*state)), marks.unwrap_or_default())
            }
            Self::Example(_) => "Example".into(),
        }
    }

    /// On paper, where the rules stand at the end.
    pub(crate) fn print(&self, page: &mut dyn Document, max_bytes: usize) {
        match self {
            Self::Rules(rules) => {
                let names = listed(rules.iter().map(|rule| rule.name()));
                page.paragraph(&[text(format!("See {names} in the table of rules."))]);
            }
            Self::Tree(tree @ ComputationTree { model, state, marking, .. }) => {
                let marks =
                    marking.iter().flat_map(|it| [text(", with a star where "), page::formula(it), text(" holds")]);
                let opening = [text("The paths from "), page::state(model, *state)];
                page.paragraph(&Vec::from_iter(opening.into_iter().chain(marks).chain([text(":")])));
                page.numbered_lines(&tree.unfolded().outline());
            }
            Self::Example(goal) => goal.given.iter().for_each(|proof| _ = page.tree(proof, max_bytes)),
        }
    }
}
