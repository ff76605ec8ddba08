//! Tells the two kinds of file apart by content, and reads either.

use super::cursor::{Cursor, Report, Token};
use super::{Diagnostic, ReadError, Source, exercise_file, lab_file, plural, warnings};
use crate::exercise::{Exercise, ExerciseFile};
use crate::prover::MAX_WORK;

/// The most goals, and the most models, in one file.
pub(super) const MAX_GOALS: usize = 100_000;

/// A file that has no errors.
pub(crate) struct Reading {
    pub(crate) file: ExerciseFile,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl ExerciseFile {
    /// Reads an exercise file or a lab file from its bytes. Messages call it `name`.
    ///
    /// # Errors
    /// The file's errors, each with its place.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        let source = Source::decode(name, bytes.into())?;
        read_file(&source).map(|reading| reading.file).map_err(|errors| ReadError::new(&source, &errors))
    }
}

/// The file and its warnings, or else its errors.
pub(crate) fn read_file(source: &Source) -> Result<Reading, Vec<Diagnostic>> {
    let (text, mut report) = (source.text.as_str(), Report::default());
    if let Some(kind) = foreign_kind(text) {
        return Err(vec![Diagnostic::file_error(format!(
            "{kind}, not an exercise file or a lab file with a model in it"
        ))]);
    }
    let file = if Cursor::new(text).eat("[") {
        lab_file::read(text, &mut report)
    } else {
        exercise_file::read(text, &mut report)
    };
    match file {
        Some(file) if !report.has_errors() => {
            report.diagnostics.extend(source.encoding_warning().into_iter().chain(warnings::of_file(&file, text)));
            Ok(Reading { file, warnings: report.sorted() })
        }
        _ => Err(report.sorted().into_iter().filter(Diagnostic::is_error).collect()),
    }
}

/// What a text is, if it is plainly not one of ours.
fn foreign_kind(text: &str) -> Option<&'static str> {
    let mut cursor = Cursor::new(text);
    let (first, second) = (cursor.advance(), cursor.advance());
    let is_ours = exercise_file::KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(first.text));
    let has_turnstile = |line: &str| line.contains("|-") || line.contains('⊢');
    let head = &text[first.span.start..text.floor_char_boundary(first.span.start + 200)];
    match (first.text, second.text) {
        ("", _) if text.trim().is_empty() => Some("this file is empty"),
        ("", _) => Some("this file has only comments"),
        _ if is_ours => None,
        (":", "-") => Some("this is a Prolog program"),
        (_, "(" | ":") if first.kind == Token::name && text.contains(":-") => Some("this is a Prolog program"),
        ("{", _) | ("[", "{") => Some("this is JSON, perhaps a proof or a hand-in"),
        ("<", _) => Some("this is a web page or an XML document"),
        ("\\", _) => Some("this is a LaTeX document"),
        ("MODULE", _) => Some("this is a NuSMV model"),
        _ if first.kind == Token::name
            && head.lines().next().is_some_and(has_turnstile)
            && matches!(second.text, "|" | "⊢" | ",") =>
        {
            Some("this is a text proof")
        }
        _ => None,
    }
}

/// Adds an exercise, unless that passes a limit.
pub(super) fn add_exercise(file: &mut ExerciseFile, exercise: Exercise, report: &mut Report) {
    if file.exercises.len() >= MAX_GOALS {
        return report.stop(Diagnostic::error(
            exercise.span,
            format!("the file has more than the limit of {}", plural(MAX_GOALS, "goal")),
        ));
    }
    if let Some(error) = too_much_work(&exercise) {
        return report.add(error);
    }
    file.exercises.push(exercise);
}

/// The error for a goal whose model and formula are too large together.
pub(crate) fn too_much_work(exercise: &Exercise) -> Option<Diagnostic> {
    let passes = |subformulas: usize| exercise.model.size().saturating_mul(subformulas) > MAX_WORK;
    (passes(exercise.formula.size() * 8) && passes(exercise.formula.normal().subformulas().len())).then(|| {
        let message = format!(
            "the model's size times the number of subformulas passes the limit of {}",
            indicatif::HumanCount(MAX_WORK as u64)
        );
        Diagnostic::error(exercise.span.clone(), message)
    })
}
