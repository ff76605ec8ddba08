use std::collections::BTreeSet;

use super::{Action, Proving, Stage, review_text};
use crate::kernel::Rule;
use crate::kernel::Rule::*;
use crate::logic::Claim;
use crate::syntax::{Source, TextProof, quoted, write_text_proof};
use crate::tasks::*;
use crate::testing::random::{Random, for_seeds};
use crate::testing::{PAPER, goal_on, item, naive};

mod advice;
mod plays;

type Attempt = crate::tasks::Attempt<Proving>;

fn on(item: Item, settings: Settings) -> Attempt {
    Attempt::new(item, Conditions { settings, ..Conditions::default() }, None).unwrap()
}

fn fresh(goal: Goal, settings: Settings) -> Attempt {
    on(Item::new(String::new(), std::sync::Arc::new(goal)), settings)
}

fn attempt(body: &str) -> Attempt {
    on(item(PAPER, body), Settings::default())
}

fn stored(attempt: &Attempt) -> StoredProof {
    attempt.draft().given.proof().unwrap().clone()
}

fn step(rule: Rule, rest: &str) -> Action {
    Action::Step(rule, rest.into())
}

fn play(attempt: &mut Attempt, actions: &[Action]) -> Reply {
    actions.iter().map(|action| attempt.act(action.clone())).last().unwrap()
}

fn mistakes(attempt: &mut Attempt) -> Vec<String> {
    attempt.take_events().tally.mistakes.into_keys().collect()
}

