//! The words that can be typed to the tutor. One table drives the reading, the help and the manual.

use Meaning::*;

use super::command::Command::*;
use super::command::{Command, Display, EditorCommand, Switch, position};
use crate::classroom::practice::Wish;
use crate::kernel::Rule;
use crate::logic::{Claim, ModelEdit};
use crate::render::ink::clipped;
use crate::render::page::Block;
use crate::syntax::{Diagnostic, did_you_mean, missing_rule, printable, read_rule};
use crate::tasks::Mistake;
use crate::tasks::proof::Action;

pub(super) struct Verb {
    pub(super) word: &'static str,
    /// What may follow the word, as the help shows it.
    argument: &'static str,
    aliases: &'static [&'static str],
    pub(super) summary: &'static str,
    meaning: Meaning,
}

/// How a verb becomes a command. A reader gives `None` if what follows the word makes no sense.
enum Meaning {
    Alone(fn() -> Command),
    Optional(fn(&str) -> Option<Command>),
    Required(fn(&str) -> Option<Command>),
}

const fn verb(
    word: &'static str,
    argument: &'static str,
    aliases: &'static [&'static str],
    summary: &'static str,
    meaning: Meaning,
) -> Verb {
    Verb { word, argument, aliases, summary, meaning }
}

#[rustfmt::skip]
pub(super) const VERBS: &[Verb] = &[
    verb("holds", "", &["prove"], "Say that the formula holds", Alone(|| Proof(Action::Claim(Claim::Holds)))),
    verb("fails", "", &["refute"], "Say that it fails", Alone(|| Proof(Action::Claim(Claim::Fails)))),
    verb("answer", "TEXT", &[], "Give your answer; alone, check the one in hand", Optional(|text| Some(if text.is_empty() { Check } else { Answer(text.into()) }))),
    verb("play", "", &["defend"], "Defend the selected goal, or a wrong answer, against the tutor", Optional(|rest| matches!(rest, "" | "it" | "again").then_some(Proof(Action::Play)))),
    verb("why", "", &[], "Open the full proof behind a wrong answer or a play", Alone(|| Why)),
    verb("toggle", "WHAT", &["mark"], "Mark states, or switch a label or an arrow: s0 -> s1", Required(|what| Some(Toggle(what.into())))),
    verb("add", "", &[], "Add a state to the model", Alone(|| Model(ModelEdit::AddState))),
    verb("remove", "STATE", &[], "Remove a state from the model", Optional(|state| Some(Editor(EditorCommand::Remove(state.into()))))),
    verb("first", "STATE", &[], "Make a state the model's start state", Optional(|state| Some(Editor(EditorCommand::First(state.into()))))),
    verb("rows", "ROWS", &[], "Type rows of the model", Optional(|rows| Some(Editor(EditorCommand::Rows(rows.into()))))),
    verb("hint", "", &["h"], "Give the next hint", Alone(|| Hint)),
    verb("undo", "", &["u"], "Take back the last change", Alone(|| Undo)),
    verb("redo", "", &[], "Make it again", Alone(|| Redo)),
    verb("next", "", &["n"], "Go to the next goal, playback step or exercise", Alone(|| Next)),
    verb("back", "", &["b", "prev"], "Go to the previous goal or playback step", Alone(|| Previous)),
    verb("goal", "LINE", &["select"], "Select a line of the proof", Required(|line| Some(Proof(Action::Select(from_one(line)?))))),
    verb("cut", "LINE", &[], "Remove a step and all that stands on it", Optional(|line| Some(Proof(Action::Cut(optional(line, from_one)?))))),
    verb("rewind", "", &[], "Go back to the step that lost the proof", Alone(|| Proof(Action::Rewind))),
    verb("because", "LITERALS", &[], "Close a goal by naming its true literals: p, !q", Optional(|literals| Some(Proof(Action::Because(literals.into()))))),
    verb("reuse", "", &[], "Copy your proof of an identical sequent", Alone(|| Proof(Action::Reuse))),
    verb("restart", "", &[], "Start the exercise again", Alone(|| Restart)),
    verb("edit", "", &[], "Write the proof in your editor, or edit the model", Alone(|| Edit)),
    verb("where", "FORMULA", &["sat"], "Show where a formula, or each subformula, holds", Optional(|formula| Some(Proof(Action::Where(formula.into()))))),
    verb("finish", "", &[], "Let the tutor prove the selected goal", Alone(|| Proof(Action::FinishGoal))),
    verb("auto", "", &["solve"], "Let the tutor finish everything", Alone(|| Solve)),
    verb("watch", "", &[], "Play the solution back, step by step", Alone(|| Proof(Action::Watch))),
    verb("stop", "", &[], "Take over from the playback", Alone(|| Proof(Action::TakeOver))),
    verb("smallest", "", &["par"], "Show a smallest proof, once yours is complete", Alone(|| Proof(Action::Smallest))),
    verb("show", "", &["proof", "outline"], "Show the proof as a map, or with --plain as numbered lines", Alone(|| Show(Display::Outline))),
    verb("map", "", &[], "Show the proof as a map, with the selected goal close up", Alone(|| Show(Display::Map))),
    verb("tree", "", &[], "Show the proof as a textbook tree, in named parts if it is large", Alone(|| Show(Display::Tree))),
    verb("task", "", &[], "Show the exercise's text, and the formula in words", Alone(|| Task)),
    verb("model", "NAME", &["draw"], "Draw the model; when exploring, pick another", Optional(|name| Some(if name.is_empty() { Show(Display::Model) } else { InModel(name.into()) }))),
    verb("table", "", &[], "Show the model as a table of successors", Alone(|| Show(Display::Table))),
    verb("rules", "", &[], "Show the rule sheet", Alone(|| Rules)),
    verb("message", "", &["again"], "Show the last message again, in full", Alone(|| Show(Display::Message))),
    verb("list", "", &["home", "exercises"], "List the exercises", Alone(|| List)),
    verb("open", "NAME", &["exercise"], "Open an exercise, by name or number", Required(|name| Some(Open(name.into())))),
    verb("continue", "", &["start"], "Go on where you left off", Alone(|| Continue)),
    verb("skip", "", &[], "Go on to the next exercise", Alone(|| Skip)),
    verb("lesson", "CHAPTER", &[], "Read a chapter's lesson", Optional(|number| optional(number, |number| number.parse().ok()).map(Lesson))),
    verb("test", "", &[], "Show that you know this chapter, by its last exercise", Alone(|| Test)),
    verb("review", "", &[], "Go over what went wrong, or has not been used lately", Alone(|| Review)),
    verb("exam", "", &["mock"], "Sit a mock exam", Alone(|| Exam)),
    verb("card", "MISTAKE", &[], "Show the card that explains a mistake", Required(|id| Mistake::with_id(id).map(LookUp))),
    verb("practice", "TOPIC LEVEL", &["practise"], "Practise a rule, topic or mistake: easy, medium or hard", Optional(|wish| optional(wish, Wish::read).map(Practice))),
    verb("topics", "", &[], "Choose what to practise", Alone(|| ChoosePractice)),
    verb("skills", "", &["stats", "progress"], "Show how you are doing on each rule", Alone(|| Skills)),
    verb("explore", "FORMULA", &["ask", "check"], "Ask your own questions of the model", Optional(|formula| Some(Explore(formula.into())))),
    verb("at", "STATE", &["state"], "When exploring, ask about this state", Required(|state| Some(AtState(state.into())))),
    verb("unfold", "STEPS", &[], "Show the model as a computation tree", Optional(|steps| optional(steps, |steps| steps.parse().ok()).map(Unfold))),
    verb("new", "", &[], "Make a model of your own", Alone(|| NewModel)),
    verb("save", "FILE", &[], "Save the explored model: .ctl, or .txt for the lab", Optional(|path| Some(SaveModel(path.into())))),
    verb("set", "NAME on|off", &["settings"], "Show or change warn, literals, write and mouse", Optional(|text| optional(text, switch).map(Set))),
    verb("export", "FILE", &[], "Save the proof: .tex, .svg, .html, .txt, .map, .json", Optional(|path| Some(Export(path.into())))),
    verb("student", "NAME", &["name"], "Give your name, for variants and hand-ins", Required(|name| Some(Student(name.into())))),
    verb("hand-in", "FILE", &["handin"], "Write your work on this file for the teacher", Optional(|path| Some(HandIn(path.into())))),
    verb("load", "FILE", &[], "Load a hand-in, to go on with it here", Required(|path| Some(Load(path.into())))),
    verb("other", "", &[], "Swap to another saved proof or answer of this exercise", Alone(|| Other)),
    verb("help", "", &["?"], "Show the keys and the commands", Optional(|_| Some(Show(Display::Help)))),
    verb("quit", "", &["q", "exit"], "Leave; your work is saved", Alone(|| Quit)),
];

