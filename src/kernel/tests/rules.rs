//! Each rule on a goal that it fits, and each way in which it can be refused.

use std::sync::Arc;

use crate::kernel::Refusal::*;
use crate::kernel::{Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Model, StateId};
use crate::render::schema::{Judgement, schema};
use crate::syntax::{Notation, Source, Vocabulary, read_sequents_over};
use crate::testing::goal_on;

/// The rule, a goal, the successor chosen, the premises, and the refusal when the side condition is broken.
#[rustfmt::skip]
const CASES: [(&str, &str, Option<&str>, &str, Refusal); 26] = [
    ("p",     "s |- p",             None,      "",                                                       LiteralFalse),
    ("not-p", "s |- !q",            None,      "",                                                       LiteralFalse),
    ("true",  "s |- true",          None,      "",                                                       TagNotEmpty),
    ("and",   "s |- p & q",         None,      "s |- p; s |- q",                                         TagNotEmpty),
    ("or1",   "s |- p | q",         None,      "s |- p",                                                 TagNotEmpty),
    ("or2",   "s |- p | q",         None,      "s |- q",                                                 TagNotEmpty),
    ("AX",    "s |- AX p",          None,      "b |- p; a |- p",                                         TagNotEmpty),
    ("EX",    "s |- EX p",          Some("a"), "a |- p",                                                 TagNotEmpty),
    ("AG1",   "s |-[s,u] AG p",     None,      "",                                                       NotInTag),
    ("AG2",   "s |-[u] AG p",       None,      "s |- p; b |-[u,s] AG p; a |-[u,s] AG p",                 AlreadyInTag),
    ("EG1",   "s |-[s,u] EG p",     None,      "",                                                       NotInTag),
    ("EG2",   "s |-[u] EG p",       Some("a"), "s |- p; a |-[u,s] EG p",                                 AlreadyInTag),
    ("AF1",   "s |-[u] AF p",       None,      "s |- p",                                                 AlreadyInTag),
    ("AF2",   "s |-[u] AF p",       None,      "b |-[u,s] AF p; a |-[u,s] AF p",                         AlreadyInTag),
    ("EF1",   "s |-[u] EF p",       None,      "s |- p",                                                 AlreadyInTag),
    ("EF2",   "s |-[u] EF p",       Some("a"), "a |-[u,s] EF p",                                         AlreadyInTag),
    ("AU1",   "s |-[u] A[p U q]",   None,      "s |- q",                                                 AlreadyInTag),
    ("AU2",   "s |-[u] A[p U q]",   None,      "s |- p; b |-[u,s] A[p U q]; a |-[u,s] A[p U q]",         AlreadyInTag),
    ("EU1",   "s |-[u] E[p U q]",   None,      "s |- q",                                                 AlreadyInTag),
    ("EU2",   "s |-[u] E[p U q]",   Some("a"), "s |- p; a |-[u,s] E[p U q]",                             AlreadyInTag),
    ("AR1",   "s |-[s,u] A[p R q]", None,      "",                                                       NotInTag),
    ("AR2",   "s |-[u] A[p R q]",   None,      "s |- q; b |-[u,s] A[p R q]; a |-[u,s] A[p R q]",         AlreadyInTag),
    ("AR3",   "s |-[u] A[p R q]",   None,      "s |- p; s |- q",                                         AlreadyInTag),
    ("ER1",   "s |-[s,u] E[p R q]", None,      "",                                                       NotInTag),
    ("ER2",   "s |-[u] E[p R q]",   Some("a"), "s |- q; a |-[u,s] E[p R q]",                             AlreadyInTag),
    ("ER3",   "s |-[u] E[p R q]",   None,      "s |- p; s |- q",                                         AlreadyInTag),
];

struct Case {
    model: Arc<Model>,
    step: Step,
    goal: Sequent,
    premises: Vec<Sequent>,
    broken: Refusal,
}

fn sequents(model: &Model, text: &str) -> Vec<Sequent> {
    read_sequents_over(&Source::new("test", text), model, &Vocabulary::unknown()).unwrap().value
}

fn cases() -> Vec<Case> {
    let model = goal_on("s {p} -> b, a; a {q} -> b, a; b {}; u {} -> s", "decide s |- p").model;
    let case = |&(rule, goal, to, premises, broken): &(&str, &str, Option<&str>, &str, Refusal)| Case {
        step: Step { rule: Rule::named(rule).unwrap(), to: to.and_then(|to| model.state(to)) },
        goal: sequents(&model, goal).remove(0),
        premises: sequents(&model, premises),
        model: model.clone(),
        broken,
    };
    CASES.iter().map(case).collect()
}

impl Case {
    fn state(&self, name: &str) -> StateId {
        self.model.state(name).unwrap()
    }

