//! What the keys do at each stage of a proof.

use crate::app::choice::Control::*;
use crate::app::choice::Offer;
use crate::app::command::{Command, TreeCommand};
use crate::app::scenes::exercise_parts::hint_offer;
use crate::app::scenes::origin::Origin;
use crate::tutor::{Action, Attempt, Stage};

/// Of two offers for one control, the first counts.
pub(super) fn offers(attempt: &Attempt, is_looking_round: bool, origin: &Origin) -> Vec<Offer> {
    let (proof, by_lines) = (Command::Proof, |by| Command::Tree(TreeCommand::Move(by)));
    let hint = hint_offer(attempt.has_full_help());
    let undo = Undo.shown("undo", Command::Undo);
    let mut offers = match attempt.stage() {
        _ if attempt.is_complete() => {
            let back = if attempt.has_played() && !is_looking_round { proof(Action::Backward) } else { by_lines(-1) };
            vec![Backwards.unshown(back), Forwards.shown("look", by_lines(1)), undo]
        }
        Stage::Watching => vec![
            Backwards.unshown(proof(Action::Backward)),
            Forwards.shown("step", proof(Action::Forward)),
            End.shown("finish", Command::Solve),
            Cycle.shown("goal", proof(Action::NextGoal)),
            Leave.shown("take over", Command::Leave),
        ],
        Stage::ChoosingSuccessor(_) | Stage::WritingPremises(_) => {
            vec![Backwards.unshown(Command::Leave), hint, Leave.shown("back", Command::Leave)]
        }
        Stage::Deciding | Stage::Negating => vec![hint, undo],
        _ if is_looking_round || attempt.goal().is_none() => {
            vec![Backwards.unshown(by_lines(-1)), Forwards.shown("line", by_lines(1)), hint, undo]
        }
        _ => vec![
            Backwards.unshown(proof(Action::PreviousGoal)),
            Forwards.shown("goal", proof(Action::NextGoal)),
            hint,
            undo,
        ],
    };
    offers.extend(origin.offers());
    offers.extend([
        Cycle.unshown(proof(Action::NextGoal)),
        CycleBack.unshown(proof(Action::PreviousGoal)),
        Undo.unshown(Command::Undo),
        Edit.unshown(Command::Edit),
        Cut.unshown(proof(Action::Cut(None))),
        Where.unshown(proof(Action::Where(String::new()))),
        Watch.unshown(proof(Action::Watch)),
        Finish.unshown(proof(Action::FinishGoal)),
        Explore.unshown(Command::Explore(String::new())),
    ]);
    offers
}
