//! What follows from how the student came to an exercise: its header, where it leads, and what may be explored.

use std::sync::Arc;

use crate::app::choice::{Choice, Control, Offer};
use crate::app::command::{Command, Effect};
use crate::app::library::Library;
use crate::app::scene::{Destination, Origin, Outcome, Subject};
use crate::app::scenes::itinerary;
use crate::app::scenes::reading::lesson_page;
use crate::app::view::Header;
use crate::app::workspace::Workspace;
use crate::classroom::own::OwnQuestion;
use crate::logic::{Model, StateId};
use crate::syntax::{NamedModel, too_much_work};
use crate::tasks::{Item, Reply};

impl Origin {
    /// The header of an exercise with this heading, task and text.
    pub(super) fn header(&self, workspace: &Workspace, heading: &str, task: String, text: &str) -> Header {
        let position = match self {
            Self::Library(id) if workspace.library.count() > 1 => {
                workspace.library.get(id).map(|listed| format!("{}/{}", listed.number, workspace.library.count()))
            }
            _ => None,
        };
        // A lab file's goals have only numbers.
        let context = if heading.parse::<usize>().is_ok() { workspace.library.title() } else { heading.to_owned() };
        let announcement = format!("Exercise: {heading}\n{task}\n{text}").trim_end().to_owned();
        Header { context, title: task, position: position.unwrap_or_default(), trouble: None, announcement }
    }

    /// Where to go when the exercise is done.
    pub(super) fn onward_choices(&self, workspace: &Workspace) -> Vec<Choice> {
        let onward = |label: &str, detail: &str| Choice::new(label, detail, Command::Skip).typed("next");
        match self {
            Self::Library(id)
                if workspace.library.get(id).is_some_and(|listed| itinerary::ends_chapter(workspace, listed)) =>
            {
                vec![onward("End of the chapter", "what it taught, and how it went")]
            }
            Self::Library(id) => vec![match itinerary::following(workspace, id) {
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

    pub(super) fn after_solving(&self, workspace: &Workspace) -> Vec<Choice> {
        [self.onward_choices(workspace), vec![Choice::new("Start again", "", Command::Restart)]].concat()
    }

    /// What every exercise has among its further choices.
    pub(super) fn more_choices(&self, workspace: &Workspace) -> Vec<Choice> {
        let mut choices = vec![Choice::new("The task", "its whole text, and the formula in words", Command::Task)];
        choices.extend(workspace.library.is_course().then(|| Choice::new("The lesson", "", Command::Lesson(None))));
        choices.push(Choice::new("Start again", "", Command::Restart));
        if matches!(self, Self::Practice(_)) {
            choices.push(Choice::new("Another topic", "choose what to practise", Command::ChoosePractice));
        }
        choices.push(Choice::new("Skip", "go on to the next exercise", Command::Skip));
        choices
    }

    /// The keys that every exercise has.
    pub(super) fn offers(&self) -> [Offer; 4] {
        let way_out = if matches!(self, Self::Side(_) | Self::Evidence { .. }) { "back" } else { "list" };
        [
            Control::Leave.shown(way_out, Command::Leave),
            Control::Task.unshown(Command::Task),
            Control::Lesson.unshown(Command::Lesson(None)),
            Control::Redo.unshown(Command::Redo),
        ]
    }

    /// The commands that mean the same in every exercise.
    pub(super) fn handle(&self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        Some(match (command, self) {
            (Command::Skip, Self::Library(id)) => itinerary::after_exercise(workspace, id),
            (Command::Skip, Self::Practice(wish)) => itinerary::next_drill(workspace, *wish),
            (Command::Skip, Self::Side(_) | Self::Evidence { .. }) => Outcome::go(Destination::Back),
            (Command::Practice(None), Self::Practice(_)) => itinerary::next_drill(workspace, None),
            (Command::Leave | Command::List, Self::Library(id)) => Outcome::go(Destination::Home(Some(id.clone()))),
            // The lesson is read over the exercise.
            (Command::Lesson(number), _) => itinerary::chapter(workspace, *number)
                .map_or_else(Outcome::from, |chapter| Effect::Read(lesson_page(chapter)).into()),
            _ => return None,
        })
    }

    /// The exercise after the file has been edited. `None` if it has gone.
    pub(super) fn as_it_is_now(&self, old: &Item, library: &Library) -> Option<Item> {
        match (self, old.task.goal()) {
            (Self::Library(id), _) => Some(library.get(id)?.exercise.clone()),
            (Self::Side(Some(id)), Some(goal)) => {
                let named = library.model(id)?;
                let state = named.model.state(goal.model.name(goal.state)).unwrap_or(named.start);
                let fits = too_much_work(&named.model, &[&goal.formula], &(0..0)).is_none();
                let asked = fits.then(|| OwnQuestion::exercise(named, state, goal.formula.clone()))?;
                Some(if goal.is_play() { asked.as_play() } else { asked })
            }
            _ => Some(old.clone()),
        }
    }

    pub(super) fn explore(&self, workspace: &Workspace, item: &Item, formula: &str) -> Outcome {
        match item.task.model() {
            _ if matches!(self, Self::Side(Some(_))) => {
                Outcome::go(Destination::Back).then(Command::Explore(formula.into()))
            }
            Some(model) => {
                let state = item.task.goal().map(|goal| goal.state).unwrap_or_default();
                itinerary::explore(self.subject(workspace, model, state), formula)
            }
            None => Reply::refusal("This exercise has no model to explore.").into(),
        }
    }

    /// The exercise's model as something to explore, unless that would give the answers to an exam question away.
    pub(super) fn subject(&self, workspace: &Workspace, model: &Arc<Model>, state: StateId) -> Option<Subject> {
        let (id, model) = match self {
            Self::Library(id) => workspace.library.model_of(id).map(|(id, model)| (Some(id), model.clone()))?,
            Self::Side(Some(id)) => (Some(id.clone()), workspace.library.model(id)?.clone()),
            Self::Evidence { may_explore: false } => return None,
            Self::Evidence { may_explore: true } => (None, NamedModel::new("example", model.clone(), state)),
            Self::Practice(_) | Self::Side(None) => (None, NamedModel::new("practice", model.clone(), state)),
        };
        Some(Subject { id, model, state })
    }
}
