//! Moving between the list, lessons, exercises and practice.

use std::time::{SystemTime, UNIX_EPOCH};

use super::{Open, Origin, Place, Session};
use crate::classroom::notebook::Work;
use crate::classroom::practice::Drill;
use crate::exercise::Exercise;
use crate::kernel::Rule;
use crate::tutor::{Action, Attempt, Draft, Page, Reply, Stage, Tone};

impl Session {
    /// Opens an exercise with its saved work.
    pub(super) fn begin(&mut self, exercise: Exercise, origin: Origin) -> Reply {
        let work = self.shelf.notebook.load(&mut self.store, &exercise);
        let kept = if work.others.is_empty() || work.current.as_ref().is_some_and(Draft::looks_complete) {
            ""
        } else {
            "Another proof of this exercise is saved too: the command `other` swaps to it."
        };
        self.begin_with(exercise, origin, work).then(Reply::neutral(kept))
    }

    fn begin_with(&mut self, exercise: Exercise, origin: Origin, work: Work) -> Reply {
        let mut attempt = Attempt::new(exercise, self.profile.settings, work.current.as_ref());
        attempt.notation = self.notation;
        attempt.hints += work.early_hints;
        attempt.shares_an_exam_model = matches!(origin, Origin::Shelf(at) if self.free_model(at).is_none());
        let greeting = attempt.greeting();
        self.place = Place::Attempt(Box::new(Open { attempt, origin, saved: work.current }));
        greeting
    }

    pub(super) fn open(&mut self, at: usize) -> Reply {
        if at >= self.shelf.listed.len() {
            return self.go_home();
        }
        let exercise = self.shelf.exercise(at).clone();
        if self.shelf.is_course() && self.last != Some(at) {
            self.profile.update(&mut self.store, |profile| profile.last_exercise = Some(exercise.name.clone()));
        }
        (self.last, self.has_opened) = (Some(at), true);
        self.begin(exercise, Origin::Shelf(at))
    }

    /// Opens an exercise, by way of its chapter's lesson if the student has not seen that.
    fn arrive_at(&mut self, at: usize) -> Reply {
        let section = self.shelf.listed[at].section;
        let chapter = &self.shelf.sections[section];
        if chapter.lesson.is_some() && !self.profile.lessons_read.contains(&chapter.id) {
            self.read_lesson(section, at)
        } else {
            self.open(at)
        }
    }

    fn read_lesson(&mut self, section: usize, then: usize) -> Reply {
        let id = self.shelf.sections[section].id.clone();
        self.profile.update(&mut self.store, |profile| profile.lessons_read.extend([id]));
        self.place = Place::Lesson { section, then };
        Reply::default()
    }

    pub(crate) fn lesson_page(&self, section: usize) -> Option<Page> {
        let (heading, body) = self.shelf.sections.get(section)?.lesson?.split_once('\n')?;
        Some(Page {
            title: format!("Lesson {}: {}", section + 1, heading.trim_start_matches(['#', ' '])),
            body: body.trim_start_matches('\n').to_owned(),
        })
    }

    /// In an exercise the lesson is shown over it. Anywhere else it leads on to the chapter's exercises.
    pub(super) fn lesson(&mut self, asked: Option<usize>) -> Reply {
        let section = asked.or(self.last.map(|at| self.shelf.listed[at].section)).unwrap_or(0);
        let first = self.shelf.listed.iter().position(|listed| listed.section == section);
        match (self.lesson_page(section).zip(first), &self.place) {
            (Some((page, _)), Place::Attempt(_)) => Reply::showing(page),
            (Some((_, first)), _) => {
                let unsolved = self.shelf.unsolved_from(first).filter(|&at| self.shelf.listed[at].section == section);
                self.read_lesson(section, unsolved.unwrap_or(first))
            }
            (None, _) if self.shelf.is_course() => {
                Reply::refusal(format!("The chapters are 1 to {}.", self.shelf.sections.len()))
            }
            (None, _) => Reply::refusal("The lessons are in the course: run ctl-tutor without a file."),
        }
    }

    /// Where "continue" leads.
    pub(crate) fn upcoming(&self) -> Option<usize> {
        let started = || {
            self.shelf.listed.iter().position(|listed| listed.standing == crate::classroom::notebook::Standing::Started)
        };
        self.shelf.unsolved_from(self.last.or_else(started).unwrap_or(0))
    }

    /// The exercise that was open last in this sitting.
    pub(crate) fn just_left(&self) -> Option<usize> {
        self.last.filter(|_| self.has_opened)
    }

    /// Whether the open exercise is a question from the explorer.
    pub(crate) fn is_asking_own_question(&self) -> bool {
        matches!(&self.place, Place::Attempt(open) if matches!(open.origin, Origin::Explore(_)))
    }

    pub(super) fn resume(&mut self) -> Reply {
        match (&self.place, self.upcoming()) {
            (Place::Lesson { then, .. }, _) => self.open(*then),
            (_, Some(at)) => self.arrive_at(at),
            (_, None) => self.go_home().then(self.all_done()),
        }
    }

