//! The results for a class. The fields here are those of `grade --json`.

use serde::Serialize;

use super::mark::Options;
use super::notice::Notice;
use super::reading::SetAside;
use super::roster::Roster;
use super::sheet::Sheet;
use super::statistics::Statistics;
use crate::syntax::json;
use crate::tasks::Points;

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

    /// For each member of the roster, the sheet that counts: the better, if both they and their group handed in.
    pub(super) fn sheets_by_member(&self) -> Vec<Option<&Sheet>> {
        let mut sheets: Vec<Option<&Sheet>> = vec![None; self.roster.as_ref().map_or(0, |roster| roster.members.len())];
        for sheet in &self.students {
            for &member in &sheet.members {
                sheets[member] = sheets[member].filter(|best| best.total >= sheet.total).or(Some(sheet));
            }
        }
        sheets
    }
}
