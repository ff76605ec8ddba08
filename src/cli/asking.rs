//! `--formula` and `--state`: asking something of a model that its file does not ask.

use std::sync::Arc;

use super::Global;
use super::io::{self, Failure, Input};
use crate::classroom::own_question::OwnQuestion;
use crate::exercise::{Exercise, ExerciseFile, Item, Task};
use crate::logic::{Formula, Model, Shape};
use crate::syntax::{self, Diagnostic, ReadError, Source, Vocabulary};

#[derive(clap::Args)]
pub(super) struct Asking {
    /// Ask about this formula instead of the file's
    #[arg(short, long, value_name = "F", allow_hyphen_values = true)]
    formula: Option<String>,
    /// Ask about this state instead of the file's
    #[arg(short, long, value_name = "S")]
    state: Option<String>,
}

/// The one goal that a command works on: an exercise of a file, or what is asked of its model instead.
#[derive(clap::Args)]
pub(super) struct OneGoal {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    asking: Asking,
}

impl OneGoal {
    /// The file, and the input that picks the goal from it. Without `--student`, it is `usual_student`'s variant.
    pub(super) fn open(&self, usual_student: Option<&str>, global: &Global) -> Result<(ExerciseFile, Input), Failure> {
        let student = self.input.student.as_deref().or(usual_student).map(str::to_owned);
        let input = Input { student, ..self.input.clone() };
        let mut file = input.open(global)?.file;
        self.asking.narrow(&input, &mut file).map(|input| (file, input))
    }
}

/// The text of `--formula`. What it means depends on the model that it is asked of.
pub(super) struct Asked {
    pub(super) source: Source,
}

impl Asked {
    /// Makes this the formula of `goal`. Gives the notes and warnings about it.
    pub(super) fn put_into(&self, goal: &mut Exercise) -> Result<Vec<Diagnostic>, ReadError> {
        let refusal = |error| ReadError::new(&self.source, &[error]);
        let read = syntax::read_formula_over(&self.source, &Vocabulary::of_model(&goal.model)).map_err(refusal)?;
        (goal.formula, goal.span) = (read.value, 0..self.source.text.len());
        match syntax::too_much_work(goal) {
            Some(error) => Err(refusal(error)),
            None => Ok([read.notes, syntax::unknown_atom_warnings(goal, &self.source.text)].concat()),
        }
    }
}

impl Asking {
    pub(super) fn read(&self) -> Option<Asked> {
        self.formula.as_ref().map(|text| Asked { source: Source::new("--formula", text) })
    }

    /// The questions that the arguments ask of a file. With `--formula` there is one, which still needs
    /// [`Asked::put_into`].
    pub(super) fn goals(&self, file: &ExerciseFile, exercise: Option<&str>) -> Result<Vec<Exercise>, Failure> {
        let picked = exercise.map(|name| io::named_item(file, name)).transpose()?;
        let about = |model: &Arc<Model>, state| {
            vec![Exercise::new("", Task::Decide, model.clone(), state, Formula::new(Shape::True))]
        };
        let mut goals = match (&self.formula, picked, &file.models[..]) {
            (_, Some(Item::Proof(picked)), _) => vec![picked.clone()],
            (Some(_), Some(picked), _) => about(io::model_of(picked)?, picked.state().unwrap_or_default()),
            (None, Some(picked), _) => {
                let message = format!(
                    "`{}` is a `{}` exercise, and has no goal that holds or fails",
                    picked.name(),
                    picked.word()
                );
                return Err(Failure::new(message).hint("`solve` prints its answer"));
            }
            (None, None, _) if file.exercises().is_empty() && !file.questions.is_empty() => {
                return Err(Failure::new("the file has questions, but no goal that holds or fails")
                    .hint("`solve` prints their answers, and `lint` checks them"));
            }
            (Some(_), None, []) => return Err(Failure::new("the file has no model")),
            (None, None, _) if file.exercises().is_empty() => {
                return Err(Failure::new("the file has a model but no goal").hint("ask something with --formula F"));
            }
            (None, None, _) => file.exercises().to_vec(),
            (Some(_), None, [only]) => {
                let state = file.exercises().first().map_or(only.start, |first| first.state);
                about(&only.model, state)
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
    fn narrow(&self, input: &Input, file: &mut ExerciseFile) -> Result<Input, Failure> {
        let asked = self.read();
        if asked.is_none() && self.state.is_none() {
            return Ok(input.clone());
        }
        let picked = if asked.is_some() { input.exercise.as_deref() } else { Some(input.pick(file)?.name()) };
        let mut questions = Vec::new();
        for mut goal in self.goals(file, picked)? {
            if let Some(asked) = &asked {
                asked.put_into(&mut goal)?.iter().for_each(|warning| io::say(&warning.render(&asked.source)));
            }
            let name =
                file.model_of(&goal).map(|model| OwnQuestion::exercise(model, goal.state, goal.formula.clone()).name);
            let question = Exercise::new(&name.unwrap_or_default(), Task::Decide, goal.model, goal.state, goal.formula);
            questions.push(Exercise { title: Some("A question about the model".into()), ..question });
        }
        (file.exercises, file.questions) = (questions, Vec::new());
        Ok(Input { exercise: None, ..input.clone() })
    }
}
