//! Marks the answer to a question, by the judge that the tutor and `verify` use.

use super::mark::{Mark, Options, Share, Status};
use crate::classroom::hand_in::Entry;
use crate::exercise::{Ask, Question};
use crate::render::ink::clipped;
use crate::syntax::{plural, printable, write_rows};
use crate::tutor::{Mistake, Objection, Verdict, judge_text};

pub(super) fn mark(question: &Question, entry: Option<&Entry>, options: Options) -> Mark {
    let mut mark = Mark::not_attempted(&question.name, entry);
    let Some(answer) = entry.and_then(|entry| entry.answer.as_deref()) else { return mark };
    mark.answer = Some(clipped(&printable(&answer.trim().replace('\n', "; ")), 600));
    match judge_text(question, answer) {
        Verdict::Right => (mark.status, mark.points) = (Status::Correct, question.points),
        Verdict::Wrong(objection) => wrong(&mut mark, question, answer, &objection, options),
        Verdict::Unreadable(error) => {
            mark.status = Status::Wrong;
            mark.explain(&format!("it cannot be read: {}", error.message), options.notation);
        }
        Verdict::TooLarge => (mark.status, mark.for_teacher) = (Status::SetAside, Some("too large to compare")),
        Verdict::Recorded => {
            (mark.status, mark.for_teacher) = (Status::SetAside, Some("only the teacher's copy has the answer"));
        }
    }
    mark
}

/// The objection to a formula opens with a model that the tutor draws beside it. A report has to spell it out.
fn in_words_alone(question: &Question, objection: &Objection) -> String {
    let mut paragraphs: Vec<String> = objection.text.lines().map(str::to_owned).collect();
    if let (Ask::Express(_), Some(evidence)) = (&question.ask, &objection.evidence) {
        let rows = write_rows(&evidence.exercise.model).trim().replace('\n', "; ");
        paragraphs.insert(paragraphs.len().min(1), format!("The model is {rows}."));
    }
    paragraphs.join(" ")
}

fn wrong(mark: &mut Mark, question: &Question, answer: &str, objection: &Objection, options: Options) {
    // The tutor writes a set to a line.
    let is_right_so_far = objection.share.is_some_and(|(right, _)| right == answer.lines().count());
    mark.status = if is_right_so_far { Status::Unfinished } else { Status::Wrong };
    mark.mistake = objection.mistake.map(Mistake::id);
    let mut detail = in_words_alone(question, objection);
    if let Some((right, of)) = objection.share.filter(|_| options.partial) {
        let share = Share { done: right as u64, of: of as u64 };
        (mark.share, mark.points) = (Some(share), question.points.share(share.done, share.of));
        detail = format!("{right} of {} right. {detail}", plural(of, "set"));
    }
    mark.explain(&detail, options.notation);
}
