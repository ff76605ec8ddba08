//! Tells the two kinds of file apart by content, and reads either.

use super::block::{Heading, Keywords, MODEL, Outline, Written};
use super::cursor::Cursor;
use super::diagnostic::Diagnostic;
use super::foreign::TextKind;
use super::report::Report;
use super::source::Source;
use super::tables::NamedModel;
use super::warnings::dead_end_warning;
use super::{exercise_file, lab_file};

/// A file that has no errors.
pub(crate) struct Contents<T> {
    pub(crate) heading: Heading,
    pub(crate) models: Vec<NamedModel>,
    pub(crate) exercises: Vec<T>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// The file, or else its errors. `make` gives each block its meaning, and `doubt` what is probably not meant in that.
pub(crate) fn read_contents<T>(
    source: &Source,
    keywords: &Keywords,
    make: impl Fn(&mut Written) -> Result<T, Diagnostic>,
    doubt: impl Fn(&T) -> Vec<Diagnostic>,
) -> Result<Contents<T>, Vec<Diagnostic>> {
    let (text, mut report) = (source.text.as_str(), Report::default());
    let kind = TextKind::of(text);
    let Outline { heading, models, exercises: blocks } = match kind {
        TextKind::LabFile => lab_file::read(text, &mut report).unwrap_or_default(),
        TextKind::ExerciseFile | TextKind::Unknown => exercise_file::read(text, keywords, &mut report),
        other => return Err(vec![Diagnostic::file_error(other.is_not(WANTED))]),
    };
    let mut exercises = Vec::with_capacity(blocks.len());
    for block in blocks {
        let is_about_model = keywords.task(block.word).is_some_and(|(_, task)| task.has(MODEL.0));
        let mut written = Written { block, text, models: &models, report: &mut report };
        // A model without states has been reported.
        if !(written.report.is_full() || is_about_model && written.model().is_ok_and(|it| it.state_count() == 0)) {
            let made = make(&mut written);
            exercises.extend(report.keep(made));
        }
    }
    let has_nothing = kind != TextKind::LabFile && models.is_empty() && exercises.is_empty();
    if has_nothing && (kind == TextKind::Unknown || !report.has_errors()) && !exercise_file::starts_with_a_slip(text) {
        return Err(vec![no_model(text)]);
    }
    if report.has_errors() {
        return Err(report.sorted().into_iter().filter(Diagnostic::is_error).collect());
    }
    let dead_ends = models.values().filter_map(dead_end_warning);
    let mut warnings = source.encoding_warning().into_iter().chain(dead_ends).chain(exercises.iter().flat_map(doubt));
    while let Some(warning) = warnings.next().filter(|_| report.wants_warnings()) {
        report.add(warning);
    }
    drop(warnings);
    Ok(Contents { heading, models: models.into_values().collect(), exercises, warnings: report.sorted() })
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
