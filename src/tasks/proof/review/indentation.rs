//! The tree that the order of a text proof's lines and their rules make, and the lines whose indentation says otherwise.

use std::collections::{BTreeMap, VecDeque};

use super::finding::Finding;
use crate::kernel::{Rule, Sequent, Step, instantiate};
use crate::logic::Model;
use crate::syntax::{WrittenLine, plural};
use crate::tasks::mistake::{Fault, Mistake};

/// With more lines than this that no step asks for, the proof has worse faults than its indentation.
const MOST_UNWANTED: usize = 20;
/// More misplaced lines than this are one habit, and one fault.
const MOST_MISPLACED: usize = 3;

/// A step whose premises may still follow.
struct Waiting {
    at: usize,
    goal: Sequent,
    premises: VecDeque<Sequent>,
    /// Its rule, if that chooses a successor and the premise about it has not come yet.
    choosing: Option<Rule>,
}

impl Waiting {
    fn new(model: &Model, at: usize, goal: Sequent, rule: Option<Rule>) -> Self {
        let premises = rule.map(|rule| instantiate(model, &goal, Step::by(rule)).premises).unwrap_or_default();
        Self { at, goal, premises: premises.into(), choosing: rule.filter(|rule| rule.chooses_successor()) }
    }

    /// Whether it has been waiting for this premise, which it then does no longer.
    fn takes(&mut self, model: &Model, premise: &Sequent) -> bool {
        let is_chosen = |rule: &mut Rule| {
            let instance = instantiate(model, &self.goal, Step::to(*rule, premise.state));
            instance.refusals.is_empty() && instance.premises.last() == Some(premise)
        };
        match self.premises.iter().position(|wanted| wanted == premise) {
            Some(index) => self.premises.remove(index).is_some(),
            None => self.choosing.take_if(is_chosen).is_some(),
        }
    }
}

pub(super) struct Reindented {
    /// For each line, the positions of its premises.
    pub(super) premises: Vec<Vec<usize>>,
}

impl Reindented {
    /// Each line goes to the nearest step that asks for it, or else stays under the one that it is indented under.
    /// `None` if that leaves a line with no place.
    pub(super) fn of(model: &Model, lines: &[WrittenLine], text: &str) -> Option<Self> {
        let (mut premises, mut branch, mut unwanted) = (vec![Vec::new(); lines.len()], Vec::<Waiting>::new(), 0);
        for (at, line) in lines.iter().enumerate() {
            let sequent = line.sequent.resolve(text, model).ok()?;
            if at > 0 {
                let wanted = branch.iter_mut().rposition(|step| step.takes(model, &sequent));
                unwanted += usize::from(wanted.is_none());
                let parent = wanted.or_else(|| branch.iter().rposition(|step| lines[step.at].indent < line.indent));
                branch.truncate(parent.filter(|_| unwanted <= MOST_UNWANTED)? + 1);
                premises[branch.last()?.at].push(at);
            }
            branch.push(Waiting::new(model, at, sequent, line.rule));
        }
        Some(Self { premises })
    }

    /// A fault for each of the fewest lines that must move to make this tree. `others` are the tree's own faults.
    pub(super) fn misplaced(&self, lines: &[WrittenLine], others: &[Finding]) -> Vec<Finding> {
        // Where a line was left out, those that stood under it are rightly further in than their neighbours.
        let has_gap = |at: usize| {
            others.iter().any(|other| other.step == at + 1 && other.mistake() == Some(Mistake::StepSkipped))
        };
        let (unit, mut moves) = (self.usual_step(lines), Vec::new());
        let mut columns: Vec<usize> = lines.iter().map(|line| line.indent).collect();
        let least = columns.iter().copied().min().unwrap_or(0);
        if columns[0] > least || columns[0] > 0 && self.covers_its_premises(lines, 0, columns[0]) {
            columns[0] =
                least.min(self.premises[0].first().map_or(0, |&first| lines[first].indent.saturating_sub(unit)));
            moves.push((0, None));
        }
        for (at, premises) in
            self.premises.iter().enumerate().filter(|&(at, premises)| !premises.is_empty() && !has_gap(at))
        {
            let column = self.best_column(lines, premises, columns[at].min(lines[at].indent), columns[at] + unit);
            for &premise in premises.iter().filter(|&&premise| lines[premise].indent != column) {
                columns[premise] = column;
                moves.push((premise, Some(at)));
            }
        }
        moves.sort_unstable();
        let more = if moves.len() > MOST_MISPLACED { moves.drain(1..).count() } else { 0 };
        moves.into_iter().map(|(at, parent)| misindented(lines, at, parent, columns[at], more)).collect()
    }

    /// How much further in than its step a premise most often stands.
    fn usual_step(&self, lines: &[WrittenLine]) -> usize {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        for (at, premises) in self.premises.iter().enumerate() {
            let steps = premises.iter().map(|&premise| lines[premise].indent.saturating_sub(lines[at].indent));
            steps.filter(|&step| step > 0).for_each(|step| *counts.entry(step).or_default() += 1);
        }
        counts.into_iter().max_by_key(|&(step, count)| (count, step == 2, step == 4)).map_or(2, |(step, _)| step)
    }

    /// Whether line `at`, in this column, would stand as far in as all its premises.
    fn covers_its_premises(&self, lines: &[WrittenLine], at: usize, column: usize) -> bool {
        self.premises[at].iter().map(|&premise| lines[premise].indent).max().is_some_and(|furthest| furthest <= column)
    }

    /// The column beyond `margin` for these premises of one step that leaves the fewest lines to move.
    fn best_column(&self, lines: &[WrittenLine], premises: &[usize], margin: usize, usual: usize) -> usize {
        let cost = |column: usize| {
            let moved = premises.iter().filter(|&&premise| lines[premise].indent != column).count();
            let covering = premises.iter().filter(|&&premise| self.covers_its_premises(lines, premise, column));
            moved + covering.map(|&premise| self.premises[premise].len()).sum::<usize>()
        };
        let first_inner = premises.iter().find_map(|&premise| self.premises[premise].first());
        let halfway =
            first_inner.map(|&inner| margin.midpoint(lines[inner].indent)).filter(|&column| column > margin + 1);
        let written = premises.iter().take(MOST_MISPLACED + 1).map(|&premise| lines[premise].indent);
        let candidates = std::iter::once(usual).chain(halfway).chain(written);
        candidates.filter(|&column| column > margin).min_by_key(|&column| cost(column)).unwrap_or(usual)
    }
}

/// The fault of line `at`, which belongs in `column`, and of `more` lines after it.
fn misindented(lines: &[WrittenLine], at: usize, parent: Option<usize>, column: usize, more: usize) -> Finding {
    let indent = lines[at].indent;
    let (how, side) = if indent > column { ("too far", "left") } else { ("too little", "right") };
    let text = format!("This line is in the right place, but it is indented {how}.");
    let advice = match more {
        0 => format!("Move it {} to the {side}.", plural(indent.abs_diff(column), "column")),
        _ => format!(
            "{} after it are out of line too: indent the premises of each step equally, and further than the step.",
            plural(more, "line")
        ),
    };
    let finding = Finding::of_fault(
        at + 1,
        Some(lines[at].sequent.span.clone()),
        &Fault::new(Mistake::Misindented, text).mended_by(advice),
    );
    match parent {
        Some(parent) => finding.under(parent + 1, lines[parent].sequent.span.clone()),
        None => finding,
    }
}
