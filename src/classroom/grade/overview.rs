//! The grades as a table with a row for everyone, for a front end to draw.

use serde::Serialize;

use super::grades::{Grades, TOTAL};
use super::notice::Notice;
use super::reading::SetAside;
use super::roll_call;
use super::roster::Current;
use super::sender::{Sender, sort_key};
use super::sheet::Sheet;
use crate::syntax::printable;

/// Its texts are safe to print.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Overview {
    summary: String,
    /// Each heading, with what stands under it.
    notices: Vec<(&'static str, Vec<String>)>,
    /// The name and the points of each exercise, and then of their total.
    columns: Vec<(String, String)>,
    /// The platform's maximum, if totals are scaled to it.
    scaled_to: Option<String>,
    rows: Vec<OverviewRow>,
    set_aside: Vec<String>,
    /// The place of the teacher's own among the pages of feedback.
    own_page: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct OverviewRow {
    student: String,
    /// What an adjustment calls them.
    key: String,
    /// The place of their page of feedback, if they have one.
    page: Option<usize>,
    /// One for each column, or none if nothing of theirs has been marked.
    cells: Vec<OverviewCell>,
    scaled: Option<String>,
    /// Why no mark goes out for them, if so.
    unmarked: Option<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct OverviewCell {
    points: String,
    verdict: String,
    is_full: bool,
    needs_the_teacher: bool,
    /// The place of the adjustment that has set it.
    adjustment: Option<usize>,
}

impl Grades {
    pub(crate) fn overview(&self) -> Overview {
        let unreadable = roll_call::unreadable(self);
        let mut rows = Vec::from_iter(self.students.iter().enumerate().map(|(at, sheet)| self.row(at, sheet)));
        for (sent, page) in unreadable.iter().zip(self.students.len()..) {
            let why = if sent.files.iter().any(|aside| aside.student.is_some()) {
                "another assignment"
            } else {
                "unreadable"
            };
            rows.push(OverviewRow { page: Some(page), ..self.blank_row(&sent.name, sent.sender, &sent.members, why) });
        }
        for (at, member) in roll_call::missing(self, &unreadable) {
            rows.push(self.blank_row(&member.label, None, &[at], "missing"));
        }
        rows.sort_by_cached_key(|row| sort_key(&row.student));
        let exercises =
            self.exercises.iter().map(|statistics| (printable(&statistics.exercise), statistics.points.to_string()));
        Overview {
            summary: self.totals_in_a_line(),
            notices: Notice::grouped(&self.notices)
                .map(|(heading, all)| (heading, all.iter().map(Notice::to_string).collect()))
                .collect(),
            columns: exercises.chain([(TOTAL.to_owned(), self.possible.to_string())]).collect(),
            scaled_to: self.scaled_to().map(|maximum| maximum.to_string()),
            rows,
            set_aside: self.files_of_note().map(SetAside::in_words).collect(),
            own_page: self.students.len() + unreadable.len(),
        }
    }

    fn blank_row(&self, name: &str, sender: Option<&Sender>, members: &[usize], why: &'static str) -> OverviewRow {
        let id = match (&self.roster, members) {
            (Some(roster), &[member]) => roster.members[member].id.as_ref(),
            (_, []) => sender.map(|sender| &sender.id),
            _ => None,
        };
        let id = id.filter(|id| !id.is_empty() && !name.ends_with(&format!("({id})")));
        let key = id.map_or(name.to_owned(), |id| format!("{name} ({id})"));
        OverviewRow { student: name.to_owned(), key, page: None, cells: Vec::new(), scaled: None, unmarked: Some(why) }
    }

    fn row(&self, at: usize, sheet: &Sheet) -> OverviewRow {
        let marks = sheet.exercises.iter().zip(&self.exercises).map(|(mark, statistics)| OverviewCell {
            points: mark.points.to_string(),
            verdict: mark.verdict(),
            is_full: mark.points == statistics.points,
            needs_the_teacher: mark.is_misfit || mark.for_teacher.is_some(),
            adjustment: mark.adjusted.as_ref().map(|adjusted| adjusted.at),
        });
        let total = OverviewCell {
            points: sheet.total.to_string(),
            verdict: self.result(sheet),
            is_full: sheet.total == self.possible,
            needs_the_teacher: sheet.unmarked,
            adjustment: sheet.adjusted.as_ref().map(|adjusted| adjusted.at),
        };
        let row = self.blank_row(&sheet.student, sheet.sender.as_ref(), &sheet.members, "another version");
        let left_out = self.roster.as_ref().and_then(|roster| match sheet.members[..] {
            [] => Some("not on the roster"),
            [at] if roster.members[at].is_locked => Some("locked in Moodle"),
            [at] if roster.members[at].current == Current::Excused => Some("excused"),
            _ => None,
        });
        OverviewRow {
            page: Some(at),
            cells: marks.chain([total]).collect(),
            scaled: self.scaled_to().map(|_| self.uploaded(sheet).to_string()),
            unmarked: left_out.or(row.unmarked.filter(|_| sheet.unmarked)),
            ..row
        }
    }
}
