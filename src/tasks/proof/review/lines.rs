//! Checks each line of a text proof against its premises.
//!
//! A slip in a sequent is found in the step that it is a premise of. Its own step is then judged by what was meant
//! as well as by what was written, and the kinder result counts, so that the slip is reported once.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{Finding, MOST_FINDINGS};
use super::root::Root;
use crate::kernel::{Rule, Sequent, Step};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::syntax::{Diagnostic, Span, WrittenLine};
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::proof::premises::{Comparison, WrittenStep, compare};

#[derive(Default)]
pub(super) struct Marks {
    pub(super) findings: Vec<Finding>,
    /// If there are no findings: the steps in the kernel's order, and where each one's sequent is written.
    pub(super) steps: Vec<Option<Step>>,
    pub(super) spans: Vec<Span>,
}

/// A line that is still to be checked.
struct Unchecked {
    at: usize,
    /// The sequent as written, and then what may have been meant. Empty if it names an unknown state.
    readings: Vec<Sequent>,
}

pub(super) struct LineMarker<'a> {
    model: &'a Model,

    lines: &'a [WrittenLine],
    text: &'a str,
    findings: Vec<Finding>,
    claim: Option<Claim>,
    /// Formulas whose dropped brackets have been reported. Whoever drops them once drops them on every line.
    unbracketed: FxHashSet<Formula>,
    /// The first line that has each formula at each state.
    first_visits: OnceCell<FxHashMap<(Formula, StateId), usize>>,
}

impl<'a> LineMarker<'a> {
    pub(super) fn new(model: &'a Model, lines: &'a [WrittenLine], text: &'a str) -> Self {
        let (findings, unbracketed, first_visits) = Default::default();

        Self { model, lines, text, findings, claim: None, unbracketed, first_visits }
    }

    /// Marks the tree in which each line has these `premises`.
    pub(super) fn mark<'t>(&mut self, root: &Root, premises: impl Fn(usize) -> &'t [usize]) -> Marks {
        let is_unbracketed = root.findings.iter().any(|finding| finding.mistake() == Some(Mistake::WrongBrackets));
        self.unbracketed = is_unbracketed.then(|| root.written.formula.clone()).into_iter().collect();
        self.claim = Some(root.claim);
        let readings = std::iter::once(&root.written).chain(&root.meant).cloned().collect();
        let (mut pending, mut marks) = (vec![Unchecked { at: 0, readings }], Marks::default());
        while let Some(goal) = pending.pop().filter(|_| self.findings.len() < MOST_FINDINGS) {
            marks.spans.push(self.span(goal.at));
            let (step, goals) = self.line(premises(goal.at), goal);
            marks.steps.push(step);
            pending.extend(goals.into_iter().rev());
        }
        Marks { findings: std::mem::take(&mut self.findings), ..marks }
    }

    fn span(&self, at: usize) -> Span {
        self.lines[at].sequent.span.clone()
    }

    fn known<T>(&mut self, at: usize, looked_up: Result<T, Diagnostic>) -> Option<T> {
        looked_up.map_err(|unknown| self.findings.push(Finding::of_unknown_name(at + 1, unknown))).ok()
    }

    /// The line's step, and its premises: in the rule's order, if they are right.
    fn line(&mut self, premises: &[usize], goal: Unchecked) -> (Option<Step>, Vec<Unchecked>) {
        let (lines, text, model) = (self.lines, self.text, self.model);
        let written: Vec<Option<Sequent>> =
            premises.iter().map(|&at| self.known(at, lines[at].sequent.resolve(text, model))).collect();
        let mut goals: Vec<Unchecked> = premises
            .iter()
            .zip(&written)
            .map(|(&at, sequent)| Unchecked { at, readings: Vec::from_iter(sequent.clone()) })
            .collect();
        let step = self.known(goal.at, lines[goal.at].step(text, model));
        if step == Some(None) && !premises.is_empty() {
            let error = Diagnostic::error(self.span(goal.at), "this line has premises under it, but names no rule");
            self.findings.push(Finding::of_form(goal.at + 1, error.hint("end it with `by` and the rule")));
        }
        let step_and_premises = step.flatten().zip(written.into_iter().collect::<Option<Vec<Sequent>>>());
        let Some(comparison) =
            step_and_premises.and_then(|(step, written)| self.kindest(&goal, step, premises, &written))
        else {
            return (None, goals);
        };
        if comparison.faults.is_empty() && comparison.readings.is_empty() {
            // The kernel's own sequents share their tags and know the order of the walk.
            let goal = |(index, sequent): (usize, Sequent)| Unchecked { at: premises[index], readings: vec![sequent] };
            return (Some(comparison.step), comparison.matched.into_iter().map(goal).collect());
        }

        comparison.faults.iter().for_each(|fault| self.add(goal.at, fault, fault.premise.map(|index| premises[index])));
        comparison.matched.into_iter().for_each(|(index, sequent)| goals[index].readings = vec![sequent]);
        comparison.readings.into_iter().for_each(|(index, meant)| goals[index].readings.push(meant));
        (Some(comparison.step), goals)
    }

    /// The comparison with the fewest new faults, over the ways to read the goal.
    fn kindest(&self, goal: &Unchecked, step: Step, positions: &[usize], premises: &[Sequent]) -> Option<Comparison> {
        let visited_elsewhere = |index: usize, state| {
            self.first_visits()
                .get(&(premises[index].formula.clone(), state))
                .is_some_and(|&first| first < positions[index])
        };
        // Premises are read in normal form. If their goal is not in it, that has been reported.
        let is_doubtful =
            |written: &&Sequent| goal.readings.len() > 1 || Rule::for_formula(&written.formula).is_empty();
        let unfolded = goal.readings.first().filter(is_doubtful);
        let unfolded = unfolded.map(|written| Sequent { formula: written.formula.normal(), ..written.clone() });
        let compared = goal.readings.iter().chain(&unfolded).map(|goal| {
            let mut comparison = compare(
                self.model,
                WrittenStep { claim: self.claim, goal, step, premises, visited_elsewhere: &visited_elsewhere },
            );
            comparison.faults.retain(|fault| {
                fault.mistake != Mistake::WrongBrackets
                    || fault.premise.is_none_or(|index| !self.unbracketed.contains(&premises[index].formula))
            });
            comparison
        });
        compared.min_by_key(|comparison| comparison.faults.len())
    }

    fn first_visits(&self) -> &FxHashMap<(Formula, StateId), usize> {
        self.first_visits.get_or_init(|| {
            let visit = |(at, line): (usize, &WrittenLine)| {
                Some(((line.sequent.formula.clone(), line.sequent.state(self.text, self.model).ok()?), at))
            };
            self.lines.iter().enumerate().rev().filter_map(visit).collect()
        })
    }

    /// A fault in the step of line `at`. If one premise is to blame, that line is shown first.
    fn add(&mut self, at: usize, fault: &Fault, premise: Option<usize>) {
        let shown = premise.unwrap_or(at);
        let finding = Finding::of_fault(shown + 1, Some(self.span(shown)), fault);
        if fault.mistake != Mistake::WrongBrackets || self.unbracketed.insert(self.lines[shown].sequent.formula.clone())
        {
            self.findings.push(if premise.is_some() { finding.under(at + 1, self.span(at)) } else { finding });
        }
    }
}
