//! The teacher's page: what to look at, the table, and how each exercise went.

use crate::classroom::grade::grades::Grades;
use crate::classroom::grade::notice::Notice;
use crate::classroom::grade::report::MISTAKES_SHOWN;
use crate::classroom::grade::statistics::{Statistics, columns};
use crate::exercise::ExerciseFile;
use crate::render::export::report::{Cell, Report};
use crate::syntax::plural;

/// `pages` begins with the file names of the students' pages, in the students' order.
pub(super) fn page(grades: &Grades, pages: &[String]) -> String {
    let title = grades.title.as_deref().unwrap_or(ExerciseFile::UNTITLED);
    let mut page = Report::new(&format!("{title} (marks)"), grades.options.notation);
    page.paragraph(&grades.totals_in_a_line());
    for (heading, notices) in Notice::grouped(&grades.notices) {
        page.verdict(&format!("{heading}:"), "");
        notices.iter().for_each(|notice| page.bullet(&notice.to_string()));
    }
    exercises(&mut page, grades);
    mistakes(&mut page, grades);
    marks(&mut page, grades, pages);
    set_aside(&mut page, grades);
    page.finish()
}

fn exercises(page: &mut Report, grades: &Grades) {
    let columns = columns(&grades.exercises);
    let header: Vec<Cell> =
        [Cell::text("exercise")].into_iter().chain(columns.iter().map(|(heading, _)| Cell::number(heading))).collect();
    let row = |statistics: &Statistics| {
        let counts = columns.iter().map(|(_, count)| Cell::number(count(statistics)));
        [Cell::text(&statistics.exercise)].into_iter().chain(counts).collect()
    };
    page.heading("Exercises");
    page.table(&header, grades.exercises.iter().map(row));
}

fn mistakes(page: &mut Report, grades: &Grades) {
    page.heading("Commonest mistakes");
    if grades.exercises.iter().all(|statistics| statistics.mistakes.is_empty()) {
        return page.paragraph("The hand-ins report none.");
    }
    for statistics in grades.exercises.iter().filter(|statistics| !statistics.mistakes.is_empty()) {
        let commonest = statistics.mistakes.iter().take(MISTAKES_SHOWN);
        let commonest: Vec<String> =
            commonest.map(|made| format!("{} ({})", made.title, plural(made.students, "student"))).collect();
        page.verdict(&format!("{}:", statistics.exercise), &commonest.join("; "));
    }
}

fn marks(page: &mut Report, grades: &Grades, pages: &[String]) {
    let mut header = vec![Cell::text("student")];
    header.extend(grades.exercises.iter().map(|statistics| Cell::number(&statistics.exercise)));
    header.push(Cell::number(format!("total of {}", grades.possible)));
    header.extend(grades.scaled_to().map(|maximum| Cell::number(format!("scaled to {maximum}"))));
    let rows = grades.students.iter().zip(pages).map(|(sheet, file)| {
        let mut row = vec![Cell::text(&sheet.student).linked(file, None)];
        let marks = sheet.exercises.iter().zip(1..);
        row.extend(marks.map(|(mark, section)| Cell::number(mark.points).linked(file, Some(section))));
        row.push(if sheet.unmarked { Cell::number("no mark") } else { Cell::number(sheet.total) });
        row.extend(grades.scaled_to().filter(|_| !sheet.unmarked).map(|_| Cell::number(grades.uploaded(sheet))));
        row
    });
    page.heading("Marks");
    page.paragraph("A name or a mark leads to the student's work.");
    page.table(&header, rows);
}

fn set_aside(page: &mut Report, grades: &Grades) {
    let mut files = grades.files_of_note().peekable();
    if files.peek().is_some() {
        page.heading("Files set aside");
        files.for_each(|aside| page.bullet(&aside.in_words()));
    }
}