impl Verb {
    pub(super) fn usage(&self) -> String {
        match self.meaning {
            _ if self.argument.is_empty() => self.word.to_owned(),
            Optional(_) => format!("{} [{}]", self.word, self.argument),
            _ => format!("{} {}", self.word, self.argument),
        }
    }

    fn read(&self, argument: &str) -> Option<Command> {
        match self.meaning {
            Alone(command) => argument.is_empty().then(command),
            Required(_) if argument.is_empty() => None,
            Optional(read) | Required(read) => read(argument),
        }
    }
}

/// A number that counts from 1, as a position.
fn from_one(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}

fn optional<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
    if text.is_empty() { Some(None) } else { read(text).map(Some) }
}

fn switch(text: &str) -> Option<(Switch, bool)> {
    let text = text.to_lowercase();
    let (word, value) = first_word(&text);
    let switch = Switch::ALL.into_iter().find(|switch| switch.word() == word)?;
    Some((switch, [true, false].into_iter().find(|&on| position(on) == value)?))
}

fn first_word(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()))
}

/// Why a line is not a command.
pub(super) enum Unread {
    /// Its first word is none of ours.
    Unknown(String),
    Misused(String),
}

/// Reads a verb, or a rule with what follows it.
pub(super) fn read(line: &str) -> Result<Command, Unread> {
    let (word, rest) = first_word(line);
    let lower = word.to_lowercase();
    match VERBS.iter().find(|verb| verb.word == lower || verb.aliases.contains(&lower.as_str())) {
        Some(verb) => {
            verb.read(rest).ok_or_else(|| Unread::Misused(format!("Type it as: {}. ({}.)", verb.usage(), verb.summary)))
        }
        // `by` may be written as in a text proof.
        None => read_step(if lower == "by" { rest } else { line }),
    }
}

