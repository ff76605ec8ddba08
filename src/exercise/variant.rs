//! One variant of an exercise file for each student: the same models and goals under other names.
//!
//! Hand-ins are graded against a variant that is made again, perhaps by a later release, so nothing here may
//! ever give another result. Each choice is drawn from the student and the names it is about, and from nothing
//! else, so an edit to the file changes as little of a variant as it can.

mod choices;
mod isomorphism;
mod mentions;
mod questions;

use std::sync::Arc;

use choices::StudentChoices;
use isomorphism::Isomorphism;
use rustc_hash::FxHashMap;

use super::{Exercise, ExerciseFile, Question};
use crate::logic::Model;

impl ExerciseFile {
    /// The file as this student sees it: the same, unless it asks for variants.
    pub(crate) fn for_student(&self, student: &str) -> ExerciseFile {
        if !self.variants {
            return self.clone();
        }
        let choices = StudentChoices::of(student);
        let copies: Vec<Isomorphism> =
            self.models.iter().map(|named| Isomorphism::new(&choices, &named.model)).collect();
        let by_model: FxHashMap<*const Model, &Isomorphism> =
            copies.iter().map(|copy| (std::ptr::from_ref(copy.original), copy)).collect();
        let text = |text: &String| {
            let state = |name: &str| copies.iter().find_map(|copy| copy.state_called(name));
            let is_atom = |name: &str| {
                copies.iter().any(|copy| copy.original.has_atom(name))
                    || self.questions.iter().any(|question| question.ask.atoms().contains(&name))
            };
            let atom = |name: &str| is_atom(name).then(|| choices.atom_name(name));
            mentions::renamed(text, state, atom)
        };
        let exercise = |exercise: &Exercise| by_model[&Arc::as_ptr(&exercise.model)].exercise(&choices, exercise);
        let question = |question: &Question| {
            questions::variant(&choices, question.ask.model().map(|model| by_model[&Arc::as_ptr(model)]), question)
        };
        ExerciseFile {
            title: self.title.as_ref().map(text),
            text: self.text.as_ref().map(text),
            author: self.author.clone(),
            due: self.due.clone(),
            variants: true,
            models: self.models.iter().zip(&copies).map(|(named, copy)| copy.named(named)).collect(),
            exercises: self.exercises.iter().map(exercise).collect(),
            questions: self.questions.iter().map(question).collect(),
        }
    }
}

#[cfg(test)]
mod tests;
