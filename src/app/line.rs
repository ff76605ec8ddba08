//! A typed line, with all that it could be. States and atoms may have the names of commands and rules (`q`,
//! `start -> AF q`, `EX p`), so the scene that waits for an answer gets the first look at it.

use super::choice::Choice;
use super::command::Command;
use super::verbs::{self, Unread};
use crate::kernel::Rule;
use crate::logic::{Claim, Formula};
use crate::syntax::{Source, Vocabulary, has_turnstile, read_formula_over, read_rule_for};
use crate::tasks::Reply;
use crate::tasks::proof::Action;

pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    /// Whether a colon stood before it.
    is_marked: bool,
    reading: Result<Command, Unread>,
}

impl<'a> Line<'a> {
    pub(super) fn new(typed: &'a str) -> Self {
        let marked = typed.trim().strip_prefix(':');
        let text = marked.unwrap_or(typed).trim();
        Self { text, is_marked: marked.is_some(), reading: verbs::read(text) }
    }

    pub(super) fn command(&self) -> Option<&Command> {
        self.reading.as_ref().ok()
    }

    pub(super) fn is_step(&self) -> bool {
        matches!(self.reading, Ok(Command::Proof(Action::Step(..))))
    }

    /// Whether the colon has made it a command, whatever else it could be.
    pub(super) fn is_surely_a_command(&self) -> bool {
        self.is_marked && self.reading.is_ok() && !self.is_step()
    }

    /// Whether its first word is no verb and no rule.
    pub(super) fn is_unknown(&self) -> bool {
        matches!(self.reading, Err(Unread::Unknown(_))) && !self.text.is_empty()
    }

    pub(super) fn is_one_word(&self) -> bool {
        self.text.chars().all(char::is_alphabetic)
    }

    /// Whether it is better read as a formula than as a command.
    pub(super) fn is_formula(&self) -> bool {
        let is_telling = |formula: Formula| self.is_step() || self.text.len() == 1 || formula.as_atom().is_none();
        let read = |vocabulary| read_formula_over(&Source::new("", self.text), &vocabulary).map(|read| read.value);
        !self.is_surely_a_command()
            && read(Vocabulary::unknown()).or_else(|_| read(Vocabulary::guessed())).is_ok_and(is_telling)
    }

    /// The step, if the line names the rule of a literal by the literal itself: `r` for `p`, `¬r` for `not-p`. A command
    /// of the same name gives way only where that rule fits.
    pub(super) fn as_literal_step(&self, goal: &Formula) -> Option<Command> {
        let typed: String = self.text.strip_prefix("by ").unwrap_or(self.text).split_whitespace().collect();
        let rule = read_rule_for(&typed, goal).filter(|rule| matches!(rule, Rule::P | Rule::NotP))?;
        let is_meant = self.is_unknown() || !self.is_surely_a_command() && Rule::for_formula(goal).contains(&rule);
        is_meant.then(|| Command::Proof(Action::Step(rule, String::new())))
    }

    /// The claim, if the line answers "Does it hold?" in other words than ours.
    pub(super) fn as_claim(&self) -> Option<Claim> {
        let words = self.text.trim_end_matches(['.', '!']).to_lowercase();
        match words.strip_prefix("it ").map_or(&*words, |rest| rest.trim_start_matches("is ")) {
            "holds" | "yes" | "true" | "valid" => Some(Claim::Holds),
            "fails" | "no" | "false" | "invalid" | "does not hold" | "doesn't hold" => Some(Claim::Fails),
            _ => None,
        }
    }

    pub(super) fn is_sequent(&self) -> bool {
        let second = self.text.split_whitespace().nth(1);
        second.is_some_and(|second| has_turnstile(second) && second.starts_with(['|', '⊢']))
    }

    /// The command of the choice whose digit the line is.
    pub(super) fn picks_from(&self, choices: impl FnOnce() -> Vec<Choice>) -> Option<Command> {
        let digit = self.text.parse().ok()?;
        choices().into_iter().find(|choice| choice.digit == Some(digit)).map(|choice| choice.command)
    }

    pub(super) fn as_answer(&self) -> Command {
        Command::Answer(self.text.to_owned())
    }

    /// What it means everywhere, or what to say instead.
    pub(super) fn into_command(self) -> Result<Command, Reply> {
        self.reading.map_err(|(Unread::Unknown(message) | Unread::Misused(message))| match self.text {
            "" => Reply::default(),
            _ => Reply::refusal(message),
        })
    }
}