fn read_step(line: &str) -> Result<Command, Unread> {
    let (word, rest) = rule_word(line);
    // `not p` and `EF 2` are rules too.
    let (second, after) = rule_word(rest);
    let step = read_rule(word.trim_end_matches(':'))
        .map(|rule| (rule, rest))
        .or_else(|| Some((read_rule(&format!("{word}{second}"))?, after)));
    let (rule, rest) = step.ok_or_else(|| unknown(first_word(line).0, first_word(rest).0))?;
    Ok(Proof(Action::Step(rule, rest.strip_prefix("to ").unwrap_or(rest).to_owned())))
}

/// The first word, which a bracket ends too: `EF2(s2)`.
fn rule_word(line: &str) -> (&str, &str) {
    let (word, rest) =
        line.split_at(line.find(|letter: char| letter.is_whitespace() || letter == '(').unwrap_or(line.len()));
    (word, rest.trim())
}

/// What to say of a `word`, and the `next` one, that people expect a tutor to know.
fn expected_elsewhere(word: &str, next: &str) -> Option<String> {
    match (word.to_lowercase().as_str(), next) {
        ("disprove" | "falsify", _) => Some("did you mean `refute`?".into()),
        ("hints", "off" | "none" | "no") => {
            Some("hints come only when you ask. `set warn off` stops the warnings, and `help none` in an exercise file stops all help.".into())
        }
        _ => None,
    }
}

fn unknown(word: &str, next: &str) -> Unread {
    if let Some(why) = missing_rule(word) {
        return Unread::Unknown(Diagnostic::file_error(why).sentences());
    }
    let names = Rule::ALL.map(Rule::name);
    let family: Vec<&str> =
        names.into_iter().filter(|name| name.trim_end_matches(['1', '2', '3']).eq_ignore_ascii_case(word)).collect();
    let advice = if family.is_empty() {
        expected_elsewhere(word, next)
            .or_else(|| did_you_mean(word, VERBS.iter().map(|verb| verb.word).chain(names)))
            .unwrap_or_else(|| "`help` lists them.".into())
    } else {
        format!("did you mean {}?", family.join(" or "))
    };
    Unread::Unknown(format!("`{}` is not a rule or a command; {advice}", clipped(&printable(word), 40)))
}

/// The verb that gives this command on its own, if there is one.
pub(super) fn word_for(command: &Command) -> Option<&'static str> {
    VERBS.iter().find(|verb| verb.read("").as_ref() == Some(command)).map(|verb| verb.word)
}

/// Every command, for the help.
pub(crate) fn command_table() -> Block {
    let steps = [
        ["RULE [SUCCESSOR]", "Apply a rule to the selected goal, as in: EF2 s2"],
        ["RULE PREMISES", "Write the premises too, as in: EX s1 |-[] p"],
    ];
    let steps = steps.map(|row| row.map(str::to_owned).to_vec());
    let verbs = VERBS.iter().map(|verb| vec![verb.usage(), verb.summary.to_owned()]);
    Block::Table { headings: Vec::new(), rows: steps.into_iter().chain(verbs).collect() }
}
