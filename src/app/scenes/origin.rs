//! How the student came to an exercise, of whatever kind, and so where it leads.

use std::sync::Arc;

use super::itinerary;
use super::reading::lesson_page;
use crate::app::choice::{Choice, Control, Offer};
use crate::app::command::{Command, Effect};
use crate::app::desk::Desk;
use crate::app::library::{ExerciseId, ModelId};
use crate::app::scene::{Destination, Outcome, Subject};
use crate::app::view::Header;
use crate::classroom::practice::Wish;
use crate::exercise::NamedModel;
use crate::logic::{Model, StateId};

#[derive(Clone)]
pub(in crate::app) enum Origin {
    Library(ExerciseId),
    Practice(Option<Wish>),
    /// From the scene underneath, about this model if it is the library's.
    Side(Option<ModelId>),
    /// From a wrong answer to the question underneath.
    Evidence {
        may_explore: bool,
    },
}

impl Origin {
    /// The header of an exercise with this heading, task and text.
    pub(super) fn header(&self, desk: &Desk, heading: &str, task: String, text: &str) -> Header {
        let position = match self {
            Self::Library(id) if desk.library.count() > 1 => {
                desk.library.get(id).map(|listed| format!("{}/{}", listed.number, desk.library.count()))
            }
            _ => None,
        };
        // A lab file's goals have only numbers.
        let context = if heading.parse::<usize>().is_ok() { desk.library.title() } else { heading.to_owned() };
        let announcement = format!("Exercise: {heading}\n{task}\n{text}").trim_end().to_owned();
        Header { context, title: task, position: position.unwrap_or_default(), trouble: None, announcement }
    }

    /// Where to go when the exercise is done.
    pub(super) fn onward_choices(&self, desk: &Desk) -> Vec<Choice> {
        let onward = |label: &str, detail: &str| Choice::new(label, detail, Command::Skip).typed("next");
        match self {
            Self::Library(id) if desk.library.get(id).is_some_and(|listed| itinerary::ends_chapter(desk, listed)) => {
                vec![onward("End of the chapter", "what it taught, and how it went")]
            }
            Self::Library(id) => vec![match itinerary::following(desk, id) {
                Some(next) => onward("Next exercise", next.exercise.heading()),
                None => onward("Back to the list", "").typed("list"),
            }],
            Self::Practice(_) => vec![
                onward("Next exercise", "more practice"),
                Choice::new("Another topic", "choose what to practise", Command::ChoosePractice),
                Choice::new("How am I doing?", "", Command::Skills),
            ],
            Self::Side(_) => vec![onward("Back", "to where you came from")],
            Self::Evidence { .. } => vec![onward("Back", "to your answer")],
        }
    }

    /// What every exercise has among its further choices.
    pub(super) fn more_choices(&self, desk: &Desk) -> Vec<Choice> {
        let mut choices = vec![Choice::new("The task", "its whole text, and the formula in words", Command::Task)];
        choices.extend(desk.library.is_course().then(|| Choice::new("The lesson", "", Command::Lesson(None))));
        choices.push(Choice::new("Start again", "", Command::Restart));
        if matches!(self, Self::Practice(_)) {
            choices.push(Choice::new("Another topic", "choose what to practise", Command::ChoosePractice));
        }
        choices.push(Choice::new("Skip", "go on to the next exercise", Command::Skip));
        choices
    }

    /// The keys that every exercise has.
    pub(super) fn offers(&self) -> [Offer; 4] {
        [
            Control::Leave.shown(
                if matches!(self, Self::Side(_) | Self::Evidence { .. }) { "back" } else { "list" },
                Command::Leave,
            ),
            Control::Task.unshown(Command::Task),
            Control::Lesson.unshown(Command::Lesson(None)),
            Control::Redo.unshown(Command::Redo),
        ]
    }

    /// The commands that mean the same in every exercise.
    pub(super) fn handle(&self, command: &Command, desk: &mut Desk) -> Option<Outcome> {
        Some(match (command, self) {
            (Command::Skip, Self::Library(id)) => itinerary::after_exercise(desk, id),
            (Command::Skip, Self::Practice(wish)) => itinerary::next_drill(desk, *wish),
            (Command::Skip, Self::Side(_) | Self::Evidence { .. }) => Outcome::go(Destination::Back),
            (Command::Practice(None), Self::Practice(_)) => itinerary::next_drill(desk, None),
            (Command::Leave | Command::List, Self::Library(id)) => Outcome::go(Destination::Home(Some(id.clone()))),
            // The lesson is read over the exercise.
            (Command::Lesson(number), _) => itinerary::chapter(desk, *number)
                .map_or_else(Outcome::from, |chapter| Effect::Read(lesson_page(chapter)).into()),
            _ => return None,
        })
    }

    /// The exercise's model as something to explore, unless that would give the answers to an exam question away.
    pub(super) fn subject(&self, desk: &Desk, model: &Arc<Model>, state: StateId) -> Option<Subject> {
        let (id, model) = match self {
            Self::Library(id) => {
                desk.library.model_of(desk.library.get(id)?).map(|(id, model)| (Some(id), model.clone()))?
            }
            Self::Side(Some(id)) => (Some(id.clone()), desk.library.model(id)?.clone()),
            Self::Evidence { may_explore: false } => return None,
            Self::Practice(_) | Self::Side(None) | Self::Evidence { .. } => (
                None,
                NamedModel {
                    name: if matches!(self, Self::Evidence { .. }) { "example" } else { "practice" }.into(),
                    model: model.clone(),
                    start: state,
                    rows: Vec::new(),
                },
            ),
        };
        Some(Subject { id, model, state })
    }
}
