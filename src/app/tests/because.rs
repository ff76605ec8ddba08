//! Closing a goal by naming its literals: who may, and what comes of it.

use super::*;
use crate::testing::PAPER;

/// Four steps of ∧, four of ∨ and six of literals.
const GROUNDWORK: &str = "exercise chores { prove s0 |- (p | r) & ((p | r) & ((p | r) & ((p | r) & (p & q)))) }";
const BY_HAND: &str = "open chores\nand\nor1\np\nand\nor1\np\nand\nor1\np\nand\nor1\np\nand\np\np";

fn file(body: &str) -> String {
    format!("model m {{ {PAPER} }} {GROUNDWORK} exercise e {{ {body} }}")
}

/// A student who has done the groundwork, at this exercise.
fn ready_for(body: &str) -> App {
    let mut app = host_with(&file(body)).open("a.ctl");
    assert!(type_lines(&mut app, BY_HAND).starts_with("Proof complete"));
    type_lines(&mut app, "open e");
    app
}

fn is_offered(app: &App) -> bool {
    labels(app).contains(&("Because…".into(), None))
}

fn rules(app: &App) -> String {
    Vec::from_iter(app.view().tree.unwrap().lines.proof.steps().flatten().map(|step| step.rule.name())).join(" ")
}

#[test]
fn the_first_chapter_earns_it_which_is_said_once_and_it_costs_no_star() {
    let host = host_with("");
    let mut app = host.course();
    let early = type_lines(&mut app, "open first-proof\nbecause sun, warm");
    assert!(early.contains("3 more right steps for ∧") && steps(&app) == 0 && !is_offered(&app), "{early}");
    type_lines(&mut app, "and\np\np\nopen absent-atom\nand\np\nnot-p\nopen pick-a-side\nor2\np");
    type_lines(&mut app, "open outermost-first\nand\nor1\np\nor2\nnot-p\nopen implication\nor1\nnot-p");
    assert!(type_lines(&mut app, "open taking-turns\nAG2").starts_with("New: "));
    assert_eq!(labels(&app), [("or1".into(), Some(1)), ("or2".into(), Some(2)), ("Because…".into(), None)]);

    let mut app = host.course();
    assert!(!type_lines(&mut app, "open taking-turns").contains("New") && is_offered(&app));
    let round = "AG2\nbecause !in1\nAG2\nbecause !in1\nAG1\nAG1";
    let end = type_lines(&mut app, &format!("because !in1\nAG2\nbecause !in2\n{round}\n{round}"));
    assert!(end.contains("22 steps, which is par") && end.contains('★'), "{end}");
}

#[test]
fn the_steps_are_the_shortest_way_to_the_named_literals_and_one_undo() {
    for (named, expected) in [
        ("p, q", "or1 and p p"),
        ("p & q", "or1 and p p"),
        ("¬r", "or2 or1 not-p"),
        ("p q !r", "or2 or1 not-p"),
        ("true", "or2 or2 true"),
    ] {
        let mut app = ready_for("prove s0 |- (p & q) | (!r | true)");
        type_lines(&mut app, &format!("because {named}"));
        assert_eq!(rules(&app), expected, "{named}");
        type_lines(&mut app, "undo");
        assert_eq!(steps(&app), 0);
    }
}

#[test]
fn a_false_or_missing_literal_is_a_slip_and_a_typing_error_is_none() {
    for (named, said, is_slip) in [
        ("p, q, r", "Literal false here: r is false at s0", true),
        ("p, q, false", "Literal false here: ⊥ is false at s0", true),
        ("p", "Too few literals: Nothing that you named makes q ∨ r true", true),
        ("p, !r", "Too few literals", true),
        ("p, qq", "`qq` is not an atom of this exercise. Did you mean `q`?", false),
        ("p, q | r", "`q | r` is not a literal", false),
        ("EX q", "`EX q` is not a literal", false),
    ] {
        let mut app = ready_for("prove s0 |- p & (q | r)");
        let reply = type_lines(&mut app, &format!("because {named}"));
        assert!(reply.starts_with(said) && steps(&app) == 0, "{reply}");
        assert_eq!(type_lines(&mut app, "because q, p").contains("1 slip on the way"), is_slip, "{named}");
    }
}

#[test]
fn no_choice_of_literals_closes_a_false_goal() {
    let all = ["p", "!p", "q", "!q", "r", "!r", "true"];
    let mut app = ready_for("decide s0 |- (p | r) & (!q | r) help rules");
    type_lines(&mut app, "holds");
    for set in 1..1 << all.len() {
        let named = Vec::from_iter((0..all.len()).filter(|at| set >> at & 1 == 1).map(|at| all[at]));
        type_lines(&mut app, &format!("because {}", named.join(", ")));
        assert_eq!(steps(&app), 0, "{named:?}");
    }
}

#[test]
fn switches_say_nothing_until_the_goal_is_closed() {
    let mut app = ready_for("prove s0 |- p & (r | q)");
    choose(&mut app, "Because…");
    for label in ["[ ] r", "[x] r", "[ ] p", "[ ] q"] {
        choose(&mut app, label);
        assert_eq!((message(&app), steps(&app)), (String::new(), 0));
    }
    choose(&mut app, "Close the goal");
    assert!(message(&app).contains('★'));
    // An atom may have the name of a command or of a rule.
    assert!(type_lines(&mut app, "restart\nbecause\nq p").contains('★'));
}

#[test]
fn the_exercise_decides_whether_there_are_shortcuts() {
    for (settings, names, closes_literals) in [
        ("", true, true),
        ("help rules", true, true),
        ("help none", false, false),
        ("entry write", false, true),
        ("shortcuts off", false, false),
        ("help none entry write shortcuts on", true, true),
    ] {
        let mut app = ready_for(&format!("prove s0 |- p & q {settings}"));
        assert_eq!(is_offered(&app), names, "{settings}");
        let reply = type_lines(&mut app, "because p, q");
        assert!(reply.contains(if names { "★" } else { "asks for every step" }), "{settings}: {reply}");
        type_lines(&mut app, "restart\nset literals on\nand s0 |- p; s0 |- q");
        assert_eq!(steps(&app), if closes_literals { 3 } else { 1 }, "{settings}");
    }
    let mut app = ready_for("prove s0 |- p | r help none shortcuts on");
    assert_eq!(type_lines(&mut app, "because r"), "Those literals do not close this goal.");
    let mut app = ready_for("prove s0 |- p | EX r");
    assert!(!is_offered(&app) && type_lines(&mut app, "because p").contains("without temporal operators"));
}

#[test]
fn forbidding_it_later_keeps_the_saved_work() {
    let host = host_with(&file("prove s0 |- (p | r) & (q | r)"));
    type_lines(&mut host.open("a.ctl"), &format!("{BY_HAND}\nopen e\nand\nbecause p"));
    host.put("a.ctl", &file("prove s0 |- (p | r) & (q | r) shortcuts off"));
    let mut app = host.open("a.ctl");
    assert_eq!(type_lines(&mut app, "open e"), "Resumed where you left off, after 3 steps.");
    assert!(!is_offered(&app));
}
