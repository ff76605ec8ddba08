//! The one judge of a proof in a hand-in, for grading, loading and exporting alike.

use rustc_hash::FxHashSet;

use super::review::{Finding, Rejection, review_steps};
use crate::kernel::{Line, MAX_LINES, Proof};
use crate::logic::{Claim, Quantifier};
use crate::render::ink::clipped;
use crate::syntax::{JsonStep, plural, quoted};
use crate::tasks::draft::StoredProof;
use crate::tasks::goal::Goal;
use crate::tasks::help::Help;

pub(crate) struct Judged {
    /// What the kernel accepts of it in this exercise. The goal of a refused step stays open.
    pub(crate) proof: Proof,
    /// `None` if the proof checks, finished or not.
    pub(crate) flaw: Option<Flaw>,
}

/// The first step that does not check.
pub(crate) struct Flaw {
    /// Counted from 1, in the order handed in.
    pub(crate) step: usize,
    pub(crate) why: String,
    /// The open goal of the judged proof that the step was meant for, if the kernel refused it there.
    pub(crate) goal: Option<usize>,
}

/// Premises are found by their states, so the order of a model's rows and successors plays no part.
pub(crate) fn judge(task: &Goal, draft: &StoredProof) -> Judged {
    let flaw = match as_written(task, draft) {
        Ok(proof) => return Judged { proof, flaw: None },
        Err(flaw) => flaw,
    };
    if draft.starts_elsewhere(task) || draft.states.is_empty() {
        return Judged { proof: task.start(draft.claim), flaw: Some(flaw) };
    }
    let (proof, origins) = draft.restore_with_origins(task);
    let flaw = refused(task, draft, &proof, &origins)
        .or_else(|| (!fits(draft, &proof, &origins) || task.given_steps(&proof).is_none()).then_some(flaw));
    Judged { proof, flaw }
}

fn as_written(task: &Goal, draft: &StoredProof) -> Result<Proof, Flaw> {
    let proof = replay(task, draft.claim, &draft.steps)?;
    // Steps that choose no successor would check in anyone's variant. Their states do not.
    for (at, line) in proof.lines().iter().enumerate() {
        let (actual, written) = (task.model.name(line.sequent.state), draft.state(at));
        if written != Some(actual) {
            let written = written.map_or_else(|| "no state".into(), |name| quoted(&clipped(name, 40)).into_owned());
            let why = format!("the goal is at {}, but the hand-in names {written}", quoted(actual));
            return Err(Flaw { step: at + 1, why, goal: None });
        }
    }
    Ok(proof)
}

fn replay(task: &Goal, claim: Claim, steps: &[Option<JsonStep>]) -> Result<Proof, Flaw> {
    review_steps(task, claim, steps).map(|accepted| accepted.proof).map_err(|rejection| Flaw::first(rejection, task))
}

impl Flaw {
    pub(super) fn first(rejection: Rejection, task: &Goal) -> Self {
        let (step, why) = match rejection {
            Rejection::TooLarge => (MAX_LINES, format!("the proof passes the limit of {}", plural(MAX_LINES, "line"))),
            Rejection::Faulty(findings) => {
                let worded = |first: Finding| (first.step, first.worded(Help::NONE, task, &mut task.prover()).message);
                findings.into_iter().next().map(worded).unwrap_or_default()
            }
        };
        Self { step, why, goal: None }
    }
}

/// The first step that found its goal and is illegal there.
fn refused(task: &Goal, draft: &StoredProof, proof: &Proof, origins: &[Option<usize>]) -> Option<Flaw> {
    let written = |line: usize| draft.step((*origins.get(line)?)?);
    let goal = proof.open_goals().find(|&goal| written(goal).is_some())?;
    let in_rule_order: Vec<_> = (0..=goal).map(|line| written(line).cloned()).collect();
    let flaw = replay(task, draft.claim, &in_rule_order).err().filter(|flaw| flaw.step == goal + 1)?;
    Some(Flaw { step: origins[goal]? + 1, goal: Some(goal), ..flaw })
}

/// Whether the draft and the proof are one tree, but for branches along arrows that the model no longer has.
fn fits(draft: &StoredProof, proof: &Proof, origins: &[Option<usize>]) -> bool {
    let (model, nesting) = (proof.model(), draft.nesting());
    let used: FxHashSet<usize> = origins.iter().flatten().copied().collect();
    let line_fits = |(line, origin): (&Line, &Option<usize>)| {
        let Some(origin) = *origin else { return false };
        let is_gone = |premise| {
            let state = draft.state(premise).and_then(|name| model.state(name));
            line.sequent.formula.quantifier() == Some(Quantifier::A)
                && state.is_none_or(|state| !model.successors(line.sequent.state).contains(&state))
        };
        line.step.is_some() == draft.step(origin).is_some()
            && nesting.premises(origin).all(|premise| used.contains(&premise) || is_gone(premise))
    };
    [draft.states.len(), draft.depths.len(), nesting.end(0)] == [draft.steps.len(); 3]
        && proof.lines().iter().zip(origins).all(line_fits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Rule;
    use crate::testing;

    const FILE: &str = "model m { s0 {q} -> s1, s2; s1 {p, q} -> s1; s2 {q} -> s2, s1 }
        exercise e { prove s0 |- AX EF p & AG q }";

    fn solved() -> StoredProof {
        let (claim, proof) = testing::goal_in(FILE).solve(100).unwrap();
        StoredProof::of(claim, &proof)
    }

    fn judged(from: &str, to: &str, draft: &StoredProof) -> (bool, Option<usize>) {
        let Judged { proof, flaw } = judge(&testing::goal_in(&FILE.replace(from, to)), draft);
        (proof.is_complete(), flaw.map(|flaw| flaw.step))
    }

    #[test]
    fn the_order_of_successors_rows_and_labels_plays_no_part() {
        for (from, to) in [
            ("s1, s2", "s2, s1"),
            ("s2, s1", "s1, s2"),
            ("p, q", "q, p"),
            ("s0 {q} -> s1, s2; s1 {p, q} -> s1", "s1 {p, q} -> s1; s0 {q} -> s2, s1"),
        ] {
            assert_eq!(judged(from, to, &solved()), (true, None), "{to}");
        }
    }

    #[test]
    fn a_removed_arrow_costs_nothing_and_an_added_one_leaves_a_goal() {
        assert_eq!(judged("s1, s2", "s2", &solved()), (true, None));
        assert!(matches!(judged("s1, s2", "s1, s2, s0", &solved()), (false, Some(_))));
    }

    #[test]
    fn the_wrong_step_is_named_as_it_was_handed_in() {
        let mut draft = solved();
        draft.steps[3] = Some(JsonStep { rule: Rule::NotP, to: None });
        assert_eq!(judged("s1, s2", "s2, s1", &draft), (false, Some(4)));
    }

    #[test]
    fn other_states_and_stray_steps_do_not_check() {
        assert_eq!(judged("s0", "t0", &solved()), (false, Some(1)));
        assert!(matches!(judged("s1", "t1", &solved()), (false, Some(_))));
        let mut draft = solved();
        draft.steps.push(draft.steps[3].clone());
        draft.states.push("s0".into());
        draft.depths.push(1);
        assert_eq!(judged("", "", &draft).1, Some(draft.steps.len()));
    }
}
