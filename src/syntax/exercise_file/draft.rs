//! An exercise between its block and the end of the file, where it is given its model.

use indexmap::IndexMap;

use super::question::QuestionSettings;
use super::task::{WrittenAsk, WrittenTask};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, NamedModel, Points, Question, RuleMenu, Span};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::name::quoted;
use crate::syntax::quotes::unquoted;
use crate::syntax::report::Report;
use crate::syntax::sequent::state_at;
use crate::syntax::suggest::did_you_mean;
use crate::syntax::vocabulary::Vocabulary;
use crate::syntax::wording::{cited, listed};

/// An exercise as written. Its model may stand further down the file.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) name: String,
    pub(super) heading: Span,
    pub(super) task: Option<WrittenTask>,
    pub(super) settings: QuestionSettings,
    pub(super) model: Option<(String, Span)>,
    pub(super) models_above: usize,
    pub(super) title: Option<String>,
    pub(super) text: Option<String>,
    pub(super) after: Option<String>,
    pub(super) hints: Vec<String>,
    pub(super) help: Help,
    pub(super) entry: Entry,
    pub(super) menu: RuleMenu,
    pub(super) points: Option<Points>,
}

impl Draft {
    /// The model that the exercise names, or else the nearest above it.
    fn model<'m>(&self, models: &'m IndexMap<String, NamedModel>) -> Result<&'m NamedModel, Diagnostic> {
        match &self.model {
            Some((name, span)) => models.get(name).ok_or_else(|| {
                Diagnostic::error(span.clone(), format!("the file has no model {}", cited(name)))
                    .maybe_hint((!models.is_empty()).then(|| format!("it has {}", listed(models.keys()))))
                    .maybe_hint(did_you_mean(name, models.keys().map(String::as_str)))
            }),
            None => self.models_above.checked_sub(1).map(|index| &models[index]).ok_or_else(|| {
                Diagnostic::error(self.heading.clone(), format!("exercise {} has no model above it", cited(&self.name)))
                    .hint("put a `model NAME { ... }` above it, or name one inside it with `model NAME`")
            }),
        }
    }

    /// Adds nothing if the task or the model had an error, which has been reported.
    pub(super) fn add_to(
        mut self,
        file: &mut ExerciseFile,
        text: &str,
        models: &IndexMap<String, NamedModel>,
        report: &mut Report,
    ) -> Result<(), Diagnostic> {
        let model = self.model(models).map(|named| named.model.clone());
        let is_about_model = self.task.as_ref().is_some_and(|task| task.own_settings().contains(&"model"));
        if is_about_model && model.as_ref().is_ok_and(|model| model.state_count() == 0) {
            return Ok(());
        }
        match self.task.take() {
            Some(WrittenTask::Proof(task, goal)) => {
                let (model, span) = (model?, goal.state.start..goal.formula.span.end);
                let state = state_at(text, goal.state.clone(), &model)
                    .map_err(|unknown| unknown.maybe_hint(other_model_with(&unquoted(&text[goal.state]), models)))?;
                let formula = goal.formula.settle(text, &Vocabulary::of_model(&model), report)?;
                let plain = Exercise::new(&self.name, task, model, state, formula);
                let Self { title, text, after, hints, help, entry, menu, .. } = self;
                let points = self.points.unwrap_or(Points::ONE);
                report.admit(file, Exercise { title, text, after, hints, help, entry, menu, points, span, ..plain });
            }
            Some(WrittenTask::Question(written)) => {
                let span = written.span();
                let help = if matches!(written, WrittenAsk::Published(_)) { Help::None } else { self.help };
                let plain = Question::new(&self.name, written.resolve(self.settings, text, || model, report)?);
                let Self { title, text, after, hints, .. } = self;
                let points = self.points.unwrap_or(Points::ONE);
                report.admit_question(file, Question { title, text, after, hints, help, points, span, ..plain });
            }
            None => {}
        }
        Ok(())
    }
}

fn other_model_with(state: &str, models: &IndexMap<String, NamedModel>) -> Option<String> {
    let other = models.values().find(|named| named.model.state(state).is_some())?;
    Some(format!(
        "model {} has it; to use that one, write `model {}` in the exercise",
        cited(&other.name),
        quoted(&other.name)
    ))
}
