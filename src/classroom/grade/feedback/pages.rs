//! Which pages there are, and what each is called.

use super::file_names::{FileNames, TEACHERS_PAGE};
use super::{student, teacher};
use crate::classroom::grade::grades::Grades;
use crate::classroom::grade::roll_call::{self, Unreadable};
use crate::classroom::grade::sender::{Platform, Sender};
use crate::classroom::grade::sheet::Sheet;
use crate::exercise::ExerciseFile;
use crate::render::export::report::Placings;

/// The pages are made one at a time, and in any order.
pub(crate) struct Feedback<'a> {
    file: &'a ExerciseFile,
    grades: &'a Grades,
    unreadable: Vec<Unreadable<'a>>,
    /// Those of the graded students' pages, then of the unreadable ones', then of the teacher's.
    names: Vec<String>,
    placings: Placings,
}

impl<'a> Feedback<'a> {
    /// The grades must have been made with the option `feedback`.
    pub(crate) fn new(file: &'a ExerciseFile, grades: &'a Grades) -> Self {
        let (unreadable, mut taken) = (roll_call::unreadable(grades), FileNames::default());
        let mut names: Vec<String> =
            grades.students.iter().map(|sheet| taken.next(&sheet.student, addressee(grades, sheet).as_ref())).collect();
        names.extend(unreadable.iter().map(|sent| taken.next(&sent.name, Some(sent.sender))));
        names.push(TEACHERS_PAGE.to_owned());
        Self { file, grades, unreadable, names, placings: Placings::default() }
    }

    /// The pages' file names. The teacher's is last.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    /// The HTML of the page with this position among the names.
    pub(crate) fn page(&self, at: usize) -> String {
        let (file, grades) = (self.file, self.grades);
        if let Some(sheet) = grades.students.get(at) {
            student::page(file, grades, sheet, &self.placings)
        } else if let Some(sent) = self.unreadable.get(at - grades.students.len()) {
            student::page_without_marks(grades, sent)
        } else {
            teacher::page(grades, &self.names)
        }
    }
}

/// Moodle's worksheet tells where a page goes even if the hand-in came by mail.
fn addressee(grades: &Grades, sheet: &Sheet) -> Option<Sender> {
    sheet.sender.clone().or_else(|| {
        let roster = grades.roster.as_ref().filter(|roster| roster.platform() == Some(Platform::Moodle))?;
        let member = &roster.members[*sheet.members.first()?];
        Some(Sender::new(Platform::Moodle, member.id.as_ref()?, &member.name))
    })
}
