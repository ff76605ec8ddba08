//! What comes of marking a proof.

use crate::exercise::{Claim, Span};
use crate::kernel::Proof;
use crate::syntax::Diagnostic;
use crate::tutor::mistake::{Fault, Mistake};

/// The most faults reported for one proof.
pub(super) const MOST_FINDINGS: usize = 1_000;

/// A fault in a proof.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// The sequent or step, counted from 1 in the order written.
    pub(crate) step: usize,
    /// `None` for a fault that has no name, such as an unknown state.
    pub(crate) mistake: Option<Mistake>,
    pub(crate) diagnostic: Diagnostic,
}

impl Finding {
    pub(super) fn of_fault(step: usize, span: Option<Span>, fault: &Fault) -> Self {
        Self {
            step,
            mistake: Some(fault.mistake),
            diagnostic: Diagnostic { span, ..Diagnostic::file_error(fault.to_string()) },
        }
    }

    pub(super) fn of_form(step: usize, diagnostic: Diagnostic) -> Self {
        Self { step, mistake: None, diagnostic }
    }

    /// With a second place shown, the step that this line is a premise of.
    pub(super) fn under(self, step: Span) -> Self {
        Self { diagnostic: self.diagnostic.also(step, "it is a premise of this step"), ..self }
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
