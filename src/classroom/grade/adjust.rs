//! The teacher's own marks and comments, which take the place of the computed ones in every run that is given them.

use serde::{Deserialize, Serialize};

use super::assignment::Assignment;
use super::grades::{Grades, TOTAL};
use super::mark::{Adjusted, Mark};
use super::roster::Roster;
use super::sender::{Sender, letters, spellings};
use super::sheet::Sheet;
use super::spreadsheet::{Dialect, Row};
use super::{roll_call, spreadsheet};
use crate::exercise::student_key;
use crate::syntax::{Diagnostic, ReadError, did_you_mean, listed, printable};
use crate::tasks::Points;

const COLUMNS: [&str; 4] = ["student", "exercise", "points", "comment"];

/// One row, as the teacher wrote it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Adjustment {
    /// An id, a name, or a name with its id in brackets.
    student: String,
    /// Or the word for the total.
    exercise: String,
    /// Empty if there is only a comment.
    points: String,
    comment: String,
}

/// Why the adjustment at this place cannot be made.
#[derive(Debug)]
pub(crate) struct Misadjustment(pub(crate) usize, pub(crate) Diagnostic);

impl Adjustment {
    /// Whether a file has the headings of adjustments.
    pub(crate) fn is_meant(bytes: &[u8]) -> bool {
        spreadsheet::read("", "", bytes.to_vec())
            .is_ok_and(|rows| rows.first().is_some_and(|header| columns(header).is_some()))
    }

    /// The rows under the header, in their order.
    pub(crate) fn read_all(name: &str, bytes: Vec<u8>) -> Result<Vec<Self>, ReadError> {
        let mut rows = spreadsheet::read(name, "adjustments", bytes)?.into_iter();
        let header = rows.next().unwrap_or_default();
        let columns = columns(&header).ok_or_else(|| {
            ReadError::about(name, format!("the first row has to be the headings {}", COLUMNS.join(",")))
        })?;
        let adjustment = |(number, row): (usize, Row)| {
            if row.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
                let message = format!(
                    "row {number} has {} cells, but the header has {}; put quotation marks round a cell with a comma",
                    row.len(),
                    header.len()
                );
                return Err(ReadError::about(name, message));
            }
            let [student, exercise, points, comment] = columns.map(|at| {
                at.and_then(|at| row.get(at)).map(|cell| spreadsheet::revived(cell.trim())).unwrap_or_default()
            });
            Ok(Self { student, exercise, points, comment })
        };
        (2..).zip(rows).map(adjustment).collect()
    }

    pub(crate) fn write_all(all: &[Self], dialect: Dialect) -> String {
        let row = |it: &Self| {
            [&it.student, &it.exercise, &it.points, &it.comment].map(|cell| spreadsheet::inert(cell)).to_vec()
        };
        dialect.write([COLUMNS.map(str::to_owned).to_vec()].into_iter().chain(all.iter().map(row)))
    }

    /// `None` if it only comments.
    fn points(&self, most: Points) -> Result<Option<Points>, Diagnostic> {
        match spreadsheet::number(&self.points) {
            _ if self.points.trim().is_empty() => Ok(None),
            Some(points) if points <= most => Ok(Some(points)),
            _ => {
                Err(Diagnostic::file_error(format!("`{:.40}` is not a number of points from 0 to {most}", self.points)))
            }
        }
    }
}

/// Where each column is. That of the comments may be missing.
fn columns(header: &Row) -> Option<[Option<usize>; 4]> {
    let places = COLUMNS.map(|heading| {
        header.iter().position(|cell| letters(cell).trim_end_matches('s') == heading.trim_end_matches('s'))
    });
    places[..3].iter().all(Option::is_some).then_some(places)
}

pub(super) fn apply(grades: &mut Grades, assignment: &Assignment, all: &[Adjustment]) -> Result<(), Misadjustment> {
    let is_total =
        |it: &Adjustment| it.exercise.eq_ignore_ascii_case(TOTAL) && assignment.file().item(&it.exercise).is_none();
    let mut order = Vec::from_iter(all.iter().enumerate());
    // Points give a row to a student who has none, and a total replaces the sum of the other adjustments.
    order.sort_by_key(|(_, it)| (is_total(it), it.points.trim().is_empty()));
    for (at, it) in order {
        let made =
            if is_total(it) { set_total(grades, assignment, it, at) } else { set_mark(grades, assignment, it, at) };
        made.map_err(|error| Misadjustment(at, error))?;
    }
    Ok(())
}

fn set_mark(grades: &mut Grades, assignment: &Assignment, it: &Adjustment, at: usize) -> Result<(), Diagnostic> {
    let names = || assignment.file().marked_items().map(|item| item.name.as_str());
    let Some((column, item)) = assignment.counted().enumerate().find(|(_, item)| item.name == it.exercise) else {
        let hint = did_you_mean(&it.exercise, names())
            .unwrap_or_else(|| format!("it has {}, and `{TOTAL}` is their sum", listed(names())));
        let error = Diagnostic::file_error(format!("the file has no exercise `{:.40}`", it.exercise)).hint(hint);
        return if names().any(|name| name == it.exercise) { Ok(()) } else { Err(error) };
    };
    let points = it.points(item.points)?;
    let sheet = sheet_of(grades, assignment, it)?;
    let mark = &mut sheet.exercises[column];
    replace(&mut mark.points, &mut mark.adjusted, points, it, at)?;
    if points.is_some() {
        (mark.is_misfit, mark.for_teacher, sheet.is_astray) = (false, None, false);
    }
    sheet.add_up();
    Ok(())
}

