//! What the desk says of a file while it is written, and the sheets that it prints of it.

use serde::{Deserialize, Serialize};

use super::Refusal;
use crate::app::library::Library;
use crate::classroom::worksheet::{MAX_BYTES, USUAL_MAX_STEPS, Worksheets};
use crate::exercise::{ExerciseFile, Reading, is_students_copy, read_file, review, starter, starters};
use crate::render::export::Medium;
use crate::render::figure::ModelFigure;
use crate::syntax::{Diagnostic, Notation, Severity, Source, plural, printable};
use crate::tasks::Item;

/// Drawing more at each pause in the typing would be slow.
const MOST_MODELS: usize = 12;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Review {
    /// In the order of their places.
    problems: Vec<Problem>,
    /// What to say if there are none.
    summary: String,
    /// `None` if the file cannot be read.
    contents: Option<Contents>,
    /// Each task's word, with what it asks for.
    starters: Vec<(&'static str, &'static str)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Contents {
    title: Option<String>,
    has_variants: bool,
    /// The name, the line and the row of `lint`'s table for each exercise.
    exercises: Vec<(String, usize, String)>,
    models: Vec<(String, ModelFigure)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Problem {
    severity: Severity,
    /// The line and the column, from 1, unless it is about the whole file.
    place: Option<(usize, usize)>,
    text: String,
}

impl Review {
    /// The students' copy is only read, since `lint` would give its verdicts away.
    pub(super) fn of(source: &Source) -> Self {
        let (mut findings, contents, summary) = match read_file(source) {
            Err(errors) => (errors, None, String::new()),
            Ok(Reading { file, warnings }) if is_students_copy(source) => (
                warnings,
                Some(Contents::of(&file, source, Vec::new())),
                "This is a students' copy, so it is only read, and not checked.".into(),
            ),
            Ok(Reading { file, warnings }) => {
                let (rows, findings) = review(&file, &Vec::from_iter(file.items()), source);
                let summary = format!("No errors in {}.", plural(rows.len(), "exercise"));
                ([warnings, findings].concat(), Some(Contents::of(&file, source, rows)), summary)
            }
        };
        findings.sort_by_key(|finding| finding.span.as_ref().map(|span| span.start));
        let problem = |found: &Diagnostic| Problem {
            severity: found.severity,
            place: found.span.as_ref().map(|span| source.position(span.start)),
            text: found.sentences(),
        };
        Self { problems: findings.iter().map(problem).collect(), summary, contents, starters: starters().collect() }
    }
}

impl Contents {
    fn of(file: &ExerciseFile, source: &Source, rows: Vec<String>) -> Self {
        let exercise = |(item, row): (&Item, String)| (printable(&item.name), source.position(item.span.start).0, row);
        let models = file
            .models
            .iter()
            .take(MOST_MODELS)
            .map(|named| (printable(&named.name), ModelFigure(named.model.clone())));
        Self {
            title: file.heading.title.clone(),
            has_variants: file.heading.variants.is_some(),
            exercises: file.items().iter().zip(rows).map(exercise).collect(),
            models: models.collect(),
        }
    }
}

/// What the teacher should know before the students' copy goes out: `lint`'s errors, and the answers that it holds.
pub(super) fn warnings(file: &ExerciseFile, source: &Source) -> Vec<String> {
    let errors = Review::of(source).problems.into_iter().filter(|problem| problem.severity == Severity::Error);
    errors.map(|error| error.text).chain(file.answers_revealed().map(|note| note.sentences())).collect()
}

/// A text that has no model and no exercise yet is no file, and can be added to all the same.
pub(super) fn extended(source: &Source, task: &str) -> Result<String, Refusal> {
    let with = |file: &ExerciseFile| {
        format!("{}\n\n{}", source.text.trim_end(), starter(file, task).unwrap_or_default()).trim_start().to_owned()
    };
    Library::read(source).map(|reading| with(&reading.file)).or_else(|error| {
        Some(with(&ExerciseFile::default()))
            .filter(|text| read_file(&Source::new("", text)).is_ok())
            .ok_or(error.into())
    })
}

/// What is to be printed.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Paper {
    is_key: bool,
    is_latex: bool,
    /// Whether each student of the roster gets a sheet.
    is_for_each: bool,
}

impl Paper {
    pub(super) fn print(&self, file: &ExerciseFile, students: &[String]) -> Result<String, Refusal> {
        let (students, key) = (if self.is_for_each { students } else { &[] }, self.is_key.then_some(USUAL_MAX_STEPS));
        let medium = if self.is_latex { Medium::Latex } else { Medium::Html };
        let printed = Worksheets { file, only: None, students, key }.print(medium, Notation::Unicode);
        Ok(printed
            .ok_or_else(|| format!("The sheets would be longer than {} MiB. Split the file.", MAX_BYTES >> 20))?
            .text)
    }
}
