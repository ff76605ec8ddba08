//! Explains why the kernel refused a step, in terms of this model and this goal, and what is wrong in how a formula is
//! put.
//!
//! These texts are also given under `help rules`, so they speak of the rules and never of which step wins.

use crate::kernel::{Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Claim, Formula, Model, Quantifier, Shape, StateId};
use crate::render::ink::clipped;
use crate::render::schema::schema;
use crate::syntax::{Notation, listed};
use crate::tasks::mistake::{Advice, Fault, Mistake};
use crate::tasks::speech::{Speech, formula, operator, rule_name, sentence};

/// Every reason why `step` is illegal on `goal`.
pub(super) fn faults_of(model: &Model, claim: Option<Claim>, goal: &Sequent, step: Step) -> Vec<Fault> {
    instantiate(model, goal, step)
        .refusals
        .into_iter()
        .map(|refusal| explain(Speech(model), claim, goal, step, refusal))
        .collect()
}

/// `claim` is that of the whole proof.
pub(super) fn explain(say: Speech, claim: Option<Claim>, goal: &Sequent, step: Step, refusal: Refusal) -> Fault {
    let (rule, s, tag, phi) = (step.rule, say.state(goal.state), say.tag(&goal.tag), formula(&goal.formula));
    let rules = Rule::for_formula(&goal.formula);
    match refusal {
        Refusal::WrongOperator => negation_forgotten(claim, goal, rule)
            .or_else(|| wrong_quantifier(goal, rule))
            .or_else(|| side_not_chosen(goal, rule))
            .unwrap_or_else(|| wrong_operator(goal, rule)),
        Refusal::TagNotEmpty => Fault::new(
            Mistake::TagCarriedInside,
            format!("{rule} needs the empty tag, and this goal has {tag}. Only F-, G-, U- and R-goals carry a tag."),
        )
        .mended_by(format!("Write {s} ⊢[] {phi}.")),
        Refusal::LiteralFalse => {
            let atom = goal.formula.operands().next().map_or(phi.clone(), formula);
            let needs = if rule == Rule::P { "∈" } else { "∉" };
            let labels = say.labels(goal.state);
            let text = format!(
                "Rule {rule} needs {atom} {needs} L({s}), but {labels}, so {phi} is false at {s}. No rule proves a false literal."
            );
            Fault::new(Mistake::LiteralFalse, text).advising(Advice::GoBack)
        }
        Refusal::NotInTag => Fault::new(
            Mistake::ClosedTooEarly,
            format!(
                "{rule} needs {s} to be in the tag, but the tag is {tag}: this branch has not come back to {s} yet."
            ),
        )
        .advising(Advice::Steps(
            format!("That leaves {}.", listed(rules.iter().skip(1).map(|rule| rule.name()))),
            goal.clone(),
            rules.iter().skip(1).copied().map(Step::by).collect(),
        )),
        Refusal::AlreadyInTag => already_in_tag(say, goal, rule),
        Refusal::SuccessorMissing if say.0.successors(goal.state).is_empty() => Fault::new(
            Mistake::NotASuccessor,
            format!("{rule} moves on to a successor, but {s} has none, so the rule cannot be used here."),
        ),
        Refusal::SuccessorMissing => Fault::new(
            Mistake::SuccessorMissing,
            format!("{rule} needs one successor to move on to. {}", sentence(&say.successors(goal.state))),
        ),
        Refusal::SuccessorUnwanted => {
            let why = if matches!(rule, Rule::AX | Rule::AF2 | Rule::AG2 | Rule::AU2 | Rule::AR2) {
                "it goes on at all of them"
            } else {
                "it stays at this state"
            };
            Fault::new(Mistake::WrongPremise, format!("{rule} does not choose a successor: {why}."))
                .leaving(goal, rules)
        }
        Refusal::NotASuccessor => not_a_successor(say, goal.state, step.to.unwrap_or(goal.state)),
        Refusal::NotAnOpenGoal | Refusal::TooLarge => Fault::new(Mistake::WrongPremise, sentence(&refusal.to_string())),
    }
}

/// The fault if, in a refutation, the rule is for what the goal was before it was negated.
fn negation_forgotten(claim: Option<Claim>, goal: &Sequent, rule: Rule) -> Option<Fault> {
    let rules = Rule::for_formula(&goal.formula);
    (claim? == Claim::Fails && !rules.is_empty() && Rule::for_formula(&goal.formula.negation()).contains(&rule)).then(|| {
        let (rule, phi) = (rule_name(rule), formula(&goal.formula));
        let text = format!("Rule {rule} fits the formula before it was negated. You are showing that it fails, so the goal is now the negation, {phi}.");
        Fault::new(Mistake::NegationForgotten, text).leaving(goal, rules)
    })
}

/// The fault if the rule is for one side of the goal's ∨.
fn side_not_chosen(goal: &Sequent, rule: Rule) -> Option<Fault> {
    let Shape::Or(..) = goal.formula.shape() else { return None };
    goal.formula.members().into_iter().find(|side| Rule::for_formula(side).contains(&rule))?;
    let (rule, phi) = (rule_name(rule), formula(&goal.formula));
    let text =
        format!("Rule {rule} has the form for one side of {phi}, but choosing a side of ∨ is a step of its own.");
    Some(Fault::new(Mistake::StepSkipped, text).leaving(goal, Rule::for_formula(&goal.formula)))
}

