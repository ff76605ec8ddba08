//! The results for a class, as CSV and as JSON. The fields here are those of `grade --json`.

use serde::Serialize;

use super::mark::{Adjusted, Options};
use super::notice::Notice;
use super::reading::SetAside;
use super::roster::{Earned, Roster};
use super::sheet::Sheet;
use super::spreadsheet::{Dialect, Row, inert};
use super::statistics::Statistics;
use crate::syntax::json;
use crate::tasks::Points;

pub(super) const TOTAL: &str = "total";

#[derive(Debug, Serialize)]
pub(crate) struct Grades {
    pub(super) title: Option<String>,
    /// The points of all exercises together.
    pub(super) possible: Points,
    /// In the order of their concerns.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) notices: Vec<Notice>,
    pub(super) exercises: Vec<Statistics>,
    /// What counts for each student, in the order of their names.
    pub(super) students: Vec<Sheet>,
    /// Every other file, in the order of their paths.
    pub(super) set_aside: Vec<SetAside>,
    #[serde(skip)]
    pub(super) roster: Option<Roster>,
    #[serde(skip)]
    pub(super) options: Options,
}

impl Grades {
    pub(crate) fn json(&self) -> String {
        #[derive(Serialize)]
        struct Document<'a> {
            format: u64,
            kind: &'static str,
            #[serde(flatten)]
            grades: &'a Grades,
        }
        json::indented(&Document { format: 1, kind: "grades", grades: self }) + "\n"
    }

    /// The file that the roster's platform imports, or else a table of our own.
    pub(crate) fn csv(&self, dialect: Dialect) -> String {
        let Some(roster) = &self.roster else {
            let rows = self.students.iter().map(|sheet| (std::slice::from_ref(&sheet.student), Some(sheet)));
            return self.table(&["student".to_owned()], rows, dialect);
        };
        let sheets =
            Vec::from_iter(self.sheets_by_member().into_iter().map(|sheet| sheet.filter(|sheet| !sheet.unmarked)));
        let upload = roster.upload(sheets.iter().map(|sheet| sheet.map(|sheet| self.earned(sheet))), dialect);
        let names = roster.members.iter().map(|member| &member.cells[..]);
        upload.unwrap_or_else(|| self.table(&roster.header, names.zip(sheets), dialect))
    }

    /// Each row has the cells that say who it is, and their marks if they have any.
    fn table<'a>(
        &self,
        leading: &[String],
        rows: impl Iterator<Item = (&'a [String], Option<&'a Sheet>)>,
        dialect: Dialect,
    ) -> String {
        let heading = |name: &String| {
            if name == TOTAL || leading.contains(name) { format!("{name} (exercise)") } else { name.clone() }
        };
        let headings = self.exercises.iter().map(|statistics| heading(&statistics.exercise));
        let header: Row =
            leading.iter().cloned().chain(headings).chain([TOTAL.to_owned()]).map(|cell| inert(&cell)).collect();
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

    fn earned(&self, sheet: &Sheet) -> Earned {
        let remark =
            |adjusted: Option<&Adjusted>, now| adjusted.map(|it| format!(" {}", it.in_words(now))).unwrap_or_default();
        let marks = sheet.exercises.iter().zip(&self.exercises).map(|(mark, statistics)| {
            format!(
                " {}: {} of {}, {}.{}",
                mark.exercise,
                mark.points,
                statistics.points,
                mark.verdict(),
                remark(mark.adjusted.as_ref(), mark.points)
            )
        });
        let comment = format!(
            "{}.{}{}",
            self.result(sheet),
            remark(sheet.adjusted.as_ref(), sheet.total),
            marks.collect::<String>()
        );
        Earned { points: self.uploaded(sheet), comment }
    }

    /// The platform's maximum, if totals are scaled to it.
    pub(super) fn scaled_to(&self) -> Option<Points> {
        self.roster.as_ref()?.maximum.filter(|&maximum| self.options.scale && maximum != self.possible)
    }

    /// The mark that the platform gets.
    pub(super) fn uploaded(&self, sheet: &Sheet) -> Points {
        self.scaled_to().map_or(sheet.total, |maximum| sheet.total.scaled(self.possible, maximum))
    }

    /// `2.5 of 5 points`, and what that is on the platform.
    pub(super) fn result(&self, sheet: &Sheet) -> String {
        let scaled = self.scaled_to().map(|maximum| format!(", which counts as {} of {maximum}", self.uploaded(sheet)));
        let plural = if self.possible == Points::ONE { "" } else { "s" };
        format!("{} of {} point{plural}{}", sheet.total, self.possible, scaled.unwrap_or_default())
    }

    pub(super) fn sheets_by_member(&self) -> Vec<Option<&Sheet>> {
        self.places_by_member().into_iter().map(|at| Some(&self.students[at?])).collect()
    }

    /// For each member of the roster, where the sheet is that counts: the better, if both they and their group handed in.
    pub(super) fn places_by_member(&self) -> Vec<Option<usize>> {
        let mut places: Vec<Option<usize>> = vec![None; self.roster.as_ref().map_or(0, |roster| roster.members.len())];
        for (at, sheet) in self.students.iter().enumerate() {
            for &member in &sheet.members {
                places[member] = places[member].filter(|&best| self.students[best].total >= sheet.total).or(Some(at));
            }
        }
        places
    }
}
