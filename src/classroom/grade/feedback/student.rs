//! One student's page, worded for someone who is no longer in the tutor.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::proof;
use crate::classroom::grade::grades::Grades;
use crate::classroom::grade::mark::{Mark, Status};
use crate::classroom::grade::roll_call::Unreadable;
use crate::classroom::grade::sheet::Sheet;
use crate::exercise::{Exercise, ExerciseFile};
use crate::render::export::report::{Cell, Placings, Report};

pub(super) fn page(file: &ExerciseFile, grades: &Grades, sheet: &Sheet, placings: &Placings) -> String {
    let mut page = begin(grades, &sheet.student);
    page.verdict(&format!("You got {}.", grades.result(sheet)), "");
    let marks = || sheet.exercises.iter().zip(&grades.exercises).zip(1..);
    let rows = marks().map(|((mark, statistics), number)| {
        let points = Cell::number(format!("{} of {}", mark.points, statistics.points));
        vec![Cell::text(&mark.exercise).linked("", Some(number)), points, Cell::text(mark.verdict())]
    });
    page.table(&[Cell::text("Exercise"), Cell::number("Points"), Cell::text("Result")], rows);

    // Merged hand-ins may have been made under different names, and so in different variants.
    let (mut variants, mut last_model) = (FxHashMap::default(), None);
    for ((mark, statistics), number) in marks() {
        let name = mark.work.as_ref().map_or(&sheet.typed_name, |work| &work.student);
        let variant = variants.entry(name).or_insert_with(|| file.for_student(name));
        let Some(exercise) = variant.exercise(&mark.exercise) else { continue };
        page.task(number, exercise, &format!("{} of {}", mark.points, statistics.points));
        if last_model.replace(Arc::as_ptr(&exercise.model)) != Some(Arc::as_ptr(&exercise.model)) {
            variant.model_of(exercise).inspect(|named| page.model(named, placings));
        }
        result(&mut page, exercise, mark, grades);
    }
    page.finish()
}

fn result(page: &mut Report, exercise: &Exercise, mark: &Mark, grades: &Grades) {
    match (mark.status, mark.work.as_ref().and_then(|work| work.entry.proof.as_ref())) {
        (Status::NotAttempted, _) => page.verdict("Not attempted.", "Your hand-in has no work on this exercise."),
        (_, Some(draft)) => proof::explain(page, exercise, draft, mark, grades.options.notation),
        (_, None) => page.verdict("Not counted.", "The file that you sent was made for another student's variant."),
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
    sent.files.iter().for_each(|aside| page.bullet(&format!("{}: {}", aside.file, aside.detail)));
    page.paragraph("A hand-in is the file that the tutor's hand-in command writes. Ask your teacher whether you may send it again.");
    page.finish()
}

fn begin(grades: &Grades, student: &str) -> Report {
    let mut page = Report::new(grades.title.as_deref().unwrap_or("CTL exercises"), grades.options.notation);
    page.paragraph(&format!("Feedback for {student}"));
    page
}
