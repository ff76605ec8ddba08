//! What can be done in a proof beside its menu: the further choices, the keys, and the ways out of a loss.

use crate::app::choice::{Choice, Offer, applicable};
use crate::app::command::{Command, TreeCommand};
use crate::app::scene::Origin;
use crate::app::scenes::exercise::{explore_choice, hint_choice, hint_offer};
use crate::app::workspace::Workspace;
use crate::tasks::proof::{Action, Proving, Stage};
use crate::tasks::{Aid, Attempt};

pub(super) fn choice(label: &str, detail: &str, action: Action) -> Choice {
    Choice::new(label, detail, Command::Proof(action))
}

pub(super) fn more_choices(attempt: &Attempt<Proving>, origin: &Origin, workspace: &Workspace) -> Vec<Choice> {
    if matches!(attempt.stage(), Stage::ChoosingSuccessor(_) | Stage::NamingLiterals) {
        return Vec::new();
    }
    let (is_open, has_help, has_proof) =
        (!attempt.is_complete(), attempt.gives(Aid::Strategy), attempt.proof().is_some());
    let has_help = has_help && !attempt.task().is_defence();
    let look_through = Command::Tree(TreeCommand::LookThrough);
    let first = [
        (has_help && is_open, hint_choice()),
        (true, Choice::new("Undo", "", Command::Undo)),
        (true, Choice::new("Redo", "", Command::Redo)),
    ];
    let further = [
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
        (attempt.may_explore(), explore_choice()),
        (
            has_proof,
            Choice::new("Export the proof", "as LaTeX, SVG, HTML, text or JSON", Command::Export(String::new())),
        ),
    ];
    let own = applicable(first).chain(change_of_mind(attempt)).chain(play_choice(attempt)).chain(applicable(further));
    own.chain(origin.more_choices(workspace)).collect()
}

pub(super) fn offers(
    attempt: &Attempt<Proving>,
    is_looking_round: bool,
    origin: &Origin,
    workspace: &Workspace,
) -> Vec<Offer> {
    use crate::app::choice::Control::*;
    let (proof, by_lines) = (Command::Proof, |by| Command::Tree(TreeCommand::Move(by)));
    let hint = hint_offer(attempt.gives(Aid::Strategy) && !attempt.task().is_defence());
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
        Stage::ChoosingSuccessor(_) | Stage::WritingPremises(_) | Stage::WritingTag(..) | Stage::NamingLiterals => {
            vec![Backwards.unshown(Command::Leave), hint, Leave.shown("back", Command::Leave)]
        }
        Stage::Deciding | Stage::Negating => vec![hint, undo],
        Stage::Playing(_) => {
            let stop = (!attempt.task().is_play()).then(|| Leave.shown("stop playing", Command::Leave));
            [Backwards.unshown(by_lines(-1)), Forwards.shown("look", by_lines(1)), hint, undo]
                .into_iter()
                .chain(stop)
                .collect()
        }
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
    let because = proof(Action::Because(String::new()));
    let is_offered = attempt.stage() == Stage::Proving && attempt.offers_naming();
    offers.extend(origin.offers(workspace));
    // Whoever types the name of a successor must not set off the key that it happens to be.
    if matches!(attempt.stage(), Stage::ChoosingSuccessor(_)) {
        offers.push(Undo.unshown(Command::Undo));
        return offers;
    }
    offers.extend([
        if is_offered { Because.shown("because", because) } else { Because.unshown(because) },
        Cycle.unshown(proof(Action::NextGoal)),
        CycleBack.unshown(proof(Action::PreviousGoal)),
        Undo.unshown(Command::Undo),
        Edit.unshown(Command::Edit),
        Cut.unshown(proof(Action::Cut(None))),
        Where.unshown(proof(Action::Where(String::new()))),
        Watch.unshown(proof(Action::Watch)),
        Play.unshown(proof(Action::Play)),
        Finish.unshown(proof(Action::FinishGoal)),
        Explore.unshown(Command::Explore(String::new())),
    ]);
    offers
}

/// Once the student has been told that the proof is lost.
pub(super) fn way_back(attempt: &Attempt<Proving>) -> Option<Choice> {
    attempt.known_loss().map(|loss| match loss.step {
        Some(_) => choice("Go back", "to the step that lost it", Action::Rewind),
        None => choice("Change my mind", "and show the opposite", Action::Rewind),
    })
}

pub(super) fn change_of_mind(attempt: &Attempt<Proving>) -> Option<Choice> {
    let other = attempt.claim().filter(|_| attempt.may_decide() && !attempt.is_complete())?.opposite();
    Some(choice("Change my mind", &format!("and say that it {}", other.word()), Action::Claim(other)))
}

pub(super) fn play_choice(attempt: &Attempt<Proving>) -> Option<Choice> {
    let detail = if attempt.known_loss().is_some() {
        "and see where it breaks"
    } else {
        "defend this goal against the tutor, as help"
    };
    attempt.offers_a_play().then(|| choice("Play it", detail, Action::Play))
}
