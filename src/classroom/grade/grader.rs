//! Takes the files of a download one at a time, and then makes the grades.

use std::cmp::Reverse;

use super::adjust::{Adjustment, Misadjustment};
use super::assignment::Assignment;
use super::grades::Grades;
use super::mark::Options;
use super::marker::Marker;
use super::notice::{Concern, Notice};
use super::reading::{Reason, SetAside, Submission};
use super::roster::Roster;
use super::sender::{Sender, sort_key};
use super::sheet::Sheet;
use super::statistics::Statistics;
use super::{adjust, counting, identity, loose, roll_call};
use crate::classroom::hand_in::HandIn;
use crate::syntax::{Diagnostic, Source, printable};
use crate::tasks::{Grade, Points};

pub(crate) struct Grader<'a> {
    assignment: &'a Assignment,
    marker: Marker<'a>,
    roster: Option<Roster>,
    options: Options,
    sheets: Vec<Sheet>,
    /// The texts that may be proofs, each as it is set aside if not. They wait for the names in the hand-ins.
    loose: Vec<(SetAside, Source)>,
    set_aside: Vec<SetAside>,
    notices: Vec<Notice>,
}

impl<'a> Grader<'a> {
    /// The error says that there is nothing to scale to.
    pub(crate) fn new(
        assignment: &'a Assignment,
        roster: Option<Roster>,
        options: Options,
    ) -> Result<Self, Diagnostic> {
        if let Some(roster) =
            roster.as_ref().filter(|roster| options.scale && roster.maximum.unwrap_or_default() == Points::default())
        {
            return Err(Diagnostic::file_error(format!("{} gives no maximum for --scale to scale to", roster.name)));
        }
        let (sheets, loose, set_aside, notices) = Default::default();
        Ok(Self {
            assignment,
            marker: Marker::new(assignment, options),
            roster,
            options,
            sheets,
            loose,
            set_aside,
            notices,
        })
    }

    pub(crate) fn add(&mut self, Submission { path, hand_in, loose }: &Submission) {
        let sender =
            Sender::of(path, |id| self.roster.as_ref().is_some_and(|roster| !roster.members_with_id(id).is_empty()));
        match hand_in.as_ref().map_err(SetAside::clone).and_then(|hand_in| self.sheet_of(path, hand_in)) {
            Ok(sheet) => self.sheets.push(Sheet { sender, ..sheet }),
            Err(aside) if aside.reason == Reason::Litter => self.set_aside.push(aside),
            Err(aside) => {
                let aside = SetAside { sender: sender.map(Box::new), ..aside };
                match loose {
                    Some(source) => self.loose.push((aside, source.clone())),
                    None => self.set_aside.push(aside),
                }
            }
        }
    }

    fn sheet_of(&mut self, path: &str, hand_in: &HandIn) -> Result<Sheet, SetAside> {
        let foreign = |detail| SetAside {
            student: Some(hand_in.student.clone()),
            ..SetAside::new(path, Reason::Foreign, detail)
        };
        let sheet = self.marker.sheet(hand_in, path).map_err(foreign)?;
        let unknown = hand_in.unknown_data().map(|data| format!("{path} {data}"));
        self.notices.extend(unknown.map(|detail| Notice::new(Concern::UnknownData, &hand_in.student, detail)));
        Ok(sheet)
    }

    /// A proof does not say which version it was made for, so it counts in the one where it does best.
    fn add_loose(&mut self, mut aside: SetAside, source: &Source) {
        let names = loose::names_of_sender(&aside.file, aside.sender.as_deref(), self.roster.as_ref(), &self.sheets);
        let hand_ins = loose::hand_ins(self.assignment, source, &aside.file, &names);
        let sheets = hand_ins.iter().flatten().filter_map(|hand_in| self.marker.sheet(hand_in, &aside.file).ok());
        let sheets = sheets.filter(|sheet| sheet.count(Grade::NotAttempted) < sheet.exercises.len());
        match sheets.min_by_key(|sheet| (Reverse(sheet.total), sheet.exercises.iter().map(|mark| mark.status).min())) {
            Some(sheet) => {
                self.sheets.push(Sheet { sender: aside.sender.map(|sender| *sender), is_loose: true, ..sheet })
            }
            None => {
                aside.detail = hand_ins.err().flatten().map_or(aside.detail, |why| printable(&why));
                self.set_aside.push(aside);
            }
        }
    }

    /// The error is about an adjustment.
    pub(crate) fn finish(mut self, adjustments: &[Adjustment]) -> Result<Grades, Misadjustment> {
        // A zip lists its files in any order.
        self.sheets.sort_by(|one, other| one.file.cmp(&other.file));
        self.loose.sort_by(|(one, _), (other, _)| one.file.cmp(&other.file));
        for (aside, source) in std::mem::take(&mut self.loose) {
            self.add_loose(aside, &source);
        }
        let Self { assignment, roster, options, sheets, mut set_aside, mut notices, .. } = self;
        let found = identity::students(sheets, &set_aside, roster.as_ref());
        let students = counting::count(found, assignment.has_variants(), options, &mut set_aside, &mut notices);
        set_aside.sort_by(|one, other| one.file.cmp(&other.file));
        let (title, possible) =
            (assignment.file().heading.title.clone(), assignment.counted().map(|item| item.points).sum());
        let mut grades =
            Grades { title, possible, exercises: Vec::new(), notices, students, set_aside, roster, options };
        adjust::apply(&mut grades, assignment, adjustments)?;
        for sheet in &mut grades.students {
            sheet.unmarked = grades.roster.is_some() && sheet.is_misfit();
        }

        grades.students.sort_by_cached_key(|sheet| sort_key(&sheet.student));
        let statistics = |(at, item)| Statistics::of(item, grades.students.iter().map(|sheet| &sheet.exercises[at]));
        grades.exercises = assignment.counted().enumerate().map(statistics).collect();
        grades.notices.extend(roll_call::notices(&grades));
        grades.notices.sort_by_key(|notice| notice.concern);
        Ok(grades)
    }
}
