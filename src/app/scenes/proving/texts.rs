//! What there is to read about a proof exercise.

use crate::app::desk::Desk;
use crate::app::scenes::exercise_parts::{self, with_every_bracket};
use crate::exercise::{Claim, Entry, Exercise, Help};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::tutor::{Attempt, Stage, task_line};

fn in_words(exercise: &Exercise) -> Option<Block> {
    (exercise.help != Help::None).then(|| Block::paragraph(format!("In words: {}.", english(&exercise.formula))))
}

/// What stands where the tree will grow.
pub(super) fn question(exercise: &Exercise) -> Page {
    Page::new("Question", [Block::paragraph(task_line(exercise))].into_iter().chain(in_words(exercise)).collect())
}

/// All that there is to know about the exercise.
pub(super) fn task_page(attempt: &Attempt, desk: &Desk) -> Page {
    let exercise = attempt.exercise();
    let mut blocks = vec![with_every_bracket(&exercise.formula)];
    blocks.extend(in_words(exercise));
    if let Some(root) =
        attempt.proof().map(|proof| &proof.lines()[0].sequent.formula).filter(|root| **root != exercise.formula)
    {
        let what =
            if attempt.claim() == Some(Claim::Fails) { "its negation in normal form" } else { "its normal form" };
        let root = clipped(&root.to_string(), 2_000);
        blocks.push(Block::paragraph(format!("The proof is about {what}, where ¬ stands only on atoms: {root}")));
    }
    if exercise.entry == Entry::Write {
        blocks.push(Block::paragraph("You write the premises yourself, tags included."));
    }
    blocks.push(Block::paragraph(match exercise.help {
        Help::Full => "Hints are allowed. Par is the number of steps in a smallest proof, and the star is for reaching it without help or a slip.",
        Help::Rules => "Illegal steps are explained, but there are no hints.",
        Help::None => "Illegal steps are refused without a reason, and there are no hints.",
    }));
    exercise_parts::task_page(exercise.into(), blocks, desk)
}

/// Teaches the keys, during the course's first exercise.
pub(super) fn coaching(attempt: &Attempt) -> Option<&'static str> {
    Some(match (attempt.stage(), attempt.step_count()) {
        (Stage::Proving, 0) => {
            "Your goal is marked ▶ above. The menu has the rules for its outermost operator: ↑ and ↓ move in it, and Enter applies a rule. Press Enter now."
        }
        (Stage::Proving, 1) => {
            "Each ? is an open goal. ← and → move between them. The rule p asks that the state lists the atom. Press Enter to close the selected goal."
        }
        (Stage::Proving, _) => {
            "A bar with nothing on it is finished. If you need them, u undoes a step and h gives a hint. Now close the last goal."
        }
        (Stage::Complete, _) => {
            "Press Enter to go on. At any time, r shows the rules, ? all the keys, and Esc the list of exercises."
        }
        _ => return None,
    })
}
