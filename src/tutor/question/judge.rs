//! The one way into the judges, for the tutor, `verify` and `grade`.

use crate::exercise::{Answer, Ask, Question};
use crate::syntax::{Source, read_answer};
use crate::tutor::verdict::{Objection, Verdict};
use crate::tutor::{express, mark, model};

pub(crate) fn judge_text(question: &Question, text: &str) -> Verdict {
    match read_answer(&Source::new("answer", text), question) {
        Ok(read) => judge_answer(question, &read.value),
        Err(error) => Verdict::Unreadable(error),
    }
}

pub(crate) fn judge_answer(question: &Question, answer: &Answer) -> Verdict {
    match (&question.ask, answer) {
        (Ask::Mark(asked), Answer::States(sets)) => mark::judge(asked, sets),
        (Ask::Express(asked), Answer::Formula(formula)) => express::judge(asked, formula),
        (ask @ (Ask::Build(_) | Ask::Compare(_) | Ask::Repair(_)), Answer::Model(given)) => model::judge(ask, given),
        (ask @ (Ask::Build(_) | Ask::Compare(_) | Ask::Repair(_)), Answer::NoModel) => model::judge_none(ask),
        _ => Objection::new("This exercise asks for another kind of answer.").into(),
    }
}

/// Why there is no model answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoAnswer {
    Published,
    /// No formula was found that keeps to the exercise's `operators`.
    OutOfOperators,
    TooLarge,
}

impl std::fmt::Display for NoAnswer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Published => "this is the students' copy, and only the teacher's has the answer",
            Self::OutOfOperators => "no answer was found that keeps to its `operators`; an `accept` can give one",
            Self::TooLarge => "it is too large to solve within the limit of work",
        })
    }
}

pub(crate) fn model_answer(question: &Question) -> Result<Answer, NoAnswer> {
    match &question.ask {
        Ask::Mark(asked) => Ok(Answer::States(asked.sets().into_iter().map(|set| set.states).collect())),
        Ask::Express(asked) if asked.accepted.is_empty() => Err(NoAnswer::Published),
        Ask::Express(asked) => express::solution(asked).map(Answer::Formula).ok_or(NoAnswer::OutOfOperators),
        ask => Ok(model::solution(ask).map_err(|_| NoAnswer::TooLarge)?.map_or(Answer::NoModel, Answer::Model)),
    }
}
