use super::*;
use crate::kernel::{Sequent, Step, instantiate};
use crate::logic::Model;
use crate::syntax::{Notation, read_rule};

/// The steps that a reply's last sentence tells the student to take.
fn recommended(model: &Model, text: &str) -> Vec<Step> {
    let step = |words: &str| {
        let (rule, to) = words.split_once(" to ").unwrap_or((words, ""));
        Step { rule: read_rule(rule.trim_matches('\'')).unwrap(), to: model.state(to) }
    };
    let last = |line: &'_ str| {
        let (_, advice) = line
            .rsplit_once(". Use ")
            .or(line.rsplit_once("Change the rule to "))
            .or(line.rsplit_once("Close it with "))?;
        Some(Vec::from_iter(advice.trim_end_matches('.').split(" or ").map(step)))
    };
    text.lines().filter_map(last).flatten().collect()
}

fn wins(model: &Model, goal: &Sequent, step: Step) -> bool {
    let is_meant = |legal: &Step| legal.rule == step.rule && step.to.is_none_or(|to| legal.to == Some(to));
    let legal = naive::legal_steps(model, goal);
    legal.iter().any(|(legal, premises)| is_meant(legal) && premises.iter().all(|it| naive::is_valid(model, it)))
}

#[test]
fn no_recommended_step_loses_a_proof() {
    let mut count = 0;
    for_seeds(500, |random| {
        let mut attempt = wander(random, |_, _| {});
        let (model, Some(goal)) = (attempt.task().model.clone(), attempt.goal().cloned()) else { return };
        let own = Rule::for_formula(&goal.formula);
        let written = |rule: Rule| {
            let choices = model.successors(goal.state).iter().map(|&to| Step::to(rule, to)).chain([Step::by(rule)]);
            let premises = choices.flat_map(|step| instantiate(&model, &goal, step).premises);
            let texts: BTreeSet<String> = premises.map(|premise| Notation::Ascii.sequent(&model, &premise)).collect();
            Vec::from_iter(texts).join("; ")
        };
        let with_premises = own.iter().flat_map(|&rule| own.iter().map(move |&other| (rule, other)));
        let with_premises = with_premises.map(|(rule, other)| step(rule, &written(other)));
        for action in Vec::from_iter(Rule::ALL.map(|rule| step(rule, "")).into_iter().chain(with_premises)) {
            let (before, selected) = (attempt.step_count(), attempt.selected());
            let reply = attempt.act(action);
            if attempt.step_count() > before {
                attempt.undo();
                attempt.act(Action::Select(selected));
                continue;
            }
            for advised in recommended(&model, &reply.text()) {
                assert!(wins(&model, &goal, advised), "{goal:?}: {}", reply.text());
                count += 1;
            }
        }
    });
    assert!(count > 2_000, "{count}");
}

#[test]
fn each_reply_names_what_is_really_the_matter() {
    let negate = |text: &str| vec![Action::Answer(text.into())];
    for (body, actions, wanted, unwanted) in [
        ("prove s0 |- E[q R p]", vec![step(ER1, "")], "Use ER3.", "ER2"),
        ("prove s0 |- E[q R p] help rules", vec![step(ER1, "")], "That leaves ER2 and ER3.", "Use"),
        ("prove s0 |- AF p", vec![step(AF2, "")], "s0 has p already, so AF1 can stop there", "Use"),
        ("prove s0 |- AF q | r", vec![step(Or1, ""), step(AF2, "")], "s0 has q already", "Use"),
        ("prove s1 |- EF r", vec![step(EF2, "s2")], "s1 has r already", "cannot"),
        ("refute s0 |- AX q", vec![step(AX, "")], "the goal is now the negation, EX ¬q. Use EX.", "all paths"),
        ("prove s0 |- r | p", vec![step(P, "")], "choosing a side of ∨ is a step of its own. Use or2.", "or1"),
        ("prove s0 |- AX (p | false | r)", vec![step(AX, "s1 |- p; s2 |- r")], "Step skipped", "Not a premise"),
        ("prove s0 |- EX q", vec![step(EX, "s2 |- q; s1 |- q")], "Use EX to s1.", "EX to s2"),
        ("refute s0 |- p -> AX q entry write", negate("!p & EX !q"), "the left side stays as it is", "¬p becomes p"),
        ("refute s0 |- p & q -> AX q entry write", negate("p & !q & EX !q"), "q is negated twice", "¬q becomes"),
        (
            "decide s0 |- AF !q",
            vec![Action::Claim(Claim::Holds), step(AF2, "")],
            "if AF asked for some path only",
            "EG",
        ),
    ] {
        let said = play(&mut attempt(body), &actions).text();
        assert!(said.contains(wanted) && !said.contains(unwanted), "{body}: {said}");
    }
}