    fn all_done(&self) -> Reply {
        match self.shelf.score(None) {
            (solved, count) if solved < count || count == 0 => Reply::default(),
            _ if self.shelf.is_course() => {
                Reply::new(Tone::Success, "You have solved the whole course. Practice has more, without end.")
            }
            _ => {
                Reply::new(Tone::Success, "Every exercise is solved. If this was set by a teacher, write your hand-in.")
            }
        }
    }

    pub(super) fn go_home(&mut self) -> Reply {
        self.place = Place::Home;
        Reply::default()
    }

    pub(super) fn next(&mut self) -> Reply {
        match self.attempt().map(|attempt| (attempt.stage(), attempt.is_complete())) {
            None => self.resume(),
            Some((_, true)) => self.skip(),
            Some((Stage::Watching, _)) => self.act(Action::Forward),
            Some(_) => self.act(Action::NextGoal),
        }
    }

    pub(super) fn back(&mut self) -> Reply {
        match self.attempt() {
            None => self.go_home(),
            Some(attempt) if attempt.stage() == Stage::Watching || attempt.is_complete() && attempt.has_played() => {
                self.act(Action::Backward)
            }
            Some(attempt) if attempt.known_loss().is_some() => self.act(Action::Rewind),
            Some(_) => self.act(Action::PreviousGoal),
        }
    }

    pub(super) fn skip(&mut self) -> Reply {
        let Place::Attempt(open) = &self.place else { return self.resume() };
        match open.origin.clone() {
            Origin::Shelf(at) if at + 1 < self.shelf.listed.len() => self.arrive_at(at + 1),
            Origin::Shelf(_) => self.go_home().then(self.all_done()),
            Origin::Practice => self.next_drill(),
            Origin::Explore(explorer) => self.enter_explorer(explorer),
        }
    }

    /// Goes on with the practice exercise in hand, unless it is solved or a rule is asked for.
    pub(super) fn practise(&mut self, rule: Option<Rule>) -> Reply {
        self.focus = rule;
        let in_practice = matches!(&self.place, Place::Attempt(open) if matches!(open.origin, Origin::Practice));
        let in_hand = self.profile.drill.as_ref().filter(|_| rule.is_none() && !in_practice).and_then(Drill::exercise);
        match in_hand
            .filter(|exercise| !self.shelf.notebook.load(&mut self.store, exercise).standing(exercise).is_solved())
        {
            Some(exercise) => self.begin(exercise, Origin::Practice),
            None => self.next_drill(),
        }
    }

    fn next_drill(&mut self) -> Reply {
        let (focus, clock) =
            (self.focus, SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_millis() as u64));
        self.profile.update(&mut self.store, |profile| profile.drill = Some(Drill::next(profile, focus, clock)));
        match self.profile.drill.as_ref().and_then(Drill::exercise) {
            Some(exercise) => self.begin(exercise, Origin::Practice),
            None => Reply::refusal("No exercise came out that time. Ask for practice again."),
        }
    }

    pub(super) fn swap(&mut self) -> Reply {
        let Place::Attempt(open) = &self.place else { return Reply::refusal("Open an exercise first.") };
        let (exercise, origin) = (open.attempt.exercise().clone(), open.origin.clone());
        let work = self.shelf.notebook.swap(&mut self.store, &exercise, open.saved.as_ref());
        if work.current == open.saved {
            return Reply::refusal("No other proof of this exercise is saved.");
        }
        Reply::neutral("This is the other proof. The command `other` swaps again.")
            .then(self.begin_with(exercise, origin, work))
    }

    /// After the file, the student or the saved work has changed: finds the same place again.
    pub(super) fn restock(&mut self) -> Reply {
        let last = self.last.map(|at| self.shelf.exercise(at).name.clone());
        self.shelf.stock(&mut self.store, self.student.as_deref());
        self.last = last.and_then(|name| self.shelf.position(&name));
        match std::mem::replace(&mut self.place, Place::Home) {
            Place::Explore(old) => self.refreshed(&old).map(|explorer| self.enter_explorer(explorer)),
            Place::Attempt(mut open) => match &open.origin {
                Origin::Shelf(_) => self.last.map(|at| {
                    // While the task is the same, so is the attempt, with its history.
                    let (old, new, is_free) = (
                        open.attempt.exercise().clone(),
                        self.shelf.exercise(at).clone(),
                        self.free_model(at).is_some(),
                    );
                    let same_task = (old.task, old.help) == (new.task, new.help)
                        && self.shelf.notebook.key(&old) == self.shelf.notebook.key(&new);
                    if !same_task || self.shelf.notebook.load(&mut self.store, &new).current != open.saved {
                        return self.open(at);
                    }
                    open.attempt.reword(new);
                    (open.origin, open.attempt.shares_an_exam_model) = (Origin::Shelf(at), !is_free);
                    self.place = Place::Attempt(open);
                    Reply::default()
                }),
                Origin::Explore(old) => self.refreshed(old).and_then(|explorer| {
                    let exercise =
                        explorer.exercise().filter(|exercise| crate::syntax::too_much_work(exercise).is_none())?;
                    Some(self.begin(exercise, Origin::Explore(explorer)))
                }),
                Origin::Practice => {
                    self.place = Place::Attempt(open);
                    None
                }
            },
            Place::Home | Place::Lesson { .. } => None,
        }
        .unwrap_or_default()
    }
}
