//! The limits that keep any file within 2 GiB of memory and within seconds. docs/formats.md lists them.

use super::diagnostic::Diagnostic;
use super::source::Span;
use super::wording::grouped;
use crate::kernel::MAX_LINES;
use crate::logic::{Formula, Model};
use crate::prover::MAX_WORK;

/// The largest file that is read.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;
pub(super) const MAX_NAME_BYTES: usize = 1_024;

/// How much of something is allowed, and the words around that number in a refusal.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) most: usize,
    subject: &'static str,
    unit: &'static str,
}

const fn limit(subject: &'static str, most: usize, unit: &'static str) -> Limit {
    Limit { most, subject, unit }
}

pub(super) const NAME: Limit = limit("this name", MAX_NAME_BYTES, "bytes");
pub(super) const TEXT: Limit = limit("this text", 1 << 20, "bytes");
/// Any formula within [`crate::logic::MAX_SIZE`] prints shorter than this.
pub(super) const FORMULA: Limit = limit("this formula", 1 << 20, "bytes");
pub(super) const LINES: Limit = limit("the proof", MAX_LINES, "lines");
pub(super) const GOALS: Limit = limit("the file", 100_000, "goals");
pub(super) const MODELS: Limit = limit("the file", 100_000, "models");
pub(super) const HINTS: Limit = limit("the file", 1_000_000, "hints");
pub(super) const STATES: Limit = limit("the file", 4_000_000, "states");
pub(super) const ATOMS: Limit = limit("the file", 4_000_000, "atoms");
pub(super) const ENTRIES: Limit = limit("the file", 20_000_000, "edges and labels");
pub(super) const SYMBOLS: Limit = limit("the file", 4_000_000, "symbols in its formulas");
pub(super) const FORMULA_BYTES: Limit = limit("the file", 16 << 20, "bytes of formulas");
const WORK: Limit = limit("the work of deciding", MAX_WORK, "(the model's size times the subformulas, over all goals)");

impl Limit {
    pub(super) fn check(self, amount: usize, at: &Span) -> Result<(), Diagnostic> {
        if amount <= self.most { Ok(()) } else { Err(self.passed(at)) }
    }

    #[cold]
    fn passed(self, at: &Span) -> Diagnostic {
        let Self { most, subject, unit } = self;
        Diagnostic::error(at.clone(), format!("{subject} passes the limit of {} {unit}", grouped(most as u64)))
    }

    /// Adds to a count that runs over the whole file.
    pub(super) fn spend(self, spent: &mut usize, amount: usize, at: &Span) -> Result<(), Diagnostic> {
        *spent = spent.saturating_add(amount);
        self.check(*spent, at)
    }
}

/// What a file has used of the limits that count over all of it.
#[derive(Default)]
pub(super) struct Spent {
    pub(super) hints: usize,
    pub(super) states: usize,
    pub(super) atoms: usize,
    pub(super) entries: usize,
    pub(super) symbols: usize,
    pub(super) formula_bytes: usize,
    work: usize,
}

impl Spent {
    pub(super) fn decide(&mut self, model: &Model, formulas: &[&Formula], at: &Span) -> Result<(), Diagnostic> {
        let parts: usize = formulas.iter().map(|formula| formula.normal().subformulas().len()).sum();
        WORK.spend(&mut self.work, model.size().saturating_mul(parts), at)
    }
}

/// The error if the model and the formulas are too large together.
pub(crate) fn too_much_work(model: &Model, formulas: &[&Formula], at: &Span) -> Option<Diagnostic> {
    Spent::default().decide(model, formulas, at).err()
}
