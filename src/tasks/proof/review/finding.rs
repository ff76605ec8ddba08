//! What comes of marking a proof.

use crate::kernel::Proof;
use crate::logic::Claim;
use crate::prover::Prover;
use crate::syntax::{Diagnostic, Span};
use crate::tasks::goal::Goal;
use crate::tasks::help::Help;
use crate::tasks::mistake::{Fault, Mistake};

/// The most faults reported for one proof.
pub(super) const MOST_FINDINGS: usize = 1_000;

/// A fault in a proof.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// The sequent or step, counted from 1 in the order written.
    pub(crate) step: usize,
    /// The line of the step, if one of its premises is at fault.
    pub(crate) conclusion: Option<usize>,
    /// `None` for a fault that has no name.
    fault: Option<Fault>,
    /// A named fault has no message until it is [`Finding::worded`].
    pub(super) diagnostic: Diagnostic,
    is_misspelling: bool,
}

impl Finding {
    pub(super) fn of_fault(step: usize, span: Option<Span>, fault: &Fault) -> Self {
        Self {
            step,
            conclusion: None,
            fault: Some(fault.clone()),
            diagnostic: Diagnostic { span, ..Diagnostic::file_error("") },
            is_misspelling: false,
        }
    }

    pub(crate) fn mistake(&self) -> Option<Mistake> {
        self.fault.as_ref().map(|fault| fault.mistake)
    }

    /// In words, with such advice as the level of help allows. `prover` is that of the goal.
    pub(crate) fn worded(self, help: Help, goal: &Goal, prover: &mut Prover) -> Diagnostic {
        let Some(mut fault) = self.fault else { return self.diagnostic };
        help.vet(&mut fault, &goal.model, prover);
        Diagnostic { message: fault.to_string(), ..self.diagnostic }
    }

    pub(super) fn of_form(step: usize, diagnostic: Diagnostic) -> Self {
        Self { step, conclusion: None, fault: None, diagnostic, is_misspelling: false }
    }

    pub(super) fn of_unknown_name(step: usize, diagnostic: Diagnostic) -> Self {
        Self { is_misspelling: true, ..Self::of_form(step, diagnostic) }
    }

    pub(crate) fn is_slip(&self) -> bool {
        !self.is_misspelling
    }

    /// With a second place shown, the step that this line is a premise of.
    pub(super) fn under(self, line: usize, step: Span) -> Self {
        Self { conclusion: Some(line), ..self.also(step, "it is a premise of this step") }
    }

    pub(super) fn also(self, place: Span, note: &str) -> Self {
        Self { diagnostic: self.diagnostic.also(place, note), ..self }
    }
}

#[derive(Debug)]
pub(crate) enum Rejection {
    /// At least one finding.
    Faulty(Vec<Finding>),
    /// The proof passes the limit on lines.
    TooLarge,
}

/// A proof whose steps are all legal. It may have open goals.
pub(crate) struct Accepted {
    pub(crate) claim: Claim,
    /// It starts from the exercise's own goal, so its steps can be saved and handed in.
    pub(crate) proof: Proof,
    /// The proof as it was written, if its first line has an order or grouping of ∧ and ∨ of its own.
    pub(super) rearranged: Option<Proof>,
    /// For a text proof, where each line of [`Accepted::as_written`] stands.
    pub(crate) spans: Vec<Span>,
}

impl Accepted {
    pub(crate) fn as_written(&self) -> &Proof {
        self.rearranged.as_ref().unwrap_or(&self.proof)
    }
}
