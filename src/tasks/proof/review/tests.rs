mod cases;
mod page;
mod slips;

use super::{Accepted, Finding, Rejection, review_text};
use crate::syntax::{Source, TextProof, Vocabulary};
use crate::tasks::{Goal, Help};

/// The proof, or each finding with the number of the line that it points at.
fn review(exercise: &Goal, text: &str) -> Result<Accepted, Vec<(usize, Finding)>> {
    let source = Source::new("proof", text);
    let written = TextProof::read_over(&source, &Vocabulary::of_goal(&exercise.model, &exercise.formula))
        .unwrap_or_else(|errors| panic!("{errors:?}\n{text}"));
    let with_line = |finding: Finding| {
        let diagnostic = finding.clone().worded(Help::default(), exercise, &mut exercise.prover());
        let mut finding = finding;
        finding.diagnostic = diagnostic;
        (source.position(finding.diagnostic.span.as_ref().unwrap().start).0, finding)
    };
    review_text(exercise, &written, &source.text).map_err(|rejection| match rejection {
        Rejection::Faulty(findings) => findings.into_iter().map(with_line).collect(),
        Rejection::TooLarge => panic!("too large"),
    })
}
