//! The mock exam: fresh questions of mixed kinds, which say nothing until they are marked as a hand-in would be.

use std::cmp::Reverse;

use indexmap::IndexSet;

use super::grade::Judged;
use super::profile::Exam;
use crate::exercise::{generate_questions, generators};
use crate::logic::Formula;
use crate::tasks::generate::{Difficulty, QuestionRequest};
use crate::tasks::{Assessment, Given, Help, Item, Mistake, Points, Strictness};

/// So many questions are drawn for each place, so that one with a single operator can be passed over.
const SPARE: usize = 3;

fn operator_count(item: &Item) -> usize {
    item.task.formulas().into_iter().flat_map(Formula::subformulas).filter_map(Formula::quantifier).count()
}

impl Exam {
    /// Each has a name that no other exam's has, so that no work is taken over from one.
    pub(crate) fn questions(&self) -> Vec<Item> {
        let request = QuestionRequest { steps: false, ..QuestionRequest::at(Difficulty::Medium) };
        let drawn = (0..).zip(generators().filter(|(_, it)| it.in_exam > 0)).flat_map(|(offset, (task, generator))| {
            let file = generate_questions(self.seed.wrapping_add(offset), SPARE * generator.in_exam, &[task], &request);
            let mut items = file.map(|file| file.items().to_vec()).unwrap_or_default();
            items.sort_by_key(|item| Reverse(operator_count(item).min(2)));
            items.into_iter().take(generator.in_exam)
        });
        let sealed = |(item, number): (Item, usize)| Item {
            name: format!("exam-{}-{number}", self.seed),
            title: Some(format!("Question {number}")),
            help: Help::SEALED,
            ..item
        };
        drawn.zip(1..).map(sealed).collect()
    }
}

/// The mark for one question.
pub(crate) struct Marked {
    pub(crate) given: Given,
    /// Its grade is `NotAttempted` if nothing was given.
    pub(crate) assessed: Assessment,
    pub(crate) points: Points,
}

impl Marked {
    pub(crate) fn of(question: &Item, given: Given) -> Self {
        let judged = Judged::of(question, &given, Strictness { partial: true, detailed: true });
        let points = judged.as_ref().map(|judged| judged.points(question.points)).unwrap_or_default();
        Self { given, assessed: judged.map(|judged| judged.assessed).unwrap_or_default(), points }
    }

    pub(crate) fn mistakes(&self) -> IndexSet<Mistake> {
        self.assessed.mistake.iter().chain(&self.assessed.further).copied().collect()
    }
}
