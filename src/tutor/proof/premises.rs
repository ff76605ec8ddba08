//! Compares the premises that a student wrote with those that the kernel gives for the rule.

use rustc_hash::FxHashMap;

use super::refusal::{explain, not_a_successor};
use crate::kernel::{Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Formula, Model, Shape, StateId};
use crate::render::schema::schema;
use crate::tutor::mistake::{Fault, Mistake};
use crate::tutor::speech::{Speech, formula, sentence};

/// The most wrong premises of one step that are explained one by one.
const MOST_EXPLAINED: usize = 50;

pub(super) struct Comparison {
    /// The step, with its successor read off the premises.
    pub(super) step: Step,
    /// Each premise that was written rightly, in the rule's order, with its position among the written ones.
    pub(super) matched: Vec<(usize, Sequent)>,
    /// Empty exactly when the step is legal and `written` are its premises, in any order.
    pub(super) faults: Vec<Fault>,
}

pub(super) fn compare(model: &Model, goal: &Sequent, step: Step, written: &[Sequent]) -> Comparison {
    let marker = Marker { say: Speech(model), goal, rule: step.rule };
    let chosen = if step.rule.chooses_successor() { marker.chosen_successors(written) } else { Vec::new() };
    let contradicted = step.to.zip(chosen.first().copied()).filter(|(named, _)| !chosen.contains(named));
    let step = Step { to: chosen.first().copied().or(step.to), ..step };
    let instance = instantiate(model, goal, step);
    let mut faults: Vec<Fault> =
        instance.refusals.iter().map(|&refusal| explain(marker.say, goal, step, refusal)).collect();
    if instance.refusals.contains(&Refusal::WrongOperator) {
        return Comparison { step, matched: Vec::new(), faults };
    }
    faults.extend(contradicted.map(|(named, used)| {
        let (named, used) = (marker.say.state(named), marker.say.state(used));
        Fault::new(
            Mistake::WrongPremise,
            format!("The step names {named} as its successor, but its premise is about {used}. Make them agree."),
        )
    }));
    let mut expected = instance.premises;
    if let [_, others @ ..] = &chosen[..]
        && !others.is_empty()
    {
        let text = format!(
            "{} follows one path, so it takes exactly one successor, not {}. Keep one of them.",
            step.rule,
            marker.say.states(chosen.iter().copied())
        );
        faults.push(Fault::new(Mistake::SeveralSuccessors, text));
        for &to in others {
            faults.extend(
                (!model.successors(goal.state).contains(&to)).then(|| not_a_successor(marker.say, goal.state, to)),
            );
            expected.extend(instantiate(model, goal, Step::to(step.rule, to)).premises.pop());
        }
    }

    let mut unclaimed: FxHashMap<&Sequent, Vec<usize>> = FxHashMap::default();
    written.iter().enumerate().rev().for_each(|(index, premise)| unclaimed.entry(premise).or_default().push(index));
    let (mut matched, mut missing) = (Vec::new(), Vec::new());
    for premise in expected {
        match unclaimed.get_mut(&premise).and_then(Vec::pop) {
            Some(index) => matched.push((index, premise)),
            None => missing.push(premise),
        }
    }
    let mut wrong: Vec<usize> = unclaimed.into_values().flatten().collect();
    wrong.sort_unstable();
    let wrong = wrong.into_iter().take(MOST_EXPLAINED).map(|index| &written[index]).collect();
    marker.explain_differences(wrong, missing, &matched, &mut faults);
    Comparison { step, matched, faults }
}

struct Marker<'a> {
    say: Speech<'a>,
    goal: &'a Sequent,
    rule: Rule,
}

