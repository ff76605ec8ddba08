//! What a student's page says of one proof: the verdict, the step that went wrong and why, and the tree.

use crate::classroom::grade::mark::{Mark, Share};
use crate::exercise::Exercise;
use crate::kernel::Proof;
use crate::render::export::report::Report;
use crate::syntax::{Notation, grouped, plural};
use crate::tutor::{Draft, Judged, explain_loss, judge};

pub(super) fn explain(page: &mut Report, exercise: &Exercise, draft: &Draft, mark: &Mark, notation: Notation) {
    let Judged { proof, flaw } = judge(exercise, draft);
    let marked = match flaw {
        Some(flaw) => {
            let place = if flaw.goal.is_some() { " It was meant for the framed goal." } else { "" };
            let why = format!("{}.{place}", sentence(&flaw.why));
            page.verdict(&format!("Step {} does not check.", flaw.step), &notation.prose(&why));
            flaw.goal
        }
        None if proof.is_complete() => {
            let steps = plural(proof.step_count(), "step");
            page.verdict("Correct.", &format!("You showed in {steps} that the formula {}.", draft.claim.word()));
            None
        }
        None => unfinished(page, exercise, draft, &proof, notation),
    };
    mark.share.inspect(|&share| page.paragraph(&credit(share)));
    if proof.step_count() > 0 || marked.is_some() {
        page.tree(&proof, marked);
    }
}

/// Gives the line to frame.
fn unfinished(
    page: &mut Report,
    exercise: &Exercise,
    draft: &Draft,
    proof: &Proof,
    notation: Notation,
) -> Option<usize> {
    let mut prover = exercise.prover();
    let Some(loss) = prover.loss(proof) else {
        let open = plural(proof.open_goals().count(), "open goal");
        page.verdict(
            "Unfinished.",
            &format!("Every step is right, and the proof could have been finished from here. It has {open}."),
        );
        return None;
    };
    let why = notation.prose(&explain_loss(&mut prover, proof, loss).text);
    if loss.step.is_some() {
        page.verdict(
            "This proof could not be finished.",
            &format!("{why} The goal of that step is framed, and needed another choice."),
        );
    } else {
        let (claimed, truth) = (draft.claim.word(), draft.claim.opposite().word());
        let opening = if exercise.task.claim() == Some(draft.claim) {
            "The task could not be done as set."
        } else {
            "Wrong claim."
        };
        page.verdict(opening, &format!("You set out to show that the formula {claimed}, but it {truth}. {why}"));
    }
    loss.step
}

fn credit(Share { done, of }: Share) -> String {
    match done {
        0 => "It earns no points, since finishing it would take as many steps as starting afresh.".to_owned(),
        _ => format!(
            "A smallest proof has {} steps, and from what is right in yours it would take {} more. That earns {}/{} of the points.",
            grouped(of),
            grouped(of - done),
            grouped(done),
            grouped(of)
        ),
    }
}

/// With a capital, and without its full stop.
fn sentence(words: &str) -> String {
    let mut letters = words.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
