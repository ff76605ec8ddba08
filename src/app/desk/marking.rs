//! The files that a teacher has brought to be marked, and their last marks.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Refusal, Watcher};
use crate::app::library::Library;
use crate::classroom::grade::archive::{self, Receiver, Zip, is_zip, numbered};
use crate::classroom::grade::{
    Adjustment, Assignment, Column, Dialect, Feedback, Grader, Grades, Misadjustment, Options, Overview, Roster,
    Submission, Unread, names_a_sender,
};
use crate::classroom::hand_in::HandIn;
use crate::classroom::overwrite::FEEDBACK_ZIP_COMMENT;
use crate::exercise::ExerciseFile;
use crate::syntax::{Diagnostic, Notation, ReadError, Source, has_turnstile, plural};

#[derive(Default)]
pub(super) struct Marking {
    /// By their paths.
    download: IndexMap<String, Submission>,
    /// Its name and its bytes, since what is read of it depends on the column.
    roster: Option<(String, Vec<u8>)>,
    earlier: Vec<(String, ExerciseFile)>,
    marked: Option<(Assignment, Grades, Dialect)>,
}

/// What a file was taken for.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Added {
    Download {
        files: usize,
        hand_ins: usize,
    },
    /// It takes the place of any other. With its kind and size, in words.
    Roster(String),
    /// With its text.
    Earlier(String),
    /// These are not kept, but come with each marking.
    Adjustments(Vec<Adjustment>),
}

/// The options of `grade`.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Choices {
    partial: bool,
    merge: bool,
    scale: bool,
    semicolon: bool,
    column: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Marks {
    /// The assignments of a Canvas gradebook, and the one that gets the marks.
    columns: Vec<String>,
    column: Option<String>,
    /// There is either this, or a problem.
    overview: Option<Overview>,
    problem: Option<String>,
    /// The place of the adjustment that the problem is about.
    culprit: Option<usize>,
}

/// Whether a file that has been dropped elsewhere is of no use but at the desk.
pub(crate) fn is_for_marking(name: &str, bytes: &[u8]) -> bool {
    is_zip(bytes) || ends_in(name, &["csv"])
}

fn ends_in(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| endings.contains(&ending.to_lowercase().as_str()))
}

pub(super) fn dialect(semicolon: bool) -> Dialect {
    Dialect { semicolon, byte_order_mark: true }
}

struct Unpacking<'a> {
    found: Vec<(String, Submission)>,
    /// The paths of the files that have been added before.
    taken: &'a IndexMap<String, Submission>,
    expected: usize,
    watcher: Watcher<'a>,
}

impl Receiver for Unpacking<'_> {
    fn file(&mut self, path: &str, contents: Result<Vec<u8>, Unread>) {
        let mut paths = [path.to_owned()].into_iter().chain((2..).map(|count| numbered(path, count)));
        let path = paths.find(|path| !self.taken.contains_key(path)).unwrap_or_default();
        self.found.push((path.clone(), Submission::read(&path, contents)));
        (self.watcher)("Reading the files", self.found.len(), self.expected.max(self.found.len()));
    }

    fn expect(&mut self, files: usize) {
        self.expected += files;
    }
}

impl Marking {
    pub(super) fn add(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        is_in_a_folder: bool,
        watcher: Watcher,
    ) -> Result<Added, Refusal> {
        let is_a_students = is_in_a_folder || names_a_sender(name);
        if !is_a_students
            && !is_zip(&bytes)
            && let Some(added) = self.add_own(name, &bytes)?
        {
            return Ok(added);
        }
        let mut unpacking = Unpacking { found: Vec::new(), taken: &self.download, expected: 0, watcher };
        match is_zip(&bytes) {
            true if is_a_students => archive::deliver(Zip::in_memory(bytes), name, &mut unpacking),
            true if ends_in(name, &["xlsx", "ods"]) => {
                return Err(ReadError::about(name, "this is a workbook; save it as CSV").into());
            }
            true => Zip::in_memory(bytes)
                .and_then(|zip| zip.deliver_all(&mut unpacking))
                .map_err(|cause| ReadError::about(name, cause))?,
            false => unpacking.file(name, Ok(bytes)),
        }
        let found = unpacking.found;
        let added =
            Added::Download { files: found.len(), hand_ins: found.iter().filter(|(_, it)| it.is_hand_in()).count() };
        self.download.extend(found);
        Ok(added)
    }

