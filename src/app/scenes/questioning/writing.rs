//! Writing a formula: a field that reads it back as it is typed, and the model that shows it to be wrong.

use crate::app::choice::Choice;
use crate::app::command::Command;
use crate::app::scene::Outcome;
use crate::app::view::{Diagram, Field, Identity, Menu, View};
use crate::exercise::{Answer, Ask, Help, Question};
use crate::logic::Formula;
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::{Diagnostic, Notation, Source, quoted, read_answer};
use crate::tutor::Answering;

const HOW: &str = "Type a formula with ! & | -> and operators such as AG, EF and A[x U y].";

pub(super) struct Writing {
    typed: String,
    /// What the text has been understood as. Empty while what was said of it stands.
    read_back: String,
    /// How often the text has been replaced other than by typing.
    replaced: usize,
}

fn read(attempt: &Answering, typed: &str) -> Result<Answer, Diagnostic> {
    read_answer(&Source::new("", typed), attempt.question()).map(|read| read.value)
}

/// Without help, only its brackets are shown.
fn read_back(formula: &Formula, question: &Question) -> String {
    if let Ask::Express(express) = &question.ask
        && let Some(operator) = express.forbidden_in(formula)
    {
        return format!("{operator} is not allowed in this exercise.");
    }
    match question.help {
        Help::None => format!("Read as: {}", clipped(&Notation::Unicode.bracketed(formula), 300)),
        Help::Full | Help::Rules => format!("Your formula says: {}.", clipped(&english(formula), 300)),
    }
}

impl Writing {
    pub(super) fn of(attempt: &Answering) -> Self {
        let mut writing = Self { typed: String::new(), read_back: String::new(), replaced: 0 };
        writing.show(attempt);
        writing
    }

    /// Puts the formula in hand into the field.
    pub(super) fn show(&mut self, attempt: &Answering) {
        self.replaced += 1;
        self.set_text(attempt, attempt.draft().text);
    }

    /// Keeps the text with what it is understood as, and gives the answer if it is one.
    fn set_text(&mut self, attempt: &Answering, typed: String) -> Option<Answer> {
        let answer = read(attempt, &typed);
        let is_unfinished = |error: &Diagnostic| error.span.as_ref().is_some_and(|at| at.end >= typed.trim_end().len());
        self.read_back = match &answer {
            Ok(Answer::Formula(formula)) => read_back(formula, attempt.question()),
            Err(error) if !is_unfinished(error) => error.sentences(),
            _ => HOW.to_owned(),
        };
        self.typed = typed;
        answer.ok()
    }

    pub(super) fn handle(&mut self, attempt: &mut Answering, command: &Command) -> Option<Outcome> {
        match command {
            Command::Typing(typed) if *typed == self.typed => Some(Outcome::default()),
            Command::Typing(typed) => {
                self.set_text(attempt, typed.clone()).into_iter().for_each(|answer| attempt.hold_while_typing(answer));
                Some(Outcome::default())
            }
            Command::Check if !self.typed.trim().is_empty() => {
                Some(Outcome::instead(Command::Answer(self.typed.clone())))
            }
            Command::Answer(typed) => {
                self.replaced += usize::from(typed.trim() != self.typed.trim());
                (self.typed, self.read_back) = (typed.clone(), String::new());
                Some(attempt.answer(typed).into())
            }
            _ => None,
        }
    }

    pub(super) fn view<'a>(&self, attempt: &Answering, choices: Vec<Choice>) -> View<'a> {
        let model = attempt.evidence().map(|evidence| {
            let marks = Marks { current: Some(evidence.exercise.state), ..Marks::default() };
            Diagram { model: evidence.exercise.model.clone(), marks, is_about_all: true, editing: None }
        });
        let field = Field {
            identity: Identity::of(self.replaced),
            text: self.typed.clone(),
            is_live: true,
            advice: Some(self.read_back.clone()).filter(|said| !said.is_empty()).into_iter().collect(),
            snippets: attempt.question().ask.atoms().into_iter().map(|atom| quoted(atom).into_owned()).collect(),
            ..Field::default()
        };
        let menu = Menu { title: "Say it in CTL".into(), choices, is_grid: true, ..Menu::default() };
        View { model, menu, field: Some(field), ..View::default() }
    }
}
