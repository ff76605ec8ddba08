//! Choosing what to practise: a topic, and then a level.

use super::itinerary;
use crate::app::choice::{Choice, Control, numbered};
use crate::app::command::Command;
use crate::app::line::Line;
use crate::app::scene::{Outcome, Scene};
use crate::app::view::{Fingerprint, Header, Menu, View};
use crate::app::workspace::Workspace;
use crate::classroom::practice::{LEVELS, Syllabus, Topic, Wish};
use crate::tasks::Reply;

pub(in crate::app) struct Topics {
    syllabus: Syllabus,
    /// Once it has been chosen.
    topic: Option<Topic>,
}

impl Topics {
    pub(in crate::app) fn new(workspace: &Workspace) -> Self {
        Self { syllabus: itinerary::syllabus(workspace), topic: None }
    }

    fn choices(&self) -> Vec<Choice> {
        let wishing = |label: &str, detail: &str, wish: Wish| {
            Choice::new(label, detail, Command::Practice(Some(wish))).typed(format!("practice {wish}"))
        };
        let Some(topic) = self.topic else {
            let topics = Topic::all().map(|topic| {
                let ahead = if self.syllabus.covers(topic) { "" } else { " (from a later chapter)" };
                wishing(topic.title(), &format!("{}{ahead}", topic.summary()), Wish { topic, level: None })
            });
            return numbered(topics);
        };
        let levels = LEVELS
            .iter()
            .enumerate()
            .map(|(index, level)| wishing(level.title, level.summary(topic), Wish { topic, level: Some(index) }));
        numbered(
            [wishing("As I go", "it grows harder as you grow sure", Wish { topic, level: None })]
                .into_iter()
                .chain(levels),
        )
    }
}

impl Scene for Topics {
    fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        let title = match self.topic {
            None => "What would you like to practise?".to_owned(),
            Some(topic) => format!("{}: how hard?", topic.title()),
        };
        View {
            header: Header::of_place(workspace.library.title(), "Practice", "Practice."),
            menu: Menu { identity: Fingerprint::of(self.topic), title, choices: self.choices(), ..Menu::default() },
            offers: vec![Control::Leave.shown("back", Command::Leave)],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, _: &mut Workspace) -> Option<Outcome> {
        self.topic = match (command, self.topic) {
            (Command::Practice(Some(Wish { topic, level: None })), None) => Some(*topic),
            (Command::Leave | Command::Previous, Some(_)) => None,
            _ => return None,
        };
        Some(Reply::default().into())
    }

    fn interpret(&self, line: &Line, _: &Workspace) -> Option<Command> {
        line.picks_from(|| self.choices())
    }
}
