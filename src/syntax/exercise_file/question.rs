//! Puts a question's task and its own settings together, once the whole file has been read.

use std::sync::Arc;

use super::task::WrittenAsk;
use crate::exercise::{Ask, Build, Compare, Express, MAX_STATES_WITH_STEPS, Mark, Operator, Repair, Span, Steps};
use crate::logic::{Formula, Model};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::formula::Provisional;
use crate::syntax::report::Report;
use crate::syntax::sequent::state_at;
use crate::syntax::suggest::did_you_mean;
use crate::syntax::vocabulary::Vocabulary;
use crate::syntax::wording::cited;

/// The settings that only questions have.
#[derive(Default)]
pub(super) struct QuestionSettings {
    pub(super) steps: Steps,
    pub(super) accept: Vec<Provisional>,
    pub(super) atoms: Option<Vec<String>>,
    pub(super) operators: Option<Vec<Operator>>,
    pub(super) states: Option<usize>,
    pub(super) changes: Option<usize>,
}

impl WrittenAsk {
    pub(super) fn span(&self) -> Span {
        match self {
            Self::Mark(formula) | Self::Express(formula) | Self::Build(formula) => formula.span.clone(),
            Self::Published(span) => span.clone(),
            Self::Compare(first, second) => first.span.start..second.span.end,
            Self::Repair(goal) => goal.state.start..goal.formula.span.end,
        }
    }

    /// `model` is asked for only by a task that needs one.
    pub(super) fn resolve(
        self,
        settings: QuestionSettings,
        text: &str,
        model: impl FnOnce() -> Result<Arc<Model>, Diagnostic>,
        report: &mut Report,
    ) -> Result<Ask, Diagnostic> {
        let span = self.span();
        Ok(match self {
            Self::Mark(formula) => {
                let model = model()?;
                let formula = formula.settle(text, &Vocabulary::of_model(&model), report)?;
                if settings.steps == Steps::Rounds && !Operator::of(&formula).is_some_and(Operator::is_fixed_point) {
                    let error = Diagnostic::error(span, "`steps rounds` needs a formula that is a fixed point");
                    return Err(error.hint("its outermost operator must be AF, EF, AG or EG, or one with U, R or W"));
                }
                if settings.steps != Steps::None && model.state_count() > MAX_STATES_WITH_STEPS {
                    let message = format!("`steps` is for models of at most {MAX_STATES_WITH_STEPS} states");
                    return Err(Diagnostic::error(span, message));
                }
                Ask::Mark(Mark { model, formula, steps: settings.steps })
            }
            Self::Repair(goal) => {
                let model = model()?;
                let state = state_at(text, goal.state, &model)?;
                let formula = goal.formula.settle(text, &Vocabulary::of_model(&model), report)?;
                Ask::Repair(Repair { model, state, formula, changes: settings.changes })
            }
            Self::Build(formula) => Ask::Build(Build {
                formula: formula.settle(text, &Vocabulary::unknown(), report)?,
                states: settings.states,
            }),
            Self::Compare(first, second) => Ask::Compare(Compare {
                first: first.settle(text, &Vocabulary::unknown(), report)?,
                second: second.settle(text, &Vocabulary::unknown(), report)?,
            }),
            Self::Express(formula) => Ask::Express(express(Some(formula), settings, text, report)?),
            Self::Published(_) if settings.atoms.is_none() => {
                let error = Diagnostic::error(span, "an `express` without its formula needs `atoms`");
                return Err(error.hint("`ctl-tutor publish` makes such exercises from a file that has the formulas"));
            }
            Self::Published(_) => Ask::Express(express(None, settings, text, report)?),
        })
    }
}

fn express(
    meant: Option<Provisional>,
    settings: QuestionSettings,
    text: &str,
    report: &mut Report,
) -> Result<Express, Diagnostic> {
    let QuestionSettings { accept, atoms, operators, .. } = settings;
    let settle = |written: Provisional| match &atoms {
        Some(atoms) => over(atoms, written, text, report),
        None => written.settle(text, &Vocabulary::unknown(), report),
    };
    let plain = Express::new(meant.into_iter().chain(accept).map(settle).collect::<Result<_, _>>()?);
    Ok(Express { atoms: atoms.unwrap_or(plain.atoms), operators, accepted: plain.accepted })
}

/// A formula that keeps to the vocabulary, as an answer has to.
fn over(atoms: &[String], written: Provisional, text: &str, report: &mut Report) -> Result<Formula, Diagnostic> {
    let (span, names) = (written.span.clone(), || atoms.iter().map(String::as_str));
    let formula = written.settle(text, &Vocabulary::of_atoms(names()), report)?;
    let known: rustc_hash::FxHashSet<&str> = names().collect();
    match formula.atoms().into_iter().find(|atom| !known.contains(atom)) {
        Some(stray) => Err(Diagnostic::error(span, format!("{} is not among this exercise's `atoms`", cited(stray)))
            .hint("add it there, or no student can write this formula")
            .maybe_hint(did_you_mean(stray, names()))),
        None => Ok(formula),
    }
}
