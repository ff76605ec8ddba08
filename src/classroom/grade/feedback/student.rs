//! One student's page, worded for someone who is no longer in the tutor.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::classroom::grade::assignment::Assignment;
use crate::classroom::grade::grades::Grades;
use crate::classroom::grade::mark::{Basis, Judged, Mark};
use crate::classroom::grade::roll_call::Unreadable;
use crate::classroom::grade::sheet::Sheet;
use crate::classroom::worksheet;
use crate::exercise::ExerciseFile;
use crate::render::export::report::{Cell, Placings, Report};
use crate::syntax::Notation;
use crate::tasks::{Grade, Item};

pub(super) fn page(assignment: &Assignment, grades: &Grades, sheet: &Sheet, placings: &Placings) -> String {
    let mut page = begin(grades, &sheet.student);
    if sheet.unmarked {
        page.verdict("Not marked yet.", "Some of your work was made for another version of the file, and your teacher has been told. The points below are not your mark.");
    } else {
        let adjusted = sheet.adjusted.as_ref().map(|adjusted| adjusted.in_words(sheet.total));
        page.verdict(&format!("You got {}.", grades.result(sheet)), &adjusted.unwrap_or_default());
    }
    let marks = || sheet.exercises.iter().zip(&grades.exercises).zip(1..);
    let rows = marks().map(|((mark, statistics), number)| {
        let points = Cell::number(format!("{} of {}", mark.points, statistics.points));
        vec![Cell::text(&mark.exercise).linked("", Some(number)), points, Cell::text(mark.verdict())]
    });
    page.table(&[Cell::text("Exercise"), Cell::number("Points"), Cell::text("Result")], rows);

    // Merged hand-ins may have been made for different versions, and under different names.
    let (mut variants, mut last_model) = (FxHashMap::default(), None);
    for ((mark, statistics), number) in marks() {
        let Basis { edition, exercise, student } = &mark.basis;
        let variant = variants
            .entry((edition, student))
            .or_insert_with(|| assignment.editions[*edition].file.for_student(student));
        let Some(item) = variant.item(exercise) else { continue };
        page.section(number, &worksheet::heading(item, number), &format!("{} of {}", mark.points, statistics.points));
        if mark.earlier.is_some() {
            page.paragraph("You had an earlier version of the file, so this is the exercise as it stood there.");
        }
        worksheet::print_task(page.document(), item, None);
        let named = item.task.model().and_then(|model| variant.named(model));
        if let Some(named) = named.filter(|named| last_model != Some(Arc::as_ptr(&named.model))) {
            last_model = Some(Arc::as_ptr(&named.model));
            page.model(named, placings);
        }
        result(&mut page, item, mark, grades.options.notation, placings);
    }
    page.finish()
}

fn result(page: &mut Report, item: &Item, mark: &Mark, notation: Notation, placings: &Placings) {
    mark.adjusted.iter().for_each(|adjusted| page.verdict(&adjusted.in_words(mark.points), ""));
    if mark.status == Grade::DifferentVersion && mark.judged.is_some() {
        page.verdict(
            "Another version.",
            "You worked on another model or task than the one here, which is the one that counts.",
        );
    }
    match (mark.judged.as_deref(), mark.status) {
        (_, Grade::NotAttempted) => page.verdict("Not attempted.", "Your hand-in has no work on this exercise."),
        (Some(judged), Grade::DifferentVersion) if let Some(answer) = judged.given.answer() => page.quotation(answer),
        (Some(Judged { given, assessed, explanation }), _) => {
            page.shared(explanation, |page| item.task.explain(page, given, assessed, notation, placings));
        }
        (None, Grade::SetAside) => page.verdict(
            "Not marked yet.",
            "You sent several answers. Only the last counts, and which that is cannot be told.",
        ),
        (None, _) => page.verdict("Not counted.", "The file that you sent was made for another student's variant."),
    }
    if mark.for_teacher.is_some() {
        page.paragraph(
            "The points for this exercise could not be worked out here. Your teacher has been asked to set them.",
        );
    }
}

/// For a student whose files were all set aside.
pub(super) fn page_without_marks(grades: &Grades, sent: &Unreadable) -> String {
    let mut page = begin(grades, &sent.name);
    page.verdict("Nothing could be marked.", "No hand-in for this assignment could be read in what you sent:");
    sent.files.iter().for_each(|aside| page.bullet(&aside.in_words()));
    page.paragraph("A hand-in is the file that the tutor's hand-in command writes. Ask your teacher whether you may send it again.");
    page.finish()
}

fn begin(grades: &Grades, student: &str) -> Report {
    let mut page = Report::new(grades.title.as_deref().unwrap_or(ExerciseFile::UNTITLED), grades.options.notation);
    page.paragraph(&format!("Feedback for {student}"));
    page
}
