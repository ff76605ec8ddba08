//! Every key, in one table that drives the input, the bar at the bottom and the help.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, F, Left, PageDown, PageUp, Right, Tab, Up,
};

use Context::*;

/// Which keys are in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Home,
    Lesson,
    Proof,
    /// Picking a successor.
    Chooser,
    Playback,
    Finished,
    /// A question is being answered by typing, so letters are text.
    Typing,
    Exploring,
    CommandLine,
    Reading,
    /// The list of further actions.
    More,
    BigModel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Intent {
    /// Does what typing this command does.
    Type(&'static str),
    /// Moves the highlight, or scrolls, by this many rows.
    Move(isize),
    Sideways(isize),
    /// Selects a line this far away in the proof.
    Lines(isize),
    Goal(isize),
    State(isize),
    Choose,
    Escape,
    OpenCommandLine,
    Fold,
    SwitchTree,
    SwitchModel,
}

pub(super) struct Binding {
    /// How the keys are written.
    pub(super) name: &'static str,
    pub(super) keys: &'static [(KeyCode, Intent)],
    /// The word in the bar. A key without one is only in the help.
    pub(super) bar: &'static str,
    pub(super) help: &'static str,
    pub(super) contexts: &'static [Context],
}

const fn key(
    name: &'static str,
    keys: &'static [(KeyCode, Intent)],
    bar: &'static str,
    help: &'static str,
    contexts: &'static [Context],
) -> Binding {
    Binding { name, keys, bar, help, contexts }
}

const WORKING: &[Context] = &[Proof, Chooser, Playback, Finished];
const LISTS: &[Context] = &[Home, Proof, Chooser, Playback, Finished, More, Exploring, Typing];
const PAGES: &[Context] = &[Lesson, Reading];
const UP_DOWN: &[(KeyCode, Intent)] = &[(Up, Intent::Move(-1)), (Down, Intent::Move(1))];
const ENTER: &[(KeyCode, Intent)] = &[(Enter, Intent::Choose)];
const ESC: &[(KeyCode, Intent)] = &[(Esc, Intent::Escape)];
const LEFT_RIGHT: &[(KeyCode, Intent)] = &[(Left, Intent::Sideways(-1)), (Right, Intent::Sideways(1))];
const FAR: isize = 1 << 30;

use Intent::{Fold, Goal, Lines, Move, OpenCommandLine, State, SwitchModel, SwitchTree, Type};

/// In the order of the bar. Where that is too short, `? help` stays and the keys before it give way.
#[rustfmt::skip]
pub(super) const BINDINGS: &[Binding] = &[
    key("↑↓", UP_DOWN, "", "", &[CommandLine]),
    key("↑↓", UP_DOWN, "move", "Move in a menu; the keys 1 to 9 choose at once", LISTS),
    key("↑↓", UP_DOWN, "scroll", "", PAGES),
    key("Enter", ENTER, "choose", "Choose what is highlighted", &[Home, Proof, Chooser, Finished, More, Exploring]),
    key("Enter", ENTER, "", "", &[Playback]),
    key("Enter", ENTER, "check", "", &[Typing]),
    key("Enter", ENTER, "run", "", &[CommandLine]),
    key("Enter", ENTER, "go on", "", &[Lesson, Reading]),
    key("←→", LEFT_RIGHT, "goal", "Previous or next open goal", &[Proof]),
    key("←→", LEFT_RIGHT, "step", "In a playback: step back or forwards", &[Playback]),
    key("←→", LEFT_RIGHT, "look", "", &[Finished]),
    key("←→", LEFT_RIGHT, "chapter", "", &[Home]),
    key("←→", LEFT_RIGHT, "", "", &[Reading, Lesson, Chooser, More]),
    key("End", &[(End, Type("auto"))], "finish", "In a playback: jump to the end", &[Playback]),
    key("Tab", &[(Tab, Goal(1)), (BackTab, Goal(-1))], "goal", "Next open goal, in a playback too", &[Playback]),
    key("Tab", &[(Tab, Goal(1)), (BackTab, Goal(-1))], "", "", &[Proof, Chooser, Typing]),
    key("Tab", &[(Tab, State(1)), (BackTab, State(-1))], "state", "When exploring: ask about the next state", &[Exploring]),
    key("h", &[(Char('h'), Type("hint"))], "hint", "Hint: each one gives a little more away", &[Proof, Chooser]),
    key("u", &[(Char('u'), Type("undo")), (Backspace, Type("undo"))], "undo", "Undo", &[Proof, Finished]),
    key("u", &[(Char('u'), Type("undo"))], "", "", &[Playback]),
    key("U", &[(Char('U'), Type("redo")), (Char('y'), Type("redo"))], "", "Redo (also y)", WORKING),
    key("x", &[(Char('x'), Type("cut")), (Delete, Type("cut"))], "", "Cut the selected step, with all that stands on it", WORKING),
    key("j k", &[(Char('j'), Lines(1)), (Char('k'), Lines(-1))], "", "Select the next or previous line of the proof", WORKING),
    key("PgUp PgDn", &[(PageUp, Lines(-10)), (PageDown, Lines(10))], "", "Scroll the proof, ten lines at a time", WORKING),
    key("PgUp PgDn", &[(PageUp, Move(-15)), (PageDown, Move(15)), (Char(' '), Move(15)), (KeyCode::Home, Move(-FAR)), (End, Move(FAR))], "", "", &[Home, Lesson, Reading]),
    key("z", &[(Char('z'), Fold)], "", "Fold or unfold the selected line", WORKING),
    key("v", &[(Char('v'), SwitchTree)], "view", "Switch between the textbook tree and the outline", &[Finished]),
    key("v", &[(Char('v'), SwitchTree)], "", "", &[Proof, Chooser, Playback]),
    key("m", &[(Char('m'), SwitchModel)], "", "Show the model as a picture, as a table, or not at all", WORKING),
    key("m", &[(Char('m'), SwitchModel)], "table or picture", "", &[BigModel]),
    key("M", &[(Char('M'), Type("model"))], "", "Show the model on the whole screen", WORKING),
    key("w", &[(Char('w'), Type("where"))], "", "Mark where each subformula holds, in turn", &[Proof, Playback, Finished]),
    key("r", &[(Char('r'), Type("rules"))], "rules", "Rule sheet", &[Home, Proof, Chooser, Playback, Finished]),
    key("a", &[(Char('a'), Type("watch"))], "", "Auto-solve: watch the solution, step by step", &[Proof, Finished]),
    key("f", &[(Char('f'), Type("finish"))], "", "Let the tutor finish the selected goal", &[Proof]),
    key("t", &[(Char('t'), Type("task"))], "", "The task in full, and the formula in words", WORKING),
    key("l", &[(Char('l'), Type("lesson"))], "", "The chapter's lesson", WORKING),
    key("e", &[(Char('e'), Type("explore"))], "", "Explore the model with formulas of your own", &[Home, Proof, Finished]),
    key("p", &[(Char('p'), Type("practice"))], "", "", &[Home]),
    key("Space", &[(Char(' '), Type("message"))], "", "Read a long message in full", WORKING),
    key("Esc", ESC, "list", "Back: out of a menu, or to the list of exercises", &[Proof, Finished, Lesson]),
    key("Esc", ESC, "take over", "", &[Playback]),
    key("Esc", ESC, "back", "", &[Chooser, Typing, Exploring, Reading, More, BigModel, CommandLine]),
    key("q", &[(Char('q'), Intent::Escape), (Char('M'), Intent::Escape), (Enter, Intent::Escape)], "", "", &[Reading, BigModel]),
    key(":", &[(Char(':'), OpenCommandLine)], "command", "Type a command", &[Home, Lesson, Proof, Chooser, Playback, Finished, Typing, Exploring, Reading, More, BigModel]),
    key("q", &[(Char('q'), Type("quit"))], "quit", "Quit (also Ctrl-C); your work is saved", &[Home, Lesson, Proof, Chooser, Playback, Finished]),
    key("?", &[(Char('?'), Type("help")), (F(1), Type("help"))], "help", "This help", &[Home, Lesson, Proof, Chooser, Playback, Finished, Typing, Exploring]),
];

pub(super) fn intent(context: Context, code: KeyCode) -> Option<Intent> {
    let in_force = BINDINGS.iter().filter(|binding| binding.contexts.contains(&context));
    in_force.flat_map(|binding| binding.keys).find(|(key, _)| *key == code).map(|&(_, intent)| intent)
}

/// The keys, as verbatim lines.
pub(super) fn help() -> String {
    let line = |binding: &Binding| format!("    {:<19}{}\n", binding.spelt_out(), binding.help);
    BINDINGS.iter().filter(|binding| !binding.help.is_empty()).map(line).collect()
}

impl Binding {
    /// The name without arrows.
    pub(super) fn spelt_out(&self) -> &'static str {
        match self.name {
            "↑↓" => "Up/Down",
            "←→" => "Left/Right",
            name => name,
        }
    }
}
