//! Typed lines: what the tutor asks the student to type, and whether a line is that or a command.

use super::command::Unread;
use super::{Command, Place, Response, Session, Show};
use crate::logic::Formula;
use crate::render::schema::schema;
use crate::syntax::has_turnstile;
use crate::tutor::{Action, Reply, Stage};

/// Something that has to be typed, not chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Name,
    Negation,
    Premises,
    Formula,
}

impl Question {
    pub(crate) fn answered(self, text: &str) -> Command {
        match self {
            Self::Name => Command::Student(text.into()),
            Self::Negation | Self::Premises => Command::Act(Action::Answer(text.into())),
            Self::Formula => Command::Explore(text.into()),
        }
    }
}

impl Session {
    pub(crate) fn question(&self) -> Option<Question> {
        match (&self.place, self.stage()) {
            _ if self.awaiting_name.is_some() => Some(Question::Name),
            (Place::Explore(_), _) => Some(Question::Formula),
            (_, Some(Stage::Negating)) => Some(Question::Negation),
            (_, Some(Stage::WritingPremises(_))) => Some(Question::Premises),
            _ => None,
        }
    }

    /// How to type the answer.
    pub(crate) fn advice(&self, question: Question) -> String {
        match (question, self.stage()) {
            (Question::Premises, Some(Stage::WritingPremises(rule))) => {
                format!(
                    "{rule}: {}\nWrite each as state |-[tag] formula, with ; between: x |-[] p; y |-[w,x] EG p",
                    schema(rule).in_a_line()
                )
            }
            (Question::Name, _) => "Type your name or id, and press Enter.".into(),
            (Question::Formula, _) => "Type a formula, such as AG (p -> EF !q) or A[p U q].".into(),
            _ => "Push the negation in to the atoms. Type ! for not, & for and, | for or.".into(),
        }
    }

    /// Takes a typed line: a command, or the answer to what the tutor has asked.
    pub(crate) fn enter(&mut self, line: &str) -> Response {
        let (is_marked, line) = line.trim().strip_prefix(':').map_or((false, line.trim()), |rest| (true, rest.trim()));
        let (question, read) = (self.question(), Command::read(line));
        let is_step = matches!(read, Ok(Command::Act(Action::Step(..))));
        // States and atoms may have the names of commands and rules: `q`, `start -> AF q`, `EX p`. The answer
        // that is waited for then comes first, unless a colon marks the line as a command.
        let is_command = is_marked && read.is_ok() && !is_step;
        let is_formula =
            || line.parse::<Formula>().is_ok_and(|formula| is_step || line.len() == 1 || formula.as_atom().is_none());
        let is_sequent = line
            .split_whitespace()
            .nth(1)
            .is_some_and(|second| has_turnstile(second) && second.starts_with(['|', '⊢']));
        let command = match (read, question) {
            _ if !is_command && self.attempt().is_some_and(|attempt| attempt.awaits(line)) => {
                Command::Act(Action::Answer(line.into()))
            }
            _ if line.is_empty()
                && (matches!(self.place, Place::Lesson { .. }) || self.stage() == Some(Stage::Watching)) =>
            {
                Command::Next
            }
            _ if line.is_empty() => return Response::Reply(Reply::default()),
            (
                Ok(command @ (Command::Quit | Command::Student(_) | Command::Show(Show::Help) | Command::Load(_))),
                Some(Question::Name),
            ) => command,
            (Ok(Command::Back | Command::List | Command::Act(Action::Undo)), Some(Question::Name)) => {
                Command::Act(Action::Cancel)
            }
            (_, Some(question @ Question::Name)) => question.answered(line),
            (_, Some(question @ (Question::Negation | Question::Formula))) if !is_command && is_formula() => {
                question.answered(line)
            }
            (_, Some(question)) if is_sequent => question.answered(line),
            (Ok(command), _) => command,
            (Err(Unread::Unknown(_)), Some(question)) => question.answered(line),
            (Err(Unread::Unknown(_)), _) if matches!(self.stage(), Some(Stage::ChoosingSuccessor(_))) => {
                Command::Act(Action::Answer(line.into()))
            }
            (Err(Unread::Unknown(_)), _) if matches!(self.place, Place::Home) && self.shelf.find(line).is_ok() => {
                Command::Open(line.into())
            }
            (Err(Unread::Unknown(message) | Unread::Misused(message)), _) => {
                return Response::Reply(Reply::refusal(message));
            }
        };
        self.run(command)
    }
}
