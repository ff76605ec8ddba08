//! An attempt at a question, kept in step with the notebook and with the file.

use super::writing::Writing;
use crate::app::desk::Desk;
use crate::app::scenes::model_editor::ModelEditor;
use crate::app::scenes::origin::Origin;
use crate::classroom::answers::Answers;
use crate::exercise::generate::Kind;
use crate::exercise::{Ask, Help, Question};
use crate::logic::StateId;
use crate::tutor::{AnswerDraft, Answering, Events, Reply, Status, Tally, Tone};

pub(in crate::app) struct Questioning {
    pub(super) attempt: Answering,
    pub(super) origin: Origin,
    pub(super) tool: Tool,
    /// The answer as it was last loaded or saved.
    saved: Option<AnswerDraft>,
    /// How often another attempt has taken this one's place.
    pub(super) version: usize,
}

/// What the answer is made with.
pub(super) enum Tool {
    Marks,
    Field(Writing),
    Editor(ModelEditor),
}

impl Questioning {
    /// Opens a question with its saved work, and gives its greeting.
    pub(in crate::app) fn open(desk: &mut Desk, question: Question, origin: Origin) -> (Self, Reply) {
        let answers = desk.notebook.load(&question).answers;
        let has_other = !answers.others.is_empty() && answers.best.is_none();
        let other = if has_other { "Another answer is saved too: the command `other` swaps to it." } else { "" };
        let (scene, greeting) = Self::with_answers(question, origin, answers);
        (scene, greeting.then(Reply::neutral(other)))
    }

    fn with_answers(question: Question, origin: Origin, answers: Answers) -> (Self, Reply) {
        let attempt = Answering::new(question, answers.current.as_ref());
        let tool = match &attempt.question().ask {
            Ask::Mark(_) => Tool::Marks,
            Ask::Express(_) => Tool::Field(Writing::of(&attempt)),
            ask @ Ask::Repair(repair) => Tool::Editor(ModelEditor::new(ask.atoms(), true, repair.state)),
            ask => Tool::Editor(ModelEditor::new(ask.atoms(), false, StateId::default())),
        };
        let greeting = attempt.greeting();
        (Self { attempt, origin, tool, saved: answers.current, version: 0 }, greeting)
    }

    fn replace(&mut self, (fresh, greeting): (Self, Reply)) -> Reply {
        *self = Self { version: self.version + 1, ..fresh };
        greeting
    }

    /// Saves the attempt if it has changed.
    pub(super) fn save(&mut self, desk: &mut Desk) -> Reply {
        let (now, tally) = (self.attempt.draft(), self.attempt.take_tally());
        if now == self.saved.clone().unwrap_or_default() && tally == Tally::default() {
            return Reply::default();
        }
        let (question, mut clashes) = (self.attempt.question(), false);
        let work = desk.notebook.update(question, |work| {
            work.tally.add(&tally);
            clashes = work.answers.record(self.saved.as_ref(), &now);
        });
        // The record names mistakes, which an exercise without help keeps to itself.
        if question.help != Help::None && !tally.mistakes.is_empty() {
            desk.notebook.update_profile(|profile| profile.record(&Events { tally, uses: Vec::new() }, false));
        }
        if now.status == Status::Right && self.saved.as_ref().is_none_or(|saved| saved.status != Status::Right) {
            desk.notebook
                .update_profile(|profile| profile.record_answer(Kind::of(&question.ask), now.run().is_clean()));
        }
        if let Origin::Library(id) = &self.origin {
            desk.library.note_standing(id, work.standing(question));
        }
        self.saved = Some(now);
        let clash =
            "Another tutor has saved a different answer. Both are kept: the command `other` swaps between them.";
        Reply::new(Tone::Warning, if clashes { clash } else { "" })
    }

    /// Turns from the answer in sight to another that is saved.
    pub(super) fn swap(&mut self, desk: &mut Desk) -> Reply {
        let question = self.attempt.question().clone();
        let answers = desk.notebook.update(&question, |work| work.answers.swap(self.saved.as_ref())).answers;
        if answers.current == self.saved {
            return Reply::refusal("No other answer to this exercise is saved.");
        }
        let greeting = self.replace(Self::with_answers(question, self.origin.clone(), answers));
        Reply::neutral("This is the other answer. The command `other` swaps again.").then(greeting)
    }

    /// While the task and the saved answer are the same, so is the attempt, with its history.
    pub(super) fn catch_up(&mut self, desk: &mut Desk) -> Option<Reply> {
        let old = self.attempt.question();
        let new = match &self.origin {
            Origin::Library(id) => desk.library.get(id)?.exercise.as_question()?.clone(),
            _ => old.clone(),
        };
        let is_same_task = old.help == new.help && desk.notebook.files_together(old, &new);
        if !is_same_task || desk.notebook.load(&new).answers.current != self.saved {
            return Some(self.replace(Self::open(desk, new, self.origin.clone())));
        }
        self.attempt.reword(new);
        let has_verdict = self.attempt.objection().is_some() || self.attempt.status() != Status::Open;
        Some(if has_verdict { self.attempt.greeting() } else { Reply::default() })
    }
}
