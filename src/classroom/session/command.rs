//! What can be typed to the tutor. One table drives the reading, the help and the manual.

use crate::exercise::Claim;
use crate::kernel::Rule;
use crate::syntax::{did_you_mean, printable, read_rule};
use crate::tutor::{Action, Settings};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Act(Action),
    Show(Show),
    /// The next step, goal or exercise, whichever fits.
    Next,
    Back,
    /// The next exercise, finished or not.
    Skip,
    List,
    Continue,
    /// Opens the exercise with this name or number.
    Open(String),
    /// Opens the exercise at this position in the list.
    OpenAt(usize),
    /// The lesson of this chapter, or of the current one.
    Lesson(Option<usize>),
    Practice(Option<Rule>),
    Skills,
    /// Explores the current model, starting with this formula if there is one.
    Explore(String),
    /// While exploring: moves to this state, or this model.
    AtState(String),
    InModel(String),
    Set(Option<(Switch, bool)>),
    Student(String),
    Export(String),
    HandIn(String),
    Load(String),
    /// Swaps to a proof that was saved beside the current one.
    Other,
    Quit,
}

/// Things that each front end shows in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Show {
    Help,
    Rules,
    Model,
    Table,
    Outline,
    Tree,
    Task,
    Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    Warn,
    Literals,
    Write,
}

impl Switch {
    pub(crate) const ALL: [Switch; 3] = [Self::Warn, Self::Literals, Self::Write];

    pub(crate) fn word(self) -> &'static str {
        ["warn", "literals", "write"][self as usize]
    }

    pub(crate) fn meaning(self) -> &'static str {
        ["Tell me at once when the proof is lost", "Close true literals for me", "I write the premises myself"]
            [self as usize]
    }

    pub(crate) fn is_on(self, settings: Settings) -> bool {
        [!settings.warn_on_asking, settings.close_literals, settings.write][self as usize]
    }

    pub(super) fn turn(self, settings: &mut Settings, on: bool) {
        match self {
            Self::Warn => settings.warn_on_asking = !on,
            Self::Literals => settings.close_literals = on,
            Self::Write => settings.write = on,
        }
    }
}

pub(crate) struct Verb {
    /// The word, and what may follow it.
    pub(crate) usage: &'static str,
    aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    /// `None` if what follows the word makes no sense.
    read: fn(&str) -> Option<Command>,
}

impl Verb {
    fn word(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }
}

const fn verb(
    usage: &'static str,
    aliases: &'static [&'static str],
    summary: &'static str,
    read: fn(&str) -> Option<Command>,
) -> Verb {
    Verb { usage, aliases, summary, read }
}

/// A number that counts from 1, as a position.
fn position(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}

fn optional<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
    if text.is_empty() { Some(None) } else { read(text).map(Some) }
}

fn switch(text: &str) -> Option<(Switch, bool)> {
    let text = text.to_lowercase();
    let (word, value) = text.split_once(' ')?;
    Some((
        Switch::ALL.into_iter().find(|switch| switch.word() == word)?,
        ["off", "on"].iter().position(|&each| each == value.trim())? == 1,
    ))
}

use Command::*;

