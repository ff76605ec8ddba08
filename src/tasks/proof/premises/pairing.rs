//! Pairs each wrong premise with the missing one that it is most like, so that one slip is one fault.

use crate::kernel::{Rule, Sequent, Step, Tag};
use crate::logic::{Claim, Formula, Shape, StateId};
use crate::render::schema::schema;
use crate::tasks::mistake::{Advice, Fault, Mistake};
use crate::tasks::proof::refusal::{brackets_fault, not_a_successor};
use crate::tasks::speech::{Speech, formula, rule_name, sentence};

pub(super) struct Pairing<'a> {
    pub(super) say: Speech<'a>,
    pub(super) written: WrittenStep<'a>,
    /// The formula of the premises that are about successors, if the rule has such.
    pub(super) onward: Option<&'a Formula>,
    /// The rule's premises that have not been found or paired yet.
    pub(super) missing: Vec<Sequent>,
    pub(super) faults: Vec<Fault>,
    /// The position of a wrong premise, with what may have been meant there.
    pub(super) readings: Vec<(usize, Sequent)>,
}

impl Pairing<'_> {
    /// Explains the premises at the positions `wrong`, and then those that are still missing.
    pub(super) fn explain(&mut self, mut wrong: Vec<usize>) {
        // The closest likenesses go first, so that a looser one cannot take their partner.
        for likeness in [Self::other_tag, Self::other_spelling, Self::other_state, Self::other_formula, Self::surplus] {
            wrong.retain(|&index| {
                let fault = likeness(self, index).map(|fault| Fault { premise: Some(index), ..fault });
                fault.map(|fault| self.faults.push(fault)).is_none()
            });
        }
        self.explain_missing();
    }

    /// The first missing premise that is `like` this, which from now on counts as meant at `index`.
    fn pair_with_missing(&mut self, index: usize, like: impl Fn(&Sequent) -> bool) -> Option<Sequent> {
        let meant = self.missing.remove(self.missing.iter().position(like)?);
        self.readings.push((index, meant.clone()));
        Some(meant)
    }

    fn other_tag(&mut self, index: usize) -> Option<Fault> {
        let written = &self.written.premises[index];
        let meant =
            self.pair_with_missing(index, |meant| meant.state == written.state && meant.formula == written.formula)?;
        tag_fault(self.say, self.written, index, &meant.tag)
    }

    fn other_spelling(&mut self, index: usize) -> Option<Fault> {
        let written = &self.written.premises[index];
        let fault = |meant: &Sequent| spelling_fault(&written.formula, &meant.formula);
        fault(&self.pair_with_missing(index, |meant| meant.state == written.state && fault(meant).is_some())?)
    }

    fn other_state(&mut self, index: usize) -> Option<Fault> {
        let (say, WrittenStep { goal, step, premises, .. }) = (self.say, self.written);
        let (written, rule) = (&premises[index], rule_name(step.rule));
        if Some(&written.formula) != self.onward {
            let meant = self.pair_with_missing(index, |meant| meant.formula == written.formula)?;
            let (here, there) = (say.state(meant.state), say.state(written.state));
            let text = format!("{rule} shows {} at {here} itself, not at {there}.", formula(&meant.formula));
            return Some(self.replaced(Fault::new(Mistake::WrongPremise, text), meant));
        }
        let meant = self.pair_with_missing(index, |meant| meant.formula == written.formula && meant.tag == written.tag);
        let fault = if say.0.successors(goal.state).contains(&written.state) {
            // It is written twice, and either of the two may be the one that was meant otherwise.
            let twin = premises.iter().position(|premise| premise == written)?;
            self.readings.push((twin, meant.clone()?));
            let text = format!("{rule} needs a premise for every successor, and {} has two.", say.state(written.state));
            Fault::new(Mistake::SuccessorMissing, text)
        } else {
            not_a_successor(say, goal.state, written.state)
        };
        Some(match meant {
            Some(meant) => self.replaced(fault, meant),
            None => fault,
        })
    }

    fn other_formula(&mut self, index: usize) -> Option<Fault> {
        let WrittenStep { goal, step: Step { rule, .. }, premises, .. } = self.written;
        let written = &premises[index];
        let meant = (self.pair_with_missing(index, |meant| meant.state == written.state && meant.tag == written.tag))
            .or_else(|| self.pair_with_missing(index, |meant| meant.state == written.state))?;

        if matches!(meant.formula.shape(), Shape::Or(..)) && meant.formula.members().contains(&&written.formula) {
            let text = format!(
                "{} is only one side of the premise, and choosing a side of ∨ is a step of its own.",
                formula(&written.formula)
            );
            let advice = Advice::Prove(format!("Put {} in between.", self.say.sequent(&meant)), vec![meant]);
            return Some(Fault::new(Mistake::StepSkipped, text).advising(advice));
        }
        let why = if meant.formula == goal.formula {
            "carries the whole formula on to the successor".to_owned()
        } else {
            format!("is \"{}\"", schema(rule).gloss)
        };
        let text = format!("{} {why}, so {} is not its premise.", rule_name(rule), self.say.written(written));
        Some(self.replaced(Fault::new(Mistake::WrongPremise, text), meant))
    }

    fn replaced(&self, fault: Fault, meant: Sequent) -> Fault {
        fault.advising(Advice::Prove(format!("Write {}.", self.say.sequent(&meant)), vec![meant]))
    }

    fn surplus(&mut self, index: usize) -> Option<Fault> {
        let WrittenStep { goal, step, premises, .. } = self.written;
        let (written, rule) = (&premises[index], rule_name(step.rule));
        let shown = self.say.written(written);
        let is_a_side = written.state == goal.state && passed_over(step.rule, goal) == Some(&written.formula);
        if is_a_side && matches!(step.rule, Rule::Or1 | Rule::Or2) && !premises[..index].contains(written) {
            let text = "One side is enough for ∨: or1 has only the left as its premise, and or2 only the right.";
            let advice =
                Advice::Steps("Keep one of them.".into(), goal.clone(), vec![Step::by(Rule::Or1), Step::by(Rule::Or2)]);
            return Some(Fault::new(Mistake::BothSides, text.into()).advising(advice));
        }
        let fault = match passed_over(step.rule, goal)
            .filter(|it| written.state == goal.state && it.negation() == written.formula.normal())
        {
            Some(operand) => {
                let (phi, s) = (formula(operand), self.say.state(goal.state));
                Fault::new(
                    Mistake::NeedlessPremise,
                    format!("{rule} may be used whether or not {phi} holds at {s}, so it has no premise that says so."),
                )
            }
            None if premises[..index].contains(written) => {
                return Some(
                    Fault::new(Mistake::WrongPremise, format!("{shown} is written twice.")).mended_by("Leave one out."),
                );
            }
            None => match schema(step.rule).premises_joined(" and ").as_str() {
                "" => Fault::new(Mistake::WrongPremise, format!("{rule} has no premises.")),
                own => Fault::new(Mistake::WrongPremise, format!("{rule} has only {own}.")),
            },
        };
        Some(fault.mended_by(format!("Leave out {shown}.")))
    }

    fn explain_missing(&mut self) {
        let (say, goal, rule) = (self.say, self.written.goal, self.written.step.rule);
        let (onward, operands): (Vec<_>, Vec<_>) =
            self.missing.drain(..).partition(|premise| Some(&premise.formula) == self.onward);
        for premise in operands {
            let before = if self.onward.is_some() { " before it moves on" } else { "" };
            let text = format!(
                "{} has to show {} at {}{before}.",
                rule_name(rule),
                formula(&premise.formula),
                say.state(goal.state)
            );
            let advice = Advice::Prove(format!("Add {}.", say.sequent(&premise)), vec![premise]);
            self.faults.push(Fault::new(Mistake::OperandForgotten, text).advising(advice));
        }
        if let [first, others @ ..] = &onward[..] {
            let others = say.states(others.iter().map(|premise| premise.state));
            let rest = if others.is_empty() { others } else { format!(", and the same for {others}") };
            let needs = if rule.chooses_successor() { "the successor it chooses" } else { "every successor" };
            let text = format!("{rule} needs a premise for {needs}. {}", sentence(&say.successors(goal.state)));
            let advice = Advice::Prove(format!("Add {}{rest}.", say.sequent(first)), onward);
            self.faults.push(Fault::new(Mistake::SuccessorMissing, text).advising(advice));
        }
    }
}

