//! A file of exercises, as one list: reading and writing it, its variants, its students' copy, and what makes two
//! exercises the same. Knows nothing of which tasks there are.

mod figures;
mod file;
mod generate;
mod identity;
mod lint;
mod public;
mod starter;
mod text;
mod variant;

pub use file::ExerciseFile;
pub(crate) use generate::{generate, generate_questions, generators};
pub(crate) use identity::{Identities, Identity, Kinship, Versions, student_key, student_name};
pub(crate) use lint::review;
pub use public::Exercise;
pub(crate) use starter::{starter, starters};
pub(crate) use text::{Reading, is_students_copy, read_file};
