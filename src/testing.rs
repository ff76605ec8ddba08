//! Small models and goals for the unit tests.

pub(crate) mod naive;
pub(crate) mod random;

use crate::exercise::{Exercise, ExerciseFile, Question};

/// The rows of the paper's example model.
pub(crate) const PAPER: &str = "s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2";

/// The exercise `e` with this body, such as `prove s0 |- EF r`, on a model with these rows.
pub(crate) fn exercise(rows: &str, body: &str) -> Exercise {
    file(&format!("model m {{ {rows} }}\nexercise e {{ {body} }}")).exercises[0].clone()
}

/// The question `e` with this body, such as `mark EG r`, below the paper's model.
pub(crate) fn question(body: &str) -> Question {
    file(&format!("model m {{ {PAPER} }}\nexercise e {{ {body} }}")).questions[0].clone()
}

pub(crate) fn file(text: &str) -> ExerciseFile {
    ExerciseFile::read("test.ctl", text).unwrap_or_else(|error| panic!("{error}"))
}
