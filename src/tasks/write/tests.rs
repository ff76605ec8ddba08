use super::*;
use crate::tasks::{Form, judge_text};
use crate::testing::item;
use crate::testing::random::for_seeds;

fn verdict(goal: &str, proof: &str) -> Verdict {
    let Form::Question(question) = item("a {} -> b; b {} -> a, c; c {p} -> c", goal).form() else { panic!() };
    judge_text(&*question, proof)
}

fn mistakes(goal: &str, proof: &str) -> Vec<Mistake> {
    let Verdict::Wrong(objection) = verdict(goal, proof) else { panic!("{proof}") };
    objection.mistake.into_iter().chain(objection.further).collect()
}

const WALK: &str = "a |- EF p by EF2\n b |-[a] EF p by EF2\n  c |-[a,b] EF p by EF1\n   c |- p by p";

#[test]
fn only_a_finished_proof_of_the_goal_or_its_negation_is_right() {
    assert!(matches!(verdict("write a |- EF p", WALK), Verdict::Right));
    assert!(matches!(verdict("write a |- AG !p", WALK), Verdict::Right));
    assert!(matches!(verdict("write b |- EF p", WALK), Verdict::Wrong(_)));
    assert!(matches!(verdict("write a |- EF p", "holds"), Verdict::Unreadable(_)));
    assert_eq!(mistakes("write a |- EF p", &WALK.replace(" by p", "")), []);
    let ragged = "c |- p & p by and\n  c |- p by p\n   c |- p by p";
    assert!(matches!(verdict("write c |- p & p", ragged), Verdict::Unreadable(it) if it.message.contains("too far")));
}

#[test]
fn every_mistake_is_named_and_a_wrong_claim_first() {
    let twice = WALK.replace("[a,b]", "[b]").replace("c |- p", "c |-[b] p");
    assert_eq!(mistakes("write a |- EF p", &twice), [Mistake::EarlierStatesDropped, Mistake::TagCarriedInside]);
    assert_eq!(mistakes("write a |- AG p", "a |- AG p by AG1")[0], Mistake::WrongClaim);
}

#[test]
fn its_own_solution_is_right_and_no_proof_without_one_of_its_lines() {
    for_seeds(60, |random| {
        let writing = Writing(random.goal(4, 2));
        let Ok(Answer::Proof(proof)) = writing.solution() else { return };
        assert!(matches!(judge_text(&writing, &proof), Verdict::Right), "{proof}");
        let mut lines = Vec::from_iter(proof.lines());
        lines.remove(random.below(lines.len()));
        assert!(!matches!(judge_text(&writing, &lines.join("\n")), Verdict::Right), "{proof}");
    });
}
