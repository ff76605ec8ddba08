//! One student's page, worded for someone who is no longer in the tutor.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{answer, proof};
use crate::classroom::grade::grades::Grades;
use crate::classroom::grade::mark::{Mark, Status};
use crate::classroom::grade::roll_call::Unreadable;
use crate::classroom::grade::sheet::Sheet;
use crate::classroom::hand_in::Entry;
use crate::exercise::{ExerciseFile, Item};
use crate::render::export::report::{Cell, Placings, Report};
use crate::syntax::Notation;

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
        let Some(item) = variant.item(&mark.exercise) else { continue };
        page.task(number, item, &format!("{} of {}", mark.points, statistics.points));
        if let Some(named) = variant.model_of(item).filter(|named| last_model != Some(Arc::as_ptr(&named.model))) {
            last_model = Some(Arc::as_ptr(&named.model));
            page.model(named, placings);
        }
        result(&mut page, item, mark, grades.options.notation, placings);
    }
    page.finish()
}

fn result(page: &mut Report, item: Item, mark: &Mark, notation: Notation, placings: &Placings) {
    let entry = mark.work.as_ref().map(|work| &work.entry);
    if mark.status == Status::DifferentVersion && entry.is_some() {
        page.verdict(
            "Another version.",
            "You worked on another model or task than the one here, which is the one that counts.",
        );
    }
    match (item, entry) {
        _ if mark.status == Status::NotAttempted => {
            page.verdict("Not attempted.", "Your hand-in has no work on this exercise.")
        }
        (Item::Proof(exercise), Some(Entry { proof: Some(draft), .. })) => {
            proof::explain(page, exercise, draft, mark, notation)
        }
        (Item::Question(question), Some(Entry { answer: Some(text), .. })) => {
            answer::explain(page, question, text, mark, notation, placings)
        }
        _ => page.verdict("Not counted.", "The file that you sent was made for another student's variant."),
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
    let mut page = Report::new(grades.title.as_deref().unwrap_or(ExerciseFile::UNTITLED), grades.options.notation);
    page.paragraph(&format!("Feedback for {student}"));
    page
}
