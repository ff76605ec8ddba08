//! `--formula` and `--state`: asking something of a model that its file does not ask.

use super::io::{self, Failure, Input};
use crate::classroom::notebook::OwnQuestion;
use crate::exercise::{Exercise, ExerciseFile, Task};
use crate::logic::Formula;
use crate::syntax::{self, Diagnostic, ReadError, Source};

#[derive(clap::Args)]
pub(super) struct Asking {
    /// Ask about this formula instead of the file's
    #[arg(short, long, value_name = "F", allow_hyphen_values = true)]
    formula: Option<String>,
    /// Ask about this state instead of the file's
    #[arg(short, long, value_name = "S")]
    state: Option<String>,
}

/// The formula of `--formula`, with its text.
pub(super) struct Asked {
    pub(super) formula: Formula,
    pub(super) source: Source,
}

impl Asked {
    /// The warnings about this formula as `goal` asks it, or the limit that it passes.
    pub(super) fn warnings(&self, goal: &Exercise) -> Result<Vec<Diagnostic>, ReadError> {
        let goal = Exercise { span: 0..self.source.text.len(), ..goal.clone() };
        match syntax::too_much_work(&goal) {
            Some(error) => Err(ReadError::new(&self.source, &[error])),
            None => Ok(syntax::unknown_atom_warnings(&goal, &self.source.text)),
        }
    }
}

impl Asking {
    pub(super) fn read(&self) -> Result<Option<Asked>, ReadError> {
        let Some(source) = self.formula.as_ref().map(|text| Source::new("--formula", text)) else { return Ok(None) };
        let formula = syntax::read_formula(&source).map_err(|error| ReadError::new(&source, &[error]))?;
        Ok(Some(Asked { formula, source }))
    }

    /// The questions that the arguments ask of a file.
    pub(super) fn goals(
        &self,
        file: &ExerciseFile,
        exercise: Option<&str>,
        formula: Option<&Formula>,
    ) -> Result<Vec<Exercise>, Failure> {
        let picked = exercise.map(|name| io::named(file, name)).transpose()?;
        let mut goals = match (formula, picked, &file.models[..]) {
            (None, Some(picked), _) => vec![picked.clone()],
            (None, None, _) if file.exercises().is_empty() => {
                return Err(Failure::new("the file has a model but no goal").hint("ask something with --formula F"));
            }
            (None, None, _) => file.exercises().to_vec(),
            (Some(formula), Some(picked), _) => vec![Exercise { formula: formula.clone(), ..picked.clone() }],
            (Some(formula), None, [only]) => {
                let state = file.exercises().first().map_or(only.start, |first| first.state);
                vec![Exercise::new("", Task::Decide, only.model.clone(), state, formula.clone())]
            }
            (Some(_), None, _) => {
                return Err(Failure::new("the file has several models").hint("say which one with --exercise NAME"));
            }
        };
        if let Some(name) = self.state.as_deref().map(syntax::read_name) {
            for goal in &mut goals {
                goal.state = goal.model.state(&name).ok_or_else(|| {
                    let error = syntax::unknown_state(&goal.model, &name, 0..0);
                    Failure::new(error.message).hint(error.hint.unwrap_or_default())
                })?;
            }
        }
        Ok(goals)
    }

    /// For a command on one goal: if something is asked, that becomes the file's only exercise, under the
    /// name that it has in the tutor's explorer. Gives the input that picks from the file as it then is.
    pub(super) fn narrow(&self, input: &Input, file: &mut ExerciseFile) -> Result<Input, Failure> {
        let asked = self.read()?;
        if asked.is_none() && self.state.is_none() {
            return Ok(input.clone());
        }
        let picked = if asked.is_some() { input.exercise.as_deref() } else { Some(input.pick(file)?.name()) };
        let mut questions = Vec::new();
        for goal in self.goals(file, picked, asked.as_ref().map(|asked| &asked.formula))? {
            if let Some(asked) = &asked {
                asked.warnings(&goal)?.iter().for_each(|warning| io::say(&warning.render(&asked.source)));
            }
            let name = file.model_of(&goal).map(|model| OwnQuestion::new(model, goal.state, &goal.formula).name());
            let question = Exercise::new(&name.unwrap_or_default(), Task::Decide, goal.model, goal.state, goal.formula);
            questions.push(Exercise { title: Some("A question about the model".into()), ..question });
        }
        file.exercises = questions;
        Ok(Input { exercise: None, ..input.clone() })
    }
}
