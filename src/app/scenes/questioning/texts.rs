//! What there is to read about a question.

use super::{marking, modelling};
use crate::app::desk::Desk;
use crate::app::scenes::exercise_parts::{self, with_every_bracket};
use crate::exercise::{Ask, Help, Question, Steps};
use crate::logic::Formula;
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::tutor::{Answering, Status, question_line};

/// The formulas that the student may see.
fn shown_formulas(question: &Question) -> Vec<&Formula> {
    if matches!(question.ask, Ask::Express(_)) { Vec::new() } else { question.ask.formulas() }
}

fn in_words(question: &Question) -> Vec<Block> {
    let words = |formula: &Formula| clipped(&english(formula), 600);
    match shown_formulas(question)[..] {
        _ if question.help == Help::None => Vec::new(),
        [only] => vec![Block::paragraph(format!("In words: {}.", words(only)))],
        [first, second] => {
            vec![Block::Items(vec![format!("The first: {}.", words(first)), format!("The second: {}.", words(second))])]
        }
        _ => Vec::new(),
    }
}

/// What makes an answer right, where the task's line does not say it.
fn aim(ask: &Ask) -> Option<Block> {
    Some(Block::paragraph(match ask {
        Ask::Mark(mark) if mark.steps == Steps::Rounds => {
            "Work out each round from the one before, until nothing changes."
        }
        Ask::Build(_) => "Make it hold at the start state, or say that it is impossible.",
        Ask::Compare(_) => "Make exactly one of them hold at the start state, or say that they are equivalent.",
        _ => return None,
    }))
}

/// What stands beside the model. What matters most comes first, since the end may be cut off.
pub(super) fn question(attempt: &Answering) -> Page {
    let question = attempt.question();
    let mut blocks = vec![Block::paragraph(format!("{}.", question_line(question)))];
    match (&question.ask, attempt.held_model()) {
        (Ask::Mark(mark), _) if mark.steps != Steps::None => blocks.extend(marking::sets_so_far(mark, attempt)),
        (ask, Some(model)) if attempt.status() == Status::Open => {
            blocks.extend(aim(ask).into_iter().chain(modelling::progress(ask, model)).chain(in_words(question)));
        }
        _ => blocks.extend(in_words(question)),
    }
    Page::new("Question", blocks)
}

/// All that there is to know about the question.
pub(super) fn task_page(attempt: &Answering, desk: &Desk) -> Page {
    let question = attempt.question();
    let mut blocks = Vec::from_iter(aim(&question.ask));
    blocks.extend(shown_formulas(question).into_iter().map(with_every_bracket));
    blocks.extend(in_words(question));
    blocks.push(Block::paragraph(match &question.ask {
        Ask::Mark(_) => "Mark a state by choosing it in the menu or clicking on it, and then check. Or type the set: answer {s1, s2}",
        Ask::Express(_) => "Any formula that means the same is right, in models where every state has a successor.",
        _ => "Every state needs an arrow out. Change the labels and arrows of one state at a time, and then check. Or type all the rows: answer s0 {p} -> s1; s1 {} -> s1",
    }));
    blocks.push(Block::paragraph(match (question.help, &question.ask) {
        (_, Ask::Express(express)) if express.accepted.is_empty() => {
            "Your answer is only recorded here. Your teacher marks it."
        }
        (Help::Full, _) => "Hints are allowed. The star is for a right answer without help or a wrong one first.",
        (Help::Rules, _) => "A wrong answer is explained, but there are no hints.",
        (Help::None, _) => "A wrong answer is refused without a reason, and there are no hints.",
    }));
    exercise_parts::task_page(question.into(), blocks, desk)
}
