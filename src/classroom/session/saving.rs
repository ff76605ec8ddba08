//! What a sitting writes to the store: the open attempt, the settings and the student's name.

use super::{Origin, Place, Session, Switch};
use crate::classroom::hand_in::HandIn;
use crate::classroom::notebook::Change;
use crate::exercise::{Help, student_name};
use crate::tutor::{Draft, Events, Reply, Tone};

impl Session {
    /// Saves the open attempt if it has changed.
    pub(super) fn save(&mut self) -> Reply {
        let Place::Attempt(open) = &mut self.place else { return Reply::default() };
        let (now, events) = (open.attempt.draft(), open.attempt.take_events());
        let untouched = open.saved.is_none() && !open.attempt.may_decide() && now.as_ref().is_some_and(Draft::is_blank);
        if (untouched || now == open.saved) && events == Events::default() {
            return Reply::default();
        }
        let (exercise, change) = (
            open.attempt.exercise(),
            Change {
                before: open.saved.as_ref(),
                now: now.as_ref(),
                counted: &events.tally,
                hints: open.attempt.hints,
            },
        );
        let (work, clash) = self.shelf.notebook.save(&mut self.store, exercise, &change);
        // The record names mistakes, which `help none` keeps to itself.
        if exercise.help != Help::None && !(events.uses.is_empty() && events.tally.mistakes.is_empty()) {
            self.profile.update(&mut self.store, |profile| profile.record(&events, open.attempt.writes()));
        }
        if let Origin::Shelf(at) = open.origin {
            let standing = &mut self.shelf.listed[at].standing;
            if open.attempt.is_complete() || !standing.is_solved() {
                *standing = work.standing(exercise);
            }
        }
        open.saved = now;
        if clash {
            Reply::new(
                Tone::Warning,
                "Another tutor has saved a different proof of this exercise. Both are kept: the command `other` swaps between them.",
            )
        } else {
            Reply::default()
        }
    }

    pub(super) fn set(&mut self, change: Option<(Switch, bool)>) -> Reply {
        if let Some((switch, on)) = change {
            self.profile.update(&mut self.store, |profile| switch.turn(&mut profile.settings, on));
        }
        let settings = self.profile.settings;
        self.attempt_mut().into_iter().for_each(|attempt| attempt.settings = settings);
        let shown = Switch::ALL.into_iter().filter(|switch| change.is_none_or(|(changed, _)| changed == *switch));
        let line = |switch: Switch| {
            format!("{} ({}): {}.", switch.meaning(), switch.word(), if switch.is_on(settings) { "on" } else { "off" })
        };
        Reply::neutral(shown.map(line).collect::<Vec<_>>().join("\n"))
    }

    pub(super) fn adopt_name(&mut self, name: &str) {
        self.student = Some(name.to_owned());
        self.profile.update(&mut self.store, |profile| profile.student = Some(name.to_owned()));
    }

    pub(super) fn name_student(&mut self, typed: &str) -> Reply {
        let name = student_name(typed);
        if let Err(problem) = HandIn::check_name(&name) {
            return Reply::refusal(crate::syntax::Diagnostic::file_error(problem).sentences());
        }
        self.adopt_name(&name);
        let waiting = self.awaiting_name.take();
        let reply = if self.shelf.has_variants() {
            Reply::neutral(format!("This is the variant for {name}.")).then(self.restock())
        } else {
            Reply::neutral(format!("Your name is now {name}."))
        };
        reply.then(waiting.map(|command| self.carry_out(command)).unwrap_or_default())
    }
}
