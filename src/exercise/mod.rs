//! What an exercise is, and how new ones are made. Knows nothing of files or terminals.

mod answer;
mod claim;
mod editing;
mod file;
pub(crate) mod generate;
mod item;
mod marking;
pub(crate) mod markup;
mod operator;
mod points;
mod proof_exercise;
mod question;
mod settings;
mod span;
mod student;
mod variant;

pub(crate) use answer::Answer;
pub use claim::Claim;
pub(crate) use claim::Task;
pub(crate) use editing::{Change, ModelEdit, Part, blank_model, changes, with_rows};
pub use file::ExerciseFile;
pub(crate) use file::NamedModel;
pub(crate) use item::Item;
pub(crate) use marking::{AskedSet, MAX_STATES_WITH_STEPS, innermost_first};
pub(crate) use operator::Operator;
pub(crate) use points::Points;
pub use proof_exercise::Exercise;
pub(crate) use question::{Ask, Build, Compare, Express, Mark, Question, Repair, Steps};
pub(crate) use settings::{Entry, Help, RuleMenu};
pub(crate) use span::Span;
pub(crate) use student::{student_key, student_name};
