//! What the kinds of question share: the attempt, and one way to judge an answer, to find one and to word the task.

mod attempt;
mod checking;
mod draft;
mod hints;
mod judge;
mod task;

pub(crate) use attempt::Answering;
pub(crate) use draft::{AnswerDraft, Status};
pub(crate) use judge::{NoAnswer, judge_answer, judge_text, model_answer};
pub(crate) use task::{item_line, question_line};

#[cfg(test)]
mod tests;
