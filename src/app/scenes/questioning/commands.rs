//! What commands and typed lines do to a question.

use super::open_question::{Questioning, Tool};
use super::{marking, texts};
use crate::app::command::{Command, Effect};
use crate::app::desk::Desk;
use crate::app::line::Line;
use crate::app::scene::{Destination, Outcome, Scene};
use crate::app::scenes::itinerary;
use crate::app::scenes::model_editor::Edited;
use crate::app::view::View;
use crate::classroom::version::Versions;
use crate::exercise::{Answer, Exercise, Help};
use crate::logic::StateId;
use crate::syntax::{Source, read_answer};
use crate::tutor::{Action, Answering, Reply, Status};

impl Scene for Questioning {
    fn view<'a>(&'a self, desk: &'a Desk) -> View<'a> {
        self.whole_view(desk)
    }

    fn handle(&mut self, command: &Command, desk: &mut Desk) -> Option<Outcome> {
        let is_done = self.attempt.status() != Status::Open;
        let mut outcome = match command {
            Command::Next if is_done => Outcome::instead(Command::Skip),
            Command::Task => Effect::Read(texts::task_page(&self.attempt, desk)).into(),
            Command::Other => self.swap(desk).into(),
            Command::Why => self.open_evidence(desk),
            Command::Explore(formula) => self.explore(desk, formula),
            Command::Restart => self.change(Answering::restart),
            command if self.attempt.status() == Status::Right && is_work(command) => {
                Reply::refusal("This one is solved. Go on to the next, or `restart` to do it again.").into()
            }
            command => match self.use_tool(command).or_else(|| self.work(command)) {
                Some(outcome) => outcome,
                None => return self.origin.handle(command, desk),
            },
        };
        let clash = self.save(desk);
        if !clash.remarks.is_empty() {
            outcome.reply = Some(outcome.reply.unwrap_or_default().then(clash));
        }
        Some(outcome)
    }

    fn interpret(&self, line: &Line, desk: &Desk) -> Option<Command> {
        if self.attempt.status() == Status::Right {
            return line.picks_from(|| self.whole_view(desk).menu.choices);
        }
        let reads = || read_answer(&Source::new("", line.text), self.attempt.question()).is_ok();
        match &self.tool {
            // Everywhere else it is another word for `explore`.
            _ if line.text.eq_ignore_ascii_case("check") => Some(Command::Check),
            _ if line.is_surely_a_command() => None,
            Tool::Marks => (line.is_unknown() && !line.is_one_word() || reads()).then(|| line.as_answer()),
            Tool::Field(_) => {
                (line.is_unknown() || reads() || line.is_formula() && line.text.len() > 1).then(|| line.as_answer())
            }
            Tool::Editor(editor) => editor.interpret(line).or_else(|| {
                let is_no_model = ["impossible", "equivalent"].iter().any(|word| word.eq_ignore_ascii_case(line.text));
                is_no_model.then(|| line.as_answer())
            }),
        }
    }

    fn refresh(&mut self, desk: &mut Desk) -> Option<Reply> {
        self.catch_up(desk)
    }

    fn count_help(&mut self, desk: &mut Desk) {
        if !self.attempt.run().had_help() {
            self.attempt.count_hint();
            self.save(desk);
        }
    }
}

/// Whether a command would change or judge the answer.
fn is_work(command: &Command) -> bool {
    use Command::*;
    matches!(
        command,
        Answer(_) | Check | Toggle(_) | Model(_) | Editor(_) | Edit | Edited(_) | Hint | Solve | Undo | Redo | Proof(_)
    )
}

impl Questioning {
    /// Changes the attempt other than by the field, which then shows the formula in hand.
    fn change(&mut self, change: impl FnOnce(&mut Answering) -> Reply) -> Outcome {
        let before = self.attempt.draft().text;
        let reply = change(&mut self.attempt);
        if let Tool::Field(writing) = &mut self.tool
            && self.attempt.draft().text != before
        {
            writing.show(&self.attempt);
        }
        reply.into()
    }

