//! Finds what is wrong or unwise in an `express`.

use super::findings::Findings;
use crate::exercise::{Express, Operator};
use crate::logic::Formula;
use crate::prover::{MAX_WIDTH, TooLarge, are_equivalent, is_satisfiable};
use crate::render::ink::clipped;
use crate::syntax::{listed, plural};
use crate::tutor::express_solution;

/// Gives what the table says of it, which is never its answer.
pub(super) fn express(express: &Express, findings: &mut Findings) -> String {
    if findings.question.text.is_none() && findings.question.title.is_none() {
        findings.warning("does not say what to express", "students do not see the formula, so give it a `text`");
    }
    if express.accepted.is_empty() {
        return "published, without its answer".into();
    }
    for (position, reading) in express.accepted.iter().enumerate() {
        if meaning(reading, findings).is_err() {
            return findings.too_large("is too large to compare with any answer");
        }
        repetition(express, position, findings);
    }
    // An answer may be as long as the formula, and share no part with it.
    if express.accepted.iter().any(|reading| reading.atoms().len() + 2 * temporal_count(reading) > MAX_WIDTH) {
        let hint = "`grade` sets such answers aside for you; one property to an exercise avoids that";
        findings.warning("is so large that a right answer in other words may be too large to compare", hint);
    }
    if express_solution(express).is_none() {
        let allowed = listed(express.operators.iter().flatten().map(Operator::to_string));
        let means =
            if allowed.is_empty() { "without temporal operators".into() } else { format!("with {allowed} alone") };
        let hint = "if you know a way, give it as `accept`, for the hints and the solution";
        findings.warning(&format!("cannot be written {means} by any of the standard identities"), hint);
    }
    plural(express.accepted.len(), "reading")
}

fn meaning(reading: &Formula, findings: &mut Findings) -> Result<(), TooLarge> {
    for (formula, truth, answer) in [(reading.clone(), "no", "false"), (reading.negation(), "every", "true")] {
        if !is_satisfiable(&formula)? {
            let message = format!("accepts `{}`, which holds in {truth} model", shown(reading));
            findings.error(&message, &format!("`{answer}` would be a right answer"));
        }
    }
    Ok(())
}

/// An `accept` may repeat a meaning in order to show how it is said with the `operators`.
fn repetition(express: &Express, position: usize, findings: &mut Findings) {
    let (earlier, reading) = (&express.accepted[..position], &express.accepted[position]);
    let is_allowed = |formula: &Formula| express.forbidden_in(formula).is_none();
    let says_as_much =
        |old: &&Formula| (is_allowed(old) || !is_allowed(reading)) && are_equivalent(old, reading) == Ok(true);
    if let Some(old) = earlier.iter().find(says_as_much) {
        let message = format!("gains nothing from `accept {}`", shown(reading));
        findings
            .warning(&message, &format!("it is equivalent to `{}`, and every equivalent answer is right", shown(old)));
    }
}

fn temporal_count(formula: &Formula) -> usize {
    formula.subformulas().into_iter().filter_map(Formula::quantifier).count()
}

fn shown(formula: &Formula) -> String {
    clipped(&format!("{formula:#}"), 60)
}
