//! What is on offer in a play, and the way from it to the whole proof.

use std::sync::Arc;

use super::offers::{change_of_mind, way_back};
use crate::app::choice::{Choice, numbered};
use crate::app::command::Command;
use crate::app::scene::{self, Destination, Origin};
use crate::app::view::{Fingerprint, Menu};
use crate::app::workspace::Workspace;
use crate::kernel::{Rule, Sequent, Step};
use crate::logic::StateId;
use crate::prover::{Outcome, candidate_steps};
use crate::syntax::quoted;
use crate::tasks::proof::{Action, Proving, claim_in_words, move_in_words};
use crate::tasks::{Attempt, Extent, Item, Reply};

/// The most moves that the menu lists. Any other can be typed.
const MOST_MOVES: usize = 500;

/// The goal that the tutor doubts.
fn doubted(attempt: &Attempt<Proving>) -> Option<&Sequent> {
    Some(&attempt.proof()?.lines()[attempt.play()?.at].sequent)
}

/// Every move by a rule for the goal's operator, whether it is legal or not.
pub(super) fn menu(attempt: &Attempt<Proving>) -> Menu {
    let (model, Some(goal)) = (&attempt.task().model, doubted(attempt)) else { return Menu::default() };
    let offered = |step: Step| {
        let to = step.to.map(|to| quoted(model.name(to)).into_owned()).unwrap_or_default();
        let made = Command::Proof(Action::Step(step.rule, to.clone()));
        let choice = Choice::new(move_in_words(model, goal, step), step.rule.name(), made);
        Choice { state: step.to.map(StateId::index), ..choice.typed(format!("{} {to}", step.rule).trim_end()) }
    };
    let mut choices = numbered(candidate_steps(model, goal).into_iter().take(MOST_MOVES).map(offered));
    choices.extend(way_back(attempt));
    let (state, claim) = (quoted(model.name(goal.state)), claim_in_words(&goal.formula));
    Menu {
        identity: Fingerprint::of((goal, attempt.step_count())),
        title: format!("You are at {state}, and say that {claim}"),
        short_title: format!("Your move at {state}"),
        subject: format!("You say that {claim}."),
        choices,
        ..Menu::default()
    }
}

/// The move that goes to `state`, if there is one.
pub(super) fn move_to(attempt: &Attempt<Proving>, state: StateId) -> Option<Action> {
    let (model, goal) = (&attempt.task().model, doubted(attempt)?);
    let rule = Rule::for_formula(&goal.formula).iter().find(|rule| rule.chooses_successor())?;
    model.successors(goal.state).contains(&state).then(|| Action::Step(*rule, quoted(model.name(state)).into_owned()))
}

/// Once the play has been won or lost.
pub(super) fn afterwards(attempt: &Attempt<Proving>, origin: &Origin, workspace: &Workspace) -> Vec<Choice> {
    let (goal, Some(play)) = (attempt.task(), attempt.play()) else { return Vec::new() };
    let is_lost_by_a_move = attempt.known_loss().is_none_or(|loss| loss.step.is_some_and(|at| at >= play.from));
    let again = Choice::new("Play again", "try other moves", Command::Proof(Action::Play));
    let again = (play.outcome == Outcome::Lost && play.at > play.from && is_lost_by_a_move).then_some(again);

    let in_full = |detail: &str| Choice::new("The full proof", detail, Command::Why);
    match goal.extent {
        Extent::Whole => {
            let stop =
                Choice::new("Back to the proof", "the moves stay, as its steps", Command::Proof(Action::TakeOver));
            way_back(attempt).into_iter().chain([stop]).chain(again).collect()
        }
        Extent::Play if goal.is_defence() => origin
            .onward_choices(workspace)
            .into_iter()
            .chain([in_full("that the opposite is true")])
            .chain(again)
            .collect(),
        Extent::Play if attempt.is_complete() => {
            let mut choices = origin.after_solving(workspace);
            let has_more = attempt.undoubted().is_some_and(|goals| !goals.is_empty());
            choices.splice(1..1, has_more.then(|| in_full("answer the doubts that were not raised")));
            choices
        }
        Extent::Play if attempt.known_loss().is_some() => way_back(attempt).into_iter().chain(again).collect(),
        Extent::Play => again.into_iter().chain(change_of_mind(attempt)).collect(),
    }
}

/// Opens the proof that a play is one branch of. After a wrong answer, that is the proof of the opposite.
pub(super) fn open_in_full(attempt: &Attempt<Proving>) -> scene::Outcome {
    let goal = attempt.task();
    if goal.is_defence() {
        return scene::Outcome::go(Destination::Back).then(Command::Why);
    }
    let won = attempt.draft().given.proof().filter(|_| attempt.is_complete()).cloned();
    let Some(won) = won else { return Reply::refusal("The full proof comes once you have won the play.").into() };
    if attempt.undoubted().is_some_and(<[usize]>::is_empty) {
        return Reply::neutral("No premise was left open, so this play is the full proof.").into();
    }
    let whole =
        Item::new(format!("{} in full", attempt.item.name), Arc::new(goal.recast(Extent::Whole, Some(won.claim))));
    let item = Item { title: Some("The full proof".into()), help: attempt.item.help, ..whole };
    scene::Outcome::go(Destination::Task(item, Origin::Evidence { may_explore: attempt.may_explore() }))
        .then(Command::Proof(Action::TakeUp { played: Box::new(won), had_help: attempt.run().had_help() }))
}