fn set_total(grades: &mut Grades, assignment: &Assignment, it: &Adjustment, at: usize) -> Result<(), Diagnostic> {
    if assignment.counted().count() < assignment.file().marked_items().count() {
        return Ok(());
    }
    let points = it.points(grades.possible)?;
    let sheet = sheet_of(grades, assignment, it)?;
    if points.is_some() {
        sheet.is_astray = false;
        sheet.exercises.iter_mut().for_each(|mark| (mark.is_misfit, mark.for_teacher) = (false, None));
    }
    replace(&mut sheet.total, &mut sheet.adjusted, points, it, at)
}

fn replace(
    points: &mut Points,
    record: &mut Option<Adjusted>,
    new: Option<Points>,
    it: &Adjustment,
    at: usize,
) -> Result<(), Diagnostic> {
    let comment = printable(&Vec::from_iter(it.comment.split_whitespace()).join(" "));
    if record.replace(Adjusted { from: *points, comment, at }).is_some() {
        let error = Diagnostic::file_error(format!("`{:.40}` is adjusted twice for {:.60}", it.exercise, it.student));
        return Err(error.hint("keep one of the two"));
    }
    *points = new.unwrap_or(*points);
    Ok(())
}

/// Who an adjustment is for.
enum Whom {
    Member(usize),
    Sheet(usize),
    /// Someone whose files have all been set aside, and whom no roster has.
    Sender(Sender),
}

/// An id counts before a name, a group's name before its members', and the roster before the hand-ins.
fn whom(grades: &Grades, student: &str) -> Result<Whom, Diagnostic> {
    let id = student.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).map_or(student, |(_, id)| id);
    let members = |found: fn(&Roster, &str) -> Vec<usize>, text| {
        grades.roster.iter().flat_map(move |roster| found(roster, text)).map(Whom::Member).collect()
    };
    let sheets = |is_it: &dyn Fn(&Sheet) -> bool| {
        (0..grades.students.len()).filter(|&at| is_it(&grades.students[at])).map(Whom::Sheet).collect()
    };
    let is_named = |sheet: &Sheet| student_key(&sheet.student) == student_key(student);
    let is_sender = |sender: &Sender| !id.is_empty() && sender.id == id || sender.is_called(student);
    let tries: [Vec<Whom>; 6] = [
        members(|roster, id| roster.members_with_id(id).to_vec(), id),
        sheets(&|sheet| sheet.members.len() > 1 && is_named(sheet)),
        members(|roster, name| roster.members_called(name).to_vec(), student),
        sheets(&is_named),
        sheets(&|sheet| {
            sheet.sender.as_ref().is_some_and(is_sender) || spellings(&sheet.typed_name).contains(&letters(student))
        }),
        roll_call::unreadable(grades)
            .into_iter()
            .filter_map(|sent| sent.sender.filter(|sender| is_sender(sender)).cloned())
            .map(Whom::Sender)
            .collect(),
    ];
    let mut found = tries.into_iter().find(|found| !found.is_empty()).unwrap_or_default();
    let everyone = grades.roster.iter().flat_map(|roster| &roster.members).map(|member| member.label.as_str());
    let everyone = everyone.chain(grades.students.iter().map(|sheet| sheet.student.as_str()));
    match (found.pop(), found.len()) {
        (Some(whom), 0) => Ok(whom),
        (Some(_), others) => {
            Err(Diagnostic::file_error(format!("`{student:.60}` fits {} students", others + 1))
                .hint("give the id instead"))
        }
        (None, _) => {
            let hint = grades
                .roster
                .is_none()
                .then(|| "a student who has sent nothing is known only from a roster".to_owned());
            Err(Diagnostic::file_error(format!("there is no student `{student:.60}`"))
                .maybe_hint(hint)
                .maybe_hint(did_you_mean(student, everyone)))
        }
    }
}

/// The sheet that is this student's alone. One is made for someone who has none, or only their group's.
fn sheet_of<'a>(grades: &'a mut Grades, assignment: &Assignment, it: &Adjustment) -> Result<&'a mut Sheet, Diagnostic> {
    let blank = |name: &str| {
        let error = Diagnostic::file_error(format!("{name} has no hand-in, so a comment alone would give them 0"));
        let sheet = Sheet::new(name, "", assignment.counted().map(|item| Mark::blank(item, name)).collect());
        if it.points.trim().is_empty() { Err(error.hint("give the points too")) } else { Ok(sheet) }
    };
    let new = match whom(grades, it.student.trim())? {
        Whom::Sheet(at) => return Ok(&mut grades.students[at]),
        Whom::Sender(sender) => Sheet { sender: Some(sender.clone()), ..blank(&sender.label())? },
        Whom::Member(member) => {
            let name = grades.roster.as_ref().map(|roster| roster.members[member].label.clone()).unwrap_or_default();
            let own = grades.places_by_member()[member];
            let sent = roll_call::unreadable(grades).into_iter().find(|sent| sent.members == [member]);
            let sender = sent.and_then(|sent| sent.sender.cloned());
            let others = grades
                .students
                .iter_mut()
                .enumerate()
                .filter(|(at, sheet)| Some(*at) != own || sheet.members.len() > 1);
            others.for_each(|(_, sheet)| sheet.members.retain(|&other| other != member));
            match own {
                Some(at) if grades.students[at].members == [member] => return Ok(&mut grades.students[at]),
                Some(at) => Sheet { student: name, members: vec![member], sender: None, ..grades.students[at].clone() },
                None => Sheet { members: vec![member], sender, ..blank(&name)? },
            }
        }
    };
    Ok(grades.students.push_mut(new))
}
