//! What follows from how the student came to an exercise: its header, where it leads, and what may be explored.

use std::sync::Arc;

use crate::app::choice::{Choice, Control, Offer};
use crate::app::command::Command;
use crate::app::library::{Library, Listed};
use crate::app::scene::{Destination, Origin, Outcome, Subject};
use crate::app::scenes::itinerary;

use crate::app::view::Header;
use crate::app::workspace::Workspace;
use crate::classroom::own::OwnQuestion;
use crate::classroom::practice::Topic;
use crate::logic::{Model, StateId};
use crate::syntax::{NamedModel, too_much_work};
use crate::tasks::{Item, Reply};

impl Origin {
    /// The exercise's place in the library, if it has one.
    pub(super) fn listed<'a>(&self, workspace: &'a Workspace) -> Option<Listed<'a>> {
        if let Self::Library(id) = self { workspace.library.get(id) } else { None }
    }

    pub(super) fn header(&self, workspace: &Workspace, item: &Item) -> Header {
        let here = self.listed(workspace);
        let position = match self {
            Self::Library(_) if workspace.library.count() > 1 => here.map(|listed| match listed.number {
                Some(number) => format!("{number}/{}", workspace.library.exercise_count()),
                None => {
                    let before = listed.chapter.cards().take_while(|card| card.name != listed.exercise.name);
                    format!("card {}/{}", before.count() + 1, listed.chapter.cards().count())
                }
            }),
            Self::Review(topics, at) => Some(format!("{}/{}", at + 1, topics.len())),
            Self::Exam(questions, at) => Some(format!("{}/{}", at + 1, questions.len())),
            _ => None,
        };
        let heading = if let Self::Review(topics, at) = self {
            &format!("Review: {}", topics[*at].title())
        } else {
            item.heading()
        };
        let (task, text) = (item.task.line(), item.text_and_question().0);
        // A lab file's goals have only numbers.
        let context = if heading.parse::<usize>().is_ok() { workspace.library.title() } else { heading.to_owned() };
        let announcement = if item.is_card {
            format!("Card: {heading}\n{text}\n{task}")
        } else {
            format!("Exercise: {heading}\n{task}\n{text}").trim_end().to_owned()
        };
        // A card that offers options asks its question over them, so its heading can have the first place.
        let (context, task) = match item.text_and_question().1 {
            Some(_) => (here.map(|listed| listed.chapter.title().to_owned()).unwrap_or_default(), context),
            None => (context, task),
        };
        Header { context, title: task, position: position.unwrap_or_default(), trouble: None, announcement }
    }

    /// Where to go when the exercise is done.
    pub(super) fn onward_choices(&self, workspace: &Workspace) -> Vec<Choice> {
        let onward = |label: &str, detail: &str| Choice::new(label, detail, Command::Skip).typed("next");
        match self {
            Self::Library(id)
                if workspace.library.get(id).is_some_and(|listed| itinerary::ends_chapter(workspace, listed)) =>
            {
                vec![onward(
                    if workspace.library.is_course() { "End of the chapter" } else { "End of the lesson" },
                    "what it taught, and how it went",
                )]
            }
            Self::Library(id) => vec![match itinerary::following(workspace, id) {
                Some(next) => {
                    onward(if next.exercise.is_card { "Next card" } else { "Next exercise" }, next.exercise.heading())
                }
                None => onward("Back to the list", "").typed("list"),
            }],
            Self::Practice(_) => vec![
                onward("Next exercise", "more practice"),
                Choice::new("Another topic", "choose what to practise", Command::ChoosePractice),
                Choice::new("How am I doing?", "", Command::Skills),
            ],
            Self::Review(topics, at) => vec![match topics.get(at + 1) {
                Some(next) => onward("Next exercise", next.title()),
                None => onward("End of the review", ""),
            }],
            Self::Exam(questions, at) if at + 1 < questions.len() => vec![onward("Next question", "")],
            Self::Exam(..) => vec![onward("All the questions", "to look them over, and hand in")],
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
        let has_lesson = !matches!(self, Self::Exam(..))
            && workspace.library.chapters().iter().any(|it| it.cards().next().is_some());
        choices.extend(has_lesson.then(|| Choice::new("The lesson", "its cards so far", Command::Lesson(None))));
        choices.extend(
            self.may_test(workspace)
                .map(|_| Choice::new("I know this chapter", "show it with its last exercise", Command::Test)),
        );
        choices.push(Choice::new("Start again", "", Command::Restart));
        if matches!(self, Self::Practice(_)) {
            choices.push(Choice::new("Another topic", "choose what to practise", Command::ChoosePractice));
        }
        choices.push(Choice::new("Skip", "go on to the next exercise", Command::Skip));
        choices
    }

    /// The exercise's place in the course, if its chapter is still to be passed by a later one.
    fn may_test<'a>(&self, workspace: &'a Workspace) -> Option<Listed<'a>> {
        let (listed, library) = (self.listed(workspace)?, &workspace.library);
        library
            .test_of(listed.chapter)
            .filter(|test| test.id != listed.id && !library.is_passed(listed.chapter))
            .and(Some(listed))
    }

    /// The keys that every exercise has.
    pub(super) fn offers(&self, workspace: &Workspace) -> [Offer; 5] {
        let way_out = if matches!(self, Self::Side(_) | Self::Evidence { .. }) { "back" } else { "list" };
        let opens_chapter =
            self.may_test(workspace).is_some_and(|listed| listed.chapter.file.items()[0].name == listed.exercise.name);
        let here = self.listed(workspace);
        let follows_cards =
            here.is_some_and(|listed| !listed.exercise.is_card && listed.chapter.cards().next().is_some());
        let offer = |control: Control, word, is_shown: bool, command| {
            if is_shown { control.shown(word, command) } else { control.unshown(command) }
        };
        [
            Control::Leave.shown(way_out, Command::Leave),
            Control::Task.unshown(Command::Task),
            offer(Control::Lesson, "lesson", follows_cards, Command::Lesson(None)),
            offer(Control::Test, "I know this", opens_chapter, Command::Test),
            Control::Redo.unshown(Command::Redo),
        ]
    }

    /// The commands that mean the same in every exercise.
    pub(super) fn handle(&self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        Some(match (command, self) {
            (Command::Skip, Self::Library(id)) => itinerary::after_exercise(workspace, id),
            (Command::Skip, Self::Practice(wish)) => itinerary::next_drill(workspace, *wish),
            (Command::Skip, Self::Side(_) | Self::Evidence { .. }) => Outcome::go(Destination::Back),
            (Command::Skip, Self::Review(topics, at)) => itinerary::review_from(workspace, topics.clone(), at + 1),
            (Command::Skip, Self::Exam(questions, at)) if let Some(next) = questions.get(at + 1) => {
                Outcome::go(Destination::Task(next.clone(), Self::Exam(questions.clone(), at + 1)))
            }
            (Command::Skip | Command::Leave | Command::List, Self::Exam(..)) => Outcome::go(Destination::Exam),
            (Command::HandIn(_), Self::Exam(..)) => Outcome::go(Destination::Exam).then(command.clone()),
            (Command::Lesson(_) | Command::LookUp(_), Self::Exam(..)) => {
                Reply::refusal("In the exam you have only the rule sheet.").into()
            }
            (Command::Test, Self::Library(id)) => itinerary::test(workspace, Some(id)),

            (Command::Practice(None), Self::Practice(_)) => itinerary::next_drill(workspace, None),
            (Command::Leave | Command::List, Self::Library(id)) => Outcome::go(Destination::Home(Some(id.clone()))),
            // The lesson is read over the exercise.
            (Command::Lesson(number), Self::Library(id)) => itinerary::lesson_page(workspace, *number, Some(id)),
            (Command::Lesson(None), Self::Review(topics, at)) if let Topic::Against(mistake) = topics[*at] => {
                Outcome::instead(Command::LookUp(mistake))
            }
            (Command::Lesson(number), _) => itinerary::lesson_page(workspace, *number, None),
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
            Self::Evidence { may_explore: false } | Self::Exam(..) => return None,
            Self::Evidence { may_explore: true } => (None, NamedModel::new("example", model.clone(), state)),
            Self::Practice(_) | Self::Review(..) | Self::Side(None) => {
                (None, NamedModel::new("practice", model.clone(), state))
            }
        };
        Some(Subject { id, model, state })
    }
}
