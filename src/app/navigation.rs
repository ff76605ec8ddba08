//! Moving between scenes: the stack of them, and the commands that lead somewhere from anywhere.

use serde::{Deserialize, Serialize};

use super::command::Command;
use super::desk::Desk;
use super::scene::{Destination, Outcome, Scene, Subject};
use super::scenes::{Explorer, Home, Origin, Proving, Questioning, Reading, Topics, itinerary};
use super::view::{Identity, View};
use crate::exercise::Item;
use crate::tutor::Reply;

/// Where a sitting that was cut short is to be taken up again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Whereabouts {
    List,
    Exercise(String),
    Practice,
}

/// The scene in sight, over those that it leads back to.
pub(super) struct Stack {
    top: Box<dyn Scene>,
    below: Vec<Box<dyn Scene>>,
    /// How often the student has arrived somewhere.
    arrivals: u64,
    /// Those of the lowest scene.
    pub(super) whereabouts: Whereabouts,
}

impl Stack {
    pub(super) fn new(desk: &Desk) -> Self {
        Self { top: Box::new(Home::new(desk, None)), below: Vec::new(), arrivals: 0, whereabouts: Whereabouts::List }
    }

    pub(super) fn top(&self) -> &dyn Scene {
        &*self.top
    }

    pub(super) fn top_mut(&mut self) -> &mut dyn Scene {
        &mut *self.top
    }

    /// Makes the identities in a view differ from those of every other arrival.
    pub(super) fn identify(&self, view: &mut View) {
        view.scene = Identity::of((self.arrivals, view.scene));
        view.menu.identity = Identity::of((view.scene, view.menu.identity));
        view.field.iter_mut().for_each(|field| field.identity = Identity::of((view.scene, field.identity)));
    }

    /// Gives the greeting of the scene that it arrives at.
    pub(super) fn go(&mut self, destination: Destination, desk: &mut Desk) -> Reply {
        let lies_on_top =
            matches!(destination, Destination::Explorer(_) | Destination::SideProof(..) | Destination::Evidence(..));
        match &destination {
            Destination::Exercise(id) => self.whereabouts = Whereabouts::Exercise(id.0.clone()),
            Destination::Drill(..) | Destination::QuestionDrill(..) => self.whereabouts = Whereabouts::Practice,
            Destination::Back => {}
            _ if lies_on_top => {}
            _ => self.whereabouts = Whereabouts::List,
        }
        let (scene, greeting): (Box<dyn Scene>, Reply) = match destination {
            Destination::Back => {
                self.leave_top(desk);
                return self.refresh(desk);
            }
            Destination::Home(left) => (Box::new(Home::new(desk, left)), Reply::default()),
            Destination::Lesson(then) => (Box::new(Reading::lesson(desk, then)), Reply::default()),
            Destination::Recap(last) => (Box::new(Reading::recap(desk, last)), Reply::default()),
            Destination::Topics => (Box::new(Topics::new(desk)), Reply::default()),
            Destination::Explorer(subject) => (Box::new(Explorer::new(desk, subject)), Reply::default()),
            Destination::Exercise(id) => {
                let opened = match desk.library.get(&id).map(|listed| listed.exercise) {
                    Some(Item::Proof(exercise)) => {
                        let exercise = exercise.clone();
                        boxed(Proving::open(desk, exercise, Origin::Library(id.clone())))
                    }
                    Some(Item::Question(question)) => {
                        let question = question.clone();
                        boxed(Questioning::open(desk, question, Origin::Library(id.clone())))
                    }
                    None => return self.go(Destination::Home(None), desk),
                };
                desk.remember_exercise(&id);
                opened
            }
            Destination::QuestionDrill(question, wish) => {
                boxed(Questioning::open(desk, question, Origin::Practice(wish)))
            }
            Destination::Evidence(exercise, may_explore) => {
                boxed(Proving::open(desk, exercise, Origin::Evidence { may_explore }))
            }
            Destination::Drill(exercise, wish) => boxed(Proving::open(desk, exercise, Origin::Practice(wish))),
            Destination::SideProof(exercise, model) => boxed(Proving::open(desk, exercise, Origin::Side(model))),
        };
        let left = std::mem::replace(&mut self.top, scene);
        if lies_on_top {
            self.below.push(left)
        } else {
            self.below.clear()
        }
        self.arrivals += 1;
        greeting
    }

    fn leave_top(&mut self, desk: &Desk) {
        if self.below.is_empty() {
            self.whereabouts = Whereabouts::List;
        }
        self.top = self.below.pop().unwrap_or_else(|| Box::new(Home::new(desk, None)));
        self.arrivals += 1;
    }

    /// Finds the same place again after a change, or else the nearest that is left. The scenes below catch up when
    /// the student comes back to them.
    pub(super) fn refresh(&mut self, desk: &mut Desk) -> Reply {
        loop {
            match self.top.refresh(desk) {
                Some(reply) => return reply,
                None => self.leave_top(desk),
            }
        }
    }

    pub(super) fn count_help(&mut self, desk: &mut Desk) {
        self.below.iter_mut().for_each(|scene| scene.count_help(desk));
    }
}

fn boxed((scene, greeting): (impl Scene + 'static, Reply)) -> (Box<dyn Scene>, Reply) {
    (Box::new(scene), greeting)
}

/// Where a command leads if the scene has nothing to say about it. `None` if it is not about going anywhere.
pub(super) fn route(command: &Command, desk: &mut Desk) -> Option<Outcome> {
    Some(match command {
        Command::List | Command::Previous => Outcome::go(Destination::Home(None)),
        Command::Leave => Outcome::go(Destination::Back),
        Command::Continue | Command::Next | Command::Skip => itinerary::resume(desk),
        Command::Open(name) => match desk.library.find(name) {
            Ok(listed) => Outcome::go(Destination::Exercise(listed.id.clone())),
            Err(why) => Reply::refusal(why).into(),
        },
        Command::Lesson(number) => itinerary::lesson(desk, *number),
        Command::Practice(wish) => itinerary::practise(desk, *wish),
        Command::ChoosePractice => Outcome::go(Destination::Topics),
        Command::NewModel => itinerary::new_model(desk),
        Command::Explore(_) if desk.library.own_file().is_some_and(|(_, file)| file.models.is_empty()) => {
            itinerary::new_model(desk)
        }
        Command::Explore(formula) => {
            let first = desk.library.first_model();
            let subject = first.map(|(id, model)| Subject { id: Some(id), state: model.start, model: model.clone() });
            itinerary::explore(subject, formula)
        }
        _ => return None,
    })
}
