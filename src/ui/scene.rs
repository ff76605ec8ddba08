//! What is in sight, whichever front end shows it: the model with its marks, the proof, and the task.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::classroom::session::{Place, Session};
use crate::exercise::{Exercise, Task};
use crate::kernel::Sequent;
use crate::logic::Model;
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::render::tree::TreeView;
use crate::syntax::{plural, quoted};
use crate::tutor::{Attempt, Reply};

pub(super) fn model(session: &Session) -> Option<&Arc<Model>> {
    match &session.place {
        Place::Attempt(open) => Some(&open.attempt.exercise().model),
        Place::Explore(explorer) => Some(&explorer.model.model),
        Place::Home | Place::Lesson { .. } => None,
    }
}

pub(super) fn marks(session: &Session, reply: &Reply) -> Marks {
    let marks = Marks { path: reply.path.clone(), satisfying: reply.satisfying.clone(), ..Marks::default() };
    match &session.place {
        Place::Attempt(open) => match open.attempt.selected_sequent() {
            Some(sequent) => Marks { current: Some(sequent.state), tag: sequent.tag.clone(), ..marks },
            None => Marks { current: Some(open.attempt.exercise().state), ..marks },
        },
        Place::Explore(explorer) => {
            Marks { current: Some(explorer.state), satisfying: explorer.satisfying.clone(), ..marks }
        }
        Place::Home | Place::Lesson { .. } => Marks::default(),
    }
}

pub(super) fn tree<'a>(session: &'a Session, folded: &'a FxHashSet<Sequent>) -> Option<TreeView<'a>> {
    let attempt = session.attempt()?;
    let hopeless = attempt.known_hopeless();
    Some(TreeView {
        proof: attempt.proof()?,
        selected: attempt.selected(),
        folded,
        hopeless,
        notation: session.notation,
    })
}

/// `Prove s0 ⊢ EF p`
pub(super) fn task(exercise: &Exercise) -> String {
    let verb = match exercise.task {
        Task::Prove => "Prove",
        Task::Refute => "Refute",
        Task::Decide => "Decide",
    };
    format!(
        "{verb} {} ⊢ {}",
        quoted(exercise.model.name(exercise.state)),
        clipped(&exercise.formula.to_string(), 2_000)
    )
}

/// `2 steps · 1 open · par 5`
pub(super) fn progress(attempt: &Attempt) -> String {
    let Some(proof) = attempt.proof() else { return String::new() };
    let open = Some(proof.open_goals().count()).filter(|&open| open > 0).map(|open| format!("{open} open"));
    // While the claim may be wrong, par would read as a promise that it can be shown.
    let par = attempt
        .par()
        .filter(|_| !attempt.may_decide() || attempt.is_complete())
        .map(|par| format!("par {}", indicatif::HumanCount(par as u64)));
    [Some(plural(proof.step_count(), "step")), open, par].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}
