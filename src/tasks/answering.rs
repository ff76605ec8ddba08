//! Working on the answer to a question: holding it, checking it, and the hints.

use std::sync::Arc;

use super::answer::{Answer, Evidence, FollowUp, Input, Objection, Verdict};
use super::attempt::{Attempt, Working, numbered_hint};
use super::draft::{Draft, Given, Status};
use super::help::{Aid, Help};
use super::reply::{Reply, Tone};
use super::task::{Advance, Form, Question};
use crate::logic::have_the_same_states;
use crate::syntax::{Diagnostic, Source, plural, read_numbers};

pub(crate) struct Answering {
    question: Arc<dyn Question>,
    position: Position,
    /// Why the answer that was given last is wrong. Without help, it is empty.
    objection: Option<Objection>,
    /// Whether the answer in hand is still being typed, all of which is one change.
    is_typing: bool,
    /// What is still asked after the right answer.
    follow_up: Option<FollowUp>,
}

#[derive(Clone, Default)]
pub(crate) struct Position {
    /// `None` until a formula has been written.
    held: Option<Answer>,
    /// Whether the last answer was that there is no model. The model in hand stays, to be gone on with.
    said_no_model: bool,
    status: Status,
}

impl Answering {
    fn text_of(&self, answer: Option<&Answer>) -> String {
        answer.map(|answer| self.question.input().write(answer)).unwrap_or_default()
    }

    /// What tells one position from another, whatever has been said of them.
    fn state_of(&self, position: &Position) -> (String, usize, bool) {
        let step = position.held.as_ref().map_or(0, |held| held.sets().len());
        (self.text_of(position.held.as_ref()), step, position.said_no_model)
    }
}

impl Working for Answering {
    type Position = Position;

    const NAME: &str = "answer";
    const RESTARTED: &str = "Started again. An answer that has been accepted still counts.";

    fn of(form: Form) -> Option<Self> {
        let Form::Question(question) = form else { return None };
        Some(Self { question, position: Position::default(), objection: None, is_typing: false, follow_up: None })
    }

    fn position(&self) -> Position {
        self.position.clone()
    }

    fn restore(&mut self, position: Position) {
        (self.position, self.objection, self.is_typing, self.follow_up) = (position, None, false, None);
    }

    fn given(&self) -> Given {
        let Position { held, said_no_model, status } = &self.position;
        let (text, is_unjudged) = (self.text_of(held.as_ref()), *status == Status::Open && self.objection.is_none());
        let answered = match held.as_ref().filter(|_| is_unjudged) {
            _ if *said_no_model => Some(Answer::NoModel),
            held => held.and_then(|held| self.question.begun(held)),
        };
        if is_unjudged && answered.is_none() && text == self.text_of(self.question.opening().as_ref()) {
            return Given::Nothing;
        }
        Given::Answer { text, answered: answered.map(|answer| self.text_of(Some(&answer))) }
    }

    fn status(&self) -> Status {
        self.position.status
    }

    fn begin(attempt: &mut Attempt<Self>, saved: Option<&Draft>) {
        let (question, mut position) = (attempt.working.question.clone(), Position::default());
        if let Some(Draft { given: Given::Answer { text, answered }, status, .. }) = saved {
            let read = question.input().read(&Source::new("", text)).ok();
            position.held = read.map(|read| question.place(read.value, None));
            position.status = position.held.as_ref().map_or(Status::Open, |_| *status);
            position.said_no_model = answered.as_deref() == Some(question.input().no_model());
        }
        attempt.working.restore(Position { held: position.held.or_else(|| question.opening()), ..position });
    }

    fn greeting(attempt: &mut Attempt<Self>) -> Reply {
        let resumed = if attempt.working.given() == Given::Nothing { "" } else { "Resumed where you left off." };
        attempt.verdict().unwrap_or_else(|| Reply::neutral(resumed))
    }

    fn comment(attempt: &mut Attempt<Self>) -> Reply {
        attempt.verdict().unwrap_or_default()
    }