#[test]
fn what_a_step_was_meant_to_say_costs_no_slip() {
    for (goal, rule, rest, steps) in [
        ("s0 |- EF !q", EF2, "s0 -> s2", 1),
        ("s0 |- EF !q", EF2, "→ s2", 1),
        ("s0 |- EF !q", EF2, "s0->s1->s2", 2),
        ("s0 |- EF !q", EF2, "s1 -> s2", 2),
        ("s0 |- EF !q", EF2, "S2", 1),
        ("s0 |- EX EX r", EX, "s0 -> s1 -> s2", 2),
        ("s1 |- EG r", EG2, "s1 -> s2 -> s2", 2),
        ("s0 |- EX q", EX, "q", 1),
        ("s0 |- AX r", AX, "s1, s2", 1),
        ("s2 |- AG r", AG2, "s2", 1),
        ("s0 |- EF p", EF1, "s0", 1),
        ("s0 |- EF r", EF2, "s1 |-[U, s0] EF R", 1),
        ("s0 |- EF r", EF2, "s1 |-[[], s0] EF r", 1),
        // These are asked about.
        ("s0 |- EX r", EX, "r", 0),
        ("s0 |- EX r", EX, "s1, s2", 0),
        ("s0 |- EX r", EX, "s1 |- rr", 0),
    ] {
        let mut attempt = attempt(&format!("prove {goal}"));
        let said = attempt.act(step(rule, rest)).text();
        assert_eq!((attempt.step_count(), attempt.run().is_clean()), (steps, true), "{rule} {rest}: {said}");
    }
    for working in ["!AG q = EF !q", "= EF !Q", "¬AG q ≡ EF ¬q", "!AG q == !(!EF !q) == EF !q"] {
        let mut attempt = attempt("refute s0 |- AG q entry write");
        let said = attempt.act(Action::Answer(working.into())).text();
        assert!(attempt.proof().is_some() && attempt.run().is_clean(), "{working}: {said}");
    }
}

#[test]
fn a_text_proof_that_passes_its_target_is_told_so() {
    for text in [
        "s2 |- AF r by AF2\n s2 |-[s2] AF r by AF1\n  s2 |- r by p",
        "s2 |- AF r by AF2\n s2 |-[] AF r by AF1\n  s2 |- r by p",
        "s2 |- AF r by AF2",
    ] {
        let said = |help: &str| attempt(&format!("prove s2 |- AF r help {help}")).adopt_text(text).unwrap_err().text();
        let is_told = |said: String| said.contains("s2 has r already, so AF1 can stop there");
        assert!(is_told(said("full")) && !is_told(said("rules")), "{text}\n{}", said("full"));
    }
}

#[test]
fn a_path_stops_at_its_first_bad_arrow() {
    let mut attempt = attempt("prove s0 |- EF !q");
    let said = attempt.act(step(EF2, "s0 -> s1 -> s1 -> s2")).text();
    assert_eq!((attempt.step_count(), mistakes(&mut attempt)), (1, vec!["not-a-successor".into()]), "{said}");
}

const PROOF: &str = "s0 |-[] EF EG r  by EF2\n  s2 |-[s0] EF EG r  by EF1\n    s2 |-[] EG r  by EG2\n      s2 |-[] r  by p\n      s2 |-[s2] EG r  by EG1\n";

#[test]
fn a_proof_may_be_pasted_with_whatever_surrounds_it() {
    let marked = |mark: &str| PROOF.lines().map(|line| line.replacen("s", &format!("{mark} s"), 1) + "\n").collect();
    for text in [
        format!("Exercise 3 (b)\n\nProof by Ada:\n{PROOF}QED"),
        format!("Title: the claim s0 |- EF EG r {{holds}}\n=====\n```\n{PROOF}```\nHence s0 |= EF EG r. ∎"),
        format!("[Draft]\n{PROOF}M, s0 |= EF EG r holds, as was to be shown."),
        marked("-"),
        marked("Step 1:"),
        PROOF.replace("s2 |-", "`s2 |-").replace("r  by EF1", "r` (EF1, stop here)").replace("EG1", "**EG1**"),
        marked("•"),
        marked("(a)"),
        PROOF.lines().map(|line| format!("> {line}\n")).collect(),
        PROOF
            .replace("by EF2", "by rule EF2, since s2 is a successor of s0")
            .replace("by p", "by the rule p because r in L(s2)"),
        PROOF
            .replace("by EG1", "using EG1 (we have been here)  □")
            .replace("by p", "by p ✓")
            .replace("by EF2", "by EF2 -> s2"),
        PROOF.replace("by p\n", "by p\n        -\n").replace("by EG1\n", "by EG1\n        ———\n"),
        PROOF.replace("[s0]", "[U,s0]").replace("[s2]", "[U, s2]"),
        PROOF.replace("[s0]", "[[],s0]").replace("[s2]", "∅ ∪ {s2}"),
        PROOF.replace("[s0]", "_{{} U {s0}}").replace("[s2]", "[U ∪ {s2}]"),
        PROOF.replace(" r ", " R "),
    ] {
        let mut attempt = attempt("prove s0 |- EF EG r");
        let said = attempt.adopt_text(&text).unwrap_or_else(|refusal| refusal).text();
        assert!(attempt.is_complete() && attempt.run().is_clean(), "{text}\n{said}");
    }
}

#[test]
fn what_surrounds_a_proof_proves_nothing() {
    for (text, wanted) in [
        (PROOF.replace("by EG1", "(as above)"), "`as above` proves nothing here, since a proof depends on its tag"),
        (PROOF.replace("by EG1", "by (see above)"), "`see above` proves nothing here"),
        (PROOF.replace("by EG1", "by the same as line 3"), "depends on its tag"),
        (PROOF.replace("s2 |-[s2] EG r  by EG1", "similarly"), "depends on its tag"),
        (PROOF.replace("s2 |-[s2] EG r  by EG1", "and so on, QED"), "needs one successor"),
        (PROOF.replace("s2 |-[s2] EG r", "s2 EG r"), "Expected `|-`"),
        (PROOF.replace("by p", "by p, since p in L(s2)"), "Side condition untrue"),
        (PROOF.replace("[s0]", "[U]"), "Tag not grown"),
        (PROOF.replacen("s0", "s1", 1), "Begun at another state"),
    ] {
        let said = attempt("prove s0 |- EF EG r").adopt_text(&text).unwrap_err().text();
        assert!(said.contains(wanted), "{text}\n{said}");
    }
}
