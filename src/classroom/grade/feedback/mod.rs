//! A page for each student and one for the teacher, under names that a platform hands back to its student. Of the names
//! in a download they keep only letters and digits, so none can lead out of a folder.

mod student;
mod teacher;

use rustc_hash::FxHashSet;

use super::grades::Grades;
use super::roll_call::{self, Unreadable};
use super::sender::{Platform, Sender};
use super::sheet::Sheet;
use crate::classroom::grade::assignment::Assignment;
use crate::render::export::report::Placings;

/// The pages are made one at a time, and in any order.
pub(crate) struct Feedback<'a> {
    assignment: &'a Assignment,
    grades: &'a Grades,
    unreadable: Vec<Unreadable<'a>>,
    /// Those of the graded students' pages, then of the unreadable ones', then of the teacher's.
    names: Vec<String>,
    placings: Placings,
}

impl<'a> Feedback<'a> {
    pub(crate) fn new(assignment: &'a Assignment, grades: &'a Grades) -> Self {
        let (unreadable, mut taken) = (roll_call::unreadable(grades), FxHashSet::default());
        let mut names: Vec<String> = grades
            .students
            .iter()
            .map(|sheet| new_name(&sheet.student, addressee(grades, sheet).as_ref(), &mut taken))
            .collect();
        names.extend(unreadable.iter().map(|sent| new_name(&sent.name, sent.sender, &mut taken)));
        names.push(TEACHERS_PAGE.to_owned());
        Self { assignment, grades, unreadable, names, placings: Placings::default() }
    }

    /// The pages' file names. The teacher's is last.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    /// The HTML of the page with this position among the names.
    pub(crate) fn page(&self, at: usize) -> String {
        let grades = self.grades;
        if let Some(sheet) = grades.students.get(at) {
            student::page(self.assignment, grades, sheet, &self.placings)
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

const TEACHERS_PAGE: &str = "index.html";
/// In characters of up to four bytes, where file systems allow 255 bytes.
const LONGEST_NAME: usize = 40;

/// `taken` has the names so far in lower case, as some file systems see them.
fn new_name(student: &str, sender: Option<&Sender>, taken: &mut FxHashSet<String>) -> String {
    let stem = sender.and_then(for_platform).unwrap_or_else(|| format!("{}-", words(student, "-")));
    let numbered = (2..).map(|count| format!("{stem}feedback-{count}.html"));
    let mut names = [format!("{stem}feedback.html")].into_iter().chain(numbered);
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

/// `None` for a text entry in Canvas and for Moodle's default group, which no file can reach.
fn for_platform(sender: &Sender) -> Option<String> {
    let Sender { id, name, attachment, .. } = sender;
    match sender.platform {
        Platform::Moodle => (!id.is_empty()).then(|| format!("{}_{id}_assignsubmission_file_", words(name, " "))),
        Platform::CanvasAnonymous => Some(format!("anon_{id}_{}_", attachment.as_ref()?)),
        Platform::Canvas => {
            // Canvas would take a number for the user's id, and `anon` for an anonymous submission.
            let name = Some(words(name, "")).filter(|name| name != "anon" && !name.chars().all(char::is_numeric));
            Some(format!("{}_{id}_{}_", name.as_deref().unwrap_or("student"), attachment.as_ref()?))
        }
    }
}

fn words(name: &str, joint: &str) -> String {
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "student".to_owned() } else { words.join(joint).chars().take(LONGEST_NAME).collect() }
}