#[rustfmt::skip]
pub(crate) const VERBS: &[Verb] = &[
    verb("holds", &["prove"], "Say that the formula holds", |_| Some(Act(Action::Claim(Claim::Holds)))),
    verb("fails", &["refute"], "Say that it fails", |_| Some(Act(Action::Claim(Claim::Fails)))),
    verb("hint", &["h"], "Give the next hint", |_| Some(Act(Action::Hint))),
    verb("undo", &["u"], "Take back the last change", |_| Some(Act(Action::Undo))),
    verb("redo", &[], "Make it again", |_| Some(Act(Action::Redo))),
    verb("next", &["n"], "Go to the next goal, playback step or exercise", |_| Some(Next)),
    verb("back", &["b", "prev"], "Go to the previous goal or playback step", |_| Some(Back)),
    verb("goal LINE", &["select"], "Select a line of the proof", |line| position(line).map(|line| Act(Action::Select(line)))),
    verb("cut [LINE]", &[], "Remove a step and all that stands on it", |line| optional(line, position).map(|line| Act(Action::Cut(line)))),
    verb("rewind", &[], "Go back to the step that lost the proof", |_| Some(Act(Action::Rewind))),
    verb("reuse", &[], "Copy your proof of an identical sequent", |_| Some(Act(Action::Reuse))),
    verb("restart", &[], "Start the exercise again", |_| Some(Act(Action::Restart))),
    verb("where [FORMULA]", &["sat"], "Show where a formula, or each subformula, holds", |formula| Some(Act(Action::Where(formula.into())))),
    verb("finish", &[], "Let the tutor prove the selected goal", |_| Some(Act(Action::FinishGoal))),
    verb("auto", &["solve"], "Let the tutor finish everything", |_| Some(Act(Action::FinishAll))),
    verb("watch", &["play"], "Play the solution back, step by step", |_| Some(Act(Action::Watch))),
    verb("stop", &[], "Take over from the playback", |_| Some(Act(Action::TakeOver))),
    verb("smallest", &["par"], "Show a smallest proof, once yours is complete", |_| Some(Act(Action::Smallest))),
    verb("show", &["proof", "outline"], "Show the proof as an outline", |_| Some(Show(self::Show::Outline))),
    verb("tree", &[], "Show the proof as a textbook tree", |_| Some(Show(self::Show::Tree))),
    verb("task", &[], "Show the exercise's text, and the formula in words", |_| Some(Show(self::Show::Task))),
    verb("model [NAME]", &["draw"], "Draw the model; when exploring, pick another", |name| Some(if name.is_empty() { Show(self::Show::Model) } else { InModel(name.into()) })),
    verb("table", &[], "Show the model as a table of successors", |_| Some(Show(self::Show::Table))),
    verb("rules", &[], "Show the rule sheet", |_| Some(Show(self::Show::Rules))),
    verb("message", &["again"], "Show the last message again, in full", |_| Some(Show(self::Show::Message))),
    verb("list", &["home", "exercises"], "List the exercises", |_| Some(List)),
    verb("open NAME", &["exercise"], "Open an exercise, by name or number", |name| Some(Open(name.into()))),
    verb("continue", &["start"], "Go on where you left off", |_| Some(Continue)),
    verb("skip", &[], "Go on to the next exercise", |_| Some(Skip)),
    verb("lesson [CHAPTER]", &[], "Read a chapter's lesson", |chapter| optional(chapter, position).map(Lesson)),
    verb("practice [RULE]", &["practise"], "Practise on generated exercises", |rule| optional(rule, read_rule).map(Practice)),
    verb("skills", &["stats", "progress"], "Show how you are doing on each rule", |_| Some(Skills)),
    verb("explore [FORMULA]", &["ask", "check"], "Ask your own questions of the model", |formula| Some(Explore(formula.into()))),
    verb("at STATE", &["state"], "When exploring, ask about this state", |state| Some(AtState(state.into()))),
    verb("set [NAME on|off]", &["settings"], "Show or change warn, literals and write", |text| optional(text, switch).map(Set)),
    verb("export FILE", &[], "Save the proof: .tex, .svg, .html, .txt, .json", |path| Some(Export(path.into()))),
    verb("student NAME", &["name"], "Give your name, for variants and hand-ins", |name| Some(Student(name.into()))),
    verb("hand-in [FILE]", &["handin"], "Write your work on this file for the teacher", |path| Some(HandIn(path.into()))),
    verb("load FILE", &[], "Load a hand-in, to go on with it here", |path| Some(Load(path.into()))),
    verb("other", &[], "Swap to another saved proof of this exercise", |_| Some(Other)),
    verb("quit", &["q", "exit"], "Leave; your work is saved", |_| Some(Quit)),
];

/// Why a line is not a command.
pub(super) enum Unread {
    /// Its first word is none of ours.
    Unknown(String),
    Misused(String),
}

impl Command {
    /// The command that a key stands for. Unlike a typed line, it is never taken for an answer.
    pub(crate) fn of_key(line: &str) -> Option<Self> {
        Self::read(line).ok()
    }

    /// Reads a rule with what follows it, or a verb.
    pub(super) fn read(line: &str) -> Result<Self, Unread> {
        let (word, rest) = line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        let lower = word.to_lowercase();
        if matches!(lower.as_str(), "help" | "?") {
            return Ok(Show(self::Show::Help));
        }
        if let Some(verb) = VERBS.iter().find(|verb| verb.word() == lower || verb.aliases.contains(&lower.as_str())) {
            let fits = match verb.usage.split_once(' ') {
                None => rest.is_empty(),
                Some((_, argument)) => !rest.is_empty() || argument.starts_with('['),
            };
            return (verb.read)(rest)
                .filter(|_| fits)
                .ok_or_else(|| Unread::Misused(format!("Type it as: {}. ({}.)", verb.usage, verb.summary)));
        }
        // `not p` and `EF 2` are rules too, and `by` and `to` may be written as in a text proof.
        let line = if lower == "by" { rest } else { line };
        let (word, rest) = line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        let (second, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let step = read_rule(word.trim_end_matches(':'))
            .map(|rule| (rule, rest))
            .or_else(|| Some((read_rule(&format!("{word}{second}"))?, after.trim())));
        step.map(|(rule, rest)| Act(Action::Step(rule, rest.strip_prefix("to ").unwrap_or(rest).to_owned())))
            .ok_or_else(|| {
                let family: Vec<&str> = Rule::ALL
                    .map(Rule::name)
                    .into_iter()
                    .filter(|name| name.trim_end_matches(['1', '2', '3']).eq_ignore_ascii_case(word))
                    .collect();
                let guess =
                    did_you_mean(word, VERBS.iter().map(Verb::word).chain(["help"]).chain(Rule::ALL.map(Rule::name)));
                let advice = if family.is_empty() {
                    guess.unwrap_or_else(|| "`help` lists them.".into())
                } else {
                    format!("did you mean {}?", family.join(" or "))
                };
                Unread::Unknown(format!(
                    "`{}` is not a rule or a command; {advice}",
                    crate::render::ink::clipped(&printable(word), 40)
                ))
            })
    }
}
