//! The marks as CSV: a table of our own, or the file that the roster's platform imports.

use super::grades::Grades;
use super::roster::{Earned, Roster};
use super::sheet::Sheet;
use super::spreadsheet::{Dialect, Row, inert};

const FIRST: &str = "student";
const LAST: &str = "total";

impl Grades {
    pub(crate) fn csv(&self, dialect: Dialect) -> String {
        match &self.roster {
            Some(roster) if roster.is_from_platform() => self.upload(roster, dialect),
            Some(roster) => {
                let names = roster.members.iter().map(|member| &member.cells[..]);
                self.table(&roster.header, names.zip(self.sheets_by_member()), dialect)
            }
            None => {
                let rows = self.students.iter().map(|sheet| (std::slice::from_ref(&sheet.student), Some(sheet)));
                self.table(&[FIRST.to_owned()], rows, dialect)
            }
        }
    }

    /// Each row has the cells that say who it is, and their marks if they have any.
    fn table<'a>(
        &self,
        leading: &[String],
        rows: impl Iterator<Item = (&'a [String], Option<&'a Sheet>)>,
        dialect: Dialect,
    ) -> String {
        let heading = |name: &String| {
            if name == LAST || leading.contains(name) { format!("{name} (exercise)") } else { name.clone() }
        };
        let headings = self.exercises.iter().map(|statistics| heading(&statistics.exercise));
        let header: Row =
            leading.iter().cloned().chain(headings).chain([LAST.to_owned()]).map(|cell| inert(&cell)).collect();
        let width = header.len();
        let row = |(who, sheet): (&[String], Option<&Sheet>)| {
            let points =
                sheet.into_iter().flat_map(|sheet| sheet.exercises.iter().map(|mark| mark.points).chain([sheet.total]));
            let mut row: Row =
                who.iter().map(|cell| inert(cell)).chain(points.map(|points| dialect.number(points))).collect();
            row.resize(width, String::new());
            row
        };
        dialect.write([header].into_iter().chain(rows.map(row)))
    }

    fn upload(&self, roster: &Roster, dialect: Dialect) -> String {
        let earned = |sheet: &Sheet| {
            let marks = sheet.exercises.iter().zip(&self.exercises).map(|(mark, statistics)| {
                format!(" {}: {} of {}, {}.", mark.exercise, mark.points, statistics.points, mark.verdict())
            });
            Earned {
                points: self.uploaded(sheet),
                comment: format!("{}.{}", self.result(sheet), marks.collect::<String>()),
            }
        };
        let earned: Vec<Option<Earned>> = self.sheets_by_member().into_iter().map(|sheet| sheet.map(earned)).collect();
        roster.upload(&earned, dialect)
    }
}
