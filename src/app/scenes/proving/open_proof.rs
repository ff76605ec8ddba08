//! An attempt at a proof, kept in step with the notebook and with the file.

use super::browsing::Browser;
use crate::app::desk::Desk;
use crate::app::scenes::origin::Origin;
use crate::classroom::own_question::OwnQuestion;
use crate::classroom::work::{Save, Work};
use crate::exercise::{Exercise, Help};
use crate::syntax::too_much_work;
use crate::tutor::{Action, Attempt, Conditions, Draft, Events, Reply, Tone};

pub(in crate::app) struct Proving {
    pub(super) attempt: Attempt,
    pub(super) origin: Origin,
    pub(super) browser: Browser,
    /// The proof as it was last loaded or saved.
    saved: Option<Draft>,
    /// How often another attempt has taken this one's place.
    pub(super) version: usize,
}

impl Proving {
    /// Opens an exercise with its saved work, and gives its greeting.
    pub(in crate::app) fn open(desk: &mut Desk, exercise: Exercise, origin: Origin) -> (Self, Reply) {
        let work = desk.notebook.load(&exercise);
        let has_other = !work.others.is_empty() && !work.current.as_ref().is_some_and(Draft::looks_complete);
        let other = if has_other {
            "Another proof of this exercise is saved too: the command `other` swaps to it."
        } else {
            ""
        };
        let (scene, greeting) = Self::with_work(desk, exercise, origin, work);
        (scene, greeting.then(Reply::neutral(other)))
    }

    fn with_work(desk: &Desk, exercise: Exercise, origin: Origin, work: Work) -> (Self, Reply) {
        let conditions = conditions(desk, &exercise, &origin);
        let mut attempt = Attempt::new(exercise, conditions, work.current.as_ref(), work.early_run());
        let greeting = attempt.greeting();
        (Self { attempt, origin, browser: Browser::default(), saved: work.current, version: 0 }, greeting)
    }

    fn replace(&mut self, (fresh, greeting): (Self, Reply)) -> Reply {
        *self = Self { version: self.version + 1, ..fresh };
        greeting
    }

    pub(super) fn act(&mut self, action: Action, desk: &mut Desk) -> Reply {
        self.browser.stop_looking_round();
        self.attempt.act(action).then(self.save(desk))
    }

    /// Saves the attempt if it has changed.
    pub(super) fn save(&mut self, desk: &mut Desk) -> Reply {
        let (now, mut events) = (self.attempt.draft(), self.attempt.take_events());
        let is_untouched =
            self.saved.is_none() && !self.attempt.may_decide() && now.as_ref().is_some_and(Draft::is_blank);
        let has_early_run = now.is_none() && !self.attempt.run().is_clean();
        if (is_untouched || now == self.saved) && events == Events::default() && !has_early_run {
            return Reply::default();
        }
        let exercise = self.attempt.exercise();
        let save =
            Save { before: self.saved.as_ref(), now: now.as_ref(), counted: &events.tally, run: self.attempt.run() };
        let mut clashes = false;
        let work = desk.notebook.update(exercise, |work| clashes = work.record(&save));
        if exercise.help == Help::None {
            // The record names mistakes, which such an exercise keeps to itself.
            events.tally.mistakes.clear();
        }
        if !events.uses.is_empty() || !events.tally.mistakes.is_empty() {
            desk.notebook.update_profile(|profile| profile.record(&events, self.attempt.writes()));
        }
        if let Origin::Library(id) = &self.origin
            && (self.attempt.is_complete() || desk.library.get(id).is_some_and(|listed| !listed.standing.is_solved()))
        {
            desk.library.note_standing(id, work.standing(exercise));
        }
        self.saved = now;
        let clash = "Another tutor has saved a different proof of this exercise. Both are kept: the command `other` swaps between them.";
        Reply::new(Tone::Warning, if clashes { clash } else { "" })
    }

    /// Turns from the proof in sight to another that is saved.
    pub(super) fn swap(&mut self, desk: &mut Desk) -> Reply {
        let exercise = self.attempt.exercise().clone();
        let work = desk.notebook.update(&exercise, |work| work.swap(self.saved.as_ref()));
        if work.current == self.saved {
            return Reply::refusal("No other proof of this exercise is saved.");
        }
        let greeting = self.replace(Self::with_work(desk, exercise, self.origin.clone(), work));
        Reply::neutral("This is the other proof. The command `other` swaps again.").then(greeting)
    }

    /// While the task and the saved proof are the same, so is the attempt, with its history.
    pub(super) fn catch_up(&mut self, desk: &mut Desk) -> Option<Reply> {
        let (old, new) = (self.attempt.exercise(), self.exercise_as_it_is_now(desk)?);
        let is_same_task = (old.task, old.help) == (new.task, new.help) && desk.notebook.files_together(old, &new);
        if !is_same_task || desk.notebook.load(&new).current != self.saved {
            return Some(self.replace(Self::open(desk, new, self.origin.clone())));
        }
        self.attempt.conditions = conditions(desk, &new, &self.origin);
        self.attempt.reword(new);
        Some(Reply::default())
    }

    fn exercise_as_it_is_now(&self, desk: &Desk) -> Option<Exercise> {
        let old = self.attempt.exercise();
        match &self.origin {
            Origin::Library(id) => Some(desk.library.get(id)?.exercise.as_proof()?.clone()),
            Origin::Side(Some(id)) => {
                let model = desk.library.model(id)?;
                let state = model.model.state(old.model.name(old.state)).unwrap_or(model.start);
                Some(OwnQuestion::exercise(model, state, old.formula.clone()))
                    .filter(|new| too_much_work(new).is_none())
            }
            Origin::Practice(_) | Origin::Side(None) | Origin::Evidence { .. } => Some(old.clone()),
        }
    }
}

fn conditions(desk: &Desk, exercise: &Exercise, origin: &Origin) -> Conditions {
    Conditions {
        settings: desk.notebook.profile().settings,
        shares_an_exam_model: origin.subject(desk, &exercise.model, exercise.state).is_none(),
    }
}
