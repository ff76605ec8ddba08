//! Every key, in one table that drives the input, the bar at the bottom and the help. It knows no terminal.

use Intent::*;
use Key::*;
use Mode::*;
use serde::Serialize;

use crate::app::{Control, Display, TreeCommand};
use crate::render::page::Block;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Key {
    Char(char),
    /// This letter with Ctrl.
    Ctrl(char),
    Up,
    Down,
    Left,
    Right,
    ShiftUp,
    ShiftDown,
    PageUp,
    PageDown,
    Home,
    End,
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    F1,
}

/// Which keys are in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Mode {
    /// A menu under the panes.
    Choosing,
    /// There is a field, so letters are text.
    Typing,
    Browsing,
    /// The scene is a page.
    Studying,
    /// A page lies over the scene.
    Reading,
    /// One pane has the whole screen.
    Viewing,
    /// The list of further choices.
    More,
    CommandLine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Intent {
    /// Does what the view offers for this control.
    Use(Control),
    Tree(TreeCommand),
    Show(Display),
    /// Moves the highlight, or scrolls, by this many rows.
    Move(isize),
    /// Scrolls the main thing in sight by this many windows.
    Turn(isize),
    ScrollModel(isize),
    Sideways(isize),
    Choose,
    Close,
    /// Inserts a snippet, or swaps the one just inserted for the one so far on.
    Insert(isize),
    ReadOn,
    OpenCommandLine,
    SwitchTree,
    SwitchModel,
    WholeTree,
    WholeLine,
    Quit,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Binding {
    /// How the keys are written.
    pub(super) name: &'static str,
    pub(super) keys: &'static [(Key, Intent)],
    /// The word in the bar, unless the view gives one.
    pub(super) bar: &'static str,
    pub(super) help: &'static str,
    pub(super) modes: &'static [Mode],
}

const fn key(
    name: &'static str,
    keys: &'static [(Key, Intent)],
    bar: &'static str,
    help: &'static str,
    modes: &'static [Mode],
) -> Binding {
    Binding { name, keys, bar, help, modes }
}

const ALL: &[Mode] = &[Choosing, Typing, Browsing, Studying, Reading, Viewing, More, CommandLine];
/// Where letters are keys.
const SCENES: &[Mode] = &[Choosing, Browsing, Studying, More];
const PANES: &[Mode] = &[Choosing, Viewing];
const PAGES: &[Mode] = &[Studying, Reading];
const UP_DOWN: &[(Key, Intent)] = &[(Up, Move(-1)), (Down, Move(1))];
const LEFT_RIGHT: &[(Key, Intent)] = &[(Left, Sideways(-1)), (Right, Sideways(1))];
const FAR: isize = 1 << 30;

/// In the order of the bar. Of the bindings of one key, the first that can do anything counts.
#[rustfmt::skip]
pub(super) const BINDINGS: &[Binding] = &[
    key("↑↓", UP_DOWN, "move", "Move in a menu; a choice's digit picks it at once", &[Choosing, Browsing, More]),
    key("↑↓", UP_DOWN, "scroll", "", &[Studying, Reading, Viewing]),
    key("Enter", &[(Enter, Choose)], "choose", "Choose what is highlighted", &[Choosing, Typing, Browsing, More]),
    key("Enter", &[(Enter, Choose)], "run", "", &[CommandLine]),
    key("Enter", &[(Enter, Choose)], "go on", "", PAGES),
    key("Tab", &[(Tab, Insert(1)), (BackTab, Insert(-1))], "formula", "When writing: insert the goal's formula; again for each of its parts", &[Typing]),
    key("↑↓", UP_DOWN, "history", "When writing: the line above or below, and then what you wrote earlier", &[Typing, CommandLine]),
    key("←→", LEFT_RIGHT, "", "", &[Studying, Reading, Choosing]),
    key("←→", LEFT_RIGHT, "chapter", "", &[Browsing]),
    key("←→", &[(Left, Use(Control::Backwards)), (Right, Use(Control::Forwards))], "", "Previous or next open goal; in a playback, step back or forwards", &[Choosing]),
    key("End", &[(End, Use(Control::End))], "", "In a playback: jump to the end", &[Choosing]),
    key("Tab", &[(BackTab, Use(Control::CycleBack)), (Tab, Use(Control::Cycle))], "", "Next open goal; when exploring, the next state", &[Choosing, Typing]),
    key("b", &[(Char('b'), Use(Control::Because))], "", "Because: close a goal without temporal operators by naming literals", SCENES),
    key("h", &[(Char('h'), Use(Control::Hint))], "", "Hint: each one gives a little more away", SCENES),
    key("u", &[(Backspace, Use(Control::Undo)), (Char('u'), Use(Control::Undo))], "", "Undo (also Ctrl-Z)", SCENES),
    key("Ctrl-Z", &[(Ctrl('z'), Use(Control::Undo))], "", "", &[Choosing, Typing]),
    key("U", &[(Char('y'), Use(Control::Redo)), (Char('U'), Use(Control::Redo))], "", "Redo (also y)", SCENES),
    key("x", &[(Delete, Use(Control::Cut)), (Char('x'), Use(Control::Cut))], "", "Cut the selected step, with all that stands on it", SCENES),
    key("PgUp PgDn", &[(PageUp, Turn(-1)), (PageDown, Turn(1))], "", "Scroll the proof, or unfold more of its map", ALL),
    key("Space", &[(Char(' '), Turn(1)), (Home, Move(-FAR)), (End, Move(FAR))], "", "", &[Browsing, Studying, Reading, More]),
    key("j k", &[(Char('j'), Tree(TreeCommand::Move(1))), (Char('k'), Tree(TreeCommand::Move(-1)))], "", "Select the next or previous line of the proof", PANES),
    key("z", &[(Char('z'), Tree(TreeCommand::Fold))], "", "Fold or unfold the selected line", PANES),
    key("i", &[(Char('i'), WholeLine)], "", "Show the selected line with nothing left out", PANES),
    key("v", &[(Char('v'), SwitchTree)], "", "Switch between the textbook tree and the map", PANES),
    key("V", &[(Char('V'), WholeTree)], "", "Show the proof on the whole screen", &[Choosing]),
    key("J K", &[(Char('J'), ScrollModel(1)), (Char('K'), ScrollModel(-1))], "", "Scroll the model (also Shift with Up and Down)", PANES),
    key("Shift-↑↓", &[(ShiftDown, ScrollModel(1)), (ShiftUp, ScrollModel(-1))], "", "", &[Choosing, Typing, Viewing]),
    key("m", &[(Char('m'), SwitchModel)], "", "Show the model as a picture, as a table, or not at all", PANES),
    key("M", &[(Char('M'), Show(Display::Model))], "", "Show the model on the whole screen", &[Choosing, More]),
    key("w", &[(Char('w'), Use(Control::Where))], "", "Mark where each subformula holds, in turn", SCENES),
    key("r", &[(Char('r'), Use(Control::Rules))], "", "Rule sheet", SCENES),
    key("a", &[(Char('a'), Use(Control::Watch))], "", "Auto-solve: watch the solution, step by step", SCENES),
    key("f", &[(Char('f'), Use(Control::Finish))], "", "Let the tutor finish the selected goal", SCENES),
    key("W", &[(Char('W'), Use(Control::Edit))], "", "Write the whole proof in your editor", SCENES),
    key("t", &[(Char('t'), Use(Control::Task))], "", "The task in full, and the formula in words", SCENES),
    key("l", &[(Char('l'), Use(Control::Lesson))], "", "The chapter's lesson", SCENES),
        key("T", &[(Char('T'), Use(Control::Test))], "", "Show that you know this chapter, by its last exercise", SCENES),
    key("e", &[(Char('e'), Use(Control::Explore))], "", "Explore the model with formulas of your own", SCENES),
    key("p", &[(Char('p'), Use(Control::Play))], "", "Play: defend the selected goal, or a wrong answer, against the tutor", SCENES),
    key("p", &[(Char('p'), Use(Control::Practice))], "", "", SCENES),
    key("Space", &[(Char(' '), ReadOn)], "", "Read on in a long message (Ctrl-N when writing)", &[Choosing]),
    key("Ctrl-N", &[(Ctrl('n'), ReadOn)], "", "", &[Choosing, Typing, Browsing]),
    key("Esc", &[(Esc, Close)], "back", "", &[Reading, Viewing, More, CommandLine]),
    key("Esc", &[(Esc, Use(Control::Leave))], "", "Back: out of a menu, or to the list of exercises", &[Choosing, Typing, Browsing, Studying]),
    key("q", &[(Char('q'), Close), (Char('M'), Close), (Char('V'), Close), (Enter, Close)], "", "", &[Reading, Viewing]),
    key("←", &[(Left, Close)], "", "", &[More]),
    key(":", &[(Char(':'), OpenCommandLine)], "command", "Type a command", &[Choosing, Typing, Browsing, Studying, Reading, Viewing, More]),
    key("q", &[(Char('q'), Use(Control::Quit))], "", "Quit (also Ctrl-C); your work is saved", SCENES),
    key("Ctrl-C", &[(Ctrl('c'), Quit)], "", "", ALL),
    key("?", &[(Char('?'), Use(Control::Help)), (F1, Use(Control::Help))], "", "This help", &[Choosing, Typing, Browsing, Studying, More]),
];

/// What a key may mean.
pub(super) fn intents(mode: Mode, key: Key) -> impl Iterator<Item = Intent> {
    let in_force = BINDINGS.iter().filter(move |binding| binding.modes.contains(&mode));
    in_force.flat_map(|binding| binding.keys).filter(move |(bound, _)| *bound == key).map(|&(_, intent)| intent)
}

pub(super) fn help() -> Block {
    let row = |binding: &Binding| vec![binding.spelt_out().to_owned(), binding.help.to_owned()];
    let rows = BINDINGS.iter().filter(|binding| !binding.help.is_empty()).map(row).collect();
    Block::Table { headings: Vec::new(), rows }
}

impl Binding {
    /// The name without arrows.
    pub(super) fn spelt_out(&self) -> &'static str {
        match self.keys {
            [(Up, _), (Down, _)] => "Up/Down",
            [(Left, _), (Right, _)] => "Left/Right",
            _ => self.name,
        }
    }
}
