use super::*;
use crate::prover::Outcome;
use crate::tasks::proof::{Rejection, unwon};

fn play_on(goal: &Goal, claim: Claim) -> Attempt {
    let mut attempt = fresh(goal.recast(Extent::Play, None), Settings::default());
    attempt.act(Action::Claim(claim));
    attempt
}

/// Tries every legal move at every turn. Gives whether any way wins, and counts the plays.
fn can_win(attempt: &mut Attempt, plays: &mut usize) -> bool {
    if attempt.stage() != Stage::Playing(Outcome::Undecided) {
        *plays += 1;
        assert_eq!(attempt.is_complete(), attempt.stage() == Stage::Playing(Outcome::Won));
        return attempt.is_complete();
    }
    let (model, goal) = (attempt.task().model.clone(), attempt.goal().unwrap().clone());
    let mut wins = false;
    for (taken, premises) in naive::legal_steps(&model, &goal) {
        attempt.act(step(taken.rule, &taken.to.map(|to| quoted(model.name(to))).unwrap_or_default()));
        let is_good = premises.iter().all(|premise| naive::is_valid(&model, premise));
        assert_eq!(can_win(attempt, plays), is_good, "{taken:?} on {goal:?}");
        wins |= is_good;
        attempt.undo();
    }
    wins
}

#[test]
fn a_true_claim_can_always_be_won_and_a_false_one_never() {
    let mut plays = 0;
    for_seeds(400, |random| {
        let goal = random.goal(4, 3);
        let verdict = Claim::of(naive::holds(&goal.model, goal.state, &goal.formula));
        assert!(can_win(&mut play_on(&goal, verdict), &mut plays));
        assert!(!can_win(&mut play_on(&goal, verdict.opposite()), &mut plays));
    });
    assert!(plays > 2_000, "{plays}");
}

#[test]
fn the_tutors_own_play_is_won_by_hints_by_auto_and_as_text() {
    for_seeds(200, |random| {
        let goal = random.goal(5, 3).recast(Extent::Play, None);
        let (claim, play) = goal.solve(1_000).unwrap();
        assert_eq!(verified(&goal, &write_text_proof(&play, usize::MAX).unwrap()), "won");
        assert!(fresh(goal.clone(), Settings::default()).solve().text().contains("You win"));
        let mut attempt = play_on(&goal, Claim::of(random.one_in(2)));
        assert!((0..500).any(|_| attempt.hint().text().contains("You win")) || attempt.is_complete());
        assert_eq!(attempt.claim(), Some(claim));
        assert_eq!(
            attempt.item.task.assess(&attempt.draft().given, Strictness::default()).unwrap().grade,
            Grade::Correct
        );
    });
}

#[test]
fn the_tutor_doubts_the_nearest_fault_or_else_the_hardest_premise() {
    let rows = "a {p} -> far, near; far {p} -> near; near {p} -> b; b {q} -> b";
    for (formula, rule, doubted) in [("AG p", AG2, "near"), ("AF q", AF2, "far"), ("AX EF q", AX, "far")] {
        let mut attempt = play_on(&goal_on(rows, &format!("play a |- {formula}")), Claim::Holds);
        assert!(attempt.act(step(rule, "")).text().ends_with(&format!("I doubt that for {doubted}.")), "{formula}");
    }
}

fn verified(goal: &Goal, text: &str) -> String {
    let source = Source::new("", text);
    match review_text(goal, &TextProof::read_over(&source, &goal.vocabulary()).unwrap(), &source.text) {
        Ok(accepted) if goal.is_met_by(&accepted.proof) => "won".into(),
        Ok(accepted) => unwon(goal, &accepted.proof),
        Err(Rejection::Faulty(found)) => found[0].clone().worded(Help::NONE, goal, &mut goal.prover()).message,
        Err(Rejection::TooLarge) => "too large".into(),
    }
}

#[test]
fn a_written_play_is_one_branch_whose_open_premises_have_proofs() {
    for (formula, text, verdict) in [
        ("AX r", "s0 |- AX r by AX\n s1 |- r by p\n s2 |- r", "won"),
        ("AX r", "s0 |- AX r by AX\n s2 |- r by p\n s1 |- r", "won"),
        ("AX r", "s0 |- AX r by AX\n s1 |- r\n s2 |- r", "the play is not over"),
        ("AX r", "s0 |- AX r by AX\n s1 |- r by p\n s2 |- r by p", "this is a second branch"),
        ("AX r", "s0 |- AX r by AX\n s1 |- r by p", "Successor missing"),
        ("AX q", "s0 |- AX q by AX\n s1 |- q by p\n s2 |- q", "s2 ⊢[] q is left open, but it has no proof"),
        ("AX q", "s0 |- AX q by AX\n s1 |- q\n s2 |- q", "the play is lost"),
        ("AX q", "s0 |- EX !q by EX\n s2 |- !q by not-p", "won"),
        (
            "AF r",
            "s0 |- AF r by AF2\n s1 |-[s0] AF r by AF2\n  s0 |-[s0,s1] AF r\n  s2 |-[s0,s1] AF r by AF1\n   s2 |- r by p\n s2 |-[s0] AF r",
            "s0 ⊢[s0,s1] AF r is left open",
        ),
    ] {
        let found = verified(&goal_on(PAPER, &format!("play s0 |- {formula}")), text);
        assert!(found.starts_with(verdict), "{text}: {found}");
    }
}

#[test]
fn a_play_on_a_goal_keeps_its_tag_and_its_moves_stay_as_steps() {
    let mut attempt = attempt("prove s0 |- AG (q | r)");
    play(&mut attempt, &[step(AG2, ""), Action::Select(3), Action::Play, step(AG2, "")]);
    assert!(play(&mut attempt, &[step(Or2, ""), step(P, "")]).text().contains("You win"));
    assert!(!attempt.is_complete() && attempt.run().had_help());
    attempt.act(Action::TakeOver);
    assert_eq!((attempt.stage(), attempt.step_count()), (Stage::Proving, 4));
    let mut exam = super::attempt("prove s0 |- EF r help rules");
    assert_eq!((exam.act(Action::Play).tone(), exam.play()), (Tone::Refusal, None));
}

#[test]
fn a_long_play_is_found_without_a_search_at_each_move() {
    let rows: String =
        (0..3_000).map(|at| format!("s{at} {{p}} -> s{}, s{};", (at + 1) % 3_000, (at + 2) % 3_000)).collect();
    let goal = goal_on(&rows, "play s0 |- AG p");
    assert!(goal.is_met_by(&goal.solve(100_000).unwrap().1));
}
