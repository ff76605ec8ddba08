//! Partial credit: how much nearer an unfinished proof is to its end than a blank one.

use super::mark::Share;
use crate::kernel::Proof;
use crate::prover::Prover;

/// Par less the steps still needed, out of par. Steps that bring the end no nearer count for nothing, and a branch
/// that is lost counts as it was before the step that lost it. `None` if a smallest proof is too costly to find.
pub(super) fn share(prover: &mut Prover, mut proof: Proof) -> Option<Share> {
    while let Some(loss) = prover.loss(&proof) {
        let Some(step) = loss.step else { return Some(Share { done: 0, of: 1 }) };
        proof.cut(step);
    }
    let par = prover.smallest_size(&proof.lines()[0].sequent)?;
    let mut needed: u64 = 0;
    for goal in proof.open_goals() {
        needed = needed.saturating_add(prover.smallest_size(&proof.lines()[goal].sequent)?);
        if needed >= par {
            break;
        }
    }
    Some(Share { done: par.saturating_sub(needed), of: par })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::{Claim, Points};
    use crate::kernel::{Rule, Step};
    use crate::testing;

    /// The share after these steps, each on the first open goal that is left; `-` leaves one open.
    fn after(goal: &str, steps: &[&str]) -> (u64, u64) {
        let model = "model m { a {q} -> b, c, d; b {q} -> e; c {p, q} -> c; d {} -> d; e {q} -> c }";
        let exercise = &testing::file(&format!("{model}\nexercise e {{ decide a |- {goal} }}")).exercises[0];
        let step = |text: &&str| {
            let (rule, to) = text.split_once(' ').unwrap_or((text, ""));
            Some(Step { rule: Rule::named(rule)?, to: exercise.model.state(to) })
        };
        let (mut proof, mut rest) = (exercise.start(Claim::Holds), steps.iter());
        proof.extend(0, 100, |_| step(rest.next()?)).unwrap();
        let Share { done, of } = share(&mut exercise.prover(), proof).unwrap();
        (done, of)
    }

    #[test]
    fn steps_count_as_far_as_they_bring_the_end_nearer() {
        assert_eq!(after("EF p", &["EF2 c"]), (1, 3));
        assert_eq!(after("EF p", &["EF2 c", "EF1"]), (2, 3));
        assert_eq!(after("EF p", &["EF2 b"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 b", "EF2 e"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 b", "EF2 e", "EF2 c"]), (1, 3));
    }

    #[test]
    fn a_lost_branch_counts_from_just_before_the_step_that_lost_it() {
        assert_eq!(after("EF p", &["EF2 d"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 c", "EF2 c"]), (1, 3));
        assert_eq!(after("EF p & (q & EX p)", &["and", "EF1", "-", "and", "p", "EX d"]), (3, 8));
        assert_eq!(after("q & p", &["and", "p"]).0, 0);
    }

    #[test]
    fn a_share_is_rounded_but_never_up_to_all_the_points() {
        let share = |done, of| Points::ONE.share(done, of).to_string();
        assert_eq!([share(1, 3), share(2, 3), share(999, 1_000), share(0, 5)], ["0.33", "0.67", "0.99", "0"]);
    }
}
