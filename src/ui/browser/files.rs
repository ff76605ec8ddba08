//! What the page asks about an exercise file that is not open: its faults, and the students' copy.

use super::protocol::{Outcome, Problem, TextFile};
use crate::classroom::publish::students_copy;
use crate::syntax::{Diagnostic, ReadError, Reading, Source, read_file};

pub(super) fn read(source: &Source) -> Result<Reading, ReadError> {
    read_file(source).map_err(|errors| ReadError::new(source, &errors))
}

pub(super) fn check(source: &Source) -> Outcome {
    let problem = |found: &Diagnostic| Problem {
        is_error: found.is_error(),
        place: found.span.as_ref().map(|span| source.position(span.start)),
        text: found.sentences(),
    };
    let found = read_file(source).map_or_else(|errors| errors, |reading| reading.warnings);
    Outcome::Problems(found.iter().map(problem).collect())
}

pub(super) fn publish(name: String, source: &Source) -> Result<Outcome, ReadError> {
    Ok(Outcome::Published(TextFile { name, text: students_copy(&read(source)?.file) }))
}
