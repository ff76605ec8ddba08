//! `--formula` and `--state`: asking something of a model that its file does not ask.

use std::sync::Arc;

use super::Global;
use super::io::{self, Failure, Input, Selection};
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
    /// Without `--student`, the file is `usual_student`'s variant. If something is asked, that becomes its only
    /// exercise, under the name that it has in the tutor's explorer.
    pub(super) fn open(&self, usual_student: Option<&str>, global: &Global) -> Result<Selection, Failure> {
        let student = self.input.student.as_deref().or(usual_student).map(str::to_owned);
        let (selection, asked) = (Input { student, ..self.input.clone() }.open(global)?, self.asking.formula());
        let picked = match (&asked, &self.asking.state) {
            (None, None) => return Ok(selection),
            (None, Some(_)) => Some(selection.goal()?.0.name.as_str()),
            (Some(_), _) => self.input.exercise.as_deref(),
        };
        let (file, mut questions) = (&selection.file, Vec::new());
        for (_, mut goal) in self.asking.goals(file, picked)? {
            if let Some(asked) = &asked {
                io::say_all(&put_formula(asked, &mut goal)?, asked);
            }
            let question = file.named(&goal.model).map(|model| OwnQuestion::exercise(model, goal.state, goal.formula));
            questions.extend(question.map(|item| Item { title: Some("A question about the model".into()), ..item }));
        }
        Ok(Selection { file: file.with_items(questions), input: Input { exercise: None, ..selection.input } })
    }
}

/// Makes the formula in `asked` that of `goal`, whose model decides what it means. Gives the notes and warnings about it.
pub(super) fn put_formula(asked: &Source, goal: &mut Goal) -> Result<Vec<Diagnostic>, ReadError> {
    let refusal = |error| ReadError::new(asked, &[error]);
    let read = syntax::read_formula_over(asked, &Vocabulary::of_model(&goal.model)).map_err(refusal)?;
    let (text, span) = (&asked.text, 0..asked.text.len());
    goal.formula = read.value;
    match goal.too_much_work(&span) {
        Some(error) => Err(refusal(error)),
        None => Ok([read.notes, syntax::unknown_atom_warnings(&goal.model, &goal.formula, &span, text)].concat()),
    }
}

impl Asking {
    pub(super) fn formula(&self) -> Option<Source> {
        self.formula.as_ref().map(|text| Source::new("--formula", text))
    }

    /// The goals that the arguments ask of a file, each with its exercise's name. With `--formula` there is one,
    /// which still needs [`put_formula`].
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
                let (name, task) = (&picked.name, picked.task.word());
                let message = format!("`{name}` is a `{task}` exercise, and has no goal that holds or fails");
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
}