    /// The way to go about it, then the exercise's own hints or else the task's next, then those that give a part of
    /// the answer, and at last the answer.
    fn hint(attempt: &mut Attempt<Self>) -> Reply {
        attempt.count_hint();
        if attempt.holds_the_answer() {
            return match std::mem::replace(&mut attempt.ladder.is_confirmed, true) {
                true => attempt.check(),
                false => Reply::neutral("What you have is right as it stands. Check it.").titled(Tone::Hint, "Hint"),
            };
        }
        let (mut rungs, ladder) = (attempt.question().hints(attempt.held()), &mut attempt.ladder);
        let own = attempt.item.hints.get(ladder.own_hints_shown - ladder.own_hints_here..).unwrap_or_default();
        if !own.is_empty() {
            rungs.splice(rungs.len().min(1)..rungs.len().min(2), own.iter().map(Reply::neutral));
        }
        let (at, total) = (ladder.climbed, rungs.len() + 1);
        let Some(hint) = rungs.into_iter().nth(at) else {
            return match attempt.held().and_then(|held| attempt.question().solve_step(held)) {
                Some(done) => attempt.give_for_student(done, false),
                None => Self::solve(attempt),
            };
        };
        ladder.climbed += 1;
        if (1..=own.len()).contains(&at) {
            ladder.own_hints_here += 1;
            ladder.own_hints_shown += 1;
        }
        numbered_hint(hint, at + 1, total)
    }

    fn solve(attempt: &mut Attempt<Self>) -> Reply {
        match attempt.question().solution() {
            Ok(answer) => attempt.give_for_student(attempt.question().place(answer, None), true),
            Err(why) => Reply::refusal(Diagnostic::file_error(format!("the tutor has no answer: {why}")).sentences()),
        }
    }
}

impl Attempt<Answering> {
    pub(crate) fn question(&self) -> &dyn Question {
        &*self.working.question
    }

    pub(crate) fn held(&self) -> Option<&Answer> {
        self.working.position.held.as_ref()
    }

    /// The answer in hand, as it would be typed.
    pub(crate) fn held_text(&self) -> String {
        self.working.text_of(self.held())
    }

    pub(crate) fn objection(&self) -> Option<&Objection> {
        self.working.objection.as_ref()
    }

    /// The sequent that shows the last answer to be wrong, if it may be shown.
    pub(crate) fn evidence(&self) -> Option<&Evidence> {
        self.objection()?.evidence.as_ref()
    }

    /// Whether checking the answer in hand would find nothing wrong.
    fn holds_the_answer(&self) -> bool {
        self.held().is_some_and(|held| match self.question().advance(held.clone(), false) {
            Advance::Judge(answer) => matches!(self.question().judge(&answer), Verdict::Right),
            Advance::NextStep(..) => true,
        })
    }

    fn move_to(&mut self, position: Position) {
        let (old, new) = (self.working.state_of(&self.working.position), self.working.state_of(&position));
        if old.1 != new.1 {
            self.ladder.leave_position();
        }
        if old != new {
            self.ladder.is_confirmed = false;
            self.remember(self.working.position());
        }
        self.working.restore(position);
    }

    /// Changes the answer in hand, without judging it.
    pub(crate) fn hold(&mut self, answer: Answer) {
        self.move_to(Position { held: Some(answer), ..Position::default() });
    }

    /// Keeps a formula that is still being written. The evidence against the last one stays meanwhile.
    pub(crate) fn hold_while_typing(&mut self, answer: Answer) {
        if self.status() == Status::Open && self.working.text_of(Some(&answer)) != self.held_text() {
            if !std::mem::replace(&mut self.working.is_typing, true) {
                self.remember(self.working.position());
            }
            self.working.position.held = Some(answer);
        }
    }

    /// Judges the answer in hand.
    pub(crate) fn check(&mut self) -> Reply {
        let Some(held) = self.held().cloned() else { return Reply::refusal("There is no answer to check yet.") };
        let meant = self.question().input().as_meant(held);
        Reply::neutral(meant.remarks()).then(self.give(meant.value, false))
    }

    /// Judges a typed answer.
    pub(crate) fn answer(&mut self, text: &str) -> Reply {
        let step = self.held().map_or(0, |held| held.sets().len().saturating_sub(1));
        match self.question().input().read_at(&Source::new("", text), step) {
            Ok(read) => {
                Reply::neutral(read.remarks()).then(self.give(self.question().place(read.value, self.held()), true))
            }
            Err(error) => Reply::unreadable(text, &error),
        }
    }

    fn give_for_student(&mut self, answer: Answer, is_typed: bool) -> Reply {
        self.note_assistance(1);
        let reply = self.give(answer, is_typed);
        Reply::new(Tone::Hint, "Done for you.").then(self.working.follow_up.take().and(self.verdict()).unwrap_or(reply))
    }