#[test]
fn each_mistake_is_named_and_explained() {
    let negate = |text: &str| Action::Answer(text.into());
    let cases = [
        ("wrong-operator", "prove s0 |- EF EG r", vec![step(EG2, "s2")]),
        ("literal-false", "decide s0 |- r", vec![Action::Claim(Claim::Holds), step(P, "")]),
        ("closed-too-early", "prove s2 |- EG r", vec![step(EG1, "")]),
        ("unfolded-again", "prove s2 |- AG r", vec![step(AG2, ""), step(P, ""), step(AG2, "")]),
        (
            "loop-is-not-success",
            "decide s0 |- AF !q",
            vec![Action::Claim(Claim::Holds), step(AF2, ""), step(AF2, ""), step(AF1, "")],
        ),
        ("not-a-successor", "prove s2 |- EX r", vec![step(EX, "s1")]),
        ("successor-missing", "prove s0 |- AX r", vec![step(AX, "s1 |- r")]),
        ("several-successors", "prove s0 |- EX r", vec![step(EX, "s1 |- r; s2 |- r")]),
        ("operand-forgotten", "prove s2 |- EG r", vec![step(EG2, "s2 |-[s2] EG r")]),
        ("tag-not-grown", "prove s0 |- EF r", vec![step(EF2, "s1 |-[] EF r")]),
        ("entered-state-tagged", "prove s0 |- EF r", vec![step(EF2, "s1 |-[s1] EF r")]),
        ("earlier-states-dropped", "prove s0 |- EF !q", vec![step(EF2, "s1"), step(EF2, "s2 |-[s1] EF !q")]),
        ("stray-state-tagged", "prove s0 |- EF r", vec![step(EF2, "s1 |-[s0,s2] EF r")]),
        ("tag-carried-inside", "prove s0 |- EF r", vec![step(EF2, "s1"), step(EF1, "s1 |-[s0] r")]),
        ("wrong-premise", "prove s0 |- EF r", vec![step(EF2, "s1 |-[s0] r")]),
        ("wrong-dual", "refute s0 |- AG (p & q) entry write", vec![negate("AF (!p & q)")]),
        ("wrong-brackets", "refute s0 |- AG (p & q) entry write", vec![negate("EF !p | !q")]),
        ("not-normal-form", "refute s0 |- AG (p & q) entry write", vec![negate("EF !(p & q)")]),
        ("false-goal", "prove s0 |- EX q", vec![step(EX, "s2")]),
        ("cut-off-by-tag", "prove s1 |- EF p", vec![step(EF2, "s0"), step(EF2, "s1")]),
        ("wrong-claim", "decide s0 |- AX q", vec![Action::Claim(Claim::Holds), step(AX, "")]),
        ("wrong-quantifier", "prove s0 |- AF r", vec![step(EF2, "s1")]),
        ("negation-forgotten", "refute s0 |- AG q", vec![step(AG2, "")]),
        ("wrong-rule-number", "prove s0 |- EF r", vec![step(EF1, "s1 |-[s0] EF r")]),
        ("tag-from-other-branch", "prove s0 |- AF r", vec![step(AF2, "s1 |-[s0] AF r; s2 |-[s0,s1,s2] AF r")]),
        ("needless-premise", "prove s0 |- EF r", vec![step(EF2, "s0 |- !r; s1 |-[s0] EF r")]),
        ("step-skipped", "prove s0 |- EF r", vec![step(EF2, "s1 |- r")]),
        ("both-sides", "prove s0 |- r | p", vec![step(Or1, "s0 |- r; s0 |- p")]),
        ("negated-implication", "refute s0 |- AG (q -> p) entry write", vec![negate("EF (!q -> !p)")]),
        ("only-equivalent", "refute s0 |- A[p U !q] entry write", vec![negate("E[q U (!p & q)] | EG q")]),
    ];
    // The others can be made only in a whole text proof.
    assert!(
        cases.iter().map(|case| case.0).eq(Mistake::all().take_while(|&it| it != Mistake::RootTagged).map(Mistake::id))
    );
    let mut messages = String::new();
    for (id, body, actions) in cases {
        let (mut attempt, (last, before)) = (attempt(body), actions.split_last().unwrap());
        before.iter().for_each(|action| drop(attempt.act(action.clone())));
        attempt.take_events();
        let reply = attempt.act(last.clone());
        let mut made = mistakes(&mut attempt);
        made.retain(|made| !Mistake::with_id(made).unwrap().is_misconception());
        assert_eq!(made, [id], "{}", reply.text());
        messages += &format!("[{id}] {body}\n{}\n\n", reply.text());
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn every_fault_of_a_step_is_reported() {
    let mut attempt = attempt("prove s0 |- AG EF r");
    attempt.act(step(AG2, "s1 |-[s1] AG EF r; s0 |- AG EF r"));
    let expected = ["entered-state-tagged", "not-a-successor", "operand-forgotten", "successor-missing"];
    assert_eq!(mistakes(&mut attempt), expected);
}

#[test]
fn every_kind_of_false_goal_is_shown_in_the_model() {
    let formulas = [
        "r",
        "p & AX q",
        "AG q | EX p",
        "AX q",
        "EX p",
        "EF (p & r)",
        "AF !q",
        "AG q",
        "EG p",
        "A[q U !q]",
        "E[p U !r & !p]",
        "A[!q R q]",
        "E[r R p]",
        "false",
    ];
    let explain = |formula: &str| {
        let mut attempt = attempt(&format!("decide s0 |- {formula}"));
        attempt.act(Action::Claim(Claim::Holds));
        attempt.hint().text().lines().next().unwrap().split_once("holds. But ").unwrap().1.to_owned()
    };
    insta::assert_snapshot!(formulas.map(explain).join("\n"));
}

/// Takes some legal steps at random, on goals picked at random, checking the tutor after each.
fn wander(random: &mut Random, mut check: impl FnMut(&mut Attempt, &Reply)) -> Attempt {
    let mut attempt = fresh(random.goal(4, 3), Settings::default());
    attempt.act(Action::Claim(Claim::of(random.one_in(2))));
    for _ in 0..random.below(10) {
        let goals: Vec<usize> = attempt.proof().unwrap().open_goals().collect();
        if goals.is_empty() {
            break;
        }
        attempt.act(Action::Select(random.pick(&goals)));
        let model = attempt.task().model.clone();
        let legal = naive::legal_steps(&model, attempt.goal().unwrap());
        if !legal.is_empty() {
            let taken = random.pick(&legal).0;
            let reply = attempt.act(step(taken.rule, &taken.to.map(|to| quoted(model.name(to))).unwrap_or_default()));
            assert_ne!(reply.tone(), Tone::Refusal, "{}", reply.text());
            check(&mut attempt, &reply);
        }
    }
    attempt
}

fn is_lost(attempt: &Attempt) -> bool {
    let proof = attempt.proof().unwrap();
    proof.open_goals().any(|at| !naive::is_valid(proof.model(), &proof.lines()[at].sequent))
}

#[test]
fn lost_is_said_exactly_when_it_is_true() {
    let mut seen = BTreeSet::new();
    for_seeds(1500, |random| {
        wander(random, |attempt, reply| {
            let lost = is_lost(attempt);
            seen.insert(lost);
            assert_eq!(reply.text().contains("cannot be finished"), lost, "{}", reply.text());
            let model = &attempt.task().model;
            assert!(reply.path.windows(2).all(|edge| model.successors(edge[0]).contains(&edge[1])));
            if let Some(at) = attempt.known_loss().and_then(|loss| loss.step) {
                assert!(naive::is_valid(model, &attempt.proof().unwrap().lines()[at].sequent));
            }
        });
    });
    assert_eq!(seen.len(), 2);
}

#[test]
fn following_hints_from_any_position_completes_the_proof() {
    for_seeds(600, |random| {
        let mut attempt = wander(random, |_, _| {});
        let (winnable, before) = (!is_lost(&attempt), stored(&attempt));
        if attempt.proof().unwrap().step_count() + attempt.par().unwrap() as usize > 200 {
            return;
        }
        for _ in 0..20_000 {
            if attempt.is_complete() {
                break;
            }
            let lost = is_lost(&attempt);
            let reply = attempt.hint();
            assert!(
                !(lost && reply.text().contains("on track")) && (lost || !reply.text().contains("cannot be finished")),
                "{}",
                reply.text()
            );
        }
        assert!(attempt.is_complete());
        assert!(!winnable || stored(&attempt).includes(&before));
    });
}

#[test]
fn auto_finishes_from_anywhere_and_plays_back_to_where_it_began() {
    for_seeds(400, |random| {
        let mut attempt = wander(random, |_, _| {});
        let (winnable, before) = (!is_lost(&attempt), stored(&attempt).steps);
        if attempt.is_complete() {
            return;
        }
        assert!(attempt.solve().text().contains("Proof complete"));
        while attempt.has_played() {
            attempt.act(Action::Backward);
        }
        assert!(!winnable || stored(&attempt).steps == before);
        attempt.undo();
        assert_eq!(stored(&attempt).steps, before);
    });
}

#[test]
fn the_ladder_gives_one_rung_a_request() {
    let mut attempt = attempt("prove s0 |- EF EG r hint \"Where can r last?\" hint \"Try the self-loop.\"");
    let rungs: Vec<String> = (0..5).map(|_| attempt.hint().text()).collect();
    insta::assert_snapshot!(rungs.join("\n\n"));
    assert_eq!(attempt.proof().unwrap().step_count(), 1);
}

#[test]
fn the_student_can_choose_to_be_told_only_on_asking() {
    let mut attempt =
        fresh(goal_on(PAPER, "prove s0 |- EX q"), Settings { warn_on_asking: true, ..Settings::default() });
    assert_eq!(attempt.act(step(EX, "s2")).tone(), Tone::Neutral);
    assert_eq!(attempt.known_loss(), None);
    assert!(attempt.hint().text().contains("q is false at s2"));
    attempt.act(Action::Rewind);
    assert_eq!(attempt.proof().unwrap().step_count(), 0);
}

#[test]
fn limited_help_says_nothing_on_strategy() {
    for (level, explains) in [("rules", true), ("none", false)] {
        let mut attempt = attempt(&format!("prove s0 |- EX q help {level} hint \"secret\""));
        assert!([attempt.hint(), attempt.solve()].iter().all(|reply| reply.text().contains("no hints or solutions")));
        for action in [
            Action::FinishGoal,
            Action::Watch,
            Action::Forward,
            Action::Rewind,
            Action::Smallest,
            Action::Where("q".into()),
        ] {
            assert!(attempt.act(action).text().contains("no hints or solutions"));
        }
        assert_eq!(
            (attempt.act(step(EX, "s2")).tone(), attempt.known_loss(), attempt.par()),
            (Tone::Neutral, None, None)
        );
        let refusal = attempt.act(step(P, ""));
        assert_eq!((refusal.tone(), refusal.text().contains("L(s2)")), (Tone::Refusal, explains));
    }
}

#[test]
fn an_identical_sequent_can_be_reused() {
    let mut attempt = attempt("prove s2 |- EG r & EG r");
    play(&mut attempt, &[step(And, ""), step(EG2, "s2"), step(P, "")]);
    assert!(!attempt.is_worth_reusing());
    attempt.act(step(EG1, ""));
    assert!(attempt.is_worth_reusing());
    assert!(attempt.act(Action::Reuse).text().contains("Proof complete"));
    assert!(!attempt.run().had_help());
}

#[test]
fn literals_close_themselves_only_if_asked_and_true() {
    for (close_literals, open) in [(false, 2), (true, 1)] {
        let mut attempt =
            fresh(goal_on(PAPER, "decide s0 |- AX q"), Settings { close_literals, ..Settings::default() });
        play(&mut attempt, &[Action::Claim(Claim::Holds), step(AX, "")]);
        assert_eq!(attempt.proof().unwrap().open_goals().count(), open);
    }
}

#[test]
fn cut_undo_redo_and_a_change_of_mind() {
    let mut attempt = attempt("decide s0 |- EF EG r");
    assert_eq!(attempt.act(step(EF1, "")).tone(), Tone::Refusal);
    play(&mut attempt, &[Action::Claim(Claim::Holds), step(EF2, "s2"), step(EF1, ""), step(EG2, "")]);
    let mut steps_after = |change: fn(&mut Attempt) -> Reply| {
        change(&mut attempt);
        attempt.step_count()
    };
    assert_eq!(steps_after(|it| it.act(Action::Cut(Some(1)))), 1);
    assert_eq!(steps_after(Attempt::undo), 3);
    assert_eq!(steps_after(Attempt::redo), 1);
    assert_eq!(steps_after(|it| it.act(Action::Claim(Claim::Fails))), 0);
    assert_eq!(steps_after(Attempt::undo), 1);
}

#[test]
fn a_proof_too_large_to_hold_unfolds_step_by_step() {
    let all = (0..12).map(|state| format!("s{state}")).collect::<Vec<_>>().join(", ");
    let rows: String = (0..12).map(|state| format!("s{state} {{p}} -> {all};")).collect();
    let mut attempt = fresh(goal_on(&rows, "prove s0 |- AG p"), Settings::default());
    assert!(attempt.solve().text().contains("too many to hold"));
    play(&mut attempt, &[Action::Forward, Action::PreviousGoal, Action::Forward]);
    assert_eq!((attempt.stage(), attempt.proof().unwrap().lines().len()), (Stage::Watching, 27));
}

#[test]
fn write_mode_takes_the_kernels_premises_in_any_order() {
    for_seeds(300, |random| {
        let exercise = Goal { entry: Entry::Write, ..random.goal(3, 3) };
        let (claim, proof) = exercise.solve(100_000).unwrap();
        let mut attempt = fresh(exercise, Settings::default());
        attempt.act(Action::Claim(claim));
        if claim == Claim::Fails {
            attempt.act(Action::Answer(proof.lines()[0].sequent.formula.to_string()));
        }
        for (at, line) in proof.lines().iter().enumerate() {
            let mut premises: Vec<String> = proof
                .premises(at)
                .map(|premise| crate::syntax::Notation::Ascii.sequent(proof.model(), &proof.lines()[premise].sequent))
                .collect();
            premises.reverse();
            attempt.act(step(line.step.unwrap().rule, ""));
            if let Stage::WritingPremises(_) = attempt.stage() {
                attempt.act(Action::Answer(premises.join("; ")));
            }
        }
        assert!(attempt.is_complete() && mistakes(&mut attempt).is_empty());
    });
}

#[test]
fn a_text_proof_is_accepted_as_printed_and_never_with_a_line_changed_or_dropped() {
    for_seeds(400, |random| {
        let exercise = random.goal(3, 3);
        let (_, proof) = exercise.solve(100_000).unwrap();
        let text = write_text_proof(&proof, usize::MAX).unwrap();
        let completed = |text: &str| {
            let source = Source::new("proof", text);
            let written = TextProof::read_over(&source, &crate::syntax::Vocabulary::unknown()).ok()?;
            let accepted = review_text(&exercise, &written, &source.text).ok()?;
            accepted.proof.is_complete().then(|| write_text_proof(&accepted.proof, usize::MAX).unwrap())
        };
        assert_eq!(completed(&text).as_ref(), Some(&text));
        let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let at = random.below(lines.len());
        let tagged = format!("|-[{}]", quoted(exercise.model.name(exercise.state)));
        match random.below(3) {
            0 => drop(lines.remove(at)),
            1 if lines[at].contains("|-[]") => lines[at] = lines[at].replacen("|-[]", &tagged, 1),
            _ => lines[at] = lines[at].replacen("] ", "] EX ", 1),
        }
        assert_eq!(completed(&lines.join("\n")), None, "{}", lines.join("\n"));
    });
}

#[test]
fn hints_do_not_promise_what_a_dead_end_or_a_release_lets_off() {
    let idea = |rows: &str, goal: &str| {
        let mut attempt = fresh(goal_on(rows, &format!("prove a |- {goal}")), Settings::default());
        attempt.hint().text() + &attempt.act(Action::Forward).text()
    };
    for goal in ["AF q", "A[p U q]"] {
        assert_eq!(idea("a {p} -> b, c; b {p}; c {q}", goal).matches("or stops at a dead end such as b").count(), 2);
        assert!(!idea("a {p} -> c; c {q}", goal).contains("dead end"));
    }
    assert!(idea("a {p} -> b; b {p, q} -> c; c {} -> c", "A[q R p]").contains("up to and including a state with q"));
}

#[test]
fn an_empty_answer_is_no_mistake() {
    let mut attempt = attempt("prove s0 |- AX r entry write");
    play(&mut attempt, &[step(AX, ""), Action::Answer(String::new())]);
    assert_eq!((attempt.stage(), mistakes(&mut attempt)), (Stage::WritingPremises(AX), vec![]));
}
