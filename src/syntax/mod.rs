//! Bytes to values and back, by `grammar/*.pest` and JSON. Knows nothing of terminals.

mod answer;
mod cursor;
mod diagnostic;
mod encoding;
mod exercise_file;
mod file;
mod foreign;
mod formula;
pub(crate) mod json;
mod json_proof;
mod lab_file;
mod labels;
mod limits;
mod mention;
mod name;
mod nesting;
mod print;
mod quotes;
mod report;
mod rule_name;
mod sequent;
mod source;
mod suggest;
mod tables;
mod text_proof;
mod vocabulary;
mod warnings;
mod wording;
mod write_file;
mod write_lab;
mod write_proof;

pub(crate) use answer::{
    Word, no_model_word, read_answer, read_loose_rows, read_set, read_words, starts_like_a_row, write_answer,
    write_rows, write_set,
};
pub use diagnostic::ReadError;
pub(crate) use diagnostic::{Diagnostic, Noted, Passage};
pub(crate) use encoding::utf16_of;
pub(crate) use file::{Reading, read_file};
pub(crate) use formula::read_formula_over;
pub(crate) use json_proof::{JsonProof, JsonStep};
pub(crate) use limits::{MAX_FILE_BYTES, too_much_work};
pub(crate) use mention::{Mention, Names};
pub(crate) use name::{quoted, read_name, read_successor};
pub(crate) use nesting::Nesting;
pub(crate) use print::Notation;
pub(crate) use rule_name::{missing_rule, read_rule, read_rule_for, rule_by_name};
pub(crate) use sequent::{has_turnstile, read_sequents_over};
pub(crate) use source::Source;
pub(crate) use suggest::{did_you_mean, unknown_state};
pub(crate) use text_proof::{Fact, TextProof, WrittenCondition, WrittenLine};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use warnings::unknown_atom_warnings;
pub(crate) use wording::{grouped, listed, plural, printable, subscript};
pub(crate) use write_file::{model_rows, write_file};
pub(crate) use write_lab::write_lab_file;
pub(crate) use write_proof::write_text_proof;

#[cfg(test)]
mod tests;