    fn give(&mut self, answer: Answer, is_typed: bool) -> Reply {
        let question = self.working.question.clone();
        if let Some(why) = question.input().misformed(&answer) {
            return Reply::refusal(why);
        }
        let answer = match question.advance(answer, is_typed) {
            Advance::Judge(answer) => answer,
            Advance::NextStep(next, said) => {
                self.hold(next);
                return Reply::neutral(said).titled(Tone::Success, "Right so far");
            }
        };
        let verdict = self.item.help.verdict(question.judge(&answer));
        let can_be_worked_on = match (&answer, question.input()) {
            (Answer::NoModel, _) => matches!(verdict, Verdict::Right | Verdict::TooLarge),
            (Answer::Model(given), Input::Changes { model, .. }) => have_the_same_states(model, given),
            _ => true,
        };
        let said_no_model = !can_be_worked_on && matches!(answer, Answer::NoModel);
        let held = if can_be_worked_on { Some(answer) } else { self.held().cloned() };
        self.move_to(Position { held, said_no_model, status: Status::Open });
        match verdict {
            Verdict::Right => {
                (self.working.position.status, self.events.answered) = (Status::Right, Some(self.run.is_clean()));
                self.note_avoided(|_| question.invites());
                self.working.follow_up = question.follow_up().filter(|_| self.gives(Aid::Reasons));
            }
            Verdict::Recorded => (self.working.position.status, self.events.has_recorded) = (Status::Recorded, true),
            Verdict::Wrong(objection) => {
                self.run.slip(objection.mistake);
                objection
                    .mistake
                    .iter()
                    .chain(&objection.further)
                    .for_each(|&mistake| self.events.tally.count(mistake));
                self.working.objection = Some(self.item.help.objection(*objection));
            }
            Verdict::Unreadable(error) => {
                let text = self.held_text();
                let line =
                    error.span.as_ref().map(|at| format!("Line {}", Source::new("", &text).position(at.start).0));
                return Reply::unreadable(&text, &error).titled(Tone::Refusal, line.unwrap_or("Not read".into()));
            }
            Verdict::TooLarge => {
                let text = "The tutor cannot tell whether it is right. It is saved for a teacher to mark, but a simpler answer may be checked.";
                return Reply::neutral(text).titled(Tone::Warning, "Too large to compare");
            }
        }
        self.verdict().unwrap_or_default()
    }

    pub(crate) fn follow_up(&self) -> Option<&FollowUp> {
        self.working.follow_up.as_ref()
    }

    /// Takes the typed number of an option of the follow-up.
    pub(crate) fn answer_follow_up(&mut self, text: &str) -> Reply {
        let Some(FollowUp { options, right, .. }) = self.follow_up().cloned() else { return Reply::default() };
        let picked = match read_numbers(&Source::new("", text), "option", options.len()).as_deref() {
            Ok(&[number]) => options[number - 1],
            Ok(_) => return Reply::refusal("Pick just one."),
            Err(error) => return Reply::unreadable(text, error),
        };
        self.working.follow_up = None;
        let conclusion = self.conclusion();
        if picked == right {
            return conclusion.titled(Tone::Success, "Correct");
        }
        self.events.tally.count(right);
        conclusion.titled(Tone::Warning, "Not quite")
    }

    fn conclusion(&self) -> Reply {
        let own = self.held().map(|held| self.question().conclusion(held)).unwrap_or_default();
        [own.as_str(), self.item.after.as_deref().unwrap_or_default(), &self.report(true)]
            .into_iter()
            .map(Reply::neutral)
            .collect()
    }

    /// What has been said of the answer, if that still stands.
    pub(crate) fn verdict(&self) -> Option<Reply> {
        Some(match self.status() {
            Status::Open if self.working.is_typing => refusal(self.objection()?).outdated(),
            Status::Open => refusal(self.objection()?),
            Status::Recorded => {
                let answer = match self.held_text() {
                    text if text.contains('\n') => plural(text.lines().count(), "line"),
                    text => text,
                };
                let marking = match self.item.help {
                    Help::SEALED => "It is marked when you hand in",
                    _ => "Your teacher marks it from your hand-in",
                };
                let text = format!("{answer}. {marking}. A new answer replaces it.");
                Reply::neutral(text).titled(Tone::Success, "Recorded")
            }
            Status::Right if self.follow_up().is_some() => Reply::new(Tone::Success, "That is the place."),
            Status::Right => self.conclusion().titled(Tone::Success, "Correct"),
        })
    }
}

fn refusal(objection: &Objection) -> Reply {
    if objection.text.is_empty() {
        return Reply::refusal("That is not right.");
    }
    let path = objection.path.clone();
    let advice = objection.advice.as_deref().or(objection.text.lines().next()).map(str::to_owned);
    Reply { path, ..Reply::refusal(&objection.text).titled(Tone::Refusal, "Not right") }
        .advising(advice)
        .pointing_at(objection.caret)
}
