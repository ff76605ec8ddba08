//! Why the prover's step is a good one, in plain words. The goal is valid, and the step is the prover's.

use crate::kernel::Rule::*;
use crate::kernel::{Sequent, Step};
use crate::logic::{Formula, Model};
use crate::prover::{Ending, Prover};
use crate::syntax::plural;
use crate::tasks::reply::Reply;
use crate::tasks::speech::{Speech, formula, sentence};

/// The first and the last operand, which are the same for a unary operator.
fn operands(goal: &Sequent) -> (String, String) {
    let text = |operand: Option<&Formula>| formula(operand.unwrap_or(&goal.formula));
    (text(goal.formula.operands().next()), text(goal.formula.operands().last()))
}

/// What every path from the state of an AF- or AU-goal does.
fn arrival(prover: &mut Prover, say: Speech, goal: &Sequent) -> String {
    let target = goal.formula.operands().last().unwrap_or(&goal.formula);
    match prover.dead_end_before(goal.state, target) {
        Some(end) => format!(
            "meets {} later or stops at a dead end such as {}, where nothing is left to show",
            formula(target),
            say.state(end)
        ),
        None => format!("meets {} later", formula(target)),
    }
}

/// The idea behind the step, without naming its rule or successor.
pub(super) fn idea(prover: &mut Prover, model: &Model, goal: &Sequent, step: Step) -> String {
    let (say, (first, last)) = (Speech(model), operands(goal));
    let s = say.state(goal.state);
    let last_holds_here = goal.formula.operands().last().is_some_and(|target| prover.holds(goal.state, target));
    let waits = if last_holds_here {
        format!("{last} holds at {s}, but it is quicker to show further on.")
    } else {
        format!("{last} does not hold at {s} yet.")
    };
    let along = if step.rule == EU2 { format!(", with {first} true on the way") } else { String::new() };
    match step.rule {
        P | NotP => format!("A literal is settled by the labels alone: {}.", say.labels(goal.state)),
        True => "⊤ holds at every state, so there is nothing to show.".into(),
        And => format!("Both {first} and {last} have to be shown at {s}, each on its own."),
        Or1 | Or2 => format!("One side is enough, and {} holds at {s}.", if step.rule == Or1 { first } else { last }),
        AX => format!(
            "{last} has to hold one move from {s}, whichever move is made. {}",
            sentence(&say.successors(goal.state))
        ),
        EX => format!("One move is enough: look for a successor of {s} where {last} holds."),
        AF1 | EF1 | AU1 | EU1 => format!("There is no need to move: {last} holds at {s} itself."),
        AF2 | AU2 if model.successors(goal.state).is_empty() => {
            format!("{s} has no successor, so there is no path on which {last} could be missed.")
        }
        AF2 | AU2 => {
            let along = if step.rule == AU2 { format!(" {first} has to hold on the way.") } else { String::new() };
            format!("{waits} Every path from here {}, so follow them all.{along}", arrival(prover, say, goal))
        }
        EF2 | EU2 => {
            let trail = prover.trail(goal).states;
            let end = trail.last().map(|&end| say.state(end)).unwrap_or_default();
            format!("{waits} It holds at {end}, which you can reach in {}{along}.", plural(trail.len() - 1, "move"))
        }
        AG1 | EG1 | AR1 | ER1 => format!(
            "{s} is in the tag {}: this branch has been here before, and going round for ever is just what you want.",
            say.tag(&goal.tag)
        ),
        AG2 => {
            format!("{last} has to hold at {s} and stay true whichever way you go on, and {s} is not in the tag yet.")
        }
        AR2 => format!(
            "{last} has to hold at {s}, and on every path up to and including a state with {first}, if one comes. {s} is not in the tag yet."
        ),
        EG2 | ER2 => {
            let trail = prover.trail(goal);
            let end = trail.states.last().map(|&end| say.state(end)).unwrap_or_default();
            let aim = if trail.ending == Ending::Loops {
                format!("comes back to a state it has seen. You can close a loop at {end}")
            } else {
                format!("reaches {first}, as at {end}")
            };
            format!("{last} holds at {s}. Look for one path that keeps it true and {aim}.")
        }
        AR3 | ER3 => format!("Both {first} and {last} hold at {s}, so {last} is released and you need not move."),
    }
}

/// The step and its reason, with the path that it starts.
pub(super) fn why(prover: &mut Prover, model: &Model, goal: &Sequent, step: Step) -> Reply {
    let (say, (first, last)) = (Speech(model), operands(goal));
    let (s, mut path) = (say.state(goal.state), Vec::new());
    let reason = match step.rule {
        P | NotP => format!("{}, so {} holds there", say.labels(goal.state), formula(&goal.formula)),
        True => "⊤ holds everywhere".into(),
        And => format!("both {first} and {last} have to be shown at {s}"),
        Or1 => format!("the left side, {first}, holds at {s}"),
        Or2 => format!("the right side, {last}, holds at {s}"),
        AX | AF2 | AU2 | AG2 | AR2 if model.successors(goal.state).is_empty() => {
            format!("{s} has no successor, so there is nowhere to go on to")
        }
        AX => format!("{}, and {last} has to be shown there", say.successors(goal.state)),
        EX => {
            path.extend([goal.state].into_iter().chain(step.to));
            format!("{last} holds at that successor of {s}")
        }
        AF1 | EF1 | AU1 | EU1 => format!("{last} holds at {s}, so the search stops here"),
        AF2 => format!("every path from {s} {}, so all successors are followed", arrival(prover, say, goal)),
        AU2 => {
            format!(
                "{first} holds at {s}, and every path from it {}, so all successors are followed",
                arrival(prover, say, goal)
            )
        }
        AG2 | AR2 => format!("{s} is not in the tag, so show {last} here and go on at every successor"),
        AG1 | EG1 | AR1 | ER1 => {
            path = say.loop_of(goal);
            format!("{s} is in the tag, so the loop {} is closed", say.walk(&path))
        }
        AR3 | ER3 => format!("{first} and {last} both hold at {s}, which ends the obligation"),
        EF2 | EU2 | EG2 | ER2 => {
            let trail = prover.trail(goal);
            // The trail is worked out afresh, and past the budget it may set out another way than the step.
            path = if trail.states.get(1) == step.to.as_ref() { trail.states } else { Vec::new() };
            let walk = if path.is_empty() { "from there".to_owned() } else { say.walk(&path) };
            match (step.rule, trail.ending) {
                (EF2, _) => format!("the path {walk} leads to {last}"),
                (EU2, _) => format!("the path {walk} keeps {first} true until {last}"),
                (_, Ending::Loops) if !path.is_empty() => {
                    format!("the path {walk} keeps {last} true and closes a loop")
                }
                _ => format!("the path {walk} keeps {last} true for as long as it must"),
            }
        }
    };
    Reply { path, ..Reply::neutral(format!("{}: {reason}.", say.step(step))) }
}
