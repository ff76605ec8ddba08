//! A play in words: what a goal claims, what a move says, and what the tutor doubts.

use crate::kernel::Rule::*;
use crate::kernel::{Line, Proof, Sequent, Step};
use crate::logic::Quantifier::{A, E};
use crate::logic::{Formula, Model, Shape, StateId};
use crate::render::ink::clipped;
use crate::tasks::speech::{Speech, formula, operator};

/// A move's words have to leave room for its rule.
const LONGEST_IN_A_MOVE: usize = 28;

/// The first and the last operand, in brackets where they would run into the words round them.
fn operands(whole: &Formula, most: usize) -> (String, String) {
    let text = |operand: Option<&Formula>| match operand.unwrap_or(whole) {
        part if part.is_connective() => format!("({})", clipped(&part.to_string(), most)),
        part => clipped(&part.to_string(), most),
    };
    (text(whole.operands().next()), text(whole.operands().next_back()))
}

/// What the outermost operator claims, as a clause: `safe holds from here on, on every path`.
pub(crate) fn claim_in_words(claimed: &Formula) -> String {
    let (first, last) = operands(claimed, 90);
    let paths = if claimed.quantifier() == Some(A) { "on every path" } else { "on some path" };
    match claimed.shape() {
        Shape::Not(_) => format!("{last} is false here"),
        Shape::And(..) => format!("both {first} and {last} hold here"),
        Shape::Or(..) => format!("{first} or {last} holds here"),
        Shape::Next(A, _) => format!("{last} holds at every next state"),
        Shape::Next(E, _) => format!("{last} holds at some next state"),
        Shape::Finally(A, _) => format!("{last} comes, now or later, on every path"),
        Shape::Finally(E, _) => format!("{last} can be reached from here"),
        Shape::Globally(..) => format!("{last} holds from here on, {paths}"),
        Shape::Until(..) => format!("{first} holds until {last} comes, {paths}"),
        Shape::Release(..) => format!("{last} holds up to and including the first {first}, or for ever, {paths}"),
        _ => format!("{last} is true here"),
    }
}

/// What the student says in taking a step.
pub(crate) fn move_in_words(model: &Model, goal: &Sequent, step: Step) -> String {
    let (first, last) = operands(&goal.formula, LONGEST_IN_A_MOVE);
    let to = step.to.map(|to| Speech(model).state(to)).unwrap_or_default();
    let onward = if step.to.is_some() { format!("go to {to}") } else { "the tutor picks the next state".to_owned() };
    match step.rule {
        P | NotP | True => "Point at the state's atoms".into(),
        And => "Let the tutor pick a side".into(),
        Or1 => format!("Choose {first}"),
        Or2 => format!("Choose {last}"),
        AX => "Let the tutor pick the next state".into(),
        EX | EF2 => format!("Go to {to}"),
        AF1 | EF1 | AU1 | EU1 => format!("{last} holds right here"),
        AF2 => format!("Later: {onward}"),
        AU2 | EU2 => format!("{first} holds here; {onward}"),
        AG1 | EG1 | AR1 | ER1 => "Close the loop".into(),
        AG2 | EG2 | AR2 | ER2 => format!("{last} holds here; {onward}"),
        AR3 | ER3 => format!("Both {first} and {last} hold here"),
    }
}

/// Whether a premise of a step on `goal` is about a successor.
fn is_onward(goal: &Sequent, premise: &Sequent) -> bool {
    premise.formula == goal.formula || matches!(goal.formula.shape(), Shape::Next(..))
}

/// The states that these lines of one branch have gone through.
pub(super) fn walk(proof: &Proof, branch: &[usize]) -> Vec<StateId> {
    let goal = |at: usize| &proof.lines()[at].sequent;
    let moves = branch.windows(2).filter(|pair| is_onward(goal(pair[0]), goal(pair[1]))).map(|pair| pair[1]);
    branch.iter().copied().take(1).chain(moves).map(|at| goal(at).state).collect()
}

/// The claim at line `at`, and the tutor's answer to the move that was made there.
pub(super) fn doubt(proof: &Proof, at: usize, doubted: &Sequent) -> String {
    let (say, Line { sequent: goal, step, .. }) = (Speech(proof.model()), &proof.lines()[at]);
    let (s, there) = (say.state(goal.state), say.state(doubted.state));
    let answer = match (is_onward(goal, doubted), step.and_then(|step| step.to)) {
        (true, None) => format!("I doubt that for {there}."),
        (true, Some(_)) => format!("You go to {there}, and I doubt it there."),
        (false, _) => format!("I doubt that {} holds at {s}.", formula(&doubted.formula)),
    };
    format!("At {s} you say that {}. {answer}", claim_in_words(&goal.formula))
}

/// Why nothing is left to doubt at a goal that has been won, or no move at one that has been lost.
pub(super) fn ending(model: &Model, goal: &Sequent, is_won: bool) -> String {
    let (say, (_, last)) = (Speech(model), operands(&goal.formula, 90));
    let round = say.walk(&say.loop_of(goal));
    match goal.formula.shape() {
        Shape::True | Shape::False => format!("{last} holds {}.", if is_won { "everywhere" } else { "nowhere" }),
        Shape::Atom(_) | Shape::Not(_) => {
            let has = if goal.formula.as_atom().is_some() == is_won { "has" } else { "does not have" };
            format!("{} {has} {last}: {}.", say.state(goal.state), say.labels(goal.state))
        }
        _ if !goal.is_revisit() => format!("{} has no successor, so there is nowhere to go.", say.state(goal.state)),
        _ if is_won => format!("The loop {round} is closed, and going round again would show nothing new."),
        _ => format!(
            "We have gone round the loop {round} and {last} has not come. A loop proves nothing for {}.",
            operator(&goal.formula)
        ),
    }
}
