//! Steps that an exercise file gives: those that a student starts from, and a card's example. The kernel checks both.

use std::sync::Arc;

use super::review::{Accepted, Rejection, review_text};
use crate::kernel::Proof;
use crate::logic::{Claim, Model};
use crate::syntax::{Diagnostic, TextProof, Vocabulary, Written, proof_setting, write_text_proof};
use crate::tasks::goal::Goal;
use crate::tasks::help::Help;
use crate::tasks::loss::explain_loss;

/// Nobody works on more by hand, and the text of a proof grows with the square of its depth.
const MOST_LINES: usize = 1_000;

/// The goal with the steps of its `proof` setting, if it has one. They settle its claim.
pub(super) fn read_start(written: &mut Written, goal: Goal) -> Result<Goal, Diagnostic> {
    let read = written.proof("proof", &goal.vocabulary(), |proof, text| {
        let given = with_steps(&goal, proof, text)?;
        if goal.claim.is_some_and(|claim| Some(claim) != given.claim) {
            return Err(Diagnostic::file_error(format!(
                "these steps show the opposite of what `{}` asks",
                goal.verb()
            )));
        }
        if given.given.as_deref().is_some_and(Proof::is_complete) {
            return Err(Diagnostic::file_error("this proof leaves nothing to do")
                .hint("take the rule off a line to leave it open"));
        }
        Ok(given)
    });
    Ok(read?.unwrap_or(goal))
}

/// The proof of a setting that stands on its own, as the steps of the goal that its first line gives.
pub(crate) fn read_example(
    written: &mut Written,
    setting: &str,
    model: &Arc<Model>,
) -> Result<Option<Goal>, Diagnostic> {
    written.proof(setting, &Vocabulary::of_model(model), |proof, text| {
        let root = proof.lines[0].sequent.resolve(text, model)?;
        with_steps(&Goal::new(Some(Claim::Holds), model.clone(), root.state, root.formula), proof, text)
    })
}

fn with_steps(goal: &Goal, written: &TextProof, text: &str) -> Result<Goal, Diagnostic> {
    let too_large = || Diagnostic::file_error(format!("a proof in an exercise file has at most {MOST_LINES} lines"));
    if written.lines.len() > MOST_LINES {
        return Err(too_large());
    }
    goal.too_much_work(&written.lines[0].sequent.span).map_or(Ok(()), Err)?;
    let mut prover = goal.prover();
    let Accepted { claim, proof, .. } = review_text(goal, written, text).map_err(|rejection| match rejection {
        Rejection::Faulty(mut findings) => findings.swap_remove(0).worded(Help::default(), goal, &mut prover),
        Rejection::TooLarge => too_large(),
    })?;
    if let Some(loss) = prover.loss(&proof) {
        let why = explain_loss(&mut prover, &proof, loss).text;
        return Err(Diagnostic::file_error(format!("this proof cannot be finished. {why}")));
    }
    Ok(Goal { claim: Some(claim), given: Some(Arc::new(proof)), ..goal.clone() })
}

/// The setting that reads back as the goal's given steps, if it has any.
pub(crate) fn given_setting(keyword: &str, goal: &Goal) -> Option<String> {
    Some(proof_setting(keyword, &write_text_proof(goal.given.as_deref()?, usize::MAX)?))
}
