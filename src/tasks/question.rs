//! What every question gets from its one judge: marks, feedback, the answer key, and the checking of saved answers.

use std::sync::Arc;

use super::answer::{Evidence, Input, Objection, Verdict};
use super::draft::{Draft, Given, Status};
use super::marking::{Assessment, Grade, Merit, Provenance, Share, Strictness};
use super::task::{Form, Judge, Question};
use crate::logic::{Claim, changes, have_the_same_states};
use crate::render::export::page::{Document, Span, labelled, text};
use crate::render::export::report::{Placings, Report};
use crate::syntax::{Diagnostic, Notation, Source, plural, write_rows};

/// A larger proof explains nothing to someone who cannot fold it.
const MOST_STEPS: usize = 60;

pub(crate) fn judge_text(question: &dyn Question, text: &str) -> Verdict {
    question
        .input()
        .read(&Source::new("answer", text))
        .map_or_else(Verdict::Unreadable, |read| question.judge(&read.value))
}

/// The paragraph that opens a solution in an answer key.
pub(super) fn solution(rest: impl IntoIterator<Item = Span>) -> Vec<Span> {
    labelled("Solution.", rest)
}

/// The start of a question's row in `lint`'s table, and what is known of its answer.
pub(super) fn lint_row(question: &dyn Question, answer: &str) -> String {
    format!("{:<7}  {answer}", question.word())
}

impl<Q: Question + 'static> Judge for Q {
    fn form(self: Arc<Self>) -> Form {
        Form::Question(self)
    }

    fn recheck(&self, draft: &Draft, provenance: Provenance) -> Result<Draft, String> {
        // A hand-in does not say whether its answer was given or only begun.
        let was_given = draft.status != Status::Open || matches!(provenance, Provenance::HandIn { .. });
        let status = match judge_text(self, draft.given.answer().ok_or("made for another task")?) {
            Verdict::Unreadable(error) => return Err(error.message),
            Verdict::Right if was_given => Status::Right,
            Verdict::Recorded if was_given => Status::Recorded,
            _ => Status::Open,
        };
        Ok(Draft { status, ..draft.clone() })
    }

    /// Judging can be slow, and the list of exercises gives no marks.
    fn merit(&self, given: &Given) -> Option<Merit> {
        given.answer().map(|_| Merit::Best("right first time"))
    }

    fn assess(&self, given: &Given, strictness: Strictness) -> Option<Assessment> {
        let set_aside = |why| Assessment { for_teacher: Some(why), ..Assessment::of(Grade::SetAside) };
        Some(match judge_text(self, given.answer()?) {
            Verdict::Right => Assessment::of(Grade::Correct),
            Verdict::Wrong(objection) => assess_wrong(self, objection, strictness),
            Verdict::Unreadable(error) => {
                Assessment::of(Grade::Wrong).because(format!("it cannot be read: {}", error.message))
            }
            Verdict::TooLarge => set_aside("too large to compare"),
            Verdict::Recorded => set_aside("only the teacher's copy has the answer"),
        })
    }

    fn explain(
        &self,
        page: &mut Report,
        given: &Given,
        assessed: &Assessment,
        notation: Notation,
        placings: &Placings,
    ) {
        let answer = given.answer().unwrap_or_default();
        page.paragraph("Your answer:");
        page.quotation(answer);
        let objection = match (&assessed.objection, assessed.grade) {
            (Some(objection), _) => objection,
            (None, Grade::Correct) => return page.verdict("Correct.", ""),
            (None, Grade::SetAside) => {
                return page.verdict("Not marked yet.", "It is too large to check automatically.");
            }
            (None, _) => {
                return page.verdict(
                    "Wrong.",
                    &notation.prose(&Diagnostic::file_error(assessed.detail.clone().unwrap_or_default()).sentences()),
                );
            }
        };
        let (text, is_unfinished) = (notation.prose(&objection.text), assessed.grade == Grade::Unfinished);
        let mut paragraphs = text.lines();
        page.verdict(if is_unfinished { "Unfinished." } else { "Wrong." }, paragraphs.next().unwrap_or_default());
        paragraphs.for_each(|paragraph| page.paragraph(paragraph));
        if let Some(Share { done, of }) = assessed.share {
            page.paragraph(&format!(
                "With {} right, it earns {done}/{of} of the points.",
                plural(done as usize, "set")
            ));
        }
        let Some(Evidence { goal, .. }) =
            objection.evidence.as_ref().filter(|it| !it.gives_answer_away && !is_unfinished)
        else {
            return;
        };
        if self
            .model()
            .is_none_or(|shown| !have_the_same_states(shown, &goal.model) || !changes(shown, &goal.model).is_empty())
        {
            page.other_model(&goal.model, placings);
        }
        let Ok((claim, proof)) = goal.solve(MOST_STEPS) else { return };
        let (formula, state) = (notation.formula(&goal.formula), goal.model.name(goal.state));
        let how = if claim == Claim::Fails { ", by proving its negation" } else { "" };
        page.paragraph(&format!("This shows that {formula} {} at {state}{how}:", claim.word()));
        page.tree(&proof, None);
    }

    fn print_key(&self, page: &mut dyn Document, _: usize, _: usize) {
        match self.solution() {
            Ok(answer) => self.print_solution(page, &answer),
            Err(why) => page.paragraph(&solution([text(format!("None can be given: {why}."))])),
        }
    }
}

fn assess_wrong(question: &dyn Question, objection: Box<Objection>, strictness: Strictness) -> Assessment {
    let grade = if objection.is_unfinished { Grade::Unfinished } else { Grade::Wrong };
    let mut paragraphs: Vec<String> = objection.text.lines().map(str::to_owned).collect();
    // The objection to a formula opens with a model that the tutor draws beside it. A report has to spell it out.
    if let (Input::Formula { .. }, Some(evidence)) = (question.input(), &objection.evidence) {
        let rows = write_rows(&evidence.goal.model).trim().replace('\n', "; ");
        paragraphs.insert(paragraphs.len().min(1), format!("The model is {rows}."));
    }
    let share = objection.share.filter(|_| strictness.partial);
    paragraphs.splice(0..0, share.map(|(right, of)| format!("{right} of {} right.", plural(of, "set"))));
    Assessment {
        mistake: objection.mistake,
        further: objection.further.clone(),
        share: share.map(|(right, of)| Share { done: right as u64, of: of as u64 }),
        objection: Some(objection),
        ..Assessment::of(grade).because(paragraphs.join(" "))
    }
}