    fn use_tool(&mut self, command: &Command) -> Option<Outcome> {
        match &mut self.tool {
            _ if self.attempt.status() == Status::Right => None,
            Tool::Marks => marking::handle(&mut self.attempt, command).map(Outcome::from),
            Tool::Field(writing) => writing.handle(&mut self.attempt, command),
            Tool::Editor(editor) => Some(match editor.handle(command, self.attempt.held_model()?)? {
                Edited::Model(model, reply) => {
                    self.attempt.hold(Answer::Model(model));
                    reply.into()
                }
                Edited::Other(outcome) => *outcome,
            }),
        }
    }

    /// The commands that mean the same whatever the tool.
    fn work(&mut self, command: &Command) -> Option<Outcome> {
        let refusal = match command {
            Command::Answer(text) => return Some(self.attempt.answer(text).into()),
            Command::Check => return Some(self.attempt.check().into()),
            Command::Hint => return Some(self.change(Answering::hint)),
            Command::Solve | Command::Proof(Action::Watch | Action::FinishGoal) => {
                return Some(self.change(Answering::solve));
            }
            Command::Undo => return Some(self.change(Answering::undo)),
            Command::Redo => return Some(self.change(Answering::redo)),
            Command::Proof(Action::Claim(_)) if self.attempt.evidence().is_some() => {
                return Some(Outcome::instead(Command::Why));
            }
            Command::Next => "This one is not answered yet. `skip` goes on without it.",
            Command::Export(_) => "There is no proof to export here. `hand-in` writes your answers to a file.",
            command if is_work(command) => "That is for another kind of exercise. `task` says what this one asks for.",
            _ => return None,
        };
        Some(Reply::refusal(refusal).into())
    }

    /// Whether the student may ask what they like of the question's model.
    pub(super) fn may_explore(&self, desk: &Desk) -> bool {
        let model = self.attempt.question().ask.model();
        self.attempt.has_full_help()
            && model.is_none_or(|model| self.origin.subject(desk, model, StateId::default()).is_some())
    }

    fn explore(&self, desk: &Desk, formula: &str) -> Outcome {
        match self.attempt.question().ask.model() {
            None => Reply::refusal("This exercise has no model to explore.").into(),
            Some(model) => {
                let subject = self.origin.subject(desk, model, StateId::default());
                itinerary::explore(subject.filter(|_| self.attempt.has_full_help()), formula)
            }
        }
    }

    /// Opens the sequent that shows the last answer to be wrong, as a proof.
    fn open_evidence(&mut self, desk: &Desk) -> Outcome {
        let question = self.attempt.question();
        let Some(evidence) = self.attempt.evidence().cloned() else {
            return Reply::refusal(match (question.help, self.attempt.objection()) {
                (Help::None, _) => "This exercise is to be done on your own, so no reasons are given.",
                (_, Some(_)) => "There is no proof to show for that.",
                (_, None) => "That opens the proof behind a wrong answer, and there is none just now.",
            })
            .into();
        };
        let said = self.attempt.objection().and_then(|objection| objection.text.lines().next());
        let exercise = Exercise {
            // The same sequent in another model is another proof.
            name: format!("{} {}", question.name, Versions::default().of(&evidence.exercise)),
            title: Some("Why the answer is wrong".into()),
            text: said.map(str::to_owned),
            after: Some("That is what your answer has to allow for. Go back, and mend it.".into()),
            help: question.help,
            ..evidence.exercise
        };
        // A model that the student has edited could be a copy of one that is not to be explored.
        let is_free = !matches!(self.tool, Tool::Editor(_)) || desk.library.allows_making_models();
        let destination = Destination::Evidence(exercise, is_free && self.may_explore(desk));
        if evidence.gives_answer_away {
            self.attempt.count_hint();
        }
        Outcome::go(destination)
    }
}
