//! The choices beside a proof's main menu.

use super::menu::choice;
use crate::app::choice::{Choice, applicable};
use crate::app::command::{Command, TreeCommand};
use crate::app::desk::Desk;
use crate::app::scenes::exercise_parts::{explore_choice, hint_choice};
use crate::app::scenes::origin::Origin;
use crate::exercise::Claim;
use crate::tutor::{Action, Attempt, Stage};

pub(super) fn choices(attempt: &Attempt, origin: &Origin, desk: &Desk) -> Vec<Choice> {
    if matches!(attempt.stage(), Stage::ChoosingSuccessor(_)) {
        return Vec::new();
    }
    let (is_open, has_help, has_proof) = (!attempt.is_complete(), attempt.has_full_help(), attempt.proof().is_some());
    let other_claim = attempt.claim().map_or(Claim::Holds, Claim::opposite);
    let may_change = attempt.claim().is_some() && attempt.may_decide() && is_open;
    let may_explore = has_help && !attempt.conditions.shares_an_exam_model;
    let look_through = Command::Tree(TreeCommand::LookThrough);
    let own = [
        (has_help && is_open, hint_choice()),
        (true, Choice::new("Undo", "", Command::Undo)),
        (true, Choice::new("Redo", "", Command::Redo)),
        (
            may_change,
            choice("Change my mind", &format!("the formula {}", other_claim.word()), Action::Claim(other_claim)),
        ),
        (has_proof, choice("Cut", "remove the selected step and all that stands on it", Action::Cut(None))),
        (
            has_proof,
            Choice::new("Look through", "select any line of the proof, to cut or fold it", look_through)
                .typed("goal 1"),
        ),
        (
            has_help,
            choice("Where is it true?", "mark the states, for each subformula in turn", Action::Where(String::new())),
        ),
        (true, Choice::new("Write it all out", "in your editor; it is checked only when you are done", Command::Edit)),
        (has_help && is_open, choice("Finish this goal", "", Action::FinishGoal)),
        (has_help && is_open, Choice::new("Finish everything", "", Command::Solve)),
        (has_help, choice("Watch the solution", "step by step, with reasons", Action::Watch)),
        (may_explore, explore_choice()),
        (
            has_proof,
            Choice::new("Export the proof", "as LaTeX, SVG, HTML, text or JSON", Command::Export(String::new())),
        ),
    ];
    applicable(own).chain(origin.more_choices(desk)).collect()
}