impl Marker<'_> {
    /// The formula of the premises that are about successors, if the rule has such.
    fn onward(&self) -> Option<&Formula> {
        use Rule::*;
        match (self.rule, self.goal.formula.shape()) {
            (AX | EX, Shape::Next(_, inner)) => Some(inner),
            (AG2 | EG2 | AF2 | EF2 | AU2 | EU2 | AR2 | ER2, _) => Some(&self.goal.formula),
            _ => None,
        }
    }

    /// The states that the student moves on to.
    fn chosen_successors(&self, written: &[Sequent]) -> Vec<StateId> {
        let onward =
            written.iter().filter(|premise| Some(&premise.formula) == self.onward()).map(|premise| premise.state);
        let mut chosen: Vec<StateId> =
            onward.collect::<indexmap::IndexSet<_>>().into_iter().take(MOST_EXPLAINED).collect();
        if chosen.is_empty() {
            // The formula is wrong too, but the state shows which successor was meant.
            let meant = |premise: &&Sequent| premise.state != self.goal.state || !premise.tag.is_empty();
            chosen.extend(written.iter().find(meant).map(|premise| premise.state));
        }
        chosen
    }

    /// Pairs each wrong premise with the missing one that it is most like.
    fn explain_differences(
        &self,
        mut wrong: Vec<&Sequent>,
        mut missing: Vec<Sequent>,
        right: &[(usize, Sequent)],
        faults: &mut Vec<Fault>,
    ) {
        let (say, rule) = (self.say, self.rule);
        let mut take =
            |like: &dyn Fn(&Sequent) -> bool| missing.iter().position(like).map(|index| missing.remove(index));
        wrong.retain(|written| {
            let meant = take(&|meant| meant.state == written.state && meant.formula == written.formula);
            meant.map(|meant| self.tag_faults(written, &meant, faults)).is_none()
        });
        for written in wrong {
            let is_onward = Some(&written.formula) == self.onward();
            let (shown, before) = (say.sequent(written), faults.len());
            if is_onward && !say.0.successors(self.goal.state).contains(&written.state) {
                faults.push(not_a_successor(say, self.goal.state, written.state));
                if let Some(meant) = instantiate(say.0, self.goal, Step::by(rule))
                    .premises
                    .pop()
                    .filter(|meant| meant.formula == written.formula)
                {
                    self.tag_faults(written, &Sequent { state: written.state, ..meant }, faults);
                }
            } else if let Some(meant) = take(&|meant| !is_onward && meant.formula == written.formula) {
                let text = format!(
                    "{rule} shows {} at {} itself, not at {}. Write {}.",
                    formula(&meant.formula),
                    say.state(meant.state),
                    say.state(written.state),
                    say.sequent(&meant)
                );
                faults.push(Fault::new(Mistake::WrongPremise, text));
                self.tag_faults(written, &meant, faults);
            } else if let Some(meant) = take(&|meant| meant.state == written.state) {
                let why = if meant.formula == self.goal.formula {
                    "carries the whole formula on to the successor".to_owned()
                } else {
                    format!("is \"{}\"", schema(rule).gloss)
                };
                faults.push(Fault::new(
                    Mistake::WrongPremise,
                    format!("{rule} {why}, so {shown} should be {}.", say.sequent(&meant)),
                ));
            } else if right.iter().any(|(_, premise)| premise == written) {
                faults.push(Fault::new(Mistake::WrongPremise, format!("{shown} is written twice. Leave one out.")));
            } else {
                let premises = schema(rule).premises;
                let has = if premises.is_empty() {
                    "has no premises".to_owned()
                } else {
                    format!("has only {}", premises.join(" and "))
                };
                faults.push(Fault::new(Mistake::WrongPremise, format!("{rule} {has}, so leave out {shown}.")));
            }
            faults[before..].iter_mut().for_each(|fault| fault.premise = Some(written.clone()));
        }
        self.missing_faults(missing, faults);
    }

    fn missing_faults(&self, missing: Vec<Sequent>, faults: &mut Vec<Fault>) {
        let (say, rule, s) = (self.say, self.rule, self.say.state(self.goal.state));
        let (onward, operands): (Vec<_>, Vec<_>) =
            missing.into_iter().partition(|premise| Some(&premise.formula) == self.onward());
        for premise in operands {
            let before = if self.onward().is_some() { " before it moves on" } else { "" };
            let text = format!(
                "{rule} has to show {} at {s}{before}. Add {}.",
                formula(&premise.formula),
                say.sequent(&premise)
            );
            faults.push(Fault::new(Mistake::OperandForgotten, text));
        }
        if let Some(first) = onward.first() {
            let rest = if onward.len() > 1 {
                format!(", and the same for {}", say.states(onward[1..].iter().map(|premise| premise.state)))
            } else {
                String::new()
            };
            let needs = if rule.chooses_successor() { "the successor it chooses" } else { "every successor" };
            let text = format!(
                "{rule} needs a premise for {needs}. {} Add {}{rest}.",
                sentence(&say.successors(self.goal.state)),
                say.sequent(first)
            );
            faults.push(Fault::new(Mistake::SuccessorMissing, text));
        }
    }

    /// What is wrong with the tag of `written`, which should be that of `meant`.
    fn tag_faults(&self, written: &Sequent, meant: &Sequent, faults: &mut Vec<Fault>) {
        let (say, left, entered) = (self.say, self.goal.state, written.state);
        let (s, shown, wanted) = (say.state(left), say.sequent(written), say.tag(&meant.tag));
        let mut add = |mistake, text: String| {
            faults.push(Fault { premise: Some(written.clone()), ..Fault::new(mistake, format!("In {shown}, {text}")) })
        };
        if meant.tag.is_empty() {
            if !written.tag.is_empty() {
                add(
                    Mistake::TagCarriedInside,
                    format!(
                        "the tag should be []. A tag belongs to one operator, and the subformula {} starts afresh.",
                        formula(&meant.formula)
                    ),
                );
            }
            return;
        }
        let extra = |state: &StateId| !meant.tag.contains(*state);
        if written.tag.contains(entered) && extra(&entered) {
            add(
                Mistake::EnteredStateTagged,
                format!(
                    "the tag should get {s}, the state being left, and not {}, the one being entered: {wanted}.",
                    say.state(entered)
                ),
            );
        } else if !written.tag.contains(left) {
            add(
                Mistake::TagNotGrown,
                format!(
                    "the tag lacks {s}. Each move adds the state being left, so that a loop can be noticed: {wanted}."
                ),
            );
        }
        let dropped: Vec<_> =
            meant.tag.states().into_iter().filter(|&state| state != left && !written.tag.contains(state)).collect();
        if !dropped.is_empty() {
            add(
                Mistake::EarlierStatesDropped,
                format!(
                    "the tag has lost {}. It keeps every state visited for this operator: {wanted}.",
                    say.states(dropped)
                ),
            );
        }
        let stray: Vec<_> =
            written.tag.states().into_iter().filter(|state| *state != entered && extra(state)).collect();
        if !stray.is_empty() {
            add(
                Mistake::StrayStateTagged,
                format!(
                    "the tag has {}, which this branch has not visited for this operator. It should be {wanted}.",
                    say.states(stray)
                ),
            );
        }
    }
}