/// The fault if the rule is for the goal's operator with the other quantifier.
fn wrong_quantifier(goal: &Sequent, rule: Rule) -> Option<Fault> {
    use Rule::*;
    #[rustfmt::skip]
    const TWINS: [(Rule, Rule); 10] = [
        (AX, EX), (AG1, EG1), (AG2, EG2), (AF1, EF1), (AF2, EF2), (AU1, EU1), (AU2, EU2), (AR1, ER1), (AR2, ER2), (AR3, ER3),
    ];
    let rules = Rule::for_formula(&goal.formula);
    TWINS.iter().find(|&&(all, some)| rule == all && rules.contains(&some) || rule == some && rules.contains(&all))?;
    let (used, needed) = match goal.formula.quantifier()? {
        Quantifier::A => ("an E-rule, about some path", "all paths"),
        Quantifier::E => ("an A-rule, about all paths", "some path, which you choose"),
    };
    let text = format!("{rule} is {used}, but {} speaks of {needed}.", formula(&goal.formula));
    Some(Fault::new(Mistake::WrongQuantifier, text).leaving(goal, rules))
}

fn wrong_operator(goal: &Sequent, rule: Rule) -> Fault {
    let (phi, rules) = (formula(&goal.formula), Rule::for_formula(&goal.formula));
    let form = format!("Rule {} is for goals of the form {}", rule_name(rule), schema(rule).formula);
    let inner = goal
        .formula
        .subformulas()
        .into_iter()
        .find(|inner| !goal.formula.is_literal() && Rule::for_formula(inner).contains(&rule));
    let later = inner
        .map(|inner| format!(" The inner {} gets its turn once it is a goal of its own.", formula(inner)))
        .unwrap_or_default();
    let fault = |why: String| Fault::new(Mistake::WrongOperator, format!("{form}, {why}.{later}"));
    match goal.formula.shape() {
        Shape::False => fault("and no rule proves ⊥".into()).advising(Advice::GoBack),
        _ if rules.is_empty() => fault(format!("and no rule fits {phi}, which is not in normal form"))
            .mended_by(format!("Write {} instead.", formula(&goal.formula.normal()))),
        Shape::Atom(_) => fault(format!("but {phi} is an atom, and the rule for any atom is called p")),
        Shape::Not(_) => fault(format!("but {phi} is a negated atom")).leaving(goal, rules),
        _ => fault(format!("but the outermost operator of {phi} is {}", operator(&goal.formula))).leaving(goal, rules),
    }
}

fn already_in_tag(say: Speech, goal: &Sequent, rule: Rule) -> Fault {
    let (s, tag, path) = (say.state(goal.state), say.tag(&goal.tag), say.loop_of(goal));
    let round = if path.is_empty() { "a loop".to_owned() } else { format!("the loop {}", say.walk(&path)) };
    let start = format!("{rule} needs {s} ∉ U, but the tag is {tag}: this branch has gone round {round}.");
    let fault = match (goal.formula.shape(), Rule::for_formula(&goal.formula).first()) {
        (Shape::Finally(_, target) | Shape::Until(_, _, target), _) => Fault::new(
            Mistake::LoopIsNotSuccess,
            format!(
                "{start} For {} a loop proves nothing, since {} must really be reached. No rule fits here.",
                operator(&goal.formula),
                formula(target)
            ),
        )
        .advising(Advice::GoBackBeforeLoop(goal.clone())),
        (_, closing) => Fault::new(Mistake::UnfoldedAgain, format!("{start} There is nothing new to check."))
            .mended_by(format!("Close it with {}.", closing.unwrap_or(&rule))),
    };
    Fault { path, ..fault }
}

pub(super) fn not_a_successor(say: Speech, from: StateId, to: StateId) -> Fault {
    let (s, t) = (say.state(from), say.state(to));
    let why = if from == to {
        format!("{s} has no edge to itself")
    } else if say.0.successors(to).contains(&from) {
        format!("the edge goes from {t} to {s}, not the other way")
    } else {
        format!("there is no edge {s} → {t}")
    };
    Fault::new(
        Mistake::NotASuccessor,
        format!("{t} is not a successor of {s}: {why}. {}", sentence(&say.successors(from))),
    )
}

pub(super) fn normal_form_fault(written: &Formula) -> Option<Fault> {
    let part = written.subformulas().into_iter().find(|part| !is_normal_step(part))?;
    let advice = match part.expanded() {
        Some(expanded) => format!("{} is short for {}", formula(part), formula(&expanded)),
        None => format!("push the ¬ of {} inwards, until it stands only on atoms", formula(part)),
    };
    Some(Fault::new(Mistake::NotNormalForm, format!("The rules know no →, ↔ or W, and ¬ only on atoms: {advice}.")))
}

/// The fault if `written` has the symbols of `meant` in their order, and only brackets differ.
pub(super) fn brackets_fault(written: &Formula, meant: &Formula) -> Option<Fault> {
    let unbracketed = |formula: &Formula| formula.to_string().replace(['(', ')'], "");
    (written != meant && written.size() == meant.size() && unbracketed(written) == unbracketed(meant)).then(|| {
        let read_as = clipped(&Notation::Unicode.bracketed(written), 200);
        Fault::new(Mistake::WrongBrackets, format!("The operators are right, but this is read as {read_as}."))
            .mended_by("Put brackets round all that an operator covers.")
    })
}

/// Whether the outermost operator may stand in a normal form.
fn is_normal_step(formula: &Formula) -> bool {
    formula.is_literal() || !matches!(formula.shape(), Shape::Not(_)) && formula.expanded().is_none()
}
