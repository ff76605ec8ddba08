//! What a judge says of the answer to a question, and the sequent that shows it.

use std::sync::Arc;

use super::mistake::Mistake;
use crate::exercise::{Exercise, Task};
use crate::logic::{Formula, MAX_DEPTH, MAX_SIZE, Model, StateId};
use crate::prover::{Prover, TooLarge};
use crate::syntax::{Diagnostic, quoted};

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Right,
    Wrong(Box<Objection>),
    Unreadable(Diagnostic),
    /// It could not be decided within the limit of work.
    TooLarge,
    /// It is well formed, and the question is a published copy that does not know its answer.
    Recorded,
}

/// Why an answer is wrong.
#[derive(Clone, Debug, Default)]
pub(crate) struct Objection {
    /// A paragraph to a line.
    pub(crate) text: String,
    pub(crate) mistake: Option<Mistake>,
    pub(crate) evidence: Option<Evidence>,
    /// Where several sets are asked for: how many are right, and of how many.
    pub(crate) share: Option<(usize, usize)>,
}

/// The sequent that settles the matter, as something to prove or refute.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub(crate) exercise: Exercise,
    /// A walk in its model that the objection speaks of.
    pub(crate) path: Vec<StateId>,
    /// Whether its model is a right answer to the question, and so is shown only to a student who asks for it.
    pub(crate) gives_answer_away: bool,
}

impl Evidence {
    /// To prove `formula` at `state` if it holds there, and else to refute it. `None` if it is too large for the rules.
    pub(crate) fn new(model: &Arc<Model>, state: StateId, formula: &Formula) -> Option<Self> {
        let fits = |formula: &Formula| formula.depth() <= MAX_DEPTH && formula.size() <= MAX_SIZE;
        (fits(formula) && fits(&formula.normal()) && fits(&formula.negation())).then(|| {
            let task = if Prover::new(model.clone()).holds(state, formula) { Task::Prove } else { Task::Refute };
            let name = format!("{} |- {formula:#}", quoted(model.name(state)));
            let exercise = Exercise::new(&name, task, model.clone(), state, formula.clone());
            Self { exercise, path: Vec::new(), gives_answer_away: false }
        })
    }
}

impl Objection {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// With the sequent that shows it, and the walk that the text speaks of.
    pub(crate) fn shown_by(self, model: &Arc<Model>, state: StateId, formula: &Formula, path: Vec<StateId>) -> Self {
        Self { evidence: Evidence::new(model, state, formula).map(|evidence| Evidence { path, ..evidence }), ..self }
    }
}

impl From<Objection> for Verdict {
    fn from(objection: Objection) -> Self {
        Self::Wrong(Box::new(objection))
    }
}

impl From<Result<Verdict, TooLarge>> for Verdict {
    fn from(result: Result<Verdict, TooLarge>) -> Self {
        result.unwrap_or(Self::TooLarge)
    }
}
