//! What a student's page says of one answer: what it was, the verdict, and the proof that shows why it is wrong.

use std::sync::Arc;

use crate::classroom::grade::mark::{Mark, Share, Status};
use crate::exercise::{Claim, Question};
use crate::render::export::report::{Placings, Report};
use crate::syntax::{Notation, plural};
use crate::tutor::{Evidence, Verdict, judge_text};

/// A larger proof explains nothing to someone who cannot fold it.
const MOST_STEPS: usize = 60;

pub(super) fn explain(
    page: &mut Report,
    question: &Question,
    answer: &str,
    mark: &Mark,
    notation: Notation,
    placings: &Placings,
) {
    page.paragraph("Your answer:");
    page.quotation(answer);
    // Comparing formulas is the costly part of a page, and a right answer needs no reason.
    let verdict = match mark.status {
        Status::Correct => Verdict::Right,
        Status::SetAside => Verdict::TooLarge,
        _ => judge_text(question, answer),
    };
    match verdict {
        Verdict::Right => page.verdict("Correct.", ""),
        Verdict::TooLarge | Verdict::Recorded => {
            page.verdict("Not marked yet.", "It is too large to check automatically.")
        }
        Verdict::Unreadable(error) => {
            page.verdict("It cannot be read:", &notation.prose(&format!("{}.", error.message)))
        }
        Verdict::Wrong(objection) => {
            let text = notation.prose(&objection.text);
            let mut paragraphs = text.lines();
            let opening = if mark.status == Status::Unfinished { "Unfinished." } else { "Wrong." };
            page.verdict(opening, paragraphs.next().unwrap_or_default());
            paragraphs.for_each(|paragraph| page.paragraph(paragraph));
            mark.share.inspect(|&Share { done, of }| {
                page.paragraph(&format!(
                    "With {} right, it earns {done}/{of} of the points.",
                    plural(done as usize, "set")
                ));
            });
            let is_wrong = |evidence: &Evidence| !evidence.gives_answer_away && mark.status != Status::Unfinished;
            objection.evidence.filter(is_wrong).inspect(|evidence| show(page, question, evidence, notation, placings));
        }
    }
}

fn show(page: &mut Report, question: &Question, evidence: &Evidence, notation: Notation, placings: &Placings) {
    let exercise = &evidence.exercise;
    if question.ask.model().is_none_or(|shown| !Arc::ptr_eq(shown, &exercise.model)) {
        page.other_model(&exercise.model, placings);
    }
    let Ok((claim, proof)) = exercise.solve(MOST_STEPS) else { return };
    let (formula, state) = (notation.formula(&exercise.formula), exercise.model.name(exercise.state));
    let how = if claim == Claim::Fails { ", by proving its negation" } else { "" };
    page.paragraph(&format!("This shows that {formula} {} at {state}{how}:", claim.word()));
    page.tree(&proof, None);
}
