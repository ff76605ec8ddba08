//! `--formula` and `--state`: asking something of a model that its file does not ask.

use std::sync::Arc;

use super::Global;
use super::io::{self, Failure, Input};
use crate::classroom::own::OwnQuestion;
use crate::exercise::ExerciseFile;
use crate::logic::{Formula, Model, Shape};
use crate::syntax::{self, Diagnostic, ReadError, Source, Vocabulary};
use crate::tasks::{Goal, Item};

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
    pub(super) fn put_into(&self, goal: &mut Goal) -> Result<Vec<Diagnostic>, ReadError> {
        let refusal = |error| ReadError::new(&self.source, &[error]);
        let read = syntax::read_formula_over(&self.source, &Vocabulary::of_model(&goal.model)).map_err(refusal)?;
        let (text, span) = (&self.source.text, 0..self.source.text.len());
        goal.formula = read.value;
        match goal.too_much_work(&span) {
            Some(error) => Err(refusal(error)),
            None => Ok([read.notes, syntax::unknown_atom_warnings(&goal.model, &goal.formula, &span, text)].concat()),
        }
    }
}

impl Asking {
    pub(super) fn read(&self) -> Option<Asked> {
        self.formula.as_ref().map(|text| Asked { source: Source::new("--formula", text) })
    }

    /// The goals that the arguments ask of a file, each with its exercise's name. With `--formula` there is one, which still needs
    /// [`Asked::put_into`].
    pub(super) fn goals<'a>(
        &self,
        file: &'a ExerciseFile,
        exercise: Option<&str>,
    ) -> Result<Vec<(Option<&'a str>, Goal)>, Failure> {
        let picked = exercise.map(|name| io::named_item(file, name)).transpose()?;
        let about =
            |model: &Arc<Model>, state| vec![(None, Goal::new(None, model.clone(), state, Formula::new(Shape::True)))];
        let own = file.goals().filter(|(item, _)| picked.is_none_or(|picked| picked.name == item.name));
        let own: Vec<_> = own.map(|(item, goal)| (Some(item.name.as_str()), goal.clone())).collect();
        let mut goals = match (&self.formula, picked, &file.models[..]) {
            (_, Some(_), _) if !own.is_empty() => own,
            (Some(_), Some(picked), _) => about(io::model_of(picked)?, picked.task.state().unwrap_or_default()),
            (None, Some(picked), _) => {
                let message = format!(
                    "`{}` is a `{}` exercise, and has no goal that holds or fails",
                    picked.name,
                    picked.task.word()
                );
                return Err(Failure::new(message).hint("`solve` prints its answer"));
            }
            (None, None, _) if own.is_empty() && !file.items().is_empty() => {
                return Err(Failure::new("the file has questions, but no goal that holds or fails")
                    .hint("`solve` prints their answers, and `lint` checks them"));
            }
            (Some(_), None, []) => return Err(Failure::new("the file has no model")),
            (None, None, _) if own.is_empty() => {
                return Err(Failure::new("the file has a model but no goal").hint("ask something with --formula F"));
            }
            (None, None, _) => own,
            (Some(_), None, [only]) => {
                let state = own.first().map_or(only.start, |(_, first)| first.state);
                about(&only.model, state)
            }
            (Some(_), None, _) => {
                return Err(Failure::new("the file has several models").hint("say which one with --exercise NAME"));
            }
        };
        if let Some(name) = self.state.as_deref().map(syntax::read_name) {
            for (_, goal) in &mut goals {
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
        let picked = if asked.is_some() { input.exercise.as_deref() } else { Some(input.pick(file)?.0.name.as_str()) };
        let mut questions = Vec::new();
        for (_, mut goal) in self.goals(file, picked)? {
            if let Some(asked) = &asked {
                asked.put_into(&mut goal)?.iter().for_each(|warning| io::say(&warning.render(&asked.source)));
            }
            let question = file.named(&goal.model).map(|model| OwnQuestion::exercise(model, goal.state, goal.formula));
            questions.extend(question.map(|item| Item { title: Some("A question about the model".into()), ..item }));
        }
        *file = file.with_items(questions);
        Ok(Input { exercise: None, ..input.clone() })
    }
}
