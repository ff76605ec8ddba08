//! The scene of a question. One of three tools makes its answer: marks on states, a field, or the model editor.

mod commands;
mod marking;
mod modelling;
mod open_question;
mod texts;
mod view;
mod writing;

pub(in crate::app) use open_question::Questioning;
