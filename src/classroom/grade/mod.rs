//! Grades a folder of hand-ins against the teacher's own file. The fields here are those of `grade --json`.

mod folder;
mod mark;
mod report;
mod statistics;
mod table;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use folder::{Found, Reason, SetAside};
use mark::{Sheet, Status};
use serde::Serialize;
use statistics::Statistics;
pub(crate) use table::Dialect;
use unicode_normalization::UnicodeNormalization;

use crate::exercise::{Exercise, ExerciseFile, Points, student_key};
use crate::syntax::{Notation, json};

#[derive(Debug, Serialize)]
pub(crate) struct Grades {
    format: u64,
    kind: &'static str,
    title: Option<String>,
    /// The points of all exercises together.
    possible: Points,
    exercises: Vec<Statistics>,
    /// The hand-in that counts for each student, in the order of their names.
    students: Vec<Sheet>,
    /// Every other file, in the order of their paths.
    set_aside: Vec<SetAside>,
}

impl Grades {
    /// Grades every file under `root`, on all exercises or `only` one. `progress` is told how many files are done,
    /// and of how many.
    pub(crate) fn of(
        file: &ExerciseFile,
        only: Option<&Exercise>,
        root: &Path,
        notation: Notation,
        mut progress: impl FnMut(usize, usize),
    ) -> Self {
        let (found, mut set_aside) = folder::walk(root);
        let counts = |name: &str| only.is_none_or(|only| only.name == name);
        let counted = || file.exercises.iter().filter(|exercise| counts(&exercise.name));
        let mut by_student: BTreeMap<String, Vec<Sheet>> = BTreeMap::new();
        for (done, entry) in found.iter().enumerate() {
            progress(done, found.len());
            match sheet_of(file, entry, notation).map(|sheet| sheet.keeping(counts)) {
                // Decomposed, a letter with an accent sorts beside the plain one.
                Ok(sheet) => by_student.entry(student_key(&sheet.student).nfd().collect()).or_default().push(sheet),
                Err(aside) => set_aside.push(aside),
            }
        }
        let students: Vec<Sheet> = by_student.into_values().filter_map(|own| best(own, &mut set_aside)).collect();
        set_aside.sort_by(|one, other| one.file.cmp(&other.file));
        let statistics = |(at, exercise)| Statistics::of(exercise, students.iter().map(|sheet| &sheet.exercises[at]));
        Self {
            format: 1,
            kind: "grades",
            title: file.title.clone(),
            possible: counted().map(|exercise| exercise.points).sum(),
            exercises: counted().enumerate().map(statistics).collect(),
            students,
            set_aside,
        }
    }

    pub(crate) fn json(&self) -> String {
        json::indented(self) + "\n"
    }
}

fn sheet_of(file: &ExerciseFile, found: &Found, notation: Notation) -> Result<Sheet, SetAside> {
    let hand_in = found.read()?;
    Sheet::of(file, &hand_in, &found.name, notation)
        .map_err(|detail| SetAside { student: Some(hand_in.student), ..found.aside(Reason::Foreign, detail) })
}

/// The hand-in that counts among one student's. Dates play no part: platforms rewrite them, and anyone can. So a
/// file under another student's name cannot cost that student a point.
fn best(mut sheets: Vec<Sheet>, set_aside: &mut Vec<SetAside>) -> Option<Sheet> {
    sheets.sort_by_cached_key(|sheet| {
        (Reverse((sheet.total, sheet.count(Status::Correct))), sheet.count(Status::NotAttempted), sheet.file.clone())
    });
    let mut sheets = sheets.into_iter();
    let counted = sheets.next()?;
    set_aside.extend(sheets.map(|sheet| SetAside {
        detail: format!("total {}; counted instead: {} (total {})", sheet.total, counted.file, counted.total),
        file: sheet.file,
        reason: Reason::Duplicate,
        student: Some(counted.student.clone()),
    }));
    Some(counted)
}

#[cfg(test)]
mod tests;
