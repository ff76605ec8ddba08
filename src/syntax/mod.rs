//! Bytes to values and back, by `grammar/*.pest` and JSON. Knows nothing of what a setting means.

mod answer;
mod block;
mod cursor;
mod diagnostic;
mod encoding;
mod exercise_file;
mod file;
mod foreign;
mod formula;
mod free_rows;
pub(crate) mod json;
mod json_proof;
mod lab_file;
mod limits;
pub(crate) mod markup;
mod mention;
mod name;
mod nesting;
mod premises;
mod print;
mod quotes;
mod report;
mod rereading;
mod rule_name;
mod sequent;
mod sets;
mod source;
mod suggest;
mod tables;
mod tag;
mod text_proof;
mod vocabulary;
mod warnings;
mod way;
mod wording;
mod writing;

pub(crate) use answer::{Word, read_loose_rows, read_model_or, read_numbers, read_words, starts_like_a_row};
pub(crate) use block::{
    Heading, Keyword, Keywords, MODEL, Operands, Takes, TaskSyntax, Variants, Written, misplaced_setting,
};
pub use diagnostic::ReadError;
pub(crate) use diagnostic::{Diagnostic, Noted, Passage, Severity};
pub(crate) use encoding::utf16_of;
pub(crate) use file::{Contents, read_contents};

pub(crate) use formula::{Provisional, read_formula_over, read_working};
pub(crate) use json_proof::{JsonProof, JsonStep};
pub(crate) use limits::{MAX_FILE_BYTES, too_much_work};
pub(crate) use mention::{Mention, Names};
pub(crate) use name::{is_plain_word, joined, quoted, read_name, read_successor};
pub(crate) use nesting::Nesting;
pub(crate) use premises::{Premises, read_literals, read_premises};
pub(crate) use print::Notation;
pub(crate) use rereading::with_labels_meant;
pub(crate) use rule_name::{missing_rule, read_rule, read_rule_for, rule_by_name};
pub(crate) use sequent::{has_turnstile, read_sequents_over};
pub(crate) use sets::{NamedSet, read_set, read_sets};
pub(crate) use source::{Source, Span};
pub(crate) use suggest::{did_you_mean, unknown_state};
pub(crate) use tables::NamedModel;
pub(crate) use tag::read_tags;
pub(crate) use text_proof::{Fact, TextProof, WrittenCondition, WrittenLine};
pub(crate) use vocabulary::{Vocabulary, place_of};
pub(crate) use warnings::{doubtful_atom_warnings, unknown_atom_warnings};
pub(crate) use way::{Way, read_way};
pub(crate) use wording::{cited, grouped, listed, plural, printable, subscript};
pub(crate) use writing::{
    formula_in, formulas_alone, goal_line, list_setting, model_block, model_rows, proof_setting, text_setting,
    write_lab_file, write_rows, write_set, write_text_proof,
};

#[cfg(test)]
mod tests;
