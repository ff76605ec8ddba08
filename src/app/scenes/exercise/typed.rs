//! An answer that is typed into a field: a formula, which is read back in words, or a whole proof.

use super::numbers;
use crate::app::choice::Choice;
use crate::app::command::Command;
use crate::app::scene::Outcome;
use crate::app::view::{Diagram, Field, Fingerprint, Menu, View};
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::{Diagnostic, Notation, Source, quoted};
use crate::tasks::{Answer, Answering, Attempt, Input};

const MOST_SNIPPETS: usize = 12;

const HOW: &str = "Type a formula with ! & | -> and operators such as AG, EF and A[x U y].";
const HOW_A_PROOF: &str = "Write the goal first, as in: x |-[] EX p by EX. Indent each premise under its step, with its own rule. A new line keeps the indentation, and Backspace goes out a level. Enter on a blank line ends the proof.";

pub(super) struct TypedAnswer {
    typed: String,
    /// The answer that the attempt held when the field last had to do with it.
    held: String,
    /// What the text has been understood as. Empty while what was said of it stands.
    read_back: String,
    /// How often the text has been replaced other than by typing.
    replaced: usize,
}

impl TypedAnswer {
    pub(super) fn of(attempt: &Attempt<Answering>, replaced: usize) -> Self {
        let mut field = Self { typed: String::new(), held: attempt.held_text(), read_back: String::new(), replaced };
        field.set_text(attempt, attempt.held_text());
        field
    }

    /// Shows the answer in hand, if that has changed other than by typing.
    pub(super) fn follow(&mut self, attempt: &Attempt<Answering>) {
        if self.held != attempt.held_text() {
            *self = Self::of(attempt, self.replaced + 1);
        }
    }

    /// Keeps the text with what it is understood as, and gives the answer if it is one.
    fn set_text(&mut self, attempt: &Attempt<Answering>, typed: String) -> Option<Answer> {
        let input = attempt.question().input();
        let answer = input.read(&Source::new("", typed.as_str())).map(|read| read.value);
        let is_unfinished = |error: &Diagnostic| error.span.as_ref().is_some_and(|at| at.end >= typed.trim_end().len());
        self.read_back = match &answer {
            Ok(answer @ Answer::Formula(formula)) => {
                match (input.forbidden_in(answer), attempt.item.help.in_words(formula, None)) {
                    (Some(operator), _) => format!("{} is not allowed in this exercise.", operator.name()),
                    (None, Some(words)) => format!("Your formula says: {}.", clipped(&words, 300)),
                    (None, None) => format!("Read as: {}", clipped(&Notation::Unicode.bracketed(formula), 300)),
                }
            }
            Ok(Answer::Proof(_)) => HOW_A_PROOF.to_owned(),
            Err(error) if !is_unfinished(error) => error.sentences(),
            _ => HOW.to_owned(),
        };
        self.typed = typed;
        answer.ok().filter(|answer| input.forbidden_in(answer).is_none())
    }

    pub(super) fn handle(&mut self, attempt: &mut Attempt<Answering>, command: &Command) -> Option<Outcome> {
        let outcome = match command {
            Command::Typing(typed) if *typed == self.typed => Outcome::default(),
            Command::Typing(typed) => {
                self.set_text(attempt, typed.clone()).into_iter().for_each(|answer| attempt.hold_while_typing(answer));
                Outcome::default()
            }
            Command::Check if !self.typed.trim().is_empty() => Outcome::instead(Command::Answer(self.typed.clone())),
            Command::Answer(typed) => {
                self.replaced += usize::from(typed.trim() != self.typed.trim());
                (self.typed, self.read_back) = (typed.clone(), String::new());
                attempt.answer(typed).into()
            }
            _ => return None,
        };
        self.held = attempt.held_text();
        Some(outcome)
    }

    /// With the model that shows the last answer to be wrong.
    pub(super) fn view<'a>(&self, attempt: &Attempt<Answering>, choices: Vec<Choice>) -> View<'a> {
        let goal = attempt.evidence().map(|evidence| &evidence.goal);
        let model =
            goal.map(|goal| Diagram::whole(&goal.model, Marks { current: Some(goal.state), ..Marks::default() }));
        let field = Field {
            identity: Fingerprint::of(self.replaced),
            text: self.typed.clone(),
            is_live: true,
            advice: Some(self.read_back.clone()).filter(|said| !said.is_empty()).into_iter().collect(),
            snippets: attempt.question().atoms().into_iter().map(|atom| quoted(atom).into_owned()).collect(),
            ..Field::default()
        };
        let (title, model, field) = match attempt.question().input() {
            Input::Proof(goal) => {
                // The parts of a negation would write it for the student.
                let mut parts = goal.formula.subformulas();
                parts.sort_by_key(|part| std::cmp::Reverse(part.size()));
                let parts = parts.into_iter().take(MOST_SNIPPETS).map(|part| format!("{part:#}"));
                let frame = Some([" |-[", "] "]);
                let field = Field { is_multiline: true, is_long: true, frame, snippets: parts.collect(), ..field };
                ("Write the whole proof", numbers::diagram(attempt), field)
            }
            _ => ("Say it in CTL", model, field),
        };
        let menu = Menu { title: title.into(), choices, is_grid: true, ..Menu::default() };
        View { model, menu, field: Some(field), ..View::default() }
    }
}
