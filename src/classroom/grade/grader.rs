//! Takes the files of a download one at a time, and then makes the grades.

use unicode_normalization::UnicodeNormalization;

use super::grades::Grades;
use super::mark::Options;
use super::notice::{Concern, Notice};
use super::reading::{self, Reason, SetAside, Unread};
use super::roster::Roster;
use super::sender::Sender;
use super::sheet::Sheet;
use super::statistics::Statistics;
use super::{counting, identity, roll_call};
use crate::exercise::{ExerciseFile, student_key};
use crate::syntax::printable;

pub(crate) struct Grader<'a> {
    file: &'a ExerciseFile,
    /// The name of the one exercise that counts, if not all do.
    only: Option<&'a str>,
    roster: Option<Roster>,
    options: Options,
    sheets: Vec<Sheet>,
    set_aside: Vec<SetAside>,
    notices: Vec<Notice>,
}

impl<'a> Grader<'a> {
    pub(crate) fn new(file: &'a ExerciseFile, only: Option<&'a str>, roster: Option<Roster>, options: Options) -> Self {
        Self { file, only, roster, options, sheets: Vec::new(), set_aside: Vec::new(), notices: Vec::new() }
    }

    /// `path` leads from the download through any zips, with `/` between its parts. It is only ever read and shown.
    pub(crate) fn add_file(&mut self, path: &str, contents: Result<Vec<u8>, Unread>) {
        let path = printable(path);
        let sender = Sender::of(&path, |id| self.roster.as_ref().is_some_and(|roster| roster.has_id(id)));
        match self.sheet_of(&path, contents) {
            Ok(sheet) => self.sheets.push(Sheet { sender, ..sheet.keeping(|name| self.counts(name)) }),
            Err(aside) if aside.reason == Reason::Litter => self.set_aside.push(aside),
            Err(aside) => self.set_aside.push(SetAside { sender: sender.map(Box::new), ..aside }),
        }
    }

    fn counts(&self, exercise: &str) -> bool {
        self.only.is_none_or(|only| only == exercise)
    }

    fn sheet_of(&mut self, path: &str, contents: Result<Vec<u8>, Unread>) -> Result<Sheet, SetAside> {
        let hand_in = reading::hand_in(path, contents)?;
        let foreign = |detail| SetAside {
            student: Some(hand_in.student.clone()),
            ..SetAside::new(path, Reason::Foreign, detail)
        };
        let sheet = Sheet::of(self.file, &hand_in, path, self.options).map_err(foreign)?;
        let unknown = hand_in.unknown_data().map(|data| format!("{path} {data}"));
        self.notices.extend(unknown.map(|detail| Notice::new(Concern::UnknownData, &hand_in.student, detail)));
        Ok(sheet)
    }

    pub(crate) fn finish(mut self) -> Grades {
        let mut sheets = std::mem::take(&mut self.sheets);
        // A zip lists its files in any order.
        sheets.sort_by(|one, other| one.file.cmp(&other.file));
        let found = identity::students(sheets, &self.set_aside, self.roster.as_ref());
        let mut students =
            counting::count(found, self.file.heading.variants, self.options, &mut self.set_aside, &mut self.notices);
        // Decomposed, a letter with an accent sorts beside the plain one.
        students.sort_by_cached_key(|sheet| student_key(&sheet.student).nfd().collect::<String>());
        self.set_aside.sort_by(|one, other| one.file.cmp(&other.file));

        let counted = || self.file.marked_items().filter(|item| self.counts(&item.name));
        let statistics = |(at, item)| Statistics::of(item, students.iter().map(|sheet| &sheet.exercises[at]));
        let mut grades = Grades {
            title: self.file.heading.title.clone(),
            possible: counted().map(|item| item.points).sum(),
            exercises: counted().enumerate().map(statistics).collect(),
            notices: self.notices,
            students,
            set_aside: self.set_aside,
            roster: self.roster,
            options: self.options,
        };
        grades.notices.extend(roll_call::notices(&grades));
        grades.notices.sort_by_key(|notice| notice.concern);
        grades
    }
}
