//! Tells the two kinds of file apart by content, and reads either.

use super::cursor::Cursor;
use super::diagnostic::{Diagnostic, ReadError};
use super::exercise_file;
use super::foreign::TextKind;
use super::lab_file;
use super::report::Report;
use super::source::Source;
use super::warnings;
use crate::exercise::ExerciseFile;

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
    let file = match TextKind::of(text) {
        TextKind::LabFile => lab_file::read(text, &mut report),
        kind @ (TextKind::ExerciseFile | TextKind::Unknown) => {
            let file = exercise_file::read(text, &mut report);
            let has_nothing = file.models.is_empty() && file.questions.is_empty();
            let is_blank = has_nothing && (kind == TextKind::Unknown || !report.has_errors());
            if is_blank && !exercise_file::starts_with_a_slip(text) {
                return Err(vec![no_model(text)]);
            }
            Some(file)
        }
        other => return Err(vec![Diagnostic::file_error(other.is_not(WANTED))]),
    };
    match file {
        Some(file) if !report.has_errors() => {
            source.encoding_warning().into_iter().for_each(|warning| report.add(warning));
            warnings::add_all(&file, text, &mut report);
            Ok(Reading { file, warnings: report.sorted() })
        }
        _ => Err(report.sorted().into_iter().filter(Diagnostic::is_error).collect()),
    }
}

const WANTED: &str = "an exercise file or a lab file";

/// Any other text would give an error on each of its lines, which one sentence says better.
fn no_model(text: &str) -> Diagnostic {
    if text.lines().take(1_000).any(|line| line.contains("[[") && line.contains("]]")) {
        let hint = "a lab file starts with its table of successors; put `%` before each line of other text";
        return Cursor::new(text).expected("`[[`").hint(hint);
    }
    Diagnostic::file_error(format!("{}: it has no model", TextKind::Unknown.is_not(WANTED)))
        .hint("a model looks like `model m { s0 {p} -> s0 }`")
}
