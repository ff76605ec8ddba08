//! A correct proof as rows of text that a test can spoil.

use std::ops::Range;

use crate::kernel::{Proof, Rule, Sequent, Tag};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::prover::candidate_steps;
use crate::syntax::Notation;
use crate::tasks::Goal;
use crate::testing::random::Random;

/// Any complete proof of the exercise's verdict, unless the one that comes up is long.
pub(super) fn random_proof(random: &mut Random, exercise: &Goal, mut proof: Proof) -> Option<Proof> {
    let mut prover = exercise.prover();
    let winning = |goal: &Sequent| {
        let steps: Vec<_> =
            candidate_steps(&exercise.model, goal).into_iter().filter(|&step| prover.wins(goal, step)).collect();
        Some(random.pick(&steps))
    };
    proof.extend(0, 40, winning).ok().map(|()| proof)
}

#[derive(Clone)]
pub(super) struct Row {
    pub(super) indent: usize,
    pub(super) text: String,
    pub(super) rule: Option<Rule>,
}

/// A line of a correct proof, where a slip is to be made.
pub(super) struct Place<'a> {
    pub(super) exercise: &'a Goal,
    pub(super) claim: Claim,
    pub(super) proof: &'a Proof,
    pub(super) at: usize,
}

/// The rows with a slip in them, and the position of the row that is to blame.
pub(super) type Spoilt = (Vec<Row>, usize);

pub(super) fn text_of(rows: &[Row]) -> String {
    let by = |row: &Row| row.rule.map(|rule| format!("  by {rule}")).unwrap_or_default();
    rows.iter().map(|row| format!("{}{}{}\n", " ".repeat(row.indent), row.text, by(row))).collect()
}

impl Place<'_> {
    pub(super) fn model(&self) -> &Model {
        &self.exercise.model
    }

    pub(super) fn sequent(&self) -> &Sequent {
        &self.proof.lines()[self.at].sequent
    }

    pub(super) fn rule(&self) -> Rule {
        self.proof.lines()[self.at].step.unwrap().rule
    }

    pub(super) fn subtree(&self) -> Range<usize> {
        self.proof.subtree(self.at)
    }

    pub(super) fn premises(&self) -> Vec<Sequent> {
        self.proof.premises(self.at).map(|at| self.proof.lines()[at].sequent.clone()).collect()
    }

    /// The line that this one is a premise of.
    pub(super) fn parent(&self) -> Option<Self> {
        self.proof.branch(self.at).into_iter().rev().nth(1).map(|at| Self { at, ..*self })
    }

    /// The parent, if this line is about one of its successors.
    pub(super) fn left(&self) -> Option<Self> {
        self.parent().filter(|parent| !self.sequent().tag.is_empty() || matches!(parent.rule(), Rule::AX | Rule::EX))
    }

    pub(super) fn row(&self, sequent: &Sequent, rule: Option<Rule>) -> Row {
        Row {
            indent: 2 * self.proof.lines()[self.at].depth,
            text: Notation::Ascii.sequent(self.model(), sequent),
            rule,
        }
    }

    pub(super) fn rows(&self) -> Vec<Row> {
        let row = |line: Self| line.row(line.sequent(), Some(line.rule()));
        (0..self.proof.lines().len()).map(|at| row(Self { at, ..*self })).collect()
    }

    /// With `new` in the place of the rows `old`, and the blame where those started.
    pub(super) fn replacing(&self, old: Range<usize>, new: impl IntoIterator<Item = Row>) -> Spoilt {
        let (mut rows, at) = (self.rows(), old.start);
        rows.splice(old, new);
        (rows, at)
    }

    pub(super) fn with_row(&self, row: Row) -> Spoilt {
        self.replacing(self.at..self.at + 1, [row])
    }

    pub(super) fn with_rule(&self, rule: Rule) -> Spoilt {
        self.with_row(self.row(self.sequent(), Some(rule)))
    }

    pub(super) fn with_sequent(&self, sequent: Sequent) -> Spoilt {
        self.with_row(self.row(&sequent, Some(self.rule())))
    }

    pub(super) fn with_formula(&self, formula: Formula) -> Spoilt {
        self.with_sequent(Sequent { formula, ..self.sequent().clone() })
    }

    pub(super) fn with_tag(&self, states: impl IntoIterator<Item = StateId>) -> Spoilt {
        self.with_sequent(Sequent { tag: Tag::from_iter(states), ..self.sequent().clone() })
    }
}
