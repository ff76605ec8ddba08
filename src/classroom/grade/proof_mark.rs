//! Marks one proof. Points come only from steps that the kernel takes in the teacher's own file.

use super::mark::{Mark, Options, Status};
use super::partial;
use crate::classroom::hand_in::Entry;
use crate::exercise::Exercise;
use crate::kernel::Proof;
use crate::syntax::{Notation, plural};
use crate::tutor::{Draft, Judged, judge};

pub(super) fn mark(exercise: &Exercise, entry: Option<&Entry>, options: Options) -> Mark {
    let mut mark = Mark::not_attempted(&exercise.name, entry);
    let Some(draft) = entry.and_then(|entry| entry.proof.as_ref()) else { return mark };
    let Judged { proof, flaw } = judge(exercise, draft);
    let is_wrong_claim = options.detailed && flaw.is_none() && !proof.is_complete() && claims_wrongly(exercise, draft);
    if draft.step_count() == 0 && !is_wrong_claim {
        return mark;
    }
    (mark.claim, mark.steps) = (Some(draft.claim), draft.step_count());
    if let Some(flaw) = flaw {
        (mark.status, mark.wrong_step) = (Status::Wrong, Some(flaw.step));
        mark.explain(&flaw.why, options.notation);
    } else if proof.is_complete() {
        (mark.status, mark.points) = (Status::Correct, exercise.points);
    } else if is_wrong_claim {
        mark.status = Status::WrongClaim;
        let (claimed, truth) = (draft.claim.word(), draft.claim.opposite().word());
        mark.explain(&format!("the claim is that the formula {claimed}, but it {truth}"), options.notation);
    } else {
        unfinished(&mut mark, exercise, proof, options);
    }
    mark
}

/// If the task itself makes a false claim, that is not the student's.
fn claims_wrongly(exercise: &Exercise, draft: &Draft) -> bool {
    exercise.task.claim() != Some(draft.claim) && exercise.verdict() != draft.claim
}

fn unfinished(mark: &mut Mark, exercise: &Exercise, proof: Proof, options: Options) {
    mark.status = Status::Unfinished;
    let mut detail = open_goals(&proof);
    if options.partial {
        let mut prover = exercise.prover();
        if let Some(step) = prover.loss(&proof).and_then(|loss| loss.step) {
            detail = format!("step {} lost the proof; {detail}", step + 1);
        }
        mark.share = partial::share(&mut prover, proof);
        match mark.share {
            Some(share) => {
                mark.points = exercise.points.share(share.done, share.of);
                detail += &format!("; it counts as {} of {}", share.done, share.of);
                detail += if share.of == 1 { " step" } else { " steps" };
            }
            None => mark.for_teacher = Some("a smallest proof is too costly to find, so it has no partial credit"),
        }
    }
    mark.explain(&detail, options.notation);
}

fn open_goals(proof: &Proof) -> String {
    let first =
        proof.open_goals().next().map(|at| Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[at].sequent));
    match (proof.open_goals().count(), first.unwrap_or_default()) {
        (1, first) => format!("the open goal is {first}"),
        (count, first) => format!("the first of {} is {first}", plural(count, "open goal")),
    }
}