    /// `None` if it is none of the teacher's own files.
    fn add_own(&mut self, name: &str, bytes: &[u8]) -> Result<Option<Added>, Refusal> {
        let Ok(source) = Source::decode(name, bytes.to_vec()) else { return Ok(None) };
        if Adjustment::is_meant(bytes) {
            return Ok(Some(Added::Adjustments(Adjustment::read_all(name, bytes.to_vec())?)));
        }
        match Library::read(&source) {
            Ok(reading) => {
                self.earlier.push((name.to_owned(), reading.file));
                return Ok(Some(Added::Earlier(source.text)));
            }
            Err(error) if ends_in(name, &["ctl"]) => return Err(error.into()),
            Err(_) => {}
        }
        if !ends_in(name, &["csv", "tsv", "txt"]) || HandIn::is_meant(&source) || has_turnstile(&source.text) {
            return Ok(None);
        }
        let roster = Roster::read(name, bytes.to_vec(), Column::Any)?;
        self.roster = Some((name.to_owned(), bytes.to_vec()));
        Ok(Some(Added::Roster(format!("a {} of {}", roster.kind(), plural(roster.students().len(), "student")))))
    }

    fn roster(&self, column: Column) -> Result<Option<Roster>, ReadError> {
        self.roster.clone().map(|(name, bytes)| Roster::read(&name, bytes, column)).transpose()
    }

    pub(super) fn students(&self) -> Vec<String> {
        self.roster(Column::Any).ok().flatten().map(|roster| roster.students()).unwrap_or_default()
    }

    pub(super) fn mark(
        &mut self,
        name: &str,
        file: ExerciseFile,
        choices: &Choices,
        adjustments: &[Adjustment],
        watcher: Watcher,
    ) -> Marks {
        let columns = self.roster(Column::Any).ok().flatten().map(|roster| roster.assignments()).unwrap_or_default();
        let picked = choices.column.as_deref().filter(|picked| columns.iter().any(|column| column == picked));
        let roster = self.roster(picked.map_or(Column::Likely(file.title()), Column::Named));
        let column = roster.iter().flatten().find_map(Roster::assignment).map(str::to_owned);
        let graded = match roster {
            Ok(roster) => self.grade(name, file, roster, choices, adjustments, watcher),
            Err(_) if columns.len() > 1 => {
                Err((None, Diagnostic::file_error("pick the assignment that gets the marks")))
            }
            Err(error) => Err((None, Diagnostic::file_error(error.to_string()))),
        };
        let (culprit, problem) = graded.as_ref().err().map(|(culprit, error)| (*culprit, error.sentences())).unzip();
        self.marked = graded.ok().map(|(assignment, grades)| (assignment, grades, dialect(choices.semicolon)));
        let overview = self.marked.as_ref().map(|(_, grades, _)| grades.overview());
        Marks { columns, column, overview, problem, culprit: culprit.flatten() }
    }

    /// With the error comes the place of the adjustment that it is about, if it is about one.
    fn grade(
        &self,
        name: &str,
        file: ExerciseFile,
        roster: Option<Roster>,
        choices: &Choices,
        adjustments: &[Adjustment],
        watcher: Watcher,
    ) -> Result<(Assignment, Grades), (Option<usize>, Diagnostic)> {
        // Their messages begin with a file's name, which must not get a capital.
        let general = |error: Diagnostic| {
            (None, Diagnostic { message: format!("nothing can be marked: {}", error.message), ..error })
        };
        let mut assignment = Assignment::new(name, file, None).map_err(general)?;
        self.earlier.iter().try_for_each(|(name, old)| assignment.add_earlier(name, old.clone())).map_err(general)?;
        let Choices { partial, merge, scale, .. } = *choices;
        let options = Options { notation: Notation::Unicode, partial, merge, scale, detailed: true };
        let mut grader = Grader::new(&assignment, roster, options).map_err(general)?;
        for (submission, done) in self.download.values().zip(1..) {
            grader.add(submission);
            watcher("Marking", done, self.download.len());
        }
        let grades = grader.finish(adjustments).map_err(|Misadjustment(at, error)| (Some(at), error))?;
        Ok((assignment, grades))
    }

    fn marked(&self) -> Result<&(Assignment, Grades, Dialect), Refusal> {
        Ok(self.marked.as_ref().ok_or("Nothing has been marked yet.")?)
    }

    pub(super) fn upload(&self) -> Result<String, Refusal> {
        self.marked().map(|(_, grades, dialect)| grades.csv(*dialect))
    }

    pub(super) fn feedback(&self) -> Result<Feedback<'_>, Refusal> {
        self.marked().map(|(assignment, grades, _)| Feedback::new(assignment, grades))
    }
}

pub(super) fn zipped_pages(feedback: &Feedback, watcher: Watcher) -> std::io::Result<Vec<u8>> {
    let page = |(at, name)| {
        watcher("Writing the feedback", at, feedback.names().len());
        (name, feedback.page(at))
    };
    archive::zipped(feedback.names().iter().enumerate().map(page), FEEDBACK_ZIP_COMMENT)
}