/// The operand that the rule passes over, and that its sibling would have shown.
fn passed_over(rule: Rule, goal: &Sequent) -> Option<&Formula> {
    use Rule::*;
    match rule {
        Or2 | AR2 | ER2 => goal.formula.operands().next(),
        Or1 | AF2 | EF2 | AU2 | EU2 => goal.formula.operands().next_back(),
        _ => None,
    }
}

/// The fault if `written` is the formula that was `meant`, put another way.
fn spelling_fault(written: &Formula, meant: &Formula) -> Option<Fault> {
    if written.is_rearrangement_of(meant) {
        let text = "The first line may set the order and grouping of ∧ and ∨, but a step keeps them.".to_owned();
        return Some(Fault::new(Mistake::WrongPremise, text).mended_by(format!("Write {}.", formula(meant))));
    }
    brackets_fault(written, meant)
}

/// The one fault in the tag of the premise at `index`, unless that tag is the one `meant`.
fn tag_fault(say: Speech, step: WrittenStep, index: usize, meant: &Tag) -> Option<Fault> {
    let written = &step.premises[index];
    let (tag, left, entered) = (&written.tag, step.goal.state, written.state);
    let (s, wanted) = (say.state(left), say.tag(meant));
    let lacking =
        |tag: &Tag, others: &Tag| Vec::from_iter(others.states().into_iter().filter(|&state| !tag.contains(state)));
    let (dropped, extra) = (lacking(tag, meant), lacking(meant, tag));
    let stray: Vec<StateId> = extra.iter().copied().filter(|&state| state != entered).collect();
    let is_from_other_branch = |&state: &StateId| {
        step.premises.iter().any(|other| other.state == state && other.formula == written.formula)
            || (step.visited_elsewhere)(index, state)
    };
    let (mistake, text) = if tag == meant {
        return None;
    } else if meant.is_empty() {
        let phi = formula(&written.formula);
        (
            Mistake::TagCarriedInside,
            format!("the tag should be []. A tag belongs to one operator, and the subformula {phi} starts afresh."),
        )
    } else if dropped.is_empty() && !stray.is_empty() && stray.iter().all(is_from_other_branch) {
        let states = say.states(stray);
        (
            Mistake::TagFromOtherBranch,
            format!(
                "the tag has {states} from another branch. Each branch has its own tag, of the states on the way to it: {wanted}."
            ),
        )
    } else if extra.contains(&entered) {
        let t = say.state(entered);
        (
            Mistake::EnteredStateTagged,
            format!("the tag should get {s}, the state being left, and not {t}, the one being entered: {wanted}."),
        )
    } else if dropped.contains(&left) {
        (
            Mistake::TagNotGrown,
            format!("the tag lacks {s}. Each move adds the state being left, so that a loop can be noticed: {wanted}."),
        )
    } else if !dropped.is_empty() {
        let states = say.states(dropped);
        (
            Mistake::EarlierStatesDropped,
            format!("the tag has lost {states}. It keeps every state visited for this operator: {wanted}."),
        )
    } else {
        let states = say.states(stray);
        (
            Mistake::StrayStateTagged,
            format!(
                "the tag has {states}, which this branch has not visited for this operator. It should be {wanted}."
            ),
        )
    };
    Some(Fault::new(mistake, format!("In {}, {text}", say.written(written))))
}

/// A step with the premises that the student gave it.
#[derive(Clone, Copy)]
pub(crate) struct WrittenStep<'a> {
    /// That of the whole proof.
    pub(crate) claim: Option<Claim>,
    pub(crate) goal: &'a Sequent,
    pub(crate) step: Step,
    pub(crate) premises: &'a [Sequent],
    /// For the position of a premise and a state: whether another branch has had that premise's formula there.
    pub(crate) visited_elsewhere: &'a dyn Fn(usize, StateId) -> bool,
}