    fn refusals(&self, goal: &Sequent, step: Step) -> Vec<Refusal> {
        instantiate(&self.model, goal, step).refusals
    }

    fn tagged(&self, names: &[&str]) -> Sequent {
        Sequent { tag: names.iter().map(|name| self.state(name)).collect(), ..self.goal.clone() }
    }
}

#[test]
fn each_rule_has_its_premises_in_order() {
    assert!(cases().iter().map(|case| case.step.rule).eq(Rule::ALL));
    for case in cases() {
        let instance = instantiate(&case.model, &case.goal, case.step);
        assert_eq!((instance.refusals, instance.premises), (vec![], case.premises), "{}", case.step.rule);
    }
}

#[test]
fn each_rule_is_refused_on_every_other_operator() {
    let cases = cases();
    let without_rules = sequents(&cases[0].model, "s |- false; s |- !AG q; s |- q -> p; s |- p <-> p; s |- A[p W p]");
    for case in &cases {
        for goal in cases.iter().map(|other| &other.goal).chain(&without_rules) {
            let fits = goal.formula == case.goal.formula;
            assert_eq!(
                case.refusals(goal, case.step) == [WrongOperator],
                !fits,
                "{} on {}",
                case.step.rule,
                goal.formula
            );
            assert_eq!(Rule::for_formula(&goal.formula).contains(&case.step.rule), fits);
        }
    }
}

#[test]
fn each_side_condition_is_enforced() {
    for case in cases() {
        let goal = match case.broken {
            LiteralFalse => Sequent { state: case.state("a"), ..case.goal.clone() },
            AlreadyInTag => case.tagged(&["s", "u"]),
            _ => case.tagged(&["a", "b", "u"]),
        };
        assert_eq!(case.refusals(&goal, case.step), [case.broken], "{}", case.step.rule);
        match case.broken {
            LiteralFalse => assert_eq!(case.refusals(&case.tagged(&["u"]), case.step), [TagNotEmpty]),
            NotInTag => assert_eq!(case.refusals(&case.tagged(&[]), case.step), [NotInTag]),
            _ => {}
        }
    }
}

#[test]
fn a_successor_is_given_exactly_where_one_is_chosen() {
    for case in cases() {
        let with = |to: Option<&str>| case.refusals(&case.goal, Step { to: to.map(|to| case.state(to)), ..case.step });
        if case.step.to.is_some() {
            assert_eq!(
                [with(None), with(Some("u")), with(Some("s"))],
                [[SuccessorMissing], [NotASuccessor], [NotASuccessor]]
            );
        } else {
            assert_eq!(with(Some("a")), [SuccessorUnwanted], "{}", case.step.rule);
        }
    }
}

#[test]
fn every_fault_of_a_step_is_given() {
    let case = &cases()[Rule::EF2 as usize];
    assert_eq!(
        case.refusals(&case.tagged(&["s"]), Step::to(Rule::EF2, case.state("u"))),
        [AlreadyInTag, NotASuccessor]
    );
}

#[test]
fn at_a_dead_end_the_a_rules_have_no_successor_premises() {
    for case in cases().iter().filter(|case| case.premises.iter().any(|premise| premise.state == case.state("b"))) {
        let instance = instantiate(&case.model, &Sequent { state: case.state("b"), ..case.goal.clone() }, case.step);
        assert_eq!((instance.refusals, instance.premises.len()), (vec![], case.premises.len() - 2));
    }
}

#[test]
fn the_rule_sheet_shows_what_the_kernel_does() {
    for case in cases() {
        let (rule, sheet) = (case.step.rule, schema(case.step.rule));
        let tag = Notation::brief_tag(&case.model, &case.goal.tag).replace(['[', ']'], "");
        let fill_in = |line: &Judgement| {
            let line = line.to_string().replace("¬p", "¬q").replace('φ', "p").replace('ψ', "q").replace("s'", "a");
            let line = line.replace("⊢[U", &format!("⊢[{tag}"));
            line.strip_prefix("each si").map_or(line.clone(), |rest| format!("b{rest}; a{rest}"))
        };
        let premises: Vec<String> = sheet.premises.iter().map(fill_in).collect();
        assert_eq!(sequents(&case.model, &premises.join(";")), case.premises, "{rule}");
        assert_eq!(sequents(&case.model, &fill_in(&sheet.conclusion)), [case.goal], "{rule}");
        let side_condition = match (case.broken, rule) {
            (LiteralFalse, Rule::P) => "p ∈ L(s)",
            (LiteralFalse, _) => "p ∉ L(s)",
            (NotInTag, _) => "s ∈ U",
            (AlreadyInTag, _) => "s ∉ U",
            _ => "",
        };
        assert_eq!(sheet.side_condition.map(|it| it.to_string()).unwrap_or_default(), side_condition, "{rule}");
    }
}
