//! What a proof exercise asks, in a line.

use crate::exercise::{Exercise, Task};
use crate::render::ink::clipped;
use crate::syntax::quoted;

/// `Prove s0 ⊢ EF p`
pub(crate) fn task_line(exercise: &Exercise) -> String {
    let verb = match exercise.task {
        Task::Prove => "Prove",
        Task::Refute => "Refute",
        Task::Decide => "Decide",
    };
    let (state, formula) = (quoted(exercise.model.name(exercise.state)), clipped(&exercise.formula.to_string(), 2_000));
    format!("{verb} {state} ⊢ {formula}")
}
