//! Moving between scenes: the stack of them, and the commands that lead somewhere from anywhere.

use serde::{Deserialize, Serialize};

use super::command::Command;
use super::scene::{Destination, Origin, Outcome, Scene, Subject};

use super::scenes::{Explorer, Home, Topics, exercise, itinerary};
use super::scenes::{MockExam, Recap};
use super::view::{Fingerprint, View};
use super::workspace::Workspace;
use crate::tasks::Reply;

/// Where a sitting that was cut short is to be taken up again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Whereabouts {
    List,
    Exercise(String),
    Practice,
    Exam,
}

/// The scene in sight, over those that it leads back to.
pub(super) struct Stack {
    pub(super) top: Box<dyn Scene>,
    below: Vec<Box<dyn Scene>>,
    /// How often the student has arrived somewhere.
    arrivals: u64,
    /// Those of the lowest scene.
    pub(super) whereabouts: Whereabouts,
}

impl Stack {
    pub(super) fn new(workspace: &Workspace) -> Self {
        let top = Box::new(Home::new(workspace, None));
        Self { top, below: Vec::new(), arrivals: 0, whereabouts: Whereabouts::List }
    }

    /// Makes the identities in a view differ from those of every other arrival.
    pub(super) fn identify(&self, view: &mut View) {
        view.scene = Fingerprint::of((self.arrivals, view.scene));
        view.menu.identity = Fingerprint::of((view.scene, view.menu.identity));
        view.field.iter_mut().for_each(|field| field.identity = Fingerprint::of((view.scene, field.identity)));
    }

    /// Gives the greeting of the scene that it arrives at.
    pub(super) fn go(&mut self, destination: Destination, workspace: &mut Workspace) -> Reply {
        // `None` if it lies on top of the scene that asks for it, and leads back to that.
        let whereabouts = match &destination {
            Destination::Explorer(_) | Destination::Task(_, Origin::Side(_) | Origin::Evidence { .. }) => None,
            Destination::Exercise(id) => Some(Whereabouts::Exercise(id.0.clone())),
            Destination::Task(_, Origin::Practice(_) | Origin::Review(..)) => Some(Whereabouts::Practice),
            Destination::Exam | Destination::Task(_, Origin::Exam(..)) => Some(Whereabouts::Exam),
            _ => Some(Whereabouts::List),
        };
        let (scene, greeting): (Box<dyn Scene>, Reply) = match destination {
            Destination::Back => {
                self.leave_top(workspace);
                return self.refresh(workspace);
            }
            Destination::Home(left) => (Box::new(Home::new(workspace, left)), Reply::default()),
            Destination::Exam => (Box::new(MockExam::new(workspace)), Reply::default()),
            Destination::Recap(last) => (Box::new(Recap::new(workspace, last)), Reply::default()),
            Destination::Topics => (Box::new(Topics::new(workspace)), Reply::default()),
            Destination::Explorer(subject) => (Box::new(Explorer::new(workspace, subject)), Reply::default()),
            Destination::Exercise(id) => {
                let item = workspace.library.get(&id).map(|listed| listed.exercise.clone());
                let Some(opened) = item.and_then(|item| exercise::open(workspace, item, Origin::Library(id.clone())))
                else {
                    return self.go(Destination::Home(None), workspace);
                };
                workspace.remember_exercise(&id);
                opened
            }
            Destination::Task(item, origin) => match exercise::open(workspace, item, origin) {
                Some(opened) => opened,
                None => return Reply::default(),
            },
        };
        let left = std::mem::replace(&mut self.top, scene);
        match whereabouts {
            Some(whereabouts) => (self.whereabouts, self.below) = (whereabouts, Vec::new()),
            None => self.below.push(left),
        }
        self.arrivals += 1;
        greeting
    }

    fn leave_top(&mut self, workspace: &Workspace) {
        if self.below.is_empty() {
            self.whereabouts = Whereabouts::List;
        }
        self.top = self.below.pop().unwrap_or_else(|| Box::new(Home::new(workspace, None)));
        self.arrivals += 1;
    }

    /// Finds the same place again after a change, or else the nearest that is left. The scenes below catch up when
    /// the student comes back to them.
    pub(super) fn refresh(&mut self, workspace: &mut Workspace) -> Reply {
        loop {
            match self.top.refresh(workspace) {
                Some(reply) => return reply,
                None => self.leave_top(workspace),
            }
        }
    }

    pub(super) fn count_help(&mut self, workspace: &mut Workspace) {
        self.below.iter_mut().for_each(|scene| scene.count_help(workspace));
    }
}

/// Where a command leads if the scene has nothing to say about it. `None` if it is not about going anywhere.
pub(super) fn route(command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
    Some(match command {
        Command::List | Command::Previous => Outcome::go(Destination::Home(None)),
        Command::Leave => Outcome::go(Destination::Back),
        Command::Continue | Command::Next | Command::Skip => itinerary::resume(workspace),
        Command::Open(name) => match workspace.library.find(name) {
            Ok(listed) => Outcome::go(Destination::Exercise(listed.id.clone())),
            Err(why) => Reply::refusal(why).into(),
        },
        Command::Lesson(number) => itinerary::lesson(workspace, *number),
        Command::Practice(wish) => itinerary::practise(workspace, *wish),
        Command::Test => itinerary::test(workspace, None),
        Command::Review => itinerary::review(workspace),
        Command::Exam => itinerary::exam(workspace),
        Command::ChoosePractice => Outcome::go(Destination::Topics),
        Command::NewModel => itinerary::new_model(workspace),
        Command::Explore(_) if workspace.library.own_file().is_some_and(|(_, file)| file.models.is_empty()) => {
            itinerary::new_model(workspace)
        }
        Command::Explore(formula) => {
            let first = workspace.library.first_model();
            let subject = first.map(|(id, model)| Subject { id: Some(id), state: model.start, model: model.clone() });
            itinerary::explore(subject, formula)
        }
        _ => return None,
    })
}
